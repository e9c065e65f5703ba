#include "engine/options.h"

#include "engine/backstop.h"
#include "notation/names.h"
#include "support/i18n.h"
#include "text/decode.h"

#define MIB (G_GUINT64_CONSTANT (1) << 20)

/* docs/limits.md gives the reasons. */
static const struct
{
  guint64 fixed;
  guint64 per_byte;
} default_limits[PGR_N_LIMITS] = {
  [PEGRAT_LIMIT_INPUT_SIZE] = { 1024 * MIB, 0 },
  [PEGRAT_LIMIT_DEPTH] = { 4000000, 0 },
  [PEGRAT_LIMIT_STEPS] = { 20000000, 2000 },
  [PEGRAT_LIMIT_MEMORY] = { 512 * MIB, 256 },
  [PEGRAT_LIMIT_ERRORS] = { 100, 0 },
};

enum
{
  /* The program that explains cannot skip what is sure to fail, so it takes more steps. */
  EXPLAINING_COST = 64,
  SHORTCUTS_FROM = 16 * 1024,
};

PgrOptions
pgr_default_options (PegratGrammar *grammar)
{
  PgrOptions options = { .grammar = grammar,
                         .build_tree = TRUE,
                         .bound = PGR_NO_BOUND,
                         .passes = PGR_ALL_PASSES,
                         .tuning = PGR_DEFAULT_TUNING,
                         .shortcuts_from = SHORTCUTS_FROM };

  for (guint i = 0; i < PGR_N_LIMITS; i++)
    options.limits[i] = PGR_DEFAULT_LIMIT;
  return options;
}

static const PgrDefinition *
find_start (const PgrOptions *options, GError **error)
{
  const PgrNotation *notation = options->grammar->notation;
  const char *name = options->start_rule;

  if (name == NULL)
    return pgr_notation_default_start (notation);

  const PgrDefinition *start = g_hash_table_lookup (notation->by_name, name);
  if (start == NULL)
    {
      g_autofree char *valid_name = g_utf8_make_valid (name, -1);
      g_autofree char *message = pgr_describe_undefined_rule (notation, valid_name);

      g_set_error_literal (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_UNDEFINED, message);
    }
  else if (start->n_parameters > 0)
    {
      g_set_error (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_INVALID,
                   _ ("'%s' takes parameters, so a parse cannot start from it"), name);
      return NULL;
    }
  return start;
}

static PgrVariant
plain_variant (const PgrOptions *options, GError **error)
{
  PgrVariant variant = { .start = find_start (options, error), .passes = PGR_ALL_PASSES };

  variant.flags = (options->over_bytes ? PGR_LOWER_BYTES : 0)
                  | (options->prefix ? PGR_LOWER_PREFIX : 0)
                  | (options->bound > 0 ? PGR_LOWER_BOUNDED : 0)
                  | (options->bound == 0 ? PGR_LOWER_BOUND_ZERO : 0);
  return variant;
}

const PgrProgram *
pgr_options_explainer_with (const PgrOptions *options, PgrLowerFlags flags, GError **error)
{
  PgrVariant variant = plain_variant (options, error);

  variant.flags |= PGR_LOWER_EXPLAIN | flags;

  /* Only shortcuts run natively. That changes no step, so it is the one pass that may differ. */
  if ((flags & PGR_LOWER_SHORTCUTS) && !(options->passes & PGR_PASS_NATIVE))
    variant.passes &= ~PGR_PASS_NATIVE;
  return variant.start != NULL ? pgr_grammar_program (options->grammar, variant, error) : NULL;
}

PgrLowerFlags
pgr_options_node_flags (const PgrOptions *options)
{
  if (!options->build_tree)
    return options->marks_tokens ? PGR_LOWER_TOKENS : 0;
  return PGR_LOWER_TREE | (options->trim || options->comments ? PGR_LOWER_GAPS : 0)
         | (options->comments ? PGR_LOWER_COMMENTS : 0);
}

const PgrProgram *
pgr_options_program (const PgrOptions *options, gboolean explaining, GError **error)
{
  PgrVariant variant = plain_variant (options, error);

  if (variant.start == NULL)
    return NULL;
  if (explaining)
    variant.flags |= PGR_LOWER_EXPLAIN;
  else
    {
      variant.flags |= pgr_options_node_flags (options);
      variant.traced = options->trace != NULL;
      if (variant.traced && options->trace_terminals)
        variant.flags |= PGR_LOWER_TERMINAL_RULES;
      variant.passes = options->passes;
      if (variant.traced || options->memo_mode == PEGRAT_MEMO_MODE_FULL)
        variant.passes &= ~PGR_PASSES_THAT_REMOVE_CALLS;

      /* A guard skips the calls that are sure to fail, and the reader of a trace expects them. */
      if (variant.traced)
        variant.passes &= ~PGR_PASS_GUARDS;
    }
  return pgr_grammar_program (options->grammar, variant, error);
}

guint64
pgr_options_limit (const PgrOptions *options, PegratLimit limit, guint64 input_size)
{
  guint64 most = limit == PEGRAT_LIMIT_INPUT_SIZE ? PGR_MAX_TEXT_SIZE : G_MAXUINT64;

  if (options->limits[limit] == PGR_DEFAULT_LIMIT)
    return default_limits[limit].fixed + default_limits[limit].per_byte * input_size;
  return options->limits[limit] == 0 ? most : MIN ((guint64) options->limits[limit], most);
}

guint64
pgr_options_step_limit (const PgrOptions *options, const PgrProgram *program, guint64 input_size)
{
  gboolean linear = program->time_risk == NULL && options->memo_mode != PEGRAT_MEMO_MODE_NONE
                    && options->bound <= 0;

  if (linear && options->limits[PEGRAT_LIMIT_STEPS] == PGR_DEFAULT_LIMIT)
    return pgr_backstop (program, input_size);
  return pgr_options_limit (options, PEGRAT_LIMIT_STEPS, input_size);
}

guint64
pgr_options_explaining_step_limit (const PgrOptions *options, const PgrProgram *explainer,
                                   guint64 input_size)
{
  guint64 limit = pgr_options_limit (options, PEGRAT_LIMIT_STEPS, input_size);

  if (!g_uint64_checked_mul (&limit, limit, EXPLAINING_COST))
    return G_MAXUINT64;
  if (explainer->time_risk == NULL && options->bound <= 0)
    return MAX (limit, pgr_backstop (explainer, input_size));
  return limit;
}
