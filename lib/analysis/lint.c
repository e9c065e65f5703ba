#include "analysis/linting.h"

#include "analysis/cycles.h"
#include "analysis/facts.h"
#include "support/i18n.h"

#include <string.h>

PgrProblem *
pgr_lint_add (PgrLinter *linter, PegratSeverity severity, PgrRange range, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  PgrProblem finding = { .range = range,
                         .code = severity,
                         .message = g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  g_array_append_val (linter->findings, finding);
  return &g_array_index (linter->findings, PgrProblem, linter->findings->len - 1);
}

static gboolean
may_be_empty (const PgrLinter *linter, const PgrExpr *expr)
{
  PgrOutlook outlook = pgr_outlook_of (linter, expr);

  return outlook.empty_at_end || !pgr_byteset_is_empty (outlook.empty);
}

static void
lint_expression (PgrLinter *linter, const PgrExpr *expr)
{
  const PgrFacts *item = expr->n_items > 0 ? &expr->items[0]->facts : NULL;

  if (item == NULL)
    return;
  if (expr->kind == PGR_EXPR_STAR && expr->range.end > 0 && item->nullable
      && may_be_empty (linter, expr->items[0]))
    pgr_warn (linter, expr->range,
              _ ("this loop repeats something that may be empty; an empty match ends it"));

  /* !'' is a way to fail on purpose, and all that it can take is white space. */
  if (expr->kind == PGR_EXPR_NOT && expr->range.end > expr->range.start + strlen ("!''")
      && item->infallible && !pgr_byteset_is_empty (item->first))
    pgr_warn (linter, expr->range,
              _ ("this predicate always fails, since what it forbids matches everywhere, if only "
                 "as nothing"));
  if (expr->kind == PGR_EXPR_CHOICE)
    pgr_lint_alternatives (linter, expr);
  for (guint i = 0; i < expr->n_items; i++)
    lint_expression (linter, expr->items[i]);
}

/* A recursive alternative with no base after it is only reached when there is no seed. */
static void
find_early_base (PgrLinter *linter, const PgrRule *rule)
{
  const PgrExpr *body = pgr_without_marks (rule->body);
  const PgrExpr *base = NULL;
  const PgrExpr *last = NULL;

  for (guint i = 0; body->kind == PGR_EXPR_CHOICE && i < body->n_items; i++)
    {
      last = pgr_without_marks (body->items[i]);
      if (!last->facts.in_cycle)
        base = last;
    }
  if (base != NULL && last != base)
    pgr_lint_add (linter, PEGRAT_SEVERITY_WARNING, base->range.end > 0 ? base->range : rule->range,
                  _ ("this base case of '%s' comes before a left-recursive alternative, so it "
                     "matches again and the rule never grows; move it to the end"),
                  rule->name);
}

/* The use of @rule that @expr starts or ends with, if any. */
static const PgrExpr *
use_at_edge (const PgrRule *rule, const PgrExpr *expr, gboolean at_end)
{
  while (expr->n_items > 0 && (expr->kind == PGR_EXPR_SEQUENCE || pgr_is_mark (expr)))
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
find_two_sided_recursion (PgrLinter *linter, const PgrRule *rule)
{
  const PgrDefinition *definition = g_hash_table_lookup (linter->notation->by_name, rule->name);
  const PgrExpr *body = pgr_without_marks (rule->body);

  while (definition->range.start != rule->range.start && definition->replaced != NULL)
    definition = definition->replaced;

  gboolean is_choice = body->kind == PGR_EXPR_CHOICE;

  if (has_levels (definition->body))
    return;
  for (guint i = 0; i < (is_choice ? body->n_items : 1); i++)
    {
      const PgrExpr *alternative = pgr_without_marks (is_choice ? body->items[i] : body);
      const PgrExpr *left = use_at_edge (rule, alternative, FALSE);
      const PgrExpr *right = use_at_edge (rule, alternative, TRUE);

      if (left != NULL && right != NULL && left != right && left->call.rule == right->call.rule)
        {
          pgr_lint_add (linter, PEGRAT_SEVERITY_NOTE, alternative->range,
                        _ ("'%s' is both left- and right-recursive with no levels, so it "
                           "associates to the right; use %%left or levels such as %s:2 to choose"),
                        rule->name, right->call.rule->name);
          return;
        }
    }
}

static void
lint_cycle (PgrLinter *linter, const GPtrArray *members)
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
            linter, PEGRAT_SEVERITY_WARNING, rule->range,
            _ ("'%s' is left-recursive with no base case that can match, so it always fails"),
            rule->name);
      find_early_base (linter, rule);
      find_two_sided_recursion (linter, rule);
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
pgr_lint (const PgrNotation *notation, const PgrDefinition *other_start, const PgrCore *core)
{
  g_autoptr (GPtrArray) cycles = pgr_list_cycles (core);
  g_autoptr (GArray) findings = g_array_new (FALSE, FALSE, sizeof (PgrProblem));
  GArray *distinct = g_array_new (FALSE, FALSE, sizeof (PgrProblem));
  g_autoptr (PgrGraph) calls = pgr_call_graph (core);
  g_autofree PgrOutlook *outlooks = g_new (PgrOutlook, core->rules->len);
  PgrLinter linter = { notation, other_start, core, findings, outlooks };

  pgr_find_outlooks (&linter, calls->order);
  pgr_lint_needless (&linter);
  pgr_lint_blanks (&linter);
  pgr_lint_starving (&linter, calls);
  for (guint i = 0; i < core->rules->len; i++)
    lint_expression (&linter, ((PgrRule *) core->rules->pdata[i])->body);
  for (guint i = 0; i < cycles->len; i++)
    lint_cycle (&linter, cycles->pdata[i]);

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
