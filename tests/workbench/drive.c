/* Drives the workbench's real window. `make check-workbench` gives it a screen of its own. */
#include "cost-pane.h"
#include "examples.h"
#include "outline.h"
#include "style.h"
#include "tree-pane.h"
#include "user.h"
#include "window.h"

#include <glib/gstdio.h>

static GtkWidget *window;
static WbSourcePane *grammar;
static WbSourcePane *input;
static GtkWidget *tree;

static void
write_file (const char *name, const char *bytes, gssize length)
{
  g_unlink (name); /* replacing a file would wait for the disk */
  g_assert_true (g_file_set_contents (name, bytes, length, NULL));
}

static GtkTextBuffer *
buffer_of (WbSourcePane *pane)
{
  return GTK_TEXT_BUFFER (wb_source_pane_get_buffer (pane));
}

static void
put_cursor (WbSourcePane *pane, int offset)
{
  GtkTextIter place;

  gtk_widget_grab_focus (GTK_WIDGET (pane));
  gtk_text_buffer_get_iter_at_offset (buffer_of (pane), &place, offset);
  gtk_text_buffer_place_cursor (buffer_of (pane), &place);
}

/* @name is a shipped grammar, or own.peg. With no @text, in.txt is already there. */
static void
start (const char *name, const char *text)
{
  g_autoptr (GFile) grammar_file = g_file_new_for_path (name);
  g_autoptr (GFile) input_file = g_file_new_for_path ("in.txt");

  if (text != NULL)
    write_file ("in.txt", text, -1);
  if (window != NULL)
    gtk_window_destroy (GTK_WINDOW (window));
  g_set_weak_pointer (&window, GTK_WIDGET (wb_window_new (NULL, grammar_file, input_file)));
  AWAIT (find_label (window, "Time:"));
  grammar = WB_SOURCE_PANE (find_widget (window, WB_TYPE_SOURCE_PANE, 0));
  input = WB_SOURCE_PANE (find_widget (window, WB_TYPE_SOURCE_PANE, 1));
  tree = find_widget (window, GTK_TYPE_LIST_VIEW, 0);
  CLICK (find_label (input, "Input"));
  put_cursor (input, -1);
}

static void
start_with_grammar (const char *rules, const char *text)
{
  write_file ("own.peg", rules, -1);
  start ("own.peg", text);
}

static gboolean
has_text (WbSourcePane *pane, const char *expected)
{
  g_autofree char *text = NULL;

  g_object_get (buffer_of (pane), "text", &text, NULL);
  return g_str_equal (text, expected);
}

/* Whether the errors and colours are those of a text with this end. */
static gboolean
has_parsed (WbSourcePane *pane, const char *end)
{
  GBytes *text = grammar_binding_get_text (wb_source_pane_get_binding (pane));

  return text != NULL && g_str_has_suffix (g_bytes_get_data (text, NULL), end);
}

static gboolean
has_selection (WbSourcePane *pane, const char *expected)
{
  GtkTextIter from;
  GtkTextIter to;

  gtk_text_buffer_get_selection_bounds (buffer_of (pane), &from, &to);

  g_autofree char *text = gtk_text_iter_get_slice (&from, &to);
  return g_str_equal (text, expected);
}

/* @expected is all the text that has the tag, with | after each stretch. */
static gboolean
has_tagged (WbSourcePane *pane, const char *name, const char *expected)
{
  GtkTextTag *tag =
      gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (buffer_of (pane)), name);
  g_autoptr (GString) found = g_string_new (NULL);
  GtkTextIter place;

  gtk_text_buffer_get_start_iter (buffer_of (pane), &place);
  for (; !gtk_text_iter_is_end (&place); gtk_text_iter_forward_to_tag_toggle (&place, tag))
    if (gtk_text_iter_starts_tag (&place, tag))
      {
        GtkTextIter end = place;

        gtk_text_iter_forward_to_tag_toggle (&end, tag);

        g_autofree char *text = gtk_text_iter_get_slice (&place, &end);
        g_string_append_printf (found, "%s|", text);
      }
  return g_str_equal (found->str, expected);
}

static GtkSingleSelection *
tree_rows (void)
{
  return GTK_SINGLE_SELECTION (gtk_list_view_get_model (GTK_LIST_VIEW (tree)));
}

static guint
count_rows (void)
{
  return g_list_model_get_n_items (G_LIST_MODEL (tree_rows ()));
}

static gboolean
has_selected_node (const char *rule, gsize start)
{
  guint position = gtk_single_selection_get_selected (tree_rows ());

  if (position == GTK_INVALID_LIST_POSITION)
    return FALSE;

  WbOutline *outline = WB_OUTLINE (gtk_single_selection_get_model (tree_rows ()));
  PegratNode *node = wb_outline_get_row (outline, position)->node;
  return g_str_equal (pegrat_node_get_rule (node), rule) && pegrat_node_get_start (node) == start;
}

static void
answer (const char *question, int response)
{
  AWAIT (find_label (find_dialog (window), question));
  gtk_dialog_response (GTK_DIALOG (find_dialog (window)), response);
}

