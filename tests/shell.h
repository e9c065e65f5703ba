/* Runs shell commands in a scratch folder, with the built pegrat first on PATH. */
#pragma once

#include "helpers.h"

/* For the .init and .fini of a suite. The folder has examples, a link into the source tree. */
void enter_scratch_folder (void);
void leave_scratch_folder (void);

/* Returns what @script wrote to standard output and standard error, as one text. */
char *run_shell (const char *script, int *status);

typedef struct
{
  const char *script;
  int status;
  const char *output; /* a pattern, in which * and ? stand for anything */
} ShellCase;

/* Runs them in order, in the one folder. */
void check_scripts (const ShellCase *cases, gsize n_cases);
