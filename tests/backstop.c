/* No run is without a limit, all are counted, and none is trusted to agree with another. */
#include "helpers.h"

#include "engine/parse.h"
#include "engine/refusals.h"
#include "recovery/recover.h"

TestSuite (backstop, .timeout = 120);

Test (backstop, every_program_has_a_step_limit)
{
  static const char *const grammars[] = { "S <- 'a'*", "S <- (A '!' / .)*  A <- &'a' A 'a' / 'a'" };

  FOR_EACH (text, grammars)
    {
      g_autoptr (PegratGrammar) grammar = load (*text);
      PgrOptions options = pgr_default_options (grammar);
      const PgrProgram *parser = pgr_options_program (&options, FALSE, NULL);
      const PgrProgram *explainer = pgr_options_program (&options, TRUE, NULL);

      cr_assert_lt (pgr_options_step_limit (&options, parser, 1000), G_MAXUINT64 / 1000000);
      cr_assert_lt (pgr_options_explaining_step_limit (&options, explainer, 1000),
                    G_MAXUINT64 / 1000000);
      options.limits[PEGRAT_LIMIT_STEPS] = 0;
      cr_assert_eq (pgr_options_step_limit (&options, parser, 1000), G_MAXUINT64);
      cr_assert_eq (pgr_options_explaining_step_limit (&options, explainer, 1000), G_MAXUINT64);
    }
}

Test (backstop, the_steps_of_explaining_are_counted)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- 'a'* 'b'");

  cr_assert (accepts (parser, "aaaaaaaab", 9));

  guint64 valid = pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
  cr_assert_not (accepts (parser, "aaaaaaaac", 9));
  cr_assert_gt (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS), valid + 8);
}

Test (backstop, a_disagreement_is_an_error)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- 'a'");
  g_autoptr (PgrSource) source = pgr_source_new (NULL, g_bytes_new_static ("a", 1), FALSE);
  g_autoptr (GPtrArray) diagnostics = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  PgrOptions options = pgr_default_options (grammar);
  PgrBudget budget = { .limit = G_MAXUINT64 };
  PgrTally tally = { 0 };
  PgrExplanation explanation = { .job = { .program = pgr_options_program (&options, TRUE, NULL),
                                          .input = (const guint8 *) source->text,
                                          .length = source->length,
                                          .tuning = PGR_DEFAULT_TUNING,
                                          .max_depth = 100,
                                          .max_steps = 1000,
                                          .pause_at = G_MAXUINT32,
                                          .budget = &budget },
                                 .source = source,
                                 .max_errors = 1,
                                 .diagnostics = diagnostics,
                                 .tally = &tally };
  PgrPatch patch = { .source = source, .budget = &budget };
  PgrRecovery recovery = { .explanation = explanation, .patch = &patch };

  pgr_refuse_outcome (&error, pgr_explain_failure (&recovery), &explanation.job, source, &tally);
  assert_contains (error->message, "disagree");
}
