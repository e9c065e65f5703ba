/* Changes to a text, carried over to the bytes that it was decoded from. */
#pragma once

#include "support/problem.h"
#include "text/source.h"

typedef struct
{
  PgrRange range; /* of the source's text */
  GBytes *text;   /* what goes there */
} PgrSplice;

/* The name of the encoding that the original of @source is in. */
const char *pgr_source_encoding (const PgrSource *source);

/* The first character of @text, which is UTF-8, that the encoding of @source lacks; or NULL. */
const char *pgr_find_unencodable (const PgrSource *source, const char *text);

/* The original of @source with @splices, which are in order and do not overlap. Fails with
 * G_IO_ERROR_NO_SPACE for lack of memory, and with G_IO_ERROR_INVALID_DATA if no bytes can be found
 * that keep the rest and decode to the changed text. */
GBytes *pgr_splice (const PgrSource *source, const PgrSplice *splices, gsize count, GError **error);
