/* Numbers the names that a grammar's trees can have, from the grammar's text alone, so that every
 * kind of parse agrees on them. */
#pragma once

#include <glib.h>

/* Names, with ids from 1 in the order in which they were added. */
typedef struct
{
  GPtrArray *names; /* id − 1 → name; borrowed, with NULL after the last */
  GHashTable *ids;
} PgrNumbering;

void pgr_numbering_init (PgrNumbering *numbering);
void pgr_numbering_clear (PgrNumbering *numbering);
void pgr_numbering_add (PgrNumbering *numbering, const char *name);

/* Returns 0 for NULL and for a name that is not there. */
guint pgr_numbering_find (const PgrNumbering *numbering, const char *name);
