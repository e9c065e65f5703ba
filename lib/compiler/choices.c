/* Generates ordered choices. The next byte rules most alternatives out, and one pushes a frame only
 * if it can fail half-way where a later one could still match. */
#include "compiler/codegen.h"

enum
{
  FEWEST_FOR_DISPATCH = 3,
  MOST_TABLES = 4096,
  MOST_SKIPPED = 256
};

typedef struct
{
  const PgrExpr *expr;
  gboolean guarded;
  PgrByteSet bytes;    /* at which it is worth trying */
  guint rival;         /* none before this one shares any of them; the count if no later one does */
  PgrByteSet arriving; /* the bytes with which earlier alternatives hand over to it */
  PgrLabel label;
} Alternative;

typedef struct
{
  PgrCodegen *codegen;
  Alternative *alternatives; /* and one more, whose label is where the whole choice misses */
  guint count;
  guint n_guarded; /* before the first that is not */
  PgrLabel after;
  const PgrByteSet *follow;
} Choice;

static const PgrExpr *
head_of (const PgrExpr *expr)
{
  while (expr->kind == PGR_EXPR_SEQUENCE && expr->n_items > 0)
    expr = expr->items[0];
  return expr;
}

static gboolean
is_terminal (const PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_LITERAL || expr->kind == PGR_EXPR_CLASS;
}

static gboolean
fails_only_at_head (const PgrCodegen *codegen, const PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_SEQUENCE || expr->n_items == 0)
    return is_terminal (expr);
  for (guint i = MAX (pgr_word_length (codegen, expr->items, expr->n_items), 1); i < expr->n_items;
       i++)
    if (!expr->items[i]->facts.infallible)
      return FALSE;
  return fails_only_at_head (codegen, expr->items[0]);
}

/* An option that fails half-way need not go back to be skipped, if what follows it would fail
 * there. Then the last alternative, which is empty, is a rival only at the bytes that may follow.
 */
static gboolean
has_known_follow (const Choice *choice)
{
  return choice->follow != NULL && pgr_expr_is_empty (choice->alternatives[choice->count - 1].expr);
}

static void
find_rivals (Choice *choice)
{
  PgrByteSet later = PGR_NO_BYTES;

  for (guint i = choice->count; i-- > 0;)
    {
      Alternative *alternative = &choice->alternatives[i];

      alternative->rival = i + 1;
      if (alternative->guarded && !pgr_byteset_overlaps (alternative->bytes, later))
        alternative->rival = choice->count;
      for (guint skipped = 0;
           alternative->guarded && alternative->rival < choice->count && skipped < MOST_SKIPPED
           && !pgr_byteset_overlaps (alternative->bytes,
                                     choice->alternatives[alternative->rival].bytes);
           skipped++)
        alternative->rival++;
      later = i + 1 == choice->count && has_known_follow (choice)
                  ? *choice->follow
                  : pgr_byteset_union (later, alternative->bytes);
    }
}

/* @miss is where to go if the next byte rules the alternative out. */
static void
generate_alternative (const Choice *choice, guint index, const PgrByteSet *next, PgrLabel miss)
{
  PgrCodegen *codegen = choice->codegen;
  const Alternative *alternative = &choice->alternatives[index];
  const PgrExpr *expr = alternative->expr;
  gboolean is_last = index + 1 == choice->count;

  if (alternative->rival < choice->count
      && !(alternative->guarded && (expr->facts.sure || fails_only_at_head (codegen, expr))))
    {
      pgr_generate_attempt (codegen, expr, next, miss);
      pgr_emit (codegen->assembler, PGR_OP_COMMIT, choice->after);
      return;
    }

  gboolean known = next != NULL && pgr_byteset_within (*next, alternative->bytes);
  if (alternative->guarded && miss != PGR_FAILURE && !known && !is_terminal (head_of (expr)))
    {
      pgr_emit_with_set (codegen->assembler, PGR_OP_TEST, alternative->bytes, miss);
      next = &alternative->bytes;
    }

  /* One that has a rival is trusted never to fail past its head. */
  pgr_generate_expr (
      codegen, expr,
      (PgrStart){ next, miss, alternative->rival == choice->count ? choice->follow : NULL });
  if (!is_last)
    pgr_emit (codegen->assembler, PGR_OP_JUMP, choice->after);
}

