#include "reference.h"

#include <string.h>

enum
{
  FAILURE = -1,
  FUEL = 200000,
  DEEPEST = 600
};

typedef struct
{
  int start; /* FAILURE until something is captured */
  int end;
} Capture;

/* What a match has led to. */
typedef struct
{
  int position; /* or FAILURE */
  Capture captures[MODEL_CAPTURES];
} State;

/* The table L, as a list. */
typedef struct Entry
{
  int rule;
  int position;
  int level;
  State result;
  char *parse;
  gboolean named; /* by the alternative that matched */
  const struct Entry *next;
} Entry;

typedef struct
{
  const Model *model;
  const char *input;
  GString *parse;
  int fuel;
  int depth;
  int rule_start;
  int in_token;   /* how many deep */
  gboolean cut;   /* since the innermost choice began */
  gboolean named; /* the last alternative of a rule that matched has a name */
} Matcher;

static const State failure = { FAILURE };

static State match (Matcher *matcher, const ModelExpr *expr, State state, const Entry *table);

static State
consume (Matcher *matcher, State state, const char *text, gsize length)
{
  if (strncmp (matcher->input + state.position, text, length) != 0)
    return failure;
  g_string_append_len (matcher->parse, text, (gssize) length);
  state.position += (int) length;
  return state;
}

static State
skip_blanks (Matcher *matcher, State state)
{
  if (state.position == FAILURE || !matcher->model->skips_blanks || matcher->in_token > 0)
    return state;

  const char *next = matcher->input + state.position;
  return consume (matcher, state, next, strspn (next, " "));
}

static int
column_at (const Matcher *matcher, int position)
{
  int column = 0;

  for (const char *c = matcher->input; c < matcher->input + position; c = g_utf8_next_char (c))
    column = *c == '\n' ? 0 : column + (*c == '\t' ? 8 - column % 8 : 1);
  return column;
}

static State
match_column (const Matcher *matcher, const ModelExpr *expr, State state)
{
  int further = column_at (matcher, state.position) - column_at (matcher, matcher->rule_start);

  return (expr->kind == MODEL_ALIGNED ? further == 0 : further > 0) ? state : failure;
}

/* ord.1 to ord.3 */
static State
match_choice (Matcher *matcher, const ModelExpr *expr, State state, const Entry *table)
{
  gboolean outer_cut = matcher->cut;

  matcher->cut = FALSE;
  State result = match (matcher, expr->first, state, table);
  if (result.position == FAILURE && !matcher->cut)
    result = match (matcher, expr->second, state, table);
  matcher->cut = outer_cut;
  return result;
}

static State
match_character (Matcher *matcher, const ModelExpr *expr, State state)
{
  const char *next = matcher->input + state.position;

  if (*next == '\0'
      || (expr->kind == MODEL_CLASS
          && g_utf8_strchr (expr->text, -1, g_utf8_get_char (next)) == NULL))
    return failure;
  return consume (matcher, state, next, g_utf8_next_char (next) - next);
}

static State
yield (Matcher *matcher, const Entry *entry)
{
  if (entry->named)
    g_string_append_printf (matcher->parse, "N[%s]", entry->parse);
  else if (matcher->model->hidden[entry->rule])
    g_string_append (matcher->parse, entry->parse);
  else
    g_string_append_printf (matcher->parse, "%s[%s]", model_rule_name (matcher->model, entry->rule),
                            entry->parse);
  return entry->result;
}

static State
match_rule (Matcher *matcher, int rule, int level, State state, const Entry *table)
{
  for (const Entry *entry = table; entry != NULL; entry = entry->next)
    {
      if (entry->rule != rule || entry->position != state.position)
        continue;
      if (entry->result.position == FAILURE) /* lvar.3 */
        return failure;
      return level >= entry->level ? yield (matcher, entry) : failure; /* lvar.4, lvar.5 */
    }

  Entry entry = { rule, state.position, level, failure, NULL, FALSE, table };
  int outer_start = matcher->rule_start;
  gsize mark = matcher->parse->len;
  for (;;)
    {
      matcher->rule_start = state.position;
      State result = match (matcher, matcher->model->bodies[rule], state, &entry);

      if (result.position <= entry.result.position) /* lvar.2, inc.2, inc.3 */
        break;
      g_free (entry.parse); /* lvar.1, inc.1 */
      entry.parse = g_strdup (matcher->parse->str + mark);
      entry.result = result;
      entry.named = matcher->named;
      g_string_truncate (matcher->parse, mark);
    }
  g_string_truncate (matcher->parse, mark);
  matcher->rule_start = outer_start;
  state = entry.result.position != FAILURE ? yield (matcher, &entry) : failure;
  g_free (entry.parse);
  return state;
}

