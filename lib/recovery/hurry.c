#include "recovery/hurry.h"

#include "guide/shortcuts.h"
#include "machine/operations.h"

enum
{
  LONGEST_CHARACTER = 4,
  BYTES_BETWEEN_PAUSES = 32 * 1024,
  SHORT_ATTEMPT = 8192, /* steps */
  BYTES_PER_FIRST_STEP = 32,
  MOST_DOUBLINGS = 24,
  STEPS_PER_NEW_BYTE = 256,
  STEPS_PER_SPARE = 8, /* of so many that are needed, one may go on a gamble */
  SHORT_STRIDE = 4096, /* steps */
  SHORT_SPAN = 64,     /* bytes */
};

/* The frontier follows every retreat but the cheap ones, and those cannot have come from far. */
static guint64
margin_of (const PgrMachine *machine, const PgrProgram *explainer)
{
  return (guint64) LONGEST_CHARACTER * machine->cheap + explainer->spellings->longest_literal;
}

guint32
pgr_unseen_from (const PgrMachine *machine, const PgrProgram *explainer)
{
  return MIN (MAX (machine->frontier, machine->position) + margin_of (machine, explainer),
              G_MAXUINT32);
}

/* The steps that the next attempt may take. Each starts with an empty memo, so what is gained is
 * rationed by the bytes that it covers, which keeps the whole linear. Every iteration around the
 * mistake is tried in vain, and may be most of the text: so an attempt gets few steps at first,
 * twice as many once one has run out, and the long ones waste less than the others gain. */
static guint64
allowance (const PgrHurry *hurry, const PgrMachine *machine)
{
  guint64 slow = machine->steps - hurry->gained - hurry->wasted_long - hurry->wasted_short;
  guint64 may_waste = hurry->gained / 2 + machine->job.length;
  guint64 wanted = (guint64) (SHORT_ATTEMPT + machine->job.length / BYTES_PER_FIRST_STEP)
                   << MIN (hurry->n_cut_short, MOST_DOUBLINGS);

  if (hurry->wasted_short > (hurry->gained + slow) / STEPS_PER_SPARE + SHORT_ATTEMPT
      || hurry->gained > (guint64) STEPS_PER_NEW_BYTE * hurry->farthest + slow / STEPS_PER_SPARE)
    return 0;
  return CLAMP (may_waste - MIN (hurry->wasted_long, may_waste), SHORT_ATTEMPT, wanted);
}

static void
count_waste (PgrHurry *hurry, const PgrMachine *quick)
{
  if (quick->job.max_steps <= SHORT_ATTEMPT || quick->steps <= SHORT_ATTEMPT)
    {
      hurry->wasted_short += quick->steps;
      return;
    }
  hurry->wasted_long += quick->steps;
  hurry->n_cut_short += quick->outcome == PGR_OUT_OF_STEPS;
}

/* The errors that labels recovered from are wanted later. */
static gboolean
take_errors (PgrMachine *machine, const PgrLog *log)
{
  PgrVector *records = &machine->log.records;

  if (log->n_special > 0
      || !pgr_vector_reserve (records, machine->job.budget, sizeof (PgrRecord),
                              (guint64) records->length + log->records.length))
    return FALSE;
  for (guint32 i = 0; i < log->records.length; i++)
    *pgr_vector_push (records, machine->job.budget, PgrRecord) =
        *pgr_vector_at (&log->records, PgrRecord, i);
  return TRUE;
}

/* The quick run borrows the bindings, so that it can read and add to them, and the columns. */
static gboolean
run_quickly (PgrMachine *machine, PgrMachine *quick, const PgrJob *job)
{
  if (!pgr_machine_start (quick, job))
    return FALSE;
  quick->tag = machine->tag;
  quick->tuples = machine->tuples;
  quick->columns = machine->columns;

  PgrOutcome outcome = pgr_machine_resume (quick);
  machine->tuples = quick->tuples;
  machine->columns = quick->columns;
  quick->tuples = (PgrInterner){ 0 };
  quick->columns = (PgrColumns){ 0 };
  return outcome == PGR_MATCHED;
}

