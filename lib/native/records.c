/* Translates the instructions that write the log. */
#include "native/translator.h"

/* A field of the record so many before the end of the log, once RCX has been pointed at that. */
#define IN_RECORD(before_end, field)                                                               \
  INDEXED (RECORDS, RCX, 8,                                                                        \
           (gint32) offsetof (PgrRecord, field) - (gint32) ((before_end) * sizeof (PgrRecord)))

static void
point_at_end (PgrTranslator *t)
{
  G_STATIC_ASSERT (sizeof (PgrRecord) == 16);
  EMIT (LEA, RCX, INDEXED (N_RECORDS, N_RECORDS, 1, 0));
}

static void
begin_record (PgrTranslator *t)
{
  EMIT (CMP32, N_RECORDS, IN_MACHINE (log.records.capacity));
  EMIT_JUMP (X86_EQUAL, pgr_detour (t, pgr_interpret_one));
  point_at_end (t);
  EMIT (STORE32, POSITION, IN_RECORD (0, end));
  EMIT_NUMBER (STORE32, IN_RECORD (0, kind), t->instruction->value);
}

static void
log_node (PgrTranslator *t, guint below_top)
{
  begin_record (t);
  EMIT (LOAD32, RDX, IN_FRAME (below_top, position));
  EMIT (STORE32, RDX, IN_RECORD (0, start));
  EMIT (LOAD32, RDX, REG (N_RECORDS));
  EMIT (SUB32, RDX, IN_FRAME (below_top, n_records));
  EMIT (STORE32, RDX, IN_RECORD (0, size));
  EMIT_NUMBER (ADD, REG (N_RECORDS), 1);
}

static void
log_leaf (PgrTranslator *t)
{
  begin_record (t);
  EMIT (STORE32, POSITION, IN_RECORD (0, start));
  EMIT_NUMBER (STORE32, IN_RECORD (0, size), 0);
  EMIT_NUMBER (ADD, REG (N_RECORDS), 1);
}

static void
end_token (PgrTranslator *t)
{
  point_at_end (t);
  EMIT (LOAD32, RDX, REG (POSITION));
  EMIT (SUB32, RDX, IN_RECORD (1, end));
  EMIT_NUMBER (CMP32, REG (RDX), PGR_MAX_TRAIL);
  EMIT_JUMP (X86_ABOVE, pgr_detour (t, pgr_op_long_token_end));
  EMIT_NUMBER (OR32, REG (RDX), PGR_CHILDLESS);
  EMIT (STORE32, RDX, IN_RECORD (1, size));
  EMIT (STORE32, POSITION, IN_RECORD (1, end));
}

static void
name_last (PgrTranslator *t)
{
  point_at_end (t);
  EMIT_NUMBER (TEST32, IN_RECORD (1, kind), ~(guint32) PGR_TYPE_MASK);

  guint32 has_field = pgr_x86_skip (&t->code, X86_NOT_EQUAL);
  EMIT_NUMBER (OR32, IN_RECORD (1, kind), pgr_kind_with_field (0, t->instruction->value));
  pgr_x86_end_skip (&t->code, has_field);
}

gboolean
pgr_translate_record (PgrTranslator *t, PgrOpcode opcode)
{
  switch (opcode)
    {
    case PGR_OP_RETURN_NODE:
      log_node (t, 0);
      pgr_write_return (t, X86_CLC);
      break;
    case PGR_OP_NODE:
      log_node (t, 0);
      pgr_pop_frame (t);
      break;
    case PGR_OP_WRAP:
      log_node (t, t->instruction->mark);
      break;
    case PGR_OP_LEAF:
      log_leaf (t);
      break;
    case PGR_OP_LEAF_END:
      point_at_end (t);
      EMIT (STORE32, POSITION, IN_RECORD (1, end));
      break;
    case PGR_OP_TOKEN_END:
      end_token (t);
      break;
    case PGR_OP_FIELD_LAST:
      name_last (t);
      break;
    case PGR_OP_DROP:
      EMIT (LOAD32, N_RECORDS, IN_FRAME (0, n_records));
      pgr_pop_frame (t);
      break;
    default:
      return FALSE;
    }
  return TRUE;
}
