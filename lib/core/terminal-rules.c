/* Makes each terminal a rule that is named as it is written, so that a trace reports it. */
#include "core/lowering.h"

#include "support/escape.h"

/* The first character tells these from the rules of the author. */
static char *
spell (const PgrLowering *lowering, const PgrSyntax *syntax)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean over_bytes = lowering->core->over_bytes;

  if (syntax->kind == PGR_SYNTAX_CLASS)
    return g_strdup (syntax->name);
  if (syntax->kind == PGR_SYNTAX_BACKREFERENCE)
    return g_strconcat ("$", syntax->name, NULL);
  if (syntax->kind != PGR_SYNTAX_LITERAL)
    return g_strdup (".");
  pgr_syntax_spell (syntax, over_bytes, text);

  g_autofree char *quoted = pgr_quote (text->str, text->len, over_bytes);
  return g_strconcat (quoted, syntax->ignore_case ? "i" : NULL, NULL);
}

PgrExpr *
pgr_call_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                   PgrExpr *expr)
{
  /* A test of the column would mean something else in a rule of its own. */
  if (place->context == PGR_IN_DIRECTIVE || syntax->kind == PGR_SYNTAX_ALIGNED
      || syntax->kind == PGR_SYNTAX_INDENTED)
    return expr;

  /* Its place is after all others, so that no part of the grammar is taken to lie in it. */
  g_autofree char *name = spell (lowering, syntax);
  PgrRule *rule =
      pgr_core_add_rule (lowering->core, pgr_pool_strdup (lowering->core->catalog->pool, name),
                         (PgrRange){ G_MAXUINT32, G_MAXUINT32 });
  rule->body = expr;
  return pgr_expr_call (lowering->pool, rule, 1);
}
