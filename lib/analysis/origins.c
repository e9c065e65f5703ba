/* A match that leaves the position of the entries has an origin: the entry whose seed it began
 * with, by depth, or 0 if it began in a part. For the entry at depth d, origins below d are
 * foreign. It compares a foreign match with its seed (inc.3), which began as an earlier one. If
 * their origins differ, the outcome is neither a constant of an outer entry nor a function of that
 * entry's seed, so the machine cannot skip that entry's steps until its seed is beyond the
 * constant. That is soon, if every match from its seed has to go through the entry that mixes. */
#include "analysis/origins.h"

#include "analysis/roles.h"

/* Beyond these, a grammar is left unproven rather than hold up its loading. */
enum
{
  MAX_WORK = 20000000,
  MAX_DEPTH = 9,
  MAX_RECURSION = 1000,
  STEPS_OF_AN_INNER_ENTRY = 4
};

/* Bit d stands for the origin d, or for the entry at depth d. */
typedef guint32 Depths;

#define AT(depth) ((Depths) 1 << (depth))
#define BELOW(depth) (AT (depth) - 1)
#define EVERY_DEPTH G_MAXUINT32

/* What an expression may do when it starts at the position of the entries. The last two hold, for
 * an entry, over all its steps and those of the entries inside it. */
typedef struct
{
  gboolean stays;       /* it may match nothing */
  Depths origins;       /* of the matches that leave */
  Depths reads;         /* the entries that it may look at */
  Depths uniform;       /* for these, its foreign matches all have one origin */
  Depths steady;        /* for these, if it ever has a foreign match then it never fails */
  const PgrRule *mixer; /* an entry at depth 2 that it may run, and that is not uniform */
} Outcome;

/* An entry, inside those around it. */
typedef struct Nest
{
  const PgrRule *rule;
  guint depth;
  struct Nest *outer;
  PgrRole *roles;       /* by slot */
  GHashTable *outcomes; /* member → the Outcome of calling it with this entry as its home */
} Nest;

typedef struct
{
  const PgrLeftCalls *cycle;
  guint64 work;
  guint recursion;
  PgrOrigins found;
} Tracer;

static Outcome follow (Tracer *tracer, Nest *nest, const PgrExpr *expr);

static gboolean
has_ended (Tracer *tracer)
{
  tracer->found.too_large |= tracer->work > MAX_WORK || tracer->recursion > MAX_RECURSION;
  return tracer->found.too_large || tracer->found.mixer != NULL;
}

/* The entries in whose steps @outcome is always the same. */
static Depths
constant_for (Outcome outcome)
{
  return outcome.reads == 0 ? EVERY_DEPTH : ~BELOW (g_bit_storage (outcome.reads));
}

/* The entries to which none of @origins is foreign. */
static Depths
nothing_foreign_to (Depths origins)
{
  return origins == 0 ? EVERY_DEPTH : BELOW (g_bit_nth_lsf (origins, -1) + 1);
}

/* Adds what holds for any expression with these origins and reads. */
static Outcome
settled (Outcome outcome)
{
  Depths all_but_lowest = outcome.origins & (outcome.origins - 1);

  outcome.uniform |= constant_for (outcome) | nothing_foreign_to (all_but_lowest);
  outcome.steady |= constant_for (outcome) | nothing_foreign_to (outcome.origins);
  return outcome;
}

static void
refuse (Tracer *tracer, const PgrRule *mixer, const Nest *outer)
{
  if (has_ended (tracer))
    return;
  tracer->found.mixer = mixer;
  tracer->found.outer = outer->rule;
}

static Outcome
either (Outcome first, Outcome second)
{
  Depths one_has_them_all = first.steady | nothing_foreign_to (second.origins);

  return settled ((Outcome){ .stays = first.stays || second.stays,
                             .origins = first.origins | second.origins,
                             .reads = first.reads | second.reads,
                             .uniform = first.uniform & second.uniform & one_has_them_all,
                             .steady = first.steady & second.steady,
                             .mixer = first.mixer != NULL ? first.mixer : second.mixer });
}

/* @second is what @next does if @first stays; after a match that leaves, it keeps the origin. */
static Outcome
followed_by (Outcome first, Outcome second, const PgrExpr *next)
{
  Depths only_first = nothing_foreign_to (second.origins);
  Depths one_has_them_all = constant_for (first) | only_first | nothing_foreign_to (first.origins);

  return settled ((Outcome){
      .stays = first.stays && second.stays,
      .origins = first.origins | second.origins,
      .reads = first.reads | second.reads,
      .uniform = first.uniform & second.uniform & one_has_them_all,
      .steady = (constant_for (first) & second.steady)
                | (next->facts.infallible ? first.steady & only_first : 0),
      .mixer = first.mixer != NULL ? first.mixer : second.mixer,
  });
}

