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

const char *
pgr_nearest_name (const char *name, const char *const *names, guint n_names)
{
  const char *nearest = NULL;
  gsize least = strlen (name) / 2 + 1;

  for (guint i = 0; i < n_names; i++)
    {
      gsize distance = edit_distance (name, names[i]);

      if (distance < least)
        {
          least = distance;
          nearest = names[i];
        }
    }
  return nearest;
}

/* Of the rules in the scope of @prefix, one that has this very name in an import is the best. */
static const char *
suggest_rule (const PgrNotation *notation, const char *prefix, const char *name)
{
  static const char *const directives[] = { "%left",       "%right",   "%nonassoc", "%prefix",
                                            "%postfix",    "%aligned", "%indented", "%import",
                                            "%whitespace", "%word" };
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *ending = g_strconcat ("::", name, NULL);

  for (guint i = 0; i < notation->definitions->len; i++)
    {
      const PgrDefinition *definition = notation->definitions->pdata[i];

      if (!g_str_has_prefix (definition->name, prefix))
        continue;
      if (g_str_has_suffix (definition->name, ending))
        return definition->name + strlen (prefix);
      g_ptr_array_add (names, (gpointer) (definition->name + strlen (prefix)));
    }
  for (guint i = 0; name[0] == '%' && i < G_N_ELEMENTS (directives); i++)
    g_ptr_array_add (names, (gpointer) directives[i]);
  return pgr_nearest_name (name, (const char *const *) names->pdata, names->len);
}

static char *
describe_undefined (const PgrNotation *notation, const char *prefix, const char *name)
{
  g_autofree char *quoted = pgr_quote (name, strlen (name), FALSE);
  const char *nearest = suggest_rule (notation, prefix, name);

  if (nearest == NULL || g_str_equal (nearest, name))
    return g_strdup_printf (_ ("undefined rule %s"), quoted);
  return g_strdup_printf (_ ("undefined rule %s; did you mean '%s'?"), quoted, nearest);
}

char *
pgr_describe_undefined_rule (const PgrNotation *notation, const char *name)
{
  return describe_undefined (notation, "", name);
}

static gboolean
resolve_reference (Resolver *resolver, PgrSyntax *use)
{
  const PgrLexicon *lexicon = resolver->owner->lexicon;

  if (use->definition == NULL)
    use->definition = pgr_notation_find (resolver->notation, lexicon, use->name);
  if (use->definition == NULL)
    {
      g_autofree char *message =
          describe_undefined (resolver->notation, lexicon->prefix, use->name);

      return pgr_problem_set (resolver->problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, use->range, "%s",
                              message);
    }
  if (!use->definition->is_in_use)
    g_ptr_array_add (resolver->notation->definitions, use->definition);
  use->definition->is_in_use = TRUE;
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
  if (syntax->kind == PGR_SYNTAX_LITERAL)
    g_ptr_array_add (notation->literals, (gpointer) syntax);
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

/* An empty literal skips the white space of the rule that it belongs to. */
static PgrSyntax *
gap_of (PgrPool *pool, const PgrDefinition *owner, guint32 position)
{
  return pgr_syntax_rebuild (
      pool,
      &(PgrSyntax){ .kind = PGR_SYNTAX_LITERAL, .range = { position, position }, .owner = owner },
      NULL, 0);
}

/* A rule with another lexicon is like a token: our white space may follow it. If it is a start rule
 * it skips its own first, as it does at the start of an input. */
static void
add_gaps (PgrPool *pool, PgrSyntax *syntax)
{
  const PgrDefinition *used = syntax->definition;
  PgrSyntax *parts[3];
  guint count = 0;

  for (guint i = 0; syntax->kind != PGR_SYNTAX_RECOVER && i < syntax->n_items; i++)
    add_gaps (pool, syntax->items[i]);
  if (used == NULL || used->lexicon == syntax->owner->lexicon
      || g_str_equal (used->name, syntax->owner->name))
    return;

  PgrSyntax model = { .kind = PGR_SYNTAX_SEQUENCE,
                      .range = syntax->range,
                      .owner = syntax->owner,
                      .node_name = g_steal_pointer (&syntax->node_name) };
  if (used == used->lexicon->start && used->lexicon->whitespace != NULL)
    parts[count++] = gap_of (pool, used, syntax->range.start);
  parts[count++] = pgr_syntax_rebuild (pool, syntax, syntax->items, syntax->n_items);
  if (syntax->owner->lexicon->whitespace != NULL)
    parts[count++] = gap_of (pool, syntax->owner, syntax->range.end);
  if (count > 1)
    *syntax = *pgr_syntax_rebuild (pool, &model, parts, count);
  syntax->node_name = model.node_name;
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
  if (!resolve (resolver, definition->body))
    return FALSE;
  if (resolver->notation->lexicons->len > 1)
    add_gaps (resolver->notation->pool, definition->body);
  return TRUE;
}

/* The list grows by the replaced rules that are found to be in use. */
static gboolean
resolve_list (Resolver *resolver, guint first)
{
  for (guint i = first; i < resolver->notation->definitions->len; i++)
    if (!resolve_definition (resolver, resolver->notation->definitions->pdata[i]))
      return FALSE;
  return TRUE;
}

static gboolean
resolve_all (Resolver *resolver)
{
  const PgrNotation *notation = resolver->notation;

  if (!resolve_list (resolver, 0))
    return FALSE;

  guint n_resolved = notation->definitions->len;
  for (guint i = 0; i < notation->lexicons->len; i++)
    {
      const PgrLexicon *lexicon = notation->lexicons->pdata[i];

      if (!resolve_definition (resolver, lexicon->whitespace)
          || !resolve_definition (resolver, lexicon->word))
        return FALSE;
    }
  return resolve_list (resolver, n_resolved);
}

gboolean
pgr_resolve_names (PgrNotation *notation, PgrProblem *problem)
{
  g_autoptr (GHashTable) captures = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) backreferences = g_ptr_array_new ();
  Resolver resolver = { notation, problem, captures, backreferences, NULL };

  if (!resolve_all (&resolver))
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
