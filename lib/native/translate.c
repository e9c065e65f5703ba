/* Goes through the program, and puts the code and its data in their pages. */
#include "native/translate.h"

#include "native/translator.h"

#include <string.h>

enum
{
  MOST_INSTRUCTIONS = 100000,
  MOST_BYTES = 16 * 1024 * 1024
};

#define OPERATION(name, function) [PGR_OP_##name] = (function),

static void
translate_operation (PgrTranslator *t, PgrOpcode opcode)
{
  static const PgrOperation operations[PGR_N_OPCODES] = { PGR_SLOW_OPCODES (OPERATION) };
  const PgrInstruction *instruction = t->instruction;

  pgr_write_detour (t, &(PgrAside){ .operation = operations[opcode] != NULL ? operations[opcode]
                                                                            : pgr_interpret_one,
                                    .instruction = instruction });
  if (instruction >= t->program->code + PGR_N_STUBS && opcode != PGR_OP_VISIT)
    pgr_may_reach (t, instruction->target, t->shape, PGR_ANY_OUTLOOK);
  if (instruction + 1 < t->program->code + t->program->length)
    pgr_may_reach (t, instruction + 1, pgr_operation_pops (opcode) ? t->shape->below : t->shape,
                   PGR_ANY_OUTLOOK);
  t->shape = NULL;
}

/* Joins the ways that lead to the current instruction. Returns FALSE if there is none. */
static gboolean
arrive (PgrTranslator *t, PgrSite *site)
{
  PgrShape *choice = site->resumed_from;

  if (t->shape == NULL && choice != NULL && choice->resume == t->instruction
      && choice->failure.label != 0)
    pgr_write_failure (t, choice);
  if (t->shape != NULL)
    {
      pgr_may_reach (t, t->instruction, t->shape, t->outlook);
      if (site->landing.label != 0)
        pgr_owe (t, site->landing.owed);
      if (site->landing.label != 0 || site->starts_loop)
        pgr_load_byte (t);
    }
  else if (site->shape == NULL)
    return FALSE;
  else
    {
      t->owed = site->landing.owed;
      t->has_byte = TRUE;
    }
  if (site->prologue != 0)
    {
      pgr_x86_place (&t->code, site->prologue);
      pgr_write_prologue (t);
    }
  if (site->starts_loop && site->landing.label == 0)
    site->landing = (PgrLanding){ pgr_x86_label (&t->code), t->owed };
  if (site->landing.label != 0)
    pgr_x86_place (&t->code, site->landing.label);
  t->shape = site->shape;
  t->outlook = site->outlook;
  return TRUE;
}

static void
translate_instruction (PgrTranslator *t, const PgrInstruction *instruction)
{
  PgrSite *site = pgr_site (t, instruction);
  PgrOpcode opcode = pgr_first_half (instruction->opcode);

  t->instruction = instruction;
  if (!arrive (t, site))
    return;
  site->offset = t->code.length;
  site->owed = t->owed++;
  if (!pgr_translate_terminal (t, opcode) && !pgr_translate_control (t, opcode)
      && !pgr_translate_record (t, opcode))
    translate_operation (t, opcode);
}

/* Each of these may ask for more of them. */
static void
write_rare_cases (PgrTranslator *t)
{
  t->instruction = NULL;
  for (guint i = 0; i < t->failing->len; i++)
    if (!((PgrShape *) t->failing->pdata[i])->is_written)
      pgr_write_failure (t, t->failing->pdata[i]);
  for (guint i = 0; i < t->asides->len; i++)
    {
      PgrAside aside = g_array_index (t->asides, PgrAside, i);

      pgr_x86_place (&t->code, aside.label);
      t->owed = aside.owed;
      aside.write (t, &aside);
    }
}

