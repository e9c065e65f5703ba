/* Translates choices, loops and calls. Their frames are the interpreter's, on the heap. A rule is
 * still entered by CALL and left by RET, which the processor predicts, but its prologue takes the
 * return address off the C stack, and the door of the frame's instruction gives it back. */
#include "native/translator.h"

static void
move_top (PgrTranslator *t, gint32 frames)
{
  EMIT_NUMBER (ADD, REG (TOP), frames * (gint32) sizeof (PgrFrame));
}

void
pgr_pop_frame (PgrTranslator *t)
{
  move_top (t, -1);
  t->shape = t->shape->below;
}

static void
push_shape (PgrTranslator *t, PgrShapeKind kind, const PgrInstruction *resume)
{
  if (!t->is_opaque)
    t->shape = pgr_pool_copy (t->pool, &(PgrShape){ kind, t->shape, resume }, sizeof (PgrShape));
}

/* Where a field is sure to be 0, one wide store fills it and the one before it. */
static void
save_state (PgrTranslator *t, guint kind)
{
  gboolean has_tag = t->captures || kind != 0;

  G_STATIC_ASSERT (offsetof (PgrFrame, n_records) == offsetof (PgrFrame, position) + 4);
  G_STATIC_ASSERT (offsetof (PgrFrame, tag) == offsetof (PgrFrame, steps) + 4);
  pgr_x86_binary (&t->code, t->logs ? X86_STORE32 : X86_STORE, POSITION, IN_FRAME (0, position));
  if (t->logs)
    EMIT (STORE32, N_RECORDS, IN_FRAME (0, n_records));

  /* Nothing that is known reads the steps of a mark. */
  if (kind != PGR_FRAME_MARK || t->is_opaque)
    {
      pgr_count_steps (t, X86_LEA32, RCX);
      pgr_x86_binary (&t->code, has_tag ? X86_STORE32 : X86_STORE, RCX, IN_FRAME (0, steps));
    }
  if (t->captures)
    {
      EMIT (LOAD32, RCX, IN_MACHINE (tag));
      if (kind != 0)
        EMIT_NUMBER (OR32, REG (RCX), kind);
      EMIT (STORE32, RCX, IN_FRAME (0, tag));
    }
  else if (has_tag)
    EMIT_NUMBER (STORE32, IN_FRAME (0, tag), kind);
}

static void
restore_state (PgrTranslator *t)
{
  EMIT (ADD, WORK, REG (POSITION));
  EMIT (LOAD32, POSITION, IN_FRAME (0, position));
  EMIT (SUB, WORK, REG (POSITION));
  if (t->logs)
    EMIT (LOAD32, N_RECORDS, IN_FRAME (0, n_records));
  if (t->captures)
    {
      EMIT (LOAD32, RCX, IN_FRAME (0, tag));
      EMIT (STORE32, RCX, IN_MACHINE (tag));
    }
  t->has_byte = FALSE;
  t->outlook = PGR_ANY_OUTLOOK;
}

static void
write_frontier_advance (PgrTranslator *t, const PgrAside *aside)
{
  EMIT (CMP32, POSITION, IN_MACHINE (frontier));
  EMIT_JUMP (X86_BELOW, aside->back);
  EMIT (LEA32, RCX, MEM (POSITION, 1));
  EMIT (STORE32, RCX, IN_MACHINE (frontier));
  EMIT_JUMP (X86_ALWAYS, aside->back);
}

static void
test_cost (PgrTranslator *t)
{
  pgr_count_steps (t, X86_LEA32, RCX);
  EMIT (SUB32, RCX, IN_FRAME (0, steps));
  EMIT (CMP32, RCX, IN_MACHINE (cheap));
}

static void
back_away (PgrTranslator *t)
{
  PgrAside costly = { .write = write_frontier_advance, .back = pgr_x86_label (&t->code) };

  test_cost (t);
  EMIT_JUMP (X86_ABOVE, pgr_set_aside (t, costly));
  pgr_x86_place (&t->code, costly.back);
}

static void
write_resume (PgrTranslator *t, G_GNUC_UNUSED const PgrAside *aside)
{
  EMIT (LOAD, RDX, IN_FRAME (0, resume));
  move_top (t, -1);
  pgr_owe (t, 0);
  EMIT_JUMP (X86_ALWAYS, t->go_to);
}

/* Pops the choice on top, and returns where it resumes; or NULL, if the code has gone there. */
static const PgrInstruction *
leave_choice (PgrTranslator *t)
{
  const PgrInstruction *resume = t->shape->resume;

  if (resume == NULL)
    {
      write_resume (t, NULL);
      t->shape = NULL;
      return NULL;
    }
  if (t->shape->kind == PGR_SHAPE_LOOP)
    {
      /* The low halves are enough to tell the instructions of one program apart. */
      EMIT_NUMBER (CMP32, IN_FRAME (0, resume), (guint32) (guintptr) resume);
      EMIT_JUMP (X86_NOT_EQUAL, pgr_set_aside (t, (PgrAside){ .write = write_resume }));
    }
  pgr_pop_frame (t);
  return resume;
}

