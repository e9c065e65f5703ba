/* pegrat trace */
#include "input.h"

enum
{
  DEEPEST_INDENTED = 32,
  LONGEST_TEXT = 32
};

typedef struct
{
  const TraceFilter *filter;
  gboolean verbose;
  PegratTree *decoded;   /* has the input as the parser sees it */
  GByteArray *open;      /* for each call in progress, whether its rule was asked for */
  guint depth;           /* how many of them were shown */
  gboolean has_met_rule; /* one that was asked for */
} Trace;

/* Offsets are into the decoded input, which is the text of a grammar that matches anything. */
static PegratTree *
decode_like (PegratParser *model, GBytes *bytes)
{
  g_autoptr (PegratGrammar) anything = pegrat_grammar_new_from_string ("Input <- .*", NULL);
  g_autoptr (PegratParser) parser = pegrat_parser_new (anything);
  static const char *const properties[] = { "encoding", "match-bytes", "max-input-size" };

  for (guint i = 0; i < G_N_ELEMENTS (properties); i++)
    g_object_bind_property (model, properties[i], parser, properties[i], G_BINDING_SYNC_CREATE);
  return pegrat_parser_parse_bytes (parser, bytes, NULL, NULL);
}

static void
output_place (const Trace *trace, gsize offset)
{
  guint line;
  guint column;

  if (!trace->verbose)
    {
      output_printf ("%" G_GSIZE_FORMAT, offset);
      return;
    }
  pegrat_tree_locate (trace->decoded, offset, &line, &column);
  output_printf ("%u:%u", line, column);
}

static void
output_excerpt (const char *text, gsize length)
{
  gsize shown = MIN (length, LONGEST_TEXT);

  while (shown > 0 && shown < length && (text[shown] & 0xC0) == 0x80)
    shown--;

  g_autofree char *escaped = pegrat_escape_text (text, (gssize) shown, NULL);
  output_printf ("'%s'%s", escaped, shown < length ? "..." : "");
}

static void
output_match (const Trace *trace, const PegratTraceEvent *event)
{
  gsize size;
  const char *text = (const char *) pegrat_tree_peek_text (trace->decoded, &size);
  gsize start = pegrat_trace_event_get_start (event);
  gssize end = pegrat_trace_event_get_end (event);

  if (end < 0)
    {
      output_printf ("fail");
      return;
    }
  output_place (trace, start);
  output_printf ("..");
  output_place (trace, end);
  output_printf (" ");
  output_excerpt (text + start, end - start);
}

/* What stands where a terminal failed, up to the next blank. */
static void
output_found (const Trace *trace, gsize start)
{
  gsize size;
  const char *text = (const char *) pegrat_tree_peek_text (trace->decoded, &size);
  gsize length = 1;

  if (start == size)
    {
      output_printf (": found end of input");
      return;
    }
  while (start + length < size && length <= LONGEST_TEXT && !g_ascii_isspace (text[start])
         && !g_ascii_isspace (text[start + length]))
    length++;
  output_printf (": found ");
  output_excerpt (text + start, length);
}

static void
output_outcome (const Trace *trace, const PegratTraceEvent *event)
{
  PegratTraceKind kind = pegrat_trace_event_get_kind (event);
  guint scope = pegrat_trace_event_get_scope (event);

  output_printf (": ");
  if (kind == PEGRAT_TRACE_KIND_GROW)
    output_printf ("bound %" G_GUINT64_FORMAT ", seed ", pegrat_trace_event_get_bound (event));
  output_match (trace, event);
  if (kind == PEGRAT_TRACE_KIND_GROW)
    output_printf (", scope %u", scope);
  else if (kind == PEGRAT_TRACE_KIND_HIT)
    output_printf (", from the memo of scope %u", scope);
  else if (kind == PEGRAT_TRACE_KIND_JUMP)
    output_printf (", from the memo");
}

