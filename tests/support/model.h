/* Grammars as the tests make them up, apart from the library's own syntax. */
#pragma once

#include <glib.h>

enum
{
  MODEL_MOST_RULES = 5,
  MODEL_CAPTURES = 2
};

typedef enum
{
  MODEL_LITERAL, /* text */
  MODEL_CLASS,   /* one of the characters of text */
  MODEL_ANY,
  MODEL_CALL, /* number: the rule */
  MODEL_SEQUENCE,
  MODEL_CHOICE,
  MODEL_REPEAT, /* from least to most times; most is -1 for no end */
  MODEL_AND,
  MODEL_NOT,
  MODEL_TOKEN,
  MODEL_FIELD, /* number: which */
  MODEL_DROP,
  MODEL_CAPTURE, /* number: which */
  MODEL_BACKREFERENCE,
  MODEL_SCOPE,
  MODEL_RECOVER, /* the first item, or else an error that skips the second */
  MODEL_CUT,
  MODEL_ALIGNED,
  MODEL_INDENTED,
  MODEL_LEAF,
  MODEL_NAMED, /* an alternative of a rule, with -> N */

  /* The reference does not know these. */
  MODEL_ARGUMENT, /* the item, passed through a rule with a parameter */
  MODEL_VERBATIM, /* text is in the notation */
} ModelKind;

typedef struct ModelExpr ModelExpr;

struct ModelExpr
{
  ModelKind kind;
  const char *text;
  int number;
  int level;
  int least;
  int most;
  ModelExpr *first;
  ModelExpr *second;
};

typedef struct
{
  int n_rules;
  ModelExpr *bodies[MODEL_MOST_RULES];
  gboolean hidden[MODEL_MOST_RULES];
  gboolean recovers;
  gboolean beyond_reference;
  gboolean skips_blanks;  /* it has %whitespace <- ' '* */
  const char *more_rules; /* in the notation, or NULL */
  GPtrArray *expressions;
} Model;

Model *model_new (void);
void model_free (Model *model);
ModelExpr *model_add (Model *model, ModelExpr expr);

const char *model_rule_name (const Model *model, int rule);

/* The grammar in the notation. */
char *model_to_text (const Model *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Model, model_free)
