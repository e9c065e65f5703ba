/* Finds and generates words. */
#include "compiler/codegen.h"

enum
{
  CASE_BIT = 'a' - 'A',
  MOST_RANGES = 4
};

/* Whether the ASCII members of @expr are one character, or two that differ as cases do. */
static gboolean
is_letter (const PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_CLASS || expr->class.set.length > MOST_RANGES
      || expr->class.width == PGR_CLASS_ALL_WIDE)
    return FALSE;

  PgrByteSet bytes = expr->class.width == PGR_CLASS_NARROW
                         ? expr->facts.first
                         : pgr_byteset_minus (expr->facts.first, PGR_WIDE_BYTES);
  int first = pgr_byteset_take (&bytes);
  int second = pgr_byteset_take (&bytes);
  return first >= 0 && (second < 0 || (first ^ second) == CASE_BIT) && pgr_byteset_is_empty (bytes);
}

guint
pgr_word_length (const PgrCodegen *codegen, PgrExpr *const *items, guint n_items)
{
  guint length = 0;

  while ((codegen->passes & PGR_PASS_KEYWORDS) && length < MIN (n_items, PGR_LONGEST_WORD)
         && is_letter (items[length]))
    length++;
  return length > 1 ? length : 0;
}

void
pgr_generate_word (PgrCodegen *codegen, PgrExpr *const *letters, guint length, PgrLabel miss)
{
  PgrPool *pool = codegen->program->pool;
  PgrWord *word = pgr_pool_object (pool, PgrWord);
  gboolean has_wide = FALSE;

  memset (word->bytes, G_MAXUINT8, sizeof word->bytes);
  memset (word->masks, G_MAXUINT8, sizeof word->masks);
  for (guint i = 0; i < length; i++)
    {
      int first = pgr_byteset_first (&letters[i]->facts.first);

      word->masks[i] = pgr_byteset_has (&letters[i]->facts.first, first ^ CASE_BIT) ? CASE_BIT : 0;
      word->bytes[i] = first | word->masks[i];
      has_wide |= letters[i]->class.width != PGR_CLASS_NARROW;
    }
  if (has_wide)
    {
      PgrCharset *classes = pgr_pool_array (pool, PgrCharset, length);

      for (guint i = 0; i < length; i++)
        classes[i] = pgr_keep_charset (codegen, letters[i]->class.set);
      word->classes = classes;
    }

  PgrInstruction *instruction =
      pgr_emit_with_set (codegen->assembler, PGR_OP_WORD, letters[0]->facts.first, miss);
  instruction->value = length;
  instruction->word = word;
}
