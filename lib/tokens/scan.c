#include "tokens/scan.h"

#include "support/escape.h"
#include "tokens/reading.h"

enum
{
  MOST_DEPTH = 2 * PGR_MAX_NESTING,
  MOST_CAPTURES = 4,
  LONGEST_WORD = 256
};

/* The use of a rule with parameters that is being matched. */
typedef struct Call Call;
struct Call
{
  const PgrSyntax *use;
  const Call *caller;
};

typedef struct
{
  PgrScanner *scanner;
  guint depth;
  const char *names[MOST_CAPTURES];
  PgrRange captures[MOST_CAPTURES];
} Match;

static guint32 match (Match *state, const PgrSyntax *syntax, const Call *call, guint32 position);

static guint
read_character (const PgrScanner *scanner, guint32 position, gunichar *character)
{
  guint size = pgr_read_character (scanner->text + position, scanner->length - position,
                                   scanner->over_bytes, character);

  if (*character == (gunichar) -1)
    *character = (guchar) scanner->text[position];
  return size;
}

static guint32
match_literal (const PgrScanner *scanner, const PgrSyntax *literal, guint32 position)
{
  for (guint i = 0; i < literal->n_characters; i++)
    {
      gunichar wanted = literal->characters[i] & ~PGR_BYTE_ESCAPE;
      PgrScanner reader = *scanner;
      gunichar found;

      if (position == scanner->length)
        return PGR_SCAN_FAILED;
      reader.over_bytes &= wanted != literal->characters[i];
      position += read_character (&reader, position, &found);
      if (found != wanted
          && !(literal->ignore_case && g_unichar_tolower (found) == g_unichar_tolower (wanted)))
        return PGR_SCAN_FAILED;
    }

  gunichar next = 0;
  if (literal->is_word && !literal->is_bare && position < scanner->length)
    read_character (scanner, position, &next);
  return pgr_is_word_character (next) ? PGR_SCAN_FAILED : position;
}

static guint32
match_class (const PgrScanner *scanner, const PgrSyntax *class, guint32 position)
{
  gunichar found;

  if (position == scanner->length)
    return PGR_SCAN_FAILED;
  position += read_character (scanner, position, &found);
  return pgr_class_has (class, found) ? position : PGR_SCAN_FAILED;
}

static guint32
match_items (Match *state, PgrSyntax *const *items, guint count, const Call *call, guint32 position)
{
  for (guint i = 0; i < count && position != PGR_SCAN_FAILED; i++)
    position = match (state, items[i], call, position);
  return position;
}

static guint32
match_choice (Match *state, const PgrSyntax *choice, const Call *call, guint32 position)
{
  guint32 best = PGR_SCAN_FAILED;

  for (guint i = 0; i < choice->n_items; i++)
    {
      guint32 end = match (state, choice->items[i], call, position);

      if (end != PGR_SCAN_FAILED && choice->kind == PGR_SYNTAX_CHOICE)
        return end;
      if (end != PGR_SCAN_FAILED && (best == PGR_SCAN_FAILED || end > best))
        best = end;
    }
  return best;
}

static guint32
match_repetition (Match *state, const PgrSyntax *syntax, const Call *call, guint32 position)
{
  gboolean is_option = syntax->kind == PGR_SYNTAX_OPTION;

  for (guint32 count = 0; count < (is_option ? 1 : syntax->max); count++)
    {
      guint32 end = match (state, syntax->items[0], call, position);

      if (end == PGR_SCAN_FAILED && !is_option && count < syntax->min)
        return end;
      if (end == PGR_SCAN_FAILED || end == position)
        break;
      position = end;
    }
  return position;
}

static guint32
match_capture (Match *state, const PgrSyntax *syntax, const Call *call, guint32 position)
{
  PgrScanner *scanner = state->scanner;
  guint slot = 0;

  while (slot + 1 < MOST_CAPTURES && state->names[slot] != NULL
         && !g_str_equal (state->names[slot], syntax->name))
    slot++;
  if (syntax->kind == PGR_SYNTAX_CAPTURE)
    {
      guint32 end = match (state, syntax->items[0], call, position);

      if (end != PGR_SCAN_FAILED)
        {
          state->names[slot] = syntax->name;
          state->captures[slot] = (PgrRange){ position, end };
        }
      return end;
    }

  PgrRange capture = state->captures[slot];
  guint32 length = capture.end - capture.start;
  scanner->steps_left -= MIN (scanner->steps_left, length);
  return state->names[slot] != NULL && length <= scanner->length - position
                 && memcmp (scanner->text + capture.start, scanner->text + position, length) == 0
             ? position + length
             : PGR_SCAN_FAILED;
}

