/* Lowers literals and classes, with what %word and %whitespace add to them. */
#include "core/lowering.h"

#include "support/i18n.h"

static PgrCharset
ignore_case (PgrLowering *lowering, PgrCharset set)
{
  return pgr_charset_ignore_case (lowering->pool, set,
                                  lowering->core->over_bytes ? PGR_LAST_ASCII : PGR_LAST_CHARACTER);
}

static PgrExpr *
lower_class (PgrLowering *lowering, const PgrSyntax *syntax)
{
  PgrCharset set = syntax->ignore_case ? ignore_case (lowering, syntax->set) : syntax->set;

  if (syntax->negated || syntax->kind == PGR_SYNTAX_ANY)
    set = pgr_charset_invert (lowering->pool, set);
  if (syntax->needs_characters && lowering->core->over_bytes)
    pgr_problem_set (lowering->problem, PEGRAT_GRAMMAR_ERROR_INVALID, syntax->range,
                     _ ("this class has characters of several bytes, but bytes are being matched; "
                        "write bytes as \\xHH"));
  return pgr_expr_class (lowering->pool, set, lowering->core->over_bytes);
}

static PgrExpr *
lower_characters (PgrLowering *lowering, const PgrSyntax *literal)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean over_bytes = lowering->core->over_bytes;

  pgr_syntax_spell (literal, over_bytes, text);
  if (!literal->ignore_case)
    return pgr_expr_literal (lowering->pool, text->str, text->len);

  g_autoptr (GPtrArray) classes = g_ptr_array_new ();
  for (const char *c = text->str; c < text->str + text->len;
       c = over_bytes ? c + 1 : g_utf8_next_char (c))
    {
      gunichar character = over_bytes ? (guchar) *c : g_utf8_get_char (c);
      PgrCharset cases =
          ignore_case (lowering, pgr_charset_of_range (lowering->pool, character, character));

      g_ptr_array_add (classes, pgr_expr_class (lowering->pool, cases, over_bytes));
    }
  return pgr_expr_list (lowering->pool, PGR_EXPR_SEQUENCE, classes);
}

/* What would make a word longer: another word, or the x of a %word that ends in x*. */
static PgrExpr *
word_continuation (PgrLowering *lowering, const PgrPlace *place)
{
  const PgrDefinition *word = place->definition->lexicon->word;
  PgrPlace in_word = { place->rule, word, NULL, PGR_IN_DIRECTIVE, PGR_INSIDE_TOKEN };
  PgrExpr *another = pgr_lower_use (lowering, word, PGR_IN_DIRECTIVE);
  const PgrSyntax *last = word->body;

  while ((last->kind == PGR_SYNTAX_SEQUENCE || last->kind == PGR_SYNTAX_TOKEN) && last->n_items > 0)
    last = last->items[last->n_items - 1];
  if (last->kind != PGR_SYNTAX_REPEAT || last->max != PGR_UNBOUNDED)
    return another;

  PgrExpr *more = pgr_lower_syntax (lowering, &in_word, last->items[0]);
  return last == word->body ? more : pgr_expr_pair (lowering->pool, PGR_EXPR_CHOICE, more, another);
}

static PgrExpr *
lower_literal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *literal)
{
  PgrExpr *expr = lower_characters (lowering, literal);

  if (literal->is_word && !literal->is_bare && place->context != PGR_IN_DIRECTIVE)
    expr = pgr_expr_pair (
        lowering->pool, PGR_EXPR_SEQUENCE, expr,
        pgr_expr_wrap (lowering->pool, PGR_EXPR_NOT, 0, word_continuation (lowering, place)));
  return pgr_expect_terminal (lowering, place, literal,
                              pgr_mark_terminal (lowering, place, literal, expr));
}

static int
compare_longest_first (gconstpointer a, gconstpointer b)
{
  return (int) (*(PgrSyntax *const *) b)->n_characters
         - (int) (*(PgrSyntax *const *) a)->n_characters;
}

static PgrExpr *
lower_dictionary (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  g_autoptr (GPtrArray) words = g_ptr_array_sized_new (syntax->n_items);

  for (guint i = 0; i < syntax->n_items; i++)
    g_ptr_array_add (words, syntax->items[i]);
  g_ptr_array_sort (words, compare_longest_first);
  lowering->work += words->len;
  for (guint i = 0; i < words->len; i++)
    words->pdata[i] = lower_literal (lowering, place, words->pdata[i]);
  return pgr_expr_list (lowering->pool, PGR_EXPR_CHOICE, words);
}

PgrExpr *
pgr_skip_whitespace_after (PgrLowering *lowering, const PgrPlace *place, PgrExpr *expr)
{
  const PgrDefinition *whitespace = place->definition->lexicon->whitespace;

  if (whitespace == NULL || place->context != PGR_IN_RULE)
    return expr;
  return pgr_expr_pair (lowering->pool, PGR_EXPR_SEQUENCE, expr,
                        pgr_lower_use (lowering, whitespace, PGR_IN_DIRECTIVE));
}

PgrExpr *
pgr_lower_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  if (syntax->kind == PGR_SYNTAX_CLASS || syntax->kind == PGR_SYNTAX_ANY)
    return pgr_expect_terminal (
        lowering, place, syntax,
        pgr_mark_terminal (lowering, place, syntax, lower_class (lowering, syntax)));

  PgrExpr *expr = syntax->kind == PGR_SYNTAX_LITERAL ? lower_literal (lowering, place, syntax)
                                                     : lower_dictionary (lowering, place, syntax);
  return syntax->is_bare ? expr : pgr_skip_whitespace_after (lowering, place, expr);
}
