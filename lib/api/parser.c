/* The parser as an object: its properties, and what its last parse found. */
#include "api/parser-private.h"
#include "compiler/listing.h"

#define FLAGS (G_PARAM_READWRITE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS)

/**
 * PegratParser:
 *
 * The options of a parse, and what the last one found.
 *
 * A parser can be used again after any result. It belongs to one thread at a time; to parse in
 * several, give each its own parser for the same grammar.
 */
G_DEFINE_FINAL_TYPE (PegratParser, pegrat_parser, G_TYPE_OBJECT)

static void
get_property (GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
  g_value_copy (&PEGRAT_PARSER (object)->values[id], value);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GValue *kept = &PEGRAT_PARSER (object)->values[id];

  g_value_unset (kept);
  g_value_init (kept, spec->value_type);

  /* A copy of a value may share a string that the caller owns. */
  if (G_VALUE_HOLDS_STRING (kept))
    g_value_set_string (kept, g_value_get_string (value));
  else
    g_value_copy (value, kept);
}

static void
dispose (GObject *object)
{
  pegrat_parser_set_trace_func (PEGRAT_PARSER (object), NULL, NULL, NULL);
  G_OBJECT_CLASS (pegrat_parser_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  PegratParser *parser = PEGRAT_PARSER (object);

  for (guint i = 0; i < N_PROPERTIES; i++)
    g_value_unset (&parser->values[i]);
  pgr_report_clear (&parser->report);
  G_OBJECT_CLASS (pegrat_parser_parent_class)->finalize (object);
}

static void
pegrat_parser_class_init (PegratParserClass *parser_class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (parser_class);

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->dispose = dispose;
  object_class->finalize = finalize;

  /**
   * PegratParser:grammar:
   *
   * The grammar to parse with.
   */
  g_object_class_install_property (
      object_class, PROP_GRAMMAR,
      g_param_spec_boxed ("grammar", NULL, NULL, PEGRAT_TYPE_GRAMMAR,
                          G_PARAM_READWRITE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));

  /**
   * PegratParser:start-rule:
   *
   * The rule to start from, or %NULL for the first one.
   */
  g_object_class_install_property (object_class, PROP_START_RULE,
                                   g_param_spec_string ("start-rule", NULL, NULL, NULL, FLAGS));

  /**
   * PegratParser:prefix:
   *
   * Whether a match may end before the input does.
   */
  g_object_class_install_property (object_class, PROP_PREFIX,
                                   g_param_spec_boolean ("prefix", NULL, NULL, FALSE, FLAGS));

  /**
   * PegratParser:memo-mode:
   *
   * What the parse remembers.
   */
  g_object_class_install_property (object_class, PROP_MEMO_MODE,
                                   g_param_spec_enum ("memo-mode", NULL, NULL,
                                                      PEGRAT_TYPE_MEMO_MODE, PEGRAT_MEMO_MODE_AUTO,
                                                      FLAGS));

  /**
   * PegratParser:bound:
   *
   * The number of growth steps that the start rule takes, whatever their results; or -1 to grow
   * for as long as the match gets longer.
   */
  g_object_class_install_property (
      object_class, PROP_BOUND,
      g_param_spec_int ("bound", NULL, NULL, PGR_NO_BOUND, G_MAXINT, PGR_NO_BOUND, FLAGS));

  /**
   * PegratParser:build-tree:
   *
   * Whether to make nodes. If not, the tree has just a root, which spans the match, and any error
   * nodes.
   */
  g_object_class_install_property (object_class, PROP_BUILD_TREE,
                                   g_param_spec_boolean ("build-tree", NULL, NULL, TRUE, FLAGS));

  /**
   * PegratParser:collapse:
   *
   * Whether a node with one child and no text of its own is replaced by that child.
   */
  g_object_class_install_property (object_class, PROP_COLLAPSE,
                                   g_param_spec_boolean ("collapse", NULL, NULL, FALSE, FLAGS));

  /**
   * PegratParser:encoding:
   *
   * The character set of input that has no byte-order mark, or %NULL for UTF-8.
   */
  g_object_class_install_property (object_class, PROP_ENCODING,
                                   g_param_spec_string ("encoding", NULL, NULL, NULL, FLAGS));

  /**
   * PegratParser:match-bytes:
   *
   * Whether to match bytes rather than characters. Nothing is then decoded or skipped, and octal
   * and `\x` escapes in the grammar are bytes.
   */
  g_object_class_install_property (object_class, PROP_MATCH_BYTES,
                                   g_param_spec_boolean ("match-bytes", NULL, NULL, FALSE, FLAGS));

  /**
   * PegratParser:source-name:
   *
   * What diagnostics call the input. If it is %NULL, a file goes by its own name.
   */
  g_object_class_install_property (object_class, PROP_SOURCE_NAME,
                                   g_param_spec_string ("source-name", NULL, NULL, NULL, FLAGS));

  /**
   * PegratParser:disabled-passes:
   *
   * The optimisations to switch off, with commas between, or `all`. It changes no result. The
   * names come from [func@list_passes], and others are ignored.
   */
  g_object_class_install_property (
      object_class, PROP_DISABLED_PASSES,
      g_param_spec_string ("disabled-passes", NULL, NULL, NULL, FLAGS));

  /**
   * PegratParser:max-input-size:
   *
   * The most bytes of input. 0 lifts the limit as far as it goes, to just under 4 GiB, and -1 is
   * the default of 1 GiB.
   */
  g_object_class_install_property (object_class, PROP_MAX_INPUT_SIZE,
                                   g_param_spec_int64 ("max-input-size", NULL, NULL,
                                                       PGR_DEFAULT_LIMIT, G_MAXINT64,
                                                       PGR_DEFAULT_LIMIT, FLAGS));

  /**
   * PegratParser:max-depth:
   *
   * The most rule calls that may be open at once. 0 lifts the limit, and -1 is the default of
   * 4,000,000.
   */
  g_object_class_install_property (object_class, PROP_MAX_DEPTH,
                                   g_param_spec_int ("max-depth", NULL, NULL, PGR_DEFAULT_LIMIT,
                                                     G_MAXINT, PGR_DEFAULT_LIMIT, FLAGS));

  /**
   * PegratParser:max-steps:
   *
   * The most steps. 0 lifts the limit, and -1 is the default: none where linear time is proven,
   * and otherwise one in proportion to the input.
   */
  g_object_class_install_property (object_class, PROP_MAX_STEPS,
                                   g_param_spec_int64 ("max-steps", NULL, NULL, PGR_DEFAULT_LIMIT,
                                                       G_MAXINT64, PGR_DEFAULT_LIMIT, FLAGS));

  /**
   * PegratParser:max-memory:
   *
   * The most bytes for the stack, the memo and the tree. 0 lifts the limit, and -1 is the default
   * of 512 MiB and 256 bytes for each byte of input.
   */
  g_object_class_install_property (object_class, PROP_MAX_MEMORY,
                                   g_param_spec_int64 ("max-memory", NULL, NULL, PGR_DEFAULT_LIMIT,
                                                       G_MAXINT64, PGR_DEFAULT_LIMIT, FLAGS));

  /**
   * PegratParser:max-errors:
   *
   * The most errors to recover from. 0 lifts the limit, and -1 is the default of 100.
   */
  g_object_class_install_property (object_class, PROP_MAX_ERRORS,
                                   g_param_spec_int ("max-errors", NULL, NULL, PGR_DEFAULT_LIMIT,
                                                     G_MAXINT, PGR_DEFAULT_LIMIT, FLAGS));

  /**
   * PegratParser::progress:
   * @parser: the parser
   * @done: how many bytes of the input have been reached
   * @total: how many there are
   *
   * Emitted about ten times a second during a long parse. For an asynchronous one, it is emitted
   * in the main context that started it.
   */
  g_signal_new ("progress", PEGRAT_TYPE_PARSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                2, G_TYPE_UINT64, G_TYPE_UINT64);
}

static void
pegrat_parser_init (G_GNUC_UNUSED PegratParser *parser)
{
}

PgrOptions
pgr_options_from_values (const GValue values[N_PROPERTIES])
{
  PgrOptions options = pgr_default_options (g_value_get_boxed (&values[PROP_GRAMMAR]));

  options.start_rule = g_value_get_string (&values[PROP_START_RULE]);
  options.prefix = g_value_get_boolean (&values[PROP_PREFIX]);
  options.memo_mode = g_value_get_enum (&values[PROP_MEMO_MODE]);
  options.bound = g_value_get_int (&values[PROP_BOUND]);
  options.build_tree = g_value_get_boolean (&values[PROP_BUILD_TREE]);
  options.collapse = g_value_get_boolean (&values[PROP_COLLAPSE]);
  options.encoding = g_value_get_string (&values[PROP_ENCODING]);
  options.over_bytes = g_value_get_boolean (&values[PROP_MATCH_BYTES]);
  options.source_name = g_value_get_string (&values[PROP_SOURCE_NAME]);
  options.passes &= ~pgr_passes_from_string (g_value_get_string (&values[PROP_DISABLED_PASSES]));
  for (guint i = 0; i < PGR_N_LIMITS; i++)
    {
      const GValue *limit = &values[PROP_MAX_INPUT_SIZE + i];

      options.limits[i] =
          G_VALUE_HOLDS_INT (limit) ? g_value_get_int (limit) : g_value_get_int64 (limit);
    }
  return options;
}

/**
 * pegrat_parser_new:
 * @grammar: the grammar
 *
 * Makes a parser with the default options.
 *
 * Returns: (transfer full): the parser
 */
PegratParser *
pegrat_parser_new (PegratGrammar *grammar)
{
  g_return_val_if_fail (grammar != NULL, NULL);

  return g_object_new (PEGRAT_TYPE_PARSER, "grammar", grammar, NULL);
}

/**
 * pegrat_parser_set_limit:
 * @parser: a parser
 * @limit: which limit
 * @value: the most that is allowed; 0 for no limit, or -1 for the default
 *
 * Sets one of the `max-` properties. Unlike g_object_set(), it needs no cast to 64 bits.
 */
void
pegrat_parser_set_limit (PegratParser *parser, PegratLimit limit, gint64 value)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser) && limit <= PEGRAT_LIMIT_ERRORS && value >= -1);

  static const char *const names[] = { "max-input-size", "max-depth", "max-steps", "max-memory",
                                       "max-errors" };
  if (G_VALUE_HOLDS_INT (&parser->values[PROP_MAX_INPUT_SIZE + limit]))
    g_object_set (parser, names[limit], (int) MIN (value, G_MAXINT), NULL);
  else
    g_object_set (parser, names[limit], value, NULL);
}

