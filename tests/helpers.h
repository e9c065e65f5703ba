/* What the suites share. */
#pragma once

#include <criterion/criterion.h>
#include <json-glib/json-glib.h>
#include <pegrat/pegrat.h>

#define assert_contains(text, part)                                                                \
  cr_assert (strstr (text, part) != NULL, "no '%s' in:\n%s", part, text)

/* For a table of cases, each of which says its own name when it fails. */
#define FOR_EACH(item, table)                                                                      \
  for (__typeof__ (&(table)[0]) (item) = (table); (item) < (table) + G_N_ELEMENTS (table); (item)++)

/* A path from the top of the source tree, and the contents of that file. */
char *source_path (const char *relative);
GBytes *read_source_file (const char *relative);

/* These fail the test if the grammar does not load. */
PegratGrammar *load (const char *text);
PegratGrammar *load_shipped (const char *name);
PegratParser *parser_for (const char *text);

/* The parse string, or else the message of the error. */
char *parse_with (PegratParser *parser, const char *input);
gboolean accepts (PegratParser *parser, gconstpointer input, gsize length);

/* @pattern with each {part} written @count times. */
char *expand (const char *pattern, guint count);

/* The JsonObjects of a file with one on each line. Skips the test if there is no such file. */
GPtrArray *read_cases (const char *relative);
