#include "engine/grammar.h"

#include "analysis/cycles.h"
#include "diagnostics/errors.h"
#include "engine/words.h"
#include "notation/reader.h"
#include "text/decode.h"

struct PgrCompiled
{
  PgrVariant variant;
  PgrProgram *program;
  PgrCompiled *next;
};

static void
report (const PegratGrammar *grammar, const PgrProblem *problem, GError **error)
{
  pgr_set_error_at (error, PEGRAT_GRAMMAR_ERROR, problem->code, grammar->source, problem->range,
                    problem->message);
}

/* Lowering every rule now brings out the faults that would otherwise wait for a parse. */
static gboolean
read_notation (PegratGrammar *grammar, PgrProblem *problem)
{
  PgrNotation *notation =
      pgr_notation_read (grammar->source->text, grammar->source->length, problem);

  grammar->notation = notation;
  if (notation == NULL || !pgr_find_words (notation, problem))
    return FALSE;

  g_autoptr (PgrCore) core =
      pgr_lower (notation, pgr_notation_default_start (notation), PGR_LOWER_EVERY_RULE, problem);
  return core != NULL;
}

PegratGrammar *
pgr_grammar_load (GBytes *bytes, const char *name, const char *encoding, GError **error)
{
  g_auto (PgrProblem) problem = { 0 };
  GBytes *text = pgr_decode (bytes, encoding, &problem, error);

  if (text == NULL)
    return NULL;

  PegratGrammar *grammar = g_new (PegratGrammar, 1);
  *grammar = (PegratGrammar){ .references = 1, .source = pgr_source_new (name, text, FALSE) };
  if (problem.message != NULL)
    problem.code = PEGRAT_GRAMMAR_ERROR_ENCODING;
  else if (read_notation (grammar, &problem))
    return grammar;
  report (grammar, &problem, error);
  pgr_grammar_free (grammar);
  return NULL;
}

void
pgr_grammar_free (PegratGrammar *grammar)
{
  for (PgrCompiled *compiled = grammar->compiled, *next; compiled != NULL; compiled = next)
    {
      next = compiled->next;
      pgr_program_free (compiled->program);
      g_free (compiled);
    }
  g_clear_pointer (&grammar->notation, pgr_notation_free);
  pgr_source_free (grammar->source);
  g_free (grammar);
}

static const PgrProgram *
find_program (const PgrCompiled *compiled, const PgrVariant *variant)
{
  for (; compiled != NULL; compiled = compiled->next)
    if (compiled->variant.start == variant->start && compiled->variant.flags == variant->flags
        && compiled->variant.passes == variant->passes
        && compiled->variant.traced == variant->traced)
      return compiled->program;
  return NULL;
}

const PgrProgram *
pgr_grammar_program (PegratGrammar *grammar, PgrVariant variant, GError **error)
{
  g_auto (PgrProblem) problem = { 0 };
  const PgrProgram *known = find_program (g_atomic_pointer_get (&grammar->compiled), &variant);

  if (known != NULL)
    return known;

  PgrProgram *program = pgr_compile (grammar->notation, &variant, &problem);
  if (program == NULL)
    {
      report (grammar, &problem, error);
      return NULL;
    }

  /* Threads that race here each add their own copy, which does no harm. */
  PgrCompiled *compiled = g_new (PgrCompiled, 1);
  do
    *compiled = (PgrCompiled){ variant, program, g_atomic_pointer_get (&grammar->compiled) };
  while (!g_atomic_pointer_compare_and_exchange (&grammar->compiled, compiled->next, compiled));
  return program;
}

PgrCore *
pgr_grammar_analyse (PegratGrammar *grammar)
{
  g_auto (PgrProblem) problem = { 0 };

  /* Loading has lowered all of this once, so it does not fail. */
  PgrCore *core = pgr_lower (grammar->notation, pgr_notation_default_start (grammar->notation),
                             PGR_LOWER_EVERY_RULE, &problem);
  pgr_analyse (core);
  return core;
}
