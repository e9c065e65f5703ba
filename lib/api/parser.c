/* The parser as an object: its properties, and what its last parse found. */
#include "api/parser-private.h"
#include "compiler/listing.h"
#include "tree/tree.h"

#define FLAGS (G_PARAM_READWRITE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS)

/* The limits are last, in the order of PegratLimit. */
enum
{
  PROP_GRAMMAR = 1,
  PROP_START_RULE,
  PROP_PREFIX,
  PROP_MEMO_MODE,
  PROP_BOUND,
  PROP_BUILD_TREE,
  PROP_COLLAPSE,
  PROP_RECOVER,
  PROP_TRIM,
  PROP_COMMENTS,
  PROP_TRACE_TERMINALS,
  PROP_ENCODING,
  PROP_MATCH_BYTES,
  PROP_SOURCE_NAME,
  PROP_DISABLED_PASSES,
  PROP_MAX_INPUT_SIZE,
  PROP_MAX_DEPTH,
  PROP_MAX_STEPS,
  PROP_MAX_MEMORY,
  PROP_MAX_ERRORS,
};

/**
 * PegratParser:
 *
 * The options of a parse, and what the last one found.
 *
 * A parser can be used again after any result. It belongs to one thread at a time; to parse in
 * several, give each its own parser for the same grammar.
 *
 * A parse takes the properties as they are when it starts. Its callbacks may change them, start
 * another parse, or drop the parser.
 */
G_DEFINE_FINAL_TYPE (PegratParser, pegrat_parser, G_TYPE_OBJECT)

/* These two give NULL for a property of another type. */
static gboolean *
find_flag (PegratParser *parser, guint id)
{
  PgrOptions *options = &parser->options;
  gboolean *flags[PROP_MAX_ERRORS + 1] = {
    [PROP_PREFIX] = &options->prefix,
    [PROP_BUILD_TREE] = &options->build_tree,
    [PROP_COLLAPSE] = &options->collapse,
    [PROP_RECOVER] = &options->recover,
    [PROP_TRIM] = &options->trim,
    [PROP_COMMENTS] = &options->comments,
    [PROP_TRACE_TERMINALS] = &options->trace_terminals,
    [PROP_MATCH_BYTES] = &options->over_bytes,
  };

  return flags[id];
}

static const char **
find_string (PegratParser *parser, guint id)
{
  const char **strings[PROP_MAX_ERRORS + 1] = {
    [PROP_START_RULE] = &parser->options.start_rule,
    [PROP_ENCODING] = &parser->options.encoding,
    [PROP_SOURCE_NAME] = &parser->options.source_name,
    [PROP_DISABLED_PASSES] = &parser->disabled_passes,
  };

  return strings[id];
}

/* PgrOptions only borrows, so its strings are const even where they are owned. */
static void
replace_string (const char **string, const char *text)
{
  gpointer old = (gpointer) (guintptr) *string;

  *string = g_strdup (text);
  g_free (old);
}

static void
get_property (GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
  PegratParser *parser = PEGRAT_PARSER (object);
  const PgrOptions *options = &parser->options;

  if (G_VALUE_HOLDS_BOOLEAN (value))
    g_value_set_boolean (value, *find_flag (parser, id));
  else if (G_VALUE_HOLDS_STRING (value))
    g_value_set_string (value, *find_string (parser, id));
  else if (id == PROP_GRAMMAR)
    g_value_set_boxed (value, options->grammar);
  else if (id == PROP_MEMO_MODE)
    g_value_set_enum (value, (int) options->memo_mode);
  else if (id == PROP_BOUND)
    g_value_set_int (value, options->bound);
  else if (G_VALUE_HOLDS_INT (value))
    g_value_set_int (value, (int) options->limits[id - PROP_MAX_INPUT_SIZE]);
  else
    g_value_set_int64 (value, options->limits[id - PROP_MAX_INPUT_SIZE]);
}

