#include "analysis/roles.h"

#include "analysis/graph.h"

static guint
max_home (const PgrGraph *graph, guint member, const guint *homes)
{
  guint home = homes[graph->component[member]];

  for (guint edge = graph->last_edge[member]; edge != 0; edge = pgr_graph_edge (graph, edge)->next)
    home = MAX (home, homes[graph->component[pgr_graph_edge (graph, edge)->target]]);
  return home;
}

void
pgr_find_roles (const PgrLeftCalls *cycle, PgrRole *roles)
{
  g_autoptr (PgrGraph) graph = pgr_graph_new (cycle->n_members);
  g_autofree guint *homes = g_new0 (guint, cycle->n_members); /* by component */

  /* A use of an entry ends there, so a member that has one leads nowhere. */
  for (guint32 i = 0; i < cycle->n_calls; i++)
    if (roles[cycle->calls[i].caller].home == 0)
      pgr_graph_add_edge (graph, cycle->calls[i].caller, cycle->calls[i].callee);
  pgr_graph_find_components (graph);

  for (guint i = 0; i < cycle->n_members; i++)
    {
      guint member = graph->order[i];
      guint home = max_home (graph, member, homes);

      homes[graph->component[member]] = MAX (home, (guint) roles[member].home);
    }
  for (guint i = 0; i < cycle->n_members; i++)
    roles[i] = (PgrRole){ homes[graph->component[i]], graph->on_cycle[i] != FALSE };
}
