#include "notation/file.h"

#include "notation/code.h"
#include "notation/expressions.h"
#include "notation/instructions.h"
#include "notation/terminals.h"
#include "support/i18n.h"

#include <string.h>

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
  gboolean is_definition = pgr_at_definition (scanner);
  if ((is_keyword && !is_definition) || !pgr_scanner_skip_rule_name (scanner))
    return pgr_scanner_unexpected (scanner, _ ("a rule"));

  const char *name = pgr_scanner_text_from (scanner, start);
  const char *last = strchr (name, ':') != NULL ? strrchr (name, ':') + 1 : name;
  if (is_keyword || g_str_has_prefix (name, "super::"))
    return pgr_scanner_fail (scanner, start, _ ("%s cannot be the name of a rule"), name);
  if (name[0] == '%' && !is_definition && !g_str_equal (name, "%whitespace")
      && !g_str_equal (name, "%word"))
    return pgr_scanner_fail (scanner, start, _ ("unknown directive '%s'"), name);
  definition->range = (PgrRange){ start, scanner->position };
  definition->name = definition->node_name = name;
  definition->is_hidden = last[0] == '_';
  definition->is_lexical_directive =
      g_str_equal (last, "%whitespace") || g_str_equal (last, "%word");
  definition->dropped |= definition->is_lexical_directive;
  if (!read_parameters (reader, definition))
    return FALSE;
  if (definition->is_lexical_directive && definition->n_parameters > 0)
    return pgr_scanner_fail (scanner, start, _ ("%s takes no parameters"), name);
  return pgr_accept_arrow (scanner) || pgr_scanner_unexpected (scanner, "'<-'");
}

static PgrDefinition *
read_definition (PgrReader *reader, PgrFile *file)
{
  PgrScanner *scanner = &reader->scanner;
  PgrDefinition *definition = pgr_pool_object (scanner->notation->pool, PgrDefinition);
  guint32 start = scanner->position;

  if (!pgr_read_operator_table (scanner, &definition->declared) || !pgr_expect_no_preamble (scanner)
      || !read_head (reader, definition) || !pgr_read_body (reader, definition)
      || !pgr_read_instructions (scanner, definition))
    return NULL;

  const PgrDefinition *first = g_hash_table_lookup (file->by_name, definition->name);
  if (first != NULL)
    {
      pgr_problem_set (scanner->problem, PEGRAT_GRAMMAR_ERROR_INVALID, definition->range,
                       _ ("'%s' is defined twice"), definition->name);
      pgr_problem_add_note (scanner->problem, first->range, _ ("the other definition"));
      return NULL;
    }
  definition->is_only_literals = pgr_syntax_is_only_literals (definition->body);
  definition->extent = pgr_scanner_range (scanner, start);
  g_hash_table_insert (file->by_name, (gpointer) definition->name, definition);
  g_ptr_array_add (file->definitions, definition);
  return definition;
}

static gboolean
read_alias (PgrScanner *scanner, PgrImport *import)
{
  if (pgr_at_definition (scanner) || !pgr_scanner_skip_word (scanner, "as"))
    return TRUE;
  pgr_scanner_end_token (scanner);

  guint32 start = scanner->position;
  if (pgr_at_definition (scanner) || !pgr_scanner_at_name (scanner))
    return pgr_scanner_unexpected (scanner, _ ("a name after 'as'"));
  import->alias = pgr_scanner_read_name (scanner);
  if (g_str_equal (import->alias, "super"))
    return pgr_scanner_fail (scanner, start, _ ("an import cannot be named 'super'"));
  pgr_scanner_end_token (scanner);
  return TRUE;
}

/* What follows %import. */
static gboolean
read_import (PgrScanner *scanner, PgrImport *import)
{
  pgr_scanner_end_token (scanner);

  guint32 start = scanner->position;
  import->is_shipped = pgr_scanner_at_name (scanner) && !pgr_at_definition (scanner);
  if (import->is_shipped)
    {
      import->target = pgr_scanner_read_name (scanner);
      if (pgr_scanner_at (scanner, ".") || pgr_scanner_at (scanner, "/"))
        return pgr_scanner_fail (scanner, start, _ ("the name of a file goes in quotes"));
      pgr_scanner_end_token (scanner);
    }
  else
    import->target = pgr_read_string (scanner, _ ("a file in quotes, or a shipped grammar"));
  import->range = pgr_scanner_range (scanner, start);
  return import->target != NULL && read_alias (scanner, import);
}

static gboolean
read_all (PgrReader *reader, PgrFile *file)
{
  PgrScanner *scanner = &reader->scanner;
  gboolean has_start = FALSE;

  for (pgr_scanner_end_token (scanner); !pgr_scanner_at_end (scanner);)
    if (!pgr_at_definition (scanner) && pgr_scanner_skip_word (scanner, "%import"))
      {
        PgrImport import = { .follows_start = has_start };

        if (!read_import (scanner, &import))
          return FALSE;
        g_array_append_val (file->imports, import);
      }
    else
      {
        const PgrDefinition *definition = read_definition (reader, file);

        if (definition == NULL)
          return FALSE;
        has_start |= pgr_definition_can_start (definition);
      }
  return TRUE;
}

PgrFile *
pgr_file_read (PgrNotation *notation, const PgrText *text, GHashTable *with_parameters,
               PgrProblem *problem)
{
  g_autoptr (GHashTable) parameters = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (PgrFile) file = g_new0 (PgrFile, 1);

  file->imports = g_array_new (FALSE, FALSE, sizeof (PgrImport));
  file->definitions = g_ptr_array_new ();
  file->by_name = g_hash_table_new (g_str_hash, g_str_equal);
  file->guessed = g_hash_table_new (g_str_hash, g_str_equal);

  PgrReader reader = {
    .scanner = { .text = text->text,
                 .base = text->base,
                 .end = text->base + text->length,
                 .position = text->base,
                 .notation = notation,
                 .problem = problem },
    .parameters = parameters,
    .with_parameters = with_parameters,
    .guessed = file->guessed,
  };
  if (!read_all (&reader, file))
    return NULL;
  file->needs_second_reading = reader.needs_second_reading;
  return g_steal_pointer (&file);
}

void
pgr_file_free (PgrFile *file)
{
  g_array_unref (file->imports);
  g_ptr_array_unref (file->definitions);
  g_hash_table_unref (file->by_name);
  g_hash_table_unref (file->guessed);
  g_free (file);
}
