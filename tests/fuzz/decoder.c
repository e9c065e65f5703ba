/* The first byte chooses a character set and a format, and the rest is an input. The checks of
 * UTF-8 agree with GLib's, and whatever is written of the input is valid text. */
#include "../support/differential.h"
#include "target.h"
#include "text/utf8.h"

static gsize
valid_by_glib (const char *text, gsize size)
{
  const char *end = text;

  while (!g_utf8_validate_len (end, text + size - end, &end) && *end == '\0')
    end++;
  return end - text;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  static const char *const encodings[] = { NULL,           NULL,        "UTF-16LE", "UTF-32BE",
                                           "windows-1252", "Shift_JIS", "UTF-7",    NULL };
  static const PegratFormat formats[] = { PEGRAT_FORMAT_TREE, PEGRAT_FORMAT_JSON,
                                          PEGRAT_FORMAT_DOT };

  if (size-- == 0)
    return 0;

  guint choice = *data++;
  for (PgrVectorUnit unit = PGR_VECTORS_NONE; unit <= pgr_best_vector_unit (); unit++)
    g_assert_cmpuint (pgr_utf8_valid_length (data, size, unit), ==,
                      valid_by_glib ((const char *) data, size));

  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (
      "S <- (Word / Other)*  Word <- [a-z]+  Other <- [^a-z!]{1,40}", NULL);
  PgrOptions options = pgr_default_options (grammar);
  options.encoding = encodings[choice % 8];
  options.over_bytes = choice % 8 == 7;

  g_autofree char *result =
      describe_parse (&options, (const char *) data, size, formats[choice / 8 % 3]);
  g_assert_true (g_utf8_validate (result, -1, NULL));
  for (const char *c = result; *c != '\0'; c = g_utf8_next_char (c))
    g_assert_true (*c == '\n' || *c == '\t' || !g_unichar_iscntrl (g_utf8_get_char (c)));
  return 0;
}
