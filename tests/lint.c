/* The warnings and notes of a check. */
#include "helpers.h"

TestSuite (lint, .timeout = 60);

static char *
findings_of (const char *text)
{
  g_autoptr (PegratGrammar) grammar = load (text);
  g_autoptr (GPtrArray) findings = pegrat_grammar_check (grammar);
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    {
      g_autofree char *rendered = pegrat_diagnostic_render (findings->pdata[i], FALSE);

      g_string_append (out, rendered);
    }
  return g_string_free (out, FALSE);
}

Test (lint, finds_each_kind)
{
  static const struct
  {
    const char *grammar;
    const char *finding;
  } cases[] = {
    { "A <- 'a'\nB <- C\nC <- 'c'", "3:1: warning: rule 'C' is unused" },
    { "A <- 'a' / 'ab'", "1:12: warning: this alternative can never match" },
    { "A <- 'x' / B / 'ab' 'c'  B <- 'a'", "1:16: warning: this alternative can never match" },
    { "A <- [a-z] / 'if'", "1:14: warning: this alternative can never match" },
    { "A <- 'a'? / 'b'", "1:13: warning: this alternative can never match" },
    { "A <- '<' / '<='  %whitespace <- ' '*", "1:12: warning: this alternative can never match" },
    { "A <- ('a' / )*", "1:6: warning: this loop repeats something that may be empty" },
    { "A <- B 'a'\nB <- A 'b'", "1:1: warning: 'A' is left-recursive with no base case" },
    { "E <- 'n' / E '+' 'n'", "1:6: warning: this base case of 'E' comes before" },
    { "E <- '' / E 'n'", "warning: this base case of 'E' comes before" },
    { "E <- E '-' E / 'n'", "1:6: note: 'E' is both left- and right-recursive" },
    { "E <- Sum / 'n'  Sum <- E '+' E", "1:24: note: 'Sum' is both left- and right-recursive" },
  };

  FOR_EACH (item, cases)
    {
      g_autofree char *findings = findings_of (item->grammar);

      cr_expect (strstr (findings, item->finding) != NULL, "%s\ngives %s", item->grammar, findings);
    }
}

Test (lint, is_quiet_on_sound_grammars)
{
  static const char *const grammars[] = {
    "A <- 'ab' / 'a' / 'b' 'c' / 'b'",
    "A <- 'a' 'b' / 'a' 'c' / &'x' 'y' / 'y'",
    "A <- 'else' / 'elseif'  %word <- [a-z]+",
    "E <- E:1 '-' E:2 / '-' E:2 / 'n'",
    "%right '^'  E <- 'n' / E '^' E",
    "A <- 'a'^oops M(B)  M(X) <- X  B <- 'b'  oops <- ''  %whitespace <- C*  C <- ' '",
  };

  FOR_EACH (text, grammars)
    {
      g_autofree char *findings = findings_of (*text);

      cr_expect_str_empty (findings, "%s\ngives %s", *text, findings);
    }
}

Test (lint, lists_cycles)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- S 'x' / L  L <- P '.x' / 'x'  P <- P '(n)' / L");
  g_auto (GStrv) cycles = pegrat_grammar_list_cycles (grammar);
  g_autofree char *all = g_strjoinv ("; ", cycles);

  cr_assert_str_eq (all, "S; L, P");
}
