/* Turns a program into x86-64 code that does, step for step, what the interpreter does with it. */
#pragma once

#include "machine/machine.h"
#include "native/pages.h"

typedef struct
{
  PgrPages pages;
  gsize code_size;

  /* As pgr_interpret(). */
  PgrRunFunc run;
} PgrNativeCode;

/* NULL if the code would be too large, or the system gives no memory that can be executed. */
PgrNativeCode *pgr_translate (const PgrProgram *program);
void pgr_native_code_free (PgrNativeCode *code);
