/* Makes a trie of alternatives that begin with the same characters, in whatever case: 'in'i a /
 * 'x' / 'into'i b becomes 'in'i (a / 'to'i b) / 'x'. An alternative only moves past those that
 * begin with other bytes. */
#include "optimiser/rewrites.h"

#include <string.h>

enum
{
  /* This many literals are compared in turn faster than a trie is walked. */
  FEW_LITERALS = 4,

  /* The trie is built by recursion, and its choices take frames. */
  MOST_DEPTH = 16
};

typedef struct
{
  PgrRewriter *rewriter;
  const PgrExpr *model;
} Trie;

static PgrExpr *
item_at (PgrExpr *expr, guint index)
{
  if (expr->kind != PGR_EXPR_SEQUENCE)
    return index == 0 ? expr : NULL;
  return index < expr->n_items ? expr->items[index] : NULL;
}

static gboolean
is_terminal (const PgrExpr *expr)
{
  return expr != NULL && (expr->kind == PGR_EXPR_LITERAL || expr->kind == PGR_EXPR_CLASS);
}

static gboolean
is_same_class (const PgrExpr *a, const PgrExpr *b)
{
  return a != NULL && b != NULL && a->kind == PGR_EXPR_CLASS && b->kind == PGR_EXPR_CLASS
         && a->class.set.length == b->class.set.length && a->class.set.length > 0
         && memcmp (a->class.set.ranges, b->class.set.ranges,
                    a->class.set.length * sizeof *a->class.set.ranges)
                == 0;
}

/* In bytes of a literal, or else in classes. */
static guint
common_length (const Trie *trie, PgrExpr *a, PgrExpr *b)
{
  const PgrExpr *first = item_at (a, 0);
  const PgrExpr *second = item_at (b, 0);
  guint length = 0;

  while (is_same_class (item_at (a, length), item_at (b, length)))
    length++;
  if (first->kind != PGR_EXPR_LITERAL || second->kind != PGR_EXPR_LITERAL)
    return length;
  while (length < MIN (first->literal.length, second->literal.length)
         && first->literal.bytes[length] == second->literal.bytes[length])
    length++;
  while (!trie->rewriter->core->over_bytes && length > 0 && length < first->literal.length
         && (first->literal.bytes[length] & 0xC0) == 0x80)
    length--;
  return length;
}

static PgrExpr *
part_of_literal (PgrPool *pool, const PgrExpr *literal, guint start, guint end)
{
  PgrExpr *part = pgr_expr_literal (pool, literal->literal.bytes + start, end - start);

  part->range = literal->range;
  return pgr_facts_update (part);
}

static PgrExpr *
sequence_of (PgrPool *pool, const GPtrArray *items)
{
  return pgr_facts_update (items->len > 0 ? pgr_expr_list (pool, PGR_EXPR_SEQUENCE, items)
                                          : pgr_expr_empty (pool));
}

static PgrExpr *
rest_after (PgrPool *pool, PgrExpr *expr, guint length)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  const PgrExpr *head = item_at (expr, 0);
  gboolean is_literal = head->kind == PGR_EXPR_LITERAL;

  if (is_literal && length < head->literal.length)
    g_ptr_array_add (items, part_of_literal (pool, head, length, head->literal.length));
  for (guint i = is_literal ? 1 : length; item_at (expr, i) != NULL; i++)
    g_ptr_array_add (items, item_at (expr, i));
  return sequence_of (pool, items);
}

static PgrExpr *build (const Trie *trie, PgrExpr *const *alternatives, guint count, guint depth);

static PgrExpr *
join (const Trie *trie, const GPtrArray *group, guint depth)
{
  PgrPool *pool = trie->rewriter->pool;
  PgrExpr *first = group->pdata[0];
  g_autoptr (GPtrArray) rests = g_ptr_array_sized_new (group->len);
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  guint length = G_MAXUINT;

  for (guint i = 1; i < group->len; i++)
    length = MIN (length, common_length (trie, first, group->pdata[i]));
  for (guint i = 0; i < group->len; i++)
    g_ptr_array_add (rests, rest_after (pool, group->pdata[i], length));
  if (item_at (first, 0)->kind == PGR_EXPR_LITERAL)
    g_ptr_array_add (items, part_of_literal (pool, item_at (first, 0), 0, length));
  else
    for (guint i = 0; i < length; i++)
      g_ptr_array_add (items, item_at (first, i));
  g_ptr_array_add (items, build (trie, (PgrExpr **) rests->pdata, rests->len, depth + 1));
  return pgr_flatten (trie->rewriter, sequence_of (pool, items));
}