/* rep.1, rep.2. The iterations that must be there are a sequence, and e? is a choice. */
static State
match_repeat (Matcher *matcher, const ModelExpr *expr, State state, const Entry *table)
{
  gboolean is_option = expr->least == 0 && expr->most == 1;

  for (int count = 0; count != expr->most && state.position != FAILURE; count++)
    {
      gsize mark = matcher->parse->len;
      State next = match (matcher, expr->first, state, table);

      if (count >= expr->least
          && (next.position == FAILURE || (next.position == state.position && !is_option)))
        {
          g_string_truncate (matcher->parse, mark);
          break;
        }
      state = next;
    }
  return state;
}

/* For the kinds that match their item and then do something about it. */
static State
match_around (Matcher *matcher, const ModelExpr *expr, State state, const Entry *table)
{
  gsize mark = matcher->parse->len;
  int is_token = expr->kind == MODEL_TOKEN;

  matcher->in_token += is_token;
  State result = match (matcher, expr->first, state, table);
  matcher->in_token -= is_token;
  if (expr->kind == MODEL_AND || expr->kind == MODEL_NOT)
    { /* not.1, not.2 */
      g_string_truncate (matcher->parse, mark);
      return (result.position != FAILURE) == (expr->kind == MODEL_AND) ? state : failure;
    }
  if (result.position == FAILURE)
    return failure;
  if (expr->kind == MODEL_DROP || expr->kind == MODEL_LEAF)
    g_string_append_len (g_string_truncate (matcher->parse, mark), matcher->input + state.position,
                         result.position - state.position);
  else if (expr->kind == MODEL_CAPTURE)
    result.captures[expr->number] = (Capture){ state.position, result.position };
  else if (expr->kind == MODEL_SCOPE)
    memcpy (result.captures, state.captures, sizeof state.captures);
  if (is_token || expr->kind == MODEL_LEAF)
    result = skip_blanks (matcher, result);
  if (expr->kind == MODEL_LEAF)
    g_string_append_c (g_string_insert (matcher->parse, (gssize) mark, "Token["), ']');
  return result;
}

static State
match_by_kind (Matcher *matcher, const ModelExpr *expr, State state, const Entry *table)
{
  const Capture *capture = NULL;
  State result;

  switch (expr->kind)
    {
    case MODEL_LITERAL:
      return skip_blanks (matcher, consume (matcher, state, expr->text, strlen (expr->text)));
    case MODEL_CUT:
      matcher->cut = TRUE;
      return state;
    case MODEL_ALIGNED:
    case MODEL_INDENTED:
      return match_column (matcher, expr, state);
    case MODEL_CLASS:
    case MODEL_ANY:
      return match_character (matcher, expr, state);
    case MODEL_CALL:
      return match_rule (matcher, expr->number, expr->level, state, table);
    case MODEL_SEQUENCE: /* con.1 to con.3 */
      result = match (matcher, expr->first, state, table);
      return result.position != FAILURE ? match (matcher, expr->second, result, table) : failure;
    case MODEL_CHOICE:
      return match_choice (matcher, expr, state, table);
    case MODEL_REPEAT:
      return match_repeat (matcher, expr, state, table);
    case MODEL_BACKREFERENCE:
      capture = &state.captures[expr->number];
      if (capture->start == FAILURE)
        return failure;
      return skip_blanks (matcher, consume (matcher, state, matcher->input + capture->start,
                                            capture->end - capture->start));
    default:
      return match_around (matcher, expr, state, table);
    }
}

static State
match (Matcher *matcher, const ModelExpr *expr, State state, const Entry *table)
{
  gsize mark = matcher->parse->len;

  matcher->fuel -= 1 + (int) (mark / 256);
  if (matcher->depth == DEEPEST)
    matcher->fuel = 0;
  if (matcher->fuel <= 0)
    return failure;

  matcher->depth++;
  State result = match_by_kind (matcher, expr, state, table);
  matcher->depth--;
  if (expr->kind != MODEL_CHOICE)
    matcher->named = expr->kind == MODEL_NAMED;
  if (result.position == FAILURE)
    g_string_truncate (matcher->parse, mark);
  return result;
}

gboolean
reference_match (const Model *model, const char *input, char **parse)
{
  Matcher matcher = { model, input, g_string_new (NULL), FUEL, 0 };
  State start = skip_blanks (&matcher, (State){ 0, { { FAILURE }, { FAILURE } } });

  g_string_truncate (matcher.parse, 0);
  State result = match_rule (&matcher, 0, 1, start, NULL);

  *parse = g_string_free (matcher.parse, result.position == FAILURE);
  return matcher.fuel > 0;
}