static void
output_event (const Trace *trace, const PegratTraceEvent *event)
{
  static const char *const words[] = { "call", "match", "fail", "hit", "grow", "seed", "jump" };
  PegratTraceKind kind = pegrat_trace_event_get_kind (event);
  g_autofree char *rule = pegrat_escape_text (pegrat_trace_event_get_rule (event), -1, NULL);

  output_printf ("%*s%s %s", 2 * (int) MIN (trace->depth, DEEPEST_INDENTED), "", words[kind], rule);
  if (pegrat_trace_event_get_level (event) > 1)
    output_printf (":%u", pegrat_trace_event_get_level (event));
  output_printf (" at ");
  output_place (trace, pegrat_trace_event_get_start (event));
  if (kind == PEGRAT_TRACE_KIND_FAIL && pegrat_trace_event_is_terminal (event))
    output_found (trace, pegrat_trace_event_get_start (event));
  else if (kind != PEGRAT_TRACE_KIND_CALL && kind != PEGRAT_TRACE_KIND_FAIL)
    output_outcome (trace, event);
  output_printf ("\n");
}

/* A terminal belongs to the rule that tries it. */
static gboolean
is_of_wanted_rule (const Trace *trace, const PegratTraceEvent *event)
{
  if (trace->filter->rules == NULL)
    return TRUE;
  if (pegrat_trace_event_is_terminal (event))
    return trace->open->len > 0 && trace->open->data[trace->open->len - 1];
  return g_strv_contains ((const char *const *) trace->filter->rules,
                          pegrat_trace_event_get_rule (event));
}

static gboolean
is_on_wanted_line (const Trace *trace, const PegratTraceEvent *event)
{
  guint line;
  guint column;

  if (trace->filter->first_line == 0)
    return TRUE;
  pegrat_tree_locate (trace->decoded, pegrat_trace_event_get_start (event), &line, &column);
  return line >= trace->filter->first_line && line <= trace->filter->last_line;
}

/* A call and its end have the same rule and start, so both are shown or neither is. */
static void
show_event (const PegratTraceEvent *event, gpointer data)
{
  Trace *trace = data;
  PegratTraceKind kind = pegrat_trace_event_get_kind (event);
  gboolean is_terminal = pegrat_trace_event_is_terminal (event);
  guint8 wanted = is_of_wanted_rule (trace, event);
  gboolean shown = wanted && is_on_wanted_line (trace, event);

  if (!is_terminal && (kind == PEGRAT_TRACE_KIND_MATCH || kind == PEGRAT_TRACE_KIND_FAIL))
    {
      g_byte_array_set_size (trace->open, trace->open->len - 1);
      trace->depth -= shown;
    }
  trace->has_met_rule |= wanted;
  if (shown && !(is_terminal && kind == PEGRAT_TRACE_KIND_CALL))
    output_event (trace, event);
  if (!is_terminal && kind == PEGRAT_TRACE_KIND_CALL)
    {
      g_byte_array_append (trace->open, &wanted, 1);
      trace->depth += shown;
    }
}

Status
run_trace (const Request *request)
{
  const TraceFilter *filter = &request->filter;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = read_input (request, request->files[0], &error);

  if (bytes == NULL)
    return report_parse (request, request->files[0], error);

  /* If it cannot be decoded, the parse says so before any event. */
  g_autoptr (PegratTree) decoded = decode_like (request->parser, bytes);
  g_autoptr (GByteArray) open = g_byte_array_new ();
  Trace trace = { filter,  request->verbose || filter->rules != NULL || filter->first_line > 0,
                  decoded, open,
                  0,       FALSE };
  g_object_set (request->parser, "trace-terminals", trace.verbose, NULL);
  pegrat_parser_set_trace_func (request->parser, decoded != NULL ? show_event : NULL, &trace, NULL);

  G_GNUC_UNUSED g_autoptr (PegratTree) tree =
      parse_input (request, request->files[0], bytes, &error);
  if (filter->rules != NULL && decoded != NULL && !trace.has_met_rule)
    complain (_ ("none of these rules was called; a name after -> is a node's, and not a rule's"));
  return report_parse (request, request->files[0], error);
}
