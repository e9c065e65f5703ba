/* Makes one rule for each definition, list of arguments and context that is used. */
#include "core/lowering.h"

#include "support/i18n.h"

#include <string.h>

typedef struct
{
  PgrRule *variants[PGR_N_CONTEXTS][PGR_N_INSIDES];
} Instance;

guint
pgr_argument_hash (gconstpointer key)
{
  const PgrSyntax *syntax = key;
  guint hash = syntax->kind + syntax->level + syntax->min
               + (syntax->name != NULL ? g_str_hash (syntax->name) : 0);

  for (guint i = 0; i < syntax->n_items; i++)
    hash = hash * 33 + g_direct_hash (syntax->items[i]);
  for (guint i = 0; i < syntax->n_characters; i++)
    hash = hash * 33 + syntax->characters[i];
  return hash;
}

static gboolean
same_memory (gconstpointer a, gconstpointer b, gsize size)
{
  return size == 0 || memcmp (a, b, size) == 0;
}

static const PgrLexicon *
lexicon_of (const PgrSyntax *syntax)
{
  return syntax->owner != NULL ? syntax->owner->lexicon : NULL;
}

/* The items of both are already kept once, so they compare by address. */
gboolean
pgr_argument_equal (gconstpointer a, gconstpointer b)
{
  const PgrSyntax *x = a;
  const PgrSyntax *y = b;

  return x->kind == y->kind && x->level == y->level && x->min == y->min && x->max == y->max
         && x->ignore_case == y->ignore_case && x->is_bare == y->is_bare
         && x->definition == y->definition && lexicon_of (x) == lexicon_of (y)
         && g_strcmp0 (x->name, y->name) == 0 && x->n_items == y->n_items
         && same_memory (x->items, y->items, x->n_items * sizeof *x->items)
         && x->n_characters == y->n_characters
         && same_memory (x->characters, y->characters, x->n_characters * sizeof (gunichar));
}

/* An alternative that repeats an earlier one can never match. Leaving it out lets a rule such as
 * M(Seen) <- !Seen 'a' M(Seen / 'a') come back to an argument that it has had. A cut tells
 * nested choices apart, so it is not done in a grammar that has one. */
static void
add_alternatives (GPtrArray *items, GHashTable *seen, PgrSyntax *alternative)
{
  if (alternative->kind == PGR_SYNTAX_CHOICE)
    for (guint i = 0; i < alternative->n_items; i++)
      add_alternatives (items, seen, alternative->items[i]);
  else if (g_hash_table_add (seen, alternative))
    g_ptr_array_add (items, alternative);
}

static PgrSyntax *
keep_once (PgrLowering *lowering, const PgrSyntax *model, PgrSyntax **items, guint n_items)
{
  PgrSyntax probe = *model;

  probe.items = items;
  probe.n_items = n_items;
  lowering->work += 1 + n_items;

  PgrSyntax *kept = g_hash_table_lookup (lowering->arguments, &probe);
  if (kept == NULL)
    {
      kept = pgr_syntax_rebuild (lowering->pool, model, items, n_items);
      g_hash_table_add (lowering->arguments, kept);
    }
  return kept;
}

/* Fills in the parameters in @syntax. */
static PgrSyntax *
close_over (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  if (syntax->kind == PGR_SYNTAX_PARAMETER)
    {
      PgrSyntax *argument = place->arguments[syntax->index];
      PgrSyntax at_level = *argument;

      if (syntax->level == 0 || argument->kind != PGR_SYNTAX_REFERENCE)
        return argument;
      at_level.level = syntax->level;
      return keep_once (lowering, &at_level, argument->items, argument->n_items);
    }

  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  g_autoptr (GHashTable) seen = syntax->kind == PGR_SYNTAX_CHOICE && !lowering->notation->cuts
                                    ? g_hash_table_new (NULL, NULL)
                                    : NULL;
  for (guint i = 0; i < syntax->n_items; i++)
    {
      PgrSyntax *item = close_over (lowering, place, syntax->items[i]);

      if (seen != NULL)
        add_alternatives (items, seen, item);
      else
        g_ptr_array_add (items, item);
    }
  return keep_once (lowering, syntax, (PgrSyntax **) items->pdata, items->len);
}

