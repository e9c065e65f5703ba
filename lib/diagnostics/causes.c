#include "diagnostics/causes.h"

#include "diagnostics/naming.h"
#include "diagnostics/summary.h"
#include "support/escape.h"
#include "support/i18n.h"
#include "tokens/reading.h"

enum
{
  LONGEST_ESCAPE = 12,
  TAB_WIDTH = 8
};

void
pgr_message_add_note (PgrMessage *message, PgrRange range, char *text)
{
  PgrProblem *note = &message->notes[message->n_notes++];

  note->range = range;
  note->message = text;
}

static guint32
character_end (const PgrSource *source, guint32 position)
{
  gunichar character;

  return position == source->length
             ? position
             : position
                   + pgr_read_character (source->text + position, source->length - position,
                                         source->over_bytes, &character);
}

static void
say_unterminated (PgrMessage *message, const char *noun, guint32 start, const char *closer)
{
  const PgrSource *source = message->failure->source;

  if (closer != NULL)
    g_string_printf (message->text, _ ("unterminated %s: expected %s"), noun, closer);
  else
    g_string_printf (message->text, _ ("unterminated %s"), noun);
  if (start != message->failure->position)
    pgr_message_add_note (message, (PgrRange){ start, character_end (source, start) },
                          g_strdup_printf (_ ("the %s starts here"), noun));
}

/* White space that fails is no error, so the parse goes on to read the comment as something else.
 */
static gboolean
name_endless_comment (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrSighting comment = failure->notes->endless_comment;
  guint32 trouble = failure->broken != NULL ? failure->broken->start : failure->position;

  if (comment.spot == 0 || comment.range.start > trouble
      || pgr_has_line_end (failure->source, (PgrRange){ comment.range.start, trouble }))
    return FALSE;

  const PgrSpot *end = pgr_catalog_spot (failure->catalog, comment.spot - 1);
  g_autofree char *closer =
      end->text != NULL ? pgr_quote (end->text, end->length, failure->source->over_bytes) : NULL;
  say_unterminated (message, _ ("comment"), comment.range.start, closer);
  return TRUE;
}

static guint32
indentation_at (const PgrSource *source, guint32 position)
{
  guint32 start = position;
  guint32 column = 0;

  while (start > 0 && (source->text[start - 1] == ' ' || source->text[start - 1] == '\t'))
    start--;
  for (; start < position; start++)
    column += source->text[start] == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1;
  return column;
}

/* Had any block taken the line, something in that block would be wanted. */
static gboolean
name_indentation (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  guint32 deeper = G_MAXUINT32;
  guint32 shallower = G_MAXUINT32;

  if (failure->columns->len == 0 || failure->position == failure->source->length
      || !pgr_failure_starts_line (failure))
    return FALSE;
  for (guint i = 0; i < failure->wanted->len; i++)
    if (g_array_index (failure->wanted, PgrWanted, i).kind != PGR_WANTED_END
        && g_array_index (failure->wanted, PgrWanted, i).kind != PGR_WANTED_LINE_END)
      return FALSE;

  guint32 own = indentation_at (failure->source, failure->position);
  for (guint i = 0; i < failure->columns->len; i++)
    {
      guint32 column = g_array_index (failure->columns, guint32, i);

      deeper = column > own ? MIN (deeper, column) : deeper;
      shallower =
          column < own && (shallower == G_MAXUINT32 || column > shallower) ? column : shallower;
    }
  if (deeper == G_MAXUINT32 && shallower == G_MAXUINT32)
    return FALSE;
  if (deeper == G_MAXUINT32)
    g_string_printf (message->text,
                     _ ("unexpected indent: expected an indentation of %u, found %u"), shallower,
                     own);
  else if (shallower == G_MAXUINT32)
    g_string_printf (message->text,
                     _ ("this indentation matches no enclosing block: expected %u, found %u"),
                     deeper, own);
  else
    g_string_printf (message->text,
                     _ ("this indentation matches no enclosing block: expected %u or %u, found %u"),
                     shallower, deeper, own);
  return TRUE;
}

/* Whether a class in the token that broke off would have taken @character. */
static gboolean
would_take (const PgrFailure *failure, gunichar character)
{
  for (guint i = 0; i < failure->inside->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->inside, PgrWanted, i);

      if (wanted->kind == PGR_WANTED_CHARACTER && pgr_class_has (wanted->miss->syntax, character))
        return TRUE;
    }
  return FALSE;
}

static gboolean
wants_hexadecimal (const PgrFailure *failure)
{
  return would_take (failure, '9') && would_take (failure, 'c') && !would_take (failure, 'z');
}

