#include "testing/results.h"

#include "support/escape.h"
#include "testing/differences.h"

#include <string.h>

/* The words after "error: LINE:COLUMN", which the message must contain. */
static const char *
words_of (const char *claim)
{
  const char *place = claim + strlen ("error: ");

  return place + strcspn (place, " ") + (strchr (place, ' ') != NULL);
}

/* Wording is only held to where the case asks for it, since it may change with a release. */
static char *
state_error (const PgrCase *item, const PgrFoundError *error, guint index)
{
  g_autofree char *place = g_strdup_printf ("error: %u:%u", error->line, error->column);
  guint n_claims = item->claims[PGR_CLAIM_ERRORS]->len;
  g_autoptr (GString) message = g_string_new (NULL);
  const char *words = "";

  pgr_escape (message, error->message, strlen (error->message), 0, FALSE);
  for (guint i = 0; i < n_claims; i++)
    {
      const char *claim = pgr_case_claim (item, PGR_CLAIM_ERRORS, (index + i) % n_claims)->text;
      const char *claimed = words_of (claim);
      gboolean holds = strstr (message->str, claimed) != NULL;

      if (g_str_has_prefix (claim, place) && !g_ascii_isdigit (claim[strlen (place)]))
        {
          words = holds ? claimed : message->str;
          break;
        }
      if (*claimed != '\0' && (*words == '\0' || words == message->str))
        words = holds ? claimed : message->str;
    }
  return g_strchomp (g_strconcat (place, " ", words + strspn (words, " "), NULL));
}

/* In a line of an outline, the place is the last word before the text. Finds the space before it.
 */
static gboolean
find_place (const char *line, gsize *start, gsize *end)
{
  const char *text = strstr (line, " \"");

  *end = text != NULL ? (gsize) (text - line) : strlen (line);
  *start = *end;
  while (*start > 0 && strchr ("0123456789:", line[--*start]) != NULL)
    ;
  return line[*start] == ' ' && memchr (line + *start, ':', *end - *start) != NULL;
}

static void
state_tree (const PgrCase *item, const char *outline, GPtrArray *lines)
{
  const char *indentation = item->indentation != NULL ? item->indentation : "  ";
  gsize start;
  gsize end;
  gboolean with_places =
      item->claims[PGR_CLAIM_TREE]->len > 1
      && find_place (pgr_case_claim (item, PGR_CLAIM_TREE, 1)->text, &start, &end);

  g_ptr_array_add (lines, g_strdup ("tree:"));
  for (const char *next = outline; *next != '\0'; next += *next == '\n')
    {
      gsize length = strcspn (next, "\n");
      GString *line = g_string_append_len (g_string_new (indentation), next, (gssize) length);

      if (!with_places && find_place (line->str, &start, &end))
        g_string_erase (line, (gssize) start, (gssize) (end - start));
      g_ptr_array_add (lines, g_string_free (line, FALSE));
      next += length;
    }
}

static char *
state_parse_string (const GString *parse_string)
{
  GString *line = g_string_new ("string: \"");

  pgr_escape (line, parse_string->str, parse_string->len, '"', FALSE);
  return g_string_free (g_string_append_c (line, '"'), FALSE);
}

PgrResult *
pgr_result_new (const PgrCase *item, const GArray *errors, const char *outline,
                const GString *parse_string)
{
  PgrResult *result = g_new (PgrResult, 1);
  GPtrArray **lines = result->lines;
  gboolean claimed[PGR_N_CLAIMS];
  gboolean is_new = TRUE;

  for (guint kind = 0; kind < PGR_N_CLAIMS; kind++)
    {
      lines[kind] = g_ptr_array_new_with_free_func (g_free);
      claimed[kind] = item->claims[kind]->len > 0;
      is_new &= !claimed[kind];
    }
  if (claimed[PGR_CLAIM_VERDICT])
    g_ptr_array_add (lines[PGR_CLAIM_VERDICT], g_strdup (errors->len == 0 ? "accept" : "reject"));
  if (claimed[PGR_CLAIM_ERRORS] || !claimed[PGR_CLAIM_VERDICT])
    for (guint i = 0; i < errors->len; i++)
      g_ptr_array_add (lines[PGR_CLAIM_ERRORS],
                       state_error (item, &g_array_index (errors, PgrFoundError, i), i));
  if (outline == NULL)
    return result;

  gboolean is_silent =
      errors->len == 0 && !claimed[PGR_CLAIM_VERDICT] && !claimed[PGR_CLAIM_STRING];
  if (claimed[PGR_CLAIM_STRING])
    g_ptr_array_add (lines[PGR_CLAIM_STRING], state_parse_string (parse_string));
  if (claimed[PGR_CLAIM_TREE] || is_new || is_silent)
    state_tree (item, outline, lines[PGR_CLAIM_TREE]);
  return result;
}

void
pgr_result_free (PgrResult *result)
{
  for (guint kind = 0; kind < PGR_N_CLAIMS; kind++)
    g_ptr_array_unref (result->lines[kind]);
  g_free (result);
}

char *
pgr_result_compare (const PgrResult *result, const PgrCase *item)
{
  g_autoptr (GPtrArray) claimed = g_ptr_array_new ();
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  for (guint kind = 0; kind < PGR_N_CLAIMS; kind++)
    {
      for (guint i = 0; i < item->claims[kind]->len; i++)
        g_ptr_array_add (claimed, pgr_case_claim (item, kind, i)->text);
      g_ptr_array_extend (found, result->lines[kind], NULL, NULL);
    }

  gboolean same = claimed->len == found->len;
  for (guint i = 0; same && i < found->len; i++)
    same = g_str_equal (claimed->pdata[i], found->pdata[i]);
  if (same)
    return NULL;

  GString *out = g_string_new (NULL);
  pgr_append_differences (out, claimed, found);
  return g_string_free (out, FALSE);
}
