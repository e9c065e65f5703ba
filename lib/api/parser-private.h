/* What the files of the parser share. */
#pragma once

#include "engine/parse.h"

/* The limits are last, in the order of PegratLimit. */
enum
{
  PROP_GRAMMAR = 1,
  PROP_START_RULE,
  PROP_PREFIX,
  PROP_MEMO_MODE,
  PROP_BOUND,
  PROP_BUILD_TREE,
  PROP_COLLAPSE,
  PROP_ENCODING,
  PROP_MATCH_BYTES,
  PROP_SOURCE_NAME,
  PROP_DISABLED_PASSES,
  PROP_MAX_INPUT_SIZE,
  PROP_MAX_DEPTH,
  PROP_MAX_STEPS,
  PROP_MAX_MEMORY,
  PROP_MAX_ERRORS,
  N_PROPERTIES,
};

struct _PegratParser
{
  GObject parent;
  GValue values[N_PROPERTIES];
  PegratTraceFunc trace;
  gpointer trace_data;
  GDestroyNotify trace_destroy;
  PgrReport report; /* of the last parse */
};

/* The options borrow from @values, which are those of a parser or a copy of them. */
PgrOptions pgr_options_from_values (const GValue values[N_PROPERTIES]);
