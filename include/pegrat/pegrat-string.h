/* Strings, as inputs write them. */
#pragma once

#include <pegrat/pegrat-diagnostic.h>

G_BEGIN_DECLS

/**
 * PegratQuoting:
 * @PEGRAT_QUOTING_JSON: `"…"` with the escapes of JSON, surrogate pairs included
 * @PEGRAT_QUOTING_C: `"…"` or `'…'` with the escapes of C; octal and `\x` escapes are bytes
 * @PEGRAT_QUOTING_TOML: the four kinds of string of TOML 1.0
 * @PEGRAT_QUOTING_DOUBLED: single, double or back quotes, in which the quote is written twice, as
 * in SQL
 * @PEGRAT_QUOTING_CSV: the same, but only `"` is a quote
 *
 * How a string is written.
 *
 * Since: 1.1
 */
typedef enum
{
  PEGRAT_QUOTING_JSON,
  PEGRAT_QUOTING_C,
  PEGRAT_QUOTING_TOML,
  PEGRAT_QUOTING_DOUBLED,
  PEGRAT_QUOTING_CSV,
} PegratQuoting;

#define PEGRAT_TYPE_QUOTING (pegrat_quoting_get_type ())

GType pegrat_quoting_get_type (void);

char *pegrat_node_read_string (PegratNode *node, PegratQuoting quoting, GError **error);
GBytes *pegrat_node_read_bytes (PegratNode *node, PegratQuoting quoting, GError **error);
PegratDiagnostic *pegrat_node_check_string (PegratNode *node, PegratQuoting quoting);
char *pegrat_quote_string (const char *text, PegratQuoting quoting);

G_END_DECLS
