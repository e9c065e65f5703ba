/* The data beside the code, and tests of the next byte. A table has a byte for each value of
 * NEXT_BYTE, and each of its eight columns of bits holds one set. */
#include "native/translator.h"

#include <string.h>

enum
{
  N_COLUMNS = 8
};

guint32
pgr_add_data (PgrTranslator *t, gconstpointer bytes, guint32 size)
{
  guint32 offset = t->data->len;
  guint32 room = (size + PGR_VECTOR_SIZE - 1) / PGR_VECTOR_SIZE * PGR_VECTOR_SIZE;

  g_byte_array_set_size (t->data, offset + room);
  memset (t->data->data + offset, 0, room);
  if (bytes != NULL)
    memcpy (t->data->data + offset, bytes, size);
  return offset;
}

/* The offset of the table, times N_COLUMNS, plus the column. */
static guint32
column_of (PgrTranslator *t, PgrByteSet bytes)
{
  guint32 known = GPOINTER_TO_UINT (g_hash_table_lookup (t->columns, &bytes));
  guint32 column = g_hash_table_size (t->columns) % N_COLUMNS;

  if (known != 0)
    return known;
  if (column == 0)
    t->last_table = pgr_add_data (t, NULL, PGR_END_OF_INPUT + 1);
  known = t->last_table * N_COLUMNS + column;
  g_hash_table_insert (t->columns, pgr_pool_copy (t->pool, &bytes, sizeof bytes),
                       GUINT_TO_POINTER (known));
  for (int byte; (byte = pgr_byteset_take (&bytes)) >= 0;)
    t->data->data[t->last_table + byte] |= 1U << column;
  return known;
}

static PgrCondition
test_range (PgrTranslator *t, int first, int last)
{
  if (first == last || first == 0)
    {
      EMIT_NUMBER (CMP32, REG (NEXT_BYTE), last);
      return first == last ? X86_EQUAL : X86_NOT_ABOVE;
    }
  EMIT (LEA32, RDX, MEM (NEXT_BYTE, -first));
  EMIT_NUMBER (CMP32, REG (RDX), last - first);
  return X86_NOT_ABOVE;
}

PgrCondition
pgr_test_byte (PgrTranslator *t, PgrByteSet bytes)
{
  /* Bytes that cannot be next may fall on either side. */
  PgrByteSet members = pgr_byteset_intersection (bytes, t->outlook.bytes);
  PgrByteSet others = pgr_byteset_minus (t->outlook.bytes, bytes);

  if (pgr_byteset_is_empty (members))
    return X86_NEVER;
  if (pgr_byteset_is_empty (others) && !t->outlook.at_end)
    return X86_ALWAYS;
  pgr_load_byte (t);

  int first = pgr_byteset_first (&members);
  int last = pgr_byteset_last (&members);
  if (!pgr_byteset_overlaps (others, pgr_byteset_of_range (first, last)))
    return test_range (t, first, last);

  guint32 column = column_of (t, bytes);
  EMIT_NUMBER (TEST8, INDEXED (DATA, NEXT_BYTE, 1, column / N_COLUMNS), 1U << column % N_COLUMNS);
  return X86_NOT_EQUAL;
}
