/* Where the nodes of a tree would end if it had been trimmed. */
#pragma once

#include "engine/options.h"

typedef struct PgrExtents PgrExtents;

/* Parses the input of @tree again, with the @options that made it, and trimming. */
PgrExtents *pgr_extents_new (const PegratTree *tree, const PgrOptions *options, GError **error);
void pgr_extents_free (PgrExtents *extents);

/* For a node of that tree. */
guint32 pgr_extents_find_end (const PgrExtents *extents, const PegratNode *node);
