#include "compiler/compile.h"

#include "analysis/cycles.h"
#include "analysis/proof.h"
#include "compiler/codegen.h"
#include "compiler/peephole.h"
#include "optimiser/optimise.h"

PgrProgram *
pgr_compile (const PgrNotation *notation, const PgrVariant *variant, PgrProblem *problem)
{
  g_autoptr (PgrCore) core = pgr_lower (notation, variant->start, variant->flags, problem);

  if (core == NULL)
    return NULL;
  pgr_analyse (core);

  PgrVerdict verdict = pgr_prove (core);
  pgr_optimise (core, variant->passes);

  PgrProgram *program = pgr_generate (core, variant->passes, variant->traced);
  program->time_risk = verdict.risk;
  program->nesting_cost = verdict.nesting_cost;
  if (variant->passes & PGR_PASS_JUMPS)
    pgr_shorten_jumps (program);
  if (variant->passes & PGR_PASS_FUSE)
    pgr_fuse_pairs (program);
  if ((variant->passes & PGR_PASS_NATIVE) && !(variant->flags & PGR_LOWER_EXPLAIN)
      && !variant->traced)
    program->translation = pgr_pool_object (program->pool, PgrTranslation);
  return program;
}
