#include "log/log.h"

#include <string.h>

void
pgr_log_clear (PgrLog *log)
{
  pgr_vector_clear (&log->records, log->budget, sizeof (PgrRecord));
  pgr_vector_clear (&log->shares, log->budget, sizeof (PgrRecord));
  pgr_vector_clear (&log->rebases, log->budget, sizeof (PgrRebase));
}

gboolean
pgr_log_append (PgrLog *log, PgrRecord record)
{
  PgrRecord *last = pgr_vector_push (&log->records, log->budget, PgrRecord);

  if (last == NULL)
    return FALSE;
  *last = record;
  log->n_special += !pgr_record_is_node (&record);
  return TRUE;
}

gboolean
pgr_log_share (PgrLog *log, guint32 first, guint32 *share)
{
  guint32 size = log->records.length - first;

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
pgr_log_rebase (PgrLog *log, PgrRebase rebase, guint32 start, guint32 *share)
{
  PgrRebase *kept = pgr_vector_push (&log->rebases, log->budget, PgrRebase);

  if (kept == NULL)
    return FALSE;
  *kept = rebase;
  return pgr_log_append (log, (PgrRecord){ start, log->rebases.length - 1, 0, PGR_KIND_REBASE })
         && pgr_log_share (log, log->records.length - 1, share);
}
