/* One grammar and one tree in many threads. It has its own main, since Criterion cannot run under
 * ThreadSanitizer, and plain pthreads, whose order ThreadSanitizer can see. */
#include <pegrat/pegrat.h>
#include <pthread.h>

enum
{
  N_THREADS = 8,
  N_ROUNDS = 20
};

typedef struct
{
  PegratGrammar *grammar;
  PegratTree *tree;
  pthread_barrier_t *start;
  int number;
} Worker;

static const char input[] = "1 + 2 * (3\n + 4)";
static const char expected[] = "E[E[T[N[1 ]]]+ T[T[N[2 ]]* (E[E[T[N[3\n ]]]+ T[N[4]]])]]";

static void
parse_alone (const Worker *worker)
{
  g_autoptr (PegratParser) parser = g_object_new (PEGRAT_TYPE_PARSER, "grammar", worker->grammar,
                                                  "memo-mode", worker->number % 3, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratTree) tree = pegrat_parser_parse_string (parser, input, -1, NULL);
  g_autofree char *text = pegrat_tree_to_parse_string (tree);

  g_assert_cmpstr (text, ==, expected);
  g_assert_null (pegrat_grammar_parse (worker->grammar, "1 +", -1, &error));
  g_assert_cmpstr (error->message, ==, "1:4: expected N or '(', found end of input");
  g_assert_true (pegrat_grammar_is_linear (worker->grammar, NULL));
}

static void *
work (void *data)
{
  const Worker *worker = data;

  pthread_barrier_wait (worker->start);

  PegratNode *last = pegrat_tree_get_root (worker->tree);
  while (pegrat_node_get_last_child (last) != NULL)
    last = pegrat_node_get_last_child (last);
  g_assert_cmpuint (pegrat_node_get_line (last), ==, 2);

  /* A list holds references to the tree. */
  g_ptr_array_unref (pegrat_node_list_children (pegrat_tree_get_root (worker->tree)));

  g_autofree char *text = pegrat_tree_to_parse_string (worker->tree);
  g_assert_cmpstr (text, ==, expected);
  parse_alone (worker);

  /* Whichever thread is last frees them. */
  pegrat_tree_unref (worker->tree);
  pegrat_grammar_unref (worker->grammar);
  return NULL;
}

static void
run_round (guint n_threads)
{
  PegratGrammar *grammar =
      pegrat_grammar_new_from_string ("E <- E '+' T / T  T <- T '*' _f / _f  _f <- N / '(' E ')'  "
                                      "N <- < [0-9]+ >  %whitespace <- [ \n]*",
                                      NULL);
  PegratTree *tree = pegrat_grammar_parse (grammar, input, -1, NULL);
  pthread_t threads[N_THREADS];
  Worker workers[N_THREADS];
  pthread_barrier_t start;

  pthread_barrier_init (&start, NULL, n_threads + 1);
  for (guint i = 0; i < n_threads; i++)
    {
      workers[i] =
          (Worker){ pegrat_grammar_ref (grammar), pegrat_tree_ref (tree), &start, (int) i };
      g_assert_cmpint (pthread_create (&threads[i], NULL, work, &workers[i]), ==, 0);
    }
  pegrat_tree_unref (tree);
  pegrat_grammar_unref (grammar);
  pthread_barrier_wait (&start);
  for (guint i = 0; i < n_threads; i++)
    pthread_join (threads[i], NULL);
  pthread_barrier_destroy (&start);
}

int
main (void)
{
  /* GLib sets its types up under locks that TSan cannot see, so one thread goes first. */
  run_round (1);
  for (int i = 0; i < N_ROUNDS; i++)
    run_round (N_THREADS);
  g_print ("%d threads agreed in %d rounds\n", N_THREADS, N_ROUNDS);
  return 0;
}
