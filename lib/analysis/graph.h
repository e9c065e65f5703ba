/* Directed graphs over small numbers, and their strongly connected components. */
#pragma once

#include <glib.h>

typedef struct
{
  guint target;
  guint next; /* the vertex's previous edge plus 1, or 0 */
} PgrEdge;

typedef struct
{
  guint n_vertices;
  guint *last_edge; /* by vertex, plus 1 */
  GArray *edges;

  /* Set by pgr_graph_find_components(). A component comes after those that it leads to, and within
   * one a vertex comes after those that were first reached through it. */
  guint *order;
  guint *component;
  gboolean *on_cycle;
} PgrGraph;

PgrGraph *pgr_graph_new (guint n_vertices);
void pgr_graph_free (PgrGraph *graph);
void pgr_graph_add_edge (PgrGraph *graph, guint source, guint target);
void pgr_graph_find_components (PgrGraph *graph);

static inline const PgrEdge *
pgr_graph_edge (const PgrGraph *graph, guint number)
{
  return &g_array_index (graph->edges, PgrEdge, number - 1);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrGraph, pgr_graph_free)
