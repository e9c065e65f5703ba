/* A repair that opens a string or a comment gets far, since nothing in there is parsed, and would
 * hide the next mistakes too. No grammar
 * need be read to tell: noise that is an error before the repair's words is none after them. */
#include "recovery/search.h"

#include <string.h>

#define NOISE "@?@"

enum
{
  TEXT_AFTER = 512
};

/* Whether the parse gets past noise at @offset in the text of @change. */
static gboolean
takes_noise (PgrSearch *search, PgrRange old, const GString *text, gsize offset)
{
  PgrProbe *probe = search->probe;
  g_autoptr (GString) noisy = g_string_new_len (text->str, (gssize) text->len);
  guint32 goal = pgr_patch_to_repaired (probe->patch, old.start) + offset + strlen (NOISE);

  g_string_insert (noisy, (gssize) offset, NOISE);
  return pgr_probe_step_back (probe)
         && pgr_probe_show (probe, &(PgrChange){ old, noisy->str, noisy->len },
                            (guint64) old.end + TEXT_AFTER)
         && (pgr_probe_advance (probe, goal, search->patience + 4 * TEXT_AFTER) == PGR_MATCHED
             || probe->machine.notes.position >= goal);
}

/* Whether @repair adds a quote to a line that has an odd number of them. */
static gboolean
pairs_a_quote (const PgrSource *source, const PgrRepair *repair)
{
  gboolean odd = FALSE;

  if (repair->n_words != 1 || repair->words[0].length != 1
      || !pgr_is_quote (*repair->words[0].bytes))
    return FALSE;
  for (guint32 i = pgr_line_start (source, repair->old.start, 0);
       i < source->length && i < repair->old.end + TEXT_AFTER && !pgr_is_line_end (source->text[i]);
       i += 1 + (source->text[i] == '\\'))
    odd ^= source->text[i] == *repair->words[0].bytes;
  return odd;
}

gboolean
pgr_repair_quotes (PgrSearch *search, const PgrRepair *repair)
{
  g_autoptr (GString) text = g_string_new (NULL);
  PgrRange old = { repair->old.start, MAX (repair->old.end, search->failure) };

  if (repair->is_indent || pairs_a_quote (search->pieces.source, repair))
    return FALSE;
  pgr_repair_spell (repair, search->probe->patch, text);
  g_string_append_len (text, search->pieces.source->text + repair->old.end,
                       old.end - repair->old.end);
  return takes_noise (search, old, text, text->len)
         && (pgr_line_start (search->pieces.source, old.end, 0) > repair->old.end
             || !takes_noise (search, old, text, 0));
}
