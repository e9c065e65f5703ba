/* The tree is read backwards. The outermost mark says what a stretch of text is, unless an inner
 * one is an error, a comment in a gap, or the gap that a token's rule took after it. */
#include "tree/row.h"

#include "support/escape.h"
#include "tokens/reading.h"

/* A mark whose contents are being read. */
typedef struct
{
  guint32 first; /* the index of its first record */
  guint32 start;
  guint32 owner; /* the record that gave it its kind */
  PegratTokenKind kind;
  const char *rule;
} Cover;

typedef struct
{
  const PegratTree *tree;
  PgrBudget *budget;
  PgrVector *tokens; /* backwards, until the end */
  PgrVector covers;
  guint32 cursor;     /* all from here on is in tokens */
  guint32 last_owner; /* of the latest token */
} Row;

static gboolean
add_token (Row *row, guint32 start, const Cover *cover, PegratTokenKind kind)
{
  PgrToken *last = row->tokens->length > 0 ? pgr_vector_last (row->tokens, PgrToken) : NULL;
  const char *rule = kind != PEGRAT_TOKEN_KIND_SPACE ? cover->rule : NULL;

  if (start >= row->cursor)
    return TRUE;

  gboolean joins = last != NULL && last->kind == kind && last->rule == rule
                   && (row->last_owner == cover->owner || kind == PEGRAT_TOKEN_KIND_SPACE
                       || kind == PEGRAT_TOKEN_KIND_TEXT);
  if (!joins && (last = pgr_vector_push (row->tokens, row->budget, PgrToken)) == NULL)
    return FALSE;
  *last = (PgrToken){ start, kind, rule };
  row->cursor = start;
  row->last_owner = cover->owner;
  return TRUE;
}

/* The first offset from @start on, and before the cursor, that is not blank. */
static guint32
skip_blanks (const Row *row, guint32 start)
{
  const PgrSource *source = row->tree->source;

  while (start < row->cursor)
    {
      gunichar character;
      guint size = pgr_read_character (source->text + start, row->cursor - start,
                                       source->over_bytes, &character);

      if (character == (gunichar) -1 || !pgr_is_blank (character))
        break;
      start += size;
    }
  return start;
}

/* A comment has neither the blanks before it nor its line end. What else is in a gap and is not
 * blank, such as a comment of an unusual form, counts as one too. */
static gboolean
add_gap (Row *row, guint32 start, const Cover *cover)
{
  const char *text = row->tree->source->text;
  gboolean is_marked = cover->kind == PEGRAT_TOKEN_KIND_COMMENT;
  gboolean is_resumed = is_marked && row->tokens->length > 0 && row->last_owner == cover->owner;
  guint32 ink = skip_blanks (row, start);
  guint32 end = row->cursor;

  while (!is_resumed && end > ink
         && (is_marked ? text[end - 1] == '\n' || text[end - 1] == '\r'
                       : g_ascii_isspace (text[end - 1])))
    end--;

  gboolean joins_lines = end == ink + 1 && text[ink] == '\\';
  return add_token (row, end, cover, PEGRAT_TOKEN_KIND_SPACE)
         && (joins_lines || add_token (row, ink, cover, PEGRAT_TOKEN_KIND_COMMENT))
         && add_token (row, start, cover, PEGRAT_TOKEN_KIND_SPACE);
}

static gboolean
cover_from (Row *row, guint32 start)
{
  const Cover *cover = pgr_vector_last (&row->covers, Cover);

  if (start >= row->cursor)
    return TRUE;
  if (cover->kind == PEGRAT_TOKEN_KIND_SPACE || cover->kind == PEGRAT_TOKEN_KIND_COMMENT)
    return add_gap (row, start, cover);
  return add_token (row, start, cover, cover->kind);
}

static PegratTokenKind
kind_of (const PgrNodeType *type)
{
  static const PegratTokenKind kinds[PGR_N_MARKS] = {
    [PGR_MARK_NONE] = PEGRAT_TOKEN_KIND_TEXT,       [PGR_MARK_KEYWORD] = PEGRAT_TOKEN_KIND_KEYWORD,
    [PGR_MARK_SIGN] = PEGRAT_TOKEN_KIND_SIGN,       [PGR_MARK_TOKEN] = PEGRAT_TOKEN_KIND_TOKEN,
    [PGR_MARK_COMMENT] = PEGRAT_TOKEN_KIND_COMMENT, [PGR_MARK_GAP] = PEGRAT_TOKEN_KIND_SPACE,
    [PGR_MARK_TEXT] = PEGRAT_TOKEN_KIND_TEXT,
  };

  return type->site != 0 ? PEGRAT_TOKEN_KIND_ERROR : kinds[type->mark];
}

static gboolean
shows_through (const Row *row, const Cover *outer, PegratTokenKind kind)
{
  if (row->covers.length == 1 || kind == PEGRAT_TOKEN_KIND_ERROR)
    return TRUE;
  if (outer->kind == PEGRAT_TOKEN_KIND_SPACE)
    return kind == PEGRAT_TOKEN_KIND_COMMENT;
  return kind == PEGRAT_TOKEN_KIND_SPACE && row->last_owner != outer->owner;
}

static gboolean
open_cover (Row *row, guint32 index)
{
  const PgrRecord *record = &row->tree->records[index];
  const PgrNodeType *type = pgr_catalog_type (row->tree->catalog, record->kind);
  Cover cover = *pgr_vector_last (&row->covers, Cover);

  if (record->start == record->end)
    return TRUE;
  if (!cover_from (row, record->end))
    return FALSE;
  if (shows_through (row, &cover, kind_of (type)))
    cover = (Cover){ .owner = index,
                     .kind = kind_of (type),
                     .rule = type->site != G_MAXUINT32 ? type->name : NULL };
  cover.first = index - pgr_record_extent (record);
  cover.start = record->start;

  Cover *top = pgr_vector_push (&row->covers, row->budget, Cover);
  if (top != NULL)
    *top = cover;
  return top != NULL;
}

static gboolean
read_marks (Row *row)
{
  guint32 index = row->tree->n_records - 1;
  Cover *whole = pgr_vector_push (&row->covers, row->budget, Cover);

  if (whole == NULL)
    return FALSE;
  *whole = (Cover){ .owner = index, .kind = PEGRAT_TOKEN_KIND_TEXT };
  while (row->covers.length > 0)
    {
      const Cover *cover = pgr_vector_last (&row->covers, Cover);
      gboolean is_done = cover->first == index;

      if (!(is_done ? cover_from (row, cover->start) : open_cover (row, --index)))
        return FALSE;
      row->covers.length -= is_done;
    }
  return TRUE;
}

gboolean
pgr_list_tokens (const PegratTree *tree, PgrVector *tokens, PgrBudget *budget)
{
  Row row = { tree, budget, tokens, .cursor = tree->source->length, .last_owner = G_MAXUINT32 };
  gboolean done = read_marks (&row);
  PgrToken *all = tokens->data;

  for (guint32 i = 0; i < tokens->length / 2; i++)
    {
      PgrToken swapped = all[i];

      all[i] = all[tokens->length - 1 - i];
      all[tokens->length - 1 - i] = swapped;
    }
  pgr_vector_clear (&row.covers, budget, sizeof (Cover));
  return done;
}