static Nest
open_nest (Tracer *tracer, const PgrRule *rule, Nest *outer)
{
  const PgrLeftCalls *cycle = tracer->cycle;
  Nest nest = { rule, outer != NULL ? outer->depth + 1 : 1, outer,
                g_new0 (PgrRole, cycle->n_members),
                g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  guint64 cost = 1;

  for (const Nest *entry = &nest; entry != NULL; entry = entry->outer)
    {
      nest.roles[entry->rule->slot].home = entry->depth;
      cost *= entry->outer != NULL ? STEPS_OF_AN_INNER_ENTRY : 1;
    }
  pgr_find_roles (cycle, nest.roles);
  tracer->work += cycle->n_members + cycle->n_calls;
  tracer->found.nesting_cost = MAX (tracer->found.nesting_cost, cost);
  tracer->found.too_large |= nest.depth > MAX_DEPTH;
  return nest;
}

static void
close_nest (Nest *nest)
{
  g_free (nest->roles);
  g_hash_table_unref (nest->outcomes);
}

/* The result of an entry has the origin of one of its foreign matches. */
static Outcome
follow_inner_entry (Tracer *tracer, Nest *home, const PgrRule *rule)
{
  Nest nest = open_nest (tracer, rule, home);
  Outcome outcome = follow (tracer, &nest, rule->body);

  outcome.origins &= BELOW (nest.depth);
  outcome.reads &= BELOW (nest.depth);
  if (outcome.mixer != NULL)
    refuse (tracer, outcome.mixer, home);
  if (!(outcome.uniform & AT (nest.depth)))
    {
      outcome.mixer = rule;
      if (nest.depth > 2)
        refuse (tracer, rule, home);
    }
  close_nest (&nest);
  return settled (outcome);
}

static Outcome
follow_call (Tracer *tracer, Nest *nest, const PgrRule *rule)
{
  PgrRole role = nest->roles[rule->slot];

  while (nest->depth > role.home && nest->outer != NULL)
    nest = nest->outer;
  if (nest->rule->slot == rule->slot) /* lvar.3 to lvar.5 */
    return settled ((Outcome){ .stays = nest->rule->facts.nullable != 0,
                               .origins = AT (nest->depth),
                               .reads = AT (nest->depth) });

  const Outcome *known = g_hash_table_lookup (nest->outcomes, rule);
  if (known != NULL)
    return *known;

  Outcome outcome = role.grows && !rule->is_helper ? follow_inner_entry (tracer, nest, rule)
                                                   : follow (tracer, nest, rule->body);
  g_hash_table_insert (nest->outcomes, (gpointer) rule, g_memdup2 (&outcome, sizeof outcome));
  return outcome;
}

static Outcome
follow_list (Tracer *tracer, Nest *nest, const PgrExpr *list)
{
  Outcome outcome = follow (tracer, nest, list->items[0]);

  for (guint i = 1; i < list->n_items; i++)
    {
      const PgrExpr *item = list->items[i];
      Outcome next = list->kind == PGR_EXPR_CHOICE || outcome.stays ? follow (tracer, nest, item)
                                                                    : settled ((Outcome){ 0 });

      /* The step has given up the mixer's match, and may still take one from a seed. */
      if (outcome.mixer != NULL && (next.origins & ~AT (0)))
        refuse (tracer, outcome.mixer, nest);
      outcome = list->kind == PGR_EXPR_CHOICE ? either (outcome, next)
                                              : followed_by (outcome, next, item);
    }
  return outcome;
}

static Outcome
follow_wrapper (Tracer *tracer, Nest *nest, const PgrExpr *expr)
{
  Outcome item = follow (tracer, nest, expr->items[0]);

  switch (expr->kind)
    {
    case PGR_EXPR_AND:
    case PGR_EXPR_NOT:
      return settled ((Outcome){ .stays = TRUE, .reads = item.reads, .mixer = item.mixer });
    case PGR_EXPR_UNLESS_CUT: /* any seed may have led to the cut */
      item.reads |= BELOW (nest->depth + 1) & ~AT (0);
      item.steady = 0;
      return settled (item);
    case PGR_EXPR_PROGRESS:
    case PGR_EXPR_ONE_LINE:
      item.stays &= expr->kind == PGR_EXPR_ONE_LINE;
      item.steady = 0;
      return settled (item);
    default:
      return item;
    }
}

static Outcome
follow (Tracer *tracer, Nest *nest, const PgrExpr *expr)
{
  Outcome outcome = { .stays = expr->facts.nullable != 0,
                      .origins = pgr_byteset_is_empty (expr->facts.first) ? 0 : AT (0) };

  tracer->work++;
  if (has_ended (tracer) || expr->kind == PGR_EXPR_BASE
      || (expr->n_items == 0 && expr->kind != PGR_EXPR_CALL))
    return settled (outcome);

  tracer->recursion++;
  if (expr->kind == PGR_EXPR_CALL)
    outcome = follow_call (tracer, nest, expr->call.rule);
  else if (expr->kind == PGR_EXPR_SEQUENCE || expr->kind == PGR_EXPR_CHOICE)
    outcome = follow_list (tracer, nest, expr);
  else
    outcome = follow_wrapper (tracer, nest, expr);
  tracer->recursion--;
  return outcome;
}

static gboolean
has_inner_entries (const Nest *nest, const GPtrArray *members)
{
  for (guint i = 0; i < members->len; i++)
    if (nest->roles[((PgrRule *) members->pdata[i])->slot].grows)
      return TRUE;
  return FALSE;
}

PgrOrigins
pgr_trace_origins (const PgrLeftCalls *cycle, const GPtrArray *members, const gboolean *entered,
                   guint64 *work)
{
  Tracer tracer = { .cycle = cycle, .work = *work };

  for (guint i = 0; i < members->len && !has_ended (&tracer); i++)
    {
      const PgrRule *rule = members->pdata[i];

      if (rule->is_helper || !entered[rule->index])
        continue;

      /* To the outermost entry only the origin 0 is foreign, so it needs no test. */
      Nest nest = open_nest (&tracer, rule, NULL);
      if (has_inner_entries (&nest, members))
        follow (&tracer, &nest, rule->body);
      close_nest (&nest);
    }
  *work = tracer.work;
  return tracer.found;
}
