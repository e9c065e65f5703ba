#include "testing/cases.h"

#include "support/escape.h"
#include "support/i18n.h"
#include "testing/quoted.h"

#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define SIGNATURE "pegrat-test"

typedef struct
{
  GPtrArray *cases;
  PgrCase *common;  /* has the options that stand before the first case */
  PgrCase *current; /* that one, or the last case */
  PgrRange heading; /* of the current case */
  PgrRange range;   /* of the line, with its end */
  guint32 line;
  guint32 input_line; /* the last one that started with | */
  gboolean in_tree;
  gboolean has_signature;
  PgrProblem *problem;
} Reader;

static void
clear_claim (gpointer claim)
{
  g_free (((PgrClaim *) claim)->text);
}

static PgrCase *
new_case (const PgrCase *common)
{
  PgrCase *item = g_new0 (PgrCase, 1);

  item->start_rule = common != NULL ? g_strdup (common->start_rule) : NULL;
  item->switches =
      common != NULL ? g_ptr_array_copy (common->switches, NULL, NULL) : g_ptr_array_new ();
  for (guint kind = 0; kind < PGR_N_CLAIMS; kind++)
    {
      item->claims[kind] = g_array_new (FALSE, FALSE, sizeof (PgrClaim));
      g_array_set_clear_func (item->claims[kind], clear_claim);
    }
  return item;
}

static void
free_case (gpointer data)
{
  PgrCase *item = data;

  for (guint kind = 0; kind < PGR_N_CLAIMS; kind++)
    g_array_unref (item->claims[kind]);
  if (item->input != NULL)
    g_string_free (item->input, TRUE);
  g_ptr_array_unref (item->switches);
  g_free (item->indentation);
  g_free (item->start_rule);
  g_free (item->name);
  g_free (item);
}

static gboolean
refuse_at (Reader *reader, PgrRange line, const char *message)
{
  return pgr_problem_set (reader->problem, 0, (PgrRange){ line.start, line.start }, "%s", message);
}

static gboolean
refuse (Reader *reader, const char *message)
{
  return refuse_at (reader, reader->range, message);
}

static gboolean
add_claim (Reader *reader, PgrClaimKind kind, char *owned_text)
{
  PgrClaim claim = { NULL, reader->range };

  claim.text = owned_text;
  g_array_append_val (reader->current->claims[kind], claim);
  return TRUE;
}

static gboolean
add_only_claim (Reader *reader, PgrClaimKind kind, const char *word, const char *value)
{
  if (reader->current->claims[kind]->len > 0)
    return refuse (reader, _ ("this case has such a line already; is a 'case:' line missing?"));
  return add_claim (reader, kind, g_strconcat (word, value, NULL));
}

static gboolean
read_signature (Reader *reader, const char *line)
{
  reader->has_signature = TRUE;
  if (g_str_equal (line, SIGNATURE " 1"))
    return TRUE;
  return refuse (reader, g_str_has_prefix (line, SIGNATURE " ")
                             ? _ ("this pegrat reads version 1 of the format, and no other")
                             : _ ("a file of tests starts with the line 'pegrat-test 1'"));
}

static gboolean
end_case (Reader *reader)
{
  const PgrCase *item = reader->current;

  if (item != reader->common && item->input == NULL)
    return refuse_at (reader, reader->heading,
                      _ ("this case has no input; give it lines that start with '|'"));
  if (item->claims[PGR_CLAIM_TREE]->len == 1)
    return refuse_at (reader, pgr_case_claim (item, PGR_CLAIM_TREE, 0)->range,
                      _ ("expected the nodes, on indented lines after 'tree:'"));
  return TRUE;
}

static gboolean
read_heading (Reader *reader, const char *name)
{
  if (!end_case (reader))
    return FALSE;
  if (*name == '\0')
    return refuse (reader, _ ("expected a name after 'case:'"));
  reader->current = new_case (reader->common);
  reader->current->name = g_strdup (name);
  reader->current->line = reader->line;
  reader->heading = reader->range;
  reader->input_line = 0;
  g_ptr_array_add (reader->cases, reader->current);
  return TRUE;
}

