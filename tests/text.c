/* Encodings, positions, and the vector code beside its portable twin. */
#include "helpers.h"
#include "machine/scan.h"
#include "text/utf8.h"

TestSuite (text, .timeout = 120);

#define SIZED(literal) literal, sizeof (literal) - 1

Test (text, files_as_people_save_them)
{
  static const struct
  {
    const char *encoding;
    const char *bytes;
    gsize length;
    const char *result;
  } cases[] = {
    { NULL, SIZED ("\xEF\xBB\xBFé"), "S[é]" },
    { NULL, SIZED ("\xFF\xFE\xE9\0\x3D\xD8\0\xDE"), "S[é😀]" },
    { NULL, SIZED ("\xFE\xFF\0\xE9"), "S[é]" },
    { NULL, SIZED ("\xFF\xFE\0\0\xE9\0\0\0"), "S[é]" },
    { NULL, SIZED ("\0\0\xFE\xFF\0\0\0\xE9"), "S[é]" },
    { NULL, SIZED ("\xFF\xFE"), "S[]" },
    { "windows-1252", SIZED ("\xE9\x80"), "S[é€]" },
    { "windows-1252", SIZED ("\xEF\xBB\xBFé"), "S[é]" },
    { "utf8", SIZED ("é"), "S[é]" },
    { NULL, SIZED ("a\né\xE9z"),
      "2:2: invalid UTF-8: no character starts with the byte 0xE9 and what follows it" },
    { NULL, SIZED ("caf\xE9"),
      "1:4: invalid UTF-8: no character starts with the byte 0xE9 and what follows it" },
    { NULL, SIZED ("a\xE2\x82"), "1:2: invalid UTF-8: the text ends in the middle of a character" },
    { NULL, SIZED ("\xFF\xFEz\0\n\0\0\xDCz\0"),
      "2:1: invalid UTF-16LE: no character starts with the byte 0x00 and what follows it" },
    { NULL, SIZED ("\xFF\xFEz\0z"),
      "1:2: invalid UTF-16LE: the text ends in the middle of a character" },
    { "no-such-set", SIZED (""), "unknown encoding 'no-such-set'" },
  };
  g_autoptr (PegratParser) parser = parser_for ("S <- .*");

  FOR_EACH (item, cases)
    {
      g_autoptr (GError) error = NULL;

      g_object_set (parser, "encoding", item->encoding, NULL);

      g_autoptr (PegratTree) tree =
          pegrat_parser_parse_string (parser, item->bytes, (gssize) item->length, &error);
      g_autofree char *result =
          tree != NULL ? pegrat_tree_to_parse_string (tree) : g_strdup (error->message);
      cr_expect_str_eq (result, item->result);
    }
}

Test (text, grammars_are_decoded_too)
{
  g_autoptr (GBytes) utf16 = g_bytes_new_static (SIZED ("\xFF\xFES\0\x90\x21'\0\xE9\0'\0"));
  g_autoptr (GBytes) latin = g_bytes_new_static (SIZED ("S <- '\xE9'"));
  g_autoptr (PegratGrammar) marked = pegrat_grammar_new_from_bytes (utf16, NULL, NULL, NULL);
  g_autoptr (PegratGrammar) named = pegrat_grammar_new_from_bytes (latin, NULL, "ISO-8859-1", NULL);
  g_autoptr (PegratTree) first = pegrat_grammar_parse (marked, "é", -1, NULL);
  g_autoptr (PegratTree) second = pegrat_grammar_parse (named, "é", -1, NULL);

  cr_assert (first != NULL && second != NULL);
  cr_assert_null (pegrat_grammar_new_from_bytes (latin, NULL, "no-such-set", NULL));
}

Test (text, nul_is_data)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- 'a\\0' . [\\0]");
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, SIZED ("a\0\0\0"), NULL);
  g_autofree char *text = pegrat_node_dup_text (pegrat_tree_get_root (tree));
  gsize length;

  cr_assert_arr_eq (pegrat_node_peek_text (pegrat_tree_get_root (tree), &length), "a\0\0\0", 4);
  cr_assert_eq (length, 4);
  cr_assert_str_eq (text, "a\uFFFD\uFFFD\uFFFD");
}

Test (text, lines_and_columns)
{
  static const char *const endings[] = { "{éé x\n}", "{éé x\r\n}", "{éé x\r}" };
  g_autoptr (PegratGrammar) grammar = load ("S <- (X / .)*  X <- 'x'");

  FOR_EACH (pattern, endings)
    {
      g_autofree char *input = expand (*pattern, 500);
      g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, input, -1, NULL);
      guint line = 0;

      for (PegratNode *node = pegrat_node_get_first_child (pegrat_tree_get_root (tree));
           node != NULL; node = pegrat_node_get_next_sibling (node))
        cr_assert (pegrat_node_get_line (node) == ++line && pegrat_node_get_column (node) == 4);
      cr_assert_eq (line, 500);
    }
}

/* Every pair of bytes, before each kind of byte, on both sides of the end of a vector. */
Test (text, every_utf8_check_agrees_with_glib)
{
  static const guint8 tails[][2] = { { 'a', 'a' }, { 0x80, 'a' }, { 0xBF, 0x80 } };
  guint8 text[80];

  for (guint round = 0; round < 0x10000 * G_N_ELEMENTS (tails); round++)
    {
      guint place = 30 + round % 11;
      const char *end;

      memset (text, 'a', sizeof text);
      memcpy (text + place,
              (guint8[]){ MAX (round >> 8 & 0xFF, 1), MAX (round & 0xFF, 1), tails[round >> 16][0],
                          tails[round >> 16][1] },
              4);
      g_utf8_validate_len ((const char *) text, sizeof text, &end);
      for (PgrVectorUnit unit = PGR_VECTORS_NONE; unit <= pgr_best_vector_unit (); unit++)
        if (pgr_utf8_valid_length (text, sizeof text, unit) != (gsize) (end - (const char *) text))
          cr_assert_fail ("round %#x, unit %u", round, unit);
    }
}

Test (text, every_scan_agrees)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint8 input[150];
  PgrSet set;

  for (int round = 0; round < 5000; round++)
    {
      PgrByteSet bytes = PGR_NO_BYTES;
      gsize length = g_rand_int_range (random, 0, sizeof input);

      for (int n_ranges = 1 + round % 6; n_ranges > 0; n_ranges--)
        for (guint first = g_rand_int (random), count = g_rand_int_range (random, 1, 40); count > 0;
             count--)
          pgr_byteset_add (&bytes, (first + count) % 256);
      for (gsize i = 0; i < sizeof input; i++)
        do
          input[i] = g_rand_int (random);
        while (pgr_byteset_has (&bytes, input[i]) == (i == length));
      for (PgrVectorUnit unit = PGR_VECTORS_NONE; unit <= pgr_best_vector_unit (); unit++)
        {
          pgr_set_init (&set, bytes, unit);
          cr_assert_eq (pgr_scan (&set, input, 0, sizeof input), length, "round %d, unit %u", round,
                        unit);

          /* A short scan is only made from a member. */
          cr_assert (length == 0 || pgr_scan_short (&set, input) == MIN (length, PGR_SHORT_SPAN),
                     "round %d, unit %u", round, unit);
        }
    }
}
