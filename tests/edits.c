/* Edits: their order, their refusals, encodings, and saving. */
#include "shell.h"

#include <signal.h>
#include <sys/resource.h>

TestSuite (edits, .init = enter_scratch_folder, .fini = leave_scratch_folder, .timeout = 120);

#define WORDS "S <- (W / [ \\r\\n])*  W <- [^ \\r\\n]+"

typedef struct
{
  PegratTree *tree;
  PegratEdits *edits;
} Document;

static void
close_document (Document *document)
{
  pegrat_edits_unref (document->edits);
  pegrat_tree_unref (document->tree);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Document, close_document)

static Document
open_bytes (const char *notation, const char *input, gssize length, const char *encoding)
{
  g_autoptr (PegratParser) parser = parser_for (notation);

  pegrat_parser_set_encoding (parser, encoding);

  PegratTree *tree = pegrat_parser_parse_string (parser, input, length, NULL);
  cr_assert_not_null (tree);
  return (Document){ tree, pegrat_edits_new (tree) };
}

static PegratNode *
child (const Document *document, guint number)
{
  return pegrat_node_get_child (pegrat_tree_get_root (document->tree), number);
}

static void
expect_bytes (const Document *document, const char *wanted, gssize length)
{
  g_autoptr (GBytes) expected =
      g_bytes_new_static (wanted, length < 0 ? strlen (wanted) : (gsize) length);
  g_autoptr (GBytes) bytes = pegrat_edits_to_bytes (document->edits, NULL);

  cr_assert_not_null (bytes);

  g_autofree char *shown =
      pegrat_escape_text (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes), NULL);
  cr_assert (g_bytes_equal (bytes, expected), "got %s", shown);
}

static void
expect_refusal (GError **error, PegratEditError code, const char *start)
{
  cr_assert (g_error_matches (*error, PEGRAT_EDIT_ERROR, (int) code));
  cr_assert (g_str_has_prefix ((*error)->message, start), "%s", (*error)->message);
  g_clear_error (error);
}

Test (edits, insertions_stay_beside_their_nodes)
{
  g_auto (Document) text = open_bytes ("S <- A A E A  A <- .  E <- ''", "abc", -1, NULL);

  expect_bytes (&text, "abc", -1);
  cr_assert (pegrat_edits_insert_before (text.edits, child (&text, 1), "(", NULL)
             && pegrat_edits_replace (text.edits, child (&text, 1), "B", NULL)
             && pegrat_edits_insert_after (text.edits, child (&text, 0), "1", NULL)
             && pegrat_edits_insert_after (text.edits, child (&text, 0), "2", NULL)
             && pegrat_edits_insert_after (text.edits, child (&text, 2), "]", NULL)
             && pegrat_edits_replace (text.edits, child (&text, 2), "E", NULL)
             && pegrat_edits_insert_before (text.edits, child (&text, 2), "[", NULL)
             && pegrat_edits_insert_after (text.edits, child (&text, 1), ")", NULL)
             && pegrat_edits_delete (text.edits, child (&text, 3), NULL));
  cr_assert_not (pegrat_edits_replace (text.edits, child (&text, 2), "again", NULL));
  expect_bytes (&text, "a12(B)[E]", -1);
}

Test (edits, comments_after_a_node_stay)
{
  static const char input[] = "listen 80 /* keep */ ; allow [1 /* go */ 2] /* keep */ ;";
  g_autoptr (PegratParser) parser = parser_for (
      "Other <- 'x'  S <- (Key value:Value ';')*  Value <- Number / List  Key <- < [a-z]+ >"
      "Number <- < [0-9]+ >  List <- '[' Number* ']'"
      "%whitespace <- (' ' / Comment)*  Comment <- '/*' (!'*/' .)* '*/'");

  pegrat_parser_set_start_rule (parser, "S");
  for (guint options = 0; options < 8; options++)
    {
      g_object_set (parser, "trim", options % 2, "comments", options / 2 % 2, "collapse",
                    options / 4, NULL);

      PegratTree *tree = pegrat_parser_parse_text (parser, input, NULL);
      g_auto (Document) text = { tree, pegrat_edits_new (tree) };
      g_autoptr (GPtrArray) values =
          pegrat_node_list_children_by_field (pegrat_tree_get_root (tree), "value");
      cr_assert (pegrat_edits_replace (text.edits, values->pdata[0], "8080", NULL)
                 && pegrat_edits_insert_after (text.edits, values->pdata[0], "!", NULL)
                 && pegrat_edits_delete (text.edits, values->pdata[1], NULL)
                 && pegrat_edits_replace_text (text.edits, child (&text, 0), "port", NULL));
      expect_bytes (&text, "port 8080! /* keep */ ; allow  /* keep */ ;", -1);
    }
}

Test (edits, refusals_lose_nothing)
{
  g_auto (Document) text = open_bytes (WORDS, "one two caf\xE9", -1, "ISO-8859-1");
  GError *error = NULL;

  cr_assert (pegrat_edits_replace (text.edits, child (&text, 1), "ü", NULL));
  pegrat_edits_delete (text.edits, pegrat_tree_get_root (text.tree), &error);
  expect_refusal (&error, PEGRAT_EDIT_ERROR_OVERLAP, "1:1: this edit overlaps the one at 1:5");
  pegrat_edits_delete (text.edits, child (&text, 1), &error);
  expect_refusal (&error, PEGRAT_EDIT_ERROR_OVERLAP, "1:5: ");
  pegrat_edits_replace_range (text.edits, 5, 5, "x", &error);
  expect_refusal (&error, PEGRAT_EDIT_ERROR_OVERLAP, "1:6: ");
  pegrat_edits_replace (text.edits, child (&text, 0), "é€", &error);
  expect_refusal (&error, PEGRAT_EDIT_ERROR_ENCODING,
                  "1:1: ISO-8859-1 has no character '€' (U+20AC)");
  pegrat_edits_replace (text.edits, child (&text, 0), "\xFF", &error);
  expect_refusal (&error, PEGRAT_EDIT_ERROR_ENCODING, "1:1: ");
  pegrat_edits_replace_range (text.edits, 11, 12, "", &error);
  expect_refusal (&error, PEGRAT_EDIT_ERROR_RANGE, "1:12: ");
  pegrat_edits_replace_range (text.edits, 13, 14, "", &error);
  expect_refusal (&error, PEGRAT_EDIT_ERROR_RANGE, "1:13: ");
  expect_bytes (&text, "one \xFC caf\xE9", -1);
}

