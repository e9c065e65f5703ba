#include "core/core.h"

enum
{
  LARGEST_COPIED_EXPRESSION = 8
};

PgrCore *
pgr_core_new (gboolean over_bytes)
{
  PgrCore *core = g_new0 (PgrCore, 1);

  core->pool = pgr_pool_new ();
  core->catalog = pgr_catalog_new ();
  core->rules = g_ptr_array_new ();
  core->roots = g_ptr_array_new ();
  core->over_bytes = over_bytes;
  return core;
}

void
pgr_core_free (PgrCore *core)
{
  g_clear_pointer (&core->catalog, pgr_catalog_free);
  g_ptr_array_unref (core->rules);
  g_ptr_array_unref (core->roots);
  pgr_pool_free (core->pool);
  g_free (core);
}

PgrRule *
pgr_core_add_rule (PgrCore *core, const char *name, PgrRange range)
{
  PgrRule *rule = pgr_pool_object (core->pool, PgrRule);

  *rule = (PgrRule){ .name = name, .range = range, .index = core->rules->len, .identity = rule };
  g_ptr_array_add (core->rules, rule);
  return rule;
}

PgrRule *
pgr_core_add_helper (PgrCore *core, const PgrRule *owner, PgrExpr *body)
{
  PgrRule *helper = pgr_core_add_rule (core, owner->name, owner->range);

  helper->body = body;
  helper->is_helper = TRUE;
  return helper;
}

PgrExpr *
pgr_core_share (PgrCore *core, const PgrRule *owner, PgrExpr *expr)
{
  if (expr->size <= LARGEST_COPIED_EXPRESSION)
    return expr;
  return pgr_expr_call (core->pool, pgr_core_add_helper (core, owner, expr), 1);
}

int
pgr_compare_rule_places (gconstpointer a, gconstpointer b)
{
  guint32 first = (*(PgrRule *const *) a)->range.start;
  guint32 second = (*(PgrRule *const *) b)->range.start;

  return (first > second) - (first < second);
}
