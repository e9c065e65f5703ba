/* The machine trusts its input to be UTF-8. To recover, it gets a copy in which each invalid byte
 * is one that is harmless in a string or a comment, so all offsets stay the same. */
#include "engine/parsing.h"

#include "diagnostics/diagnostic.h"
#include "engine/refusals.h"
#include "recovery/pieces.h"
#include "support/i18n.h"
#include "text/utf8.h"

#include <string.h>

/* Invalid bytes this close together are one mistake, such as a word in another encoding. */
enum
{
  NEAR = 16
};

static void
report (PgrParse *parse, guint32 offset, const PgrProblem *first)
{
  g_autofree char *message = g_strdup_printf (
      _ ("invalid %s: no character starts with the byte 0x%02X and what follows it"), "UTF-8",
      (guint8) parse->source->text[offset]);

  g_ptr_array_add (parse->report->diagnostics,
                   pgr_diagnostic_new (parse->source, (PgrRange){ offset, offset },
                                       PEGRAT_SEVERITY_ERROR,
                                       offset == first->range.start ? first->message : message));
}

gboolean
pgr_make_legible (PgrParse *parse, const PgrProblem *first)
{
  guint64 max_errors = pgr_options_limit (parse->options, PEGRAT_LIMIT_ERRORS, 0);
  guint32 length = parse->source->length;
  char *text = g_try_malloc (length);
  guint64 next_told = 0;

  if (text == NULL)
    {
      pgr_refuse_loading (&parse->report->error);
      return FALSE;
    }
  memcpy (text, parse->source->text, length);
  for (guint32 i = first->range.start; i < length;
       i += pgr_utf8_valid_length ((const guint8 *) text + i, length - i, PGR_VECTORS_NONE))
    {
      /* One past the limit shows that there are more. */
      if (i >= next_told && parse->report->diagnostics->len <= max_errors)
        report (parse, i, first);
      next_told = (guint64) i + NEAR;
      text[i] = i > 0 && pgr_is_word_byte (text[i - 1]) ? 'x' : '?';
    }
  parse->legible = pgr_source_new (NULL, g_bytes_new_take (text, length), FALSE);
  return TRUE;
}