void
pgr_write_search (PgrTranslator *t)
{
  PgrX86Label found = pgr_x86_label (&t->code);
  PgrAside costly = { .back = pgr_x86_label (&t->code) };

  G_STATIC_ASSERT (PGR_FRAME_CHOICE == 0 && PGR_FRAME_CALL == 1);
  pgr_x86_place (&t->code, t->search_stack);
  EMIT (LOAD32, RCX, IN_FRAME (0, tag));
  EMIT_NUMBER (TEST8, REG (RCX), PGR_FRAME_KIND_MASK);
  EMIT_JUMP (X86_EQUAL, found);
  EMIT_NUMBER (AND32, REG (RCX), PGR_FRAME_CALL);
  EMIT (ADD, CALLS_LEFT, REG (RCX));
  move_top (t, -1);
  EMIT_JUMP (X86_ALWAYS, t->search_stack);

  pgr_x86_place (&t->code, found);
  t->owed = 1;
  test_cost (t);
  EMIT_JUMP (X86_NOT_ABOVE, costly.back);
  write_frontier_advance (t, &costly);
  pgr_x86_place (&t->code, costly.back);
  restore_state (t);
  write_resume (t, NULL);
}

void
pgr_write_return (PgrTranslator *t, PgrX86Plain carry)
{
  if (carry == X86_CLC)
    pgr_load_byte (t);
  EMIT_NUMBER (ADD, REG (CALLS_LEFT), 1);
  if (t->shape->kind != PGR_SHAPE_CALL)
    write_resume (t, NULL);
  else
    {
      EMIT (LOAD, RDX, IN_FRAME (0, resume));
      move_top (t, -1);
      pgr_owe (t, 0);
      EMIT_UNARY (PUSH, AT_DOOR (RDX, after_call));
      pgr_x86_plain (&t->code, carry);
      pgr_x86_plain (&t->code, X86_RET);
    }
  t->shape = NULL;
}

/* For a choice that resumes at the current instruction, the code runs on into that. */
void
pgr_write_failure (PgrTranslator *t, PgrShape *shape)
{
  pgr_x86_place (&t->code, shape->failure.label);
  shape->is_written = TRUE;
  t->shape = shape;
  t->owed = shape->failure.owed;
  if (shape->kind == PGR_SHAPE_UNKNOWN)
    {
      pgr_owe (t, 0);
      EMIT_JUMP (X86_ALWAYS, t->search_stack);
    }
  else if (shape->kind == PGR_SHAPE_CALL)
    pgr_write_return (t, X86_STC);
  else if (shape->kind == PGR_SHAPE_MARK)
    {
      pgr_pop_frame (t);
      pgr_fail (t);
    }
  else
    {
      t->owed++;
      back_away (t);
      restore_state (t);
      leave_choice (t);
      t->outlook = pgr_site (t, shape->resume)->outlook;
      if (shape->resume != t->instruction)
        pgr_go (t, shape->resume);
    }
}

/* Goes to @label on input that may repeat, and when a poll is due. */
static void
check_memo_and_poll (PgrTranslator *t, PgrX86Label label)
{
  EMIT (CMP32, POSITION, IN_MACHINE (frontier));
  EMIT_JUMP (X86_BELOW, label);
  pgr_count_steps (t, X86_LEA, RCX);
  EMIT (CMP, RCX, IN_MACHINE (next_poll));
  EMIT_JUMP (X86_ABOVE, label);
}

/* RDX has the instruction after the call. */
void
pgr_write_prologue (PgrTranslator *t)
{
  t->owed = 0;
  EMIT_UNARY (POP, REG (RCX));
  check_memo_and_poll (t, t->slow_call);
  EMIT (CMP, TOP, IN_MACHINE (last_safe_frame));
  EMIT_JUMP (X86_ABOVE, t->slow_call);
  EMIT_NUMBER (CMP, REG (CALLS_LEFT), 0);
  EMIT_JUMP (X86_EQUAL, t->slow_call);
  EMIT_NUMBER (ADD, REG (CALLS_LEFT), -1);
  move_top (t, 1);
  EMIT (STORE, RDX, IN_FRAME (0, resume));
  save_state (t, PGR_FRAME_CALL);
}

static void
call (PgrTranslator *t)
{
  PgrX86Label prologue = pgr_site (t, t->instruction->target)->prologue;

  pgr_load_byte (t);
  pgr_owe (t, 0);
  EMIT (LEA, RDX, pgr_instruction_operand (t, t->instruction + 1));
  t->outlook = PGR_ANY_OUTLOOK;
  if (t->is_opaque)
    {
      /* Failures skip the returns, so there is nothing to predict. */
      EMIT_UNARY (PUSH, REG (RCX));
      EMIT_JUMP (X86_ALWAYS, prologue);
      t->shape = NULL;
      return;
    }
  pgr_x86_call (&t->code, prologue);
  pgr_site (t, t->instruction + 1)->after_call = t->code.length;
  EMIT_JUMP (X86_BELOW, pgr_way_to_fail (t));
}

