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

/* The part of a number that is still to be read. */
typedef struct
{
  const char *next;
  const char *end;
} Digits;

/* The text without blanks around it. */
static Digits
digits_of (PegratNode *node)
{
  const char *input = pgr_node_tree (node)->source->text;
  PgrRange text = text_of (node);
  Digits digits = { input + text.start, input + text.end };

  while (digits.next < digits.end && g_ascii_isspace (*digits.next))
    digits.next++;
  while (digits.next < digits.end && g_ascii_isspace (digits.end[-1]))
    digits.end--;
  return digits;
}

/* Returns whether the sign is a minus. */
static gboolean
skip_sign (Digits *digits)
{
  return digits->next < digits->end && (*digits->next == '+' || *digits->next == '-')
         && *digits->next++ == '-';
}

/* Too large for any base if @c is neither a digit nor a letter. */
static guint
digit_value (char c)
{
  if (g_ascii_isalpha (c))
    return g_ascii_tolower (c) - 'a' + 10;
  return g_ascii_isdigit (c) ? (guint) (c - '0') : G_MAXUINT;
}

/* Whether @c, one of @digits, is an underscore between two digits of @base. */
static gboolean
is_separator (const Digits *digits, const char *c, guint base)
{
  return *c == '_' && c > digits->next && c + 1 < digits->end && digit_value (c[-1]) < base
         && digit_value (c[1]) < base;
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
skip_base_prefix (Digits *digits, guint base)
{
  static const struct
  {
    char letter;
    guint base;
  } prefixes[] = { { 'x', 16 }, { 'o', 8 }, { 'b', 2 } };

  for (guint i = 0;
       digits->end - digits->next > 2 && digits->next[0] == '0' && i < G_N_ELEMENTS (prefixes); i++)
    if (g_ascii_tolower (digits->next[1]) == prefixes[i].letter
        && (base == 0 || base == prefixes[i].base))
      {
        digits->next += 2;
        return prefixes[i].base;
      }
  return base != 0 ? base : 10;
}

typedef struct
{
  gboolean negative;
  guint64 size;
  gboolean too_large; /* for the size to be kept */
} Integer;

static gboolean
read_integer (PegratNode *node, guint base, Integer *integer, GError **error)
{
  Digits digits = digits_of (node);

  *integer = (Integer){ .negative = skip_sign (&digits) };
  base = skip_base_prefix (&digits, base);

  const char *c = digits.next;
  for (; c < digits.end && (digit_value (*c) < base || is_separator (&digits, c, base)); c++)
    if (*c != '_')
      integer->too_large |=
          !g_uint64_checked_mul (&integer->size, integer->size, base)
          || !g_uint64_checked_add (&integer->size, integer->size, digit_value (*c));
  return (c == digits.end && c > digits.next)
         || fail (node, PEGRAT_PARSE_ERROR_VALUE, _ ("this is not an integer"), error);
}

static gboolean
to_int64 (const Integer *integer, gint64 *value)
{
  if (integer->too_large || integer->size > (guint64) G_MAXINT64 + integer->negative)
    return FALSE;
  *value = (gint64) (integer->negative ? -integer->size : integer->size);
  return TRUE;
}

static gboolean
refuse_size (PegratNode *node, GError **error)
{
  return fail (node, PEGRAT_PARSE_ERROR_OVERFLOW, _ ("this integer does not fit in 64 bits"),
               error);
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

  Integer integer;
  return read_integer (node, base, &integer, error)
         && (to_int64 (&integer, value) || refuse_size (node, error));
}

/**
 * pegrat_node_read_uint64:
 * @node: a node
 * @base: as in [method@Node.read_int64]
 * @value: (out): return location for the number
 * @error: return location for an error
 *
 * Does [method@Node.read_int64] for an integer that is not negative.
 *
 * Returns: %FALSE if it is no integer, is negative, or does not fit
 *
 * Since: 1.1
 */
gboolean
pegrat_node_read_uint64 (PegratNode *node, guint base, guint64 *value, GError **error)
{
  g_return_val_if_fail (node != NULL && value != NULL && base != 1 && base <= 36, FALSE);

  Integer integer;
  if (!read_integer (node, base, &integer, error))
    return FALSE;
  if (integer.negative && (integer.size > 0 || integer.too_large))
    return fail (node, PEGRAT_PARSE_ERROR_OVERFLOW, _ ("this integer must not be negative"), error);
  if (integer.too_large)
    return refuse_size (node, error);
  *value = integer.size;
  return TRUE;
}

/**
 * pegrat_node_read_int64_in_range:
 * @node: a node
 * @base: as in [method@Node.read_int64]
 * @least: the smallest number that is allowed
 * @most: the largest
 * @value: (out): return location for the number
 * @error: return location for an error
 *
 * Does [method@Node.read_int64], and refuses a number outside the range with
 * %PEGRAT_PARSE_ERROR_OVERFLOW and a message that gives the range.
 *
 * Returns: %FALSE if it is no integer, or out of range
 *
 * Since: 1.1
 */
gboolean
pegrat_node_read_int64_in_range (PegratNode *node, guint base, gint64 least, gint64 most,
                                 gint64 *value, GError **error)
{
  g_return_val_if_fail (node != NULL && value != NULL && base != 1 && base <= 36, FALSE);
  g_return_val_if_fail (least <= most, FALSE);

  Integer integer;
  gint64 number;
  if (!read_integer (node, base, &integer, error))
    return FALSE;
  if (to_int64 (&integer, &number) && number >= least && number <= most)
    {
      *value = number;
      return TRUE;
    }

  g_autofree char *message = g_strdup_printf (_ ("this integer must be from %lld to %lld"),
                                              (long long) least, (long long) most);
  return fail (node, PEGRAT_PARSE_ERROR_OVERFLOW, message, error);
}

/* The text of a floating-point number without its separators, or NULL if memory is lacking. */
static char *
copy_number (PegratNode *node, gsize *length)
{
  Digits digits = digits_of (node);
  Digits after_prefix = digits;
  char *text = g_try_malloc (digits.end - digits.next + 1);

  if (text == NULL)
    return NULL;
  skip_sign (&after_prefix);

  guint base = skip_base_prefix (&after_prefix, 0) == 16 ? 16 : 10;
  *length = 0;
  for (const char *c = digits.next; c < digits.end; c++)
    if (!is_separator (&digits, c, base))
      text[(*length)++] = *c;
  text[*length] = '\0';
  return text;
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

  gsize length;
  g_autofree char *text = copy_number (node, &length);
  if (text == NULL)
    {
      pgr_set_error_no_room (error);
      return FALSE;
    }

  char *end = NULL;
  double number = g_ascii_strtod (text, &end);

  if (end == text || end != text + length)
    return fail (node, PEGRAT_PARSE_ERROR_VALUE, _ ("this is not a number"), error);
  if (errno == ERANGE && isinf (number))
    return fail (node, PEGRAT_PARSE_ERROR_OVERFLOW, _ ("this number is too large"), error);
  *value = number;
  return TRUE;
}
