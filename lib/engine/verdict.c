#include "engine/verdict.h"

#include "support/i18n.h"

static const char *
find_risk (const PgrOptions *options, GError **error)
{
  static const struct
  {
    gboolean build_tree;
    gboolean explaining;
  } programs[] = { { TRUE, FALSE }, { FALSE, FALSE }, { FALSE, TRUE } };
  PgrOptions variant = *options;

  for (guint i = 0; i < G_N_ELEMENTS (programs); i++)
    {
      variant.build_tree = programs[i].build_tree;

      const PgrProgram *program = pgr_options_program (&variant, programs[i].explaining, error);
      if (program == NULL)
        return _ ("the parse cannot start");
      if (program->time_risk != NULL)
        return program->time_risk;
    }
  if (options->memo_mode == PEGRAT_MEMO_MODE_NONE)
    return _ ("the memo is switched off");
  return options->bound > 0 ? _ ("the start rule is matched a given number of times") : NULL;
}

gboolean
pgr_is_linear (const PgrOptions *options, char **reason, GError **error)
{
  const char *risk = find_risk (options, error);

  if (reason != NULL)
    *reason = g_strdup (risk);
  return risk == NULL;
}