static void
push_choice (PgrTranslator *t)
{
  const PgrInstruction *resume = t->instruction->target;
  gboolean is_loop = pgr_site (t, t->instruction + 1)->starts_loop;

  move_top (t, 1);
  EMIT (LEA, RCX, pgr_instruction_operand (t, resume));
  EMIT (STORE, RCX, IN_FRAME (0, resume));
  save_state (t, PGR_FRAME_CHOICE);
  pgr_may_reach (t, resume, t->shape, is_loop ? PGR_ANY_OUTLOOK : t->outlook);
  push_shape (t, is_loop ? PGR_SHAPE_LOOP : PGR_SHAPE_CHOICE, resume);
  pgr_site (t, resume)->resumed_from = t->shape;

  /* The code of a failure may be written after that of the place where it resumes. */
  if (resume->opcode != PGR_OP_FAIL && pgr_site (t, resume)->landing.label == 0)
    pgr_site (t, resume)->landing = (PgrLanding){ pgr_x86_label (&t->code), t->owed };
}

static void
push_mark (PgrTranslator *t)
{
  move_top (t, 1);
  if (t->is_opaque)
    EMIT_NUMBER (STORE, IN_FRAME (0, resume), 0);
  save_state (t, PGR_FRAME_MARK);
  push_shape (t, PGR_SHAPE_MARK, NULL);
}

/* An instruction that goes on to fail takes no second step for that. */
static void
fail_unless_advanced (PgrTranslator *t)
{
  t->owed--;

  PgrX86Label failure = pgr_way_to_fail (t);
  t->owed++;
  EMIT (CMP32, POSITION, IN_FRAME (0, position));
  EMIT_JUMP (X86_EQUAL, failure);
}

static void
iterate (PgrTranslator *t)
{
  save_state (t, PGR_FRAME_CHOICE);
  check_memo_and_poll (t, pgr_detour (t, pgr_op_repeat));
  pgr_go (t, t->instruction->target);
}

static void
go_unless_next (PgrTranslator *t, const PgrInstruction *target)
{
  if (target != NULL && target != t->instruction + 1)
    pgr_go (t, target);
}

static void
repeat (PgrTranslator *t)
{
  PgrByteSet bytes = t->instruction->set->bytes;
  PgrCondition member = pgr_test_byte (t, bytes);
  PgrTranslator before = *t;
  PgrX86Label done = pgr_x86_label (&t->code);

  EMIT_JUMP (X86_NOT (member), done);
  t->outlook = (PgrOutlook){ bytes, FALSE };
  iterate (t);
  pgr_x86_place (&t->code, done);
  t->shape = before.shape;
  t->owed = before.owed;
  t->has_byte = before.has_byte;
  t->outlook = (PgrOutlook){ pgr_byteset_minus (before.outlook.bytes, bytes), TRUE };
  go_unless_next (t, leave_choice (t));
}

/* An empty match can be asked for again without any backtracking. */
static void
return_maybe_empty (PgrTranslator *t)
{
  EMIT (CMP32, POSITION, IN_FRAME (0, position));

  guint32 advanced = pgr_x86_skip (&t->code, X86_NOT_EQUAL);
  back_away (t);
  pgr_x86_end_skip (&t->code, advanced);
  pgr_write_return (t, X86_CLC);
}

gboolean
pgr_translate_control (PgrTranslator *t, PgrOpcode opcode)
{
  const PgrInstruction *target = t->instruction->target;

  switch (opcode)
    {
    case PGR_OP_TRY:
      pgr_miss_unless (t, t->instruction->set->bytes);
      G_GNUC_FALLTHROUGH;
    case PGR_OP_CHOICE:
      if (t->shape != NULL)
        push_choice (t);
      break;
    case PGR_OP_BACK_COMMIT:
      back_away (t);
      restore_state (t);
      G_GNUC_FALLTHROUGH;
    case PGR_OP_COMMIT:
      pgr_pop_frame (t);
      G_GNUC_FALLTHROUGH;
    case PGR_OP_JUMP:
      go_unless_next (t, target);
      break;
    case PGR_OP_FAIL_TWICE:
      pgr_pop_frame (t);
      G_GNUC_FALLTHROUGH;
    case PGR_OP_FAIL:
      t->owed--;
      pgr_fail (t);
      break;
    case PGR_OP_REPEAT:
      repeat (t);
      break;
    case PGR_OP_REPEAT_ANY:
      fail_unless_advanced (t);
      iterate (t);
      break;
    case PGR_OP_CALL:
      call (t);
      break;
    case PGR_OP_RETURN:
      pgr_write_return (t, X86_CLC);
      break;
    case PGR_OP_RETURN_EMPTY:
      return_maybe_empty (t);
      break;
    case PGR_OP_MARK:
      push_mark (t);
      break;
    case PGR_OP_PROGRESS:
      fail_unless_advanced (t);
      G_GNUC_FALLTHROUGH;
    case PGR_OP_UNMARK:
      pgr_pop_frame (t);
      break;
    default:
      return FALSE;
    }
  return TRUE;
}
