/* Every callback against every call that it could make. The sanitizers judge most of it. */
#include "helpers.h"

TestSuite (callbacks, .timeout = 120);

/* The only references there are, so that a callback can really drop each thing. */
typedef struct World World;
typedef void (*Deed) (World *world);

struct World
{
  PegratGrammar *grammar;
  PegratParser *parser;
  GBytes *input;
  GCancellable *cancellable;
  PegratTree *tree;
  PegratActions *actions;
  Deed deed;
  guint n_calls;
  guint n_tickets; /* the user data that has not been released */
};

typedef struct
{
  World *world;
} Ticket;

static Ticket *
new_ticket (World *world)
{
  world->n_tickets++;
  return g_memdup2 (&(Ticket){ world }, sizeof (Ticket));
}

static void
free_ticket (gpointer ticket)
{
  ((Ticket *) ticket)->world->n_tickets--;
  g_free (ticket);
}

/* It reads @ticket again after the deed. */
static void
act (const Ticket *ticket)
{
  Deed deed = ticket->world->deed;

  ticket->world->deed = NULL;
  if (deed != NULL)
    deed (ticket->world);
  ticket->world->n_calls++;
}

static void
on_trace (G_GNUC_UNUSED const PegratTraceEvent *event, gpointer ticket)
{
  act (ticket);
}

static gboolean
on_node (G_GNUC_UNUSED PegratNode *node, G_GNUC_UNUSED GValue *values, G_GNUC_UNUSED guint n_values,
         G_GNUC_UNUSED GValue *result, gpointer ticket, G_GNUC_UNUSED GError **error)
{
  act (ticket);
  return TRUE;
}

static void
drop_everything (World *world)
{
  g_clear_pointer (&world->grammar, pegrat_grammar_unref);
  g_clear_object (&world->parser);
  g_clear_pointer (&world->input, g_bytes_unref);
  g_clear_object (&world->cancellable);
  g_clear_pointer (&world->tree, pegrat_tree_unref);
  g_clear_pointer (&world->actions, pegrat_actions_unref);
}

static void
stop_tracing (World *world)
{
  pegrat_parser_set_trace_func (world->parser, NULL, NULL, NULL);
}

static void
replace_callbacks (World *world)
{
  pegrat_parser_set_trace_func (world->parser, on_trace, new_ticket (world), free_ticket);
  pegrat_actions_add (world->actions, "A", on_node, new_ticket (world), free_ticket);
}

static void
change_properties (World *world)
{
  g_object_set (world->parser, "start-rule", "Missing", "source-name", "other", "encoding",
                "UTF-16", "disabled-passes", "all", "build-tree", FALSE, "max-depth", 1, NULL);
}

static void
dispose_parser (World *world)
{
  g_object_run_dispose (G_OBJECT (world->parser));
}

static void
use_everything_again (World *world)
{
  g_free (pegrat_parser_dump (world->parser, NULL));
  g_ptr_array_unref (pegrat_parser_list_diagnostics (world->parser));
  cr_assert (accepts (world->parser, "ac", 2) && !accepts (world->parser, "x", 1));
  cr_assert (pegrat_actions_run (world->actions, pegrat_tree_get_root (world->tree), NULL, NULL));
}

static void
trace (World *world)
{
  g_autoptr (GError) error = NULL;

  pegrat_parser_set_trace_func (world->parser, on_trace, new_ticket (world), free_ticket);
  cr_assert_null (pegrat_parser_parse_string (world->parser, "aax", -1, &error));
  cr_assert (g_str_has_prefix (error->message, "name:1:3: "), "%s", error->message);
}

static void
release_and_act (gpointer ticket)
{
  act (ticket);
  free_ticket (ticket);
}

static void
release_trace_func (World *world)
{
  pegrat_parser_set_trace_func (world->parser, on_trace, new_ticket (world), release_and_act);
  stop_tracing (world);
}

