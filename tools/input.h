/* Reads grammars and inputs, and runs the parser on them. */
#pragma once

#include "commands.h"
#include "files.h"

/* @encoding is tried if the grammar is not UTF-8. */
PegratGrammar *load_grammar (PegratLoader *loader, const char *name, const char *encoding,
                             GError **error);

/* @max_size is as for pegrat_read_stream(). */
GBytes *read_file (const char *name, gint64 max_size, GError **error);

/* For a command that needs the input as bytes. The parser's diagnostics will bear its name. */
GBytes *read_input (const Request *request, const char *name, GError **error);

/* Parses @bytes, or the file if they are NULL, showing progress on a terminal. The result is the
 * recovered tree if there is one, so it may come with an error. */
PegratTree *parse_input (const Request *request, const char *name, GBytes *bytes, GError **error);

/* The grammar's name if @error is about the grammar, and otherwise that of the input. */
const char *blamed_file (const Request *request, const char *name, const GError *error);

/* Shows the error of that parse, if there is one, and its counters if they were asked for. */
Status report_parse (const Request *request, const char *name, const GError *error);
