/* Finds alternatives that can never match because an earlier one always matches first. */
#include "analysis/linting.h"

#include "support/i18n.h"

/* Bounds that keep the search near linear; beyond them it only misses warnings. */
enum
{
  MAX_ATOMS = 32,
  MAX_RULE_HOPS = 3,
  MAX_VISITS = 256
};

/* An alternative's opening as a string of atoms: bytes, classes, and calls that were not looked
 * into. */
typedef struct
{
  guint32 atoms[MAX_ATOMS];
  guint length;
  guint sufficient; /* the alternative matches once this many atoms have; 0 if that is not known */
  guint visits;
} Opening;

static gboolean
add_atom (Opening *opening, guint32 atom)
{
  if (opening->length == MAX_ATOMS)
    return FALSE;
  opening->atoms[opening->length++] = atom;
  return TRUE;
}

/* Above the bytes and the rules. Two classes could share one, at the cost of a false warning. */
static guint32
class_atom (PgrCharset set)
{
  guint32 hash = 0;

  for (guint i = 0; i < set.length; i++)
    hash = (hash * 65599 + set.ranges[i].first) * 65599 + set.ranges[i].last;
  return hash | 1U << 31;
}

/* Returns whether the atoms stand for the whole of @expr. @rest_is_free says that nothing after
 * @expr can fail. */
static gboolean
spell (Opening *opening, const PgrExpr *expr, guint hops, gboolean rest_is_free)
{
  gboolean whole = TRUE;

  if (++opening->visits > MAX_VISITS)
    return FALSE;
  if (expr->kind == PGR_EXPR_BASE || expr->kind == PGR_EXPR_ONWARD)
    return spell (opening, expr->items[0], hops, rest_is_free);
  if (expr->kind == PGR_EXPR_SEQUENCE)
    {
      guint n_fallible = expr->n_items;

      while (n_fallible > 0 && expr->items[n_fallible - 1]->facts.infallible)
        n_fallible--;
      for (guint i = 0; whole && i < expr->n_items; i++)
        whole = spell (opening, expr->items[i], hops, rest_is_free && i + 1 >= n_fallible);
      return whole;
    }
  if (expr->kind == PGR_EXPR_LITERAL)
    for (guint i = 0; whole && i < expr->literal.length; i++)
      whole = add_atom (opening, expr->literal.bytes[i]);
  else if (expr->kind == PGR_EXPR_CLASS)
    whole = add_atom (opening, class_atom (expr->class.set));
  else if (expr->kind == PGR_EXPR_CALL && expr->value == 1)
    {
      Opening before = *opening;

      if (hops < MAX_RULE_HOPS && expr->call.rule->cycle == 0
          && spell (opening, expr->call.rule->body, hops + 1, rest_is_free))
        return TRUE;
      before.visits = opening->visits;
      *opening = before;
      whole = add_atom (opening, PGR_LAST_BYTE + 1 + expr->call.rule->index);
    }
  else
    return FALSE;
  if (whole && rest_is_free && opening->sufficient == 0)
    opening->sufficient = opening->length;
  return whole;
}

gboolean
pgr_matches_first (const PgrExpr *first, PgrExpr *const *items, guint n_items)
{
  Opening winner = { .length = 0 };
  Opening loser = { .length = 0 };

  spell (&winner, first, 0, TRUE);
  for (guint i = 0; winner.sufficient > 0 && i < n_items && spell (&loser, items[i], 0, FALSE);)
    i++;
  return winner.sufficient > 0 && loser.length >= winner.sufficient
         && memcmp (winner.atoms, loser.atoms, winner.sufficient * sizeof *winner.atoms) == 0;
}

/* What the alternatives so far are sure to match. */
typedef struct
{
  GHashTable *by_opening;
  const PgrExpr *by_byte[PGR_LAST_BYTE + 1];
  PgrByteSet taken;
  const PgrExpr *infallible;
} Winners;

static GBytes *
atoms_of (const Opening *opening, guint length)
{
  return g_bytes_new (opening->atoms, length * sizeof *opening->atoms);
}

static const PgrExpr *
find_winner (const Winners *winners, const PgrFacts *facts, const Opening *opening)
{
  for (guint length = 1; length <= opening->length; length++)
    {
      g_autoptr (GBytes) prefix = atoms_of (opening, length);
      const PgrExpr *winner = g_hash_table_lookup (winners->by_opening, prefix);

      if (winner != NULL)
        return winner;
    }
  if (!facts->nullable && !pgr_byteset_is_empty (facts->first)
      && pgr_byteset_within (facts->first, winners->taken))
    return winners->by_byte[pgr_byteset_first (&facts->first)];
  return winners->infallible;
}

static void
add_winner (Winners *winners, const PgrExpr *item, const Opening *opening, PgrByteSet takes)
{
  PgrByteSet fresh = pgr_byteset_minus (takes, winners->taken);

  if (item->facts.infallible)
    winners->infallible = item;
  winners->taken = pgr_byteset_union (winners->taken, takes);
  for (int byte; (byte = pgr_byteset_take (&fresh)) >= 0;)
    winners->by_byte[byte] = item;
  if (opening->sufficient > 0)
    g_hash_table_insert (winners->by_opening, atoms_of (opening, opening->sufficient),
                         (gpointer) item);
}

void
pgr_lint_alternatives (PgrLinter *linter, const PgrExpr *choice)
{
  g_autoptr (GHashTable) by_opening =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Winners winners = { .by_opening = by_opening };

  for (guint i = 0; i < choice->n_items; i++)
    {
      const PgrExpr *item = pgr_without_marks (choice->items[i]);
      Opening opening = { .length = 0 };

      spell (&opening, item, 0, TRUE);

      const PgrExpr *winner = find_winner (&winners, &item->facts, &opening);
      if (winner == NULL)
        add_winner (&winners, item, &opening, pgr_outlook_of (linter, item).takes);

      /* A left-recursive alternative after its base has a warning of its own. */
      if (winner == NULL || item->range.end == item->range.start || item->facts.in_cycle)
        continue;

      PgrProblem *finding =
          pgr_warn (linter, item->range,
                    _ ("this alternative can never match: an earlier one always matches first"));
      if (winner->range.end > 0)
        pgr_problem_add_note (finding, winner->range, _ ("this is the one that wins"));
    }
}
