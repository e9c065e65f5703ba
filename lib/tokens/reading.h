/* Small questions about the syntax of a grammar. */
#pragma once

#include "tokens/shape.h"

#include <string.h>

enum
{
  PGR_FEW_SIGNS = 8
};

static inline gboolean
pgr_is_blank (gunichar character)
{
  return character == '\v' || character == 0x85 || character == 0xFEFF
         || g_unichar_isspace (character);
}

static inline gboolean
pgr_is_word_character (gunichar character)
{
  return character == '_' || (character <= PGR_LAST_CHARACTER && g_unichar_isalnum (character));
}

static inline gboolean
pgr_is_predicate (const PgrSyntax *syntax)
{
  return syntax->kind == PGR_SYNTAX_AND || syntax->kind == PGR_SYNTAX_NOT;
}

static inline gboolean
pgr_is_quote (char byte)
{
  return byte == '"' || byte == '\'' || byte == '`';
}

/* Whether @text, which is UTF-8, starts as a keyword does. */
static inline gboolean
pgr_is_keyword (const char *text)
{
  return text[0] == '_' ? pgr_is_word_character (g_utf8_get_char (text + 1))
                        : g_unichar_isalpha (g_utf8_get_char (text));
}

/* Whether @definition has a name of its own for the user, and is not just a part or a pattern. */
static inline gboolean
pgr_is_named (const PgrDefinition *definition)
{
  return !definition->is_hidden && definition->name[0] != '%';
}

/* Whether the name of @definition has @part, in any case. */
gboolean pgr_name_has (const PgrDefinition *definition, const char *part);

/* @syntax without fields, drops, labels and the like, and with a parameter filled in. */
const PgrSyntax *pgr_bare (const PgrSyntax *syntax, PgrArguments arguments);

/* Whether @class, which may be a `.`, takes @character. */
gboolean pgr_class_has (const PgrSyntax *class, gunichar character);

/* Writes the members of a class of at most PGR_FEW_SIGNS ASCII characters, and a NUL. */
gboolean pgr_class_list (const PgrSyntax *class, char members[PGR_FEW_SIGNS + 1]);

/* The terminal that @syntax starts with, if there is only one; or NULL. */
const PgrSyntax *pgr_first_terminal (PgrShapes *shapes, const PgrSyntax *syntax,
                                     PgrArguments arguments);

/* The text of a literal, or of a class of one character; or NULL. It is to be freed. */
char *pgr_terminal_text (const PgrSyntax *terminal);

/* The same for all that @syntax matches, apart from gaps, as in LPAR <- '(' _. */
char *pgr_only_text (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments);
