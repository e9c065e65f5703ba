#include "machine/snapshot.h"

#include "machine/entries.h"
#include "machine/loops.h"

#include <string.h>

static gboolean
copy_vector (PgrVector *to, const PgrVector *from, guint32 length, gsize item_size,
             PgrBudget *budget)
{
  if (!pgr_vector_reserve (to, budget, item_size, length))
    return FALSE;
  if (length > 0)
    memcpy (to->data, from->data, length * item_size);
  to->length = length;
  return TRUE;
}

#define COPY(field, Type)                                                                          \
  copy_vector (&to->field, &from->field, from->field.length, sizeof (Type), budget)

/* The tuples, the roles and the shares are only ever added to, so what refers to them stays right.
 */
static gboolean
copy_state (PgrMachine *to, const PgrMachine *from, guint32 height)
{
  PgrBudget *budget = from->job.budget;

  to->position = from->position;
  to->calls_left = from->calls_left;
  to->frontier = from->frontier;
  to->tag = from->tag;
  to->paused_before = from->paused_before;
  to->cut = from->cut;
  to->table.current = from->table.current;
  to->table.end_name = from->table.end_name;
  to->columns.tab_dependent = from->columns.tab_dependent;
  return copy_vector (&to->frames, &from->frames, height + 1, sizeof (PgrFrame), budget)
         && COPY (checkpoints, PgrCheckpoint) && COPY (table.entries, PgrEntry)
         && COPY (table.run_points, PgrRunPoint) && COPY (log.records, PgrRecord)
         && pgr_notes_copy (&to->notes, &from->notes, from->job.program, budget);
}

gboolean
pgr_machine_save (const PgrMachine *machine, PgrSavedRun *saved)
{
  saved->state.job = machine->job;
  saved->state.log.budget = saved->state.memo.budget = machine->job.budget;
  saved->height = pgr_frame_height (machine);
  return copy_state (&saved->state, machine, saved->height);
}

/* The stack has never shrunk, so it has room for the frames and for its margin. */
gboolean
pgr_machine_restore (PgrMachine *machine, const PgrSavedRun *saved)
{
  pgr_memo_clear (&machine->memo);
  pgr_columns_forget (&machine->columns, saved->state.position);
  machine->top = pgr_vector_at (&machine->frames, PgrFrame, saved->height);
  machine->steps += saved->height;
  if (!copy_state (machine, &saved->state, saved->height))
    return FALSE;

  /* The scopes that are open go on in the empty memo. */
  for (guint32 i = 0; i < machine->table.entries.length; i++)
    pgr_vector_at (&machine->table.entries, PgrEntry, i)->scope.first_entry = 0;
  return TRUE;
}

void
pgr_saved_run_clear (PgrSavedRun *saved)
{
  pgr_machine_clear (&saved->state);
  *saved = (PgrSavedRun){ 0 };
}
