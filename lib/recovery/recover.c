/* Goes from failure to failure. Searching and scanning each draw on steps that grow in proportion
 * to the text and to the errors told, and when those run out the rest is given up, as it is past
 * the limit on errors. So the whole is linear whatever the text is. */
#include "recovery/recover.h"

#include "recovery/rivals.h"
#include "recovery/search.h"
#include "support/i18n.h"

#include <string.h>

enum
{
  CLOSING_STEPS = 8000000,
  CLOSING_TRIALS = 128,
  SEARCH_STEPS_PER_BYTE = 100,
  SCAN_STEPS = 20000000,
  SCAN_STEPS_PER_ERROR = 300000,
  SCAN_STEPS_PER_BYTE = 4000,
  REVISING_STEPS = 8000000,
  REVISING_STEPS_PER_BYTE = 100,
  TEXT_FOR_A_LABEL = 4096,
  MOST_DOUBLINGS = 20,
};

typedef struct
{
  PgrRecovery *recovery;
  PgrPatch *patch;
  PgrProbe probe;
  guint64 search_steps; /* that are left */
  guint64 scan_steps;
  guint64 revising_steps;
  PgrRivals rivals;
  GStringChunk *advice; /* the texts of the fixes that messages came with */

  /* The mistake that is being repaired. A failure that comes too soon after a repair is more of it.
   */
  PegratDiagnostic *mistake;
  guint32 first_edit;
  guint n_misses; /* failures for which no repair was found */
  guint n_closings;
} Mender;

static guint32
to_source (guint32 offset, gpointer patch)
{
  return pgr_patch_to_original (patch, offset, FALSE);
}

/* All edits for one mistake, and the text between them, are its fix. */
static void
set_fix (PegratDiagnostic *mistake, const PgrPatch *patch, guint32 first_edit, guint32 n_edits)
{
  const PgrEdit *first = pgr_patch_edit (patch, first_edit);
  const PgrEdit *last = first + n_edits - 1;
  const char *start = pgr_vector_at (&patch->buffer, char, first->at);
  gsize length = last->at + last->length - first->at;
  g_autofree char *text =
      g_utf8_validate_len (start, length, NULL) ? g_strndup (start, length) : NULL;
  if (text != NULL)
    pgr_diagnostic_set_fix (mistake, (PgrRange){ first->old.start, last->old.end }, text);
}

static void
end_mistake (Mender *mender)
{
  guint32 n_edits = mender->patch->edits.length - mender->first_edit;

  if (mender->mistake != NULL && n_edits > 0)
    set_fix (mender->mistake, mender->patch, mender->first_edit, n_edits);
  mender->mistake = NULL;
}

/* The likeliest repairs are tried first, so a text with very many mistakes can do with less. */
static guint64
search_steps_for (guint n_errors)
{
  return n_errors <= 16 ? 5000000 : n_errors <= 128 ? 500000 : 50000;
}

static gboolean
begin_mistake (Mender *mender, guint32 failure)
{
  PgrExplanation *explanation = &mender->recovery->explanation;

  if (!pgr_explanation_has_room (explanation, failure))
    return FALSE;
  mender->mistake = pgr_explain_notes (explanation, &mender->probe.machine.notes);
  mender->first_edit = mender->patch->edits.length;
  mender->n_misses = 0;
  mender->search_steps += search_steps_for (explanation->diagnostics->len);
  mender->scan_steps += SCAN_STEPS_PER_ERROR;
  return TRUE;
}

/* A message that names a cause may have a fix for it, which keeps more than a guess would. */
static PgrRepair
advice_of (Mender *mender)
{
  const PegratDiagnostic *mistake = mender->mistake;

  if (mistake == NULL || mistake->fix_text == NULL
      || mender->first_edit < mender->patch->edits.length)
    return (PgrRepair){ 0 };

  PgrSnippet word = { g_string_chunk_insert (mender->advice, mistake->fix_text),
                      strlen (mistake->fix_text) };
  return (PgrRepair){
    mistake->fix_range, { word }, word.length > 0, .tight = TRUE, .is_advised = TRUE
  };
}

static gboolean
make (Mender *mender, const PgrRepair *repair)
{
  return pgr_probe_check (&mender->probe, pgr_repair_make (repair, mender->patch));
}

/* Skips twice as much each time, so that a long stretch of noise takes few searches. */
static gboolean
skip_blindly (Mender *mender, const PgrSearch *search)
{
  guint32 end = pgr_skip_pieces (&search->pieces, search->failure,
                                 1U << MIN (mender->n_misses, MOST_DOUBLINGS));

  mender->n_misses++;
  return end > search->failure && make (mender, &(PgrRepair){ .old = { search->failure, end } });
}

/* Leaves no edit behind if it fails. */
static gboolean
close_text (Mender *mender, PgrSearch *search)
{
  guint32 n_edits = mender->patch->edits.length;

  mender->n_closings++;
  search->last_step += CLOSING_STEPS + CLOSING_TRIALS * (guint64) mender->probe.foothold.height;
  if (pgr_close_text (search))
    return TRUE;
  pgr_patch_keep (mender->patch, n_edits);
  return FALSE;
}

