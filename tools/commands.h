/* The subcommands. */
#pragma once

#include "output.h"

/* What the command line asked for. */
typedef struct
{
  PegratGrammar *grammar;
  PegratParser *parser; /* with the options set */
  const char *grammar_name;
  char **files; /* never empty; - is standard input */
  PegratFormat format;
  gboolean build_tree;
  gboolean stats;
  gboolean strict;
  char *csv_file;
  char *svg_file;
} Request;

/* The groups of options. */
typedef enum
{
  TAKES_PROGRAM = 1 << 0, /* those that change the program */
  TAKES_INPUT = 1 << 1,
  TAKES_MEMO = 1 << 2,
  TAKES_STATS = 1 << 3,
  TAKES_PLOTS = 1 << 4,
  TAKES_START = 1 << 5,
  TAKES_GRAMMARS = 1 << 6, /* every operand is one */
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
Status run_check (const Request *request);
Status run_compare (const Request *request);
Status run_trace (const Request *request);
Status run_profile (const Request *request);
Status run_dump (const Request *request);

/* Reads the options and the grammar, and runs @command. @arguments starts with its name. */
Status run_command (const Command *command, char **arguments);
