/* Chooses the instructions for the core. */
#pragma once

#include "compiler/assembler.h"
#include "core/core.h"
#include "optimiser/passes.h"

/* Takes the catalog out of @core. */
PgrProgram *pgr_generate (PgrCore *core, PgrPasses passes, gboolean traced);

typedef struct
{
  PgrAssembler *assembler;
  PgrProgram *program;
  PgrPasses passes;
  gboolean traced;
  PgrLabel *entries;   /* by rule, once it is called */
  GQueue pending;      /* rules that have a label and no code */
  GHashTable *calls;   /* (rule, level) → its instruction's operands */
  GHashTable *classes; /* ranges in the core → their PgrCharset in the program */
  guint frames;        /* that the rule has on the stack at this point */
  guint growth_mark;   /* the same, just after the mark of the innermost GROW */
} PgrCodegen;

/* What is known where an expression starts. */
typedef struct
{
  /* Unless it is NULL, there is a next byte, and it is one of these. */
  const PgrByteSet *next;

  /* Where to go if the expression fails at its first terminal, with nothing to undo. */
  PgrLabel miss;

  /* Unless it is NULL, what comes after the expression fails at once on any byte but these, to the
   * same choice as the expression would. */
  const PgrByteSet *follow;
} PgrStart;

#define PGR_ANYWHERE ((PgrStart){ NULL, PGR_FAILURE })

/* expressions.c */
void pgr_generate_expr (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start);

/* The same, with one more frame on the stack. */
void pgr_generate_in_frame (PgrCodegen *codegen, const PgrExpr *expr, const PgrByteSet *next);

/* Pushes a choice that resumes at @failure, and generates @expr above it. */
void pgr_generate_attempt (PgrCodegen *codegen, const PgrExpr *expr, const PgrByteSet *next,
                           PgrLabel failure);

/* Pushes a mark, and generates the item of @expr and then @opcode, which pops the mark. */
void pgr_generate_marked (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start,
                          PgrOpcode opcode, guint32 value);
gboolean pgr_guards (const PgrCodegen *codegen, const PgrExpr *expr);
PgrCharset pgr_keep_charset (PgrCodegen *codegen, PgrCharset set);

/* words.c: how many of @items, from the first, make a word; or 0. */
guint pgr_word_length (const PgrCodegen *codegen, PgrExpr *const *items, guint n_items);
void pgr_generate_word (PgrCodegen *codegen, PgrExpr *const *letters, guint length, PgrLabel miss);

/* rules.c */
void pgr_generate_call (PgrCodegen *codegen, const PgrExpr *call);

/* choices.c */
void pgr_generate_choice (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start);

/* nodes.c: NODE, TEXT, FIELD, DROP, ERROR and WRAP */
void pgr_generate_for_tree (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start);
gboolean pgr_is_plain_parent (const PgrCodegen *codegen, const PgrExpr *expr);

/* watchers.c: runs @matched or @failed after the item. @matched finds the choice still pushed. */
void pgr_generate_watched (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start,
                           PgrOpcode matched, PgrOpcode failed);
void pgr_generate_part (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start);

/* scopes.c: the cut and columns */
void pgr_generate_scoped (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start);

/* noting.c */
void pgr_generate_noting (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start);
