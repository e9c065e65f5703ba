/* Cuts text that may be broken into pieces that are likely to be its tokens. A wrong guess only
 * gives a repair that fails its trial. */
#pragma once

#include "compiler/program.h"
#include "text/source.h"

enum
{
  PGR_MOST_ENDINGS = 4
};

typedef struct
{
  const PgrSource *source;
  const PgrProgram *program; /* the one that explains */
} PgrPieces;

static inline gboolean
pgr_is_word_byte (char byte)
{
  return g_ascii_isalnum (byte) || byte == '_' || (byte & 0x80) != 0;
}

static inline gboolean
pgr_is_blank_byte (char byte)
{
  return byte == ' ' || byte == '\t';
}

static inline gboolean
pgr_is_line_end (char byte)
{
  return byte == '\n' || byte == '\r';
}

static inline gboolean
pgr_is_quote (char byte)
{
  return byte == '"' || byte == '\'' || byte == '`';
}

guint32 pgr_skip_blanks (const PgrSource *source, guint32 offset);

/* The end of the letters and digits at @offset, and of the signs that names have among them. */
guint32 pgr_name_end (const PgrSource *source, guint32 offset);

/* The start of the line that has @offset, or @lowest if that is later. */
guint32 pgr_line_start (const PgrSource *source, guint32 offset, guint32 lowest);

/* Whether only blanks come before @offset in its line. */
gboolean pgr_starts_line (const PgrSource *source, guint32 offset);

/* Where the piece at @offset ends: a word, a quotation, a sign, blanks, or a run of line ends. */
guint32 pgr_piece_end (const PgrPieces *pieces, guint32 offset);

/* The start of the piece after @count more from @offset, where blanks do not count; or the end. */
guint32 pgr_skip_pieces (const PgrPieces *pieces, guint32 offset, guint count);

/* The different places at which a token from @offset may end, the likeliest first. */
guint pgr_list_endings (const PgrPieces *pieces, guint32 offset, guint32 ends[PGR_MOST_ENDINGS]);
