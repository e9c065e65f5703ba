/* Named sets of characters. Each function returns FALSE for a name that it does not know. */
#pragma once

#include "support/charset.h"

/* alpha, digit and the other names of [[:name:]]. */
gboolean pgr_ascii_class (PgrPool *pool, const char *name, PgrCharset *set);

typedef struct PgrRun PgrRun;

/* What GLib has said about all characters. Each list is made on first use, in the pool. */
typedef struct
{
  const PgrRun *categories;
  const PgrRun *scripts;
} PgrUnicode;

/* A general category, a script or one of a few other properties, as in \p{name}. */
gboolean pgr_unicode_property (PgrPool *pool, PgrUnicode *unicode, const char *name,
                               PgrCharset *set);
