/* The ini, table, yaml and python grammars beside Python's readers of those formats. structure.py
 * takes larger samples when it is run by hand. */
#include "shell.h"

TestSuite (formats, .init = enter_scratch_folder, .fini = leave_scratch_folder, .timeout = 280);

enum
{
  STATUS_SKIP = 77,
  STATUS_NO_PROGRAM = 127
};

/* @folders is for the shell. */
static void
hold_to_python (const char *grammar, guint most_files, guint n_damaged_copies, const char *folders)
{
  g_autofree char *path = source_path ("tests/structure.py");
  g_autofree char *program = g_shell_quote (path);
  g_autofree char *script =
      g_strdup_printf ("python3 -B %s examples/grammars/%s.peg %u %u examples/grammars/samples/ %s",
                       program, grammar, most_files, n_damaged_copies, folders);
  int status;
  g_autofree char *output = run_shell (script, &status);

  if (status == STATUS_SKIP || status == STATUS_NO_PROGRAM)
    cr_skip_test ("this needs Python, with PyYAML");
  cr_assert_eq (status, 0, "%s", output);
  assert_contains (output, "same structure");
}

Test (formats, ini_agrees_with_configparser)
{
  hold_to_python ("ini", 25, 3, "/usr/lib/systemd $PEGRAT_TEST_FILES");
}

Test (formats, table_reads_what_the_csv_module_writes) { hold_to_python ("table", 100, 0, ""); }

Test (formats, yaml_agrees_with_pyyaml) { hold_to_python ("yaml", 10, 40, "$PEGRAT_TEST_FILES"); }

Test (formats, python_finds_the_blocks_that_its_tokenizer_does)
{
  hold_to_python ("python", 10, 3, "\"$(python3 -c 'import json; print(json.__path__[0])')\"");
}
