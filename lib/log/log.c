#include "log/log.h"

#include <string.h>

/* How many records may be copied back from shares: in all, and for each byte that has been passed.
 * Shares nest, so without a bound the copies would be quadratic. */
enum
{
  COPIES_AT_FIRST = 65536,
  COPIES_PER_BYTE = 2,
  LIMIT_PER_COPY = 16 * sizeof (PgrRecord)
};

void
pgr_log_clear (PgrLog *log)
{
  pgr_vector_clear (&log->records, log->budget, sizeof (PgrRecord));
  pgr_vector_clear (&log->shares, log->budget, sizeof (PgrRecord));
  pgr_vector_clear (&log->rebases, log->budget, sizeof (PgrRebase));
}

gboolean
pgr_log_reserve (PgrLog *log, guint32 n_more)
{
  log->records.may_be_large = TRUE;
  return pgr_vector_reserve (&log->records, log->budget, sizeof (PgrRecord),
                             (guint64) log->records.length + n_more);
}

gboolean
pgr_log_append (PgrLog *log, PgrRecord record)
{
  if (log->records.length == log->records.capacity && !pgr_log_reserve (log, 1))
    return FALSE;
  *pgr_vector_at (&log->records, PgrRecord, log->records.length++) = record;
  log->n_special += !pgr_record_is_node (&record);
  return TRUE;
}

gboolean
pgr_log_share (PgrLog *log, guint32 first, guint32 *share)
{
  guint32 size = log->records.length - first;

  log->shares.may_be_large = TRUE;
  if (!pgr_vector_reserve (&log->shares, log->budget, sizeof (PgrRecord),
                           (guint64) log->shares.length + size + 1))
    return FALSE;
  if (size > 0)
    memcpy (pgr_vector_at (&log->shares, PgrRecord, log->shares.length),
            pgr_vector_at (&log->records, PgrRecord, first), size * sizeof (PgrRecord));
  log->records.length = first;
  log->shares.length += size + 1;
  *pgr_vector_last (&log->shares, PgrRecord) = (PgrRecord){ .size = size };
  *share = log->shares.length;
  return TRUE;
}

void
pgr_log_open_ends (PgrLog *log, guint32 first, guint32 position)
{
  for (guint32 i = log->records.length; i > first;)
    {
      PgrRecord *record = pgr_vector_at (&log->records, PgrRecord, --i);

      if (record->start < position)
        record->size = PGR_OPEN_ENDED;
      else
        i -= pgr_record_extent (record);
    }
}

gboolean
pgr_log_refer (PgrLog *log, guint32 share, guint32 start, guint32 first)
{
  return share == PGR_NO_SHARE
         || pgr_log_append (
             log, (PgrRecord){ start, share, log->records.length - first, PGR_KIND_SHARE });
}

gboolean
pgr_log_reuse (PgrLog *log, guint32 share, guint32 start)
{
  if (share == PGR_NO_SHARE)
    return TRUE;

  const PgrRecord *closing = pgr_vector_at (&log->shares, PgrRecord, share - 1);
  guint32 count = closing->size;
  guint64 allowed = MIN (COPIES_AT_FIRST + (guint64) COPIES_PER_BYTE * start,
                         log->budget->limit / LIMIT_PER_COPY);
  if (log->n_special > 0 || log->n_copied + count > allowed)
    return pgr_log_refer (log, share, start, log->records.length);
  if (!pgr_log_reserve (log, count))
    return FALSE;
  if (count > 0)
    memcpy (pgr_vector_at (&log->records, PgrRecord, log->records.length), closing - count,
            count * sizeof (PgrRecord));
  log->records.length += count;
  log->n_copied += count;
  return TRUE;
}

gboolean
pgr_log_rebase (PgrLog *log, PgrRebase rebase, guint32 start, guint32 *share)
{
  PgrRebase *kept = pgr_vector_push (&log->rebases, log->budget, PgrRebase);

  if (kept == NULL)
    return FALSE;
  *kept = rebase;
  return pgr_log_append (log, (PgrRecord){ start, log->rebases.length - 1, 0, PGR_KIND_REBASE })
         && pgr_log_share (log, log->records.length - 1, share);
}
