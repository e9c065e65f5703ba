/* A repair in or beside a capture shows to be wrong only where a back-reference fails, which may be
 * far away. The name that stands there is then what the capture was meant to be. */
#include "recovery/search.h"

/* In the text of the run; empty if no back-reference is among the farthest failures. */
static PgrRange
wanted_capture (const PgrNotes *notes)
{
  PgrRange capture = { 0 };

  for (guint32 i = 0; i < notes->details.length && capture.start == capture.end; i++)
    capture = pgr_vector_at (&notes->details, PgrDetail, i)->capture;
  return capture;
}

gboolean
pgr_guess_renaming (const PgrSearch *search, const PgrChange *change, guint32 reach,
                    PgrRepair *repair)
{
  const PgrSource *source = search->pieces.source;
  PgrRange capture = wanted_capture (&search->probe->machine.notes);
  guint32 start = pgr_patch_to_repaired (search->probe->patch, change->old.start);
  guint32 end = start + change->length;

  if (capture.start == capture.end || capture.start > end || capture.end < start
      || repair->n_words > 1 || reach >= source->length)
    return FALSE;

  guint32 before = start - MIN (capture.start, start);
  PgrSnippet name = { source->text + reach, pgr_name_end (source, reach) - reach };
  PgrRepair renaming = { .old = { change->old.start - before,
                                  change->old.end + (MAX (capture.end, end) - end) },
                         .cost = repair->cost };

  if (name.length == 0 || renaming.old.end > reach
      || before > change->old.start - pgr_search_earliest_site (search))
    return FALSE;
  if (repair->n_words > 0 && capture.start == end)
    renaming.words[renaming.n_words++] = repair->words[0];
  renaming.words[renaming.n_words++] = name;
  if (repair->n_words > 0 && capture.end == start)
    renaming.words[renaming.n_words++] = repair->words[0];
  *repair = renaming;
  return TRUE;
}
