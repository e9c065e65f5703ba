/* A grammar in the core language. Each compilation makes its own and may change it freely. */
#pragma once

#include "core/catalog.h"
#include "core/expr.h"

/* The column of a rule is bound like a capture, in a slot of its own. */
#define PGR_COLUMN_SLOT 0x10000

/* Sets of slots; analysis/bindings.h has the bits. */
typedef struct
{
  guint64 reads; /* before it has bound them */
  guint64 may_bind;
  guint64 surely_binds;
} PgrBindings;

typedef struct
{
  guint32 caller;
  guint32 callee;
} PgrLeftCall;

/* Who calls whom in a cycle, by slot, before consuming anything. */
typedef struct
{
  guint32 n_members;
  guint32 n_calls;
  PgrLeftCall *calls;
  gboolean has_bindings; /* a step may depend on one, or change one */
} PgrLeftCalls;

struct PgrRule
{
  const char *name;
  PgrRange range;
  PgrExpr *body;
  guint index;

  /* A rule is lowered again for use inside a token. The copies share one entry in the table L,
   * that of the first. */
  PgrRule *identity;

  /* It only shares code, and the author never wrote it, so it gets no entry in L. */
  gboolean is_helper;

  guint cycle; /* its left-recursive cycle, from 1; or 0 */
  guint slot;  /* its number in that cycle, which its copies share */
  PgrFacts facts;
  PgrBindings bindings;
  gboolean has_loose_column_loop; /* one that any number of columns may pass */
};

typedef struct
{
  PgrPool *pool;
  PgrCatalog *catalog;
  GPtrArray *rules;

  /* Where the machine can start: the whole parse, then, if failures are explained, what was tried
   * at each recovery site. */
  GPtrArray *roots;
  gboolean over_bytes;
  guint n_captures;
  guint n_cycles;
  PgrLeftCalls *cycles; /* by number less 1 */
  gboolean has_cuts;
  gboolean has_columns;
} PgrCore;

PgrCore *pgr_core_new (gboolean over_bytes);
void pgr_core_free (PgrCore *core);
PgrRule *pgr_core_add_rule (PgrCore *core, const char *name, PgrRange range);

/* A rule for @body that is reported under the name of @owner. */
PgrRule *pgr_core_add_helper (PgrCore *core, const PgrRule *owner, PgrExpr *body);

/* Makes @expr cheap to use in several places: if it is large, by moving it to a helper. */
PgrExpr *pgr_core_share (PgrCore *core, const PgrRule *owner, PgrExpr *expr);

/* Sorts an array of pointers to rules in the order of the grammar. */
int pgr_compare_rule_places (gconstpointer a, gconstpointer b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrCore, pgr_core_free)
