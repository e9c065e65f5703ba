/* The class of an entry: all that its steps have depended on, apart from its own seed.
 *
 * Ends have names that mean the same at any position: "the seed at depth 2", "where part 5 ends
 * when it starts at the entries' position", "where part 7 ends when it starts at that one". The
 * origin of a name is the depth of the seed that it starts from, or 0. To run a part from a name
 * is to ask a question, and for every entry deeper than its origin the answer is a constant. A
 * class is the entry's setting with the list of such answers. In
 *
 *   A <- &'a' A 'a' / 'b'
 *
 * it is (A at level 1; &'a' matches nothing). A's own 'a' is asked from its seed, and is not in it.
 *
 * The functions that return gboolean fail when memory has run out. */
#pragma once

#include "machine/entries.h"

#define PGR_SEED_NAME(depth) (0x80000000U | (depth))

guint32 pgr_origin_of (const PgrMachine *machine, guint32 name);

/* Gives @entry a class with no answers. From then on it learns them. */
gboolean pgr_open_class (PgrMachine *machine, PgrEntry *entry);

/* A step of @entry has ended in a foreign match, and is compared with the seed. */
gboolean pgr_compare_with_seed (PgrMachine *machine, PgrEntry *entry);

/* That match has become the seed. */
gboolean pgr_adopt_foreign_seed (PgrMachine *machine, PgrEntry *entry);

/* Names the seed of @entry, which has ended, for the entries around it. */
gboolean pgr_name_result (PgrMachine *machine, const PgrEntry *entry);

/* To the entries from @caller out to just inside @home, a call that cannot reach them is one
 * question. The second function takes its result; @first_record is where its log starts. */
gboolean pgr_ask_call (PgrMachine *machine, const PgrInstruction *call, PgrEntry *caller,
                       const PgrEntry *home);
gboolean pgr_answer_call (PgrMachine *machine, const PgrInstruction *call, PgrEntry *caller,
                          const PgrEntry *home, gboolean matched, guint32 first_record);

/* Moves the log from @first_record on to a share. If @is_empty, that is the log of an empty match,
 * and the share keeps its shape. */
gboolean pgr_share_match (PgrMachine *machine, guint32 first_record, gboolean is_empty,
                          guint32 *share);
