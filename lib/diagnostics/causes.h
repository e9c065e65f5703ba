/* The mistakes that have a name, and the hints that go after a list of what was expected. */
#pragma once

#include "diagnostics/wanted.h"

enum
{
  PGR_MOST_NOTES = 3
};

/* A message in the making. */
typedef struct
{
  const PgrFailure *failure;
  PgrRange found_range;
  const char *found; /* as the message shows it */
  GString *text;
  guint32 told_until; /* a mistake before this has an error of its own */

  PgrProblem notes[PGR_MOST_NOTES];
  guint n_notes;
  PgrProblem fix; /* its message is the new text */
} PgrMessage;

/* Takes @text over. */
void pgr_message_add_note (PgrMessage *message, PgrRange range, char *text);

/* causes.c: if the failure has a cause with a name, this writes the message and returns TRUE. */
gboolean pgr_name_cause (PgrMessage *message);

/* chains.c and numbers.c: the same, each for one cause. */
gboolean pgr_name_chain (PgrMessage *message);
gboolean pgr_name_leading_zero (PgrMessage *message);

/* The number that the failure is in the middle of, with all that is joined to it; or empty. */
PgrRange pgr_find_bad_number (const PgrFailure *failure);

/* Where the text at @position stops looking like a part of a number, a version or a date. */
guint32 pgr_number_end (const PgrFailure *failure, guint32 position, const char *joints);

/* spelling.c: each adds its guess and returns TRUE, if it has one. */
gboolean pgr_hint_wanted_keyword (PgrMessage *message);
gboolean pgr_hint_counterpart (PgrMessage *message);
gboolean pgr_hint_earlier_keyword (PgrMessage *message);

/* Whether @word is neither a number nor a keyword. */
gboolean pgr_is_plain_word (const PgrFailure *failure, PgrRange word);

/* Whether what is at @position could come after a keyword, but hardly after a name. */
gboolean pgr_starts_operand (const PgrFailure *failure, guint32 position);

/* fixes.c: each sets the fix, unless the text is too odd for one. */
void pgr_fix_backslash (PgrMessage *message, guint32 position);
void pgr_fix_bare_text (PgrMessage *message);
void pgr_fix_quotes (PgrMessage *message);
void pgr_fix_leading_zeros (PgrMessage *message, PgrRange number);

/* hints.c */
void pgr_add_hint (PgrMessage *message);

/* related.c */
void pgr_add_notes (PgrMessage *message);

static inline gboolean
pgr_has_line_end (const PgrSource *source, PgrRange range)
{
  for (guint32 i = range.start; i < range.end; i++)
    if (source->text[i] == '\n' || source->text[i] == '\r')
      return TRUE;
  return FALSE;
}
