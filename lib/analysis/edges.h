/* Marks the left edges of a cycle: what its members do before they have consumed anything. */
#pragma once

#include "core/core.h"

/* How many of the items can start where @expr starts. */
guint pgr_count_left_items (const PgrExpr *expr);

/* Returns the body of @member with the calls that stay in its cycle marked as internal, and all
 * else in parts: BASE or ONWARD, numbered on from *@n_parts. So a step that leaves its entry's
 * position does so by a seed or in a part, and takes every later byte in a part.
 *
 *   A <- ' '? A '+' T / T    becomes    BASE(' '?) ONWARD(A) BASE('+' T) / BASE(T) */
PgrExpr *pgr_mark_left_edge (PgrPool *pool, const PgrRule *member, guint32 *n_parts);
