#include "analysis/lint.h"

#include "analysis/cycles.h"
#include "support/i18n.h"

#include <string.h>

void
pgr_lint_add (GArray *findings, PegratSeverity severity, PgrRange range, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  PgrProblem finding = { range, severity, g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  g_array_append_val (findings, finding);
}

static void
use (const PgrDefinition *definition, GHashTable *used, GQueue *pending)
{
  if (definition != NULL && g_hash_table_add (used, (gpointer) definition))
    g_queue_push_tail (pending, definition->body);
}

static void
find_unused_rules (GArray *findings, const PgrNotation *notation)
{
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);
  GQueue pending = G_QUEUE_INIT;

  use (pgr_notation_default_start (notation), used, &pending);
  use (notation->whitespace, used, &pending);
  use (notation->word, used, &pending);
  for (const PgrSyntax *syntax; (syntax = g_queue_pop_head (&pending)) != NULL;)
    {
      use (syntax->definition, used, &pending);
      for (guint i = 0; i < syntax->n_items; i++)
        g_queue_push_tail (&pending, syntax->items[i]);
    }
  for (guint i = 0; i < notation->definitions->len; i++)
    {
      const PgrDefinition *definition = notation->definitions->pdata[i];

      if (!g_hash_table_contains (used, definition))
        pgr_lint_add (findings, PEGRAT_SEVERITY_WARNING, definition->range,
                      _ ("rule '%s' is unused: the start rule never reaches it"), definition->name);
    }
}

static void
lint_expression (GArray *findings, const PgrExpr *expr)
{
  if (expr->kind == PGR_EXPR_STAR && expr->items[0]->facts.nullable)
    pgr_lint_add (findings, PEGRAT_SEVERITY_WARNING, expr->range,
                  _ ("this loop repeats something that may be empty; an empty match ends it"));
  if (expr->kind == PGR_EXPR_CHOICE)
    pgr_lint_alternatives (findings, expr);
  for (guint i = 0; i < expr->n_items; i++)
    lint_expression (findings, expr->items[i]);
}

/* A recursive alternative with no base after it is only reached when there is no seed. */
static void
find_early_base (GArray *findings, const PgrRule *rule)
{
  const PgrExpr *body = rule->body;
  const PgrExpr *base = NULL;

  if (body->kind != PGR_EXPR_CHOICE || body->n_items == 0)
    return;
  for (guint i = 0; i < body->n_items; i++)
    if (body->items[i]->kind == PGR_EXPR_BASE)
      base = body->items[i]->items[0];
    else if (pgr_expr_is_empty (body->items[i]))
      base = body->items[i];

  const PgrExpr *last = body->items[body->n_items - 1];
  if (base != NULL && last->kind != PGR_EXPR_BASE && last->facts.in_cycle)
    pgr_lint_add (findings, PEGRAT_SEVERITY_WARNING,
                  base->range.end > 0 ? base->range : rule->range,
                  _ ("this base case of '%s' comes before a left-recursive alternative, so it "
                     "matches again and the rule never grows; move it to the end"),
                  rule->name);
}

/* The use of @rule that @expr starts or ends with, if any. */
static const PgrExpr *
use_at_edge (const PgrRule *rule, const PgrExpr *expr, gboolean at_end)
{
  while (expr->n_items > 0 && (expr->kind == PGR_EXPR_SEQUENCE || expr->kind == PGR_EXPR_BASE))
    expr = expr->items[at_end ? expr->n_items - 1 : 0];
  return expr->kind == PGR_EXPR_CALL && expr->call.rule->cycle == rule->cycle ? expr : NULL;
}

static gboolean
has_levels (const PgrSyntax *syntax)
{
  for (guint i = 0; i < syntax->n_items; i++)
    if (has_levels (syntax->items[i]))
      return TRUE;
  return syntax->level != 0;
}

static void
find_two_sided_recursion (GArray *findings, const PgrNotation *notation, const PgrRule *rule)
{
  const PgrDefinition *definition = g_hash_table_lookup (notation->by_name, rule->name);
  gboolean is_choice = rule->body->kind == PGR_EXPR_CHOICE;

  if (has_levels (definition->body))
    return;
  for (guint i = 0; i < (is_choice ? rule->body->n_items : 1); i++)
    {
      const PgrExpr *alternative = is_choice ? rule->body->items[i] : rule->body;
      const PgrExpr *left = use_at_edge (rule, alternative, FALSE);
      const PgrExpr *right = use_at_edge (rule, alternative, TRUE);

      if (left != NULL && right != NULL && left != right && left->call.rule == right->call.rule)
        {
          pgr_lint_add (findings, PEGRAT_SEVERITY_NOTE, alternative->range,
                        _ ("'%s' is both left- and right-recursive with no levels, so it "
                           "associates to the right; use %%left or levels such as %s:2 to choose"),
                        rule->name, right->call.rule->name);
          return;
        }
    }
}

static void
lint_cycle (GArray *findings, const PgrNotation *notation, const GPtrArray *members)
{
  gboolean has_base = FALSE;
  guint n_rules = 0;

  for (guint i = 0; i < members->len; i++)
    has_base |= ((PgrRule *) members->pdata[i])->facts.may_match;
  for (guint i = 0; i < members->len; i++)
    {
      const PgrRule *rule = members->pdata[i];

      if (rule->is_helper)
        continue;
      if (!has_base && n_rules++ == 0)
        pgr_lint_add (
            findings, PEGRAT_SEVERITY_WARNING, rule->range,
            _ ("'%s' is left-recursive with no base case that can match, so it always fails"),
            rule->name);
      find_early_base (findings, rule);
      find_two_sided_recursion (findings, notation, rule);
    }
}

static int
compare_findings (gconstpointer a, gconstpointer b)
{
  const PgrProblem *x = a;
  const PgrProblem *y = b;

  return x->range.start != y->range.start ? (x->range.start > y->range.start ? 1 : -1)
                                          : strcmp (x->message, y->message);
}

GArray *
pgr_lint (const PgrNotation *notation, const PgrCore *core)
{
  g_autoptr (GPtrArray) cycles = pgr_list_cycles (core);
  g_autoptr (GArray) findings = g_array_new (FALSE, FALSE, sizeof (PgrProblem));
  GArray *distinct = g_array_new (FALSE, FALSE, sizeof (PgrProblem));

  find_unused_rules (findings, notation);
  for (guint i = 0; i < core->rules->len; i++)
    lint_expression (findings, ((PgrRule *) core->rules->pdata[i])->body);
  for (guint i = 0; i < cycles->len; i++)
    lint_cycle (findings, notation, cycles->pdata[i]);

  /* One piece of text may have been lowered several times. */
  g_array_sort (findings, compare_findings);
  g_array_set_clear_func (distinct, (GDestroyNotify) pgr_problem_clear);
  for (guint i = 0; i < findings->len; i++)
    {
      PgrProblem *finding = &g_array_index (findings, PgrProblem, i);

      if (distinct->len > 0
          && compare_findings (finding, &g_array_index (distinct, PgrProblem, distinct->len - 1))
                 == 0)
        pgr_problem_clear (finding);
      else
        g_array_append_val (distinct, *finding);
    }
  return distinct;
}