typedef enum
{
  GO_ON,
  DONE,
  GIVE_UP,
} Next;

/* If @repair goes back to where a label recovered, the failure only followed from that, and the
 * label's error is the one to tell. */
static void
defer_to_label (Mender *mender, const PgrSearch *search, const PgrRepair *repair)
{
  PgrExplanation *explanation = &mender->recovery->explanation;
  GPtrArray *diagnostics = explanation->diagnostics;
  guint32 from = pgr_patch_to_repaired (mender->patch, repair->old.start);
  PgrRecord *label = NULL;

  for (guint i = search->labelled->len; i-- > 0;)
    if (g_array_index (search->labelled, PgrRecord, i).start >= from)
      label = &g_array_index (search->labelled, PgrRecord, i);
  if (label == NULL || repair->old.start >= search->failure
      || !pgr_probe_show (&mender->probe, NULL, (guint64) search->failure + TEXT_FOR_A_LABEL))
    return;

  g_autoptr (PgrDiagnostic) own = g_ptr_array_steal_index (diagnostics, diagnostics->len - 1);
  guint n_before = diagnostics->len;
  explanation->job.input = mender->probe.machine.job.input;
  explanation->job.length = mender->probe.machine.job.length;
  mender->probe.stopped = pgr_explain_recoveries (explanation, &(PgrVector){ label, 1 },
                                                  explanation->job.program->catalog);
  if (diagnostics->len == n_before)
    g_ptr_array_add (diagnostics, g_steal_pointer (&own));
  mender->mistake = diagnostics->pdata[n_before];
}

/* A text that ends too early is most likely still being written, so closing it comes first. */
static Next
repair_failure (Mender *mender, PgrSearch *search)
{
  if (search->failure == search->pieces.source->length && mender->n_closings == 0)
    {
      close_text (mender, search);
      return GO_ON;
    }

  PgrFinding finding = pgr_find_repair (search);
  if (finding.reach == 0)
    return skip_blindly (mender, search) ? GO_ON : GIVE_UP;
  if (mender->first_edit == mender->patch->edits.length)
    defer_to_label (mender, search, &finding.repair);
  if (finding.holds && mender->first_edit == mender->patch->edits.length)
    for (guint i = finding.n_rivals; i-- > 0;)
      pgr_rivals_add (&mender->rivals,
                      (PgrRival){ finding.rivals[i], mender->mistake, mender->first_edit,
                                  pgr_repair_count_edits (&finding.repair) });
  if (!make (mender, &finding.repair))
    return GIVE_UP;
  if (finding.holds)
    end_mistake (mender);
  return finding.reach == PGR_ALL_THE_WAY ? DONE : GO_ON;
}

static void
spend (guint64 *steps, guint64 spent)
{
  *steps -= MIN (*steps, spent);
}

/* The rest becomes one ERROR node, inside whatever can still be closed around it. */
static Next
drop_the_rest (Mender *mender, PgrSearch *search)
{
  if (mender->mistake != NULL && search->failure < search->pieces.source->length)
    pgr_diagnostic_add_note (mender->mistake, mender->recovery->explanation.source,
                             (PgrRange){ search->failure, search->failure },
                             _ ("no repair was found, so the text from here on is not checked"));
  mender->mistake = NULL;
  return mender->n_closings < 2 && close_text (mender, search) ? GO_ON : GIVE_UP;
}

static Next
mend_failure (Mender *mender, guint32 failure)
{
  PgrProbe *probe = &mender->probe;
  g_auto (PgrSearch) search = { 0 };
  guint64 before = probe->machine.steps;
  gboolean can_scan = mender->scan_steps > 0;

  pgr_search_init (&search, probe, failure);

  gboolean may_repair =
      mender->mistake != NULL || (mender->n_closings == 0 && begin_mistake (mender, failure));
  search.advice = advice_of (mender);
  if (!pgr_search_set_out (&search, mender->search_steps))
    return GIVE_UP;
  spend (&mender->scan_steps, probe->machine.steps - before);
  before = probe->machine.steps;

  Next next = may_repair && can_scan && mender->search_steps > 0 ? repair_failure (mender, &search)
                                                                 : drop_the_rest (mender, &search);
  spend (&mender->search_steps, probe->machine.steps - before - search.followed);
  spend (&mender->scan_steps, search.followed);
  return next;
}

/* An edit that assumes something marks the place, even if there is nothing left to skip. */
static void
give_up (Mender *mender, guint32 failure)
{
  guint32 end = mender->patch->source->length;

  pgr_probe_check (
      &mender->probe,
      pgr_patch_add (mender->patch, &(PgrChange){ { failure, end }, " ", failure == end }, 0, 0));
}

