/* What one input costs in each memo mode, and which rules do the work. */
#pragma once

#include <pegrat/pegrat.h>

enum
{
  N_MODES = PEGRAT_MEMO_MODE_NONE + 1
};

typedef enum
{
  MEASURE_STEPS,
  MEASURE_TIME,
  MEASURE_MEMORY,
  N_MEASURES
} Measure;

typedef struct
{
  char *name;
  guint64 steps[N_MODES]; /* without those of the rules that it calls; not counted for full */
} RuleCost;

typedef struct
{
  guint64 totals[N_MODES][N_MEASURES];
  gboolean stopped[N_MODES];       /* by a limit, so the true totals are higher */
  GPtrArray *rules;                /* RuleCost, the busiest under backtracking first */
  gboolean rules_stopped[N_MODES]; /* likewise */
} Cost;

/* May be called on any thread. The figures mean nothing once @cancellable is cancelled. */
Cost *cost_measure (PegratGrammar *grammar, GBytes *text, GCancellable *cancellable);
void cost_free (Cost *cost);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Cost, cost_free)
