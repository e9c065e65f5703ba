/* Translates scans. A short one is done in place, in one of three ways. A long one goes on in code
 * that all spans of its set share, unless the memo or a poll has a claim on it. */
#include "machine/scan.h"
#include "native/translator.h"

enum
{
  WORD_SIZE = 8,

  /* A scan in place reads no further than this, and takes less. */
  REACH = PGR_VECTOR_SIZE
};

typedef struct
{
  guint32 vectors; /* in the data: the shift and the last of each range */
  guint32 words;   /* likewise: what pgr_outside_word() needs */
  PgrX86Label long_scan;
} Scanner;

/* Sets a bit of EDX for each of 16 bytes that is not in @set, and the zero flag if none is. */
static void
find_outsiders (PgrTranslator *t, const PgrSet *set, const Scanner *scanner, PgrRegister position)
{
  EMIT (MOVDQU, XMM0, INDEXED (INPUT, position, 1, 0));
  for (guint i = 0; i < set->n_ranges; i++)
    {
      guint32 shift = scanner->vectors + 2 * i * PGR_VECTOR_SIZE;
      PgrRegister result = i + 1 == set->n_ranges ? XMM0 : i == 0 ? XMM1 : XMM2;

      if (result != XMM0)
        EMIT (MOVDQA, result, REG (XMM0));
      EMIT (PADDB, result, MEM (DATA, shift));
      EMIT (PCMPGTB, result, MEM (DATA, shift + PGR_VECTOR_SIZE));
      if (i > 0)
        EMIT (PAND, result == XMM0 ? XMM0 : XMM1, REG (result == XMM0 ? XMM1 : XMM2));
    }
  EMIT (PMOVMSKB, RDX, REG (XMM0));
  EMIT (TEST32, RDX, REG (RDX));
}

/* A subroutine. It either moves POSITION to the end of the run and clears the zero flag, or sets
 * that flag. The span's own step is in WORK. */
static void
write_long_scan (PgrTranslator *t, const PgrAside *aside)
{
  const PgrSet *set = aside->instruction->set;
  PgrX86Label again = pgr_x86_label (&t->code);
  PgrX86Label give_up = pgr_x86_label (&t->code);

  EMIT (CMP32, POSITION, IN_MACHINE (frontier));
  EMIT_JUMP (X86_BELOW, give_up);
  EMIT (LOAD, RCX, REG (POSITION));
  pgr_x86_place (&t->code, again);
  EMIT (LOAD, RAX, REG (RCX));
  EMIT_NUMBER (ADD, REG (RCX), PGR_VECTOR_SIZE);
  EMIT (CMP, RCX, REG (LENGTH));
  EMIT_JUMP (X86_ABOVE, give_up);
  EMIT (LEA, RDX, INDEXED (WORK, RCX, 1, 0));
  EMIT (CMP, RDX, IN_MACHINE (next_poll));
  EMIT_JUMP (X86_ABOVE, give_up);
  find_outsiders (t, set, g_hash_table_lookup (t->scanners, set), RAX);
  EMIT_JUMP (X86_EQUAL, again);
  EMIT (TZCNT, RCX, REG (RDX));
  EMIT (LEA, POSITION, INDEXED (RAX, RCX, 1, 0));
  EMIT (TEST32, RDX, REG (RDX));
  pgr_x86_plain (&t->code, X86_RET);

  pgr_x86_place (&t->code, give_up);
  EMIT (CMP32, RDX, REG (RDX));
  pgr_x86_plain (&t->code, X86_RET);
}

/* NULL if vectors cannot test @set. */
static const Scanner *
scanner_of (PgrTranslator *t, const PgrSet *set)
{
  Scanner *scanner = g_hash_table_lookup (t->scanners, set);

  if (scanner != NULL || set->n_ranges == 0)
    return scanner;
  scanner = pgr_pool_object (t->pool, Scanner);
  if (set->suits_words)
    scanner->words =
        pgr_add_data (t, (guint64[]){ set->firsts, set->gaps, PGR_TOP_BITS }, 3 * WORD_SIZE);
  scanner->vectors = t->data->len;
  for (guint i = 0; i < set->n_ranges; i++)
    {
      pgr_add_data (t, set->shift[i], PGR_VECTOR_SIZE);
      pgr_add_data (t, set->last[i], PGR_VECTOR_SIZE);
    }
  scanner->long_scan = pgr_set_aside (t, (PgrAside){ .write = write_long_scan });
  g_hash_table_insert (t->scanners, (gpointer) set, scanner);
  return scanner;
}

