/* The memo of repetitions. */
#pragma once

#include "machine/operations.h"

/* The start of an iteration, from which the rest of the loop may be recorded. */
typedef struct
{
  const PgrInstruction *repeat;
  PgrFrame state; /* the choice of the loop, as it was then */
  gboolean cut_before;
} PgrCheckpoint;
