/* The paper's table L: one entry for each left-recursive rule that is growing. The entries of one
 * cycle at one position are a nest. */
#pragma once

#include "analysis/roles.h"
#include "machine/operations.h"

typedef struct
{
  const PgrInstruction *call; /* it has the rule and the level */
  guint32 position;
  guint32 outer;    /* the next in its nest, numbered as PgrTable.current */
  guint32 previous; /* the one that was current before it */
  guint32 depth;    /* in its nest, from 1 */
  guint32 nest;     /* in the cache of roles; 0 until it is needed */
  PgrScope scope;
  guint64 bound;      /* the step in progress matches A^bound */
  PgrMemoResult seed; /* its end is PGR_NO_MATCH while there is none */
  gboolean consulted;
  guint32 last_cut; /* the end of the seed of the last step that cut, plus 1; or 0 */

  /* classes.c. The class is 0, and the rest unused, until the entry is on input that repeats. */
  guint32 class;
  guint32 seed_source; /* the name of the foreign match that the seed has grown from */
  gboolean impure;     /* an entry inside this step has compared ends of different origin */
  guint32 n_open_parts;
  guint32 question;    /* that the outermost open part asks */
  gboolean is_new;     /* to some entry of the nest */
  gboolean cut_before; /* that part */

  /* runs.c */
  guint32 run_class;
  guint32 first_run_point;
  guint32 n_run_points;
} PgrEntry;

/* A seed from which the current run may be recorded. */
typedef struct
{
  guint32 end;
  guint32 share;
  guint32 steps;
} PgrRunPoint;

static inline PgrEntry *
pgr_entry (const PgrMachine *machine, guint32 number)
{
  return number != 0 ? pgr_vector_at (&machine->table.entries, PgrEntry, number - 1) : NULL;
}

static inline PgrEntry *
pgr_current_entry (const PgrMachine *machine)
{
  return pgr_entry (machine, machine->table.current);
}

/* The innermost entry that can affect @callee at @position, or NULL. Positions never go back along
 * the stack, and a cycle that another leads to does not lead back, so only one can be it. */
static inline PgrEntry *
pgr_innermost_entry (const PgrMachine *machine, const PgrCallee *callee, guint32 position)
{
  PgrEntry *entry = pgr_current_entry (machine);

  return entry != NULL && entry->position == position && entry->call->callee->cycle == callee->cycle
             ? entry
             : NULL;
}

static inline gboolean
pgr_seed_has_moved (const PgrEntry *entry)
{
  return entry->seed.end != PGR_NO_MATCH && entry->seed.end > entry->position;
}

/* Those below that return gboolean fail when memory has run out. */

/* growth.c */
const PgrInstruction *pgr_start_growth (PgrMachine *machine, const PgrInstruction *call);
const PgrInstruction *pgr_use_entry (PgrMachine *machine, const PgrInstruction *call,
                                     PgrEntry *entry);

/* nests.c */
gboolean pgr_number_nest (PgrMachine *machine, PgrEntry *entry);

/* The role of @callee inside @entry and those around it. */
static inline gboolean
pgr_find_role (PgrMachine *machine, PgrEntry *entry, const PgrCallee *callee, PgrRole *role)
{
  const PgrRoleCache *cache = &machine->roles;

  if (callee->slot == entry->call->callee->slot)
    *role = (PgrRole){ .home = entry->depth };
  else if (entry->nest != 0 || pgr_number_nest (machine, entry))
    *role =
        *pgr_vector_at (&cache->roles, PgrRole,
                        *pgr_vector_at (&cache->offsets, guint32, entry->nest - 1) + callee->slot);
  else
    return FALSE;
  return TRUE;
}

/* runs.c */

/* Records the run that led to the present seed. */
gboolean pgr_record_run (PgrMachine *machine, PgrEntry *entry);

static inline gboolean
pgr_end_run (PgrMachine *machine, PgrEntry *entry)
{
  return entry->n_run_points == 0 || pgr_record_run (machine, entry);
}

/* Moves a new seed along a recorded run, or notes it as a point of the current one. */
gboolean pgr_follow_run (PgrMachine *machine, PgrEntry *entry);
