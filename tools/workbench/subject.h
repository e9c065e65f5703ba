/* A grammar and a text, as a pane hands them to a worker. */
#pragma once

#include "grammar-binding.h"

typedef struct
{
  PegratGrammar *grammar;
  GBytes *text;
} Subject;

/* NULL unless @binding has both. */
Subject *subject_new (GrammarBinding *binding);
void subject_free (gpointer subject);
