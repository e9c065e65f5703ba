#include "analysis/graph.h"

#define UNASSIGNED G_MAXUINT

PgrGraph *
pgr_graph_new (guint n_vertices)
{
  PgrGraph *graph = g_new (PgrGraph, 1);

  *graph = (PgrGraph){
    n_vertices,
    g_new0 (guint, n_vertices),
    g_array_new (FALSE, FALSE, sizeof (PgrEdge)),
    g_new0 (guint, n_vertices),
    g_new (guint, n_vertices),
    g_new0 (gboolean, n_vertices),
  };
  return graph;
}

void
pgr_graph_free (PgrGraph *graph)
{
  g_free (graph->last_edge);
  g_array_unref (graph->edges);
  g_free (graph->order);
  g_free (graph->component);
  g_free (graph->on_cycle);
  g_free (graph);
}

void
pgr_graph_add_edge (PgrGraph *graph, guint source, guint target)
{
  PgrEdge edge = { target, graph->last_edge[source] };

  g_array_append_val (graph->edges, edge);
  graph->last_edge[source] = graph->edges->len;
  graph->on_cycle[source] |= source == target;
}

/* Tarjan's algorithm, with its recursion unrolled so that a long chain of rules is no danger. */
typedef struct
{
  guint visit; /* from 1 */
  guint lowest;
  guint next_edge;
  guint parent;
} Vertex;

typedef struct
{
  PgrGraph *graph;
  Vertex *vertices;
  guint *finished; /* vertices that are done but have no component yet */
  guint n_finished;
  guint n_visited;
  guint n_ordered;
} Search;

static void
enter (Search *search, guint vertex, guint parent)
{
  search->n_visited++;
  search->vertices[vertex] =
      (Vertex){ search->n_visited, search->n_visited, search->graph->last_edge[vertex], parent };
}

static void
leave (Search *search, guint root)
{
  PgrGraph *graph = search->graph;
  guint visit = search->vertices[root].visit;
  guint first = search->n_finished;

  search->finished[search->n_finished++] = root;
  if (search->vertices[root].lowest != visit)
    return;
  while (first > 0 && search->vertices[search->finished[first - 1]].visit > visit)
    first--;
  for (guint i = first; i < search->n_finished; i++)
    {
      guint member = search->finished[i];

      graph->component[member] = root;
      graph->on_cycle[member] |= search->n_finished - first > 1;
      graph->order[search->n_ordered++] = member;
    }
  search->n_finished = first;
}

static void
search_from (Search *search, guint current)
{
  enter (search, current, UNASSIGNED);
  while (current != UNASSIGNED)
    {
      Vertex *vertex = &search->vertices[current];

      if (vertex->next_edge == 0)
        {
          leave (search, current);
          current = vertex->parent;
          continue;
        }

      /* An edge is looked at twice: to follow it, and for what was found there. */
      const PgrEdge *edge = pgr_graph_edge (search->graph, vertex->next_edge);
      if (search->vertices[edge->target].visit == 0)
        {
          enter (search, edge->target, current);
          current = edge->target;
          continue;
        }
      if (search->graph->component[edge->target] == UNASSIGNED)
        vertex->lowest = MIN (vertex->lowest, search->vertices[edge->target].lowest);
      vertex->next_edge = edge->next;
    }
}

void
pgr_graph_find_components (PgrGraph *graph)
{
  g_autofree Vertex *vertices = g_new0 (Vertex, graph->n_vertices);
  g_autofree guint *finished = g_new0 (guint, graph->n_vertices);
  Search search = { graph, vertices, finished, 0, 0, 0 };

  for (guint i = 0; i < graph->n_vertices; i++)
    graph->component[i] = UNASSIGNED;
  for (guint i = 0; i < graph->n_vertices; i++)
    if (vertices[i].visit == 0)
      search_from (&search, i);
}
