/* The tree of the compiled peers: one growing array in postorder, the cheapest kind there is. */
#pragma once

#include "../harness.h"

#include <stdlib.h>

typedef struct
{
  unsigned start;
  unsigned end;
  unsigned size;
  unsigned kind;
} Node;

/* Where something began, in the input and in the array. */
typedef struct
{
  unsigned start;
  unsigned first;
} Place;

static Node *nodes;
static unsigned n_nodes;
static unsigned capacity;
static bool building;

static inline void
add_node (unsigned kind, Place place, unsigned end)
{
  if (!building)
    return;
  if (n_nodes == capacity)
    {
      capacity = capacity > 0 ? 2 * capacity : 1024;

      Node *larger = (Node *) realloc (nodes, capacity * sizeof *nodes);
      if (larger == NULL)
        abort ();
      nodes = larger;
    }

  Node node = { place.start, end, n_nodes - place.first, kind };
  nodes[n_nodes++] = node;
}

static inline size_t
free_nodes (void)
{
  size_t count = n_nodes;

  free (nodes);
  nodes = NULL;
  n_nodes = capacity = 0;
  return count;
}
