/* What the files of the parser share. */
#pragma once

#include "engine/parse.h"

/* Counted, so that a trace function outlives a call in which it is replaced. */
typedef struct
{
  PegratTraceFunc func;
  gpointer user_data;
  GDestroyNotify destroy;
} PgrTracer;

struct _PegratParser
{
  GObject parent;

  /* The properties. Strings and the grammar are owned, and there are no callbacks. */
  PgrOptions options;
  const char *disabled_passes;

  PgrTracer *tracer;
  PgrReport report; /* of the last parse */
};

/* Options that own what they point to, so that no callback and no other thread can take it away. */
typedef PgrOptions PgrSnapshot;

/* The properties as they are now, with no callbacks. @cancellable may be NULL. */
PgrSnapshot pgr_parser_snapshot (PegratParser *parser, GCancellable *cancellable);
void pgr_snapshot_clear (PgrSnapshot *snapshot);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrSnapshot, pgr_snapshot_clear)

/* A PegratTraceFunc that passes @event on to the function that @parser has at the moment. */
void pgr_parser_trace (const PegratTraceEvent *event, gpointer parser);

/* Moves @snapshot into the tree of @report, if it has one, which edits may have to parse again. */
void pgr_keep_snapshot (PgrReport *report, PgrSnapshot *snapshot);

/* Makes @report the last one of @parser, leaves it empty, and takes the result out of it. */
PegratTree *pgr_parser_conclude (PegratParser *parser, PgrReport *report, GError **error);

PgrInput pgr_input_ref (PgrInput input);
void pgr_input_clear (PgrInput *input);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrInput, pgr_input_clear)
