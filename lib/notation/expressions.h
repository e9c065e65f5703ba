/* Reads the right-hand side of a rule. */
#pragma once

#include "notation/scanner.h"

typedef struct
{
  PgrScanner scanner;
  GHashTable *parameters; /* of the rule being read: name → index + 1 */
  guint nesting;
  guint argument_nesting;

  /* A(B) is a use with an argument if A is among these names, and a sequence if it is not. While
   * they are unknown (NULL) it is taken for the former, and noted in @guessed. */
  GHashTable *with_parameters;
  GHashTable *guessed;
  gboolean needs_second_reading;
} PgrReader;

gboolean pgr_read_body (PgrReader *reader, PgrDefinition *definition);

/* Whether the next thing is the use of a rule. */
gboolean pgr_at_reference (const PgrScanner *scanner);

/* Whether the next thing is a rule's name, parameters and arrow. */
gboolean pgr_at_definition (const PgrScanner *scanner);
gboolean pgr_accept_arrow (PgrScanner *scanner);
