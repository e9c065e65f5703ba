/* Collects what was expected at the farthest failure. Only programs that explain get here. */
#include "machine/details.h"
#include "machine/operations.h"

#include <string.h>

/* The notes when a token began. */
typedef struct
{
  guint32 start;
  guint32 farthest;
  guint32 n_expected;
} Token;

void
pgr_notes_clear (PgrNotes *notes, PgrBudget *budget)
{
  pgr_vector_clear (&notes->expected, budget, sizeof (guint32));
  pgr_vector_clear (&notes->tokens, budget, sizeof (Token));
  pgr_vector_clear (&notes->details, budget, sizeof (PgrDetail));
  pgr_vector_clear (&notes->contexts, budget, sizeof (PgrContextNote));
  g_clear_pointer (&notes->listed, g_free);
}

static void
keep_first (PgrNotes *notes, guint32 count)
{
  while (notes->expected.length > count)
    notes->listed[*pgr_vector_at (&notes->expected, guint32, --notes->expected.length)] = FALSE;
}

static gboolean
copy_vector (PgrVector *to, const PgrVector *from, PgrBudget *budget, gsize item_size)
{
  if (from->length > to->capacity && !pgr_vector_reserve (to, budget, item_size, from->length))
    return FALSE;
  to->length = from->length;
  if (from->length > 0)
    memcpy (to->data, from->data, from->length * item_size);
  return TRUE;
}

gboolean
pgr_notes_copy (PgrNotes *to, const PgrNotes *from, const PgrProgram *program, PgrBudget *budget)
{
  keep_first (to, 0);

  PgrNotes own = *to;
  *to = *from;
  to->expected = own.expected;
  to->tokens = own.tokens;
  to->details = own.details;
  to->contexts = own.contexts;
  to->listed = own.listed != NULL
                   ? own.listed
                   : g_new0 (guint8, 2 * (gsize) program->catalog->expectations->len);
  if (!copy_vector (&to->expected, &from->expected, budget, sizeof (guint32)))
    return FALSE;
  for (guint32 i = 0; i < to->expected.length; i++)
    to->listed[*pgr_vector_at (&to->expected, guint32, i)] = TRUE;
  return copy_vector (&to->tokens, &from->tokens, budget, sizeof (Token))
         && copy_vector (&to->details, &from->details, budget, sizeof (PgrDetail))
         && copy_vector (&to->contexts, &from->contexts, budget, sizeof (PgrContextNote));
}

void
pgr_notes_move (PgrNotes *notes, guint32 (*move) (guint32 offset, gpointer data), gpointer data)
{
  guint32 *offsets[] = { &notes->position,
                         &notes->detail_position,
                         &notes->last_gap.start,
                         &notes->last_gap.end,
                         &notes->last_token.range.start,
                         &notes->last_token.range.end,
                         &notes->endless_comment.range.start,
                         &notes->endless_comment.range.end };

  for (guint i = 0; i < G_N_ELEMENTS (offsets); i++)
    *offsets[i] = move (*offsets[i], data);
  for (guint32 i = 0; i < notes->details.length; i++)
    {
      PgrRange *capture = &pgr_vector_at (&notes->details, PgrDetail, i)->capture;

      *capture = (PgrRange){ move (capture->start, data), move (capture->end, data) };
    }
  for (guint32 number = 1; number <= notes->contexts.length; number++)
    {
      PgrContextNote *context = pgr_notes_context (notes, number);

      if (context->references == 0)
        continue;
      context->start = move (context->start, data);
      context->end = context->end < PGR_HAS_FAILED ? move (context->end, data) : context->end;
    }
}

static const PgrInstruction *
note (PgrMachine *machine, guint32 position, guint32 item, const PgrInstruction *next)
{
  PgrNotes *notes = &machine->notes;

  if (notes->quiet > 0 || position < notes->position)
    return next;
  if (position >= machine->job.pause_at)
    next = pgr_pause (machine, next);
  if (notes->listed == NULL)
    notes->listed = g_new0 (guint8, 2 * (gsize) machine->job.program->catalog->expectations->len);
  if (position > notes->position)
    keep_first (notes, 0);
  notes->position = position;
  if (notes->listed[item])
    return next;

  guint32 *last = pgr_vector_push (&notes->expected, machine->job.budget, guint32);
  if (last == NULL)
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  *last = item;
  notes->listed[item] = TRUE;
  return next;
}

const PgrInstruction *
pgr_op_miss (PgrMachine *machine, const PgrInstruction *instruction)
{
  if (!pgr_note_detail (machine, instruction->spot))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  if (pgr_spot_is_probe (pgr_catalog_spot (machine->job.program->catalog, instruction->spot)))
    return instruction->target;
  return note (machine, machine->position, 2 * instruction->value, instruction->target);
}

const PgrInstruction *
pgr_op_expect (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrNotes *notes = &machine->notes;
  Token *token = pgr_vector_push (&notes->tokens, machine->job.budget, Token);

  if (token != NULL)
    *token = (Token){ machine->position, notes->position, notes->expected.length };
  return pgr_if_allocated (machine, token != NULL, instruction + 1);
}

/* Forgets what @token itself noted at the farthest position. */
static void
forget_inside (PgrNotes *notes, const Token *token)
{
  keep_first (notes, notes->position == token->farthest ? token->n_expected : 0);
}

/* That a token could have been longer is of no help to anyone. */
const PgrInstruction *
pgr_op_expect_matched (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrNotes *notes = &machine->notes;
  const Token *token = pgr_vector_at (&notes->tokens, Token, --notes->tokens.length);

  if (notes->position == machine->position)
    forget_inside (notes, token);
  return instruction + 1;
}

const PgrInstruction *
pgr_op_expect_failed (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrNotes *notes = &machine->notes;
  const Token *token = pgr_vector_at (&notes->tokens, Token, --notes->tokens.length);
  const PgrExpectation *expectation = &g_array_index (machine->job.program->catalog->expectations,
                                                      PgrExpectation, instruction->value);

  if (notes->position <= token->start)
    {
      if (expectation->text != NULL && notes->position == token->start)
        forget_inside (notes, token);
      return note (machine, token->start, 2 * instruction->value, instruction + 1);
    }

  /* It got some way, so what it lacked there says more than its name. */
  if (notes->position > token->farthest || notes->expected.length > token->n_expected)
    return note (machine, notes->position, 2 * instruction->value + 1, instruction + 1);
  return instruction + 1;
}

const PgrInstruction *
pgr_op_quiet (PgrMachine *machine, const PgrInstruction *instruction)
{
  if (machine->notes.quiet++ == 0)
    machine->notes.lookahead = instruction->value ? machine->position : G_MAXUINT32;
  return instruction + 1;
}

const PgrInstruction *
pgr_op_loud (PgrMachine *machine, const PgrInstruction *instruction)
{
  machine->notes.quiet--;
  return instruction + 1;
}
