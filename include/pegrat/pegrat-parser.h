/* The options of a parse, and what it found. */
#pragma once

#include <pegrat/pegrat-grammar.h>
#include <pegrat/pegrat-trace-event.h>

G_BEGIN_DECLS

/**
 * PegratMemoMode:
 * @PEGRAT_MEMO_MODE_AUTO: keep only the results that linear time needs
 * @PEGRAT_MEMO_MODE_FULL: keep every result, as in the textbook
 * @PEGRAT_MEMO_MODE_NONE: plain backtracking
 *
 * What a parse remembers. Every mode gives the same tree and the same errors.
 */
typedef enum
{
  PEGRAT_MEMO_MODE_AUTO,
  PEGRAT_MEMO_MODE_FULL,
  PEGRAT_MEMO_MODE_NONE,
} PegratMemoMode;

/**
 * PegratStatistic:
 * @PEGRAT_STATISTIC_STEPS: instructions run and bytes scanned, in the parse and in explaining and
 *   repairing its errors
 * @PEGRAT_STATISTIC_MEMO_ENTRIES: results stored
 * @PEGRAT_STATISTIC_MEMO_HITS: results reused
 * @PEGRAT_STATISTIC_SCOPES: memo scopes opened for left recursion
 * @PEGRAT_STATISTIC_NODES: nodes in the tree
 * @PEGRAT_STATISTIC_PEAK_MEMORY: the most bytes held at once, without the input
 * @PEGRAT_STATISTIC_PEAK_MEMO_MEMORY: the most bytes held by the memo
 * @PEGRAT_STATISTIC_MICROSECONDS: time taken to decode, match and finish the tree
 *
 * The counters of a parse. They leave out the work of explaining an error.
 */
typedef enum
{
  PEGRAT_STATISTIC_STEPS,
  PEGRAT_STATISTIC_MEMO_ENTRIES,
  PEGRAT_STATISTIC_MEMO_HITS,
  PEGRAT_STATISTIC_SCOPES,
  PEGRAT_STATISTIC_NODES,
  PEGRAT_STATISTIC_PEAK_MEMORY,
  PEGRAT_STATISTIC_PEAK_MEMO_MEMORY,
  PEGRAT_STATISTIC_MICROSECONDS,
} PegratStatistic;

/**
 * PegratLimit:
 * @PEGRAT_LIMIT_INPUT_SIZE: [property@Parser:max-input-size]
 * @PEGRAT_LIMIT_DEPTH: [property@Parser:max-depth]
 * @PEGRAT_LIMIT_STEPS: [property@Parser:max-steps]
 * @PEGRAT_LIMIT_MEMORY: [property@Parser:max-memory]
 * @PEGRAT_LIMIT_ERRORS: [property@Parser:max-errors]
 *
 * The limits of a parse. Each has the same number as its [error@LimitError].
 */
typedef enum
{
  PEGRAT_LIMIT_INPUT_SIZE,
  PEGRAT_LIMIT_DEPTH,
  PEGRAT_LIMIT_STEPS,
  PEGRAT_LIMIT_MEMORY,
  PEGRAT_LIMIT_ERRORS,
} PegratLimit;

#define PEGRAT_TYPE_PARSER (pegrat_parser_get_type ())
#define PEGRAT_TYPE_MEMO_MODE (pegrat_memo_mode_get_type ())
#define PEGRAT_TYPE_STATISTIC (pegrat_statistic_get_type ())
#define PEGRAT_TYPE_LIMIT (pegrat_limit_get_type ())

G_DECLARE_FINAL_TYPE (PegratParser, pegrat_parser, PEGRAT, PARSER, GObject)

GType pegrat_memo_mode_get_type (void);
GType pegrat_statistic_get_type (void);
GType pegrat_limit_get_type (void);

PegratParser *pegrat_parser_new (PegratGrammar *grammar);

