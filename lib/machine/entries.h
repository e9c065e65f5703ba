/* The paper's table L: one entry for each left-recursive rule that is growing. */
#pragma once

#include "machine/operations.h"

typedef struct
{
  const PgrInstruction *call; /* it has the rule and the level */
  guint32 position;
  guint32 outer_of_rule; /* the entries that it hides, as in PgrMachine.innermost */
  guint32 outer_of_cycle;
  PgrScope scope;
  guint64 bound; /* the step in progress matches A^bound */

  PgrMemoResult seed; /* its end is PGR_NO_MATCH while there is none */
  gboolean consulted;

  /* For runs of pure steps. The tuples are interned. */
  gboolean impure;      /* this step depends on more than the seed's end and failed bases */
  guint32 failed_bases; /* a list of those known to fail here */
  guint32 run_bases;    /* the same, when this step began */
  guint32 run_class;    /* all but the seed's end that the steps of this run depend on; or 0 */
  guint32 first_run_point;
} PgrEntry;

/* A seed from which the current run may be recorded. */
typedef struct
{
  guint32 end;
  guint32 share;
  guint32 steps;
} PgrRunPoint;

static inline PgrEntry *
pgr_entry_at (const PgrMachine *machine, guint32 number, guint32 position)
{
  PgrEntry *entry = number != 0 ? pgr_vector_at (&machine->entries, PgrEntry, number - 1) : NULL;

  return entry != NULL && entry->position == position ? entry : NULL;
}

/* Positions never go back along the stack, so only the innermost entry can be at the current one.
 */
static inline PgrEntry *
pgr_find_entry (const PgrMachine *machine, const PgrCallee *callee)
{
  return machine->innermost != NULL
             ? pgr_entry_at (machine, machine->innermost[callee->identity], machine->position)
             : NULL;
}

static inline PgrEntry *
pgr_innermost_entry (const PgrMachine *machine, guint32 cycle, guint32 position)
{
  return machine->innermost != NULL ? pgr_entry_at (
             machine, machine->innermost[machine->job.program->n_rules + cycle], position)
                                    : NULL;
}

/* The next entry outwards of the same cycle and position. */
static inline PgrEntry *
pgr_outer_entry (const PgrMachine *machine, const PgrEntry *entry)
{
  return pgr_entry_at (machine, entry->outer_of_cycle, entry->position);
}

/* growth.c */
const PgrInstruction *pgr_start_growth (PgrMachine *machine, const PgrInstruction *call);
const PgrInstruction *pgr_use_entry (PgrMachine *machine, const PgrInstruction *call,
                                     PgrEntry *entry);

/* runs.c: these return FALSE when memory has run out. */

/* Records the run that led to the present seed. */
gboolean pgr_end_run (PgrMachine *machine, PgrEntry *entry);

/* Moves a new seed along a recorded run, or notes it as a point of the current one. */
gboolean pgr_follow_run (PgrMachine *machine, PgrEntry *entry);
