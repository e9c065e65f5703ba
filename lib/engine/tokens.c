#include "engine/tokens.h"

#include "engine/refusals.h"

static gboolean
is_blank (const PegratTokens *tokens, guint32 index)
{
  const char *text = g_bytes_get_data (tokens->text, NULL);

  for (guint32 i = pgr_token_at (tokens, index)->start; i < pgr_token_end (tokens, index); i++)
    if (!g_ascii_isspace (text[i]))
      return FALSE;
  return TRUE;
}

/* A repair may leave the blanks beside it to no rule. They are white space all the same. */
static void
name_stray_blanks (PegratTokens *tokens)
{
  PgrToken *all = tokens->row.data;
  guint32 kept = 0;

  for (guint32 i = 0; i < tokens->row.length; i++)
    {
      PgrToken token = all[i];

      if (token.kind == PEGRAT_TOKEN_KIND_TEXT && token.rule == NULL && is_blank (tokens, i))
        token.kind = PEGRAT_TOKEN_KIND_SPACE;
      if (kept == 0 || token.kind != PEGRAT_TOKEN_KIND_SPACE || all[kept - 1].kind != token.kind)
        all[kept++] = token;
    }
  tokens->row.length = kept;
}

static PegratTokens *
tokens_of (const PgrOptions *options, PegratTree *marks, GError **error)
{
  PegratTokens *tokens = g_new (PegratTokens, 1);

  *tokens = (PegratTokens){
    .references = 1,
    .grammar = pgr_grammar_ref (options->grammar),
    .text = g_bytes_ref (marks->source->bytes),
    .budget = { .limit = pgr_options_limit (options, PEGRAT_LIMIT_MEMORY, marks->source->length) },
  };
  if (pgr_list_tokens (marks, &tokens->row, &tokens->budget))
    {
      name_stray_blanks (tokens);
      return tokens;
    }
  pgr_refuse_outcome (error, PGR_OUT_OF_MEMORY, &(PgrJob){ .budget = &tokens->budget },
                      marks->source, &(PgrTally){ 0 });
  pgr_tokens_free (tokens);
  return NULL;
}

PegratTokens *
pgr_tokenize (const PgrOptions *options, GBytes *bytes, PgrReport *report)
{
  PgrOptions marking = *options;

  marking.marks_tokens = marking.recover = TRUE;
  marking.build_tree = FALSE;
  pgr_parse (&marking, (PgrInput){ .bytes = bytes }, report);
  if (report->tree == NULL)
    return NULL;

  PegratTree *marks = g_steal_pointer (&report->tree);
  g_clear_error (&report->error);

  PegratTokens *tokens = tokens_of (options, marks, &report->error);
  pgr_tree_unref (marks);
  return tokens;
}

void
pgr_tokens_free (PegratTokens *tokens)
{
  pgr_vector_clear (&tokens->row, &tokens->budget, sizeof (PgrToken));
  g_bytes_unref (tokens->text);
  pgr_grammar_unref (tokens->grammar);
  g_free (tokens);
}

guint32
pgr_token_end (const PegratTokens *tokens, guint32 index)
{
  return index + 1 < tokens->row.length ? pgr_token_at (tokens, index + 1)->start
                                        : (guint32) g_bytes_get_size (tokens->text);
}

guint32
pgr_tokens_find (const PegratTokens *tokens, gsize offset)
{
  guint32 low = 0;
  guint32 high = tokens->row.length;

  while (low < high)
    {
      guint32 middle = low + (high - low) / 2;

      if (pgr_token_end (tokens, middle) <= offset)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}
