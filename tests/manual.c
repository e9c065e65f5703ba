/* Runs the examples in docs/. A block fenced as "peg file=NAME" is saved under that name. In one
 * fenced as "console", each line after "$ " is run, and must write the lines that follow it. */
#include "shell.h"

TestSuite (manual, .init = enter_scratch_folder, .fini = leave_scratch_folder, .timeout = 240);

static guint
check_console (const char *block)
{
  g_autofree char *padded = g_strconcat ("\n", block, NULL);
  g_auto (GStrv) commands = g_strsplit (padded, "\n$ ", -1);

  for (guint i = 1; commands[i] != NULL; i++)
    {
      g_auto (GStrv) parts = g_strsplit (commands[i], "\n", 2);
      int status;
      g_autofree char *output = run_shell (parts[0], &status);

      g_strchomp (output);
      cr_expect (g_str_equal (output, parts[1] != NULL ? g_strchomp (parts[1]) : ""), "$ %s\n%s",
                 parts[0], output);
    }
  return g_strv_length (commands) - 1;
}

/* Returns how many commands it ran. */
static guint
check_page (const char *relative)
{
  g_autoptr (GBytes) text = read_source_file (relative);
  g_auto (GStrv) pieces = g_strsplit (g_bytes_get_data (text, NULL), "\n```", -1);
  guint n_commands = 0;

  for (guint i = 1; i < g_strv_length (pieces); i += 2)
    {
      g_auto (GStrv) block = g_strsplit (pieces[i], "\n", 2);
      g_autofree char *contents = g_strconcat (block[1], "\n", NULL);
      const char *file = strstr (block[0], " file=");

      if (file != NULL)
        cr_assert (g_file_set_contents (file + strlen (" file="), contents, -1, NULL));
      if (g_str_has_prefix (block[0], "peg"))
        pegrat_grammar_unref (load (contents));
      if (g_str_equal (block[0], "console"))
        n_commands += check_console (block[1]);
    }
  return n_commands;
}

Test (manual, tutorial) { cr_assert_gt (check_page ("docs/tutorial.md"), 0); }

Test (manual, notation) { cr_assert_gt (check_page ("docs/notation.md"), 0); }

Test (manual, recovery) { cr_assert_gt (check_page ("docs/recovery.md"), 0); }

Test (manual, imports) { cr_assert_gt (check_page ("docs/imports.md"), 0); }

Test (manual, warnings) { cr_assert_gt (check_page ("docs/warnings.md"), 0); }

Test (manual, recipes) { cr_assert_gt (check_page ("docs/recipes.md"), 0); }

Test (manual, command) { cr_assert_gt (check_page ("docs/command.md"), 0); }

Test (manual, testing) { cr_assert_gt (check_page ("docs/testing.md"), 0); }

Test (manual, formats) { cr_assert_gt (check_page ("docs/formats.md"), 0); }

Test (manual, linear_time) { cr_assert_gt (check_page ("docs/linear-time.md"), 0); }

Test (manual, every_option_is_described)
{
  static const char *const pages[] = { "docs/command.md", "docs/pegrat.1" };
  int status;
  g_autofree char *listed =
      run_shell ("for c in $(pegrat --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do pegrat $c "
                 "--help; done | grep -o -- '--[a-z-]*'",
                 &status);
  g_auto (GStrv) options = g_strsplit (g_strchomp (listed), "\n", -1);

  cr_assert_gt (g_strv_length (options), 15);
  FOR_EACH (page, pages)
    {
      g_autoptr (GBytes) bytes = read_source_file (*page);
      g_autoptr (GString) text = g_string_new (g_bytes_get_data (bytes, NULL));

      g_string_replace (text, "\\-", "-", 0);
      for (guint i = 0; options[i] != NULL; i++)
        cr_expect (strstr (text->str, options[i]) != NULL, "%s lacks %s", *page, options[i]);
    }
}
