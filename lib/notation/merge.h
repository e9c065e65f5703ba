/* Adds the rules of each file to the grammar, where they may replace those that it imports. */
#pragma once

#include "notation/file.h"

#define PGR_MAX_IMPORTS 1000

/* A text as it is read into one scope. */
struct PgrUnit
{
  PgrNotation *notation;
  const PgrText *text;
  PgrLexicon *lexicon;
  const PgrFile *file; /* until it is merged */
  guint number;
  const char *start;                       /* the full name of its start rule, or NULL */
  const char *spare_start;                 /* that of its first import, under any name */
  guint8 imports[PGR_MAX_IMPORTS / 8 + 1]; /* a bit for each unit that it reaches */
};

void pgr_unit_add_import (PgrUnit *unit, const PgrUnit *imported);

/* What @name or super::name means in @unit before its own rules are merged; or NULL. */
PgrDefinition *pgr_unit_find_imported (const PgrUnit *unit, const char *name);

gboolean pgr_unit_merge (PgrUnit *unit, PgrProblem *problem);

/* Settles the start rule and each lexicon. The last of @units is the grammar itself. */
gboolean pgr_finish_merging (PgrNotation *notation, const GPtrArray *units, PgrProblem *problem);
