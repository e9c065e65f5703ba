/* Native code: that it does what the interpreter does, when it is made, and that it is safe. */
#include "helpers.h"
#include "native/translate.h"
#include "support/engines.h"

#include <string.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

static void
skip_unless_native (void)
{
  PgrPages pages = { 0 };
  gsize size = pgr_pages_round (1);
  gboolean works =
      pgr_pages_are_usable () && pgr_pages_map (&pages, 2 * size) && pgr_pages_seal (&pages, size);

  pgr_pages_unmap (&pages);
  g_unsetenv ("PEGRAT_NATIVE");
  if (!works)
    cr_skip_test ("there is no native code here");
}

TestSuite (native, .init = skip_unless_native, .timeout = 120);

#define LISTS "List <- '[' (List / Word)* ']'\nWord <- < [a-z]+ >\n%whitespace <- ' '*"

static const PgrNativeCode *
code_of (const PgrOptions *options)
{
  PgrTranslation *translation = pgr_options_program (options, FALSE, NULL)->translation;

  return translation != NULL ? g_atomic_pointer_get (&translation->code) : NULL;
}

static gboolean
parses (const PgrOptions *options, const char *pattern, guint count)
{
  g_autofree char *input = expand (pattern, count);
  g_autoptr (GBytes) bytes = g_bytes_new_static (input, strlen (input));
  g_auto (PgrReport) report = { 0 };

  pgr_parse (options, (PgrInput){ .bytes = bytes }, &report);
  return report.error == NULL;
}

static void
assert_engines_agree (PgrOptions options, const char *input, gsize length)
{
  g_autofree char *difference = compare_engines (options, input, length);

  cr_assert (difference == NULL, "on '%.*s' %s", (int) MIN (length, 200), input, difference);
}

Test (native, agrees_on_real_text_cut_off_anywhere)
{
  static const char *const pairs[][2] = {
    { "examples/grammars/json.peg", "examples/grammars/samples/sample.json" },
    { "examples/grammars/toml.peg", "examples/grammars/samples/sample.toml" },
    { "examples/grammars/lua.peg", "examples/grammars/samples/sample.lua" },
    { "examples/grammars/keyfile.peg", "examples/grammars/samples/sample.desktop" },
    { "bench/grammars/java.peg", "bench/sample.java" },
  };

  FOR_EACH (pair, pairs)
    {
      g_autoptr (GBytes) text = read_source_file ((*pair)[0]);
      g_autoptr (GBytes) sample = read_source_file ((*pair)[1]);
      g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_bytes (text, NULL, NULL, NULL);
      PgrOptions options = pgr_default_options (grammar);
      gsize size = 0;
      const char *input = g_bytes_get_data (sample, &size);

      for (gsize cut = 0; cut <= size; cut += 1 + size / 100)
        {
          options.build_tree = cut % 3 != 1;
          assert_engines_agree (options, input, size - cut);
        }
      cr_assert_not_null (code_of (&options));
    }
}

/* Each way to scan, with runs that end on both sides of each width, and at the guard page. */
Test (native, agrees_on_runs_of_every_length)
{
  static const char *const classes[] = {
    "[1]", "[0-9]", "[0-9a-z]", "[^;]", "[0-9a-f_]", "[0-9a-fA-F_]", "[13579acegikm]", "[\\p{N}]"
  };

  FOR_EACH (class, classes)
    {
      g_autofree char *text =
          g_strdup_printf ("S <- (A '!' / A ';')* A\nA <- < %s* > / '(' A", *class);
      g_autoptr (PegratGrammar) grammar = load (text);
      PgrOptions options = pgr_default_options (grammar);

      for (guint count = 0; count < 600; count += count < 50 ? 1 : 37)
        {
          g_autofree char *input = expand (count % 5 != 4 ? "{1};{1};{1}" : "{1};{1}²é{1}", count);

          options.tuning = count % 2 == 0 ? PGR_DEFAULT_TUNING : PGR_FINEST_TUNING;
          assert_engines_agree (options, input, strlen (input));
        }
    }
}

