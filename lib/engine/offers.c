#include "engine/offers.h"

#include "support/escape.h"
#include "tokens/reading.h"

typedef struct
{
  PgrOffers *offers;
  const PgrFailure *failure;
  PgrRange range; /* that is replaced */
  const char *typed;
  guint32 n_typed;
  gboolean follows_word; /* so another one would run into it */
} Place;

static void
offer (const Place *place, PegratTokenKind kind, const char *text, gsize length)
{
  if (!g_utf8_validate_len (text, length, NULL)
      || !g_hash_table_add (place->offers->seen,
                            g_strdup_printf ("%d %.*s", kind, (int) length, text)))
    return;

  PegratCompletion *completion = g_new (PegratCompletion, 1);
  *completion = (PegratCompletion){ 1, kind, place->range, g_strndup (text, length) };
  g_ptr_array_add (place->offers->completions, completion);
}

static void
offer_token (const Place *place, const char *name)
{
  offer (place, PEGRAT_TOKEN_KIND_TOKEN, name, strlen (name));
}

/* A & may look for no more than the quote that a string starts with. */
static void
offer_strings (const Place *place, char quote)
{
  const GArray *tokens = place->failure->catalog->inventory->tokens;
  PgrScanner scanner = pgr_failure_scanner (place->failure);
  const char sample[] = { quote, 'a', quote };

  scanner.text = sample;
  scanner.length = sizeof sample;
  for (guint i = 0; i < tokens->len; i++)
    if (pgr_scan_rule (&scanner, &g_array_index (tokens, PgrTokenRule, i), 0) == sizeof sample)
      offer_token (place, g_array_index (tokens, PgrTokenRule, i).definition->name);
}

/* Case is ignored, so that a keyword which is typed in the wrong one is put right. */
static void
offer_literal (const Place *place, const PgrWanted *wanted)
{
  gboolean is_word = pgr_wanted_is_keyword (wanted);

  if (wanted->length < place->n_typed || (is_word && place->follows_word)
      || g_ascii_isspace (wanted->text[0])
      || g_ascii_strncasecmp (wanted->text, place->typed, place->n_typed) != 0
      || (!is_word && wanted->length == place->n_typed))
    return;
  if (wanted->is_peek && wanted->length == 1 && pgr_is_quote (wanted->text[0]))
    offer_strings (place, wanted->text[0]);
  else
    {
      g_autofree char *text = g_utf8_make_valid (wanted->text, wanted->length);

      offer (place, pgr_is_keyword (text) ? PEGRAT_TOKEN_KIND_KEYWORD : PEGRAT_TOKEN_KIND_SIGN,
             wanted->text, wanted->length);
    }
}

static gboolean
starts_with (const PgrSpot *miss, gunichar character)
{
  if (miss->role == PGR_ROLE_CLASS)
    return pgr_class_has (miss->syntax, character);
  return miss->role == PGR_ROLE_LITERAL
         && g_utf8_get_char_validated (miss->text, miss->length) == character;
}

static gboolean
token_fits (const Place *place, const PgrSpot *miss)
{
  gunichar first;

  if (place->n_typed > 0)
    {
      pgr_read_character (place->typed, place->n_typed, place->offers->source->over_bytes, &first);
      return starts_with (miss, first);
    }
  if (!place->follows_word)
    return TRUE;
  if (miss->role == PGR_ROLE_LITERAL)
    return !g_ascii_isalnum (miss->text[0]) && miss->text[0] != '_';
  return miss->role == PGR_ROLE_CLASS && !starts_with (miss, 'a') && !starts_with (miss, 'A')
         && !starts_with (miss, '1') && !starts_with (miss, '_');
}

/* The cursor is in a token that is more than a word, such as 1.5e. */
static void
offer_broken_token (Place *place)
{
  const PgrFailure *failure = place->failure;
  const PgrSpot *spot = pgr_catalog_spot (failure->catalog, failure->broken->spot);

  place->range.start -= MIN (failure->position - failure->broken->start, place->range.start);
  if (spot->role == PGR_ROLE_TOKEN)
    offer_token (place, spot->text);
}

void
pgr_add_offers (PgrOffers *offers, const PgrFailure *failure, guint32 start)
{
  const PgrSource *source = offers->source;
  PgrScanner scanner = { NULL, source->text, source->length, source->over_bytes };
  guint32 cursor = offers->cursor;
  gboolean is_after_word = pgr_word_start (&scanner, cursor) < cursor;
  Place place = { offers,
                  failure,
                  { start,
                    start < cursor && is_after_word ? pgr_word_end (&scanner, cursor) : cursor },
                  source->text + start,
                  cursor - start,
                  start == cursor && is_after_word };

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->token_spot != NULL && token_fits (&place, wanted->miss))
        offer_token (&place, wanted->token_spot->text);
      else if (wanted->token_spot == NULL && wanted->kind == PGR_WANTED_LITERAL)
        offer_literal (&place, wanted);
    }
  if (failure->wanted->len == 0 && failure->broken != NULL)
    offer_broken_token (&place);
}
