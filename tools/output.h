/* Standard output, standard error and the exit status. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>
#include <pegrat/pegrat.h>

typedef enum
{
  STATUS_MATCHED,
  STATUS_NOT_MATCHED,
  STATUS_TROUBLE, /* with the usage, a file or the grammar */
  STATUS_LIMIT,
} Status;

void output_open (void);

/* Returns @status, or STATUS_TROUBLE with a message if anything could not be written. */
Status output_close (Status status);

/* After a failure to write, nothing more is written, and this is cancelled. */
GCancellable *output_failure (void);
void output_printf (const char *format, ...) G_GNUC_PRINTF (1, 2);
void output_heading (const char *name);
void output_tree (PegratTree *tree, PegratFormat format);

/* A JSON string, or null for NULL. */
char *quote_json (const char *text);
const char *token_kind_name (PegratTokenKind kind);
const char *limit_option (PegratLimit limit);
Status status_of (const GError *error);

/* These write to standard error. */
Status complain (const char *format, ...) G_GNUC_PRINTF (1, 2);
void show_diagnostics (GPtrArray *diagnostics);

/* Shows @error about the file @name, with the option that helps. If @parser is not NULL, the error
 * is from its last parse. */
Status show_error (const GError *error, const char *name, PegratParser *parser);