/**
 * pegrat_parser_set_trace_func:
 * @parser: a parser
 * @func: (nullable) (scope notified): called for each event, or %NULL to stop tracing
 * @user_data: (closure): passed to @func
 * @destroy: (nullable): releases @user_data
 *
 * Traces the synchronous parses that follow. They use a program in which every use of a rule is a
 * call, so they are slower; others pay nothing for this.
 */
void
pegrat_parser_set_trace_func (PegratParser *parser, PegratTraceFunc func, gpointer user_data,
                              GDestroyNotify destroy)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  if (parser->trace_destroy != NULL)
    parser->trace_destroy (parser->trace_data);
  parser->trace = func;
  parser->trace_data = user_data;
  parser->trace_destroy = destroy;
}

/**
 * pegrat_parser_list_diagnostics:
 * @parser: a parser
 *
 * Lists the errors of the last parse that have a place, in the order of the input.
 *
 * Returns: (transfer container) (element-type PegratDiagnostic): the diagnostics
 */
GPtrArray *
pegrat_parser_list_diagnostics (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  GPtrArray *diagnostics =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pegrat_diagnostic_unref);
  for (guint i = 0; parser->report.diagnostics != NULL && i < parser->report.diagnostics->len; i++)
    g_ptr_array_add (diagnostics, pegrat_diagnostic_ref (parser->report.diagnostics->pdata[i]));
  return diagnostics;
}