static void
assert_file (const char *name, const char *expected, gsize expected_size)
{
  g_autofree char *bytes = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (name, &bytes, &size, NULL));
  g_assert_cmpmem (bytes, size, expected, expected_size);
}

static void
a_mistake_is_underlined_explained_and_fixed (void)
{
  start ("json", "[\"é\",\r\n\"\u2029\", true");
  type (" 12]");
  AWAIT (has_parsed (input, " 12]") && find_label (input, "expected"));
  g_assert_true (has_tagged (input, "def:error", "12|"));
  g_assert_true (has_tagged (input, "def:keyword", "true|"));
  g_assert_true (has_tagged (input, "def:string", "\"é\"|\"\u2029\"|"));

  CLICK (find_widget (find_widget (input, GTK_TYPE_LIST_BOX, 0), GTK_TYPE_BUTTON, 0));
  AWAIT (find_label (input, "matches") && has_tagged (input, "def:error", ""));
  press ("ctrl+z");
  AWAIT (has_tagged (input, "def:error", "12|") && find_label (input, "1 error"));
  put_cursor (input, 0);
  press ("F8");
  AWAIT (has_selection (input, "12"));
  press ("ctrl+F8");
  AWAIT (find_label (input, "matches"));
}

static void
an_error_at_the_end_can_be_seen (void)
{
  start ("json", "[1, [2]\n\n");
  AWAIT (has_tagged (input, "def:error", "]|") && find_label (input, "to close"));
}

static void
a_keyword_is_completed (void)
{
  start ("lua", "s = 'é'\nif s then ");
  type ("whi");
  AWAIT (has_parsed (input, "whi")
         && find_label (find_widget (input, GTK_TYPE_POPOVER, 0), "while"));
  press ("Down");
  press ("Return");
  AWAIT (has_text (input, "s = 'é'\nif s then while"));
}

static gboolean
is_laid_out (GtkTextView *view)
{
  GtkTextIter end;
  int y;
  int height;

  gtk_text_buffer_get_end_iter (gtk_text_view_get_buffer (view), &end);
  gtk_text_view_get_line_yrange (view, &end, &y, &height);
  return height > 0 && y >= gtk_text_iter_get_line (&end) * (height - 1);
}

static void
colours_follow_the_view (void)
{
  g_autofree char *blank_lines = g_strnfill (20000, '\n');
  g_autofree char *text = g_strconcat ("[true,", blank_lines, "false]", NULL);

  start ("json", text);

  /* Lines that are not laid out yet have no height, so all of them may count as in view. */
  GtkTextView *view = GTK_TEXT_VIEW (find_widget (input, GTK_TYPE_TEXT_VIEW, 0));
  AWAIT (is_laid_out (view));
  put_cursor (input, 0);
  type (" ");
  AWAIT (has_tagged (input, "def:keyword", "true|"));
  press ("ctrl+End");
  AWAIT (has_tagged (input, "def:keyword", "false|"));
}

static void
the_tree_and_the_text_select_each_other (void)
{
  start ("json", "{\"é\": [10, 20] }");
  AWAIT (find_label (tree, "Array"));
  CLICK (find_label (tree, "Array"));
  AWAIT (has_selection (input, "[10, 20]"));

  guint n_rows = count_rows ();
  press ("Left");
  AWAIT (count_rows () == n_rows - 2);
  put_cursor (input, 10);
  press ("Right");
  AWAIT (has_selected_node ("Number", 12) && count_rows () == n_rows);
}

static void
the_tree_takes_100000_nodes_deep_or_wide (void)
{
  static const char *const shapes[] = { "L <- L N / N\nN <- 'n' '\\n'?",
                                        "L <- N*\nN <- 'n' '\\n'?" };
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 1; i <= 100000; i++)
    g_string_append (text, i % 49 == 0 ? "n\n" : "n");
  for (guint i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      start_with_grammar (shapes[i], text->str);
      AWAIT (count_rows () > 100000);
      put_cursor (input, 50000);
      AWAIT (has_selected_node ("N", 50000));
      put_cursor (input, 0);
      AWAIT (has_selected_node ("N", 0));
    }
}

static void
the_grammar_pane_shows_errors_warnings_and_the_bound (void)
{
  start_with_grammar ("S <- 'a' ", "ab");
  AWAIT (find_label (grammar, "Time: linear") && find_label (input, "1 error"));
  put_cursor (grammar, -1);
  type ("Bee");
  AWAIT (has_tagged (grammar, "def:error", "Bee|") && find_label (input, "Waiting"));
  press ("Return");
  type ("Bee <- 'b' / 'bc'");
  AWAIT (has_tagged (grammar, "def:warning", "'bc'|") && find_label (input, "matches"));
  g_assert_true (has_tagged (grammar, "def:error", ""));

  gtk_text_buffer_set_text (buffer_of (grammar), "S <- $x<.> $x", -1);
  AWAIT (find_label (grammar, "not proven linear"));
}

