/* What the files of the translation share. It makes one pass over the program, and writes the
 * common case of each instruction. Any other case is a detour: the registers go back to the
 * machine, an operation in C or the interpreter carries out the instruction, and the code is
 * entered again. */
#pragma once

#include "machine/interpreter.h"
#include "native/x86.h"

/* RCX and RDX are free. C functions keep the first six of these, and a detour reloads the rest. */
#define MACHINE RBX
#define INPUT RBP
#define POSITION R12
#define TOP R13
#define WORK R14 /* steps - POSITION - what is owed, so that taking a byte counts its own step */
#define N_RECORDS R15
#define NEXT_BYTE RAX /* or PGR_END_OF_INPUT */
#define LENGTH R8
#define CALLS_LEFT R9
#define RECORDS R10
#define DATA R11    /* the tables that follow the code */
#define PROGRAM RDI /* its first instruction */
#define DOORS RSI   /* add it to an instruction to get its PgrDoor */

#define IN_MACHINE(field) MEM (MACHINE, offsetof (PgrMachine, field))
#define IN_FRAME(below_top, field)                                                                 \
  MEM (TOP, (gint32) offsetof (PgrFrame, field) - (gint32) ((below_top) * sizeof (PgrFrame)))
#define AT_DOOR(instruction, field) INDEXED (instruction, DOORS, 1, offsetof (PgrDoor, field))

