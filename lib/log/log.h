/* What the machine writes while it parses. Backtracking just shortens the log. Most often it is the
 * finished tree; otherwise it also has records of these kinds, which the assembly resolves:
 *
 *   TEXT         a token of the node around it; the first one counts
 *   FIELD_GROUP  its field goes to the nodes directly in it
 *   HIDDEN       of what is in it, only error nodes stay
 *   SHARE        stands for the share whose number is its end, so that a memo hit costs one record
 *   REBASE       stands for a run of growth steps that was recorded at another position
 *
 * A share is a piece of log, moved aside, and closed by a record that holds its size. In the share
 * of a loop that wraps nodes around its base, those nodes have the size PGR_OPEN_ENDED: they begin
 * wherever the SHARE record that refers to them does. */
#pragma once

#include "log/record.h"
#include "support/budget.h"

#define PGR_NO_SHARE 0

/* The steps from @old_seed to @share, as if they had grown from @new_seed. */
typedef struct
{
  guint32 share;
  guint32 old_seed;
  guint32 new_seed;
  guint32 old_start; /* the new one is the start of the REBASE record */
} PgrRebase;

typedef struct
{
  PgrBudget *budget;
  PgrVector records;
  PgrVector shares; /* of PgrRecord; a share's number is the index of its closing record, plus 1 */
  PgrVector rebases;
  guint64 n_special; /* 0 if the log is sure to be a tree */
  guint64 n_copied;  /* back from the shares */
} PgrLog;

/* Those that return gboolean fail when memory has run out. */
void pgr_log_clear (PgrLog *log);
gboolean pgr_log_reserve (PgrLog *log, guint32 n_more);
gboolean pgr_log_append (PgrLog *log, PgrRecord record);

/* Moves the records from index @first on to a new share. */
gboolean pgr_log_share (PgrLog *log, guint32 first, guint32 *share);

/* Marks the records from index @first on that start before @position as open-ended. */
void pgr_log_open_ends (PgrLog *log, guint32 first, guint32 position);

/* Appends a SHARE record, unless there is no share. Open-ended nodes reach back to index @first. */
gboolean pgr_log_refer (PgrLog *log, guint32 share, guint32 start, guint32 first);

/* The same for a share that is no seed and has no open ends. As long as that is cheap and keeps the
 * log a tree, it appends the records themselves. */
gboolean pgr_log_reuse (PgrLog *log, guint32 share, guint32 start);

/* Makes a share of one REBASE record. */
gboolean pgr_log_rebase (PgrLog *log, PgrRebase rebase, guint32 start, guint32 *share);
