/* Finds alternatives that can never match because an earlier one always matches first. */
#include "analysis/lint.h"

#include "support/i18n.h"

/* Bounds that keep the search near linear; beyond them it only misses warnings. */
enum
{
  MAX_ATOMS = 32,
  MAX_RULE_HOPS = 3,
  MAX_VISITS = 256
};

/* An alternative's opening as a string of atoms: bytes, and calls that were not looked into. */
typedef struct
{
  guint32 atoms[MAX_ATOMS];
  guint length;
  guint sufficient; /* the alternative matches once this many atoms have; 0 if that is not known */
  guint visits;
} Opening;

static gboolean
add_atom (Opening *opening, guint32 atom)
{
  if (opening->length == MAX_ATOMS)
    return FALSE;
  opening->atoms[opening->length++] = atom;
  return TRUE;
}

/* Returns whether the atoms stand for the whole of @expr. @rest_is_free says that nothing after
 * @expr can fail. */
static gboolean
spell (Opening *opening, const PgrExpr *expr, guint hops, gboolean rest_is_free)
{
  gboolean whole = TRUE;

  if (++opening->visits > MAX_VISITS)
    return FALSE;
  if (expr->kind == PGR_EXPR_BASE)
    return spell (opening, expr->items[0], hops, rest_is_free);
  if (expr->kind == PGR_EXPR_SEQUENCE)
    {
      guint n_fallible = expr->n_items;

      while (n_fallible > 0 && expr->items[n_fallible - 1]->facts.infallible)
        n_fallible--;
      for (guint i = 0; whole && i < expr->n_items; i++)
        whole = spell (opening, expr->items[i], hops, rest_is_free && i + 1 >= n_fallible);
      return whole;
    }
  if (expr->kind == PGR_EXPR_LITERAL)
    for (guint i = 0; whole && i < expr->literal.length; i++)
      whole = add_atom (opening, expr->literal.bytes[i]);
  else if (expr->kind == PGR_EXPR_CALL && expr->value == 1)
    {
      Opening before = *opening;

      if (hops < MAX_RULE_HOPS && expr->call.rule->cycle == 0
          && spell (opening, expr->call.rule->body, hops + 1, rest_is_free))
        return TRUE;
      before.visits = opening->visits;
      *opening = before;
      whole = add_atom (opening, PGR_LAST_BYTE + 1 + expr->call.rule->index);
    }
  else
    return FALSE;
  if (whole && rest_is_free && opening->sufficient == 0)
    opening->sufficient = opening->length;
  return whole;
}

static GBytes *
atoms_of (const Opening *opening, guint length)
{
  return g_bytes_new (opening->atoms, length * sizeof *opening->atoms);
}

static gboolean
extends_one_of (const Opening *opening, GHashTable *sufficient)
{
  for (guint length = 1; length <= opening->length; length++)
    {
      g_autoptr (GBytes) prefix = atoms_of (opening, length);

      if (g_hash_table_contains (sufficient, prefix))
        return TRUE;
    }
  return FALSE;
}

void
pgr_lint_alternatives (GArray *findings, const PgrExpr *choice)
{
  g_autoptr (GHashTable) sufficient =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  PgrByteSet taken = PGR_NO_BYTES;
  gboolean all_taken = FALSE;

  for (guint i = 0; i < choice->n_items; i++)
    {
      const PgrExpr *item = pgr_expr_unmarked (choice->items[i]);
      const PgrFacts *facts = &item->facts;
      Opening opening = { .length = 0 };

      spell (&opening, item, 0, TRUE);
      gboolean first_taken = !facts->nullable && !pgr_byteset_is_empty (facts->first)
                             && pgr_byteset_within (facts->first, taken);

      /* A left-recursive alternative after its base has a warning of its own. */
      if (item->range.end > item->range.start && !facts->in_cycle
          && (all_taken || first_taken || extends_one_of (&opening, sufficient)))
        pgr_lint_add (findings, PEGRAT_SEVERITY_WARNING, item->range,
                      _ ("this alternative can never match: an earlier one always matches first"));
      all_taken |= facts->infallible;
      if (facts->sure)
        taken = pgr_byteset_union (taken, facts->first);
      if (opening.sufficient > 0)
        g_hash_table_add (sufficient, atoms_of (&opening, opening.sufficient));
    }
}
