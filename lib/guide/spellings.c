#include "guide/spellings.h"

#include "analysis/facts.h"

#include <string.h>

enum
{
  TOO_LONG = PGR_LONGEST_SPELLING + 1, /* as a length: there is no match, or no short one */
  MOST_ROUNDS = 4,                     /* tokens hardly ever recurse */
  MOST_CASES = 4,
};

typedef struct
{
  const PgrCore *core;
  PgrSpelling *by_rule;
  PgrSpellings *result;
} Speller;

static const PgrSpelling impossible = { .length = TOO_LONG };

static void
append (PgrSpelling *spelling, gconstpointer bytes, guint32 length)
{
  if (spelling->length + length > PGR_LONGEST_SPELLING)
    {
      *spelling = impossible;
      return;
    }
  memcpy (spelling->bytes + spelling->length, bytes, length);
  spelling->length += length;
}

/* A class as small as the cases of one letter is no place for a favourite. */
static gunichar
choose_member (PgrCharset set)
{
  guint64 size = 0;

  for (guint i = 0; i < set.length; i++)
    size += set.ranges[i].last - set.ranges[i].first + 1;
  for (const char *favourite = size > MOST_CASES ? "x01 \n" : " \n"; *favourite != 0; favourite++)
    if (pgr_charset_has (set, *favourite))
      return *favourite;
  return set.ranges[0].first;
}

static PgrSpelling
spell_class (const Speller *speller, PgrCharset set)
{
  PgrSpelling spelling = { 0 };
  gunichar member = set.length > 0 ? choose_member (set) : PGR_LAST_CHARACTER + 1;

  if (speller->core->over_bytes ? member > PGR_LAST_BYTE : !g_unichar_validate (member))
    return impossible;
  if (speller->core->over_bytes)
    append (&spelling, &(guint8){ member }, 1);
  else
    spelling.length = g_unichar_to_utf8 (member, spelling.bytes);
  return spelling;
}

static void
offer (const Speller *speller, guint32 expectation, PgrSpelling spelling)
{
  PgrSpelling *known = &speller->result->items[expectation];

  if (expectation != 0 && known->length == 0 && spelling.length < TOO_LONG)
    *known = spelling;
}

static PgrSpelling spell (const Speller *speller, const PgrExpr *expr);

/* What &e expects is e, though it takes nothing. */
static PgrSpelling
spell_expected (const Speller *speller, const PgrExpr *expr)
{
  while (expr->kind == PGR_EXPR_QUIET || expr->kind == PGR_EXPR_CONTEXT
         || expr->kind == PGR_EXPR_AND)
    expr = expr->items[0];
  return expr->kind == PGR_EXPR_ERROR ? impossible : spell (speller, expr);
}

static PgrSpelling
spell_choice (const Speller *speller, const PgrExpr *choice)
{
  PgrSpelling shortest = impossible;

  for (guint i = 0; i < choice->n_items; i++)
    {
      PgrSpelling spelling = spell (speller, choice->items[i]);

      if (i > 0 && choice->items[i]->kind == PGR_EXPR_MISS)
        offer (speller, choice->items[i]->value,
               shortest.length > 0 ? shortest : spell_expected (speller, choice->items[0]));
      if (spelling.length < shortest.length)
        shortest = spelling;
    }
  return shortest;
}

static PgrSpelling
spell (const Speller *speller, const PgrExpr *expr)
{
  PgrSpelling spelling = { 0 };

  if (expr->kind == PGR_EXPR_CHOICE)
    return spell_choice (speller, expr);
  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrSpelling item = spell (speller, expr->items[i]);

      append (&spelling, item.bytes, item.length);
    }
  switch (expr->kind)
    {
    case PGR_EXPR_LITERAL:
      speller->result->longest_literal =
          MAX (speller->result->longest_literal, expr->literal.length);
      append (&spelling, expr->literal.bytes, expr->literal.length);
      return spelling;
    case PGR_EXPR_CLASS:
      return spell_class (speller, expr->class.set);
    case PGR_EXPR_CALL:
      return speller->by_rule[expr->call.rule->index];
    case PGR_EXPR_STAR:
    case PGR_EXPR_AND:
    case PGR_EXPR_NOT:
      return (PgrSpelling){ 0 };
    case PGR_EXPR_MISS:
    case PGR_EXPR_ERROR:
      return impossible;
    case PGR_EXPR_EXPECT:
      offer (speller, expr->value, spelling);
      return spelling;
    default:
      return spelling;
    }
}

PgrSpellings *
pgr_find_spellings (const PgrCore *core)
{
  guint32 count = core->catalog->expectations->len;
  g_autoptr (PgrGraph) calls = pgr_call_graph (core);
  g_autofree PgrSpelling *by_rule = g_new (PgrSpelling, core->rules->len);
  Speller speller = { core, by_rule,
                      g_malloc0 (sizeof (PgrSpellings) + count * sizeof (PgrSpelling)) };
  gboolean shortened = TRUE;

  speller.result->length = count;
  speller.result->has_columns = core->has_columns;
  for (guint i = 0; i < core->rules->len; i++)
    by_rule[i] = impossible;
  for (guint round = 0; shortened && round < MOST_ROUNDS; round++)
    {
      shortened = FALSE;
      for (guint i = 0; i < core->rules->len; i++)
        {
          const PgrRule *rule = core->rules->pdata[calls->order[i]];
          PgrSpelling spelling = spell (&speller, rule->body);

          shortened |= spelling.length < by_rule[rule->index].length;
          by_rule[rule->index] = spelling;
        }
    }
  return speller.result;
}
