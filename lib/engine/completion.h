/* Finds what may be typed at an offset: the text is cut off there, and the failure is explained. */
#pragma once

#include "engine/options.h"

struct _PegratCompletion
{
  int references;
  PegratTokenKind kind;
  PgrRange range;
  char *text;
};

void pgr_completion_unref (PegratCompletion *completion);

/* Of PegratCompletion; NULL on error. */
GPtrArray *pgr_complete (const PgrOptions *options, GBytes *bytes, gsize offset, GError **error);
