/* The instructions of the machine. "Miss" is a jump to the target, which is the FAIL instruction
 * unless the compiler knows a shorter way to the next alternative. */
#pragma once

#include "compiler/noting-opcodes.h"

#include <glib.h>

/* Those that the machine's main loop carries out itself. */
#define PGR_FAST_OPCODES(X)                                                                        \
  X (FAIL)       /* go back to the latest choice */                                                \
  X (BYTE)       /* take the byte, or miss */                                                      \
  X (STRING)     /* take the literal, or miss */                                                   \
  X (WORD)       /* take the letters in any case, or miss */                                       \
  X (SET)        /* take a byte of the set, or miss */                                             \
  X (WIDE_SET)   /* take a character that starts with a byte of the set, or miss */                \
  X (CLASS)      /* take a character of the class, or miss */                                      \
  X (TEST)       /* miss unless the next byte is in the set */                                     \
  X (TEST_NOT)   /* miss if the next byte is in the set */                                         \
  X (SKIP_SET)   /* take a byte of the set, if one is next */                                      \
  X (SPAN)       /* take all bytes of the set */                                                   \
  X (RANGE_SPAN) /* the same, for a set that suits words */                                        \
  X (DISPATCH)   /* jump by the next byte */                                                       \
  X (JUMP)                                                                                         \
  X (CHOICE)      /* push a choice that resumes at the target */                                   \
  X (TRY)         /* TEST, then CHOICE */                                                          \
  X (COMMIT)      /* pop the choice and jump */                                                    \
  X (BACK_COMMIT) /* go back to the choice, but jump to the target */                              \
  X (FAIL_TWICE)  /* pop the choice and fail */                                                    \
  X (REPEAT) /* move a loop's choice here and jump if the next byte is in the set; else leave */   \
  X (REPEAT_ANY) /* the same for any byte, but fail if the iteration was empty */                  \
  X (CALL)                                                                                         \
  X (RETURN)                                                                                       \
  X (RETURN_EMPTY) /* from a rule that may match nothing */                                        \
  X (RETURN_NODE)  /* and make a node of the whole call */                                         \
  X (MARK)         /* push the position, for an instruction that pops it */                        \
  X (UNMARK)                                                                                       \
  X (PROGRESS)   /* pop the mark, and fail if it is here */                                        \
  X (NODE)       /* pop the mark and make a node from there */                                     \
  X (WRAP)       /* make a node from a mark deeper in the stack */                                 \
  X (LEAF)       /* start a node that will have no children */                                     \
  X (LEAF_END)   /* end it here */                                                                 \
  X (TOKEN_END)  /* extend it to here; up to LEAF_END was its text */                              \
  X (FIELD_LAST) /* give the latest node a field */                                                \
  X (DROP)       /* pop the mark and forget the nodes since */                                     \
  X (HALT)

/* Those that are left to a function, with its name. */
#define PGR_SLOW_OPCODES(X)                                                                        \
  X (VISIT, pgr_op_visit) /* a call that may use L, the memo or the tracer */                      \
  X (VISIT_MATCHED, pgr_op_visit_matched)                                                          \
  X (VISIT_FAILED, pgr_op_visit_failed)                                                            \
  X (STEP_MATCHED, pgr_op_step_matched) /* a growth step has ended */                              \
  X (STEP_FAILED, pgr_op_step_failed)                                                              \
  X (PART_STARTED, pgr_op_part_started) /* of a left edge */                                       \
  X (PART_MATCHED, pgr_op_part_matched)                                                            \
  X (PART_FAILED, pgr_op_part_failed)                                                              \
  X (LOOP_ENDED, pgr_op_loop_ended) /* a loop with checkpoints has ended */                        \
  X (GROUP, pgr_op_group)           /* pop the mark and log a token, field or drop */              \
  X (TEXT_NODE, pgr_op_text_node)   /* NODE, around what may have a token */                       \
  X (CAPTURE, pgr_op_capture)                                                                      \
  X (BACKREFERENCE, pgr_op_backreference)                                                          \
  X (FORGET_CAPTURES, pgr_op_forget_captures)                                                      \
  X (CUT, pgr_op_cut)                                                                              \
  X (UNLESS_CUT, pgr_op_unless_cut)                                                                \
  X (CUT_SCOPE, pgr_op_cut_scope)                                                                  \
  X (CUT_SCOPE_MATCHED, pgr_op_cut_scope_matched)                                                  \
  X (CUT_SCOPE_FAILED, pgr_op_cut_scope_failed)                                                    \
  X (ALIGNED, pgr_op_test_column)                                                                  \
  X (INDENTED, pgr_op_test_column)                                                                 \
  X (COLUMN_SCOPE, pgr_op_column_scope)                                                            \
  X (FORGET_COLUMN, pgr_op_forget_column)                                                          \
  X (ONE_LINE, pgr_op_one_line)                                                                    \
  X (SHORTCUT, pgr_op_shortcut)                                                                    \
  PGR_NOTING_OPCODES (X)

/* Pairs that run with one dispatch. The second stays in place, with its operands, for jumps to it.
 */
#define PGR_FUSED_OPCODES(X)                                                                       \
  X (SPAN, TRY)                                                                                    \
  X (SPAN, CALL)                                                                                   \
  X (SPAN, REPEAT)                                                                                 \
  X (SPAN, TOKEN_END)                                                                              \
  X (BYTE, SPAN)                                                                                   \
  X (BYTE, SPAN_TRY)                                                                               \
  X (BYTE, SPAN_CALL)                                                                              \
  X (BYTE, SPAN_REPEAT)                                                                            \
  X (SET, SPAN)                                                                                    \
  X (SET, RANGE_SPAN)                                                                              \
  X (LEAF_END, SPAN_TOKEN_END)

#define PGR_NAME_FAST(name) PGR_OP_##name,
#define PGR_NAME_SLOW(name, function) PGR_OP_##name,
#define PGR_NAME_FUSED(first, second) PGR_OP_##first##_##second,

typedef enum
{
  /* clang-format off */
  PGR_FAST_OPCODES (PGR_NAME_FAST)
  PGR_SLOW_OPCODES (PGR_NAME_SLOW)
  PGR_FUSED_OPCODES (PGR_NAME_FUSED)
  PGR_N_OPCODES
  /* clang-format on */
} PgrOpcode;

/* The first of a pair, and any other opcode itself. */
static inline PgrOpcode
pgr_first_half (PgrOpcode opcode)
{
#define PGR_FIRST_HALF(first, second) [PGR_OP_##first##_##second] = PGR_OP_##first,
  static const guint8 halves[PGR_N_OPCODES] = { PGR_FUSED_OPCODES (PGR_FIRST_HALF) };

  return halves[opcode] != 0 ? (PgrOpcode) halves[opcode] : opcode;
}
