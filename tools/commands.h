/* The subcommands. */
#pragma once

#include "output.h"

typedef struct
{
  char **rules;     /* NULL for all */
  guint first_line; /* 0 for all */
  guint last_line;
} TraceFilter;

/* What the command line asked for. */
typedef struct
{
  PegratGrammar *grammar;
  PegratParser *parser; /* with the options set */
  const char *grammar_name;
  char **files; /* never empty; - is standard input */
  PegratFormat format;
  gboolean build_tree;
  gboolean lists_json;
  gsize offset;
  gboolean stats;
  gboolean strict;
  gboolean update;
  gboolean tap;
  gboolean verbose;
  TraceFilter filter;
  char *csv_file;
  char *svg_file;
} Request;

/* The groups of options. */
typedef enum
{
  TAKES_START = 1 << 0,
  TAKES_FORMAT = 1 << 1,
  TAKES_PROGRAM = 1 << 2, /* the others that change the program */
  TAKES_TREE = 1 << 3,    /* those that only change the tree */
  TAKES_BYTES = 1 << 4,
  TAKES_LIMITS = 1 << 5,
  TAKES_PASSES = 1 << 6,
  TAKES_MEMO = 1 << 7,
  TAKES_STATS = 1 << 8,
  TAKES_PLOTS = 1 << 9,
  TAKES_GRAMMARS = 1 << 10, /* every operand is one */
  TAKES_CASES = 1 << 11,
  TAKES_FILTERS = 1 << 12,
  TAKES_LISTING = 1 << 13, /* the formats of what is no tree */
  TAKES_OFFSET = 1 << 14,
  TAKES_RECOVER = 1 << 15,
  TAKES_PREFIX = 1 << 16,
} Takes;

typedef struct
{
  const char *name;
  const char *arguments;
  const char *summary;
  Takes takes;
  guint fewest_files;
  guint most_files;
  Status (*run) (const Request *request);
} Command;

Status run_parse (const Request *request);
Status run_tokens (const Request *request);
Status run_complete (const Request *request);
Status run_check (const Request *request);
Status run_test (const Request *request);
Status run_compare (const Request *request);
Status run_trace (const Request *request);
Status run_profile (const Request *request);
Status run_dump (const Request *request);

/* Reads the options and the grammar, and runs @command. @arguments starts with its name. */
Status run_command (const Command *command, char **arguments);
