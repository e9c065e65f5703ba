#include "notation/merge.h"

#include "support/i18n.h"

#include <string.h>

#define SUPER "super::"

void
pgr_unit_add_import (PgrUnit *unit, const PgrUnit *imported)
{
  for (guint i = 0; i < sizeof unit->imports; i++)
    unit->imports[i] |= imported->imports[i];
  unit->imports[imported->number / 8] |= 1U << imported->number % 8;
}

static gboolean
is_imported (const PgrUnit *unit, const PgrDefinition *definition)
{
  guint number = definition->unit->number;

  return (unit->imports[number / 8] >> number % 8 & 1) != 0;
}

PgrDefinition *
pgr_unit_find_imported (const PgrUnit *unit, const char *name)
{
  return pgr_notation_find (unit->notation, unit->lexicon,
                            g_str_has_prefix (name, SUPER) ? name + strlen (SUPER) : name);
}

/* Whether @definition is one that @unit imports, or has taken the place of one. */
static gboolean
is_inherited (const PgrUnit *unit, const PgrDefinition *definition)
{
  while (definition != NULL && !is_imported (unit, definition))
    definition = definition->replaced;
  return definition != NULL;
}

static const char *
qualify (const PgrUnit *unit, const char *name)
{
  if (name == NULL || unit->lexicon->prefix[0] == '\0')
    return name;

  g_autofree char *full = g_strconcat (unit->lexicon->prefix, name, NULL);
  return pgr_pool_strdup (unit->notation->pool, full);
}

/* Puts the names that @syntax makes in the scope of @unit, and ties each super::Name to its rule,
 * which joins @extended. */
static gboolean
adopt (const PgrUnit *unit, PgrSyntax *syntax, GHashTable *extended, PgrProblem *problem)
{
  syntax->node_name = qualify (unit, syntax->node_name);
  if (syntax->kind == PGR_SYNTAX_CAPTURE || syntax->kind == PGR_SYNTAX_BACKREFERENCE)
    syntax->name = qualify (unit, syntax->name);
  if (syntax->kind == PGR_SYNTAX_REFERENCE && g_str_has_prefix (syntax->name, SUPER))
    {
      syntax->definition = pgr_unit_find_imported (unit, syntax->name);
      if (!is_inherited (unit, syntax->definition))
        return pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, syntax->range,
                                _ ("undefined rule '%s': no import of this file has a rule '%s'"),
                                syntax->name, syntax->name + strlen (SUPER));
      g_hash_table_add (extended, syntax->definition);
    }
  for (guint i = 0; i < syntax->n_items; i++)
    if (!adopt (unit, syntax->items[i], extended, problem))
      return FALSE;
  return TRUE;
}

static gboolean
adopt_definition (PgrUnit *unit, PgrDefinition *definition, GHashTable *extended,
                  PgrProblem *problem)
{
  definition->unit = unit;
  definition->lexicon = unit->lexicon;
  for (guint i = 0; i < definition->declared.length; i++)
    if (!adopt (unit, definition->declared.operators[i].symbol, extended, problem))
      return FALSE;
  return adopt (unit, definition->body, extended, problem);
}

static gboolean
is_written_alike (const PgrDefinition *a, const PgrDefinition *b)
{
  guint32 length = a->extent.end - a->extent.start;

  return length == b->extent.end - b->extent.start
         && memcmp (a->unit->text->text + (a->extent.start - a->unit->text->base),
                    b->unit->text->text + (b->extent.start - b->unit->text->base), length)
                == 0;
}

/* A rule of a file that @unit does not import is not its to replace. That is left for a file that
 * imports both to settle, unless nothing would be lost. */
static gboolean
enter (PgrUnit *unit, PgrDefinition *definition, GHashTable *extended, PgrProblem *problem)
{
  PgrNotation *notation = unit->notation;
  PgrDefinition *old = pgr_notation_find (notation, unit->lexicon, definition->name);

  if (old == NULL && strchr (definition->name, ':') != NULL)
    return pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, definition->range,
                            _ ("there is no imported rule '%s' to replace"), definition->name);
  if (unit->start == NULL && pgr_definition_can_start (definition))
    unit->start = qualify (unit, definition->name);
  definition->name = qualify (unit, definition->name);
  definition->node_name = qualify (unit, definition->node_name);
  definition->replaced = old;
  if (old != NULL && !is_imported (unit, old))
    definition->rival = g_hash_table_contains (extended, old) || is_written_alike (old, definition)
                            ? old->rival
                            : old;
  else if (old != NULL && old->rival != NULL && !is_imported (unit, old->rival))
    definition->rival = old->rival;
  g_hash_table_replace (notation->by_name, (gpointer) definition->name, definition);
  if (old == NULL)
    g_ptr_array_add (notation->definitions, definition);
  return TRUE;
}

gboolean
pgr_unit_merge (PgrUnit *unit, PgrProblem *problem)
{
  g_autoptr (GHashTable) extended = g_hash_table_new (NULL, NULL);
  const GPtrArray *definitions = g_steal_pointer (&unit->file)->definitions;

  for (guint i = 0; i < definitions->len; i++)
    if (!adopt_definition (unit, definitions->pdata[i], extended, problem))
      return FALSE;
  for (guint i = 0; i < definitions->len; i++)
    if (!enter (unit, definitions->pdata[i], extended, problem))
      return FALSE;
  return TRUE;
}

/* Each rule takes the place in the list of the one that it replaced. */
static gboolean
list_definitions (PgrNotation *notation, PgrProblem *problem)
{
  GPtrArray *list = notation->definitions;
  int length = 0;

  for (guint i = 0; i < list->len; i++)
    {
      const PgrDefinition *first = list->pdata[i];
      PgrDefinition *last = g_hash_table_lookup (notation->by_name, first->name);

      if (last->rival != NULL)
        {
          pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_INVALID, last->range,
                           _ ("'%s' is also defined in %s; define it in the file that imports "
                              "both, or import one of them with 'as'"),
                           last->name, last->rival->unit->text->name);
          return pgr_problem_add_note (problem, last->rival->range, _ ("the other definition"));
        }
      last->is_in_use = TRUE;
      if (!last->is_lexical_directive)
        list->pdata[length++] = last;
    }
  g_ptr_array_set_size (list, length);
  return TRUE;
}

gboolean
pgr_finish_merging (PgrNotation *notation, const GPtrArray *units, PgrProblem *problem)
{
  for (guint i = 0; i < units->len; i++)
    {
      const PgrUnit *unit = units->pdata[i];
      const char *start = unit->start != NULL ? unit->start : unit->spare_start;
      PgrLexicon *lexicon = unit->lexicon;

      notation->start = start != NULL ? g_hash_table_lookup (notation->by_name, start) : NULL;
      lexicon->start = notation->start;
      lexicon->whitespace = pgr_notation_find (notation, lexicon, "%whitespace");
      lexicon->word = pgr_notation_find (notation, lexicon, "%word");
      notation->skips_whitespace |= lexicon->whitespace != NULL;
    }
  if (notation->start == NULL || notation->start->n_parameters > 0)
    return pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_INVALID, (PgrRange){ 0, 0 },
                            _ ("the grammar has no rule to start from"));
  notation->whitespace = notation->start->lexicon->whitespace;
  notation->word = notation->start->lexicon->word;
  return list_definitions (notation, problem);
}
