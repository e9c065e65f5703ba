#include "compiler/compile.h"

#include "analysis/cycles.h"
#include "analysis/proof.h"
#include "compiler/codegen.h"
#include "compiler/peephole.h"
#include "guide/shortcuts.h"
#include "optimiser/optimise.h"

PgrProgram *
pgr_compile (const PgrNotation *notation, const PgrVariant *variant, PgrProblem *problem)
{
  g_autoptr (PgrCore) core = pgr_lower (notation, variant->start, variant->flags, problem);

  if (core == NULL)
    return NULL;
  pgr_analyse (core);

  PgrVerdict verdict = pgr_prove (core);
  gboolean explains =
      (variant->flags & PGR_LOWER_EXPLAIN) && !(variant->flags & PGR_LOWER_SHORTCUTS);
  PgrSpellings *spellings = explains ? pgr_find_spellings (core) : NULL;
  pgr_optimise (core, variant->passes);
  if (variant->flags & PGR_LOWER_SHORTCUTS)
    {
      pgr_keep_only_shortcuts (core);
      pgr_optimise (core, variant->passes & ~PGR_PASS_GROWTH_LOOPS);
    }
  else if (explains)
    pgr_add_shortcuts (core);
  else if (core->n_captures > 0 || core->has_columns)
    pgr_empty_unreachable_rules (core);

  PgrProgram *program = pgr_generate (core, variant->passes, variant->traced);
  program->time_risk = verdict.risk;
  program->nesting_cost = verdict.nesting_cost;
  program->spellings = spellings;
  program->error_type = pgr_catalog_add_type (
      program->catalog, (PgrNodeType){ .name = "ERROR", .site = G_MAXUINT32 });
  pgr_catalog_add_type (program->catalog, (PgrNodeType){ .name = "MISSING", .site = G_MAXUINT32 });
  if (variant->passes & PGR_PASS_JUMPS)
    pgr_shorten_jumps (program);
  if (variant->passes & PGR_PASS_FUSE)
    pgr_fuse_pairs (program);
  if ((variant->passes & PGR_PASS_NATIVE) && !explains && !variant->traced)
    program->translation = pgr_pool_object (program->pool, PgrTranslation);
  return program;
}
