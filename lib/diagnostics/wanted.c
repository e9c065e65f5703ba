#include "diagnostics/wanted.h"

#include "tokens/reading.h"

enum
{
  SCANNING_STEPS = 20000,
  LONGEST_PREFIX = 2,
  MOST_HASHES = 16,
  STANCE = PGR_SPOT_OPTIONAL | PGR_SPOT_INFIX | PGR_SPOT_CLOSES
};

/* What one miss lies within. */
typedef struct
{
  guint32 lexical; /* the outermost token or gap, or 0 */
  guint32 comment;
  gboolean is_passed; /* something around it matched up to here, so the parse did without it */
  gboolean is_peek;
} Surroundings;

gboolean
pgr_wanted_is_keyword (const PgrWanted *wanted)
{
  return wanted->kind == PGR_WANTED_LITERAL
         && pgr_is_word_character (g_utf8_get_char_validated (wanted->text, wanted->length));
}

gboolean
pgr_wanted_is_one_of (const PgrWanted *wanted, const char *signs)
{
  return wanted->kind == PGR_WANTED_LITERAL && wanted->length == 1 && wanted->text[0] != '\0'
         && strchr (signs, wanted->text[0]) != NULL;
}

PgrScanner
pgr_failure_scanner (const PgrFailure *failure)
{
  return (PgrScanner){ failure->catalog->inventory, failure->source->text, failure->source->length,
                       failure->source->over_bytes, SCANNING_STEPS };
}

guint32
pgr_failure_list_starts (const PgrFailure *failure, guint32 context,
                         guint32 starts[PGR_MOST_CONTEXTS + 1])
{
  guint count = 0;

  for (; context != 0 && count < PGR_MOST_CONTEXTS
         && pgr_notes_context (failure->notes, context)->start >= failure->previous_end;
       context = pgr_notes_context (failure->notes, context)->parent)
    starts[count++] = context;
  starts[count] = 0;
  return context;
}

guint32
pgr_failure_opening_quote (const PgrFailure *failure)
{
  const char *text = failure->source->text;
  guint32 start = failure->broken->start;
  guint32 at = start;

  while (at < failure->position && at - start < LONGEST_PREFIX && g_ascii_isalpha (text[at]))
    at++;
  while (at < failure->position && at > start && at - start < MOST_HASHES && text[at] == '#')
    at++;
  return at < failure->position && pgr_is_quote (text[at]) ? at : PGR_SCAN_FAILED;
}

gboolean
pgr_failure_is_in_text (const PgrFailure *failure)
{
  const PgrSpot *spot =
      failure->broken != NULL ? pgr_catalog_spot (failure->catalog, failure->broken->spot) : NULL;

  /* A string may be one of several things that its rule matches. */
  return spot != NULL
         && (spot->role == PGR_ROLE_COMMENT || (spot->flags & PGR_SPOT_QUOTED)
             || pgr_failure_opening_quote (failure) != PGR_SCAN_FAILED);
}

const PgrSpot *
pgr_failure_remark (const PgrFailure *failure, PgrSpotRole role)
{
  for (guint i = 0; i < failure->remarks->len; i++)
    if (((const PgrSpot *) failure->remarks->pdata[i])->role == role)
      return failure->remarks->pdata[i];
  return NULL;
}

const PgrWanted *
pgr_failure_find_literal (const PgrFailure *failure, const char *text, gsize length)
{
  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->kind == PGR_WANTED_LITERAL && wanted->length == length
          && g_ascii_strncasecmp (wanted->text, text, length) == 0)
        return wanted;
    }
  return NULL;
}

static Surroundings
look_around (const PgrFailure *failure, guint32 number)
{
  Surroundings around = { 0 };

  for (guint count = 0; number != 0 && count < PGR_MOST_CONTEXTS; count++)
    {
      const PgrContextNote *context = pgr_notes_context (failure->notes, number);
      PgrSpotRole role = pgr_failure_spot (failure, number)->role;

      if (role == PGR_ROLE_TOKEN || role == PGR_ROLE_GAP)
        around = (Surroundings){ number, around.comment };
      around.comment = role == PGR_ROLE_COMMENT ? number : around.comment;
      around.is_peek |= role == PGR_ROLE_LOOKAHEAD;
      around.is_passed |= context->end < PGR_HAS_FAILED && context->end >= failure->previous_end;
      number = context->parent;
    }
  return around;
}

/* A pair knows its opener. A keyword without one closes the nearest rule that starts with one, and
 * an end tag the nearest that starts with a tag. */
