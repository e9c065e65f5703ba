/* Registers the enumerations with GObject. */
#include <pegrat/pegrat.h>

G_DEFINE_ENUM_TYPE (PegratFormat, pegrat_format, G_DEFINE_ENUM_VALUE (PEGRAT_FORMAT_TREE, "tree"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_FORMAT_JSON, "json"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_FORMAT_STRING, "string"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_FORMAT_DOT, "dot"))

G_DEFINE_ENUM_TYPE (PegratLimit, pegrat_limit,
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_INPUT_SIZE, "input-size"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_DEPTH, "depth"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_STEPS, "steps"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_MEMORY, "memory"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_ERRORS, "errors"))

G_DEFINE_ENUM_TYPE (PegratMemoMode, pegrat_memo_mode,
                    G_DEFINE_ENUM_VALUE (PEGRAT_MEMO_MODE_AUTO, "auto"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_MEMO_MODE_FULL, "full"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_MEMO_MODE_NONE, "none"))

G_DEFINE_ENUM_TYPE (PegratSeverity, pegrat_severity,
                    G_DEFINE_ENUM_VALUE (PEGRAT_SEVERITY_ERROR, "error"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_SEVERITY_WARNING, "warning"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_SEVERITY_NOTE, "note"))

G_DEFINE_ENUM_TYPE (PegratStatistic, pegrat_statistic,
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_STEPS, "steps"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_MEMO_ENTRIES, "memo-entries"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_MEMO_HITS, "memo-hits"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_SCOPES, "scopes"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_NODES, "nodes"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_PEAK_MEMORY, "peak-memory"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_PEAK_MEMO_MEMORY, "peak-memo-memory"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_STATISTIC_MICROSECONDS, "microseconds"))

G_DEFINE_ENUM_TYPE (PegratTraceKind, pegrat_trace_kind,
                    G_DEFINE_ENUM_VALUE (PEGRAT_TRACE_KIND_CALL, "call"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TRACE_KIND_MATCH, "match"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TRACE_KIND_FAIL, "fail"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TRACE_KIND_HIT, "hit"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TRACE_KIND_GROW, "grow"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TRACE_KIND_SEED, "seed"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TRACE_KIND_JUMP, "jump"))

G_DEFINE_ENUM_TYPE (PegratWalkAction, pegrat_walk_action,
                    G_DEFINE_ENUM_VALUE (PEGRAT_WALK_ACTION_CONTINUE, "continue"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_WALK_ACTION_SKIP, "skip"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_WALK_ACTION_STOP, "stop"))

/* These types make a binding load the library before it can make an error of their domains. */
G_DEFINE_ENUM_TYPE (PegratGrammarError, pegrat_grammar_error,
                    G_DEFINE_ENUM_VALUE (PEGRAT_GRAMMAR_ERROR_SYNTAX, "syntax"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_GRAMMAR_ERROR_ENCODING, "encoding"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_GRAMMAR_ERROR_UNDEFINED, "undefined"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_GRAMMAR_ERROR_INVALID, "invalid"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, "too-complex"))

G_DEFINE_ENUM_TYPE (PegratParseError, pegrat_parse_error,
                    G_DEFINE_ENUM_VALUE (PEGRAT_PARSE_ERROR_SYNTAX, "syntax"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_PARSE_ERROR_ENCODING, "encoding"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_PARSE_ERROR_VALUE, "value"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_PARSE_ERROR_OVERFLOW, "overflow"))

G_DEFINE_ENUM_TYPE (PegratLimitError, pegrat_limit_error,
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_ERROR_INPUT_SIZE, "input-size"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_ERROR_DEPTH, "depth"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_ERROR_STEPS, "steps"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_ERROR_MEMORY, "memory"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_LIMIT_ERROR_ERRORS, "errors"))

G_DEFINE_ENUM_TYPE (PegratEditError, pegrat_edit_error,
                    G_DEFINE_ENUM_VALUE (PEGRAT_EDIT_ERROR_OVERLAP, "overlap"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_EDIT_ERROR_ENCODING, "encoding"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_EDIT_ERROR_RANGE, "range"))

G_DEFINE_ENUM_TYPE (PegratQuoting, pegrat_quoting,
                    G_DEFINE_ENUM_VALUE (PEGRAT_QUOTING_JSON, "json"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_QUOTING_C, "c"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_QUOTING_TOML, "toml"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_QUOTING_DOUBLED, "doubled"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_QUOTING_CSV, "csv"))
