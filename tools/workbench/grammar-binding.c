#include "grammar-binding.h"

enum
{
  PAINT_MARGIN = 2048, /* bytes beyond what is in view */
  MOST_PAINTED_TOKENS = 10000,
  LONGEST_PAINTED_LINE = 10000 /* bytes; for each tag, GTK reads all of its line */
};

typedef enum
{
  TAG_KEYWORD,
  TAG_SIGN,
  TAG_COMMENT,
  TAG_STRING,
  TAG_NUMBER,
  TAG_ERROR, /* the underlines come last */
  TAG_WARNING,
  N_TAGS
} Tag;

static const char *const styles[N_TAGS] = { "def:keyword", "def:function", "def:comment",
                                            "def:string",  "def:number",   "def:error",
                                            "def:warning" };

/* One state of the text, and what a worker thread found in it. */
typedef struct
{
  PegratGrammar *grammar;
  GBytes *text;
  gsize mark;    /* the length of a byte-order mark, which offsets leave out */
  GArray *lines; /* gsize: the offset of each line */
  PegratTokens *tokens;
  GPtrArray *diagnostics;
  GError *failure;

  /* For a completion. */
  int cursor; /* in characters */
  gboolean wants_hints;
} Reading;

struct _GrammarBinding
{
  GObject parent;
  GtkTextView *view; /* NULL once it is destroyed */
  GtkTextBuffer *buffer;
  GtkTextTag *tags[N_TAGS];
  PegratGrammar *grammar;

  Reading *reading;      /* NULL from an edit until the parse of it ends */
  GCancellable *parsing; /* there is at most one parse, so that edits cannot pile them up */
  guint idle;
  gsize painted_start;
  gsize painted_end;
};

static void implement_provider (GtkSourceCompletionProviderInterface *provider);

G_DEFINE_FINAL_TYPE_WITH_CODE (GrammarBinding, grammar_binding, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                      implement_provider))

static Reading *
new_reading (GrammarBinding *self)
{
  Reading *reading = g_new0 (Reading, 1);
  GtkTextIter start;
  GtkTextIter end;

  gtk_text_buffer_get_bounds (self->buffer, &start, &end);

  char *text = gtk_text_iter_get_slice (&start, &end);
  reading->grammar = self->grammar != NULL ? pegrat_grammar_ref (self->grammar) : NULL;
  reading->text = g_bytes_new_take (text, strlen (text));
  reading->mark = g_str_has_prefix (text, "\uFEFF") ? strlen ("\uFEFF") : 0;
  return reading;
}

static void
free_reading (gpointer data)
{
  Reading *reading = data;

  g_clear_pointer (&reading->grammar, pegrat_grammar_unref);
  g_clear_pointer (&reading->lines, g_array_unref);
  g_clear_pointer (&reading->tokens, pegrat_tokens_unref);
  g_clear_pointer (&reading->diagnostics, g_ptr_array_unref);
  g_clear_error (&reading->failure);
  g_bytes_unref (reading->text);
  g_free (reading);
}

/* Offsets */

/* The lines as GtkTextBuffer counts them. */
static GArray *
find_lines (const Reading *reading)
{
  const char *text = (const char *) g_bytes_get_data (reading->text, NULL) + reading->mark;
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (gsize));

  for (gsize at = 0; at == 0 || text[at - 1] != '\0'; at++)
    if (at == 0 || text[at - 1] == '\n' || (text[at - 1] == '\r' && text[at] != '\n')
        || (at >= 3 && memcmp (text + at - 3, "\u2029", 3) == 0))
      g_array_append_val (lines, at);
  return lines;
}

static guint
line_at (const GArray *lines, gsize offset)
{
  guint line = 0;

  for (guint past = lines->len; past - line > 1;)
    {
      guint middle = line + (past - line) / 2;

      *(g_array_index (lines, gsize, middle) <= offset ? &line : &past) = middle;
    }
  return line;
}

static gsize
length_of_line_at (const Reading *reading, gsize offset)
{
  guint line = line_at (reading->lines, offset);
  gsize end = line + 1 < reading->lines->len ? g_array_index (reading->lines, gsize, line + 1)
                                             : g_bytes_get_size (reading->text);

  return end - g_array_index (reading->lines, gsize, line);
}

