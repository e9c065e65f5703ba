#include "shell.h"

#include <glib/gstdio.h>
#include <sys/wait.h>

static char *scratch;

void
enter_scratch_folder (void)
{
  g_autofree char *path = g_strconcat (TOP_BUILD_DIR ":", g_getenv ("PATH"), NULL);
  int status;

  scratch = g_dir_make_tmp ("pegrat-XXXXXX", NULL);
  cr_assert (scratch != NULL && g_chdir (scratch) == 0);
  g_setenv ("PATH", path, TRUE);
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  g_setenv ("TERM", "xterm", TRUE);
  g_unsetenv ("NO_COLOR");

  /* Criterion's own variables would make a child take itself for a test. */
  g_unsetenv ("BXFI_MAP");
  g_free (run_shell ("ln -s '" TOP_SOURCE_DIR "/examples' .", &status));
  cr_assert_eq (status, 0);
}

void
leave_scratch_folder (void)
{
  g_autofree char *quoted = g_shell_quote (scratch);
  g_autofree char *script = g_strconcat ("rm -rf ", quoted, NULL);
  int status;

  g_free (run_shell (script, &status));
  g_clear_pointer (&scratch, g_free);
}

char *
run_shell (const char *script, int *status)
{
  g_autofree char *merged = g_strconcat ("exec 2>&1\n", script, NULL);
  char *arguments[] = { "/bin/sh", "-c", merged, NULL };
  char *output = NULL;
  int wait_status;

  cr_assert (g_spawn_sync (NULL, arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL,
                           &wait_status, NULL));
  *status = WIFEXITED (wait_status) ? WEXITSTATUS (wait_status) : -1;
  return output;
}

void
check_scripts (const ShellCase *cases, gsize n_cases)
{
  for (const ShellCase *item = cases; item < cases + n_cases; item++)
    {
      int status;
      g_autofree char *output = run_shell (item->script, &status);

      cr_expect (status == item->status && g_pattern_match_simple (item->output, output),
                 "%s\ngave status %d and:\n%.2000s", item->script, status, output);
    }
}