/* Starts again from where the span began, which is @aside's number of bytes back. */
static void
write_long_span (PgrTranslator *t, const PgrAside *aside)
{
  const Scanner *scanner = g_hash_table_lookup (t->scanners, aside->instruction->set);

  if (aside->number != 0)
    EMIT_NUMBER (ADD, REG (POSITION), -aside->number);
  pgr_owe (t, 0);
  if (scanner != NULL)
    {
      pgr_x86_call (&t->code, scanner->long_scan);

      guint32 gave_up = pgr_x86_skip (&t->code, X86_EQUAL);
      pgr_owe (t, aside->owed);
      EMIT (LOAD8, NEXT_BYTE, INDEXED (INPUT, POSITION, 1, 0));
      EMIT_JUMP (X86_ALWAYS, aside->back);
      pgr_x86_end_skip (&t->code, gave_up);
      t->owed = 0;
    }
  pgr_write_detour (t, aside);
}

static PgrX86Label
long_span (PgrTranslator *t, gint32 taken, PgrX86Label done)
{
  return pgr_set_aside (t, (PgrAside){ .write = write_long_span,
                                       .operation = pgr_interpret_one,
                                       .back = done,
                                       .number = taken });
}

/* Leaves the limit in RCX. */
static void
check_reach (PgrTranslator *t, PgrX86Label otherwise)
{
  EMIT (LEA, RCX, MEM (POSITION, REACH));
  EMIT (CMP, RCX, REG (LENGTH));
  EMIT_JUMP (X86_ABOVE, otherwise);
}

/* For blanks, whose runs a processor soon learns to predict. */
static void
scan_bytes (PgrTranslator *t, const PgrSet *set, PgrX86Label done)
{
  PgrX86Label again = pgr_x86_label (&t->code);

  pgr_load_byte (t);

  guint32 empty = pgr_x86_skip (&t->code, X86_NOT (pgr_test_byte (t, set->bytes)));
  check_reach (t, pgr_detour (t, pgr_interpret_one));
  pgr_x86_place (&t->code, again);
  EMIT_NUMBER (ADD, REG (POSITION), 1);
  EMIT (CMP, POSITION, REG (RCX));
  EMIT_JUMP (X86_NOT_BELOW, long_span (t, REACH, done));
  EMIT (LOAD8, NEXT_BYTE, INDEXED (INPUT, POSITION, 1, 0));
  t->outlook = (PgrOutlook){ PGR_ALL_BYTES, FALSE };
  EMIT_JUMP (pgr_test_byte (t, set->bytes), again);
  pgr_x86_end_skip (&t->code, empty);
}

/* As pgr_outside_word(). */
static void
count_in_word (PgrTranslator *t, const Scanner *scanner, PgrX86Label is_long)
{
  EMIT (LOAD, RDX, INDEXED (INPUT, POSITION, 1, 0));
  EMIT (LOAD, RCX, REG (RDX));
  EMIT (SUB, RDX, MEM (DATA, scanner->words));
  EMIT (ADD, RCX, MEM (DATA, scanner->words + WORD_SIZE));
  EMIT (OR, RDX, REG (RCX));
  EMIT (AND, RDX, MEM (DATA, scanner->words + 2 * WORD_SIZE));
  EMIT_JUMP (X86_EQUAL, is_long);
  EMIT (TZCNT, RDX, REG (RDX));
  EMIT_NUMBER (SHR32, REG (RDX), 3);
}

static void
scan_at_once (PgrTranslator *t, const PgrSet *set, const Scanner *scanner, PgrX86Label done)
{
  PgrX86Label is_long = long_span (t, 0, done);

  check_reach (t, is_long);
  if (set->suits_words)
    count_in_word (t, scanner, is_long);
  else
    {
      find_outsiders (t, set, scanner, POSITION);
      EMIT_JUMP (X86_EQUAL, is_long);
      EMIT (TZCNT, RDX, REG (RDX));
    }
  EMIT (ADD, POSITION, REG (RDX));
  EMIT (LOAD8, NEXT_BYTE, INDEXED (INPUT, POSITION, 1, 0));
}

void
pgr_translate_span (PgrTranslator *t)
{
  const PgrSet *set = t->instruction->set;

  G_STATIC_ASSERT ((int) REACH <= (int) PGR_SHORT_SPAN);
  if (!pgr_byteset_overlaps (set->bytes, t->outlook.bytes))
    return;

  const Scanner *scanner = scanner_of (t, set);
  PgrX86Label done = pgr_x86_label (&t->code);
  if (set->suits_vectors)
    scan_at_once (t, set, scanner, done);
  else
    scan_bytes (t, set, done);
  pgr_x86_place (&t->code, done);
  t->has_byte = TRUE;
  t->outlook = (PgrOutlook){ pgr_byteset_minus (PGR_ALL_BYTES, set->bytes), TRUE };
}