static void
on_progress (Ticket *ticket)
{
  GCancellable *cancellable = ticket->world->cancellable;

  g_cancellable_cancel (cancellable);
  act (ticket);
}

static void
parse_until_progress (World *world)
{
  g_autoptr (GError) error = NULL;

  g_signal_connect_swapped (world->parser, "progress", G_CALLBACK (on_progress),
                            &(Ticket){ world });
  pegrat_parser_parse_bytes (world->parser, world->input, world->cancellable, &error);
  cr_assert (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
}

static void
on_parsed (GObject *parser, GAsyncResult *result, gpointer error)
{
  pegrat_parser_parse_bytes_finish (PEGRAT_PARSER (parser), result, error);
}

static void
parse_in_background (World *world)
{
  g_autoptr (GError) error = NULL;

  g_signal_connect_swapped (world->parser, "progress", G_CALLBACK (on_progress),
                            &(Ticket){ world });
  pegrat_parser_parse_bytes_async (world->parser, world->input, world->cancellable, on_parsed,
                                   &error);
  while (error == NULL)
    g_main_context_iteration (NULL, TRUE);
  cr_assert (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
}

static PegratWalkAction
on_visit (G_GNUC_UNUSED PegratNode *node, G_GNUC_UNUSED gboolean entering, gpointer ticket)
{
  act (ticket);
  return PEGRAT_WALK_ACTION_CONTINUE;
}

static void
walk (World *world)
{
  cr_assert (pegrat_node_walk (pegrat_tree_get_root (world->tree), on_visit, &(Ticket){ world }));
  cr_assert_geq (world->n_calls, 6);
}

static void
run_actions (World *world)
{
  pegrat_actions_add (world->actions, "A", on_node, new_ticket (world), free_ticket);
  cr_assert (pegrat_actions_run (world->actions, pegrat_tree_get_root (world->tree), NULL, NULL));
  cr_assert_geq (world->n_calls, 3);
}

static void
try_each_deed (Deed occasion)
{
  static const Deed deeds[] = { drop_everything,   stop_tracing,   replace_callbacks,
                                change_properties, dispose_parser, use_everything_again };

  FOR_EACH (deed, deeds)
    {
      World world = { .grammar = load ("A <- 'a' A 'b' / 'a' A 'c' / ''"), .deed = *deed };

      /* Plain backtracking never gets to the end of this input. */
      world.input = g_bytes_new_take (expand ("{a}{c}", 100), 200);
      world.parser = pegrat_parser_new (world.grammar);
      pegrat_parser_set_memo_mode (world.parser, PEGRAT_MEMO_MODE_NONE);
      pegrat_parser_set_limit (world.parser, PEGRAT_LIMIT_STEPS, 0);
      pegrat_parser_set_start_rule (world.parser, "A");
      pegrat_parser_set_source_name (world.parser, "name");
      world.cancellable = g_cancellable_new ();
      world.tree = pegrat_grammar_parse (world.grammar, "aacb", -1, NULL);
      world.actions = pegrat_actions_new ();

      occasion (&world);
      cr_assert (world.deed == NULL);
      drop_everything (&world);
      cr_assert_eq (world.n_tickets, 0);
    }
}

Test (callbacks, trace_functions)
{
  try_each_deed (trace);
  try_each_deed (release_trace_func);
}

Test (callbacks, progress_handlers) { try_each_deed (parse_until_progress); }

Test (callbacks, progress_handlers_of_background_parses) { try_each_deed (parse_in_background); }

Test (callbacks, walks_and_actions)
{
  try_each_deed (walk);
  try_each_deed (run_actions);
}

Test (callbacks, tracing_stops_at_once)
{
  World world = { .parser = parser_for ("A <- 'a' A / ''"), .deed = stop_tracing };

  pegrat_parser_set_trace_func (world.parser, on_trace, new_ticket (&world), free_ticket);
  cr_assert (accepts (world.parser, "aaa", 3) && world.n_calls == 1 && world.n_tickets == 0);
  drop_everything (&world);
}