static PgrRange
find_opener (const PgrFailure *failure, guint32 number, gboolean is_end_tag)
{
  PgrScanner scanner = pgr_failure_scanner (failure);

  for (guint count = 0; number != 0 && count < 3; count++)
    {
      const PgrContextNote *context = pgr_notes_context (failure->notes, number);
      const PgrSpot *spot = pgr_failure_spot (failure, number);
      guint32 start = context->start;

      if (is_end_tag && start < failure->position && failure->source->text[start] == '<')
        return (PgrRange){ start, MIN (pgr_word_end (&scanner, start + 1), failure->position) };
      if (spot->role == PGR_ROLE_PAIR && count == 0 && !is_end_tag)
        return (PgrRange){ start, MIN (start + spot->value, failure->position) };

      PgrLexeme first = start < failure->position ? pgr_scan_token (&scanner, start)
                                                  : (PgrLexeme){ PGR_LEXEME_ERROR };
      if (first.kind == PGR_LEXEME_KEYWORD)
        return (PgrRange){ start, first.end };
      number = context->parent;
    }
  return (PgrRange){ 0 };
}

static void
add_stance (const PgrFailure *failure, PgrWanted *wanted)
{
  guint32 starts[PGR_MOST_CONTEXTS + 1];
  guint32 number = pgr_failure_list_starts (failure, wanted->context, starts);

  for (const guint32 *start = starts; *start != 0; start++)
    wanted->flags |= pgr_failure_spot (failure, *start)->flags & STANCE;
  if (wanted->flags & PGR_SPOT_OPTIONAL)
    wanted->flags &= ~PGR_SPOT_CLOSES;
  if (wanted->flags & PGR_SPOT_CLOSES)
    wanted->origin = find_opener (failure, number, g_strcmp0 (wanted->miss->text, "</") == 0);
}

static gboolean
ends_line (const PgrSpot *miss)
{
  return miss->role == PGR_ROLE_LITERAL
             ? miss->text[0] == '\n' || miss->text[0] == '\r'
             : miss->role == PGR_ROLE_CLASS && pgr_class_has (miss->syntax, '\n')
                   && !pgr_class_has (miss->syntax, 'e');
}

static void
add_signs (GArray *list, PgrWanted wanted, const char *members)
{
  static const char signs[] = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

  wanted.kind = PGR_WANTED_LITERAL;
  wanted.length = 1;
  for (; *members != '\0'; members++)
    {
      wanted.text = strchr (signs, *members);
      g_array_append_val (list, wanted);
    }
}

static gboolean
lists_signs (const PgrSyntax *class, char *members)
{
  guint count = 0;

  if (!pgr_class_list (class, members))
    return FALSE;
  while (g_ascii_ispunct (members[count]))
    count++;
  return members[count] == '\0';
}

static void
add_terminal (PgrFailure *failure, GArray *list, const PgrDetail *detail, PgrWanted wanted)
{
  const PgrSpot *miss = wanted.miss;
  char members[PGR_FEW_SIGNS + 1];

  if (miss->role == PGR_ROLE_END)
    wanted.kind = PGR_WANTED_END;
  else if (ends_line (miss))
    wanted.kind = PGR_WANTED_LINE_END;
  else if (miss->role == PGR_ROLE_CLASS && lists_signs (miss->syntax, members))
    {
      add_signs (list, wanted, members);
      return;
    }
  else if (miss->role == PGR_ROLE_CLASS)
    wanted.kind = PGR_WANTED_CHARACTER;
  else if (miss->role == PGR_ROLE_LITERAL)
    {
      wanted.text = miss->text;
      wanted.length = miss->length;
    }
  else if (miss->role == PGR_ROLE_BACKREFERENCE && detail->capture.end > detail->capture.start)
    {
      wanted.origin = detail->capture;
      wanted.text = failure->source->text + detail->capture.start;
      wanted.length = detail->capture.end - detail->capture.start;
    }
  else
    {
      g_ptr_array_add (failure->remarks, (gpointer) miss);
      return;
    }
  g_array_append_val (list, wanted);
}

/* Of several tokens that broke off, the last one tried is the plainest, as Date is after DateTime.
 */
static void
add_inside (PgrFailure *failure, const PgrDetail *detail, guint32 number, PgrWanted wanted)
{
  const PgrContextNote *token = pgr_notes_context (failure->notes, number);

  /* That a token could have been longer is of no help to anyone. */
  if (token->end < PGR_HAS_FAILED && token->end >= failure->position)
    return;
  if (failure->broken != NULL && failure->broken->start < token->start)
    return;
  if (failure->broken != NULL && failure->broken->start > token->start)
    g_array_set_size (failure->inside, 0);
  failure->broken = token;
  failure->is_refused = wanted.miss->role == PGR_ROLE_REFUSAL;
  add_terminal (failure, failure->inside, detail, wanted);
}

gboolean
pgr_failure_starts_line (const PgrFailure *failure)
{
  const char *text = failure->source->text;
  guint32 position = failure->position;

  while (position > failure->previous_end
         && (text[position - 1] == ' ' || text[position - 1] == '\t'))
    position--;
  return position == 0 || text[position - 1] == '\n' || text[position - 1] == '\r';
}

/* In a gap that a space is not enough for, such a literal is only padding. A tab may be meant. */
static gboolean
is_one_blank (const PgrSpot *literal)
{
  gunichar first = g_utf8_get_char_validated (literal->text, literal->length);

  return first != '\t' && first <= PGR_LAST_CHARACTER && pgr_is_blank (first)
         && (guint32) g_unichar_to_utf8 (first, NULL) == literal->length;
}

