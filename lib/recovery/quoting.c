/* A repair that opens a string or a comment gets far, since nothing in there is parsed, and would
 * hide the next mistakes too. No grammar need be read to tell: noise that is an error before the
 * repair's words is none after them. */
#include "recovery/search.h"

#include <string.h>

#define NOISE "@?@"

enum
{
  TEXT_AFTER = 512,
  STEPS_AFTER = 4 * TEXT_AFTER
};

static gboolean
has_recovered_since (const PgrMachine *machine, guint32 offset)
{
  const PgrVector *records = &machine->log.records;
  const PgrRecord *last = records->length > 0 ? pgr_vector_last (records, PgrRecord) : NULL;

  return last != NULL && pgr_record_is_node (last) && last->end >= offset;
}

/* Whether the parse gets past noise at @offset in the text of @change, without a label's help. */
static gboolean
takes_noise (PgrSearch *search, PgrRange old, const GString *text, gsize offset)
{
  PgrProbe *probe = search->probe;
  const PgrMachine *machine = &probe->machine;
  g_autoptr (GString) noisy = g_string_new_len (text->str, (gssize) text->len);
  guint32 start = pgr_patch_to_repaired (probe->patch, old.start) + offset;
  guint32 goal = start + strlen (NOISE);

  g_string_insert (noisy, (gssize) offset, NOISE);
  if (!pgr_probe_step_back (probe)
      || !pgr_probe_show (probe, &(PgrChange){ old, noisy->str, noisy->len },
                          (guint64) old.end + TEXT_AFTER))
    return FALSE;

  /* In a long string nothing fails, so the steps may run out there. */
  PgrOutcome outcome = pgr_probe_advance (probe, goal, search->patience + STEPS_AFTER);
  return (outcome == PGR_MATCHED || machine->notes.position >= goal
          || (outcome == PGR_OUT_OF_STEPS && machine->position >= goal))
         && !has_recovered_since (machine, start);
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

/* Free text may rightly follow a tag or a key, and no comment or string opens with their signs. */
static gboolean
adds_closer_or_separator (const PgrRepair *repair)
{
  if (repair->n_words == 0 || (repair->n_words == 1 && repair->old.start < repair->old.end))
    return FALSE;

  PgrSnippet last = repair->words[repair->n_words - 1];
  return last.length == 1 && strchr (")]}>=:,", *last.bytes) != NULL;
}

gboolean
pgr_repair_quotes (PgrSearch *search, const PgrRepair *repair)
{
  g_autoptr (GString) text = g_string_new (NULL);
  PgrRange old = { repair->old.start, MAX (repair->old.end, search->failure) };

  if (repair->is_indent || repair->is_advised || adds_closer_or_separator (repair)
      || pairs_a_quote (search->pieces.source, repair))
    return FALSE;
  pgr_repair_spell (repair, search->probe->patch, text);

  gsize n_own = text->len;
  gboolean is_lines_before = pgr_line_start (search->pieces.source, old.end, 0) > repair->old.end;
  g_string_append_len (text, search->pieces.source->text + repair->old.end,
                       old.end - repair->old.end);
  if (takes_noise (search, old, text, text->len))
    return is_lines_before || !takes_noise (search, old, text, 0);

  /* A comment may end before the failure, and have hidden its cause. */
  return is_lines_before && n_own > 0 && takes_noise (search, old, text, n_own)
         && !takes_noise (search, old, text, 0);
}
