#include "tokens/order.h"

typedef struct
{
  guint n_waiting; /* its uses of rules that are not yet listed */
  GSList *users;
} Vertex;

GPtrArray *
pgr_order_rules (const GPtrArray *rules, const GArray *uses, gboolean backwards)
{
  g_autoptr (GHashTable) by_rule = g_hash_table_new (NULL, NULL);
  g_autofree Vertex *vertices = g_new0 (Vertex, rules->len);
  GPtrArray *order = g_ptr_array_new ();

  for (guint i = 0; i < rules->len; i++)
    g_hash_table_insert (by_rule, rules->pdata[i], &vertices[i]);
  for (guint i = 0; i < uses->len; i++)
    {
      PgrUse use = g_array_index (uses, PgrUse, i);
      Vertex *user = g_hash_table_lookup (by_rule, backwards ? use.to : use.from);
      Vertex *used = g_hash_table_lookup (by_rule, backwards ? use.from : use.to);

      user->n_waiting++;
      used->users = g_slist_prepend (used->users, user);
    }
  for (guint i = 0; i < rules->len; i++)
    if (vertices[i].n_waiting == 0)
      g_ptr_array_add (order, rules->pdata[i]);
  for (guint i = 0; i < order->len; i++)
    {
      const Vertex *done = g_hash_table_lookup (by_rule, order->pdata[i]);

      for (const GSList *link = done->users; link != NULL; link = link->next)
        if (--((Vertex *) link->data)->n_waiting == 0)
          g_ptr_array_add (order, rules->pdata[(Vertex *) link->data - vertices]);
    }
  for (guint i = 0; i < rules->len; i++)
    g_slist_free (vertices[i].users);
  return order;
}

typedef struct
{
  GPtrArray *rules;
  GHashTable *seen;
  GArray *uses;
} Listing;

static void
add_rule (Listing *listing, PgrDefinition *rule)
{
  if (rule != NULL && g_hash_table_add (listing->seen, rule))
    g_ptr_array_add (listing->rules, rule);
}

static void
add_uses (Listing *listing, const PgrDefinition *from, const PgrSyntax *syntax)
{
  if (syntax->kind == PGR_SYNTAX_REFERENCE)
    {
      PgrUse use = { from, syntax->definition };

      g_array_append_val (listing->uses, use);
      add_rule (listing, syntax->definition);
    }
  for (guint i = 0; i < syntax->n_items; i++)
    add_uses (listing, from, syntax->items[i]);
}

GPtrArray *
pgr_list_rules (const PgrNotation *notation, GArray *uses)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  Listing listing = { g_ptr_array_new (), seen, uses };

  for (guint i = 0; i < notation->definitions->len; i++)
    add_rule (&listing, notation->definitions->pdata[i]);
  for (guint i = 0; i < listing.rules->len; i++)
    {
      const PgrDefinition *rule = listing.rules->pdata[i];

      add_rule (&listing, rule->lexicon->whitespace);
      add_uses (&listing, rule, rule->body);
    }
  return listing.rules;
}
