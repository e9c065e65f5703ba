/* Reads the imports and the definitions in one text, with their names as they are written. */
#pragma once

#include "notation/reader.h"

typedef struct
{
  GArray *imports;        /* of PgrImport */
  GPtrArray *definitions; /* of PgrDefinition */
  GHashTable *by_name;

  /* Whether A(B) passes an argument depends on how A is defined. The first reading takes it that it
   * does, and lists each such A here. */
  GHashTable *guessed;
  gboolean needs_second_reading;
} PgrFile;

/* @with_parameters has the names that take arguments, or is NULL for the first reading. */
PgrFile *pgr_file_read (PgrNotation *notation, const PgrText *text, GHashTable *with_parameters,
                        PgrProblem *problem);
void pgr_file_free (PgrFile *file);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrFile, pgr_file_free)