/* The recovery is optimised away, so no instruction logs, but the seeds still do. */
Test (native, keeps_the_log_of_growth_that_makes_no_node)
{
  g_autoptr (PegratGrammar) grammar = load ("_A <- _A ([ab] / %recover('ab'))* / '' / _A / ''");
  PgrOptions options = pgr_default_options (grammar);

  for (PgrPasses passes = 0; passes < PGR_PASS_GUARDS; passes++)
    {
      options.passes = passes | PGR_PASS_GUARDS;
      assert_engines_agree (options, "aabbbaa", 7);
    }
}

Test (native, reaches_each_limit_at_the_same_place)
{
  static const struct
  {
    const char *grammar;
    const char *input;
  } cases[] = {
    { LISTS, "{[a }{]}" },
    { LISTS, "[{[word] }]" },
    { LISTS, "[{long}{    }]" },
    { "S <- (A / .)*\nA <- ('a' 'b')* 'c'", "{ab}" },
    { "E <- E '+' T / T\nT <- '(' E ')' '!' / '(' E ')' / [0-9]", "{(}1{+1)}" },
    { "A <- A? 'b' / . A", "{a}{b}" },
  };
  static const PegratLimit limits[] = { PEGRAT_LIMIT_STEPS, PEGRAT_LIMIT_DEPTH,
                                        PEGRAT_LIMIT_MEMORY };

  FOR_EACH (row, cases)
    {
      g_autoptr (PegratGrammar) grammar = load (row->grammar);
      g_autofree char *input = expand (row->input, 1500);

      FOR_EACH (limit, limits)
        for (gint64 value = 1; value < 1000000; value = value * 3 + 1)
          {
            PgrOptions options = pgr_default_options (grammar);

            options.limits[*limit] = value;
            options.build_tree = *limit == PEGRAT_LIMIT_MEMORY;
            assert_engines_agree (options, input, strlen (input));
          }
    }
}

typedef struct
{
  guint n_polls;
  guint32 position;
} Watcher;

static gboolean
cancel_at_third_poll (guint32 position, gpointer data)
{
  Watcher *watcher = data;

  watcher->position = position;
  return ++watcher->n_polls < 3;
}

Test (native, is_cancelled_at_the_same_step)
{
  g_autoptr (PegratGrammar) grammar = load (LISTS);
  g_autofree char *input = expand ("[{[word] }]", 100000);
  PgrOptions options = pgr_default_options (grammar);
  const PgrProgram *program = pgr_options_program (&options, FALSE, NULL);
  PgrNativeCode *code = pgr_translate (program);
  Watcher watchers[2] = { 0 };
  guint64 steps[2];

  for (guint i = 0; i < 2; i++)
    {
      PgrBudget budget = { .limit = G_MAXUINT32 };
      g_auto (PgrMachine) machine = { 0 };
      PgrJob job = { .program = program,
                     .run = i == 0 ? code->run : NULL,
                     .input = (const guint8 *) input,
                     .length = strlen (input),
                     .tuning = PGR_DEFAULT_TUNING,
                     .max_depth = G_MAXUINT64,
                     .max_steps = G_MAXUINT64,
                     .budget = &budget,
                     .watch = cancel_at_third_poll,
                     .watch_data = &watchers[i] };

      cr_assert_eq (pgr_machine_run (&machine, &job), PGR_CANCELLED);
      steps[i] = machine.steps;
    }
  pgr_native_code_free (code);
  cr_assert_eq (steps[0], steps[1]);
  cr_assert_eq (watchers[0].position, watchers[1].position);
}

Test (native, waits_until_it_is_repaid)
{
  g_autoptr (PegratGrammar) grammar = load (LISTS);
  PgrOptions options = pgr_default_options (grammar);

  cr_assert (parses (&options, "[{[word] }]", 100));
  cr_assert_null (code_of (&options));

  /* Many small inputs add up, and one large one is enough. */
  for (int i = 0; i < 500; i++)
    cr_assert (parses (&options, "[{[word] }]", 100));
  cr_assert_not_null (code_of (&options));
  options.build_tree = FALSE;
  cr_assert (parses (&options, "[{[word] }]", 100000));
  cr_assert_not_null (code_of (&options));
}

