#include "compiler/program.h"

void
pgr_program_free (PgrProgram *program)
{
  if (program->translation != NULL && program->translation->code != NULL)
    program->translation->free_code (program->translation->code);
  pgr_catalog_free (program->catalog);
  pgr_pool_free (program->pool);
  g_free (program->code);
  g_free (program->sources);
  g_free (program->time_risk);
  g_free (program->spellings);
  g_free (program);
}

const PgrOrigin *
pgr_program_origin (const PgrProgram *program, const PgrInstruction *instruction)
{
  guint32 offset = program->sources[instruction - program->code];
  guint32 low = 0;

  for (guint32 high = program->n_rules; high - low > 1;)
    {
      guint32 middle = (low + high) / 2;

      if (program->origins[middle].offset <= offset)
        low = middle;
      else
        high = middle;
    }
  return &program->origins[low];
}
