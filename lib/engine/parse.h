/* Takes an input through every stage, from its bytes to a tree or diagnostics. */
#pragma once

#include "engine/options.h"
#include "engine/report.h"

/* Exactly one is set. */
typedef struct
{
  GBytes *bytes;
  GFile *file;
  GInputStream *stream;
} PgrInput;

/* Shares nothing but the grammar, so it can run in any thread. */
void pgr_parse (const PgrOptions *options, PgrInput input, PgrReport *report);

/* A copy of @text, which ends at its NUL if @length is negative. */
GBytes *pgr_bytes_from_string (const char *text, gssize length);
