#include "notation/code.h"

#include "notation/expressions.h"
#include "support/i18n.h"

gboolean
pgr_refuse_code (PgrScanner *scanner, guint32 start)
{
  return pgr_problem_set (scanner->problem, PEGRAT_GRAMMAR_ERROR_SYNTAX,
                          (PgrRange){ start, start + 1 },
                          _ ("actions in { code } are not supported; remove this one, and compute "
                             "values from the tree, as with PegratActions"));
}

/* %{ and { of leg and Peggy, %source { and %prefix "p" of PackCC, package and import of the Go
 * tools, and the line of dashes that ends a preamble. */
gboolean
pgr_at_preamble (const PgrScanner *scanner)
{
  static const char *const signs[] = { "%{", "{", "%%", "---", "@" };
  static const char *const words[] = { "package", "import", "type", "using" };
  PgrScanner ahead = *scanner;

  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (pgr_scanner_at (scanner, signs[i]))
      return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (pgr_scanner_skip_word (&ahead, words[i]))
      {
        pgr_scanner_end_token (&ahead);
        return pgr_scanner_at_name (&ahead) || pgr_scanner_at (&ahead, "(");
      }
  if (pgr_scanner_at_keyword (scanner) || !pgr_scanner_skip (&ahead, "%")
      || !pgr_scanner_skip_name (&ahead))
    return FALSE;
  pgr_scanner_end_token (&ahead);
  return pgr_scanner_at (&ahead, "{") || pgr_scanner_at (&ahead, "\"");
}

gboolean
pgr_expect_no_preamble (PgrScanner *scanner)
{
  guint32 start = scanner->position;

  if (pgr_at_definition (scanner) || !pgr_at_preamble (scanner))
    return TRUE;
  return pgr_problem_set (
      scanner->problem, PEGRAT_GRAMMAR_ERROR_SYNTAX, (PgrRange){ start, start + 1 },
      _ ("a preamble or other code is not supported in a grammar; keep only the "
         "rules, and compute values from the tree, as with PegratActions"));
}
