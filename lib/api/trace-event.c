#include "machine/event.h"
#include "memo/memo.h"

#include <string.h>

/* The name of the rule is kept just after the copy. */
static PegratTraceEvent *
copy_event (const PegratTraceEvent *event)
{
  gsize name_size = strlen (event->rule) + 1;
  PegratTraceEvent *copy = g_malloc (sizeof *copy + name_size);

  *copy = *event;
  copy->rule = memcpy (copy + 1, event->rule, name_size);
  return copy;
}

static void
free_event (PegratTraceEvent *event)
{
  g_free (event);
}

/**
 * PegratTraceEvent:
 *
 * One thing that happened during a traced parse.
 */
G_DEFINE_BOXED_TYPE (PegratTraceEvent, pegrat_trace_event, copy_event, free_event)

/**
 * pegrat_trace_event_get_kind:
 * @event: an event
 *
 * Gets what happened.
 *
 * Returns: the kind
 */
PegratTraceKind
pegrat_trace_event_get_kind (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, PEGRAT_TRACE_KIND_CALL);

  return event->kind;
}

/**
 * pegrat_trace_event_get_rule:
 * @event: an event
 *
 * Gets the rule that it happened to, or in.
 *
 * Returns: the name
 */
const char *
pegrat_trace_event_get_rule (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, NULL);

  return event->rule;
}

/**
 * pegrat_trace_event_is_terminal:
 * @event: an event
 *
 * Tells whether it is about a literal, a class, `.` or a back-reference, which only
 * [property@Parser:trace-terminals] reports. [method@TraceEvent.get_rule] then gives its notation.
 *
 * Returns: %TRUE if it is
 *
 * Since: 1.1
 */
gboolean
pegrat_trace_event_is_terminal (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, FALSE);

  return strspn (event->rule, "'\"[.$") > 0;
}

/**
 * pegrat_trace_event_get_level:
 * @event: an event
 *
 * Gets the precedence level at which a left-recursive rule is used.
 *
 * Returns: the level, from 1
 */
guint
pegrat_trace_event_get_level (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, 0);

  return event->level;
}

/**
 * pegrat_trace_event_get_start:
 * @event: an event
 *
 * Gets where the rule or the jump starts.
 *
 * Returns: the offset in bytes
 */
gsize
pegrat_trace_event_get_start (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, 0);

  return event->start;
}

/**
 * pegrat_trace_event_get_end:
 * @event: an event
 *
 * Gets where the match, the seed or the jump ends.
 *
 * Returns: the offset in bytes, or -1 for a failure, a call, or no seed
 */
gssize
pegrat_trace_event_get_end (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, -1);

  return event->end != PGR_NO_MATCH ? (gssize) event->end : -1;
}

/**
 * pegrat_trace_event_get_bound:
 * @event: an event
 *
 * Gets the bound that a growth step tries, or that a seed was matched with.
 *
 * Returns: the bound; 0 for other events
 */
guint64
pegrat_trace_event_get_bound (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, 0);

  return event->bound;
}

/**
 * pegrat_trace_event_get_scope:
 * @event: an event
 *
 * Gets the memo scope that the event is in.
 *
 * Returns: its id; 0 is the root scope
 */
guint
pegrat_trace_event_get_scope (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, 0);

  return event->scope;
}

/**
 * pegrat_trace_event_get_steps:
 * @event: an event
 *
 * Gets how many steps the parse has taken so far.
 *
 * Returns: the count
 */
guint64
pegrat_trace_event_get_steps (const PegratTraceEvent *event)
{
  g_return_val_if_fail (event != NULL, 0);

  return event->steps;
}
