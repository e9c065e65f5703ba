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
  SHORT_STRIDE = 1024, /* bytes */
};

/* The frontier follows every retreat but the cheap ones, and those cannot have come from far. */
guint32
pgr_unseen_from (const PgrMachine *machine, const PgrProgram *explainer)
{
  guint64 margin =
      (guint64) LONGEST_CHARACTER * machine->cheap + explainer->spellings->longest_literal;

  return MIN (MAX (machine->frontier, machine->position) + margin, G_MAXUINT32);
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

  if (hurry->wasted_short > hurry->gained + slow + SHORT_ATTEMPT
      || hurry->gained > (guint64) STEPS_PER_NEW_BYTE * hurry->farthest + slow)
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

const PgrInstruction *
pgr_hurry (PgrMachine *machine, const PgrInstruction *shortcut, gpointer data)
{
  PgrHurry *hurry = data;
  guint32 start = machine->position;
  guint n_strides = PGR_N_STRIDES; /* that may still fit in the loop */
  guint stride = 0;

  if (hurry->program == NULL
      || (guint64) start + LONGEST_CHARACTER * (guint64) machine->cheap
             >= MIN (hurry->limit, machine->job.length))
    return shortcut + 1;
  while (machine->position - start < BYTES_BETWEEN_PAUSES)
    {
      guint32 before = machine->position;

      if (!pgr_poll (machine, shortcut))
        return pgr_stub (machine, PGR_STUB_STOPPED);
      if (leave_out (hurry, machine, pgr_shortcut_root (shortcut->value, stride)))
        stride += machine->position - before < SHORT_STRIDE && stride + 1 < n_strides;
      else if (stride > 0)
        n_strides = stride--;
      else
        return shortcut + 1;
    }
  return pgr_pause (machine, shortcut);
}
