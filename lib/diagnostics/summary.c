#include "diagnostics/summary.h"

#include "diagnostics/naming.h"
#include "support/i18n.h"
#include "tokens/reading.h"

enum
{
  MOST_ITEMS = 7,
  MOST_WIDTH = 68,
  MOST_COUNTED = 999,
  FEWEST_OPERATORS = 3,
  FEWEST_IN_GROUP = 4,
  MOST_LITERALS_LISTED = 7
};

/* In the order in which they are shown. */
typedef enum
{
  CLOSER,
  NEEDED,
  SEPARATOR,
  GROUP,
  OTHER,
  PREFIX, /* optional even in what it starts, as LEFT is in a join */
  OPERATOR,
  END,
  N_RANKS,
} Rank;

typedef struct
{
  const PgrFailure *failure;
  const GArray *list;
  GPtrArray *names;    /* of each in the list */
  GHashTable *members; /* rule → the set of names that would have started it */
  guint operators_end; /* the optional ones before this index only carry on an expression */
  gboolean has_closer;
  gboolean is_desperate; /* any name will do, to keep the message short */

  GPtrArray *ranked[N_RANKS];
} Summary;

static const PgrWanted *
wanted_at (const Summary *summary, guint index)
{
  return &g_array_index (summary->list, PgrWanted, index);
}

static gboolean
is_separator (const PgrWanted *wanted)
{
  return pgr_wanted_is_one_of (wanted, ",;") || wanted->kind == PGR_WANTED_LINE_END;
}

static gboolean
is_infix (const PgrWanted *wanted)
{
  return (wanted->flags & PGR_SPOT_INFIX) && !is_separator (wanted);
}

/* Inner constructs are tried first, so all that carries on an operand comes before the operators.
 * A keyword is an operator only in their company: SQL's UNION is none. */
static guint
find_operators_end (const Summary *summary)
{
  g_autoptr (GHashTable) signs = g_hash_table_new (g_str_hash, g_str_equal);
  guint end = 0;

  for (guint i = 0; i < summary->list->len; i++)
    {
      const PgrWanted *wanted = wanted_at (summary, i);
      gboolean is_sign = wanted->kind == PGR_WANTED_LITERAL && !pgr_wanted_is_keyword (wanted);

      if (is_infix (wanted) && is_sign)
        g_hash_table_add (signs, summary->names->pdata[i]);
      if (is_infix (wanted) && (is_sign || end == i))
        end = i + 1;
    }
  return g_hash_table_size (signs) >= FEWEST_OPERATORS ? end : 0;
}

static gboolean
is_operator (const Summary *summary, guint index)
{
  const PgrWanted *wanted = wanted_at (summary, index);

  return index < summary->operators_end && (wanted->flags & PGR_SPOT_OPTIONAL)
         && !is_separator (wanted);
}

static void
find_members (Summary *summary, guint index)
{
  const PgrFailure *failure = summary->failure;
  guint32 starts[PGR_MOST_CONTEXTS + 1];

  pgr_failure_list_starts (failure, wanted_at (summary, index)->context, starts);
  summary->has_closer |= (wanted_at (summary, index)->flags & PGR_SPOT_CLOSES) != 0;
  for (const guint32 *start = starts; *start != 0; start++)
    {
      gpointer rule = (gpointer) pgr_failure_spot (failure, *start)->rule;
      GHashTable *members = g_hash_table_lookup (summary->members, rule);

      if (members == NULL)
        {
          members = g_hash_table_new (g_str_hash, g_str_equal);
          g_hash_table_insert (summary->members, rule, members);
        }
      g_hash_table_add (members, summary->names->pdata[index]);
    }
}

static guint
count_members (const Summary *summary, const PgrDefinition *rule)
{
  return g_hash_table_size (g_hash_table_lookup (summary->members, rule));
}

/* As QuotedIdentifier and PlainIdentifier are kinds of Identifier. */
static gboolean
has_only_kinds (const Summary *summary, const PgrDefinition *rule)
{
  g_autofree char *noun = pgr_noun_for_rule (rule);
  GHashTableIter iter;
  gpointer name;

  g_hash_table_iter_init (&iter, g_hash_table_lookup (summary->members, rule));
  while (g_hash_table_iter_next (&iter, &name, NULL))
    if (!g_str_has_suffix (name, noun))
      return FALSE;
  return TRUE;
}

static gboolean
has_only_literals (const Summary *summary, const PgrDefinition *rule)
{
  GHashTableIter iter;
  gpointer name;

  g_hash_table_iter_init (&iter, g_hash_table_lookup (summary->members, rule));
  while (g_hash_table_iter_next (&iter, &name, NULL))
    if (!pgr_is_quote (*(const char *) name))
      return FALSE;
  return TRUE;
}

/* A few keywords say more than the name of their rule, unless it is a closer that is missing. */
static guint
fewest_members (const Summary *summary, const PgrSpot *spot)
{
  if (summary->is_desperate || has_only_kinds (summary, spot->rule))
    return 2;
  if (spot->flags & PGR_SPOT_LITERALS)
    return MOST_LITERALS_LISTED + 1;
  if (summary->has_closer && (spot->flags & PGR_SPOT_CONSTRUCT))
    return FEWEST_IN_GROUP - 1;
  return has_only_literals (summary, spot->rule) ? FEWEST_IN_GROUP + 1 : FEWEST_IN_GROUP;
}

