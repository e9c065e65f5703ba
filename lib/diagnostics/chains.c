/* An operator that follows another operation of its kind, where only one is allowed. */
#include "diagnostics/causes.h"

#include "diagnostics/naming.h"
#include "support/i18n.h"

enum
{
  FARTHEST_OPERATOR = 200
};

/* The grammar says so, by a table or by a (Op a)?, and the operation ends at the failure. */
static gboolean
ends_single_operation (const PgrFailure *failure, guint32 next)
{
  PgrScanner scanner = pgr_failure_scanner (failure);

  for (guint i = 0; i < failure->remarks->len; i++)
    {
      const PgrSpot *spot = failure->remarks->pdata[i];

      if (spot->role == PGR_ROLE_CHAIN
          || (spot->role == PGR_ROLE_AFTER_OPERATION
              && pgr_scan_syntax (&scanner, spot->syntax, next) != PGR_SCAN_FAILED))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_comparison (const char *text, guint32 length)
{
  static const char *const signs[] = { "<", ">", "<=", ">=", "==", "!=", "~=", "<>" };

  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    if (strlen (signs[i]) == length && memcmp (signs[i], text, length) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
wants_operator (const PgrFailure *failure)
{
  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if ((wanted->flags & PGR_SPOT_INFIX) && pgr_wanted_is_one_of (wanted, "+-*"))
        return TRUE;
    }
  return FALSE;
}

/* Whether the line has a comparison before the failure, within the same brackets. */
static gboolean
follows_comparison (const PgrFailure *failure)
{
  const char *text = failure->source->text;
  guint32 first = failure->position - MIN (failure->position, FARTHEST_OPERATOR);
  int depth = 0;

  for (guint32 i = failure->position; i-- > first && depth >= 0;)
    {
      if (text[i] == '\n' || (depth == 0 && strchr (",;\"'", text[i]) != NULL))
        return FALSE;
      if (depth == 0 && (is_comparison (text + i, 1) || is_comparison (text + i, 2)))
        return TRUE;
      depth += (strchr (")]}", text[i]) != NULL) - (strchr ("([{", text[i]) != NULL);
    }
  return FALSE;
}

gboolean
pgr_name_chain (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  const PgrSource *source = failure->source;
  PgrScanner scanner = pgr_failure_scanner (failure);
  guint32 next = failure->position;

  while (next < source->length && next - failure->position < FARTHEST_OPERATOR
         && source->text[next] == ' ')
    next++;
  if (next == source->length)
    return FALSE;

  /* Most other ways to write one comparison leave no trace at the failure, so the text is read. */
  PgrLexeme sign = pgr_scan_token (&scanner, next);
  if (!ends_single_operation (failure, next)
      && !(sign.kind == PGR_LEXEME_SIGN && next == failure->position
           && is_comparison (source->text + next, sign.end - next) && wants_operator (failure)
           && follows_comparison (failure)))
    return FALSE;

  g_autofree char *found = pgr_quote_input (source, (PgrRange){ next, sign.end });
  g_string_printf (message->text,
                   _ ("%s does not chain: it cannot follow another operation of its kind"),
                   next == failure->position ? message->found : found);
  return TRUE;
}