GtkTextIter
grammar_binding_get_iter (GrammarBinding *self, gsize offset)
{
  GArray *lines = self->reading->lines;
  guint line = line_at (lines, offset);
  GtkTextIter iter;

  offset += (line == 0 ? self->reading->mark : 0) - g_array_index (lines, gsize, line);
  gtk_text_buffer_get_iter_at_line_index (self->buffer, &iter, (int) line, (int) offset);
  return iter;
}

gsize
grammar_binding_get_offset (GrammarBinding *self, const GtkTextIter *iter)
{
  int line = gtk_text_iter_get_line (iter);
  gsize index = (gsize) gtk_text_iter_get_line_index (iter);

  return line == 0 ? index - MIN (index, self->reading->mark)
                   : index + g_array_index (self->reading->lines, gsize, line);
}

/* Colours */

static void
adopt_scheme (GrammarBinding *self)
{
  GtkSourceStyleScheme *scheme =
      gtk_source_buffer_get_style_scheme (GTK_SOURCE_BUFFER (self->buffer));

  for (guint tag = 0; scheme != NULL && tag < N_TAGS; tag++)
    {
      GtkSourceStyle *style = gtk_source_style_scheme_get_style (scheme, styles[tag]);

      if (style == NULL && tag < TAG_ERROR)
        style = gtk_source_style_scheme_get_style (scheme, tag == TAG_KEYWORD ? "def:statement"
                                                                              : "def:constant");
      gtk_source_style_apply (style, self->tags[tag]);
      if (tag >= TAG_ERROR)
        g_object_set (self->tags[tag], "underline", PANGO_UNDERLINE_ERROR, NULL);
    }
  g_object_set (self->tags[TAG_ERROR], "background", "rgba(224, 27, 36, 0.2)", NULL);
}

/* A grammar does not say which of its tokens are strings and numbers, but their ends do. */
static Tag
tag_of_token (PegratTokens *tokens, guint index)
{
  gsize length;
  const char *text = pegrat_tokens_peek_text (tokens, index, &length);

  switch (pegrat_tokens_get_kind (tokens, index))
    {
    case PEGRAT_TOKEN_KIND_KEYWORD:
      return TAG_KEYWORD;
    case PEGRAT_TOKEN_KIND_SIGN:
      return TAG_SIGN;
    case PEGRAT_TOKEN_KIND_COMMENT:
      return TAG_COMMENT;
    case PEGRAT_TOKEN_KIND_TOKEN:
      if (length > 0 && (text[length - 1] == '"' || text[length - 1] == '\''))
        return TAG_STRING;
      if (length > 0 && g_ascii_isdigit (text[length > 1 && *text == '-' ? 1 : 0]))
        return TAG_NUMBER;
      return N_TAGS;
    default:
      return N_TAGS;
    }
}

/* Removing a tag from the whole buffer would make GTK lay out every line again. */
static void
remove_tags (GrammarBinding *self, Tag first, Tag past)
{
  for (guint i = first; i < past; i++)
    {
      GtkTextTag *tag = self->tags[i];
      GtkTextIter from;

      gtk_text_buffer_get_start_iter (self->buffer, &from);
      while (gtk_text_iter_has_tag (&from, tag) || gtk_text_iter_forward_to_tag_toggle (&from, tag))
        {
          GtkTextIter to = from;

          gtk_text_iter_forward_to_tag_toggle (&to, tag);
          gtk_text_buffer_remove_tag (self->buffer, tag, &from, &to);
          if (gtk_text_iter_is_end (&to))
            break;
          from = to;
        }
    }
}