/* How good a name the rule of @spot is for all that starts it; 0 if it is none. */
static guint
merit (const Summary *summary, const PgrSpot *spot)
{
  const PgrDefinition *rule = spot->rule;

  if (rule == NULL || spot->role != PGR_ROLE_RULE || rule->n_parameters > 0
      || !pgr_rule_has_name (rule))
    return 0;

  guint count = count_members (summary, rule);
  if (count < fewest_members (summary, spot))
    return 0;
  if (pgr_is_named (rule) && !(spot->flags & PGR_SPOT_LISTS))
    return 3;
  if (spot->flags & PGR_SPOT_LISTS)
    return pgr_is_named (rule) && (summary->is_desperate || count > MOST_ITEMS) ? 1 : 0;
  return summary->is_desperate || count > MOST_ITEMS ? 2 : 0;
}

static guint
count_words (const PgrDefinition *rule)
{
  g_autofree char *noun = pgr_noun_for_rule (rule);
  guint count = 1;

  for (const char *letter = noun; *letter != '\0'; letter++)
    count += *letter == ' ';
  return count;
}

/* The outermost rule with a description, or else the one with the best name; or NULL. */
static const PgrDefinition *
find_group (const Summary *summary, const PgrWanted *wanted)
{
  const PgrFailure *failure = summary->failure;
  const PgrDefinition *described = NULL;
  const PgrDefinition *best = NULL;
  guint best_merit = 1;
  guint32 starts[PGR_MOST_CONTEXTS + 1];

  pgr_failure_list_starts (failure, wanted->context, starts);
  for (const guint32 *start = starts; *start != 0; start++)
    {
      const PgrSpot *spot = pgr_failure_spot (failure, *start);
      guint own = wanted->is_peek && !summary->is_desperate ? 0 : merit (summary, spot);

      if (spot->rule != NULL && spot->rule->description != NULL)
        described = spot->rule;
      if (own == 0)
        continue;

      /* A wider group wins, unless it is just a list of the narrower one. */
      gboolean is_wider =
          best == NULL || count_members (summary, spot->rule) > count_members (summary, best);
      if (is_wider ? own > 1 || best_merit == 1
                   : own > best_merit
                         || (own == best_merit && count_words (spot->rule) <= count_words (best)))
        {
          best = spot->rule;
          best_merit = own;
        }
    }
  return described != NULL ? described : best;
}

/* Nobody who writes in the language thinks of a ConditionalExpression. */
static char *
name_group (const PgrDefinition *rule)
{
  g_autofree char *noun = pgr_noun_for_rule (rule);

  if (rule->description == NULL && g_str_has_suffix (noun, " expression"))
    return g_strdup (_ ("an expression"));
  if (rule->description == NULL && g_str_has_suffix (noun, " statement"))
    return g_strdup (_ ("a statement"));
  return pgr_name_rule (rule);
}

static Rank
rank_of (const PgrWanted *wanted)
{
  if (wanted->kind == PGR_WANTED_END)
    return END;
  if (!(wanted->flags & PGR_SPOT_OPTIONAL))
    return wanted->flags & PGR_SPOT_CLOSES ? CLOSER : NEEDED;
  if (is_separator (wanted))
    return SEPARATOR;
  if (wanted->kind != PGR_WANTED_LITERAL)
    return GROUP;
  return pgr_wanted_is_keyword (wanted)
                 && (~wanted->miss->flags & (PGR_SPOT_LEADS | PGR_SPOT_OPTIONAL)) == 0
             ? PREFIX
             : OTHER;
}

static void
drop_needless (Summary *summary, GHashTable *grouped)
{
  for (guint i = summary->ranked[OTHER]->len; i-- > 0;)
    if (g_hash_table_contains (grouped, summary->ranked[OTHER]->pdata[i]))
      g_ptr_array_remove_index (summary->ranked[OTHER], i);

  for (guint i = 0; i < summary->list->len; i++)
    if (wanted_at (summary, i)->kind == PGR_WANTED_LINE_END)
      g_ptr_array_set_size (summary->ranked[END], 0);

  /* Where something new can start, the ways to carry on what is complete are beside the point. */
  if (g_hash_table_size (grouped) > 0 && summary->ranked[GROUP]->len > 0)
    {
      g_ptr_array_set_size (summary->ranked[OPERATOR], 0);
      if (summary->ranked[NEEDED]->len == 0 && summary->operators_end > 0)
        g_ptr_array_set_size (summary->ranked[SEPARATOR], 0);
      if (summary->has_closer)
        g_ptr_array_set_size (summary->ranked[OTHER], 0);
    }
}

