/* Named sets of characters. Each function returns FALSE for a name that it does not know. */
#pragma once

#include "support/charset.h"

/* alpha, digit and the other names of [[:name:]]. */
gboolean pgr_ascii_class (PgrPool *pool, const char *name, PgrCharset *set);

/* A general category, a script or an identifier property, as in \p{name}. */
gboolean pgr_unicode_property (PgrPool *pool, const char *name, PgrCharset *set);