/* White space is wanted only where the parse cannot go on without it, or where lines matter. */
static void
add_gap (PgrFailure *failure, const Surroundings *around, PgrWanted wanted)
{
  const PgrSpot *gap = pgr_failure_spot (failure, around->lexical);
  gboolean is_optional = (wanted.flags & PGR_SPOT_OPTIONAL) != 0;

  if (pgr_notes_context (failure->notes, around->lexical)->end < PGR_HAS_FAILED
      || around->comment != 0 || wanted.is_peek)
    return;
  if (gap->flags & PGR_SPOT_TAKES_SPACE)
    wanted.kind = PGR_WANTED_SPACE;
  else if (ends_line (wanted.miss))
    wanted.kind = PGR_WANTED_LINE_END;
  else if (wanted.miss->role != PGR_ROLE_LITERAL || is_one_blank (wanted.miss))
    return;
  else
    {
      wanted.kind = wanted.miss->text[0] == ' ' ? PGR_WANTED_SPACE : PGR_WANTED_LITERAL;
      wanted.text = wanted.miss->text;
      wanted.length = wanted.miss->length;
    }
  if (!is_optional || (wanted.kind == PGR_WANTED_LINE_END && !pgr_failure_starts_line (failure)))
    g_array_append_val (failure->wanted, wanted);
}

static void
add_column_test (PgrFailure *failure, const PgrDetail *detail, PgrWanted wanted)
{
  wanted.kind = PGR_WANTED_INDENT;
  wanted.context = 0;
  if (wanted.miss->role == PGR_ROLE_ALIGNED)
    g_array_append_val (failure->columns, detail->column);
  else if (!(wanted.flags & PGR_SPOT_OPTIONAL))
    g_array_append_val (failure->wanted, wanted);
}

static void
read_detail (PgrFailure *failure, const PgrDetail *detail)
{
  const PgrSpot *miss = pgr_catalog_spot (failure->catalog, detail->spot);
  Surroundings around = look_around (failure, detail->context);
  guint32 innermost = around.comment != 0 ? around.comment : around.lexical;
  const PgrSpot *lexical = around.lexical != 0 ? pgr_failure_spot (failure, around.lexical) : NULL;
  PgrWanted wanted = { .miss = miss, .context = detail->context, .is_peek = around.is_peek };

  if (lexical != NULL && (lexical->role == PGR_ROLE_TOKEN || around.comment != 0)
      && pgr_notes_context (failure->notes, innermost)->start < failure->position)
    {
      add_inside (failure, detail, innermost, wanted);
      return;
    }
  if (lexical != NULL)
    wanted.context = pgr_notes_context (failure->notes, around.lexical)->parent;
  wanted.token_spot = lexical != NULL && lexical->role == PGR_ROLE_TOKEN ? lexical : NULL;
  wanted.flags = ((lexical != NULL ? lexical : miss)->flags & (STANCE | PGR_SPOT_QUOTED))
                 | (around.is_passed ? PGR_SPOT_OPTIONAL : 0);
  add_stance (failure, &wanted);
  if (miss->role == PGR_ROLE_ALIGNED || miss->role == PGR_ROLE_INDENTED)
    add_column_test (failure, detail, wanted);
  else if (lexical != NULL && lexical->role == PGR_ROLE_GAP)
    add_gap (failure, &around, wanted);
  else if (lexical == NULL || lexical->rule == NULL)
    add_terminal (failure, failure->wanted, detail, wanted);
  else
    {
      wanted.kind = PGR_WANTED_TOKEN;
      wanted.token = lexical->rule;
      g_array_append_val (failure->wanted, wanted);
    }
}

void
pgr_failure_read (PgrFailure *failure, PgrSource *source, guint32 position,
                  const PgrCatalog *catalog, const PgrNotes *notes)
{
  gboolean has_details = notes != NULL && notes->detail_position == position;

  *failure = (PgrFailure){
    .source = source,
    .catalog = catalog,
    .notes = notes,
    .position = position,
    .previous_end =
        has_details && notes->last_gap.end == position ? notes->last_gap.start : position,
    .wanted = g_array_new (FALSE, FALSE, sizeof (PgrWanted)),
    .inside = g_array_new (FALSE, FALSE, sizeof (PgrWanted)),
    .remarks = g_ptr_array_new (),
    .columns = g_array_new (FALSE, FALSE, sizeof (guint32)),
  };
  for (guint32 i = 0; has_details && i < notes->details.length; i++)
    read_detail (failure, pgr_vector_at (&notes->details, PgrDetail, i));
}

void
pgr_failure_clear (PgrFailure *failure)
{
  g_clear_pointer (&failure->wanted, g_array_unref);
  g_clear_pointer (&failure->inside, g_array_unref);
  g_clear_pointer (&failure->columns, g_array_unref);
  g_clear_pointer (&failure->remarks, g_ptr_array_unref);
}