/* Whatever goes wrong here, a limit too, is left for the slow run to meet again. */
static gboolean
leave_out (PgrHurry *hurry, PgrMachine *machine, guint root)
{
  g_auto (PgrMachine) quick = { 0 };
  PgrJob job = machine->job;

  job.program = hurry->program;
  job.root = root;
  job.start = machine->position;
  job.max_steps = allowance (hurry, machine);
  if (job.max_steps == 0)
    return FALSE;

  gboolean matched = run_quickly (machine, &quick, &job);
  guint32 unseen = pgr_unseen_from (&quick, machine->job.program);
  machine->steps += quick.steps;
  if (!matched || unseen > MIN (hurry->limit, job.length) || !take_errors (machine, &quick.log))
    {
      count_waste (hurry, &quick);
      return FALSE;
    }
  hurry->gained += quick.steps;
  hurry->hidden = MAX (hurry->hidden, unseen);
  hurry->farthest = MAX (hurry->farthest, quick.position);
  machine->frontier = MAX (machine->frontier, quick.frontier);
  machine->position = quick.position;
  machine->tag = quick.tag;
  return TRUE;
}

/* A span looks at nothing but what it takes, so the text can be cut off where it is to stop.
 * Returns how many bytes it took. */
static guint32
take_span (PgrHurry *hurry, PgrMachine *machine, guint32 loop)
{
  g_auto (PgrMachine) quick = { 0 };
  PgrJob job = machine->job;
  guint32 limit = MIN (hurry->limit, job.length);
  guint64 margin = margin_of (machine, job.program);

  if (machine->position + margin + SHORT_SPAN > limit || allowance (hurry, machine) == 0)
    return 0;
  job.program = hurry->program;
  job.root = pgr_shortcut_root (loop, PGR_STRIDE_OF_SPAN);
  job.start = machine->position;
  job.length = job.start + MIN (limit - margin - job.start, BYTES_BETWEEN_PAUSES);
  job.max_steps = G_MAXUINT64;
  while (!job.program->over_bytes && job.length > job.start
         && (job.input[job.length] & 0xC0) == 0x80)
    job.length--;
  if (pgr_machine_run (&quick, &job) != PGR_MATCHED)
    return 0;
  machine->steps += quick.steps;
  hurry->gained += quick.steps;
  hurry->hidden = MAX (hurry->hidden, quick.position + margin);
  hurry->farthest = MAX (hurry->farthest, quick.position);
  machine->position = quick.position;
  return quick.position - job.start;
}

/* Takes a longer stride after one that was cheap, and a shorter after one that did not fit. FALSE
 * when not even one iteration can be left out. */
static gboolean
stride_on (PgrHurry *hurry, PgrMachine *machine, guint32 loop)
{
  PgrPace *pace = &hurry->pace;
  guint64 steps = machine->steps;
  guint32 start = machine->position;

  if (pace->has_spans && pace->is_by_character)
    {
      guint32 taken = take_span (hurry, machine, loop);

      pace->has_spans = taken >= SHORT_SPAN;
      pace->is_by_character = taken > BYTES_BETWEEN_PAUSES - LONGEST_CHARACTER;
      pace->stride = pace->has_spans ? 0 : pace->stride;
      return TRUE;
    }
  if (!leave_out (hurry, machine, pgr_shortcut_root (loop, pace->stride)))
    {
      pace->n_strides = pace->stride;
      return pace->stride-- > 0;
    }
  pace->is_by_character =
      pace->stride == 1 && machine->position - start <= LONGEST_CHARACTER * PGR_STRIDE_FACTOR;
  pace->stride += machine->steps - steps < SHORT_STRIDE && pace->stride + 1 < pace->n_strides;
  return TRUE;
}

const PgrInstruction *
pgr_hurry (PgrMachine *machine, const PgrInstruction *shortcut, gpointer data)
{
  PgrHurry *hurry = data;
  guint32 start = machine->position;

  if (hurry->program == NULL
      || (guint64) start + LONGEST_CHARACTER * (guint64) machine->cheap
             >= MIN (hurry->limit, machine->job.length))
    return shortcut + 1;
  if (hurry->pace.shortcut != shortcut || hurry->pace.position != start)
    hurry->pace = (PgrPace){ .n_strides = PGR_N_STRIDES, .has_spans = TRUE };
  hurry->pace.shortcut = NULL;
  while (machine->position - start < BYTES_BETWEEN_PAUSES)
    {
      if (!pgr_poll (machine, shortcut))
        return pgr_stub (machine, PGR_STUB_STOPPED);
      if (!stride_on (hurry, machine, shortcut->value))
        return shortcut + 1;
    }
  hurry->pace.shortcut = shortcut;
  hurry->pace.position = machine->position;
  return pgr_pause (machine, shortcut);
}

void
pgr_expect_shortcuts (const PgrProgram *program, guint64 steps)
{
  if (program->translation != NULL && !g_atomic_int_get (&program->translation->is_settled))
    g_atomic_pointer_add (&program->translation->steps, (gssize) MIN (steps, G_MAXINT32 / 4));
}