static void
fill_in_addresses (const PgrTranslator *t, PgrGates gates, const guint8 *code, gpointer data)
{
  PgrDoor *doors = data;

  for (guint32 i = 0; i < t->program->length; i++)
    {
      const PgrSite *site = &t->sites[i];

      doors[i].code = code + (site->offset != 0 ? site->offset : gates.interpret);
      doors[i].after_call = code + (site->after_call != 0 ? site->after_call : gates.after_call);
      doors[i].owed = site->owed;
    }
  for (guint i = 0; i < t->jump_tables->len; i++)
    {
      guint64 *table = (gpointer) ((char *) data + g_array_index (t->jump_tables, guint32, i));

      for (guint byte = 0; byte <= PGR_END_OF_INPUT; byte++)
        table[byte] = (guintptr) code + pgr_x86_offset (&t->code, (PgrX86Label) table[byte]);
    }
}

static PgrNativeCode *
install (PgrTranslator *t, PgrGates gates)
{
  gsize code_size = pgr_pages_round (t->code.length);
  gsize size = code_size + pgr_pages_round (t->data->len);
  PgrPages pages;

  if (size > MOST_BYTES || !pgr_pages_map (&pages, size))
    return NULL;
  pgr_x86_place_at (&t->code, t->data_label, code_size);
  pgr_x86_link (&t->code);
  memcpy (pages.start, t->code.bytes, t->code.length);
  memcpy (pages.start + code_size, t->data->data, t->data->len);
  fill_in_addresses (t, gates, pages.start, pages.start + code_size);
  if (!pgr_pages_seal (&pages, code_size))
    {
      pgr_pages_unmap (&pages);
      return NULL;
    }
  return g_memdup2 (
      &(PgrNativeCode){ pages, t->code.length, (PgrRunFunc) (gpointer) (pages.start + gates.run) },
      sizeof (PgrNativeCode));
}

static PgrNativeCode *
translate (PgrTranslator *t)
{
  const PgrProgram *program = t->program;

  t->data_label = pgr_x86_label (&t->code);
  t->go_to = pgr_x86_label (&t->code);
  t->search_stack = pgr_x86_label (&t->code);
  t->slow_call = pgr_x86_label (&t->code);
  t->unknown.below = t->called.below = &t->unknown;
  t->called.failure = (PgrLanding){ pgr_x86_label (&t->code), 0 };
  g_ptr_array_add (t->failing, &t->called);
  pgr_add_data (t, NULL, program->length * sizeof (PgrDoor));
  pgr_survey (t);

  /* So that offset 0 can mean that there is no code. */
  pgr_x86_plain (&t->code, X86_RET);
  for (guint32 i = 0; i < program->length && t->code.length + t->data->len <= MOST_BYTES; i++)
    {
      if (i < PGR_N_STUBS)
        t->sites[i].shape = &t->unknown;
      translate_instruction (t, &program->code[i]);
    }
  write_rare_cases (t);
  return install (t, pgr_write_gates (t));
}

PgrNativeCode *
pgr_translate (const PgrProgram *program)
{
  if (program->length > MOST_INSTRUCTIONS || !pgr_pages_are_usable ())
    return NULL;

  PgrTranslator t = {
    .program = program,
    .data = g_byte_array_new (),
    .jump_tables = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .pool = pgr_pool_new (),
    .sites = g_new0 (PgrSite, program->length),
    .asides = g_array_new (FALSE, FALSE, sizeof (PgrAside)),
    .failing = g_ptr_array_new (),
    .operations = g_hash_table_new (NULL, NULL),
    .columns = g_hash_table_new (pgr_byteset_hash, pgr_byteset_equal),
    .scanners = g_hash_table_new (NULL, NULL),
    .called = { .kind = PGR_SHAPE_CALL },
  };
  pgr_x86_init (&t.code);

  PgrNativeCode *code = translate (&t);
  pgr_x86_clear (&t.code);
  g_byte_array_unref (t.data);
  g_array_unref (t.jump_tables);
  pgr_pool_free (t.pool);
  g_free (t.sites);
  g_array_unref (t.asides);
  g_ptr_array_unref (t.failing);
  g_hash_table_unref (t.operations);
  g_hash_table_unref (t.columns);
  g_hash_table_unref (t.scanners);
  return code;
}

void
pgr_native_code_free (PgrNativeCode *code)
{
  pgr_pages_unmap (&code->pages);
  g_free (code);
}