static gboolean
read_option (Reader *reader, const char *option)
{
  static const char *const switches[][2] = {
    { "--prefix", "prefix" },   { "--collapse", "collapse" }, { "--bytes", "match-bytes" },
    { "--recover", "recover" }, { "--trim", "trim" },         { "--comments", "comments" },
  };

  if (g_str_has_prefix (option, "--start="))
    {
      g_free (reader->current->start_rule);
      reader->current->start_rule = g_strdup (option + strlen ("--start="));
      return TRUE;
    }
  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    if (g_str_equal (option, switches[i][0]))
      {
        g_ptr_array_add (reader->current->switches, (gpointer) switches[i][1]);
        return TRUE;
      }

  g_autofree char *quoted = pgr_quote (option, strlen (option), FALSE);
  g_autofree char *message =
      g_strdup_printf (_ ("expected --start=RULE, --prefix, --collapse, --bytes, --recover, --trim "
                          "or --comments, found %s"),
                       quoted);
  return refuse (reader, message);
}

static gboolean
read_options (Reader *reader, const char *list)
{
  g_auto (GStrv) options = g_strsplit_set (list, " \t", -1);

  for (guint i = 0; options[i] != NULL; i++)
    if (*options[i] != '\0' && !read_option (reader, options[i]))
      return FALSE;
  return TRUE;
}

/* A blank line between two of these could be meant as input or as layout, so it is refused. */
static gboolean
read_input_line (Reader *reader, const char *rest)
{
  PgrCase *item = reader->current;

  if (*rest != '\0' && *rest != ' ')
    return refuse (reader, _ ("expected a space after '|'"));
  if (item->input != NULL && reader->input_line + 1 != reader->line)
    return refuse (reader,
                   _ ("this case has its input already; an empty line of it is a '|' alone"));
  item->input = item->input != NULL ? g_string_append_c (item->input, '\n') : g_string_new (NULL);
  g_string_append (item->input, rest + (*rest == ' '));
  reader->input_line = reader->line;
  return TRUE;
}

static gboolean
read_quoted_input (Reader *reader, const char *quoted)
{
  if (reader->current->input != NULL)
    return refuse (reader, _ ("this case has its input already; is a 'case:' line missing?"));
  reader->current->input = g_string_new (NULL);

  const char *fault = pgr_unquote (quoted, reader->current->input);
  return fault == NULL || refuse (reader, fault);
}

static guint
read_count (const char **text)
{
  char *end = NULL;
  guint64 count = g_ascii_isdigit (**text) ? g_ascii_strtoull (*text, &end, 10) : 0;

  if (end != NULL)
    *text = end;
  return count <= G_MAXUINT32 ? (guint) count : 0;
}

static gboolean
read_error (Reader *reader, const char *rest)
{
  guint line = read_count (&rest);
  guint column = 0;

  if (*rest == ':')
    {
      rest++;
      column = read_count (&rest);
    }
  rest += *rest == ':';
  if (line == 0 || column == 0 || (*rest != '\0' && !g_ascii_isspace (*rest)))
    return refuse (reader, _ ("expected a place after 'error:', such as 1:3"));
  rest += strspn (rest, " \t");
  return add_claim (reader, PGR_CLAIM_ERRORS,
                    g_strchomp (g_strdup_printf ("error: %u:%u %s", line, column, rest)));
}

static gboolean
read_parse_string (Reader *reader, const char *quoted)
{
  if (quoted[0] != '"' || !g_str_has_suffix (quoted + 1, "\""))
    return refuse (reader, _ ("expected a text in double quotes"));
  return add_only_claim (reader, PGR_CLAIM_STRING, "string: ", quoted);
}

static gboolean
read_tree (Reader *reader, const char *rest)
{
  if (*rest != '\0')
    return refuse (reader, _ ("expected the nodes, on indented lines after 'tree:'"));
  reader->in_tree = TRUE;
  return add_only_claim (reader, PGR_CLAIM_TREE, "tree:", NULL);
}

