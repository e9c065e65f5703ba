/* %whitespace is skipped after each literal outside a token, and never after a class. This looks
 * for the places where an author who spells out characters has forgotten the one or the other. */
#include "analysis/linting.h"

#include "support/i18n.h"

#include <string.h>

/* How many expressions one question may look at. */
enum
{
  BUDGET = 100
};

typedef struct
{
  PgrLinter *linter;
  const PgrDefinition *rule;
  GHashTable *seen;
  GQueue pending;
  gboolean has_warned; /* once in a rule is enough */
} Search;

static gboolean
is_predicate (const PgrSyntax *syntax)
{
  return syntax->kind == PGR_SYNTAX_AND || syntax->kind == PGR_SYNTAX_NOT;
}

static gboolean
is_token (const PgrSyntax *syntax)
{
  return syntax->kind == PGR_SYNTAX_TOKEN
         || (syntax->definition != NULL && syntax->definition->no_whitespace);
}

static gboolean
may_start_with (const PgrSyntax *syntax, gunichar character, int *budget)
{
  if (--*budget < 0 || is_predicate (syntax))
    return FALSE;
  if (syntax->kind == PGR_SYNTAX_LITERAL)
    return syntax->n_characters > 0 && (syntax->characters[0] & ~PGR_BYTE_ESCAPE) == character;
  if (syntax->kind == PGR_SYNTAX_CLASS || syntax->kind == PGR_SYNTAX_ANY)
    return syntax->kind == PGR_SYNTAX_ANY
           || pgr_charset_has (syntax->set, character) != syntax->negated;
  if (syntax->definition != NULL)
    return may_start_with (syntax->definition->body, character, budget);
  for (guint i = 0; i < syntax->n_items; i++)
    {
      const PgrSyntax *item = syntax->items[i];

      if (may_start_with (item, character, budget))
        return TRUE;
      if (syntax->kind == PGR_SYNTAX_SEQUENCE
          && (item->kind != PGR_SYNTAX_NOT || may_start_with (item->items[0], character, budget)))
        break;
    }
  return FALSE;
}

static gboolean
takes_each (const PgrSyntax *syntax, const char *characters)
{
  for (int budget = BUDGET; *characters != '\0'; characters++, budget = BUDGET)
    if (!may_start_with (syntax, (guchar) *characters, &budget))
      return FALSE;
  return TRUE;
}

static gboolean
is_word_class (const PgrSyntax *syntax)
{
  if (syntax->kind != PGR_SYNTAX_CLASS || takes_each (syntax, " "))
    return FALSE;
  for (int c = '0'; c <= 'z'; c++)
    if (g_ascii_isalnum (c) && pgr_charset_has (syntax->set, c) != syntax->negated)
      return TRUE;
  return FALSE;
}

static gboolean
is_literal (const PgrSyntax *syntax)
{
  return syntax->kind == PGR_SYNTAX_LITERAL && syntax->n_characters > 0 && !syntax->is_bare;
}

/* Whether a use of @rule is a piece of a word: it is hidden, one class, or only literals. */
static gboolean
is_piece (const PgrDefinition *rule)
{
  return rule->is_hidden || rule->body->kind == PGR_SYNTAX_CLASS || rule->is_only_literals;
}

/* A terminal outside tokens that @syntax may start or end with, and that @is_wanted; or NULL. */
static const PgrSyntax *
find_at_edge (const PgrSyntax *syntax, gboolean at_end, gboolean (*is_wanted) (const PgrSyntax *),
              int *budget)
{
  if (--*budget < 0 || is_predicate (syntax) || is_token (syntax)
      || syntax->kind == PGR_SYNTAX_RECOVER || syntax->kind == PGR_SYNTAX_LEAF)
    return NULL;
  if (syntax->definition != NULL)
    return is_piece (syntax->definition)
               ? find_at_edge (syntax->definition->body, at_end, is_wanted, budget)
               : NULL;
  for (guint i = 0; i < syntax->n_items; i++)
    {
      const PgrSyntax *item = syntax->items[at_end ? syntax->n_items - 1 - i : i];
      const PgrSyntax *found = find_at_edge (item, at_end, is_wanted, budget);

      if (found != NULL || (syntax->kind == PGR_SYNTAX_SEQUENCE && !is_predicate (item)))
        return found;
    }
  return is_wanted (syntax) ? syntax : NULL;
}

#define first_of(syntax, is_wanted) find_at_edge (syntax, FALSE, is_wanted, &(int){ BUDGET })
#define last_of(syntax, is_wanted) find_at_edge (syntax, TRUE, is_wanted, &(int){ BUDGET })

static gboolean
is_characters_only (const PgrSyntax *syntax, int *budget)
{
  if (--*budget < 0 || is_token (syntax) || syntax->kind == PGR_SYNTAX_LEAF)
    return FALSE;
  if (syntax->definition != NULL)
    return is_piece (syntax->definition) && is_characters_only (syntax->definition->body, budget);
  for (guint i = 0; i < syntax->n_items && !is_predicate (syntax); i++)
    if (!is_characters_only (syntax->items[i], budget))
      return FALSE;
  return TRUE;
}

static gboolean
is_keyword (const PgrSyntax *literal)
{
  return literal->n_characters > 1 && g_unichar_isalpha (literal->characters[0])
         && g_unichar_isalpha (literal->characters[literal->n_characters - 1]);
}

