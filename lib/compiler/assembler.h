/* Collects instructions, labels and tables, and links them into a program. */
#pragma once

#include "compiler/program.h"

/* Label 0 is the FAIL instruction. */
typedef guint32 PgrLabel;
#define PGR_FAILURE 0

typedef struct
{
  PgrProgram *program;
  PgrVectorUnit unit;
  PgrInstruction *code; /* its targets are labels until they are linked */
  guint32 *sources;     /* by instruction: an offset in the grammar */
  guint32 length;
  guint32 capacity;
  GArray *addresses; /* by label */
  GPtrArray *tables; /* of PgrJumpTable, likewise */
  GHashTable *sets;
  guint32 source; /* of the instructions to come */
} PgrAssembler;

void pgr_assembler_init (PgrAssembler *assembler, PgrProgram *program, PgrVectorUnit unit);

/* Moves the code to the program, and frees the rest. */
void pgr_assembler_finish (PgrAssembler *assembler);

PgrLabel pgr_new_label (PgrAssembler *assembler);
void pgr_place_label (PgrAssembler *assembler, PgrLabel label);

/* The result is valid until the next instruction. */
PgrInstruction *pgr_emit (PgrAssembler *assembler, PgrOpcode opcode, PgrLabel target);
PgrInstruction *pgr_emit_with_set (PgrAssembler *assembler, PgrOpcode opcode, PgrByteSet bytes,
                                   PgrLabel target);
void pgr_emit_dispatch (PgrAssembler *assembler, const PgrLabel labels[PGR_END_OF_INPUT + 1]);
