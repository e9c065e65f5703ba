/* Finds the subcommand. */
#include "commands.h"
#include "files.h"

#include <locale.h>
#include <signal.h>

#define COMPILES                                                                                   \
  (TAKES_START | TAKES_FORMAT | TAKES_PREFIX | TAKES_PROGRAM | TAKES_BYTES | TAKES_PASSES)
#define PARSES (COMPILES | TAKES_TREE | TAKES_RECOVER | TAKES_LIMITS)
#define LISTS                                                                                      \
  (TAKES_LISTING | TAKES_START | TAKES_RECOVER | TAKES_BYTES | TAKES_LIMITS | TAKES_PASSES         \
   | TAKES_MEMO)

static const Command commands[] = {
  { "parse", "GRAMMAR [FILE...]", N_ ("Parse files, or standard input, and print their trees"),
    PARSES | TAKES_MEMO | TAKES_STATS, 0, G_MAXUINT, run_parse },
  { "tokens", "GRAMMAR [FILE]", N_ ("List each token and gap in order"), LISTS | TAKES_PREFIX, 0, 1,
    run_tokens },
  { "complete", "--at=OFFSET GRAMMAR [FILE]", N_ ("List what may be typed at an offset"),
    LISTS | TAKES_OFFSET, 0, 1, run_complete },
  { "check", "GRAMMAR...", N_ ("Show the errors, warnings, cycles and time bound of grammars"),
    TAKES_GRAMMARS | TAKES_START, 0, G_MAXUINT, run_check },
  { "test", "GRAMMAR FILE...", N_ ("Run files of cases, each an input with its tree or its errors"),
    TAKES_CASES | TAKES_LIMITS | TAKES_PASSES | TAKES_MEMO, 1, G_MAXUINT, run_test },
  { "compare", "GRAMMAR FILE...", N_ ("Measure packrat beside plain backtracking"),
    PARSES | TAKES_PLOTS, 1, G_MAXUINT, run_compare },
  { "trace", "GRAMMAR [FILE]", N_ ("Show rule calls, growth steps, scopes and memo hits"),
    PARSES | TAKES_MEMO | TAKES_STATS | TAKES_FILTERS, 0, 1, run_trace },
  { "profile", "GRAMMAR [FILE]", N_ ("Show the work by rule"), PARSES | TAKES_MEMO | TAKES_STATS, 0,
    1, run_profile },
  { "dump", "GRAMMAR", N_ ("List the program of the parsing machine"), COMPILES | TAKES_MEMO, 0, 0,
    run_dump },
};

static Status
show_help (void)
{
  output_printf (_ ("Usage: pegrat COMMAND [OPTION...] GRAMMAR [FILE...]\n\nParse text with a "
                    "parsing expression grammar.\n\nCommands:\n"));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    output_printf ("  %-9s %s\n", commands[i].name, _ (commands[i].summary));
  output_printf (
      _ ("\nGRAMMAR is a file, or the name of a shipped grammar, such as json.\n'pegrat COMMAND "
         "--help' lists the options, and 'pegrat --version' shows the version.\n\n"
         "Exit status: 0 matched; 1 no match; 2 usage, file or grammar error; 3 limit reached.\n"));
  return STATUS_MATCHED;
}

static Status
dispatch (char **arguments)
{
  const char *name = arguments[0];

  if (name == NULL)
    return complain (_ ("no command given; try 'pegrat --help'"));
  if (g_str_equal (name, "--help") || g_str_equal (name, "-h") || g_str_equal (name, "help"))
    return show_help ();
  if (g_str_equal (name, "--version"))
    {
      output_printf ("pegrat %s\n", pegrat_get_version ());
      return STATUS_MATCHED;
    }
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i].name))
      return run_command (&commands[i], arguments);
  return complain (_ ("unknown command '%s'; try 'pegrat --help'"), name);
}

int
main (int argc, char **argv)
{
  (void) setlocale (LC_ALL, "");
  (void) setlocale (LC_NUMERIC, "C"); /* programs read the numbers */
  bindtextdomain (GETTEXT_PACKAGE, PEGRAT_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");

  /* A closed pipe and a full quota are then errors like any other. */
  (void) signal (SIGPIPE, SIG_IGN);
  (void) signal (SIGXFSZ, SIG_IGN);

  /* Arguments are paths, so there is no call to load the modules for remote files. */
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  reserve_standard_streams ();
  output_open ();
  return (int) output_close (dispatch (argv + MIN (argc, 1)));
}
