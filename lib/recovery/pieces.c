#include "recovery/pieces.h"

#include <string.h>

/* No piece is longer, so that looking at a few of them takes constant time. */
enum
{
  LONGEST_PIECE = 4096
};

static guint32
limit_from (const PgrSource *source, guint32 offset)
{
  return offset + MIN (source->length - offset, LONGEST_PIECE);
}

static guint32
whole_character (const PgrSource *source, guint32 end)
{
  while (!source->over_bytes && end < source->length && (source->text[end] & 0xC0) == 0x80)
    end++;
  return end;
}

static guint32
skip_while (const PgrSource *source, guint32 offset, gboolean (*test) (char byte))
{
  for (guint32 limit = limit_from (source, offset); offset < limit && test (source->text[offset]);)
    offset++;
  return whole_character (source, offset);
}

static gboolean
is_space (char byte)
{
  return pgr_is_blank_byte (byte) || pgr_is_line_end (byte);
}

/* Numbers, dates and the like have these among their letters and digits. */
static gboolean
is_in_figure (char byte)
{
  return pgr_is_word_byte (byte) || (byte != '\0' && strchr (".+-:", byte) != NULL);
}

guint32
pgr_skip_blanks (const PgrSource *source, guint32 offset)
{
  return skip_while (source, offset, pgr_is_blank_byte);
}

guint32
pgr_name_end (const PgrSource *source, guint32 offset)
{
  return skip_while (source, offset, is_in_figure);
}

guint32
pgr_line_start (const PgrSource *source, guint32 offset, guint32 lowest)
{
  lowest = MAX (lowest, offset - MIN (offset, LONGEST_PIECE));
  while (offset > lowest && !pgr_is_line_end (source->text[offset - 1]))
    offset--;
  return whole_character (source, offset);
}

gboolean
pgr_starts_line (const PgrSource *source, guint32 offset)
{
  return pgr_skip_blanks (source, pgr_line_start (source, offset, 0)) == offset;
}

/* Just after the opening quote, if the line has no closing one. */
static guint32
quotation_end (const PgrSource *source, guint32 offset)
{
  const char *text = source->text;
  guint32 limit = limit_from (source, offset);

  for (guint32 i = offset + 1; i < limit && !pgr_is_line_end (text[i]); i += 1 + (text[i] == '\\'))
    if (text[i] == text[offset])
      return i + 1;
  return offset + 1;
}

static guint32
sign_end (const PgrPieces *pieces, guint32 offset)
{
  const PgrSpellings *spellings = pieces->program->spellings;
  const char *text = pieces->source->text + offset;
  guint32 longest = 1;

  for (guint32 i = 0; i < spellings->length; i++)
    {
      const PgrSpelling *sign = &spellings->items[i];

      if (sign->length > longest && sign->bytes[0] == *text
          && sign->length <= pieces->source->length - offset
          && memcmp (sign->bytes, text, sign->length) == 0)
        longest = sign->length;
    }
  return offset + longest;
}

guint32
pgr_piece_end (const PgrPieces *pieces, guint32 offset)
{
  const PgrSource *source = pieces->source;

  if (offset == source->length)
    return offset;

  char first = source->text[offset];
  if (pgr_is_word_byte (first))
    return skip_while (source, offset, pgr_is_word_byte);
  if (is_space (first))
    return skip_while (source, offset, pgr_is_line_end (first) ? is_space : pgr_is_blank_byte);
  if (pgr_is_quote (first))
    return quotation_end (source, offset);
  return sign_end (pieces, offset);
}

guint32
pgr_skip_pieces (const PgrPieces *pieces, guint32 offset, guint count)
{
  offset = pgr_skip_blanks (pieces->source, offset);
  for (guint i = 0; i < count && offset < pieces->source->length; i++)
    offset = pgr_skip_blanks (pieces->source, pgr_piece_end (pieces, offset));
  return offset;
}

guint
pgr_list_endings (const PgrPieces *pieces, guint32 offset, guint32 ends[PGR_MOST_ENDINGS])
{
  const PgrSource *source = pieces->source;
  guint count = 0;

  if (offset == source->length)
    return 0;

  char first = source->text[offset];
  gboolean in_word = pgr_is_word_byte (first) && pgr_is_word_byte (source->text[offset - !!offset]);
  guint32 guesses[PGR_MOST_ENDINGS] = {
    pgr_piece_end (pieces, offset),
    g_ascii_isalpha (first) ? offset : skip_while (source, offset, is_in_figure),
    (g_ascii_isalpha (first) && !in_word) || pgr_is_quote (first)
        ? offset
        : whole_character (source, offset + 1),
    pgr_is_blank_byte (first) ? pgr_piece_end (pieces, pgr_skip_blanks (source, offset)) : offset,
  };
  for (guint i = 0; i < PGR_MOST_ENDINGS; i++)
    {
      gboolean is_new = guesses[i] > offset;

      for (guint j = 0; j < count; j++)
        is_new &= ends[j] != guesses[i];
      if (is_new)
        ends[count++] = guesses[i];
    }
  return count;
}
