/* The error domains. */
#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

/**
 * PegratGrammarError:
 * @PEGRAT_GRAMMAR_ERROR_SYNTAX: the text is not in the notation
 * @PEGRAT_GRAMMAR_ERROR_ENCODING: the text is not valid in its character set
 * @PEGRAT_GRAMMAR_ERROR_UNDEFINED: a rule is used but not defined
 * @PEGRAT_GRAMMAR_ERROR_INVALID: the notation is used in a way that has no meaning
 * @PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX: the grammar passes a limit on its size
 *
 * Why a grammar cannot be used.
 */
typedef enum
{
  PEGRAT_GRAMMAR_ERROR_SYNTAX,
  PEGRAT_GRAMMAR_ERROR_ENCODING,
  PEGRAT_GRAMMAR_ERROR_UNDEFINED,
  PEGRAT_GRAMMAR_ERROR_INVALID,
  PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX,
} PegratGrammarError;

/**
 * PegratParseError:
 * @PEGRAT_PARSE_ERROR_SYNTAX: the input does not match, or does only after recovery
 * @PEGRAT_PARSE_ERROR_ENCODING: the input is not valid in its character set
 * @PEGRAT_PARSE_ERROR_VALUE: the text of a node is not the value that was asked for
 * @PEGRAT_PARSE_ERROR_OVERFLOW: a number is too large for its type
 *
 * What is wrong with an input.
 */
typedef enum
{
  PEGRAT_PARSE_ERROR_SYNTAX,
  PEGRAT_PARSE_ERROR_ENCODING,
  PEGRAT_PARSE_ERROR_VALUE,
  PEGRAT_PARSE_ERROR_OVERFLOW,
} PegratParseError;

/**
 * PegratLimitError:
 * @PEGRAT_LIMIT_ERROR_INPUT_SIZE: the input is larger than [property@Parser:max-input-size]
 * @PEGRAT_LIMIT_ERROR_DEPTH: it nests deeper than [property@Parser:max-depth]
 * @PEGRAT_LIMIT_ERROR_STEPS: it takes more than [property@Parser:max-steps]
 * @PEGRAT_LIMIT_ERROR_MEMORY: it needs more than [property@Parser:max-memory], or than the system
 * gives
 * @PEGRAT_LIMIT_ERROR_ERRORS: it has more than [property@Parser:max-errors] recovered errors
 *
 * Which limit stopped a parse.
 */
typedef enum
{
  PEGRAT_LIMIT_ERROR_INPUT_SIZE,
  PEGRAT_LIMIT_ERROR_DEPTH,
  PEGRAT_LIMIT_ERROR_STEPS,
  PEGRAT_LIMIT_ERROR_MEMORY,
  PEGRAT_LIMIT_ERROR_ERRORS,
} PegratLimitError;

/**
 * PegratEditError:
 * @PEGRAT_EDIT_ERROR_OVERLAP: another edit changes some of the same text
 * @PEGRAT_EDIT_ERROR_ENCODING: the new text cannot be written in the encoding of the input
 * @PEGRAT_EDIT_ERROR_RANGE: the range is outside the input, or splits a character
 *
 * Why an edit is refused.
 *
 * Since: 1.1
 */
typedef enum
{
  PEGRAT_EDIT_ERROR_OVERLAP,
  PEGRAT_EDIT_ERROR_ENCODING,
  PEGRAT_EDIT_ERROR_RANGE,
} PegratEditError;

#define PEGRAT_GRAMMAR_ERROR (pegrat_grammar_error_quark ())
#define PEGRAT_PARSE_ERROR (pegrat_parse_error_quark ())
#define PEGRAT_LIMIT_ERROR (pegrat_limit_error_quark ())
#define PEGRAT_EDIT_ERROR (pegrat_edit_error_quark ())

#define PEGRAT_TYPE_GRAMMAR_ERROR (pegrat_grammar_error_get_type ())
#define PEGRAT_TYPE_PARSE_ERROR (pegrat_parse_error_get_type ())
#define PEGRAT_TYPE_LIMIT_ERROR (pegrat_limit_error_get_type ())
#define PEGRAT_TYPE_EDIT_ERROR (pegrat_edit_error_get_type ())

GType pegrat_grammar_error_get_type (void);
GType pegrat_parse_error_get_type (void);
GType pegrat_limit_error_get_type (void);
GType pegrat_edit_error_get_type (void);

/**
 * pegrat_grammar_error_quark:
 *
 * Gets the domain of [error@GrammarError].
 *
 * Returns: the domain
 */
GQuark pegrat_grammar_error_quark (void);

/**
 * pegrat_parse_error_quark:
 *
 * Gets the domain of [error@ParseError].
 *
 * Returns: the domain
 */
GQuark pegrat_parse_error_quark (void);

/**
 * pegrat_limit_error_quark:
 *
 * Gets the domain of [error@LimitError].
 *
 * Returns: the domain
 */
GQuark pegrat_limit_error_quark (void);

/**
 * pegrat_edit_error_quark:
 *
 * Gets the domain of [error@EditError].
 *
 * Returns: the domain
 *
 * Since: 1.1
 */
GQuark pegrat_edit_error_quark (void);

G_END_DECLS
