#include "notation/names.h"

#include "support/escape.h"
#include "support/i18n.h"

#include <string.h>

enum
{
  LONGEST_COMPARED_NAME = 64
};

typedef struct
{
  PgrNotation *notation;
  PgrProblem *problem;
  GHashTable *captures;
  GPtrArray *backreferences;
  const PgrDefinition *owner;
} Resolver;

/* Levenshtein's distance, without regard to ASCII case. */
static gsize
edit_distance (const char *a, const char *b)
{
  gsize row[LONGEST_COMPARED_NAME + 1];
  gsize width = MIN (strlen (b), LONGEST_COMPARED_NAME);

  for (gsize j = 0; j <= width; j++)
    row[j] = j;
  for (gsize i = 0; i < LONGEST_COMPARED_NAME && a[i] != '\0'; i++)
    {
      gsize diagonal = row[0]++;

      for (gsize j = 1; j <= width; j++)
        {
          gsize replaced = diagonal + (g_ascii_tolower (a[i]) != g_ascii_tolower (b[j - 1]));

          diagonal = row[j];
          row[j] = MIN (replaced, MIN (row[j], row[j - 1]) + 1);
        }
    }
  return row[width];
}

char *
pgr_describe_undefined_rule (const PgrNotation *notation, const char *name)
{
  g_autofree char *quoted = pgr_quote (name, strlen (name), FALSE);
  const char *nearest = NULL;
  gsize least = strlen (name) / 2 + 1;

  for (guint i = 0; i < notation->definitions->len; i++)
    {
      const PgrDefinition *definition = notation->definitions->pdata[i];
      gsize distance = edit_distance (name, definition->name);

      if (distance < least)
        {
          least = distance;
          nearest = definition->name;
        }
    }
  if (nearest == NULL)
    return g_strdup_printf (_ ("undefined rule %s"), quoted);
  return g_strdup_printf (_ ("undefined rule %s; did you mean '%s'?"), quoted, nearest);
}

static gboolean
resolve_reference (Resolver *resolver, PgrSyntax *use)
{
  use->definition = g_hash_table_lookup (resolver->notation->by_name, use->name);
  if (use->definition == NULL)
    {
      g_autofree char *message = pgr_describe_undefined_rule (resolver->notation, use->name);

      return pgr_problem_set (resolver->problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, use->range, "%s",
                              message);
    }
  if (use->n_items == use->definition->n_parameters)
    return TRUE;
  return pgr_problem_set (resolver->problem, PEGRAT_GRAMMAR_ERROR_INVALID, use->range,
                          _ ("wrong number of arguments for '%s': it takes %u, directly after its "
                             "name, and has %u here"),
                          use->name, use->definition->n_parameters, use->n_items);
}

static void
note_features (PgrNotation *notation, const PgrSyntax *syntax)
{
  notation->recovers |= syntax->kind == PGR_SYNTAX_RECOVER;
  notation->cuts |= syntax->kind == PGR_SYNTAX_CUT;
  notation->tests_columns |=
      syntax->kind == PGR_SYNTAX_ALIGNED || syntax->kind == PGR_SYNTAX_INDENTED;
  pgr_numbering_add (&notation->node_names, syntax->node_name);
  if (syntax->kind == PGR_SYNTAX_LEAF)
    pgr_numbering_add (&notation->node_names, PGR_LEAF_NAME);
  if (syntax->kind == PGR_SYNTAX_FIELD)
    pgr_numbering_add (&notation->field_names, syntax->name);
}

static gboolean
resolve (Resolver *resolver, PgrSyntax *syntax)
{
  if (syntax->kind == PGR_SYNTAX_REFERENCE && !resolve_reference (resolver, syntax))
    return FALSE;
  syntax->owner = resolver->owner;
  note_features (resolver->notation, syntax);
  if (syntax->kind == PGR_SYNTAX_CAPTURE)
    g_hash_table_add (resolver->captures, (gpointer) syntax->name);
  if (syntax->kind == PGR_SYNTAX_BACKREFERENCE)
    g_ptr_array_add (resolver->backreferences, syntax);
  for (guint i = 0; i < syntax->n_items; i++)
    if (!resolve (resolver, syntax->items[i]))
      return FALSE;
  return TRUE;
}

static gboolean
resolve_definition (Resolver *resolver, PgrDefinition *definition)
{
  if (definition == NULL)
    return TRUE;
  resolver->owner = definition;
  if (pgr_definition_makes_node (definition))
    pgr_numbering_add (&resolver->notation->node_names, definition->node_name);
  for (guint i = 0; i < definition->declared.length; i++)
    if (!resolve (resolver, definition->declared.operators[i].symbol))
      return FALSE;
  return resolve (resolver, definition->body);
}

gboolean
pgr_resolve_names (PgrNotation *notation, PgrProblem *problem)
{
  g_autoptr (GHashTable) captures = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) backreferences = g_ptr_array_new ();
  Resolver resolver = { notation, problem, captures, backreferences, NULL };

  for (guint i = 0; i < notation->definitions->len; i++)
    if (!resolve_definition (&resolver, notation->definitions->pdata[i]))
      return FALSE;
  if (!resolve_definition (&resolver, notation->whitespace)
      || !resolve_definition (&resolver, notation->word))
    return FALSE;
  for (guint i = 0; i < backreferences->len; i++)
    {
      const PgrSyntax *use = backreferences->pdata[i];

      if (!g_hash_table_contains (captures, use->name))
        return pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, use->range,
                                _ ("nothing captures '%s'; a capture is written $%s< … >"),
                                use->name, use->name);
      g_hash_table_add (notation->backreferences, (gpointer) use->name);
    }
  return TRUE;
}
