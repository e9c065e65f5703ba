#include "notation/reader.h"

#include "notation/expressions.h"
#include "notation/instructions.h"
#include "notation/names.h"
#include "notation/operators.h"
#include "support/i18n.h"

static gboolean
read_parameters (PgrReader *reader, PgrDefinition *definition)
{
  PgrScanner *scanner = &reader->scanner;

  g_hash_table_remove_all (reader->parameters);
  if (!pgr_scanner_accept (scanner, "("))
    {
      pgr_scanner_end_token (scanner);
      return TRUE;
    }
  do
    {
      guint32 start = scanner->position;
      const char *name = pgr_scanner_read_name (scanner);

      if (name == NULL)
        return FALSE;
      if (!g_hash_table_insert (reader->parameters, (gpointer) name,
                                GUINT_TO_POINTER (++definition->n_parameters)))
        return pgr_scanner_fail (scanner, start, _ ("the parameter '%s' is named twice"), name);
      pgr_scanner_end_token (scanner);
    }
  while (pgr_scanner_accept (scanner, ","));
  return pgr_scanner_expect (scanner, ")");
}

static gboolean
read_head (PgrReader *reader, PgrDefinition *definition)
{
  PgrScanner *scanner = &reader->scanner;

  definition->dropped = pgr_scanner_accept (scanner, "~");

  guint32 start = scanner->position;
  gboolean is_keyword = pgr_scanner_at_keyword (scanner);
  if (!pgr_scanner_skip_rule_name (scanner))
    return pgr_scanner_unexpected (scanner, _ ("a rule"));
  definition->range = (PgrRange){ start, scanner->position };
  definition->name = definition->node_name = pgr_scanner_text_from (scanner, start);
  definition->is_hidden = definition->name[0] == '_';
  if (is_keyword)
    return pgr_scanner_fail (scanner, start, _ ("%s cannot be the name of a rule"),
                             definition->name);

  gboolean is_directive =
      g_str_equal (definition->name, "%whitespace") || g_str_equal (definition->name, "%word");
  definition->dropped |= is_directive;
  if (!read_parameters (reader, definition))
    return FALSE;
  if (is_directive && definition->n_parameters > 0)
    return pgr_scanner_fail (scanner, start, _ ("%s takes no parameters"), definition->name);
  return pgr_accept_arrow (scanner) || pgr_scanner_unexpected (scanner, "'<-'");
}

static gboolean
add_definition (PgrScanner *scanner, PgrDefinition *definition)
{
  PgrNotation *notation = scanner->notation;

  if (!g_hash_table_insert (notation->by_name, (gpointer) definition->name, definition))
    return pgr_problem_set (scanner->problem, PEGRAT_GRAMMAR_ERROR_INVALID, definition->range,
                            _ ("'%s' is defined twice"), definition->name);
  if (g_str_equal (definition->name, "%whitespace"))
    notation->whitespace = definition;
  else if (g_str_equal (definition->name, "%word"))
    notation->word = definition;
  else
    g_ptr_array_add (notation->definitions, definition);
  return TRUE;
}

static gboolean
read_definitions (PgrReader *reader)
{
  PgrScanner *scanner = &reader->scanner;

  PgrLexicon *lexicon = pgr_pool_object (scanner->notation->pool, PgrLexicon);
  pgr_scanner_end_token (scanner);
  while (!pgr_scanner_at_end (scanner))
    {
      PgrDefinition *definition = pgr_pool_object (scanner->notation->pool, PgrDefinition);

      definition->lexicon = lexicon;
      if (!pgr_read_operator_table (scanner, &definition->declared)
          || !read_head (reader, definition) || !pgr_read_body (reader, definition)
          || !pgr_read_instructions (scanner, definition) || !add_definition (scanner, definition))
        return FALSE;
    }
  *lexicon = (PgrLexicon){ scanner->notation->whitespace, scanner->notation->word };
  scanner->notation->skips_whitespace = lexicon->whitespace != NULL;
  return pgr_notation_default_start (scanner->notation) != NULL
         || pgr_problem_set (scanner->problem, PEGRAT_GRAMMAR_ERROR_INVALID, (PgrRange){ 0, 0 },
                             _ ("the grammar has no rule to start from"));
}

static gboolean
takes_no_parameters (gpointer name, G_GNUC_UNUSED gpointer value, gpointer notation)
{
  const PgrDefinition *definition = g_hash_table_lookup (((PgrNotation *) notation)->by_name, name);

  return definition == NULL || definition->n_parameters == 0;
}

static PgrNotation *
read_once (const char *text, guint32 length, GHashTable *with_parameters, gboolean *misread,
           PgrProblem *problem)
{
  g_autoptr (PgrNotation) notation = pgr_notation_new ();
  g_autoptr (GHashTable) properties = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) parameters = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) guessed = g_hash_table_new (g_str_hash, g_str_equal);
  PgrReader reader = {
    .scanner = { .text = text,
                 .length = length,
                 .notation = notation,
                 .problem = problem,
                 .properties = properties },
    .parameters = parameters,
    .with_parameters = with_parameters,
    .guessed = guessed,
  };

  if (!read_definitions (&reader))
    return NULL;
  *misread = g_hash_table_find (guessed, takes_no_parameters, notation) != NULL;
  return g_steal_pointer (&notation);
}

PgrNotation *
pgr_notation_read (const char *text, guint32 length, PgrProblem *problem)
{
  gboolean misread = FALSE;
  g_autoptr (PgrNotation) notation = read_once (text, length, NULL, &misread, problem);

  if (misread)
    {
      g_autoptr (PgrNotation) draft = g_steal_pointer (&notation);
      g_autoptr (GHashTable) with_parameters = g_hash_table_new (g_str_hash, g_str_equal);

      for (guint i = 0; i < draft->definitions->len; i++)
        {
          PgrDefinition *definition = draft->definitions->pdata[i];

          if (definition->n_parameters > 0)
            g_hash_table_add (with_parameters, (gpointer) definition->name);
        }
      notation = read_once (text, length, with_parameters, &misread, problem);
    }
  if (notation == NULL || !pgr_resolve_names (notation, problem)
      || !pgr_assign_levels (notation, problem))
    return NULL;
  return g_steal_pointer (&notation);
}
