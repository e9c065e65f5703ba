/* The less common ways of writing to the log. */
#include "machine/operations.h"

/* Pops the mark. */
static PgrRecord
record_from_mark (PgrMachine *machine, guint32 kind)
{
  const PgrFrame *mark = machine->top--;

  return (PgrRecord){ mark->position, machine->position,
                      machine->log.records.length - mark->n_records, kind };
}

const PgrInstruction *
pgr_op_group (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrRecord group = record_from_mark (machine, instruction->value);

  if (group.kind != PGR_KIND_TEXT && group.size == 0)
    return instruction + 1;
  return pgr_if_allocated (machine, pgr_log_append (&machine->log, group), instruction + 1);
}

const PgrInstruction *
pgr_op_text_node (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrRecord node = record_from_mark (machine, instruction->value);
  PgrRecord *only = node.size == 1 ? pgr_vector_last (&machine->log.records, PgrRecord) : NULL;

  if (only == NULL || !pgr_record_is_text (only)
      || !pgr_record_fold_token (&node, (PgrRange){ only->start, only->end }))
    return pgr_if_allocated (machine, pgr_log_append (&machine->log, node), instruction + 1);
  *only = node;
  machine->log.n_special--;
  return instruction + 1;
}

const PgrInstruction *
pgr_op_long_token_end (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrRecord leaf = *pgr_vector_at (&machine->log.records, PgrRecord, --machine->log.records.length);

  return pgr_if_allocated (
      machine,
      pgr_log_append (&machine->log, (PgrRecord){ leaf.start, leaf.end, 0, PGR_KIND_TEXT })
          && pgr_log_append (&machine->log,
                             (PgrRecord){ leaf.start, machine->position, 1, leaf.kind }),
      instruction + 1);
}
