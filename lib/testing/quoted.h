/* The quoted form of a case's input, which can hold any bytes. */
#pragma once

#include <glib.h>

/* Appends the bytes that @quoted stands for. Returns NULL, or what is wrong with it. */
const char *pgr_unquote (const char *quoted, GString *out);