/* Tags cost far more than parsing, so only what is in view gets them. */
static void
paint (GrammarBinding *self)
{
  PegratTokens *tokens = self->reading->tokens;
  GdkRectangle area;
  GtkTextIter from;
  GtkTextIter to;

  gtk_text_view_get_visible_rect (self->view, &area);
  gtk_text_view_get_line_at_y (self->view, &from, area.y, NULL);
  gtk_text_view_get_line_at_y (self->view, &to, area.y + area.height, NULL);
  gtk_text_iter_forward_line (&to);

  gsize start = grammar_binding_get_offset (self, &from);
  gsize end = grammar_binding_get_offset (self, &to);
  if (start >= self->painted_start && end <= self->painted_end)
    return;
  self->painted_start = start - MIN (start, PAINT_MARGIN);
  self->painted_end = end + PAINT_MARGIN;

  guint first = tokens != NULL ? pegrat_tokens_find (tokens, self->painted_start) : 0;
  guint past =
      tokens != NULL ? MIN (pegrat_tokens_get_length (tokens), first + MOST_PAINTED_TOKENS) : 0;
  remove_tags (self, 0, TAG_ERROR);
  for (guint i = first; i < past && pegrat_tokens_get_start (tokens, i) < self->painted_end; i++)
    {
      Tag tag = tag_of_token (tokens, i);
      gsize at = pegrat_tokens_get_start (tokens, i);

      if (tag == N_TAGS || length_of_line_at (self->reading, at) > LONGEST_PAINTED_LINE)
        continue;
      from = grammar_binding_get_iter (self, at);
      to = grammar_binding_get_iter (self, pegrat_tokens_get_end (tokens, i));
      gtk_text_buffer_apply_tag (self->buffer, self->tags[tag], &from, &to);
    }
}

/* Errors */

/* An error at the end of a line or of the text is shown on the last character before it. */
static void
find_underline (GrammarBinding *self, PegratDiagnostic *diagnostic, GtkTextIter *from,
                GtkTextIter *to)
{
  *from = grammar_binding_get_iter (self, pegrat_diagnostic_get_start (diagnostic));
  *to = grammar_binding_get_iter (self, pegrat_diagnostic_get_end (diagnostic));
  if (gtk_text_iter_compare (from, to) < 0 && !gtk_text_iter_ends_line (from))
    return;
  while (gtk_text_iter_ends_line (from) && gtk_text_iter_backward_char (from))
    continue;
  *to = *from;
  gtk_text_iter_forward_char (to);
}

static void
underline (gpointer diagnostic, gpointer data)
{
  GrammarBinding *self = data;
  gboolean is_error = pegrat_diagnostic_get_severity (diagnostic) == PEGRAT_SEVERITY_ERROR;
  GtkTextIter from;
  GtkTextIter to;

  find_underline (self, diagnostic, &from, &to);
  gtk_text_buffer_apply_tag (self->buffer, self->tags[is_error ? TAG_ERROR : TAG_WARNING], &from,
                             &to);
}

void
grammar_binding_add_diagnostic (GrammarBinding *self, PegratDiagnostic *diagnostic)
{
  g_ptr_array_add (self->reading->diagnostics, pegrat_diagnostic_ref (diagnostic));
  underline (diagnostic, self);
}

char *
grammar_binding_explain (PegratDiagnostic *diagnostic)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i <= pegrat_diagnostic_get_n_notes (diagnostic); i++)
    {
      PegratDiagnostic *part = i > 0 ? pegrat_diagnostic_get_note (diagnostic, i - 1) : diagnostic;

      g_string_append_printf (
          text, "%s%u:%u: %s", i > 0 ? "\n" : "", pegrat_diagnostic_get_line (part),
          pegrat_diagnostic_get_column (part), pegrat_diagnostic_get_message (part));
    }
  return g_string_free (text, FALSE);
}

