/* Memory for code. It is writable first and executable afterwards, never both. */
#pragma once

#include <glib.h>

typedef struct
{
  guint8 *start;
  gsize size;
} PgrPages;

/* Whether this build, processor and process can run the code that the translation makes. */
gboolean pgr_pages_are_usable (void);

/* @size, rounded up to whole pages. */
gsize pgr_pages_round (gsize size);

/* These two return FALSE if the system refuses. */
gboolean pgr_pages_map (PgrPages *pages, gsize size);

/* Makes all read-only, and the first @code_size bytes, which are whole pages, executable. */
gboolean pgr_pages_seal (const PgrPages *pages, gsize code_size);
void pgr_pages_unmap (PgrPages *pages);
