/* Keeps the roles of members for each nest, so that they are worked out once in a run. */
#include "machine/entries.h"

#include <string.h>

void
pgr_table_clear (PgrTable *table, PgrRoleCache *cache, PgrBudget *budget)
{
  pgr_vector_clear (&table->entries, budget, sizeof (PgrEntry));
  pgr_vector_clear (&table->run_points, budget, sizeof (PgrRunPoint));
  pgr_interner_clear (&cache->nests, budget);
  pgr_vector_clear (&cache->offsets, budget, sizeof (guint32));
  pgr_vector_clear (&cache->roles, budget, sizeof (PgrRole));
  table->current = 0;
}

static gboolean
add_roles (PgrMachine *machine, const PgrEntry *entry)
{
  const PgrLeftCalls *cycle = &machine->job.program->cycles[entry->call->callee->cycle - 1];
  PgrRoleCache *cache = &machine->roles;
  guint32 offset = cache->roles.length;

  if (!pgr_vector_reserve (&cache->offsets, machine->job.budget, sizeof (guint32),
                           cache->offsets.length + 1)
      || !pgr_vector_reserve (&cache->roles, machine->job.budget, sizeof (PgrRole),
                              (guint64) offset + cycle->n_members))
    return FALSE;
  *pgr_vector_at (&cache->offsets, guint32, cache->offsets.length++) = offset;
  cache->roles.length += cycle->n_members;

  PgrRole *roles = pgr_vector_at (&cache->roles, PgrRole, offset);
  memset (roles, 0, cycle->n_members * sizeof *roles);
  for (; entry != NULL; entry = pgr_entry (machine, entry->outer))
    roles[entry->call->callee->slot].home = entry->depth;
  pgr_find_roles (cycle, roles);
  machine->steps += cycle->n_members + cycle->n_calls;
  return TRUE;
}

gboolean
pgr_number_nest (PgrMachine *machine, PgrEntry *entry)
{
  const PgrCallee *callee = entry->call->callee;
  PgrRoleCache *cache = &machine->roles;

  /* An outer entry has its number, since the call of the next one needed its role. */
  guint32 outer = entry->outer != 0 ? pgr_entry (machine, entry->outer)->nest : 0;

  entry->nest = pgr_intern (&cache->nests, machine->job.budget,
                            (PgrTuple){ { outer, callee->cycle, callee->slot } });
  return entry->nest != 0 && (entry->nest <= cache->offsets.length || add_roles (machine, entry));
}