static gboolean
show_tooltip (GrammarBinding *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  GtkTextIter place;
  GtkTextIter from;
  GtkTextIter to;

  gtk_text_buffer_get_iter_at_mark (self->buffer, &place,
                                    gtk_text_buffer_get_insert (self->buffer));
  gtk_text_view_window_to_buffer_coords (self->view, GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
  if (!by_keyboard && !gtk_text_view_get_iter_at_position (self->view, &place, NULL, x, y))
    return FALSE;
  for (guint i = 0; self->reading != NULL && i < self->reading->diagnostics->len; i++)
    {
      find_underline (self, self->reading->diagnostics->pdata[i], &from, &to);
      if (gtk_text_iter_in_range (&place, &from, &to))
        {
          g_autofree char *text = grammar_binding_explain (self->reading->diagnostics->pdata[i]);

          gtk_tooltip_set_text (tooltip, text);
          return TRUE;
        }
    }
  return FALSE;
}

static void
replace (GtkTextBuffer *buffer, GtkTextIter from, GtkTextIter to, const char *text)
{
  gtk_text_buffer_begin_user_action (buffer);
  gtk_text_buffer_delete (buffer, &from, &to);
  gtk_text_buffer_insert (buffer, &from, text, -1);
  gtk_text_buffer_place_cursor (buffer, &from);
  gtk_text_buffer_end_user_action (buffer);
}

void
grammar_binding_apply_fix (GrammarBinding *self, PegratDiagnostic *diagnostic)
{
  g_autofree char *text = g_strdup (pegrat_diagnostic_get_fix_text (diagnostic));

  if (text != NULL)
    replace (self->buffer,
             grammar_binding_get_iter (self, pegrat_diagnostic_get_fix_start (diagnostic)),
             grammar_binding_get_iter (self, pegrat_diagnostic_get_fix_end (diagnostic)), text);
}

/* Parsing */

static void wake (GrammarBinding *self);

static void
parse_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                 GCancellable *cancellable)
{
  Reading *reading = data;

  reading->lines = find_lines (reading);
  reading->diagnostics = g_ptr_array_new_with_free_func ((GDestroyNotify) pegrat_diagnostic_unref);
  if (reading->grammar != NULL)
    {
      g_autoptr (PegratParser) parser = pegrat_parser_new (reading->grammar);

      reading->tokens =
          pegrat_parser_tokenize (parser, reading->text, cancellable, &reading->failure);

      g_autoptr (GPtrArray) found = pegrat_parser_list_diagnostics (parser);
      for (guint i = 0; i < found->len; i++)
        g_ptr_array_add (reading->diagnostics, pegrat_diagnostic_ref (found->pdata[i]));
    }
  g_task_return_pointer (task, reading, free_reading);
}

static void
take_parse (GObject *object, GAsyncResult *task, G_GNUC_UNUSED gpointer data)
{
  GrammarBinding *self = GRAMMAR_BINDING (object);

  g_clear_object (&self->parsing);
  self->reading = g_task_propagate_pointer (G_TASK (task), NULL);
  if (self->reading == NULL)
    {
      wake (self);
      return;
    }

  remove_tags (self, TAG_ERROR, N_TAGS);
  g_ptr_array_foreach (self->reading->diagnostics, underline, self);
  self->painted_start = G_MAXSIZE;
  paint (self);
  g_signal_emit_by_name (self, "parsed");
}

static gboolean
catch_up (gpointer data)
{
  GrammarBinding *self = data;

  self->idle = 0;
  if (self->reading != NULL)
    paint (self);
  else if (self->parsing == NULL)
    {
      self->parsing = g_cancellable_new ();

      g_autoptr (GTask) task = g_task_new (self, self->parsing, take_parse, NULL);
      g_task_set_task_data (task, new_reading (self), NULL);
      g_task_run_in_thread (task, parse_in_thread);
    }
  return G_SOURCE_REMOVE;
}

/* The priority puts it after all pending keys, and before the next frame. */
static void
wake (GrammarBinding *self)
{
  if (self->idle == 0 && self->view != NULL)
    self->idle = g_idle_add_full (G_PRIORITY_HIGH_IDLE, catch_up, self, NULL);
}

static void
start_again (GrammarBinding *self)
{
  g_cancellable_cancel (self->parsing);
  g_clear_pointer (&self->reading, free_reading);
  wake (self);
}

/* Completion */

#define GRAMMAR_TYPE_PROPOSAL (grammar_proposal_get_type ())
G_DECLARE_FINAL_TYPE (GrammarProposal, grammar_proposal, GRAMMAR, PROPOSAL, GObject)

/* It replaces the characters from start to n_after past the cursor, which typing leaves true. */
struct _GrammarProposal
{
  GObject parent;
  const char *text; /* kept as the object's data */
  gboolean is_hint; /* the name of a token, which is for the user to spell */
  int start;
  int n_after;
};

