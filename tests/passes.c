/* The passes that the generators of random grammars seldom reach: keywords, and options. */
#include "helpers.h"
#include "support/differential.h"

#include <string.h>

TestSuite (passes, .timeout = 120);

#define PICK(random, table) (table)[g_rand_int_range (random, 0, G_N_ELEMENTS (table))]

/* Letters whose other cases are longer, and two that share their first byte. */
static void
append_word (GString *out, GRand *random, int longest)
{
  static const char *const letters[] = { "a", "a", "a", "s", "s", "S", "k", "_", "é", "è", "ſ" };

  for (int i = g_rand_int_range (random, 1, longest + 1); i > 0; i--)
    g_string_append (out, PICK (random, letters));
}

static void
append_keywords (GString *out, GRand *random, GPtrArray *words)
{
  static const char *const endings[] = { "",        "",     "",          " ![a-z]",    " N",
                                         " N? ','", " '!'", " ('!' N)?", " !N < 'a' >" };
  gboolean any_case = g_rand_boolean (random);
  gboolean bare = g_rand_boolean (random);

  for (int i = g_rand_int_range (random, 2, 14); i > 0; i--)
    {
      GString *word = g_string_new (NULL);

      append_word (word, random, 6);
      if (g_rand_int_range (random, 0, 12) == 0)
        g_string_append (out, "[as] N / ");
      g_string_append_printf (out, "'%s'%s%s%s", word->str,
                              any_case != (g_rand_int_range (random, 0, 10) == 0) ? "i" : "",
                              bare ? "" : PICK (random, endings), i > 1 ? " / " : "\n");
      g_ptr_array_add (words, g_string_free (word, FALSE));
    }
}

static char *
generate_words (GRand *random, const GPtrArray *words)
{
  static const char *const gaps[] = { "", " ", " ", "1", "1,", ",", "!", "!1", "a", "  \t" };
  GString *out = g_string_new (NULL);

  for (int i = g_rand_int_range (random, 1, 8); i > 0; i--)
    {
      const char *word = words->pdata[g_rand_int_range (random, 0, (int) words->len)];
      g_autofree char *upper = g_utf8_strup (word, -1);

      if (g_rand_int_range (random, 0, 4) == 0)
        append_word (out, random, 4);
      else
        g_string_append (out, g_rand_int_range (random, 0, 3) == 0 ? upper : word);
      g_string_append (out, PICK (random, gaps));
    }
  return g_string_free (out, FALSE);
}

Test (passes, keywords_match_as_if_tried_in_turn)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int i = 0; i < 250; i++)
    {
      g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);
      g_autoptr (GString) text = g_string_new ("S <- (K / Name / _ .)*\n"
                                               "Name <- !K &. < [a-z]+ > _\n"
                                               "N <- [0-9]\n"
                                               "_ <- ([ \\t]+ / ' !')*\n"
                                               "K <- ");

      append_keywords (text, random, words);

      g_autoptr (PegratGrammar) grammar = load (text->str);
      for (int j = 0; j < 6; j++)
        {
          g_autofree char *input = generate_words (random, words);
          g_autofree char *fault =
              compare_ways (pgr_default_options (grammar), input, strlen (input), PGR_ALL_PASSES);

          cr_assert (fault == NULL, "%son '%s': %s", text->str, input, fault);
        }
    }
}

static guint64
steps_for (const char *grammar, const char *disabled, const char *input)
{
  g_autoptr (PegratParser) parser = parser_for (grammar);

  g_object_set (parser, "disabled-passes", disabled, NULL);
  cr_assert (accepts (parser, input, strlen (input)));
  return pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
}

Test (passes, a_keyword_is_found_without_trying_the_others)
{
  g_autoptr (GString) grammar = g_string_new ("S <- 'end'i");

  for (int i = 0; i < 1000; i++)
    g_string_append_printf (grammar, " / 'key%03dword'i", i);
  cr_assert_lt (steps_for (grammar->str, NULL, "KEY999Word"), 40);
  cr_assert_gt (steps_for (grammar->str, "keywords", "KEY999Word"), 1000);
}

static gboolean
pushes_a_choice (const char *text)
{
  g_autoptr (PegratGrammar) grammar = load (text);
  PgrOptions options = pgr_default_options (grammar);
  const PgrProgram *program = pgr_options_program (&options, FALSE, NULL);

  for (guint32 i = 0; i < program->length; i++)
    if (program->code[i].opcode == PGR_OP_TRY || program->code[i].opcode == PGR_OP_CHOICE)
      return TRUE;
  return FALSE;
}

Test (passes, an_option_has_a_frame_only_if_its_first_byte_may_follow)
{
  cr_assert_not (pushes_a_choice ("S <- ('a' [0-9] 'b')? ('c' [0-9] 'd')? 'e'"));
  cr_assert (pushes_a_choice ("S <- ('a' [0-9] 'b')? ('c' [0-9] 'd')? 'a'"));
  cr_assert_not (pushes_a_choice ("S <- 'not'i? 'null'i"));
}

/* A result that the memo has stored goes back into the log, which then needs no assembly. */
Test (passes, a_stored_result_leaves_the_log_a_tree)
{
  g_autoptr (PegratGrammar) grammar =
      load ("S <- L '!' / L '?' / L\nL <- '(' (L / A)* ')'\nA <- 'a'");
  g_autofree char *input = expand ("(({a}))", 300);
  PgrOptions options = pgr_default_options (grammar);
  PgrBudget budget = { .limit = G_MAXUINT32 };
  g_auto (PgrMachine) machine = { 0 };
  PgrJob job = { .program = pgr_options_program (&options, FALSE, NULL),
                 .input = (const guint8 *) input,
                 .length = strlen (input),
                 .tuning = PGR_DEFAULT_TUNING,
                 .max_depth = G_MAXUINT64,
                 .max_steps = G_MAXUINT64,
                 .budget = &budget };

  cr_assert_eq (pgr_machine_run (&machine, &job), PGR_MATCHED);
  cr_assert_gt (machine.memo.counts.hits, 0);
  cr_assert_eq (machine.log.n_special, 0);
  cr_assert_eq (machine.log.records.length, 303);
}