static void
backtracking_runs_away_and_the_window_goes_on (void)
{
  start ("exponential", "((((((((((((((((((((((((((((((n))))))))))))))))))))))))))))))");
  CLICK (find_label (window, "Cost"));
  AWAIT (find_label (window, "hit a limit"));
  g_assert_nonnull (find_label (window, "Busiest Rules"));

  put_cursor (input, -1);
  type ("+n");
  press ("ctrl+a");
  type ("(n)");
  AWAIT (has_text (input, "(n)") && !find_label (window, "hit a limit"));
  g_assert_nonnull (find_label (window, "Backtracking"));
}

static void
saving_keeps_the_encoding_and_the_line_ends (void)
{
  write_file ("in.txt", "\xFE\xFF\0\r\0\n\0\x31", 8);
  start ("json", NULL);
  type ("2");
  press ("ctrl+s");
  AWAIT (!gtk_text_buffer_get_modified (buffer_of (input)));
  assert_file ("in.txt", "\xFE\xFF\0\r\0\n\0\x31\0\x32", 10);
}

static void
no_text_is_lost_without_a_question (void)
{
  start ("json", "1");
  type ("2");
  AWAIT (has_text (input, "12"));
  gtk_widget_activate_action (window, "win.example", "s", "lua");
  answer ("in.txt", GTK_RESPONSE_CANCEL);
  press ("ctrl+q");
  answer ("in.txt", GTK_RESPONSE_CANCEL);
  g_assert_true (has_text (input, "12"));

  gtk_window_close (GTK_WINDOW (window));
  answer ("in.txt", GTK_RESPONSE_YES);
  AWAIT (window == NULL);
  assert_file ("in.txt", "12", 2);
}

static void
other_programs_changes_and_foreign_text_are_left_alone (void)
{
  g_autoptr (GFile) file = g_file_new_for_path ("in.txt");

  start ("json", "1");
  type ("2");
  AWAIT (has_text (input, "12"));
  write_file ("in.txt", "caf\xE9", -1);
  gtk_window_close (GTK_WINDOW (window));
  answer ("in.txt", GTK_RESPONSE_YES);
  answer ("Another program", GTK_RESPONSE_CLOSE);
  assert_file ("in.txt", "caf\xE9", 4);

  wb_document_load (wb_source_pane_get_document (input), file);
  answer ("not text in UTF-8", GTK_RESPONSE_CLOSE);
  g_assert_true (has_text (input, "12"));
}

static void
check_example (GMenuModel *section, int index)
{
  g_autofree char *name = NULL;
  g_autoptr (GError) error = NULL;

  g_menu_model_get_item_attribute (section, index, G_MENU_ATTRIBUTE_TARGET, "s", &name);

  g_auto (Example) example = example_load (name);
  if (example.grammar == NULL)
    g_error ("%s needs a grammar and one sample", name);

  g_autoptr (PegratGrammar) rules = pegrat_grammar_new_from_string (example.grammar, &error);
  g_assert_no_error (error);

  g_autoptr (GPtrArray) findings = pegrat_grammar_check (rules);
  G_GNUC_UNUSED g_autoptr (PegratTree) result =
      pegrat_grammar_parse (rules, example.input, -1, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (findings->len, ==, 0);
}

static void
every_example_matches_its_input (void)
{
  g_autoptr (GMenuModel) menu = examples_new_menu ("win.example");

  for (int i = 0; i < g_menu_model_get_n_items (menu); i++)
    {
      g_autoptr (GMenuModel) section = g_menu_model_get_item_link (menu, i, G_MENU_LINK_SECTION);

      g_assert_cmpint (g_menu_model_get_n_items (section), >=, 5);
      for (int j = 0; j < g_menu_model_get_n_items (section); j++)
        check_example (section, j);
    }
}

#define ADD(test) g_test_add_func ("/workbench/" #test, test)

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL); /* GTK warns of its own scroll bars */
  gtk_disable_setlocale ();
  gtk_init ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  style_install ();

  g_autofree char *folder = g_dir_make_tmp ("pegrat-workbench-XXXXXX", NULL);
  g_assert_no_errno (g_chdir (folder));

  ADD (every_example_matches_its_input);
  ADD (the_grammar_pane_shows_errors_warnings_and_the_bound);
  ADD (the_tree_and_the_text_select_each_other);
  ADD (the_tree_takes_100000_nodes_deep_or_wide);
  ADD (backtracking_runs_away_and_the_window_goes_on);
  ADD (saving_keeps_the_encoding_and_the_line_ends);
  ADD (no_text_is_lost_without_a_question);
  ADD (other_programs_changes_and_foreign_text_are_left_alone);
  ADD (a_mistake_is_underlined_explained_and_fixed);
  ADD (an_error_at_the_end_can_be_seen);
  ADD (a_keyword_is_completed);
  ADD (colours_follow_the_view);

  int status = g_test_run ();
  g_unlink ("in.txt");
  g_unlink ("own.peg");
  g_rmdir (folder);
  return status;
}