G_DEFINE_FINAL_TYPE_WITH_CODE (GrammarProposal, grammar_proposal, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void
grammar_proposal_init (G_GNUC_UNUSED GrammarProposal *self)
{
}

static void
grammar_proposal_class_init (G_GNUC_UNUSED GrammarProposalClass *class)
{
}

static GrammarProposal *
new_proposal (PegratCompletion *completion, const char *text, gsize cursor, int n_before)
{
  GrammarProposal *proposal = g_object_new (GRAMMAR_TYPE_PROPOSAL, NULL);
  const char *name = pegrat_completion_get_text (completion);

  proposal->is_hint = pegrat_completion_get_kind (completion) == PEGRAT_TOKEN_KIND_TOKEN;
  proposal->text = proposal->is_hint ? g_strdup_printf ("<%s>", name) : g_strdup (name);
  g_object_set_data_full (G_OBJECT (proposal), "text", (gpointer) proposal->text, g_free);
  proposal->start = n_before
                    + (int) g_utf8_pointer_to_offset (
                        text + cursor, text + pegrat_completion_get_start (completion));
  proposal->n_after =
      (int) g_utf8_pointer_to_offset (text + cursor, text + pegrat_completion_get_end (completion));
  return proposal;
}

static void
complete_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                    GCancellable *cancellable)
{
  const Reading *reading = data;
  const char *text = (const char *) g_bytes_get_data (reading->text, NULL) + reading->mark;
  gsize cursor =
      (gsize) MAX (g_utf8_offset_to_pointer (text - reading->mark, reading->cursor) - text, 0);
  g_autoptr (PegratParser) parser = pegrat_parser_new (reading->grammar);
  g_autoptr (GPtrArray) completions =
      pegrat_parser_complete (parser, reading->text, cursor, cancellable, NULL);
  GListStore *proposals = g_list_store_new (GTK_SOURCE_TYPE_COMPLETION_PROPOSAL);

  for (guint i = 0; completions != NULL && i < completions->len; i++)
    {
      g_autoptr (GrammarProposal) proposal =
          new_proposal (completions->pdata[i], text, cursor, reading->cursor);

      if (!proposal->is_hint || reading->wants_hints)
        g_list_store_append (proposals, proposal);
    }
  g_task_return_pointer (task, proposals, g_object_unref);
}

static GtkTextIter
get_cursor (GrammarBinding *self)
{
  GtkTextIter cursor;

  gtk_text_buffer_get_iter_at_mark (self->buffer, &cursor,
                                    gtk_text_buffer_get_insert (self->buffer));
  return cursor;
}

static void
populate_async (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  GrammarBinding *self = GRAMMAR_BINDING (provider);
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, data);
  GtkTextIter cursor = get_cursor (self);

  if (self->grammar == NULL)
    {
      g_task_return_pointer (task, g_list_store_new (GTK_SOURCE_TYPE_COMPLETION_PROPOSAL),
                             g_object_unref);
      return;
    }

  Reading *reading = new_reading (self);
  reading->cursor = gtk_text_iter_get_offset (&cursor);
  reading->wants_hints = gtk_source_completion_context_get_activation (context)
                         == GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED;
  g_task_set_task_data (task, reading, free_reading);
  g_task_run_in_thread (task, complete_in_thread);
}

static GListModel *
populate_finish (G_GNUC_UNUSED GtkSourceCompletionProvider *provider, GAsyncResult *task,
                 GError **error)
{
  return g_task_propagate_pointer (G_TASK (task), error);
}

/* More has been typed, so drop what no longer fits. */
static void
refilter (GtkSourceCompletionProvider *provider, G_GNUC_UNUSED GtkSourceCompletionContext *context,
          GListModel *proposals)
{
  GtkTextIter cursor = get_cursor (GRAMMAR_BINDING (provider));

  for (guint i = g_list_model_get_n_items (proposals); i-- > 0;)
    {
      g_autoptr (GrammarProposal) proposal = g_list_model_get_item (proposals, i);
      GtkTextIter start = cursor;

      gtk_text_iter_set_offset (&start, proposal->start);

      g_autofree char *typed = gtk_text_iter_get_slice (&start, &cursor);
      if (proposal->is_hint || g_ascii_strncasecmp (proposal->text, typed, strlen (typed)) != 0)
        g_list_store_remove (G_LIST_STORE (proposals), i);
    }
}

static void
display (G_GNUC_UNUSED GtkSourceCompletionProvider *provider,
         G_GNUC_UNUSED GtkSourceCompletionContext *context, GtkSourceCompletionProposal *proposal,
         GtkSourceCompletionCell *cell)
{
  g_autofree char *visible = pegrat_escape_text (GRAMMAR_PROPOSAL (proposal)->text, -1, NULL);

  if (gtk_source_completion_cell_get_column (cell) == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT)
    gtk_source_completion_cell_set_text (cell, visible);
}

