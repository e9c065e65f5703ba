/* keystroke GRAMMAR FILE.lua...: the time from an edit in a GtkSourceView to its new colours and
 * errors, on broken Lua. `make bench-keystroke` gives it a screen. */
#include "grammar-binding.h"

enum
{
  N_KEYSTROKES = 21,
  N_MISTAKES = 5,
  PAUSE_MILLISECONDS = 100
};

static const char *const mistakes[N_MISTAKES] = { "f(1 2)\n", "x = = 1\n", "t = {1,, 2}\n",
                                                  "if x y() end\n", "x = (1\n" };

typedef struct
{
  GString *text;
  int places[N_KEYSTROKES]; /* lines at which a statement may start */
} Sample;

/* Whole files that parse, each in a block, with the mistakes spread between them. */
static Sample
make_sample (PegratGrammar *grammar, char **files, gsize size)
{
  Sample sample = { g_string_new (NULL) };
  guint n_mistakes = 0;
  guint n_places = 0;
  int line = 0;

  for (char **file = files; sample.text->len < size; file = file[1] != NULL ? file + 1 : files)
    {
      g_autofree char *chunk = NULL;
      g_autoptr (GString) piece = g_string_new (NULL);

      if (g_file_get_contents (*file, &chunk, NULL, NULL))
        g_string_printf (piece, "do\n%s\nend\n", chunk);

      g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, piece->str, -1, NULL);
      if (tree == NULL || chunk == NULL || piece->len > size / 10)
        g_string_assign (piece, "\n");
      if (sample.text->len >= size * (2 * n_mistakes + 1) / (2UL * N_MISTAKES))
        g_string_prepend (piece, mistakes[n_mistakes++]);
      g_string_append (sample.text, piece->str);
      for (const char *c = piece->str; *c != '\0'; c++)
        line += *c == '\n';
      while (n_places < N_KEYSTROKES && sample.text->len >= size * (n_places + 1) / N_KEYSTROKES)
        sample.places[n_places++] = line;
    }
  return sample;
}

static void
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
pause_typing (void)
{
  gboolean is_over = FALSE;

  g_timeout_add_once (PAUSE_MILLISECONDS, raise_flag, &is_over);
  while (!is_over)
    g_main_context_iteration (NULL, TRUE);
}

static double
milliseconds (clockid_t clock)
{
  struct timespec time;

  clock_gettime (clock, &time);
  return (double) time.tv_sec * 1e3 + (double) time.tv_nsec / 1e6;
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
measure (PegratGrammar *grammar, char **files, gsize size)
{
  Sample sample = make_sample (grammar, files, size);
  GtkTextView *view = g_object_new (GTK_SOURCE_TYPE_VIEW, "monospace", TRUE, NULL);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (view);
  GtkWindow *window =
      g_object_new (GTK_TYPE_WINDOW, "default-width", 800, "default-height", 600, "child",
                    g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", view, NULL), NULL);
  GrammarBinding *binding = grammar_binding_attach (GTK_SOURCE_VIEW (view), grammar);
  double waits[N_KEYSTROKES];
  double work[N_KEYSTROKES];
  double busy[N_KEYSTROKES];

  gtk_text_buffer_set_text (buffer, sample.text->str, -1);
  gtk_window_present (window);
  pause_typing ();
  while (g_main_context_iteration (NULL, FALSE)) /* GTK lays out all the lines once */
    continue;

  for (guint i = 0; i < N_KEYSTROKES; i++)
    {
      GtkTextIter place;

      gtk_text_buffer_get_iter_at_line (buffer, &place, sample.places[i]);
      gtk_text_buffer_place_cursor (buffer, &place);
      gtk_text_view_scroll_mark_onscreen (view, gtk_text_buffer_get_insert (buffer));
      pause_typing ();

      gint64 start = g_get_monotonic_time ();
      work[i] = -milliseconds (CLOCK_PROCESS_CPUTIME_ID);
      busy[i] = -milliseconds (CLOCK_THREAD_CPUTIME_ID);
      gtk_text_buffer_insert_at_cursor (buffer, ";", -1);
      while (grammar_binding_get_text (binding) == NULL)
        g_main_context_iteration (NULL, TRUE);
      busy[i] += milliseconds (CLOCK_THREAD_CPUTIME_ID);
      work[i] += milliseconds (CLOCK_PROCESS_CPUTIME_ID);
      waits[i] = (double) (g_get_monotonic_time () - start) / 1000;
    }

  qsort (waits, N_KEYSTROKES, sizeof *waits, compare_times);
  qsort (work, N_KEYSTROKES, sizeof *work, compare_times);
  qsort (busy, N_KEYSTROKES, sizeof *busy, compare_times);
  g_print ("%9" G_GSIZE_FORMAT " %7u %10.1f %10.1f %10.1f %15.1f\n", sample.text->len,
           grammar_binding_get_diagnostics (binding)->len, waits[N_KEYSTROKES / 2],
           waits[N_KEYSTROKES - 1], work[N_KEYSTROKES / 2], busy[N_KEYSTROKES / 2]);
  gtk_window_destroy (window);
  g_string_free (sample.text, TRUE);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = argc > 2 ? g_file_new_for_path (argv[1]) : NULL;
  g_autoptr (PegratGrammar) grammar =
      file != NULL ? pegrat_grammar_new_from_file (file, NULL, &error) : NULL;

  if (grammar == NULL)
    {
      g_printerr ("%s\n", error != NULL ? error->message : "usage: keystroke GRAMMAR FILE.lua...");
      return EXIT_FAILURE;
    }
  gtk_init ();
  gtk_source_init ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  g_print ("%9s %7s %10s %10s %10s %15s\n", "bytes", "errors", "median ms", "worst ms", "CPU ms",
           "main thread ms");
  measure (grammar, argv + 2, 100000);
  measure (grammar, argv + 2, 1000000);
  return EXIT_SUCCESS;
}