static void
set_property (GObject *object, guint id, const GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
  PegratParser *parser = PEGRAT_PARSER (object);
  PgrOptions *options = &parser->options;

  if (G_VALUE_HOLDS_BOOLEAN (value))
    *find_flag (parser, id) = g_value_get_boolean (value);
  else if (G_VALUE_HOLDS_STRING (value))
    replace_string (find_string (parser, id), g_value_get_string (value));
  else if (id == PROP_GRAMMAR)
    options->grammar = g_value_dup_boxed (value);
  else if (id == PROP_MEMO_MODE)
    options->memo_mode = g_value_get_enum (value);
  else if (id == PROP_BOUND)
    options->bound = g_value_get_int (value);
  else
    options->limits[id - PROP_MAX_INPUT_SIZE] =
        G_VALUE_HOLDS_INT (value) ? g_value_get_int (value) : g_value_get_int64 (value);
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

  pgr_snapshot_clear (&parser->options);
  replace_string (&parser->disabled_passes, NULL);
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
   * PegratParser:recover:
   *
   * Whether to repair errors for which the grammar has no label. The parse still fails, but
   * [method@Parser.get_recovered_tree] has a tree, in which skipped text is a node `ERROR` and an
   * assumed token is an empty node `MISSING`.
   *
   * Since: 1.1
   */
  g_object_class_install_property (object_class, PROP_RECOVER,
                                   g_param_spec_boolean ("recover", NULL, NULL, FALSE, FLAGS));

  /**
   * PegratParser:trim:
   *
   * Whether the range of a node, and the text of a leaf, end with its last token, before any white
   * space and comments.
   *
   * Since: 1.1
   */
  g_object_class_install_property (object_class, PROP_TRIM,
                                   g_param_spec_boolean ("trim", NULL, NULL, FALSE, FLAGS));

  /**
   * PegratParser:comments:
   *
   * Whether rules that are matched as white space make their nodes.
   *
   * Since: 1.1
   */
  g_object_class_install_property (object_class, PROP_COMMENTS,
                                   g_param_spec_boolean ("comments", NULL, NULL, FALSE, FLAGS));

  /**
   * PegratParser:trace-terminals:
   *
   * Whether a trace reports each literal and class that is tried, as if it were a rule. See
   * [method@TraceEvent.is_terminal].
   *
   * Since: 1.1
   */
  g_object_class_install_property (
      object_class, PROP_TRACE_TERMINALS,
      g_param_spec_boolean ("trace-terminals", NULL, NULL, FALSE, FLAGS));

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
pegrat_parser_init (PegratParser *parser)
{
  parser->options = pgr_default_options (NULL);
}

PgrSnapshot
pgr_parser_snapshot (PegratParser *parser, GCancellable *cancellable)
{
  PgrSnapshot snapshot = parser->options;

  if (snapshot.grammar != NULL)
    pegrat_grammar_ref (snapshot.grammar);
  snapshot.start_rule = g_strdup (snapshot.start_rule);
  snapshot.encoding = g_strdup (snapshot.encoding);
  snapshot.source_name = g_strdup (snapshot.source_name);
  snapshot.passes &= ~pgr_passes_from_string (parser->disabled_passes);
  g_set_object (&snapshot.cancellable, cancellable);
  return snapshot;
}

void
pgr_snapshot_clear (PgrSnapshot *snapshot)
{
  g_clear_pointer (&snapshot->grammar, pegrat_grammar_unref);
  replace_string (&snapshot->start_rule, NULL);
  replace_string (&snapshot->encoding, NULL);
  replace_string (&snapshot->source_name, NULL);
  g_clear_object (&snapshot->cancellable);
}

static void
free_snapshot (gpointer snapshot)
{
  pgr_snapshot_clear (snapshot);
  g_free (snapshot);
}

void
pgr_keep_snapshot (PgrReport *report, PgrSnapshot *snapshot)
{
  if (report->tree == NULL)
    return;
  g_clear_object (&snapshot->cancellable);
  snapshot->progress = NULL;
  snapshot->trace = NULL;
  report->tree->options = g_memdup2 (snapshot, sizeof *snapshot);
  report->tree->release_options = free_snapshot;
  *snapshot = (PgrSnapshot){ 0 };
}

PegratTree *
pgr_parser_conclude (PegratParser *parser, PgrReport *report, GError **error)
{
  /* Releasing the old tree may release the application's bytes, and so run its code. */
  g_auto (PgrReport) old = parser->report;

  parser->report = *report;
  *report = (PgrReport){ 0 };
  return pgr_report_take_result (&parser->report, error);
}

static void
clear_tracer (gpointer data)
{
  const PgrTracer *tracer = data;

  if (tracer->destroy != NULL)
    tracer->destroy (tracer->user_data);
}

void
pgr_parser_trace (const PegratTraceEvent *event, gpointer parser)
{
  PgrTracer *tracer = ((PegratParser *) parser)->tracer;

  if (tracer == NULL || tracer->func == NULL)
    return;
  g_rc_box_acquire (tracer);
  tracer->func (event, tracer->user_data);
  g_rc_box_release_full (tracer, clear_tracer);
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
 * pegrat_parser_set_trace_func:
 * @parser: a parser
 * @func: (nullable) (scope notified): called for each event, or %NULL to stop tracing
 * @user_data: (closure): passed to @func
 * @destroy: (nullable): releases @user_data
 *
 * Traces the synchronous parses that follow. They use a program in which every use of a rule is a
 * call, so they are slower; others pay nothing for this.
 *
 * During a traced parse, the change holds from the next event on. The old function is released
 * when it is no longer running.
 */
void
pegrat_parser_set_trace_func (PegratParser *parser, PegratTraceFunc func, gpointer user_data,
                              GDestroyNotify destroy)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  PgrTracer *old = g_steal_pointer (&parser->tracer);
  PgrTracer tracer = { func, user_data, destroy };

  if (func != NULL || destroy != NULL)
    parser->tracer = g_rc_box_dup (sizeof tracer, &tracer);
  if (old != NULL)
    g_rc_box_release_full (old, clear_tracer);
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

  g_auto (PgrSnapshot) options = pgr_parser_snapshot (parser, NULL);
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
