/* Starts and ends a run, and keeps it within its limits. */
#include "machine/entries.h"
#include "machine/loops.h"

enum
{
  POLL_INTERVAL = 16381, /* a prime, so that samples do not keep time with a loop */
  FRAMES_PER_VISIT = 5,
};

static void
schedule_poll (PgrMachine *machine)
{
  machine->last_poll = machine->steps;
  machine->next_poll = MIN (machine->steps + POLL_INTERVAL, machine->job.max_steps);
}

gboolean
pgr_poll_now (PgrMachine *machine, const PgrInstruction *instruction)
{
  const PgrJob *job = &machine->job;

  if (machine->work == NULL)
    machine->work = g_new0 (guint64, job->program->n_rules);
  machine->work[pgr_program_origin (job->program, instruction) - job->program->origins] +=
      machine->steps - machine->last_poll;
  schedule_poll (machine);
  if (machine->steps > job->max_steps)
    machine->outcome = PGR_OUT_OF_STEPS;
  else if (job->watch != NULL && !job->watch (machine->position, job->watch_data))
    machine->outcome = PGR_CANCELLED;
  else
    return TRUE;
  return FALSE;
}

static gboolean
grow_stack (PgrMachine *machine, guint32 height)
{
  guint32 margin = machine->job.program->most_frames + FRAMES_PER_VISIT + 1;

  if (!pgr_vector_reserve (&machine->frames, machine->job.budget, sizeof (PgrFrame),
                           (guint64) height + margin + 1))
    {
      machine->outcome = PGR_OUT_OF_MEMORY;
      return FALSE;
    }
  machine->top = pgr_vector_at (&machine->frames, PgrFrame, height);
  machine->last_safe_frame =
      pgr_vector_at (&machine->frames, PgrFrame, machine->frames.capacity - margin);
  return TRUE;
}

gboolean
pgr_prepare_call (PgrMachine *machine, const PgrInstruction *call)
{
  if (machine->calls_left == 0)
    {
      machine->outcome = PGR_OUT_OF_DEPTH;
      return FALSE;
    }
  return pgr_poll (machine, call->target)
         && (machine->top <= machine->last_safe_frame
             || grow_stack (machine, pgr_frame_height (machine)));
}

const PgrInstruction *
pgr_op_shortcut (PgrMachine *machine, const PgrInstruction *instruction)
{
  const PgrJob *job = &machine->job;

  return job->shortcut != NULL ? job->shortcut (machine, instruction, job->shortcut_data)
                               : instruction + 1;
}

gboolean
pgr_machine_start (PgrMachine *machine, const PgrJob *job)
{
  *machine = (PgrMachine){
    .position = job->start,
    .calls_left = MIN (job->max_depth, G_MAXINT64) + 1, /* the root is not a rule */
    .frontier = job->memo_mode == PEGRAT_MEMO_MODE_FULL ? G_MAXUINT32 : 0,
    .cheap = job->memo_mode == PEGRAT_MEMO_MODE_NONE ? G_MAXUINT32 : job->tuning.cheap,
    .log = { .budget = job->budget },
    .job = *job,
    .memo = { .budget = job->budget },
    .next_sweep = job->memo_mode == PEGRAT_MEMO_MODE_FULL ? G_MAXUINT : job->tuning.first_sweep,
    .notes = { .position = job->start },
    .paused_before = job->program->roots[job->root],
  };
  if (job->memo_mode == PEGRAT_MEMO_MODE_FULL)
    machine->cheap = machine->job.tuning.loop_spacing = 0;
  if (!grow_stack (machine, 0))
    return FALSE;
  *machine->top =
      (PgrFrame){ .resume = pgr_stub (machine, PGR_STUB_NOT_MATCHED), .position = job->start };
  pgr_push_frame (machine, PGR_FRAME_CALL, pgr_stub (machine, PGR_STUB_MATCHED));
  return TRUE;
}

PgrOutcome
pgr_machine_resume (PgrMachine *machine)
{
  const PgrJob *job = &machine->job;

  schedule_poll (machine);
  (job->run != NULL ? job->run : pgr_interpret) (machine, machine->paused_before);
  if (machine->outcome <= PGR_PAUSED && machine->steps > job->max_steps)
    pgr_poll (machine, job->program->roots[job->root]);
  return machine->outcome;
}

PgrOutcome
pgr_machine_run (PgrMachine *machine, const PgrJob *job)
{
  return pgr_machine_start (machine, job) ? pgr_machine_resume (machine) : machine->outcome;
}

void
pgr_machine_trim (PgrMachine *machine)
{
  PgrBudget *budget = machine->job.budget;

  pgr_memo_clear (&machine->memo);
  pgr_interner_clear (&machine->tuples, budget);
  pgr_vector_clear (&machine->frames, budget, sizeof (PgrFrame));
  pgr_vector_clear (&machine->checkpoints, budget, sizeof (PgrCheckpoint));
  pgr_table_clear (&machine->table, &machine->roles, budget);
  pgr_columns_clear (&machine->columns, budget);
}

void
pgr_machine_clear (PgrMachine *machine)
{
  if (machine->job.budget == NULL)
    return;
  pgr_machine_trim (machine);
  pgr_log_clear (&machine->log);
  pgr_notes_clear (&machine->notes, machine->job.budget);
  g_clear_pointer (&machine->work, g_free);
}

const char *
pgr_machine_busiest_rule (const PgrMachine *machine)
{
  const PgrProgram *program = machine->job.program;
  guint32 busiest = 0;

  for (guint32 i = 1; machine->work != NULL && i < program->n_rules; i++)
    if (machine->work[i] > machine->work[busiest])
      busiest = i;
  return program->origins[busiest].name;
}

void
pgr_tally_add (PgrTally *tally, const PgrMachine *machine)
{
  const PgrMemoCounts *memo = &machine->memo.counts;

  tally->steps += machine->steps;
  tally->memo.entries += memo->entries;
  tally->memo.hits += memo->hits;
  tally->memo.scopes += memo->scopes;
  tally->memo.peak_bytes = MAX (tally->memo.peak_bytes, memo->peak_bytes);
  tally->stopped_at = machine->position;
  tally->max_steps = machine->job.max_steps;
  tally->busiest_rule = pgr_machine_busiest_rule (machine);
}