static gboolean
scan (Mender *mender, guint32 *failure)
{
  PgrProbe *probe = &mender->probe;
  guint64 before = probe->machine.steps;

  if (!pgr_probe_scan (probe, failure))
    return FALSE;
  spend (&mender->scan_steps, probe->machine.steps - before);
  *failure = MAX (*failure, pgr_patch_floor (mender->patch));
  return TRUE;
}

/* All probes together keep within the limit of one. */
static gboolean
start_probe (Mender *mender, PgrProbe *probe, PgrPatch *patch)
{
  const PgrExplanation *explanation = &mender->recovery->explanation;
  PgrJob job = explanation->job;

  spend (&job.max_steps, explanation->tally->steps);
  return pgr_probe_init (probe, &job, mender->recovery->shortcuts, patch);
}

static PgrOutcome
end_probe (Mender *mender, PgrProbe *probe)
{
  PgrTally *tally = mender->recovery->explanation.tally;
  PgrOutcome outcome = probe->stopped;

  pgr_tally_add (tally, &probe->machine);
  tally->stopped_at = to_source (probe->machine.position, probe->patch);
  pgr_probe_clear (probe);
  return outcome;
}

/* How far the parse gets with @rival, whose edits are then in @revised. */
static guint32
try_rival (Mender *mender, const PgrRival *rival, PgrPatch *revised)
{
  PgrProbe probe;
  guint32 reach = 0;

  if (!pgr_revise (revised, mender->patch, rival))
    return 0;
  if (start_probe (mender, &probe, revised))
    pgr_probe_scan (&probe, &reach);
  spend (&mender->revising_steps, probe.machine.steps);
  mender->probe.stopped = end_probe (mender, &probe);
  return mender->probe.stopped == PGR_MATCHED ? reach : 0;
}

/* Whether a rival has taken the place of an earlier repair, since it avoids @failure. Most brackets
 * that were left open show at the end, so there it is tried whatever it costs. */
static gboolean
revise (Mender *mender, guint32 failure)
{
  const PgrSource *source = mender->patch->source;
  PgrPieces pieces = { source, mender->probe.machine.job.program };
  guint32 far_enough = pgr_skip_pieces (&pieces, failure, 2);

  for (guint i = mender->rivals.count;
       i-- > 0 && mender->probe.stopped == PGR_MATCHED
       && (mender->revising_steps > 0 || far_enough == source->length);)
    {
      g_auto (PgrPatch) revised = { .source = source, .budget = mender->patch->budget };
      PgrRival rival = mender->rivals.items[i];
      guint32 reach = try_rival (mender, &rival, &revised);

      if (reach < failure || far_enough == source->length)
        pgr_rivals_remove (&mender->rivals, i);
      if (reach <= far_enough)
        continue;

      PgrPatch replaced = *mender->patch;
      end_probe (mender, &mender->probe);
      *mender->patch = revised;
      revised = replaced;
      pgr_rivals_settle (&mender->rivals, rival);
      set_fix (rival.mistake, mender->patch, rival.first_edit,
               pgr_repair_count_edits (&rival.repair));
      start_probe (mender, &mender->probe, mender->patch);
      return TRUE;
    }
  return FALSE;
}

static void
mend (Mender *mender)
{
  guint32 failure = 0;
  Next next = GO_ON;

  while (next == GO_ON && scan (mender, &failure))
    if (failure == PGR_ALL_THE_WAY)
      next = DONE;
    else if (mender->mistake != NULL || mender->n_closings > 0 || !revise (mender, failure))
      next = mend_failure (mender, failure);
  mender->recovery->matches = next == DONE;
  if (next == DONE)
    end_mistake (mender);
  else if (mender->probe.stopped == PGR_MATCHED)
    give_up (mender, failure);
}

PgrOutcome
pgr_recover (PgrRecovery *recovery)
{
  PgrExplanation *explanation = &recovery->explanation;
  guint64 length = recovery->patch->source->length;
  g_autoptr (GStringChunk) advice = g_string_chunk_new (PGR_LOOK_BACK);
  Mender mender = { .recovery = recovery,
                    .advice = advice,
                    .patch = recovery->patch,
                    .search_steps = SEARCH_STEPS_PER_BYTE * length,
                    .revising_steps = REVISING_STEPS + REVISING_STEPS_PER_BYTE * length,
                    .scan_steps = SCAN_STEPS + SCAN_STEPS_PER_BYTE * length };
  PgrProbe *probe = &mender.probe;

  explanation->to_source = to_source;
  explanation->to_source_data = mender.patch;
  if (start_probe (&mender, probe, mender.patch))
    mend (&mender);
  if (probe->stopped == PGR_MATCHED && mender.patch->edits.length == 0)
    probe->stopped = PGR_DISAGREED;
  if (probe->stopped == PGR_MATCHED && pgr_probe_show (probe, NULL, length))
    {
      explanation->job.input = probe->machine.job.input;
      explanation->job.length = probe->machine.job.length;
    }
  return end_probe (&mender, probe);
}
