#include "engine/grammar.h"

#include "analysis/cycles.h"
#include "diagnostics/errors.h"
#include "engine/words.h"
#include "support/i18n.h"

struct PgrCompiled
{
  PgrVariant variant;
  PgrProgram *program;
  PgrCompiled *next;
};

static void
report (const PegratGrammar *grammar, const PgrProblem *problem, GError **error)
{
  g_autoptr (PgrDiagnostic) diagnostic =
      pgr_texts_diagnose (grammar->texts, problem, PEGRAT_SEVERITY_ERROR);

  pgr_set_error (error, PEGRAT_GRAMMAR_ERROR, problem->code, diagnostic);
}

/* Lowering every rule now brings out the faults that would otherwise wait for a parse. */
static gboolean
read_notation (PegratGrammar *grammar, PgrProblem *problem)
{
  PgrNotation *notation =
      pgr_notation_read (pgr_texts_first (grammar->texts), pgr_texts_open, grammar->texts, problem);

  grammar->notation = notation;
  if (notation == NULL || !pgr_find_words (notation, problem))
    return FALSE;

  g_autoptr (PgrCore) core =
      pgr_lower (notation, pgr_notation_default_start (notation), PGR_LOWER_EVERY_RULE, problem);
  return core != NULL;
}

void
pgr_grammar_refuse_size (GError **error)
{
  g_set_error (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX,
               _ ("a grammar can have at most %d bytes"), PGR_MAX_GRAMMAR_SIZE);
}

PegratGrammar *
pgr_grammar_load (const PgrLoadRequest *request, GError **error)
{
  g_auto (PgrProblem) problem = { 0 };
  PgrTexts *texts = NULL;

  if (g_bytes_get_size (request->bytes) > (gsize) PGR_MAX_GRAMMAR_SIZE)
    pgr_grammar_refuse_size (error);
  else
    texts = pgr_texts_new (request, &problem, error);
  if (texts == NULL)
    return NULL;

  PegratGrammar *grammar = g_new (PegratGrammar, 1);
  *grammar = (PegratGrammar){ .references = 1, .texts = texts };
  if (problem.message == NULL && read_notation (grammar, &problem))
    return grammar;
  if (!g_cancellable_set_error_if_cancelled (request->cancellable, error))
    report (grammar, &problem, error);
  pgr_grammar_unref (grammar);
  return NULL;
}

PegratGrammar *
pgr_grammar_ref (PegratGrammar *grammar)
{
  g_atomic_int_inc (&grammar->references);
  return grammar;
}

void
pgr_grammar_unref (PegratGrammar *grammar)
{
  if (!g_atomic_int_dec_and_test (&grammar->references))
    return;
  for (PgrCompiled *compiled = grammar->compiled, *next; compiled != NULL; compiled = next)
    {
      next = compiled->next;
      pgr_program_free (compiled->program);
      g_free (compiled);
    }
  g_clear_pointer (&grammar->notation, pgr_notation_free);
  pgr_texts_free (grammar->texts);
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
