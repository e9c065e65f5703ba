/* The instructions that only a program which takes notes has. Each is left to a function. */
#pragma once

#define PGR_NOTING_OPCODES(X)                                                                      \
  X (MISS, pgr_op_miss)                                                                            \
  X (EXPECT, pgr_op_expect)                                                                        \
  X (EXPECT_MATCHED, pgr_op_expect_matched)                                                        \
  X (EXPECT_FAILED, pgr_op_expect_failed)                                                          \
  X (ENTER, pgr_op_enter)                                                                          \
  X (LEAVE_MATCHED, pgr_op_leave_matched)                                                          \
  X (LEAVE_FAILED, pgr_op_leave_failed)                                                            \
  X (QUIET, pgr_op_quiet)                                                                          \
  X (LOUD, pgr_op_loud)
