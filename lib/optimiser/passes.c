#include "optimiser/passes.h"

const char *const *
pgr_pass_names (void)
{
  static const char *const names[] = { "growth-loops", "inline",   "suffixes", "flatten",
                                       "classes",      "spans",    "fields",   "guards",
                                       "dispatch",     "leaves",   "jumps",    "fuse",
                                       "vectors",      "keywords", "native",   NULL };

  G_STATIC_ASSERT (PGR_ALL_PASSES + 1 == 1 << (G_N_ELEMENTS (names) - 1));
  return names;
}

PgrPasses
pgr_passes_from_string (const char *names)
{
  g_auto (GStrv) listed = g_strsplit (names != NULL ? names : "", ",", -1);
  const char *const *known = pgr_pass_names ();
  PgrPasses passes = 0;

  for (guint i = 0; known[i] != NULL; i++)
    if (g_strv_contains ((const char *const *) listed, known[i])
        || g_strv_contains ((const char *const *) listed, "all"))
      passes |= 1U << i;
  return passes;
}
