/* From the bytes of a file to UTF-8. */
#pragma once

#include "support/problem.h"

/* Offsets are 32 bits wide, and the largest values are markers. */
#define PGR_MAX_TEXT_SIZE (G_MAXUINT32 - 0xFFFF)

/* A byte-order mark decides the encoding and is left out; otherwise @encoding does, or UTF-8 if it
 * is NULL. UTF-8 is not copied. At a fault, @problem is set and the result has at least the text
 * before it. Returns NULL and sets @error if the encoding is unknown, and as pgr_load_stream()
 * does if memory is lacking. */
GBytes *pgr_decode (GBytes *bytes, const char *encoding, PgrProblem *problem, GError **error);

/* The encoding that pgr_decode() uses. @mark_size, unless it is NULL, gets that of the mark. */
const char *pgr_find_encoding (GBytes *bytes, const char *encoding, gsize *mark_size);
gboolean pgr_is_utf8 (const char *encoding);

/* g_convert() aborts if its result does not fit, so the room for it is tried first. */
gboolean pgr_has_room_to_convert (gsize size);
