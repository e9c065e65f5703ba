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

  PgrProblem notes[PGR_MOST_NOTES];
  guint n_notes;
  PgrProblem fix; /* its message is the new text */
} PgrMessage;

/* Takes @text over. */
void pgr_message_add_note (PgrMessage *message, PgrRange range, char *text);

/* causes.c: if the failure has a cause with a name, this writes the message and returns TRUE. */
gboolean pgr_name_cause (PgrMessage *message);

/* hints.c */
void pgr_add_hint (PgrMessage *message);
void pgr_add_notes (PgrMessage *message);

static inline gboolean
pgr_has_line_end (const PgrSource *source, PgrRange range)
{
  for (guint32 i = range.start; i < range.end; i++)
    if (source->text[i] == '\n' || source->text[i] == '\r')
      return TRUE;
  return FALSE;
}
