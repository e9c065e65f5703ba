/* The start of each leg grammar. Nodes are made by predicates, which run at once and so cost less
 * than leg's deferred actions; neither grammar backtracks over a node. */
#include "nodes.h"

#include <string.h>

enum { DEEPEST = 1000 };

static const char *unread;
static size_t n_unread;
static Place places[DEEPEST];
static int depth;

#define YY_CTX_LOCAL
#define YY_PARSE(T) static T
#define YY_INPUT(context, buffer, count, most)                                                     \
  (count = n_unread < (size_t) (most) ? n_unread : (size_t) (most), memcpy (buffer, unread, count), \
   unread += count, n_unread -= count)
#define OPEN (places[depth++] = (Place){ yy->__pos, n_nodes }, depth < DEEPEST)
#define WRAP(kind) (add_node (kind, places[depth - 1], yy->__pos), 1)
#define CLOSE (depth--, 1)