static gboolean
read_node (Reader *reader, const char *line)
{
  PgrCase *item = reader->current;

  if (!reader->in_tree)
    return refuse (reader, _ ("only the nodes after 'tree:' are indented"));
  if (item->indentation == NULL)
    item->indentation = g_strndup (line, strspn (line, " \t"));
  return add_claim (reader, PGR_CLAIM_TREE, g_strdup (line));
}

/* @line is not blank, a comment or indented. Only input keeps the blanks at its end. */
static gboolean
read_statement (Reader *reader, char *line)
{
  static const struct
  {
    const char *word;
    gboolean (*read) (Reader *reader, const char *rest);
    gboolean needs_case;
  } statements[] = {
    { "case:", read_heading, FALSE },       { "options:", read_options, FALSE },
    { "input:", read_quoted_input, TRUE },  { "error:", read_error, TRUE },
    { "string:", read_parse_string, TRUE }, { "tree:", read_tree, TRUE },
  };
  gboolean in_case = reader->current != reader->common;

  reader->in_tree = FALSE;
  if (in_case && line[0] == '|')
    return read_input_line (reader, line + 1);
  g_strchomp (line);
  if (in_case && (g_str_equal (line, "accept") || g_str_equal (line, "reject")))
    return add_only_claim (reader, PGR_CLAIM_VERDICT, line, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (statements); i++)
    if (g_str_has_prefix (line, statements[i].word) && (in_case || !statements[i].needs_case))
      return statements[i].read (reader, g_strchug (line + strlen (statements[i].word)));
  return refuse (reader, in_case ? _ ("expected 'case:', 'options:', '|', 'input:', 'accept', "
                                      "'reject', 'error:', 'string:', 'tree:' or '#'")
                                 : _ ("expected 'case:', 'options:' or '#'"));
}

static gboolean
read_line (Reader *reader, const char *text)
{
  gsize length = reader->range.end - reader->range.start;

  length -= text[length - 1] == '\n';
  length -= length > 0 && text[length - 1] == '\r';
  if (!g_utf8_validate_len (text, length, NULL))
    return refuse (reader,
                   _ ("this is not UTF-8 text; write other bytes as in input: \"\\xFF\\x00\""));

  g_autofree char *line = g_strndup (text, length);
  gsize n_blanks = strspn (line, " \t");
  if (line[n_blanks] == '\0' || line[n_blanks] == '#')
    return TRUE;
  if (!reader->has_signature)
    return read_signature (reader, g_strchomp (line));

  gboolean good =
      n_blanks > 0 ? read_node (reader, g_strchomp (line)) : read_statement (reader, line);
  reader->current->end = reader->range.end;
  return good;
}

GPtrArray *
pgr_read_cases (const char *text, guint32 length, PgrProblem *problem)
{
  g_autoptr (GPtrArray) cases = g_ptr_array_new_with_free_func (free_case);
  PgrCase *common = new_case (NULL);
  Reader reader = { .cases = cases, .common = common, .current = common, .problem = problem };
  gboolean good = TRUE;

  if (length >= strlen (BYTE_ORDER_MARK)
      && memcmp (text, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK)) == 0)
    reader.range.end = strlen (BYTE_ORDER_MARK);
  while (good && reader.range.end < length)
    {
      guint32 start = reader.range.end;
      const char *line_end = memchr (text + start, '\n', length - start);

      reader.range =
          (PgrRange){ start, line_end != NULL ? (guint32) (line_end + 1 - text) : length };
      reader.line++;
      good = read_line (&reader, text + start);
    }
  good = good && (reader.has_signature || read_signature (&reader, "")) && end_case (&reader)
         && (cases->len > 0
             || refuse (&reader, _ ("there is no case; each starts with 'case: NAME'")));
  free_case (common);
  return good ? g_steal_pointer (&cases) : NULL;
}