Test (native, takes_over_in_the_middle_of_a_parse)
{
  g_autoptr (PegratGrammar) grammar = load (LISTS);
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
  g_autofree char *input = expand ("{[a [b] }{]}", 30000);
  g_autofree char *mixed = parse_with (parser, input);
  guint64 steps = pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
  PgrOptions options = pgr_default_options (grammar);

  cr_assert_not_null (code_of (&options));
  g_object_set (parser, "disabled-passes", "native", NULL);

  g_autofree char *interpreted = parse_with (parser, input);
  cr_assert (g_str_equal (mixed, interpreted));
  cr_assert_eq (steps, pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS));
}

static void
assert_only_interpreted (const char *text, const char *input, PgrPasses passes)
{
  g_autoptr (PegratGrammar) grammar = load (text);
  PgrOptions options = pgr_default_options (grammar);

  options.tuning = PGR_FINEST_TUNING;
  options.passes = passes;
  cr_assert (parses (&options, input, 1000));
  cr_assert_null (code_of (&options));
}

Test (native, can_be_switched_off)
{
  assert_only_interpreted (LISTS, "[{a }]", PGR_ALL_PASSES & ~pgr_passes_from_string ("native"));
  g_setenv ("PEGRAT_NATIVE", "0", TRUE);
  assert_only_interpreted (LISTS, "[{a }]", PGR_ALL_PASSES);
  g_unsetenv ("PEGRAT_NATIVE");
}

Test (native, has_a_limit_on_size)
{
  g_autofree char *text = expand ("S <- 'x'* / {[a-c] 'd' }", 60000);

  assert_only_interpreted (text, "{x}", PGR_ALL_PASSES);
}

#ifdef __linux__
/* As systemd's MemoryDenyWriteExecute does. It lasts for this test's process. */
Test (native, gives_way_where_the_system_refuses)
{
  enum
  {
    SET_MDWE = 65,
    REFUSE_EXEC_GAIN = 1
  };

  if (prctl (SET_MDWE, REFUSE_EXEC_GAIN, 0L, 0L, 0L) != 0)
    cr_skip_test ("this kernel cannot refuse executable memory");
  assert_only_interpreted (LISTS, "[{a }]", PGR_ALL_PASSES);
}

static gboolean
is_mapped_as (gconstpointer address, const char *rights)
{
  g_autofree char *maps = NULL;

  cr_assert (g_file_get_contents ("/proc/self/maps", &maps, NULL, NULL));

  g_auto (GStrv) lines = g_strsplit (maps, "\n", -1);
  for (char **line = lines; *line != NULL && **line != '\0'; line++)
    {
      char *rest = NULL;
      guint64 start = g_ascii_strtoull (*line, &rest, 16);

      if (start <= (guintptr) address
          && (guintptr) address < g_ascii_strtoull (rest + 1, &rest, 16))
        return g_str_has_prefix (rest + 1, rights);
    }
  return FALSE;
}

Test (native, is_never_writable)
{
  g_autoptr (PegratGrammar) grammar = load (LISTS);
  PgrOptions options = pgr_default_options (grammar);

  cr_assert (parses (&options, "[{[word] }]", 100000));

  PgrPages pages = code_of (&options)->pages;
  cr_assert (is_mapped_as (pages.start, "r-x"));
  cr_assert (is_mapped_as (pages.start + pages.size - 1, "r--"));
  g_clear_pointer (&grammar, pegrat_grammar_unref);
  cr_assert_not (is_mapped_as (pages.start, "r-x"));
}
#endif

static gpointer
parse_in_thread (gpointer options)
{
  return parses (options, "[{[word] }]", 100000) ? (gpointer) code_of (options) : options;
}

Test (native, is_shared_by_threads)
{
  g_autoptr (PegratGrammar) grammar = load (LISTS);
  PgrOptions options = pgr_default_options (grammar);
  GThread *threads[4];
  gpointer seen[G_N_ELEMENTS (threads)];

  cr_assert_null (code_of (&options));
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    threads[i] = g_thread_new (NULL, parse_in_thread, &options);
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    seen[i] = g_thread_join (threads[i]);
  cr_assert_not_null (code_of (&options));
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    cr_assert (seen[i] == NULL || seen[i] == code_of (&options));
}