/* The first bytes of the alternatives that may be joined to an earlier one. */
static PgrByteSet
shared_bytes (PgrExpr *const *alternatives, guint count)
{
  PgrByteSet seen[2] = { 0 }; /* in classes, and in literals */
  PgrByteSet shared = PGR_NO_BYTES;

  for (guint i = 0; i < count; i++)
    if (is_terminal (item_at (alternatives[i], 0)))
      {
        PgrByteSet *alike = &seen[item_at (alternatives[i], 0)->kind == PGR_EXPR_LITERAL];
        PgrByteSet bytes = alternatives[i]->facts.first;

        shared = pgr_byteset_union (shared, pgr_byteset_intersection (*alike, bytes));
        *alike = pgr_byteset_union (*alike, bytes);
      }
  return shared;
}

/* Puts each alternative in the latest group that has any of its first bytes, if it fits there. */
static GPtrArray *
make_groups (const Trie *trie, PgrExpr *const *alternatives, guint count)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  guint latest[PGR_LAST_BYTE + 1] = { 0 }; /* by byte: a group's number, from 1 */
  PgrByteSet shared = shared_bytes (alternatives, count);
  guint barrier = 0; /* the latest group that nothing may pass */

  for (guint i = 0; i < count; i++)
    {
      PgrExpr *alternative = alternatives[i];
      PgrByteSet bytes = pgr_byteset_intersection (alternative->facts.first, shared);
      guint number = 0;

      for (int byte; (byte = pgr_byteset_take (&bytes)) >= 0;)
        number = MAX (number, latest[byte]);

      GPtrArray *group = number > barrier ? groups->pdata[number - 1] : NULL;
      if (group == NULL || !is_terminal (item_at (alternative, 0))
          || !is_terminal (item_at (group->pdata[0], 0))
          || common_length (trie, group->pdata[0], alternative) == 0)
        {
          g_ptr_array_add (groups, group = g_ptr_array_new ());
          for (bytes = pgr_byteset_intersection (alternative->facts.first, shared);
               !pgr_byteset_is_empty (bytes);)
            latest[pgr_byteset_take (&bytes)] = groups->len;
          barrier = pgr_can_guard (alternative) ? barrier : groups->len;
        }
      g_ptr_array_add (group, alternative);
    }
  return groups;
}

static gboolean
is_worth_joining (const GPtrArray *group)
{
  gboolean are_literals = TRUE;

  for (guint i = 0; i < group->len; i++)
    are_literals &= ((PgrExpr *) group->pdata[i])->kind == PGR_EXPR_LITERAL;
  return group->len > (are_literals ? FEW_LITERALS : 1);
}

static PgrExpr *
build (const Trie *trie, PgrExpr *const *alternatives, guint count, guint depth)
{
  g_autoptr (GPtrArray) groups = make_groups (trie, alternatives, count);
  g_autoptr (GPtrArray) items = g_ptr_array_sized_new (count);

  for (guint i = 0; i < groups->len; i++)
    if (depth < MOST_DEPTH && is_worth_joining (groups->pdata[i]))
      g_ptr_array_add (items, join (trie, groups->pdata[i], depth));
    else
      g_ptr_array_extend (items, groups->pdata[i], NULL, NULL);
  if (depth == 0 && items->len == count)
    return NULL;
  return pgr_flatten (trie->rewriter, pgr_relist (trie->rewriter->pool, trie->model, items));
}

PgrExpr *
pgr_build_trie (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_CHOICE || expr->facts.in_cycle || expr->facts.cuts
      || pgr_byteset_is_empty (shared_bytes (expr->items, expr->n_items)))
    return expr;

  PgrExpr *trie = build (&(Trie){ rewriter, expr }, expr->items, expr->n_items, 0);
  return trie != NULL ? trie : expr;
}
