/* The paper's parsing machine (section 5), with its stack on the heap and the memo as a layer. */
#pragma once

#include "compiler/program.h"
#include "log/log.h"
#include "machine/columns.h"
#include "machine/event.h"
#include "machine/notes.h"
#include "machine/table.h"
#include "memo/memo.h"
#include "support/interner.h"

typedef enum
{
  PGR_MATCHED,
  PGR_NOT_MATCHED,
  PGR_PAUSED, /* at a failure at pause_at */
  PGR_OUT_OF_DEPTH,
  PGR_OUT_OF_STEPS,
  PGR_OUT_OF_MEMORY,
  PGR_CANCELLED,
  PGR_DISAGREED, /* of no single run: two programs of one grammar came to different results */
} PgrOutcome;

/* The constants of the memo, which trade its size for repeated work. */
typedef struct
{
  guint32 cheap;           /* steps that are redone rather than stored */
  guint32 loop_spacing;    /* steps between the checkpoints of a loop or a growth */
  guint32 span_spacing;    /* bytes between those of a span */
  guint32 first_sweep;     /* entries before any are dropped */
  gboolean native_at_once; /* for tests: do not wait until native code repays its making */
} PgrTuning;

#define PGR_DEFAULT_TUNING ((PgrTuning){ 128, 128, 256, 4096, FALSE })
#define PGR_FINEST_TUNING ((PgrTuning){ 0, 0, 1, 4, TRUE })

/* Called now and then; FALSE cancels the run. */
typedef gboolean (*PgrWatchFunc) (guint32 position, gpointer data);

/* Runs the machine from an instruction until it halts. */
typedef struct PgrMachine PgrMachine;
typedef void (*PgrRunFunc) (PgrMachine *machine, const PgrInstruction *start);

/* Called after an iteration, in a program that explains. It may move the machine past further
 * iterations, and returns the next instruction. */
typedef const PgrInstruction *(*PgrShortcutFunc) (PgrMachine *machine,
                                                  const PgrInstruction *shortcut, gpointer data);

typedef struct
{
  const PgrProgram *program;
  PgrRunFunc run;      /* or NULL for the interpreter */
  const guint8 *input; /* valid UTF-8, unless the program is over bytes */
  guint32 length;
  guint32 start;
  guint root;
  PegratMemoMode memo_mode;
  PgrTuning tuning;
  guint64 bound; /* for the call that is bounded */
  guint64 max_depth;
  guint64 max_steps;
  guint32 pause_at; /* or G_MAXUINT32 */
  PgrBudget *budget;
  PgrWatchFunc watch;
  gpointer watch_data;
  PegratTraceFunc trace;
  gpointer trace_data;
  PgrShortcutFunc shortcut;
  gpointer shortcut_data;
} PgrJob;

enum
{
  PGR_FRAME_CHOICE,
  PGR_FRAME_CALL,
  PGR_FRAME_MARK,
  PGR_FRAME_KIND_BITS = 2,
  PGR_FRAME_KIND_MASK = 3
};

/* The state of the machine when the frame was pushed, and where to go on. */
typedef struct
{
  const PgrInstruction *resume;
  guint32 position;
  guint32 n_records;
  guint32 steps; /* the low bits are enough to tell cheap from costly */
  guint32 tag;   /* the kind, under the live captures */
} PgrFrame;

struct PgrMachine
{
  /* The registers. The main loop has its own copies, and writes them back for a slow operation. */
  guint32 position;
  PgrFrame *top;
  guint64 steps;
  guint64 calls_left;

  /* No position from here on has been costly to back away from, so nothing there can repeat. */
  guint32 frontier;
  guint32 cheap;
  guint32 tag;  /* the live captures, as in a frame */
  gboolean cut; /* since the innermost cut scope, visit or checkpoint began */
  guint64 next_poll;
  const PgrFrame *last_safe_frame; /* up to here, a rule has room for all that it pushes */
  PgrLog log;

  PgrJob job;
  PgrOutcome outcome;
  PgrVector frames;
  PgrMemo memo;
  guint next_sweep;
  PgrVector checkpoints; /* of the open loops */
  PgrNotes notes;
  PgrInterner tuples;

  PgrTable table;
  PgrRoleCache roles;
  PgrColumns columns;

  const PgrInstruction *paused_before;
  guint64 *work; /* by origin, sampled */
  guint64 last_poll;
};

/* Sets up @machine and runs @job to its outcome. What it found stays until it is cleared. */
PgrOutcome pgr_machine_run (PgrMachine *machine, const PgrJob *job);

/* The same in two halves. The first returns FALSE once it has set the outcome. The second also goes
 * on from a pause; the job's input, length and limits may have been changed meanwhile. */
gboolean pgr_machine_start (PgrMachine *machine, const PgrJob *job);
PgrOutcome pgr_machine_resume (PgrMachine *machine);

/* Frees all but the log and the notes. */
void pgr_machine_trim (PgrMachine *machine);
void pgr_machine_clear (PgrMachine *machine);

const char *pgr_machine_busiest_rule (const PgrMachine *machine);

/* The sum of all runs for one input, and what is to be said of the one that was stopped. */
typedef struct
{
  guint64 steps;
  PgrMemoCounts memo;

  guint32 stopped_at;
  guint64 max_steps;
  const char *busiest_rule;
} PgrTally;

/* Adds the run of @machine, which is the last so far. */
void pgr_tally_add (PgrTally *tally, const PgrMachine *machine);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrMachine, pgr_machine_clear)
