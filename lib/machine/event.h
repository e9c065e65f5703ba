/* What the machine tells a tracer. */
#pragma once

#include <pegrat/pegrat.h>

struct _PegratTraceEvent
{
  PegratTraceKind kind;
  const char *rule;
  guint32 level;
  guint32 start;
  guint32 end; /* or PGR_NO_MATCH */
  guint32 scope;
  guint64 bound;
  guint64 steps;
};