static guint32
match_by_kind (Match *state, const PgrSyntax *syntax, const Call *call, guint32 position)
{
  switch (syntax->kind)
    {
    case PGR_SYNTAX_LITERAL:
      return match_literal (state->scanner, syntax, position);
    case PGR_SYNTAX_CLASS:
    case PGR_SYNTAX_ANY:
      return match_class (state->scanner, syntax, position);
    case PGR_SYNTAX_REFERENCE:
      return match (state, syntax->definition->body, &(Call){ syntax, call }, position);
    case PGR_SYNTAX_PARAMETER:
      return call != NULL ? match (state, call->use->items[syntax->index], call->caller, position)
                          : PGR_SCAN_FAILED;
    case PGR_SYNTAX_CHOICE:
    case PGR_SYNTAX_DICTIONARY:
      return match_choice (state, syntax, call, position);
    case PGR_SYNTAX_OPTION:
    case PGR_SYNTAX_REPEAT:
      return match_repetition (state, syntax, call, position);
    case PGR_SYNTAX_AND:
    case PGR_SYNTAX_NOT:
      return (match (state, syntax->items[0], call, position) == PGR_SCAN_FAILED)
                     == (syntax->kind == PGR_SYNTAX_NOT)
                 ? position
                 : PGR_SCAN_FAILED;
    case PGR_SYNTAX_CAPTURE:
    case PGR_SYNTAX_BACKREFERENCE:
      return match_capture (state, syntax, call, position);
    case PGR_SYNTAX_RECOVER:
      return PGR_SCAN_FAILED;
    default:
      return match_items (state, syntax->items, syntax->n_items, call, position);
    }
}

static guint32
match (Match *state, const PgrSyntax *syntax, const Call *call, guint32 position)
{
  if (state->scanner->steps_left == 0 || state->depth == MOST_DEPTH)
    return PGR_SCAN_FAILED;
  state->scanner->steps_left--;
  state->depth++;
  position = match_by_kind (state, syntax, call, position);
  state->depth--;
  return state->scanner->steps_left > 0 ? position : PGR_SCAN_FAILED;
}

guint32
pgr_scan_syntax (PgrScanner *scanner, const PgrSyntax *syntax, guint32 position)
{
  return match (&(Match){ .scanner = scanner }, syntax, NULL, position);
}

guint32
pgr_scan_rule (PgrScanner *scanner, const PgrTokenRule *rule, guint32 position)
{
  const PgrSyntax *body = rule->definition->body;

  if (body->kind != PGR_SYNTAX_SEQUENCE)
    return pgr_scan_syntax (scanner, body, position);
  return match_items (&(Match){ .scanner = scanner }, body->items + rule->first,
                      rule->end - rule->first, NULL, position);
}

guint32
pgr_word_end (const PgrScanner *scanner, guint32 position)
{
  for (guint count = 0; count < LONGEST_WORD && position < scanner->length; count++)
    {
      gunichar character;
      guint size = read_character (scanner, position, &character);

      if (!pgr_is_word_character (character))
        break;
      position += size;
    }
  return position;
}

guint32
pgr_word_start (const PgrScanner *scanner, guint32 position)
{
  for (guint count = 0; count < LONGEST_WORD && position > 0; count++)
    {
      guint32 before = position - 1;
      gunichar character;

      while (!scanner->over_bytes && before > 0 && (scanner->text[before] & 0xC0) == 0x80)
        before--;
      read_character (scanner, before, &character);
      if (!pgr_is_word_character (character))
        break;
      position = before;
    }
  return position;
}

static void
keep_longer (PgrLexeme *best, PgrLexeme other)
{
  if (other.end != PGR_SCAN_FAILED && other.end > best->end)
    *best = other;
}

static PgrLexeme
scan_gap (PgrScanner *scanner, guint32 position)
{
  const GPtrArray *gaps = scanner->inventory->gaps;
  PgrLexeme best = { PGR_LEXEME_SPACE, NULL, position };

  for (guint i = 0; i < gaps->len; i++)
    keep_longer (&best, (PgrLexeme){ PGR_LEXEME_SPACE, NULL,
                                     pgr_scan_syntax (scanner, gaps->pdata[i], position) });
  for (guint32 i = position; i < best.end; i++)
    if (g_ascii_isgraph (scanner->text[i]))
      best.kind = PGR_LEXEME_COMMENT;
  return best;
}

PgrLexeme
pgr_scan_token (PgrScanner *scanner, guint32 position)
{
  const PgrInventory *inventory = scanner->inventory;
  guint32 word_end = pgr_word_end (scanner, position);
  PgrLexeme best = scan_gap (scanner, position);
  gunichar character;

  if (best.end > position)
    return best;
  for (guint i = 0; i < inventory->literals->len; i++)
    keep_longer (&best,
                 (PgrLexeme){ word_end > position ? PGR_LEXEME_KEYWORD : PGR_LEXEME_SIGN, NULL,
                              pgr_scan_syntax (scanner, inventory->literals->pdata[i], position) });
  for (guint i = 0; i < inventory->tokens->len; i++)
    {
      const PgrTokenRule *rule = &g_array_index (inventory->tokens, PgrTokenRule, i);

      keep_longer (&best, (PgrLexeme){ PGR_LEXEME_TOKEN, rule->definition,
                                       pgr_scan_rule (scanner, rule, position) });
    }
  if (best.end > position)
    return best;
  return (PgrLexeme){ PGR_LEXEME_ERROR, NULL,
                      MAX (word_end, position + read_character (scanner, position, &character)) };
}
