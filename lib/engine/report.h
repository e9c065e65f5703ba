/* All that a parse found. */
#pragma once

#include "tree/tree.h"

enum
{
  PGR_N_STATISTICS = PEGRAT_STATISTIC_MICROSECONDS + 1
};

/* Starts as zeroes. */
typedef struct
{
  PegratTree *tree; /* with an error too, after recovery */
  GError *error;
  GPtrArray *diagnostics;
  guint64 statistics[PGR_N_STATISTICS];
} PgrReport;

static inline void
pgr_report_clear (PgrReport *report)
{
  g_clear_pointer (&report->tree, pgr_tree_unref);
  g_clear_error (&report->error);
  g_clear_pointer (&report->diagnostics, g_ptr_array_unref);
  *report = (PgrReport){ 0 };
}

/* Takes out the result as the public functions give it: a tree or an error, never both. */
static inline PegratTree *
pgr_report_take_result (PgrReport *report, GError **error)
{
  if (report->error == NULL)
    return g_steal_pointer (&report->tree);
  g_propagate_error (error, g_steal_pointer (&report->error));
  return NULL;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrReport, pgr_report_clear)
