/* Runs the program that explains over a text that is being repaired. It leaves waypoints, saved
 * states from which it can run again once the text ahead of them has changed. Offsets are in the
 * original text. A function that returns FALSE has set `stopped`. */
#pragma once

#include "machine/snapshot.h"
#include "recovery/hurry.h"
#include "recovery/patch.h"

enum
{
  PGR_WAYPOINTS = 6,
  PGR_LOOK_BACK = 384, /* bytes before a failure that can still be changed, at the least */
};

/* In place of an offset: the text matches. */
#define PGR_ALL_THE_WAY G_MAXUINT32

typedef struct
{
  PgrSavedRun run;
  guint32 seen; /* in the repaired text: nothing from here on had been looked at */
} PgrWaypoint;

typedef struct
{
  PgrPatch *patch;
  PgrMachine machine;
  PgrHurry hurry;
  guint64 max_steps;
  PgrOutcome stopped; /* PGR_MATCHED until a limit is reached */

  /* The first is good for any edit that may still be made. The others are the latest, in order. */
  PgrWaypoint waypoints[PGR_WAYPOINTS];
  guint n_waypoints;
  PgrSavedRun foothold; /* where trials start */
  gboolean shows_all;
} PgrProbe;

/* @job has the program that explains. Its input is replaced by that of @patch. @shortcuts may be
 * NULL. */
gboolean pgr_probe_init (PgrProbe *probe, const PgrJob *job, const PgrProgram *shortcuts,
                         PgrPatch *patch);
void pgr_probe_clear (PgrProbe *probe);

/* Runs to the end from the first waypoint, and leaves new ones. Sets @reach to the farthest
 * failure, which the machine's notes then describe, or to PGR_ALL_THE_WAY. */
gboolean pgr_probe_scan (PgrProbe *probe, guint32 *reach);

/* The same with @change, but it leaves no waypoints, and a failure may be farther than it says. */
gboolean pgr_probe_follow (PgrProbe *probe, const PgrChange *change, guint32 *reach);

/* Goes back to the latest waypoint that is well before @failure, and forgets all others. */
gboolean pgr_probe_rewind (PgrProbe *probe, guint32 failure);

/* The offset from which the text may be changed. */
guint32 pgr_probe_floor (const PgrProbe *probe);

/* Goes back to the foothold. */
gboolean pgr_probe_step_back (PgrProbe *probe);

/* Makes the present pause the foothold. */
gboolean pgr_probe_stand (PgrProbe *probe);

/* Gives the machine the text up to @end, with @change if that is not NULL. */
gboolean pgr_probe_show (PgrProbe *probe, const PgrChange *change, guint64 end);

/* Goes on until something fails at or after @goal, which is in the text last shown. It gives up,
 * with PGR_OUT_OF_STEPS, after @patience steps; only the probe's own limits set `stopped`. */
PgrOutcome pgr_probe_advance (PgrProbe *probe, guint32 goal, guint64 patience);

/* Where the farthest failure so far is, when the text has @change. */
guint32 pgr_probe_reach (const PgrProbe *probe, const PgrChange *change);

/* Whether the run may have been misled by where the text last shown was cut off. */
gboolean pgr_probe_saw_the_cut (const PgrProbe *probe);

static inline gboolean
pgr_probe_check (PgrProbe *probe, gboolean allocated)
{
  if (!allocated)
    probe->stopped = PGR_OUT_OF_MEMORY;
  return probe->stopped == PGR_MATCHED;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrProbe, pgr_probe_clear)
