/* The notation stage: from the text of a grammar, and of those that it imports, to its syntax, with
 * names resolved and operator tables turned into levels. */
#pragma once

#include "notation/syntax.h"

/* One file of a grammar. Ranges count through all of them, so a range also tells its file. */
typedef struct
{
  const char *name; /* for messages; may be NULL */
  const char *text; /* valid UTF-8 */
  guint32 length;
  guint32 base; /* the position of its first byte */
} PgrText;

/* %import "target" or %import target, with or without a name. */
typedef struct
{
  const char *target;
  gboolean is_shipped;
  const char *alias;
  PgrRange range;
  gboolean follows_start; /* a rule that could be the start rule comes before it */
} PgrImport;

/* Finds what @import in @from stands for, with one result for each file however it is reached.
 * Returns NULL after setting @problem. */
typedef const PgrText *(*PgrOpenFunc) (gpointer data, const PgrText *from, const PgrImport *import,
                                       PgrProblem *problem);

enum
{
  PGR_MAX_GRAMMAR_SIZE = 16 * 1024 * 1024
};

/* The code of @problem is a PegratGrammarError. */
PgrNotation *pgr_notation_read (const PgrText *text, PgrOpenFunc open, gpointer data,
                                PgrProblem *problem);
