/* The step limit of programs that are proven linear. It is there in case the proof is wrong. */
#pragma once

#include "compiler/program.h"

/* More steps than a linear run of @program, with its assembly, takes on @input_size bytes. */
guint64 pgr_backstop (const PgrProgram *program, guint64 input_size);