static void
activate (GtkSourceCompletionProvider *provider, G_GNUC_UNUSED GtkSourceCompletionContext *context,
          GtkSourceCompletionProposal *chosen)
{
  GrammarBinding *self = GRAMMAR_BINDING (provider);
  GrammarProposal *proposal = GRAMMAR_PROPOSAL (chosen);
  GtkTextIter start = get_cursor (self);
  GtkTextIter end = start;

  gtk_text_iter_set_offset (&start, proposal->start);
  gtk_text_iter_forward_chars (&end, proposal->n_after);
  if (!proposal->is_hint)
    replace (self->buffer, start, end, proposal->text);
}

static void
implement_provider (GtkSourceCompletionProviderInterface *provider)
{
  provider->populate_async = populate_async;
  provider->populate_finish = populate_finish;
  provider->refilter = refilter;
  provider->display = display;
  provider->activate = activate;
}

/* The object */

static void
watch_scrolling (GrammarBinding *self)
{
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view));

  if (scroll == NULL)
    return;
  g_signal_connect_object (scroll, "value-changed", G_CALLBACK (wake), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (scroll, "changed", G_CALLBACK (wake), self, G_CONNECT_SWAPPED);
}

/* From here on the binding holds nothing of GTK's, so a worker may be the last to let go of it. */
static void
detach (GrammarBinding *self)
{
  g_signal_handlers_disconnect_by_data (self->view, self);
  g_signal_handlers_disconnect_by_data (self->buffer, self);
  self->view = NULL;
  g_clear_object (&self->buffer);
  g_clear_handle_id (&self->idle, g_source_remove);
  grammar_binding_set_grammar (self, NULL);
}

GrammarBinding *
grammar_binding_attach (GtkSourceView *view, PegratGrammar *grammar)
{
  GrammarBinding *self = g_object_new (GRAMMAR_TYPE_BINDING, NULL);

  g_object_set_data_full (G_OBJECT (view), "grammar-binding", self, g_object_unref);
  self->view = GTK_TEXT_VIEW (view);
  self->buffer = g_object_ref (gtk_text_view_get_buffer (self->view));
  for (guint tag = 0; tag < N_TAGS; tag++)
    self->tags[tag] = gtk_text_buffer_create_tag (self->buffer, styles[tag], NULL);
  adopt_scheme (self);
  watch_scrolling (self);
  gtk_widget_set_has_tooltip (GTK_WIDGET (view), TRUE);
  gtk_source_completion_add_provider (gtk_source_view_get_completion (view),
                                      GTK_SOURCE_COMPLETION_PROVIDER (self));

  g_signal_connect_swapped (view, "destroy", G_CALLBACK (detach), self);
  g_signal_connect_swapped (view, "query-tooltip", G_CALLBACK (show_tooltip), self);
  g_signal_connect_swapped (view, "notify::vadjustment", G_CALLBACK (watch_scrolling), self);
  g_signal_connect_swapped (self->buffer, "notify::style-scheme", G_CALLBACK (adopt_scheme), self);

  /* Before the edit, since the cursor moves ahead of "changed". */
  g_signal_connect_swapped (self->buffer, "insert-text", G_CALLBACK (start_again), self);
  g_signal_connect_swapped (self->buffer, "delete-range", G_CALLBACK (start_again), self);
  grammar_binding_set_grammar (self, grammar);
  return self;
}

void
grammar_binding_set_grammar (GrammarBinding *self, PegratGrammar *grammar)
{
  G_GNUC_UNUSED g_autoptr (PegratGrammar) old = self->grammar;

  self->grammar = grammar != NULL ? pegrat_grammar_ref (grammar) : NULL;
  start_again (self);
}

PegratGrammar *
grammar_binding_get_grammar (GrammarBinding *self)
{
  return self->grammar;
}

GBytes *
grammar_binding_get_text (GrammarBinding *self)
{
  return self->reading != NULL ? self->reading->text : NULL;
}

GPtrArray *
grammar_binding_get_diagnostics (GrammarBinding *self)
{
  return self->reading != NULL ? self->reading->diagnostics : NULL;
}

const GError *
grammar_binding_get_failure (GrammarBinding *self)
{
  return self->reading != NULL ? self->reading->failure : NULL;
}

static void
grammar_binding_init (G_GNUC_UNUSED GrammarBinding *self)
{
}

static void
grammar_binding_class_init (G_GNUC_UNUSED GrammarBindingClass *class)
{
  g_signal_new ("parsed", GRAMMAR_TYPE_BINDING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}
