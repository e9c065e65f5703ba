/* The files that a grammar is made of: finds and decodes them, and tells which one a range is in.
 */
#pragma once

#include "diagnostics/diagnostic.h"
#include "notation/reader.h"

/* A file or a folder, on disk or among the registered resources. */
typedef struct
{
  const char *path; /* NULL for a text that is nowhere */
  gboolean is_resource;
} PgrWhere;

/* A grammar's own text, and where its imports may come from. */
typedef struct
{
  GBytes *bytes;
  const char *name;
  const char *encoding;
  PgrWhere where;
  const PgrWhere *folders;
  guint n_folders;
  GCancellable *cancellable;
} PgrLoadRequest;

typedef struct PgrTexts PgrTexts;

/* Sets @problem, and still succeeds, if the text is not valid in its encoding. @request must live
 * as long as imports are opened. */
PgrTexts *pgr_texts_new (const PgrLoadRequest *request, PgrProblem *problem, GError **error);
void pgr_texts_free (PgrTexts *texts);
const PgrText *pgr_texts_first (const PgrTexts *texts);

/* A PgrOpenFunc. */
const PgrText *pgr_texts_open (gpointer data, const PgrText *from, const PgrImport *import,
                               PgrProblem *problem);

/* The source that @range is in. @range becomes relative to it. */
PgrSource *pgr_texts_locate (const PgrTexts *texts, PgrRange *range);
PegratDiagnostic *pgr_texts_diagnose (const PgrTexts *texts, const PgrProblem *problem,
                                      PegratSeverity severity);
