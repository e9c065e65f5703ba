/* A named text, and the lines and columns in it. Threads can share one. */
#pragma once

#include <glib.h>

/* Both count from 1. A line ends with LF, CR LF or CR. */
typedef struct
{
  guint32 line;
  guint32 column;
} PgrLocation;

typedef struct
{
  char *name;
  GBytes *bytes;
  const char *text;
  guint32 length;
  gboolean over_bytes;    /* each byte is a character */
  PgrLocation *landmarks; /* at even distances; made on first use */

  /* What the text was decoded from, so that it can be saved in the same way. */
  GBytes *original;
  char *encoding; /* as it was asked for; a byte-order mark overrules it */
} PgrSource;

/* Takes @bytes over. */
PgrSource *pgr_source_new (const char *name, GBytes *bytes, gboolean over_bytes);
void pgr_source_free (PgrSource *source);

/* Until this is called, the original is the text itself. */
void pgr_source_set_original (PgrSource *source, GBytes *original, const char *encoding);

/* Takes constant time after the first call, however long the lines are. */
PgrLocation pgr_source_locate (PgrSource *source, guint32 offset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrSource, pgr_source_free)