static PgrRule *
any_variant (const Instance *instance, PgrContext context)
{
  for (PgrInside inside = 0; inside < PGR_N_INSIDES; inside++)
    if (instance->variants[context][inside] != NULL)
      return instance->variants[context][inside];
  return NULL;
}

static PgrRule *
instantiate (PgrLowering *lowering, gconstpointer key, PgrPlace place)
{
  Instance *instance = g_hash_table_lookup (lowering->instances, key);

  if (instance == NULL)
    {
      instance = pgr_pool_object (lowering->pool, Instance);
      g_hash_table_insert (lowering->instances, (gpointer) key, instance);
    }
  if (place.context == PGR_IN_TOKEN && !lowering->notation->skips_whitespace)
    place.context = PGR_IN_RULE;
  if (place.definition == place.definition->lexicon->whitespace)
    place.context = PGR_IN_DIRECTIVE;
  place.inside = pgr_inside_of_callee (lowering, &place);
  if (instance->variants[place.context][place.inside] != NULL)
    return instance->variants[place.context][place.inside];

  PgrRule *twin = any_variant (instance, place.context);
  place.is_copy = twin != NULL;
  place.stance = PGR_SPOT_LEADS;
  if (twin == NULL && place.context != PGR_IN_DIRECTIVE)
    twin = any_variant (instance, place.context == PGR_IN_RULE ? PGR_IN_TOKEN : PGR_IN_RULE);
  place.rule = pgr_core_add_rule (lowering->core, place.definition->name, place.definition->range);
  if (twin != NULL)
    place.rule->identity = twin->identity;
  instance->variants[place.context][place.inside] = place.rule;
  g_queue_push_tail (&lowering->pending, pgr_pool_copy (lowering->pool, &place, sizeof place));
  return place.rule;
}

PgrExpr *
pgr_lower_use (PgrLowering *lowering, const PgrDefinition *definition, PgrContext context)
{
  return pgr_expr_call (
      lowering->pool,
      instantiate (lowering, definition, (PgrPlace){ NULL, definition, NULL, context }), 1);
}

PgrExpr *
pgr_lower_reference (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *use)
{
  PgrPlace callee = { NULL, use->definition, NULL, place->context, place->inside };
  gconstpointer key = use->definition;

  if (use->n_items > 0)
    {
      PgrSyntax any_level = *use;

      any_level.level = 0;
      /* A use inside an argument is closed already. */
      const PgrSyntax *closed = g_hash_table_lookup (lowering->arguments, use) == use
                                    ? keep_once (lowering, &any_level, use->items, use->n_items)
                                    : close_over (lowering, place, &any_level);
      if (closed->depth > PGR_MAX_NESTING)
        pgr_problem_set (lowering->problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, use->range,
                         _ ("the arguments of '%s' grow without end"), use->name);
      callee.arguments = closed->items;
      key = closed;
    }
  return pgr_expr_call (lowering->pool, instantiate (lowering, key, callee), MAX (use->level, 1));
}

/* An argument is lowered once for each context, however often its parameter is used. */
static PgrExpr *
lower_argument (PgrLowering *lowering, const PgrPlace *place, PgrSyntax *argument)
{
  PgrExpr **known = g_hash_table_lookup (lowering->shared, argument);

  if (known == NULL)
    {
      known = pgr_pool_array (lowering->pool, PgrExpr *, (gsize) PGR_N_CONTEXTS * PGR_N_INSIDES);
      g_hash_table_insert (lowering->shared, argument, known);
    }
  known += (gsize) place->context * PGR_N_INSIDES;
  if (known[place->inside] != NULL)
    return known[place->inside];

  PgrPlace anywhere = *place;
  anywhere.stance = PGR_SPOT_LEADS;
  for (PgrInside inside = 0; inside < PGR_N_INSIDES; inside++)
    anywhere.is_copy |= known[inside] != NULL;
  known[place->inside] = pgr_core_share (lowering->core, place->rule,
                                         pgr_lower_syntax (lowering, &anywhere, argument));
  return known[place->inside];
}

PgrExpr *
pgr_lower_parameter (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *use)
{
  return lower_argument (lowering, place, close_over (lowering, place, use));
}
