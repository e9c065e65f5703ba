/* Passes over finished code. They move no instruction, so every target stays right. */
#pragma once

#include "compiler/program.h"

/* Sends jumps to jumps straight on, and replaces a jump by a target that does not fall through. */
void pgr_shorten_jumps (PgrProgram *program);

void pgr_fuse_pairs (PgrProgram *program);