static gboolean
ends_with_one_of (const PgrSyntax *literal, const char *signs)
{
  gunichar last = literal->characters[literal->n_characters - 1];

  return last > 0 && last <= PGR_LAST_ASCII && strchr (signs, (int) last) != NULL;
}

/* Between brackets only the text of a token shows the loss. After a separator it is meant. */
static gboolean
opens_quotation (const PgrSyntax *sequence, guint next, const PgrSyntax *opener)
{
  const PgrSyntax *inside = sequence->items[next];
  const PgrSyntax *closer =
      next + 1 < sequence->n_items ? first_of (sequence->items[next + 1], is_literal) : NULL;

  if (closer == NULL || !takes_each (inside, " a"))
    return FALSE;
  if (ends_with_one_of (opener, "\"'`"))
    return TRUE;
  return next == 1 && sequence->n_items == 3 && !is_keyword (opener)
         && !ends_with_one_of (opener, ",;|:=") && !ends_with_one_of (closer, ",;\n")
         && (is_token (inside) || closer->characters[0] == opener->characters[0]);
}

static void
warn (Search *search, const PgrSyntax *at, const char *message)
{
  if (!search->has_warned)
    pgr_warn (search->linter, at->range, "%s", message);
  search->has_warned = TRUE;
}

static void
check_word (Search *search, const PgrSyntax *whole, const PgrSyntax *before, const PgrSyntax *after)
{
  const PgrSyntax *literal = last_of (before, is_literal);

  if (literal != NULL && !is_keyword (literal) && first_of (after, is_word_class) != NULL
      && is_characters_only (whole, &(int){ BUDGET }))
    warn (search, before,
          _ ("%whitespace is skipped after this, in the middle of what looks like one token; put "
             "each "
             "token in < >"));
}

static void
check_neighbours (Search *search, const PgrSyntax *sequence, const PgrSyntax *before, guint next)
{
  const PgrSyntax *whitespace = search->rule->lexicon->whitespace->body;
  const PgrSyntax *after = sequence->items[next];
  const PgrSyntax *literal = last_of (before, is_literal);

  if (literal != NULL && takes_each (whitespace, " ") && opens_quotation (sequence, next, literal))
    warn (
        search, before,
        _ ("%whitespace is skipped after this, so the text that it opens loses its leading blanks; "
           "put all of it in < >, or give the rule { no_whitespace }"));
  if (literal != NULL && takes_each (whitespace, "\n") && takes_each (after, " a)];,\"")
      && !takes_each (after, "\n"))
    warn (search, before,
          _ ("%whitespace is skipped after this, line ends too, so where the rest of the line is "
             "blank the next line is taken for it; put both in < >"));
  check_word (search, sequence, before, after);

  while (before->kind == PGR_SYNTAX_FIELD)
    before = before->items[0];

  const PgrDefinition *used = before->definition;
  if (used != NULL && !is_piece (used) && !used->no_whitespace
      && last_of (used->body, is_word_class) != NULL && first_of (after, is_literal) != NULL
      && !takes_each (after, " "))
    pgr_lint_add (search->linter, PEGRAT_SEVERITY_NOTE, used->range,
                  _ ("'%s' ends with a class, so %%whitespace is not skipped after it; put its "
                     "text in < > to make it a token"),
                  used->name);
}

/* An argument may end up inside a token. */
static gboolean
may_enclose (const PgrSyntax *syntax, int *budget)
{
  if (--*budget < 0)
    return TRUE;
  for (guint i = 0; i < syntax->n_items; i++)
    if (may_enclose (syntax->items[i], budget))
      return TRUE;
  return is_token (syntax) || (syntax->definition != NULL && syntax->n_items > 0);
}

static void
check (Search *search, const PgrSyntax *syntax)
{
  const PgrDefinition *used = syntax->definition;
  const PgrSyntax *before = NULL;

  if (is_token (syntax) || is_predicate (syntax))
    return;
  if (used != NULL && !used->is_lexical_directive
      && g_hash_table_add (search->seen, (gpointer) used))
    g_queue_push_tail (&search->pending, (gpointer) used);
  if (used != NULL && syntax->n_items > 0 && may_enclose (used->body, &(int){ BUDGET }))
    return;

  gboolean skips = search->rule->lexicon->whitespace != NULL;
  for (guint i = 0; i < syntax->n_items; i++)
    {
      if (skips && syntax->kind == PGR_SYNTAX_SEQUENCE && before != NULL
          && !is_predicate (syntax->items[i]))
        check_neighbours (search, syntax, before, i);
      if (!is_predicate (syntax->items[i]))
        before = syntax->items[i];
    }
  if (skips && syntax->kind == PGR_SYNTAX_REPEAT && syntax->max > 1
      && syntax->items[0]->kind != PGR_SYNTAX_SEQUENCE)
    check_word (search, syntax, syntax->items[0], syntax->items[0]);
  for (guint i = 0; i < syntax->n_items; i++)
    check (search, syntax->items[i]);
}

void
pgr_lint_blanks (PgrLinter *linter)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  Search search = { linter, pgr_notation_default_start (linter->notation), seen, G_QUEUE_INIT,
                    FALSE };

  for (; search.rule != NULL; search.rule = g_queue_pop_head (&search.pending))
    {
      search.has_warned = FALSE;
      if (!search.rule->no_whitespace)
        check (&search, search.rule->body);
    }
}
