/* One thing that happened during a traced parse. */
#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

typedef struct _PegratTraceEvent PegratTraceEvent;

/**
 * PegratTraceKind:
 * @PEGRAT_TRACE_KIND_CALL: a rule starts; a match or a failure ends it
 * @PEGRAT_TRACE_KIND_MATCH: the innermost rule has matched
 * @PEGRAT_TRACE_KIND_FAIL: the innermost rule has failed
 * @PEGRAT_TRACE_KIND_HIT: the memo had the result of a rule, so it is not called
 * @PEGRAT_TRACE_KIND_GROW: a growth step starts, in a new scope; the end is that of its seed
 * @PEGRAT_TRACE_KIND_SEED: a left-recursive use gets the seed, or fails
 * @PEGRAT_TRACE_KIND_JUMP: the memo had the rest of a loop or of a run of growth steps
 *
 * What a trace event reports. Later versions may add kinds.
 */
typedef enum
{
  PEGRAT_TRACE_KIND_CALL,
  PEGRAT_TRACE_KIND_MATCH,
  PEGRAT_TRACE_KIND_FAIL,
  PEGRAT_TRACE_KIND_HIT,
  PEGRAT_TRACE_KIND_GROW,
  PEGRAT_TRACE_KIND_SEED,
  PEGRAT_TRACE_KIND_JUMP,
} PegratTraceKind;

/**
 * PegratTraceFunc:
 * @event: the event, valid during the call
 * @user_data: (closure): what was given to [method@Parser.set_trace_func]
 *
 * Called for each event of a traced parse.
 */
typedef void (*PegratTraceFunc) (const PegratTraceEvent *event, gpointer user_data);

#define PEGRAT_TYPE_TRACE_EVENT (pegrat_trace_event_get_type ())
#define PEGRAT_TYPE_TRACE_KIND (pegrat_trace_kind_get_type ())

GType pegrat_trace_event_get_type (void);
GType pegrat_trace_kind_get_type (void);

PegratTraceKind pegrat_trace_event_get_kind (const PegratTraceEvent *event);
const char *pegrat_trace_event_get_rule (const PegratTraceEvent *event);
gboolean pegrat_trace_event_is_terminal (const PegratTraceEvent *event);
guint pegrat_trace_event_get_level (const PegratTraceEvent *event);
gsize pegrat_trace_event_get_start (const PegratTraceEvent *event);
gssize pegrat_trace_event_get_end (const PegratTraceEvent *event);
guint64 pegrat_trace_event_get_bound (const PegratTraceEvent *event);
guint pegrat_trace_event_get_scope (const PegratTraceEvent *event);
guint64 pegrat_trace_event_get_steps (const PegratTraceEvent *event);

G_END_DECLS
