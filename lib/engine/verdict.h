/* Whether a parse is proven linear, whichever of its programs it comes to run. */
#pragma once

#include "engine/options.h"

/* Sets @reason, if that is not NULL, to why not or to NULL. @error is for a bad start rule. */
gboolean pgr_is_linear (const PgrOptions *options, char **reason, GError **error);
