/* The text of a node, and the numbers that it spells. */
#include "diagnostics/errors.h"
#include "support/i18n.h"
#include "tree/tree.h"

#include <errno.h>
#include <math.h>

static PgrRange
text_of (const PegratNode *node)
{
  PgrRange text;

  pgr_record_text (pgr_node_record (node), &text);
  return text;
}

/**
 * pegrat_node_peek_text:
 * @node: a node
 * @length: (out): return location for the size in bytes
 *
 * Gets the text of @node in place. It does not end with NUL, and may have NUL in it.
 *
 * Returns: (array length=length) (transfer none): the text
 */
const guint8 *
pegrat_node_peek_text (PegratNode *node, gsize *length)
{
  g_return_val_if_fail (node != NULL && length != NULL, NULL);

  PgrRange text = text_of (node);
  *length = text.end - text.start;
  return (const guint8 *) pgr_node_tree (node)->source->text + text.start;
}

/**
 * pegrat_node_dup_text:
 * @node: a node
 *
 * Copies the text of @node: its first `< token >`, or else all that it matched. NUL, and bytes
 * that are not UTF-8, become U+FFFD; [method@Node.peek_text] has them as they are.
 *
 * Returns: (transfer full): the text
 */
char *
pegrat_node_dup_text (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  gsize length;
  const guint8 *text = pegrat_node_peek_text (node, &length);
  return g_utf8_make_valid ((const char *) text, (gssize) length);
}

/* The text without blanks around it, and without underscores between its digits. */
static char *
digits_of (PegratNode *node)
{
  char *text = g_strstrip (pegrat_node_dup_text (node));
  char *kept = text;

  for (const char *c = text; *c != '\0'; c++)
    if (*c != '_' || kept == text || !g_ascii_isxdigit (kept[-1]) || !g_ascii_isxdigit (c[1]))
      *kept++ = *c;
  *kept = '\0';
  return text;
}

static gboolean
fail (PegratNode *node, PegratParseError code, const char *message, GError **error)
{
  pgr_set_error_at (error, PEGRAT_PARSE_ERROR, code, pgr_node_tree (node)->source, text_of (node),
                    message);
  return FALSE;
}

/* Moves @digits past 0x, 0o or 0b, if that goes with @base, and returns the base to use. */
static guint
skip_base_prefix (const char **digits, guint base)
{
  static const struct
  {
    char letter;
    guint base;
  } prefixes[] = { { 'x', 16 }, { 'o', 8 }, { 'b', 2 } };

  for (guint i = 0; (*digits)[0] == '0' && i < G_N_ELEMENTS (prefixes); i++)
    if (g_ascii_tolower ((*digits)[1]) == prefixes[i].letter
        && (base == 0 || base == prefixes[i].base))
      {
        *digits += 2;
        return prefixes[i].base;
      }
  return base != 0 ? base : 10;
}

/**
 * pegrat_node_read_int64:
 * @node: a node
 * @base: from 2 to 36; or 0 for decimal unless the digits start with `0x`, `0o` or `0b`
 * @value: (out): return location for the number
 * @error: return location for an error
 *
 * Reads the text of @node as an integer, in any locale. It may have a sign, blanks around it and
 * underscores between its digits. An error has the position of the node.
 *
 * Returns: %FALSE if it is no integer, or does not fit
 */
gboolean
pegrat_node_read_int64 (PegratNode *node, guint base, gint64 *value, GError **error)
{
  g_return_val_if_fail (node != NULL && value != NULL && base != 1 && base <= 36, FALSE);

  g_autoptr (GError) failure = NULL;
  g_autofree char *text = digits_of (node);
  gboolean negative = text[0] == '-';
  const char *digits = text + (negative || text[0] == '+');
  guint64 size = 0;

  base = skip_base_prefix (&digits, base);
  if (g_ascii_string_to_unsigned (digits, base, 0, (guint64) G_MAXINT64 + negative, &size,
                                  &failure))
    {
      *value = (gint64) (negative ? -size : size);
      return TRUE;
    }
  if (failure->code == G_NUMBER_PARSER_ERROR_OUT_OF_BOUNDS)
    return fail (node, PEGRAT_PARSE_ERROR_OVERFLOW, _ ("this integer does not fit in 64 bits"),
                 error);
  return fail (node, PEGRAT_PARSE_ERROR_VALUE, _ ("this is not an integer"), error);
}

/**
 * pegrat_node_read_double:
 * @node: a node
 * @value: (out): return location for the number
 * @error: return location for an error
 *
 * Reads the text of @node as a floating-point number with a decimal point, in any locale. Blanks
 * and underscores are as in [method@Node.read_int64]. A number too small to tell from zero is
 * zero. An error has the position of the node.
 *
 * Returns: %FALSE if it is no number, or too large
 */
gboolean
pegrat_node_read_double (PegratNode *node, double *value, GError **error)
{
  g_return_val_if_fail (node != NULL && value != NULL, FALSE);

  g_autofree char *text = digits_of (node);
  char *end = NULL;
  double number = g_ascii_strtod (text, &end);

  if (end == text || *end != '\0')
    return fail (node, PEGRAT_PARSE_ERROR_VALUE, _ ("this is not a number"), error);
  if (errno == ERANGE && isinf (number))
    return fail (node, PEGRAT_PARSE_ERROR_OVERFLOW, _ ("this number is too large"), error);
  *value = number;
  return TRUE;
}
