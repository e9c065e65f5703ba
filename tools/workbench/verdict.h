/* What there is to say about the text of a grammar: its error, or its warnings and time bound. */
#pragma once

#include <pegrat/pegrat.h>

typedef struct
{
  GBytes *text;
  GFile *location; /* or NULL */

  PegratGrammar *grammar; /* NULL if it does not load */
  GPtrArray *diagnostics; /* those that lie in the text, and not in what it imports */
  gboolean is_linear;
  char *summary;
} Verdict;

Verdict *verdict_new (GBytes *text, GFile *location);
void verdict_free (Verdict *verdict);

/* Fills in the rest, unless it is cancelled. May be called on any thread. */
void verdict_reach (Verdict *verdict, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Verdict, verdict_free)