/**
 * pegrat_parser_get_recovered_tree:
 * @parser: a parser
 *
 * If the last parse failed, but reached the end by recovering from its errors, gets its tree. Each
 * error is a node in it.
 *
 * Returns: (transfer none) (nullable): the tree, valid until the next parse
 */
PegratTree *
pegrat_parser_get_recovered_tree (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  return parser->report.tree;
}

/**
 * pegrat_parser_get_statistic:
 * @parser: a parser
 * @statistic: which counter
 *
 * Gets a counter of the last parse, even if that failed or was stopped.
 *
 * Returns: its value
 */
guint64
pegrat_parser_get_statistic (PegratParser *parser, PegratStatistic statistic)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && statistic <= PEGRAT_STATISTIC_MICROSECONDS, 0);

  return parser->report.statistics[statistic];
}

/**
 * pegrat_parser_dump:
 * @parser: a parser
 * @error: return location for an error
 *
 * Lists the program that a parse with these options runs. The listing is for people, and changes
 * as the compiler does.
 *
 * Returns: (transfer full): the listing, or %NULL on error
 */
char *
pegrat_parser_dump (PegratParser *parser, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  PgrOptions options = pgr_options_from_values (parser->values);
  g_return_val_if_fail (options.grammar != NULL, NULL);

  const PgrProgram *program = pgr_options_program (&options, FALSE, error);
  return program != NULL ? pgr_list_program (program) : NULL;
}

/**
 * pegrat_list_passes:
 *
 * Lists the optimisations of this version, for [property@Parser:disabled-passes].
 *
 * Returns: (transfer none) (array zero-terminated=1): their names
 */
const char *const *
pegrat_list_passes (void)
{
  return pgr_pass_names ();
}