PegratGrammar *pegrat_parser_get_grammar (PegratParser *parser);
const char *pegrat_parser_get_start_rule (PegratParser *parser);
void pegrat_parser_set_start_rule (PegratParser *parser, const char *start_rule);
gboolean pegrat_parser_get_prefix (PegratParser *parser);
void pegrat_parser_set_prefix (PegratParser *parser, gboolean prefix);
PegratMemoMode pegrat_parser_get_memo_mode (PegratParser *parser);
void pegrat_parser_set_memo_mode (PegratParser *parser, PegratMemoMode memo_mode);
int pegrat_parser_get_bound (PegratParser *parser);
void pegrat_parser_set_bound (PegratParser *parser, int bound);
gboolean pegrat_parser_get_build_tree (PegratParser *parser);
void pegrat_parser_set_build_tree (PegratParser *parser, gboolean build_tree);
gboolean pegrat_parser_get_collapse (PegratParser *parser);
void pegrat_parser_set_collapse (PegratParser *parser, gboolean collapse);
gboolean pegrat_parser_get_recover (PegratParser *parser);
void pegrat_parser_set_recover (PegratParser *parser, gboolean recover);
gboolean pegrat_parser_get_trim (PegratParser *parser);
void pegrat_parser_set_trim (PegratParser *parser, gboolean trim);
gboolean pegrat_parser_get_comments (PegratParser *parser);
void pegrat_parser_set_comments (PegratParser *parser, gboolean comments);
const char *pegrat_parser_get_encoding (PegratParser *parser);
void pegrat_parser_set_encoding (PegratParser *parser, const char *encoding);
gboolean pegrat_parser_get_match_bytes (PegratParser *parser);
void pegrat_parser_set_match_bytes (PegratParser *parser, gboolean match_bytes);
const char *pegrat_parser_get_source_name (PegratParser *parser);
void pegrat_parser_set_source_name (PegratParser *parser, const char *source_name);
const char *pegrat_parser_get_disabled_passes (PegratParser *parser);
void pegrat_parser_set_disabled_passes (PegratParser *parser, const char *disabled_passes);
gint64 pegrat_parser_get_limit (PegratParser *parser, PegratLimit limit);
void pegrat_parser_set_limit (PegratParser *parser, PegratLimit limit, gint64 value);
void pegrat_parser_set_trace_func (PegratParser *parser, PegratTraceFunc func, gpointer user_data,
                                   GDestroyNotify destroy);

PegratTree *pegrat_parser_parse_string (PegratParser *parser, const char *text, gssize length,
                                        GError **error);
PegratTree *pegrat_parser_parse_text (PegratParser *parser, const char *text, GError **error);
PegratTree *pegrat_parser_parse_bytes (PegratParser *parser, GBytes *bytes,
                                       GCancellable *cancellable, GError **error);
PegratTree *pegrat_parser_parse_file (PegratParser *parser, GFile *file, GCancellable *cancellable,
                                      GError **error);
PegratTree *pegrat_parser_parse_stream (PegratParser *parser, GInputStream *stream,
                                        GCancellable *cancellable, GError **error);
PegratTree *pegrat_grammar_parse_text (PegratGrammar *grammar, const char *text, GError **error);

void pegrat_parser_parse_bytes_async (PegratParser *parser, GBytes *bytes,
                                      GCancellable *cancellable, GAsyncReadyCallback callback,
                                      gpointer user_data);
void pegrat_parser_parse_file_async (PegratParser *parser, GFile *file, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);
void pegrat_parser_parse_stream_async (PegratParser *parser, GInputStream *stream,
                                       GCancellable *cancellable, GAsyncReadyCallback callback,
                                       gpointer user_data);
PegratTree *pegrat_parser_parse_bytes_finish (PegratParser *parser, GAsyncResult *result,
                                              GError **error);
PegratTree *pegrat_parser_parse_file_finish (PegratParser *parser, GAsyncResult *result,
                                             GError **error);
PegratTree *pegrat_parser_parse_stream_finish (PegratParser *parser, GAsyncResult *result,
                                               GError **error);

GPtrArray *pegrat_parser_list_diagnostics (PegratParser *parser);
PegratTree *pegrat_parser_get_recovered_tree (PegratParser *parser);
guint64 pegrat_parser_get_statistic (PegratParser *parser, PegratStatistic statistic);

char *pegrat_parser_dump (PegratParser *parser, GError **error);
const char *const *pegrat_list_passes (void);

gboolean pegrat_parser_is_linear (PegratParser *parser, char **reason, GError **error);

G_END_DECLS
