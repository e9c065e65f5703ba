/* The properties of a parser as functions, which the compiler can check. */
#include "api/parser-private.h"

/**
 * pegrat_parser_get_grammar:
 * @parser: a parser
 *
 * Gets [property@Parser:grammar].
 *
 * Returns: (transfer none) (nullable): the grammar
 *
 * Since: 1.1
 */
PegratGrammar *
pegrat_parser_get_grammar (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  return parser->options.grammar;
}

/**
 * pegrat_parser_get_start_rule:
 * @parser: a parser
 *
 * Gets [property@Parser:start-rule].
 *
 * Returns: (nullable): the rule to start from
 *
 * Since: 1.1
 */
const char *
pegrat_parser_get_start_rule (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  return parser->options.start_rule;
}

/**
 * pegrat_parser_set_start_rule:
 * @parser: a parser
 * @start_rule: (nullable): the rule to start from
 *
 * Sets [property@Parser:start-rule].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_start_rule (PegratParser *parser, const char *start_rule)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "start-rule", start_rule, NULL);
}

/**
 * pegrat_parser_get_prefix:
 * @parser: a parser
 *
 * Gets [property@Parser:prefix].
 *
 * Returns: whether a match may end before the input does
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_get_prefix (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);

  return parser->options.prefix;
}

/**
 * pegrat_parser_set_prefix:
 * @parser: a parser
 * @prefix: whether a match may end before the input does
 *
 * Sets [property@Parser:prefix].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_prefix (PegratParser *parser, gboolean prefix)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "prefix", prefix != FALSE, NULL);
}

/**
 * pegrat_parser_get_memo_mode:
 * @parser: a parser
 *
 * Gets [property@Parser:memo-mode].
 *
 * Returns: what a parse remembers
 *
 * Since: 1.1
 */
PegratMemoMode
pegrat_parser_get_memo_mode (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), PEGRAT_MEMO_MODE_AUTO);

  return parser->options.memo_mode;
}

/**
 * pegrat_parser_set_memo_mode:
 * @parser: a parser
 * @memo_mode: what a parse remembers
 *
 * Sets [property@Parser:memo-mode].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_memo_mode (PegratParser *parser, PegratMemoMode memo_mode)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "memo-mode", memo_mode, NULL);
}

/**
 * pegrat_parser_get_bound:
 * @parser: a parser
 *
 * Gets [property@Parser:bound].
 *
 * Returns: the number of growth steps, or -1
 *
 * Since: 1.1
 */
int
pegrat_parser_get_bound (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), PGR_NO_BOUND);

  return parser->options.bound;
}

/**
 * pegrat_parser_set_bound:
 * @parser: a parser
 * @bound: the number of growth steps, or -1
 *
 * Sets [property@Parser:bound].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_bound (PegratParser *parser, int bound)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "bound", bound, NULL);
}

/**
 * pegrat_parser_get_build_tree:
 * @parser: a parser
 *
 * Gets [property@Parser:build-tree].
 *
 * Returns: whether to make nodes
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_get_build_tree (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);

  return parser->options.build_tree;
}

/**
 * pegrat_parser_set_build_tree:
 * @parser: a parser
 * @build_tree: whether to make nodes
 *
 * Sets [property@Parser:build-tree].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_build_tree (PegratParser *parser, gboolean build_tree)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "build-tree", build_tree != FALSE, NULL);
}

/**
 * pegrat_parser_get_collapse:
 * @parser: a parser
 *
 * Gets [property@Parser:collapse].
 *
 * Returns: whether an only child replaces its parent
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_get_collapse (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);

  return parser->options.collapse;
}

/**
 * pegrat_parser_set_collapse:
 * @parser: a parser
 * @collapse: whether an only child replaces its parent
 *
 * Sets [property@Parser:collapse].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_collapse (PegratParser *parser, gboolean collapse)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "collapse", collapse != FALSE, NULL);
}

/**
 * pegrat_parser_get_recover:
 * @parser: a parser
 *
 * Gets [property@Parser:recover].
 *
 * Returns: whether to repair errors
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_get_recover (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);

  return parser->options.recover;
}

/**
 * pegrat_parser_set_recover:
 * @parser: a parser
 * @recover: whether to repair errors
 *
 * Sets [property@Parser:recover].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_recover (PegratParser *parser, gboolean recover)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "recover", recover != FALSE, NULL);
}

/**
 * pegrat_parser_get_trim:
 * @parser: a parser
 *
 * Gets [property@Parser:trim].
 *
 * Returns: whether a node ends with its last token
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_get_trim (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);

  return parser->options.trim;
}

/**
 * pegrat_parser_set_trim:
 * @parser: a parser
 * @trim: whether a node ends with its last token
 *
 * Sets [property@Parser:trim].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_trim (PegratParser *parser, gboolean trim)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "trim", trim != FALSE, NULL);
}

/**
 * pegrat_parser_get_comments:
 * @parser: a parser
 *
 * Gets [property@Parser:comments].
 *
 * Returns: whether white space makes nodes
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_get_comments (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);

  return parser->options.comments;
}

/**
 * pegrat_parser_set_comments:
 * @parser: a parser
 * @comments: whether white space makes nodes
 *
 * Sets [property@Parser:comments].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_comments (PegratParser *parser, gboolean comments)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "comments", comments != FALSE, NULL);
}

/**
 * pegrat_parser_get_encoding:
 * @parser: a parser
 *
 * Gets [property@Parser:encoding].
 *
 * Returns: (nullable): the character set
 *
 * Since: 1.1
 */
