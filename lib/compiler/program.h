/* A grammar compiled for one kind of parse. It never changes, so threads can share it. */
#pragma once

#include "analysis/bindings.h"
#include "compiler/opcodes.h"
#include "compiler/set.h"
#include "compiler/words.h"
#include "core/catalog.h"
#include "guide/spellings.h"
#include "support/charset.h"

typedef struct PgrInstruction PgrInstruction;

/* A rule at a precedence level. */
typedef struct
{
  const char *name;
  guint32 level;
  guint32 slot; /* its key in L, in its cycle */
  guint32 cycle;
  guint is_helper : 1;
  guint bounded : 1;
  guint logs : 1;
  PgrBindingUse bindings;
} PgrCallee;

enum
{
  PGR_END_OF_INPUT = 256
};

typedef struct
{
  const PgrInstruction *targets[PGR_END_OF_INPUT + 1];
} PgrJumpTable;

struct PgrInstruction
{
  guint8 opcode;
  guint8 byte;  /* for a part, whether it is ONWARD */
  guint16 mark; /* for WRAP and its REPEAT: how many frames lie above the mark */

  /* For calls, loops and spans, the expression in memo keys; otherwise a kind, length, slot, part
   * or expectation. */
  guint32 value;
  const PgrInstruction *target;
  const PgrSet *set;
  union
  {
    const guint8 *literal;
    const PgrWord *word;
    const PgrCharset *class;
    const PgrJumpTable *table;
    const PgrCallee *callee;
    const PgrBindingUse *bindings; /* of a loop */
    guint32 spot;                  /* of a miss */
  };
};

/* Every program starts with these, for frames that the machine pushes on its own. */
typedef enum
{
  PGR_STUB_FAIL,
  PGR_STUB_MATCHED,
  PGR_STUB_NOT_MATCHED,
  PGR_STUB_STOPPED,
  PGR_STUB_VISIT_MATCHED,
  PGR_STUB_VISIT_FAILED,
  PGR_STUB_STEP_MATCHED,
  PGR_STUB_STEP_FAILED,
  PGR_STUB_LOOP_ENDED,
  PGR_N_STUBS,
} PgrStub;

/* Where a rule starts in the grammar. */
typedef struct
{
  guint32 offset;
  const char *name;
} PgrOrigin;

/* What the runs of a program share about its native code. All access to it is atomic. */
typedef struct
{
  gsize steps; /* that the interpreter has spent on it */
  int is_claimed;
  int is_settled;
  gpointer code; /* once it is settled; or NULL */
  GDestroyNotify free_code;
} PgrTranslation;

typedef struct
{
  PgrPool *pool;
  PgrCatalog *catalog;
  PgrInstruction *code;
  guint32 *sources; /* by instruction: an offset in the grammar */
  guint32 length;
  const PgrInstruction **roots; /* as in the core */
  guint32 n_roots;
  PgrTranslation *translation; /* NULL if it is only to be interpreted */

  PgrOrigin *origins; /* n_rules of them, in the order of the grammar */
  guint32 n_rules;
  guint32 n_cycles;
  PgrLeftCalls *cycles; /* by number less 1 */
  gboolean over_bytes;
  guint32 n_expressions;
  guint32 most_frames;  /* that one rule pushes between calls */
  char *time_risk;      /* NULL if linear time is proven */
  guint64 nesting_cost; /* as in the verdict */

  /* For recovery. */
  guint32 error_type;      /* of ERROR nodes; that of MISSING nodes is the next */
  PgrSpellings *spellings; /* if it explains */
} PgrProgram;

void pgr_program_free (PgrProgram *program);

/* The rule that @instruction was written in, wherever it has been inlined. */
const PgrOrigin *pgr_program_origin (const PgrProgram *program, const PgrInstruction *instruction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrProgram, pgr_program_free)
