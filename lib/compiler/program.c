#include "compiler/program.h"

void
pgr_program_free (PgrProgram *program)
{
  pgr_catalog_free (program->catalog);
  pgr_pool_free (program->pool);
  g_free (program->code);
  g_free (program->origins);
  g_free (program->time_risk);
  g_free (program);
}
