/* Grammars that are very deep, very large, or grow as they are expanded. */
#include "helpers.h"

TestSuite (hostile_grammars, .timeout = 120);

/* @first, then @count rules from @model, in which @ is the rule's number and # the next one. */
static char *
chain (const char *first, const char *model, const char *last, guint count)
{
  GString *out = g_string_new (first);

  for (guint i = 0; i <= count; i++)
    {
      g_string_append_c (out, '\n');
      for (const char *c = i < count ? model : last; *c != '\0'; c++)
        if (*c == '@' || *c == '#')
          g_string_append_printf (out, "%u", i + (*c == '#'));
        else
          g_string_append_c (out, *c);
    }
  return g_string_free (out, FALSE);
}

static void
assert_too_complex (const char *text)
{
  g_autoptr (GError) error = NULL;

  cr_assert_null (pegrat_grammar_new_from_string (text, &error), "%.100s", text);
  cr_assert (g_error_matches (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX), "%s",
             error->message);
}

Test (hostile_grammars, are_refused)
{
  static const char *const patterns[] = {
    "S <- {(}'a'{)}",
    "S <- {!}'a'",
    "S <- 'a'{?}",
    "S <- {M(}'a'{)}  M(X) <- X",
    "S <- M('a')  M(X) <- X M(X 'a')",
    "S <- M('a')  M(X) <- M(X X) / M(X 'b') / M(X 'c')",
    "S <- M('a')  M(X) <- X M(M(X))",
  };

  FOR_EACH (pattern, patterns)
    {
      g_autofree char *text = expand (*pattern, 100000);

      assert_too_complex (text);
    }

  g_autofree char *long_text = expand ("S <- 'a'{         }", 2000000);
  assert_too_complex (long_text);

  g_autofree char *fields = chain ("", "R@ <- f@:R#", "R@ <- ''", 5000);
  g_autofree char *captures = chain ("", "R@ <- $c@< R# > $c@", "R@ <- ''", 300);
  g_autofree char *operators = chain ("E <- A (A A)* { precedence L", "o@", "}  A <- .", 300);
  g_autofree char *doubling = chain ("S <- M0('a'?)", "M@(X) <- M#(X X)", "M@(X) <- X", 90);
  assert_too_complex (doubling);
  assert_too_complex (fields);
  assert_too_complex (captures);
  assert_too_complex (operators);
}

Test (hostile_grammars, of_ten_thousand_rules_work)
{
  static const struct
  {
    const char *first;
    const char *model;
    const char *last;
    const char *input;
  } cases[] = {
    { "", "R@ <- R#", "R@ <- 'a'", "a" },
    { "", "R@ <- 'k@;' / R#", "R@ <- 'a'", "k9999;" },
    { "", "R@ <- R@ '+@;' R# / R#", "R@ <- 'a' / '(' R0 ')'", "(a+77;a)" },
    { "", "R@ <- R# 'x'?", "R@ <- R0 '+' / 'a'", "ax+x" },
    { "", "R@ <- 'a' R# / 'b' R0 / ''", "R@ <- 'a'", "aab" },
    { "S <-", "'k@;' /", "'a'", "k9999;" },
    { "E <-", "E:# '@;' E:# /", "'a'", "a7;a9;a" },
    { "H <-", "H '@;' / 'b@;' /", "'a'", "a7;" },
  };

  FOR_EACH (item, cases)
    {
      g_autofree char *text = chain (item->first, item->model, item->last, 10000);
      g_autoptr (PegratGrammar) grammar = load (text);
      g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);

      g_ptr_array_unref (pegrat_grammar_check (grammar));
      g_strfreev (pegrat_grammar_list_cycles (grammar));
      cr_assert (accepts (parser, item->input, strlen (item->input)), "%s", item->model);
      cr_assert_not (accepts (parser, "?", 1));
    }
}

Test (hostile_grammars, that_double_are_matched_or_stopped)
{
  static const struct
  {
    const char *first;
    const char *model;
    const char *last;
    gboolean tree_fits;
  } cases[] = {
    { "", "_a@ <- _a# _a#", "_a@ <- 'a'?", TRUE },
    { "", "A@ <- A# A#", "A@ <- 'a'?", FALSE },
    { "", "_a@ <- _a# _a#", "_a@ <- < 'a'? >", FALSE },
  };

  FOR_EACH (item, cases)
    {
      g_autofree char *text = chain (item->first, item->model, item->last, 90);
      g_autoptr (PegratParser) parser = parser_for (text);
      g_autoptr (GError) error = NULL;

      pegrat_parser_set_limit (parser, PEGRAT_LIMIT_MEMORY, 10000000);

      g_autoptr (PegratTree) tree = pegrat_parser_parse_string (parser, "aaa", -1, &error);
      cr_assert (item->tree_fits
                     ? tree != NULL
                     : g_error_matches (error, PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_MEMORY),
                 "%s", item->model);
      g_object_set (parser, "build-tree", FALSE, NULL);
      cr_assert (accepts (parser, "aaa", 3));
    }
}

Test (hostile_grammars, with_huge_counts_work)
{
  g_autoptr (PegratParser) parser =
      parser_for ("S <- (('a'?){1000000000}){1000000000} 'b'{,1000000000}");

  cr_assert (accepts (parser, "aaabb", 5));
}
