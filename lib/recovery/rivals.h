/* Two repairs do equally well if another mistake stops both, and yet one may leave a bracket open
 * that shows only later. So the losers are kept, and a later failure that one of them would have
 * avoided is no mistake of its own. */
#pragma once

#include "diagnostics/diagnostic.h"
#include "recovery/repair.h"

enum
{
  PGR_RIVALS_KEPT = 12
};

typedef struct
{
  PgrRepair repair;
  PegratDiagnostic *mistake;
  guint32 first_edit; /* the winner's edits */
  guint32 n_edits;
} PgrRival;

/* The latest, in the order of the text. Starts as zeroes. */
typedef struct
{
  PgrRival items[PGR_RIVALS_KEPT];
  guint count;
} PgrRivals;

void pgr_rivals_add (PgrRivals *rivals, PgrRival rival);
void pgr_rivals_remove (PgrRivals *rivals, guint index);

/* Forgets those of the same mistake as @winner, whose edits are now in the patch. */
void pgr_rivals_settle (PgrRivals *rivals, PgrRival winner);

/* Fills @revised, which has no edits, with those of @patch but with @rival in place of its winner.
 * FALSE if they overlap, or when memory has run out. */
gboolean pgr_revise (PgrPatch *revised, const PgrPatch *patch, const PgrRival *rival);