/* The backslash of the escape that the failure is in, or PGR_SCAN_FAILED. */
static guint32
find_escape (const PgrFailure *failure)
{
  const char *text = failure->source->text;
  guint32 position = failure->position;
  gboolean is_between_characters = would_take (failure, '~') && would_take (failure, 'z');

  for (guint i = 0; i < failure->inside->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->inside, PgrWanted, i);

      is_between_characters |= wanted->kind == PGR_WANTED_LITERAL && pgr_is_quote (wanted->text[0])
                               && text[position - 1] != '\\';
    }
  if (position < failure->source->length && text[position] == '\\' && is_between_characters)
    return position;
  while (!is_between_characters && position-- > failure->broken->start
         && failure->position - position <= LONGEST_ESCAPE)
    if (text[position] == '\\')
      return position;
  return PGR_SCAN_FAILED;
}

static gboolean
doubles_backslashes (const PgrFailure *failure, const PgrDefinition *rule)
{
  char quote = failure->source->text[failure->broken->start];
  char sample[] = { quote, '\\', '\\', quote };
  PgrScanner scanner = pgr_failure_scanner (failure);

  scanner.text = sample;
  scanner.length = sizeof sample;
  return rule != NULL && pgr_scan_syntax (&scanner, rule->body, 0) == sizeof sample;
}

static gboolean
name_escape (PgrMessage *message, const PgrDefinition *rule, const char *noun)
{
  const PgrFailure *failure = message->failure;
  const PgrSource *source = failure->source;
  guint32 start = find_escape (failure);

  if (start == PGR_SCAN_FAILED || start + 1 == source->length)
    return FALSE;

  g_autoptr (GString) escape = g_string_new (NULL);
  guint32 last = MAX (failure->position, start + 1);

  /* A predicate refuses a code as a whole, as TOML does a surrogate. */
  gboolean is_code = last > start + 1 && failure->is_refused && last < source->length
                     && g_ascii_isxdigit (source->text[last]);
  while (is_code && last + 1 < MIN (source->length, start + LONGEST_ESCAPE)
         && g_ascii_isxdigit (source->text[last + 1]))
    last++;

  gboolean shows_last = last < source->length && !g_ascii_isspace (source->text[last])
                        && (last == start + 1 || !pgr_is_quote (source->text[last]));
  pgr_escape (escape, source->text + start,
              (shows_last ? character_end (source, last) : last) - start, 0, source->over_bytes);
  g_string_printf (message->text, _ ("invalid escape '%s' in this %s"), escape->str, noun);

  gboolean can_double = !is_code && doubles_backslashes (failure, rule);
  if (can_double)
    pgr_fix_backslash (message, start);
  if (wants_hexadecimal (failure))
    g_string_append (message->text, _ (": expected a hexadecimal digit"));
  else if (can_double)
    g_string_append (message->text, _ ("; a backslash is written '\\\\'"));
  return TRUE;
}

/* The literal that was tried last is the one after the loop. */
static char *
name_closer (const PgrFailure *failure)
{
  guint32 quote = pgr_failure_opening_quote (failure);
  guint32 start = quote != PGR_SCAN_FAILED ? quote : failure->broken->start;
  const char *opener = failure->source->text + start;
  guint32 length = failure->position - start;

  if (length >= 3 && pgr_is_quote (opener[0]) && opener[1] == opener[0] && opener[2] == opener[0])
    return g_strdup_printf (opener[0] == '\'' ? "\"%.3s\"" : "'%.3s'", opener);
  if (opener[0] == '[' && length > 1)
    {
      guint32 level = 0;

      while (level + 2 < length && level < LONGEST_ESCAPE && opener[level + 1] == '=')
        level++;
      if (opener[level + 1] == '[')
        return g_strdup_printf ("']%.*s]'", (int) level, opener + 1);
    }
  if (start > failure->broken->start && opener[-1] == '#')
    return NULL;
  if (opener[length - 1] == '\\')
    return pgr_is_quote (opener[0]) ? pgr_quote (opener, 1, FALSE) : NULL;
  for (guint i = failure->inside->len; i-- > 0;)
    {
      const PgrWanted *wanted = &g_array_index (failure->inside, PgrWanted, i);

      if (wanted->kind == PGR_WANTED_LITERAL && wanted->text[0] != '\\')
        return pgr_name_wanted (wanted, failure->source->over_bytes);
    }
  return NULL;
}

/* Returns FALSE if it broke off within its opening or its closing. */
static gboolean
name_broken_text (PgrMessage *message, const PgrDefinition *rule, const char *noun)
{
  const PgrFailure *failure = message->failure;
  const PgrSource *source = failure->source;
  PgrRange next = { failure->position, character_end (source, failure->position) };

  if (name_escape (message, rule, noun))
    return TRUE;
  if (next.start == next.end || pgr_has_line_end (source, next)
      || (failure->inside->len == 1 && !would_take (failure, 'z')))
    {
      g_autofree char *closer = name_closer (failure);

      say_unterminated (message, noun, failure->broken->start, closer);
      if (closer != NULL)
        g_string_append_printf (message->text, _ (", found %s"), message->found);
      return TRUE;
    }
  if (!would_take (failure, 'z'))
    return FALSE;

  g_autofree char *character = pgr_quote_input (source, next);
  g_string_printf (message->text, _ ("%s is not allowed in this %s"), character, noun);
  return TRUE;
}