/* These expect the translator in `t`. */
#define EMIT(form, reg, operand) pgr_x86_binary (&t->code, X86_##form, reg, operand)
#define EMIT_NUMBER(form, operand, number)                                                         \
  pgr_x86_with_number (&t->code, X86_##form##_NUMBER, operand, (gint32) (number))
#define EMIT_UNARY(form, operand) pgr_x86_unary (&t->code, X86_##form, operand)
#define EMIT_JUMP(condition, label) pgr_x86_jump (&t->code, condition, label)

/* The way into the code of an instruction. The data start with one for each. */
typedef union
{
  struct
  {
    const guint8 *code;
    const guint8 *after_call; /* for a rule that returns to it, with the carry set if that failed */
    gint64 owed;
  };
  PgrInstruction same_size;
} PgrDoor;

/* What the next byte may be. */
typedef struct
{
  PgrByteSet bytes;
  gboolean at_end;
} PgrOutlook;

#define PGR_ANY_OUTLOOK ((PgrOutlook){ PGR_ALL_BYTES, TRUE })

/* A place that is jumped to. The first jump decides how many steps are owed there. */
typedef struct
{
  PgrX86Label label; /* 0 until it is used */
  gint32 owed;
} PgrLanding;

typedef enum
{
  PGR_SHAPE_UNKNOWN, /* a failure searches the stack */
  PGR_SHAPE_CALL,
  PGR_SHAPE_MARK,
  PGR_SHAPE_CHOICE,
  PGR_SHAPE_LOOP, /* a choice, whose way out the memo may replace */
} PgrShapeKind;

/* A frame that is known to be on top of the stack, with those of the same rule below it. */
typedef struct PgrShape PgrShape;
struct PgrShape
{
  PgrShapeKind kind;
  PgrShape *below;
  const PgrInstruction *resume;
  PgrLanding failure; /* before the step of the FAIL */
  gboolean is_written;
};

/* What is known before an instruction runs. */
typedef struct
{
  PgrShape *shape; /* NULL as long as nothing leads here */
  PgrOutlook outlook;
  PgrLanding landing; /* a jump arrives with NEXT_BYTE loaded */
  PgrShape *resumed_from;
  PgrX86Label prologue; /* of a rule that is called */
  gboolean starts_loop;

  /* For its door. */
  guint32 offset;
  guint32 after_call;
  gint32 owed;
} PgrSite;

/* A rare case, written after all the common ones. */
typedef struct PgrTranslator PgrTranslator;
typedef struct PgrAside PgrAside;
struct PgrAside
{
  void (*write) (PgrTranslator *t, const PgrAside *aside);
  PgrOperation operation;
  PgrX86Label label;
  PgrX86Label back;
  const PgrInstruction *instruction;
  gint32 owed;
  gint32 number;
};

struct PgrTranslator
{
  const PgrProgram *program;
  PgrX86 code;
  GByteArray *data;
  GArray *jump_tables; /* their offsets in the data, where they hold labels at first */
  PgrPool *pool;
  PgrSite *sites;
  GArray *asides;
  GPtrArray *failing;     /* the shapes whose failure is used */
  GHashTable *operations; /* → the label of the code that calls it */
  GHashTable *columns;    /* PgrByteSet → where the data tell its members */
  GHashTable *scanners;   /* PgrSet → what its spans share */
  guint32 last_table;

  gboolean logs;
  gboolean captures;
  gboolean is_opaque; /* it has operations of which it is not known what they do to the stack */
  PgrShape unknown;
  PgrShape called;

  /* Shared code. The instruction is in RDX, and nothing is owed. */
  PgrX86Label data_label;
  PgrX86Label go_to;
  PgrX86Label search_stack;
  PgrX86Label slow_call; /* RDX has the instruction after it */

  /* The state at the end of the code. */
  const PgrInstruction *instruction;
  PgrShape *shape; /* NULL after a jump */
  PgrOutlook outlook;
  gint32 owed;       /* steps that WORK lacks */
  gboolean has_byte; /* NEXT_BYTE is loaded */
};

static inline PgrSite *
pgr_site (const PgrTranslator *t, const PgrInstruction *instruction)
{
  return &t->sites[instruction - t->program->code];
}

static inline PgrOperand
pgr_instruction_operand (const PgrTranslator *t, const PgrInstruction *instruction)
{
  return MEM (PROGRAM, (instruction - t->program->code) * sizeof *instruction);
}

/* flow.c. None of these but pgr_load_byte() and those that call it changes the flags. */
void pgr_owe (PgrTranslator *t, gint32 owed);
void pgr_load_byte (PgrTranslator *t);
void pgr_count_steps (PgrTranslator *t, PgrX86Binary lea, PgrRegister reg);

/* Notes that @target may run next, in this state, by way of its door. */
void pgr_may_reach (PgrTranslator *t, const PgrInstruction *target, PgrShape *shape,
                    PgrOutlook outlook);

/* These get the registers ready for a jump, and return its label. */
PgrX86Label pgr_way_to (PgrTranslator *t, const PgrInstruction *target, PgrOutlook outlook);
PgrX86Label pgr_way_to_fail (PgrTranslator *t);

/* These end the straight run of code. */
void pgr_go (PgrTranslator *t, const PgrInstruction *target);
void pgr_fail (PgrTranslator *t);

/* A label for @aside, or for a detour, with what is owed now. */
PgrX86Label pgr_set_aside (PgrTranslator *t, PgrAside aside);
PgrX86Label pgr_detour (PgrTranslator *t, PgrOperation operation);
void pgr_write_detour (PgrTranslator *t, const PgrAside *aside);

/* survey.c */
void pgr_survey (PgrTranslator *t);
gboolean pgr_operation_pops (PgrOpcode opcode);

/* gates.c */
PgrX86Label pgr_operation_label (PgrTranslator *t, PgrOperation operation);

/* Where the shared code has what the doors need. */
typedef struct
{
  guint32 run;        /* the function that C calls */
  guint32 interpret;  /* for an instruction that has no code */
  guint32 after_call; /* for one that follows no CALL */
} PgrGates;

PgrGates pgr_write_gates (PgrTranslator *t);

/* tables.c */
guint32 pgr_add_data (PgrTranslator *t, gconstpointer bytes, guint32 size);

/* Tests NEXT_BYTE, and returns the condition under which it is one of @bytes. Changes RDX. */
PgrCondition pgr_test_byte (PgrTranslator *t, PgrByteSet bytes);

/* Each of these translates the current instruction, whose step is owed already, and returns FALSE
 * if it is not one of its own. */
gboolean pgr_translate_terminal (PgrTranslator *t, PgrOpcode opcode);
gboolean pgr_translate_control (PgrTranslator *t, PgrOpcode opcode);
gboolean pgr_translate_record (PgrTranslator *t, PgrOpcode opcode);

/* terminals.c: goes on only if the next byte is one of @bytes, and otherwise to the target. */
void pgr_miss_unless (PgrTranslator *t, PgrByteSet bytes);

/* spans.c */
void pgr_translate_span (PgrTranslator *t);

/* frames.c */
void pgr_pop_frame (PgrTranslator *t);
void pgr_write_failure (PgrTranslator *t, PgrShape *shape);
void pgr_write_prologue (PgrTranslator *t);
void pgr_write_search (PgrTranslator *t);
void pgr_write_return (PgrTranslator *t, PgrX86Plain carry);
