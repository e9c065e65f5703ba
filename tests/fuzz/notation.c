/* The data is a grammar, then a line with %% alone, then an input. A grammar is refused with a
 * place, or else it can be checked and listed, and parses alike in every way. */
#include "../support/differential.h"
#include "compiler/listing.h"
#include "target.h"

#include <string.h>

static gsize
length_of_grammar (const guint8 *data, gsize size)
{
  for (gsize i = 0; i + 4 <= size; i++)
    if (memcmp (data + i, "\n%%\n", 4) == 0)
      return i;
  return size;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  gsize length = length_of_grammar (data, size);
  gsize input = MIN (length + 4, size);
  g_autoptr (GBytes) text = g_bytes_new (data, length);
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_bytes (text, "fuzz", NULL, &error);

  if (grammar == NULL)
    {
      g_autoptr (PegratDiagnostic) diagnostic = pegrat_diagnostic_from_error (error);

      g_assert_true (diagnostic != NULL && g_utf8_validate (error->message, -1, NULL));
      return 0;
    }
  g_ptr_array_unref (pegrat_grammar_check (grammar));
  g_strfreev (pegrat_grammar_list_cycles (grammar));

  PgrOptions options = pgr_default_options (grammar);
  options.prefix = size % 2 == 0;
  options.over_bytes = size % 5 == 0;
  options.collapse = size % 3 == 0;

  const PgrProgram *program = pgr_options_program (&options, FALSE, NULL);
  g_free (program != NULL ? pgr_list_program (program) : NULL);

  g_autofree char *fault = compare_ways (options, (const char *) data + input, size - input,
                                         size * 2654435761U >> 8 & PGR_ALL_PASSES);
  g_assert_cmpstr (fault, ==, NULL);
  return 0;
}
