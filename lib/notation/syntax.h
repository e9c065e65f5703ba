/* A grammar as its author wrote it. */
#pragma once

#include "notation/numbering.h"
#include "notation/properties.h"
#include "support/problem.h"

#include <pegrat/pegrat.h>

/* Every later stage recurses over expressions, so their depth bounds the use of the C stack. */
#define PGR_MAX_NESTING 200
#define PGR_UNBOUNDED G_MAXUINT32

/* The name of the node that @e makes. */
#define PGR_LEAF_NAME "Token"

/* Marks a character written as an octal or \x escape, which is one byte when bytes are matched. */
#define PGR_BYTE_ESCAPE 0x80000000U

typedef enum
{
  PGR_SYNTAX_LITERAL,
  PGR_SYNTAX_CLASS,
  PGR_SYNTAX_ANY,
  PGR_SYNTAX_DICTIONARY,
  PGR_SYNTAX_REFERENCE, /* the items are its arguments */
  PGR_SYNTAX_PARAMETER,
  PGR_SYNTAX_SEQUENCE,
  PGR_SYNTAX_CHOICE,
  PGR_SYNTAX_OPTION,
  PGR_SYNTAX_REPEAT,
  PGR_SYNTAX_AND,
  PGR_SYNTAX_NOT,
  PGR_SYNTAX_TOKEN,
  PGR_SYNTAX_DROP,
  PGR_SYNTAX_FIELD,
  PGR_SYNTAX_CAPTURE,
  PGR_SYNTAX_BACKREFERENCE,
  PGR_SYNTAX_CAPTURE_SCOPE,
  PGR_SYNTAX_RECOVER, /* e^label is read as e / %recover(label) */
  PGR_SYNTAX_LEAF,    /* @e */
  PGR_SYNTAX_CUT,
  PGR_SYNTAX_ALIGNED,
  PGR_SYNTAX_INDENTED,
} PgrSyntaxKind;

typedef struct PgrSyntax PgrSyntax;
typedef struct PgrDefinition PgrDefinition;
typedef struct PgrUnit PgrUnit;

/* The rules that say what white space and words are. A grammar imported under a name has its own.
 */
typedef struct
{
  PgrDefinition *whitespace;
  PgrDefinition *word;
  const PgrDefinition *start; /* of that grammar, or NULL */
  const char *prefix;         /* of its names, as in json:: */
} PgrLexicon;

struct PgrSyntax
{
  PgrSyntaxKind kind;
  PgrRange range;
  guint depth;
  guint n_items;
  PgrSyntax **items;

  const char *name; /* of a rule, field or capture; for a class, its spelling */
  PgrDefinition *definition;
  const PgrDefinition *owner; /* the rule that it was written in; NULL if it was made up */
  const char *node_name;      /* of an alternative of a rule, from -> Name */
  guint32 level;              /* 0 where the author gave none */
  guint32 index;              /* of a parameter */
  guint32 min, max;

  const gunichar *characters;
  guint n_characters;
  PgrCharset set;
  guint negated : 1;
  guint ignore_case : 1;
  guint needs_characters : 1; /* a class that means nothing over bytes */
  guint has_surrogate : 1;    /* it lists one, which no valid text has */
  guint is_implied : 1;       /* an operator table made it, of parts written elsewhere */
  guint mixes_cases : 1;      /* a class with a range such as A-z */
  guint is_word : 1;          /* a literal that %word matches */
  guint is_bare : 1;          /* a literal without the effects of %whitespace and %word */
};

typedef enum
{
  PGR_OPERATOR_LEFT,
  PGR_OPERATOR_RIGHT,
  PGR_OPERATOR_NONASSOC,
  PGR_OPERATOR_PREFIX,
  PGR_OPERATOR_POSTFIX,
} PgrOperatorKind;

typedef struct
{
  PgrOperatorKind kind;
  guint32 level;
  PgrSyntax *symbol; /* a literal, or the name of a rule */
  gboolean is_used;
} PgrOperator;

typedef struct
{
  PgrOperator *operators;
  guint length;
  const PgrSyntax *operator_rule; /* in { precedence … }: what stands between the operands */
} PgrOperatorTable;

struct PgrDefinition
{
  const char *name;
  PgrRange range;
  guint n_parameters;
  PgrSyntax *body;
  gboolean dropped;
  gboolean is_hidden; /* it is a _rule; the name of an imported one need not start so */

  const PgrLexicon *lexicon;

  const char *node_name;       /* its name, unless { ast_name } gives another */
  gboolean names_alternatives; /* the body is a choice, in which some have a node_name */
  const char *error_message;
  const char *description;   /* what messages call it */
  gboolean is_only_literals; /* its body is a literal, or a choice of nothing else */
  gboolean is_trivia;
  gboolean no_whitespace;
  gboolean no_collapse;
  PgrOperatorTable declared;   /* from %left and its kin */
  PgrOperatorTable precedence; /* from { precedence … } */

  /* From the merging of imports. */
  const PgrUnit *unit;
  PgrRange extent; /* from its operator table to its instructions */
  const PgrDefinition *replaced;
  const PgrDefinition *rival;    /* of the same name, in a file that knows nothing of this one */
  gboolean is_lexical_directive; /* %whitespace or %word */
  gboolean is_in_use;            /* it is not replaced, or super:: reaches it */
};

typedef struct
{
  PgrPool *pool;
  GPtrArray *definitions; /* in order, without %whitespace and %word */
  GHashTable *by_name;    /* without those that were replaced */
  PgrDefinition *start;
  GPtrArray *lexicons;
  guint32 own_length; /* of the first file; greater positions are in imported ones */
  PgrUnicode unicode;
  GHashTable *properties;     /* Unicode property name → PgrCharset, each worked out once */
  GHashTable *backreferences; /* the names that are read back */
  GPtrArray *literals;
  PgrDefinition *whitespace; /* these two are the start rule's */
  PgrDefinition *word;
  gboolean skips_whitespace; /* in any lexicon */
  gboolean recovers;
  gboolean cuts;
  gboolean tests_columns;
  PgrNumbering node_names;
  PgrNumbering field_names;
} PgrNotation;

PgrNotation *pgr_notation_new (void);
void pgr_notation_free (PgrNotation *notation);

/* The rule that @name means in the scope of @lexicon, or NULL. */
PgrDefinition *pgr_notation_find (const PgrNotation *notation, const PgrLexicon *lexicon,
                                  const char *name);

/* Whether it is the start rule of its file if it comes first. Its name is still as written. */
gboolean pgr_definition_can_start (const PgrDefinition *definition);

PgrDefinition *pgr_notation_default_start (const PgrNotation *notation);

/* Whether its matches make a node, apart from the alternatives that have a name. */
gboolean pgr_definition_makes_node (const PgrDefinition *definition);

/* Whether @syntax is a literal, or a choice of nothing else. */
gboolean pgr_syntax_is_only_literals (const PgrSyntax *syntax);

PgrSyntax *pgr_syntax_new (PgrPool *pool, PgrSyntaxKind kind, PgrRange range,
                           PgrSyntax *const *items, guint n_items);
PgrSyntax *pgr_syntax_wrap (PgrPool *pool, PgrSyntaxKind kind, PgrRange range, PgrSyntax *item);

/* A copy of @model with other items. */
PgrSyntax *pgr_syntax_rebuild (PgrPool *pool, const PgrSyntax *model, PgrSyntax *const *items,
                               guint n_items);

/* Appends the bytes that a literal stands for. */
void pgr_syntax_spell (const PgrSyntax *literal, gboolean bytes, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrNotation, pgr_notation_free)
