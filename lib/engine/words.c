#include "engine/words.h"

#include "compiler/compile.h"
#include "machine/machine.h"
#include "support/i18n.h"

enum
{
  MAX_STEPS = 100000000,
  MAX_MEMORY = 64 * 1024 * 1024
};

static gboolean
find_words (PgrNotation *notation, const PgrLexicon *lexicon, guint64 *steps_left,
            PgrProblem *problem)
{
  g_autoptr (PgrProgram) program = pgr_compile (
      notation, &(PgrVariant){ lexicon->word, PGR_LOWER_WORDS, PGR_ALL_PASSES, FALSE }, problem);
  g_autoptr (GString) text = g_string_new (NULL);
  PgrBudget budget = { .limit = MAX_MEMORY };
  PgrJob job = { .program = program,
                 .tuning = PGR_DEFAULT_TUNING,
                 .max_depth = G_MAXUINT64,
                 .pause_at = G_MAXUINT32,
                 .budget = &budget };

  for (guint i = 0; program != NULL && i < notation->literals->len; i++)
    {
      PgrSyntax *literal = notation->literals->pdata[i];
      g_auto (PgrMachine) machine = { 0 };

      if (literal->owner->lexicon != lexicon || literal->has_surrogate)
        continue;
      pgr_syntax_spell (literal, FALSE, g_string_truncate (text, 0));
      job.input = (const guint8 *) text->str;
      job.length = text->len;
      job.max_steps = *steps_left;

      PgrOutcome outcome = pgr_machine_run (&machine, &job);
      if (outcome > PGR_NOT_MATCHED)
        return pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, literal->range,
                                _ ("it takes too long to tell whether this literal is a %%word"));
      literal->is_word = outcome == PGR_MATCHED && text->len > 0;
      *steps_left -= MIN (machine.steps, *steps_left - 1);
    }
  return program != NULL;
}

gboolean
pgr_find_words (PgrNotation *notation, PgrProblem *problem)
{
  guint64 steps_left = MAX_STEPS;

  for (guint i = 0; i < notation->lexicons->len; i++)
    {
      const PgrLexicon *lexicon = notation->lexicons->pdata[i];

      if (lexicon->word != NULL && !find_words (notation, lexicon, &steps_left, problem))
        return FALSE;
    }
  return TRUE;
}