static void
generate_chain (const Choice *choice, const PgrByteSet *next)
{
  for (guint i = 0; i < choice->count; i++)
    {
      pgr_place_label (choice->codegen->assembler, choice->alternatives[i].label);
      generate_alternative (choice, i, next, choice->alternatives[i + 1].label);
    }
}

/* A failed alternative goes on to its rival. That one may have other bytes too, so if it is ruled
 * out itself, the search continues in order. */
static void
generate_dispatch (const Choice *choice)
{
  PgrAssembler *assembler = choice->codegen->assembler;
  Alternative *alternatives = choice->alternatives;
  PgrLabel labels[PGR_END_OF_INPUT + 1];

  for (guint byte = 0; byte <= PGR_END_OF_INPUT; byte++)
    labels[byte] = alternatives[choice->n_guarded].label;
  for (guint i = choice->n_guarded; i-- > 0;)
    {
      PgrByteSet bytes = alternatives[i].bytes;

      for (int byte; (byte = pgr_byteset_take (&bytes)) >= 0;)
        labels[byte] = alternatives[i].label;
    }
  pgr_emit_dispatch (assembler, labels);
  for (guint i = 0; i < choice->count; i++)
    {
      Alternative *alternative = &alternatives[i];
      gboolean known =
          i < choice->n_guarded && pgr_byteset_within (alternative->arriving, alternative->bytes);
      Alternative *following = &alternatives[known ? alternative->rival : i + 1];

      following->arriving = pgr_byteset_union (
          following->arriving, pgr_byteset_union (alternative->arriving, alternative->bytes));
      pgr_place_label (assembler, alternative->label);
      generate_alternative (choice, i, known ? &alternative->bytes : NULL, following->label);
    }
}

static gboolean
is_optional_byte (const PgrCodegen *codegen, const PgrExpr *choice)
{
  if (choice->n_items != 2 || !pgr_expr_is_empty (choice->items[1])
      || !(codegen->passes & PGR_PASS_GUARDS))
    return FALSE;

  const PgrExpr *item = choice->items[0];
  return item->kind == PGR_EXPR_LITERAL
             ? item->literal.length == 1
             : item->kind == PGR_EXPR_CLASS && item->class.width == PGR_CLASS_NARROW;
}

void
pgr_generate_choice (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  PgrAssembler *assembler = codegen->assembler;

  if (expr->n_items == 0)
    {
      pgr_emit (assembler, PGR_OP_FAIL, PGR_FAILURE);
      return;
    }
  if (is_optional_byte (codegen, expr))
    {
      pgr_emit_with_set (assembler, PGR_OP_SKIP_SET, expr->facts.first, PGR_FAILURE);
      return;
    }

  g_autofree Alternative *alternatives = g_new0 (Alternative, expr->n_items + 1);
  Choice choice = { .codegen = codegen,
                    .alternatives = alternatives,
                    .count = expr->n_items,
                    .after = pgr_new_label (assembler),
                    .follow = expr->facts.cuts || expr->facts.in_cycle ? NULL : start.follow };
  for (guint i = 0; i < expr->n_items; i++)
    {
      gboolean guarded = pgr_guards (codegen, expr->items[i]);

      alternatives[i] =
          (Alternative){ .expr = expr->items[i],
                         .guarded = guarded,
                         .bytes = guarded ? expr->items[i]->facts.first : PGR_ALL_BYTES,
                         .label = pgr_new_label (assembler) };
      choice.n_guarded += choice.n_guarded == i && guarded;
    }
  alternatives[expr->n_items].label = start.miss;
  find_rivals (&choice);
  if (choice.n_guarded >= FEWEST_FOR_DISPATCH && (codegen->passes & PGR_PASS_DISPATCH)
      && assembler->tables->len < MOST_TABLES)
    generate_dispatch (&choice);
  else
    generate_chain (&choice, start.next);
  pgr_place_label (assembler, choice.after);
}
