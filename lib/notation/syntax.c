#include "notation/syntax.h"

#include <string.h>

PgrNotation *
pgr_notation_new (void)
{
  PgrNotation *notation = g_new0 (PgrNotation, 1);

  notation->pool = pgr_pool_new ();
  notation->definitions = g_ptr_array_new ();
  notation->by_name = g_hash_table_new (g_str_hash, g_str_equal);
  notation->backreferences = g_hash_table_new (g_str_hash, g_str_equal);
  notation->lexicons = g_ptr_array_new ();
  notation->properties = g_hash_table_new (g_str_hash, g_str_equal);
  notation->literals = g_ptr_array_new ();
  pgr_numbering_init (&notation->node_names);
  pgr_numbering_init (&notation->field_names);
  return notation;
}

void
pgr_notation_free (PgrNotation *notation)
{
  g_ptr_array_unref (notation->definitions);
  g_hash_table_unref (notation->by_name);
  g_hash_table_unref (notation->backreferences);
  g_ptr_array_unref (notation->lexicons);
  g_hash_table_unref (notation->properties);
  g_ptr_array_unref (notation->literals);
  pgr_numbering_clear (&notation->node_names);
  pgr_numbering_clear (&notation->field_names);
  pgr_pool_free (notation->pool);
  g_free (notation);
}

PgrDefinition *
pgr_notation_default_start (const PgrNotation *notation)
{
  return notation->start;
}

PgrDefinition *
pgr_notation_find (const PgrNotation *notation, const PgrLexicon *lexicon, const char *name)
{
  g_autofree char *full =
      lexicon->prefix[0] != '\0' ? g_strconcat (lexicon->prefix, name, NULL) : NULL;

  return g_hash_table_lookup (notation->by_name, full != NULL ? full : name);
}

gboolean
pgr_definition_can_start (const PgrDefinition *definition)
{
  return definition->n_parameters == 0 && !definition->is_lexical_directive
         && strchr (definition->name, ':') == NULL;
}

gboolean
pgr_definition_makes_node (const PgrDefinition *definition)
{
  return !definition->is_hidden && !definition->dropped;
}

gboolean
pgr_syntax_is_only_literals (const PgrSyntax *syntax)
{
  for (guint i = 0; syntax->kind == PGR_SYNTAX_CHOICE && i < syntax->n_items; i++)
    if (!pgr_syntax_is_only_literals (syntax->items[i]))
      return FALSE;
  return syntax->kind == PGR_SYNTAX_CHOICE || syntax->kind == PGR_SYNTAX_LITERAL
         || syntax->kind == PGR_SYNTAX_DICTIONARY;
}

PgrSyntax *
pgr_syntax_rebuild (PgrPool *pool, const PgrSyntax *model, PgrSyntax *const *items, guint n_items)
{
  PgrSyntax *syntax = pgr_pool_copy (pool, model, sizeof *model);

  syntax->items = pgr_pool_copy (pool, items, n_items * sizeof *items);
  syntax->n_items = n_items;
  syntax->depth = 1;
  for (guint i = 0; i < n_items; i++)
    syntax->depth = MAX (syntax->depth, items[i]->depth + 1);
  return syntax;
}

PgrSyntax *
pgr_syntax_new (PgrPool *pool, PgrSyntaxKind kind, PgrRange range, PgrSyntax *const *items,
                guint n_items)
{
  return pgr_syntax_rebuild (pool, &(PgrSyntax){ .kind = kind, .range = range }, items, n_items);
}

PgrSyntax *
pgr_syntax_wrap (PgrPool *pool, PgrSyntaxKind kind, PgrRange range, PgrSyntax *item)
{
  return pgr_syntax_new (pool, kind, range, &item, 1);
}

void
pgr_syntax_spell (const PgrSyntax *literal, gboolean bytes, GString *out)
{
  for (guint i = 0; i < literal->n_characters; i++)
    {
      gunichar character = literal->characters[i] & ~PGR_BYTE_ESCAPE;

      if (bytes && character != literal->characters[i])
        g_string_append_c (out, (char) character);
      else
        g_string_append_unichar (out, character);
    }
}
