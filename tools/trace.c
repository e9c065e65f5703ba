/* pegrat trace */
#include "input.h"

enum
{
  DEEPEST_INDENTED = 32,
  LONGEST_TEXT = 32
};

typedef struct
{
  const char *text; /* the input as the parser sees it */
  guint depth;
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

static char *
describe_match (const Trace *trace, const PegratTraceEvent *event)
{
  gsize start = pegrat_trace_event_get_start (event);
  gssize end = pegrat_trace_event_get_end (event);

  if (end < 0)
    return g_strdup ("fail");

  gsize shown = MIN (end - start, LONGEST_TEXT);
  while (shown > 0 && start + shown < (gsize) end && (trace->text[start + shown] & 0xC0) == 0x80)
    shown--;

  g_autofree char *text = pegrat_escape_text (trace->text + start, (gssize) shown, NULL);
  return g_strdup_printf ("%" G_GSIZE_FORMAT "..%" G_GSSIZE_FORMAT " '%s'%s", start, end, text,
                          start + shown < (gsize) end ? "..." : "");
}

static void
show_event (const PegratTraceEvent *event, gpointer data)
{
  static const char *const words[] = { "call", "match", "fail", "hit", "grow", "seed", "jump" };
  Trace *trace = data;
  PegratTraceKind kind = pegrat_trace_event_get_kind (event);
  g_autofree char *match = describe_match (trace, event);
  guint scope = pegrat_trace_event_get_scope (event);
  guint64 bound = pegrat_trace_event_get_bound (event);

  trace->depth -= kind == PEGRAT_TRACE_KIND_MATCH || kind == PEGRAT_TRACE_KIND_FAIL;
  output_printf ("%*s%s %s", 2 * (int) MIN (trace->depth, DEEPEST_INDENTED), "", words[kind],
                 pegrat_trace_event_get_rule (event));
  trace->depth += kind == PEGRAT_TRACE_KIND_CALL;
  if (pegrat_trace_event_get_level (event) > 1)
    output_printf (":%u", pegrat_trace_event_get_level (event));
  output_printf (" at %" G_GSIZE_FORMAT, pegrat_trace_event_get_start (event));
  if (kind == PEGRAT_TRACE_KIND_GROW)
    output_printf (": bound %" G_GUINT64_FORMAT ", seed %s, scope %u\n", bound, match, scope);
  else if (kind == PEGRAT_TRACE_KIND_HIT)
    output_printf (": %s, from the memo of scope %u\n", match, scope);
  else if (kind == PEGRAT_TRACE_KIND_JUMP)
    output_printf (": %s, from the memo\n", match);
  else if (kind == PEGRAT_TRACE_KIND_CALL || kind == PEGRAT_TRACE_KIND_FAIL)
    output_printf ("\n");
  else
    output_printf (": %s\n", match);
}

Status
run_trace (const Request *request)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = read_input (request, request->files[0], &error);

  if (bytes == NULL)
    return report_parse (request, request->files[0], error);

  /* If it cannot be decoded, the parse says so before any event. */
  g_autoptr (PegratTree) decoded = decode_like (request->parser, bytes);
  gsize length;
  Trace trace = { decoded != NULL ? (const char *) pegrat_node_peek_text (
                      pegrat_tree_get_root (decoded), &length)
                                  : NULL,
                  0 };
  pegrat_parser_set_trace_func (request->parser, decoded != NULL ? show_event : NULL, &trace, NULL);

  G_GNUC_UNUSED g_autoptr (PegratTree) tree =
      parse_input (request, request->files[0], bytes, &error);
  return report_parse (request, request->files[0], error);
}