const char *
pegrat_parser_get_encoding (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  return parser->options.encoding;
}

/**
 * pegrat_parser_set_encoding:
 * @parser: a parser
 * @encoding: (nullable): the character set
 *
 * Sets [property@Parser:encoding].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_encoding (PegratParser *parser, const char *encoding)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "encoding", encoding, NULL);
}

/**
 * pegrat_parser_get_match_bytes:
 * @parser: a parser
 *
 * Gets [property@Parser:match-bytes].
 *
 * Returns: whether to match bytes
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_get_match_bytes (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);

  return parser->options.over_bytes;
}

/**
 * pegrat_parser_set_match_bytes:
 * @parser: a parser
 * @match_bytes: whether to match bytes
 *
 * Sets [property@Parser:match-bytes].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_match_bytes (PegratParser *parser, gboolean match_bytes)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "match-bytes", match_bytes != FALSE, NULL);
}

/**
 * pegrat_parser_get_source_name:
 * @parser: a parser
 *
 * Gets [property@Parser:source-name].
 *
 * Returns: (nullable): what diagnostics call the input
 *
 * Since: 1.1
 */
const char *
pegrat_parser_get_source_name (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  return parser->options.source_name;
}

/**
 * pegrat_parser_set_source_name:
 * @parser: a parser
 * @source_name: (nullable): what diagnostics call the input
 *
 * Sets [property@Parser:source-name].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_source_name (PegratParser *parser, const char *source_name)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "source-name", source_name, NULL);
}

/**
 * pegrat_parser_get_disabled_passes:
 * @parser: a parser
 *
 * Gets [property@Parser:disabled-passes].
 *
 * Returns: (nullable): the optimisations that are off
 *
 * Since: 1.1
 */
const char *
pegrat_parser_get_disabled_passes (PegratParser *parser)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), NULL);

  return parser->disabled_passes;
}

/**
 * pegrat_parser_set_disabled_passes:
 * @parser: a parser
 * @disabled_passes: (nullable): the optimisations that are off
 *
 * Sets [property@Parser:disabled-passes].
 *
 * Since: 1.1
 */
void
pegrat_parser_set_disabled_passes (PegratParser *parser, const char *disabled_passes)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser));

  g_object_set (parser, "disabled-passes", disabled_passes, NULL);
}

/**
 * pegrat_parser_get_limit:
 * @parser: a parser
 * @limit: which limit
 *
 * Gets one of the `max-` properties.
 *
 * Returns: the most that is allowed; 0 for no limit, or -1 for the default
 *
 * Since: 1.1
 */
gint64
pegrat_parser_get_limit (PegratParser *parser, PegratLimit limit)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && limit <= PEGRAT_LIMIT_ERRORS, -1);

  return parser->options.limits[limit];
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
  if (limit == PEGRAT_LIMIT_DEPTH || limit == PEGRAT_LIMIT_ERRORS)
    g_object_set (parser, names[limit], (int) MIN (value, G_MAXINT), NULL);
  else
    g_object_set (parser, names[limit], value, NULL);
}