/* What a token wanted is of help only if it is short, and not one digit among several. */
static char *
summarise_inside (const PgrFailure *failure)
{
  g_autoptr (GArray) needed = g_array_new (FALSE, FALSE, sizeof (PgrWanted));
  gboolean takes_any_digit = FALSE;

  if (failure->is_refused
      || (failure->position < failure->source->length
          && g_ascii_isdigit (failure->source->text[failure->position])))
    return NULL;
  if (wants_hexadecimal (failure))
    return g_strdup (_ ("a hexadecimal digit"));
  for (guint i = 0; i < failure->inside->len; i++)
    {
      PgrWanted wanted = g_array_index (failure->inside, PgrWanted, i);

      wanted.context = 0;
      if (pgr_wanted_is_plain (&wanted))
        g_array_append_val (needed, wanted);
      takes_any_digit |= wanted.kind == PGR_WANTED_CHARACTER && pgr_wanted_is_plain (&wanted);
    }
  if (needed->len < failure->inside->len && !takes_any_digit)
    return NULL;
  return pgr_summarise (failure, needed);
}

static void
name_broken_token (PgrMessage *message, const PgrSpot *spot)
{
  const PgrFailure *failure = message->failure;
  g_autofree char *expected = summarise_inside (failure);
  gboolean is_named = spot->rule != NULL && pgr_rule_has_name (spot->rule);
  g_autofree char *noun = is_named ? pgr_noun_for_rule (spot->rule) : NULL;
  g_autofree char *text = pgr_quote_input (
      failure->source,
      (PgrRange){ failure->broken->start, pgr_number_end (failure, failure->position, ".:-") });
  g_autofree char *begun =
      pgr_quote_input (failure->source, (PgrRange){ failure->broken->start, failure->position });

  if (expected != NULL && is_named)
    g_string_printf (message->text, _ ("invalid %s: expected %s after %s, found %s"), noun,
                     expected, begun, message->found);
  else if (is_named)
    g_string_printf (message->text, _ ("invalid %s %s"), noun, text);
  else if ((expected = expected != NULL ? expected : pgr_summarise (failure, failure->inside)))
    g_string_printf (message->text, _ ("expected %s, found %s"), expected, message->found);
  else
    g_string_printf (message->text, _ ("unexpected %s"), message->found);
}

static char *
noun_for_text (const PgrFailure *failure, const PgrSpot *spot)
{
  if (spot->role == PGR_ROLE_COMMENT)
    return g_strdup (_ ("comment"));

  gboolean is_quoted = pgr_failure_opening_quote (failure) != PGR_SCAN_FAILED;
  g_autofree char *noun =
      spot->rule != NULL && pgr_rule_has_name (spot->rule) ? pgr_noun_for_rule (spot->rule) : NULL;

  /* These say where a string stands, and not what it is. */
  if (noun != NULL
      && !(is_quoted && (g_str_equal (noun, "value") || g_str_equal (noun, "expression"))))
    return g_steal_pointer (&noun);
  return g_strdup (is_quoted ? _ ("string") : _ ("text"));
}

/* A token that has no name goes by that of a described rule which it is the start of. */
static PgrSpot
spot_of_broken (const PgrFailure *failure)
{
  PgrSpot spot = *pgr_catalog_spot (failure->catalog, failure->broken->spot);
  guint32 number = failure->broken->parent;

  for (guint count = 0; spot.rule == NULL && number != 0 && count < 3; count++)
    {
      const PgrContextNote *context = pgr_notes_context (failure->notes, number);
      const PgrDefinition *rule = pgr_failure_spot (failure, number)->rule;

      if (context->start == failure->broken->start && rule != NULL && rule->description != NULL)
        spot.rule = rule;
      number = context->parent;
    }
  return spot;
}

static gboolean
name_broken (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;

  if (failure->broken == NULL)
    return FALSE;

  PgrSpot named = spot_of_broken (failure);
  const PgrSpot *spot = &named;
  gboolean is_at_end = failure->position == failure->source->length;
  if (failure->wanted->len > 0 && !(spot->role == PGR_ROLE_COMMENT && is_at_end))
    return FALSE;

  g_autofree char *noun = noun_for_text (failure, spot);
  if (!pgr_failure_is_in_text (failure) || !name_broken_text (message, spot->rule, noun))
    name_broken_token (message, spot);
  return TRUE;
}

gboolean
pgr_name_cause (PgrMessage *message)
{
  return message->failure->notes != NULL
         && (name_endless_comment (message) || pgr_name_chain (message)
             || name_indentation (message) || pgr_name_leading_zero (message)
             || name_broken (message));
}