static void
rank_all (Summary *summary)
{
  g_autoptr (GHashTable) grouped = g_hash_table_new (g_str_hash, g_str_equal);

  for (Rank rank = 0; rank < N_RANKS; rank++)
    g_ptr_array_set_size (summary->ranked[rank], 0);
  for (guint i = 0; i < summary->list->len; i++)
    {
      const PgrWanted *wanted = wanted_at (summary, i);
      Rank rank = is_operator (summary, i) ? OPERATOR : rank_of (wanted);
      const PgrDefinition *group =
          rank != OPERATOR && rank != END ? find_group (summary, wanted) : NULL;

      if (group != NULL)
        g_hash_table_add (grouped, summary->names->pdata[i]);
      if (group != NULL)
        g_ptr_array_add (summary->ranked[rank <= NEEDED ? NEEDED : GROUP], name_group (group));
      else
        g_ptr_array_add (
            summary->ranked[rank],
            g_strdup (rank == OPERATOR ? _ ("an operator") : summary->names->pdata[i]));
    }
  g_ptr_array_extend_and_steal (summary->ranked[OTHER], summary->ranked[PREFIX]);
  summary->ranked[PREFIX] = g_ptr_array_new_with_free_func (g_free);
  drop_needless (summary, grouped);
}

/* Returns how many of those that finish something were left out. */
static guint
choose (const Summary *summary, GPtrArray *shown, guint *n_left_out)
{
  static const Rank by_need[] = { CLOSER, END, NEEDED, SEPARATOR, OPERATOR, GROUP, OTHER };
  g_autoptr (GHashTable) ranks = g_hash_table_new (g_str_hash, g_str_equal);
  guint n_chosen = 0;
  guint n_cut = 0;
  glong width = 0;

  *n_left_out = 0;
  for (guint k = 0; k < G_N_ELEMENTS (by_need); k++)
    for (guint i = 0; i < summary->ranked[by_need[k]]->len; i++)
      {
        char *name = summary->ranked[by_need[k]]->pdata[i];
        glong wider = width + g_utf8_strlen (name, -1) + 2;
        gboolean fits = by_need[k] == CLOSER || n_chosen == 0
                        || (wider <= MOST_WIDTH && (n_chosen < MOST_ITEMS || by_need[k] == NEEDED));

        if (g_hash_table_contains (ranks, name))
          continue;
        g_hash_table_insert (ranks, name, fits ? name : NULL);
        width = fits ? wider : width;
        n_chosen += fits;
        *n_left_out += !fits;
        n_cut += !fits && by_need[k] == NEEDED;
      }
  g_ptr_array_set_size (shown, 0);
  for (Rank rank = 0; rank < N_RANKS; rank++)
    for (guint i = 0; i < summary->ranked[rank]->len; i++)
      if (g_hash_table_lookup (ranks, summary->ranked[rank]->pdata[i])
          == summary->ranked[rank]->pdata[i])
        g_ptr_array_add (shown, summary->ranked[rank]->pdata[i]);
  return n_cut;
}

/* A list with some of the keywords would read as if the others were wrong. */
static void
own_up_to_keywords (const Summary *summary, GPtrArray *shown)
{
  guint last = 0;
  guint n_shown = 0;
  gboolean hides = FALSE;

  for (guint i = 0; i < summary->ranked[OTHER]->len; i++)
    {
      const char *name = summary->ranked[OTHER]->pdata[i];
      guint index;

      if (!pgr_is_quote (name[0]) || !g_ascii_isalpha (name[1]))
        continue;
      if (!g_ptr_array_find_with_equal_func (shown, name, g_str_equal, &index))
        hides = TRUE;
      else if (index >= last)
        {
          n_shown += n_shown == 0 || index > last;
          last = index;
        }
    }
  if (hides && n_shown > 1)
    shown->pdata[last] = (gpointer) _ ("another keyword");
}

char *
pgr_summarise (const PgrFailure *failure, const GArray *list)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();
  g_autoptr (GHashTable) members =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);
  Summary summary = { failure, list, names, members };
  guint n_left_out;

  if (list->len == 0)
    return NULL;
  for (guint i = 0; i < list->len; i++)
    g_ptr_array_add (names, pgr_name_wanted (wanted_at (&summary, i), failure->source->over_bytes));
  summary.operators_end = find_operators_end (&summary);
  for (guint i = 0; i < list->len; i++)
    if (!is_operator (&summary, i))
      find_members (&summary, i);
  for (Rank rank = 0; rank < N_RANKS; rank++)
    summary.ranked[rank] = g_ptr_array_new_with_free_func (g_free);
  rank_all (&summary);

  guint n_cut = choose (&summary, shown, &n_left_out);
  if (n_cut > 0)
    {
      summary.is_desperate = TRUE;
      rank_all (&summary);
      n_cut = choose (&summary, shown, &n_left_out);
    }

  /* The notes keep only some thousands of misses. */
  g_autofree char *rest = n_left_out > MOST_COUNTED
                              ? g_strdup (_ ("one of many more"))
                              : g_strdup_printf (_ ("one of %u more"), n_left_out);
  if (n_cut > 0)
    g_ptr_array_add (shown, rest);
  else
    own_up_to_keywords (&summary, shown);

  char *text = pgr_join_names (shown);
  for (Rank rank = 0; rank < N_RANKS; rank++)
    g_ptr_array_unref (summary.ranked[rank]);
  return text;
}
