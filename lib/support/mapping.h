/* Large blocks straight from the system. They grow without being copied, and lie on huge pages
 * where there are any: the page faults of a large tree would cost more than its parse. */
#pragma once

#include <glib.h>

/* Whether a block of this size is better mapped. Never on a system that cannot move mappings. */
gboolean pgr_mapping_suits (guint64 size);

/* @block may be NULL, with an @old_size of 0. Returns NULL, and keeps it, if there is no room. */
gpointer pgr_mapping_resize (gpointer block, gsize old_size, gsize size);
void pgr_mapping_free (gpointer block, gsize size);
