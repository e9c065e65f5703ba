#include "compiler/assembler.h"

enum
{
  FIRST_CAPACITY = 128
};

void
pgr_assembler_init (PgrAssembler *assembler, PgrProgram *program, PgrVectorUnit unit)
{
  static const PgrOpcode stubs[PGR_N_STUBS] = { PGR_OP_FAIL,          PGR_OP_HALT,
                                                PGR_OP_HALT,          PGR_OP_HALT,
                                                PGR_OP_VISIT_MATCHED, PGR_OP_VISIT_FAILED,
                                                PGR_OP_STEP_MATCHED,  PGR_OP_STEP_FAILED,
                                                PGR_OP_LOOP_ENDED };

  *assembler = (PgrAssembler){
    .program = program,
    .unit = unit,
    .addresses = g_array_new (FALSE, TRUE, sizeof (guint32)),
    .tables = g_ptr_array_new (),
    .sets = g_hash_table_new (pgr_byteset_hash, pgr_byteset_equal),
  };
  pgr_new_label (assembler);
  for (guint i = 0; i < PGR_N_STUBS; i++)
    pgr_emit (assembler, stubs[i], PGR_FAILURE);
}

void
pgr_assembler_finish (PgrAssembler *assembler)
{
  PgrProgram *program = assembler->program;
  const guint32 *addresses = &g_array_index (assembler->addresses, guint32, 0);

  program->length = assembler->length;
  program->code = assembler->code;
  program->sources = assembler->sources;
  for (guint32 i = 0; i < program->length; i++)
    program->code[i].target = program->code + addresses[GPOINTER_TO_UINT (program->code[i].target)];
  for (guint i = 0; i < assembler->tables->len; i++)
    {
      PgrJumpTable *table = assembler->tables->pdata[i];

      for (guint byte = 0; byte <= PGR_END_OF_INPUT; byte++)
        table->targets[byte] = program->code + addresses[GPOINTER_TO_UINT (table->targets[byte])];
    }
  g_array_unref (assembler->addresses);
  g_ptr_array_unref (assembler->tables);
  g_hash_table_unref (assembler->sets);
}

PgrLabel
pgr_new_label (PgrAssembler *assembler)
{
  return g_array_set_size (assembler->addresses, assembler->addresses->len + 1)->len - 1;
}

void
pgr_place_label (PgrAssembler *assembler, PgrLabel label)
{
  g_array_index (assembler->addresses, guint32, label) = assembler->length;
}

PgrInstruction *
pgr_emit (PgrAssembler *assembler, PgrOpcode opcode, PgrLabel target)
{
  guint32 index = assembler->length++;

  if (index == assembler->capacity)
    {
      assembler->capacity = MAX (2 * index, FIRST_CAPACITY);
      assembler->code = g_renew (PgrInstruction, assembler->code, assembler->capacity);
      assembler->sources = g_renew (guint32, assembler->sources, assembler->capacity);
    }
  assembler->code[index] =
      (PgrInstruction){ .opcode = opcode, .target = GUINT_TO_POINTER (target) };
  assembler->sources[index] = assembler->source;
  return &assembler->code[index];
}

PgrInstruction *
pgr_emit_with_set (PgrAssembler *assembler, PgrOpcode opcode, PgrByteSet bytes, PgrLabel target)
{
  PgrInstruction *instruction = pgr_emit (assembler, opcode, target);
  PgrSet *set = g_hash_table_lookup (assembler->sets, &bytes);

  if (set == NULL)
    {
      set = pgr_pool_object (assembler->program->pool, PgrSet);
      pgr_set_init (set, bytes, assembler->unit);
      g_hash_table_insert (assembler->sets, &set->bytes, set);
    }
  instruction->set = set;
  return instruction;
}

void
pgr_emit_dispatch (PgrAssembler *assembler, const PgrLabel labels[PGR_END_OF_INPUT + 1])
{
  PgrJumpTable *table = pgr_pool_object (assembler->program->pool, PgrJumpTable);

  for (guint byte = 0; byte <= PGR_END_OF_INPUT; byte++)
    table->targets[byte] = GUINT_TO_POINTER (labels[byte]);
  g_ptr_array_add (assembler->tables, table);
  pgr_emit (assembler, PGR_OP_DISPATCH, PGR_FAILURE)->table = table;
}