Test (edits, new_lines_match_the_old)
{
  g_auto (Document) text = open_bytes (WORDS, "a\r\nb\n", -1, NULL);

  pegrat_edits_insert_before (text.edits, child (&text, 0), "\n1\r\n", NULL);
  pegrat_edits_set_line_end (text.edits, "\n");
  pegrat_edits_insert_after (text.edits, child (&text, 1), "\n2", NULL);
  expect_bytes (&text, "\r\n1\r\na\r\nb\n2\n", -1);
}

Test (edits, encodings_and_marks_stay)
{
  /* The encoding, what the parser is told, and the mark. */
  static const char *const cases[][3] = {
    { "UTF-8", NULL, "\uFEFF" },        { "UTF-16LE", NULL, "\uFEFF" },
    { "UTF-16BE", "KOI8-R", "\uFEFF" }, { "UTF-32BE", NULL, "\uFEFF" },
    { "UTF-16BE", "UTF-16BE", "" },     { "GB18030", "GB18030", "" },
    { "EUC-JP", "EUC-JP", "" },         { "ISO-2022-JP", "ISO-2022-JP", "" },
    { "UTF-7", "UTF-7", "" },
  };
  g_autofree char *filler = expand ("{日本a}", 5000);

  FOR_EACH (item, cases)
    {
      g_autofree char *old = g_strconcat ((*item)[2], filler, " 日本語 b\r\n", filler, NULL);
      g_autofree char *new = g_strconcat ((*item)[2], filler, " 日x語 語\r\n", filler, "!", NULL);
      gsize sizes[2];
      g_autofree char *before = g_convert (old, -1, (*item)[0], "UTF-8", NULL, &sizes[0], NULL);
      g_autofree char *after = g_convert (new, -1, (*item)[0], "UTF-8", NULL, &sizes[1], NULL);

      if (before == NULL)
        continue; /* the system lacks the converter */

      g_auto (Document) text = open_bytes (WORDS, before, (gssize) sizes[0], (*item)[1]);
      gsize start = pegrat_node_get_start (child (&text, 1));
      cr_assert (pegrat_edits_replace_range (text.edits, start + 3, start + 6, "x", NULL)
                 && pegrat_edits_replace (text.edits, child (&text, 2), "語", NULL)
                 && pegrat_edits_insert_after (text.edits, child (&text, 3), "!", NULL));
      expect_bytes (&text, after, (gssize) sizes[1]);
    }
}

#ifndef PEGRAT_EMULATED
/* Both pairs of bytes are U+2252, so decoding and encoding again would change one. */
Test (edits, a_character_with_two_spellings_keeps_its_own)
{
  g_auto (Document) text = open_bytes (WORDS, "\x87\x90 a \x81\xE0", -1, "CP932");

  pegrat_edits_replace (text.edits, child (&text, 1), "bb", NULL);
  expect_bytes (&text, "\x87\x90 bb \x81\xE0", -1);
}
#endif

static gboolean
save_as (const Document *document, const char *path, GCancellable *cancellable)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  gboolean saved = pegrat_edits_save (document->edits, file, cancellable, &error);

  cr_assert_eq (saved, error == NULL);
  return saved;
}

Test (edits, saving_is_all_or_nothing)
{
  static const ShellCase before[] = {
    { "mkdir d; cd d; printf old >file; chmod 751 file; touch -d 2001-01-01 file; ln -s file link; "
      "ln -s nowhere dangling; mkfifo fifo",
      0, "" }
  };
  static const ShellCase untouched[] = { { "cat d/file; ls -A d", 0,
                                           "olddangling\nfifo\nfile\nlink\n" } };
  static const ShellCase after[] = { { "cd d; cat file fresh; stat -c %a file; find file -mtime -1",
                                       0, "new textnew text751\nfile\n" },
                                     { "test -L d/link", 0, "" } };
  g_auto (Document) text = open_bytes (WORDS, "old", -1, NULL);
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();
  struct rlimit usual;

  check_scripts (before, G_N_ELEMENTS (before));
  pegrat_edits_replace (text.edits, child (&text, 0), "new text", NULL);
  g_cancellable_cancel (cancelled);
  cr_assert_not (save_as (&text, "d/file", cancelled) || save_as (&text, "d/fifo", NULL)
                 || save_as (&text, "d/dangling", NULL) || save_as (&text, "d/no/file", NULL));

  /* As on a full disk, the write stops part of the way. */
  (void) signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &usual);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 4, usual.rlim_max });
  gboolean saved = save_as (&text, "d/link", NULL);
  setrlimit (RLIMIT_FSIZE, &usual);
  cr_assert_not (saved);
  check_scripts (untouched, G_N_ELEMENTS (untouched));

  cr_assert (save_as (&text, "d/link", NULL) && save_as (&text, "d/fresh", NULL));
  check_scripts (after, G_N_ELEMENTS (after));
}
