/* The warnings and notes of a check. */
#include "helpers.h"
#include "support/generator.h"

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
    { "E <- 'n' ↑ / E '+' 'n'", "1:6: warning: this base case of 'E' comes before" },
    { "A <- 'x' / 'a' / 'ab'", "1:12: note: this is the one that wins" },
    { "A <- 'x' / N / 'if'  N <- < [\\p{L}]+ >", "1:12: note: this is the one that wins" },
    { "A <- 'x' ↑ 'y' / 'in'i / 'into'i", "1:18: note: this is the one that wins" },
    { "A <- !'a'* 'b'", "1:6: warning: this predicate always fails" },
    { "A <- '/*' .* '*/'", "1:14: warning: this can never match: the loop before it" },
    { "A <- '\"' (!'\\n' .)* '\"'", "1:10: note: this is the loop" },
    { "A <- N 'x'  N <- [a-z]+", "1:8: warning: this can never match: the loop" },
    { "A <- [0-9]* [0-9]", "1:13: warning: this can never match: the loop" },
    { "A <- 'ab'* 'abc'", "1:12: warning: this can never match: the loop" },
    { "A <- I* I  I <- 'a' 'b' / 'c'", "1:9: warning: this can never match: the loop" },
    { "A <- 'a' ('\\n' 'a')*  %whitespace <- [ \\n]*",
      "1:11: warning: this can never match: %whitespace" },
    { "A <- 'a' (';' / '\\r\\n')  %whitespace <- ([\\s] / '/*' [a-z]* '*/')*",
      "1:17: warning: this can never match: %whitespace" },
    { "A <- 'a' E  E <- '\\n' / !.  %whitespace <- [ \\n]*",
      "1:10: warning: this can never match: %whitespace" },
    { "A <- 'a' ' '+ 'b'  %whitespace <- ' '*",
      "1:10: warning: this can never match: %whitespace" },
    { "A <- 'a'  %whitespace <- ' ' / '\\t'", "1:11: warning: %whitespace cannot match nothing" },
    { "A <- 'a'  %whitespce <- ' '*", "did you mean '%whitespace'?" },
    { "A <- ['] / \"'\" C* \"'\"  C <- !\"'\" .  %whitespace <- ' '*",
      "1:12: warning: %whitespace is skipped after this, so the text" },
    { "A <- '<!--' < (!'-->' .)* > '-->'  %whitespace <- ' '*",
      "1:6: warning: %whitespace is skipped after this, so the text" },
    { "A <- '#' [^\\n]*  %whitespace <- [ \\n]*", "the next line is taken for it" },
    { "A <- '0x' H+  H <- [0-9a-f]  %whitespace <- ' '*",
      "1:6: warning: %whitespace is skipped after this, in the middle" },
    { "A <- [a-z] ([a-z] / '_')*  %whitespace <- ' '*",
      "in the middle of what looks like one token" },
    { "A <- N '=' N  N <- [a-z]+  %whitespace <- ' '*", "1:15: note: 'N' ends with a class" },
    { "A <- name:< [a-z]+ >", "1:6: warning: the field 'name' is never set" },
    { "A <- x:_b  _b <- 'b' C  ~C <- 'c'", "1:6: warning: the field 'x' is never set" },
    { "A <- ~(x:B)  B <- 'b'", "1:8: warning: the field 'x' is never set" },
    { "E <- A (O A)* { precedence L + L ** }  A <- 'n'  O <- [+*]",
      "1:34: warning: this operator can never match" },
    { "%left '+' '-'  E <- E '+' E / '-' E / 'n'",
      "1:11: warning: no alternative of 'E' has this operator" },
    { "A <- '\\uD83D\\uDE00'", "1:6: warning: a surrogate is not a character" },
    { "A <- [\\uD800-\\uDBFF]", "1:6: warning: a surrogate is not a character" },
    { "A <- [A-z]", "1:6: warning: a range from a capital" },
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
    "%nonassoc '<'  E <- l:E op:@'<' r:E / 'n'",
    "A <- 'ab' / 'a' / 'b' 'c' / 'b'",
    "A <- 'a' 'b' / 'a' 'c' / &'x' 'y' / 'y'",
    "A <- 'else' / 'elseif'  %word <- [a-z]+",
    "E <- E:1 '-' E:2 / '-' E:2 / 'n'",
    "A <- (!'*/' .)* '*/' ' '* ' '* [a-z]* 'a'? [0-9]+ ('.' / 'e')",
    "A <- [a-z]* ('1' / 'a' 'b')*",
    "A <- ('a' 'b')* 'a' 'c'",
    "A <- (!'}' [^;]* ';'? &.)? (&. [^;]* ';'?)*",
    "A <- 'a' '\\n' 'b' '\\n'?  %whitespace <- ' '*",
    "A <- < 'a' '\\n' _n >  _n <- '-'? [0-9]+ 'x' ' '  %whitespace <- [ \\n]*",
    "T <- '\"' < [^\"]* > '\"' { no_whitespace }  %whitespace <- [ \\n]*",
    "A <- 'let' [a-z]+ / K '=' < [^\\n]* >  K <- < [A-Z]+ >  %whitespace <- ' '*",
    "A <- < [0-9] > ',' < [^,]* > ','  %whitespace <- ' '*",
    "A <- T('-'? [0-9]+) '/*' (!'*/' .)* '*/'  T(X) <- < X >  %whitespace <- ' '*",
    "A <- a:@'a' b:_b c:_m(C)  _b <- 'b' -> B  _m(X) <- X  C <- [^\\uD800-\\uDFFF]",
    "E <- A (O A)* { precedence L + L ** and }  A <- 'n'  O <- ' '* < '*'+ / [+] / 'and' ' ' >",
    "%right '?' ':'  %postfix '!'  E <- E '?' E ':' E / E '!' / 'n'",
    "S <- j::Number  %import json as j",
    "%right '^'  E <- 'n' / E '^' E",
    "A <- 'a'^oops M(B)  M(X) <- X  B <- 'b'  oops <- ''  %whitespace <- C*  C <- ' '",
  };

  FOR_EACH (text, grammars)
    {
      g_autofree char *findings = findings_of (*text);

      cr_expect_str_empty (findings, "%s\ngives %s", *text, findings);
    }
}

Test (lint, finds_the_traps_of_the_case_file)
{
  g_autoptr (GPtrArray) cases = read_cases ("tests/cases/warnings.jsonl");

  for (guint i = 0; i < cases->len; i++)
    {
      const char *text = json_object_get_string_member (cases->pdata[i], "grammar");
      g_autofree char *findings = findings_of (text);

      cr_expect_eq (strstr (findings, "warning: ") != NULL,
                    json_object_get_boolean_member (cases->pdata[i], "warns"), "%s\ngives %s", text,
                    findings);
    }
}

/* @text with a failure before one piece that can never match; or NULL. */
static char *
without_dead_piece (Dice *dice, const char *text, PegratGrammar *grammar)
{
  g_autoptr (GPtrArray) findings = pegrat_grammar_check (grammar);
  guint first = roll (dice, 8);

  for (guint i = 0; i < findings->len; i++)
    {
      PegratDiagnostic *finding = findings->pdata[(first + i) % findings->len];
      int start = (int) pegrat_diagnostic_get_start (finding);

      if (strstr (pegrat_diagnostic_get_message (finding), "can never match") != NULL)
        return g_strdup_printf ("%.*s [] %s", start, text, text + start);
    }
  return NULL;
}

Test (lint, what_can_never_match_can_be_left_out)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  Dice dice = { .random = random };
  guint n_compared = 0;

  for (guint i = 0; i < 2000; i++)
    {
      g_autoptr (Model) model = generate_model (&dice, DIALECT_PAPER);
      g_autofree char *text = model_to_text (model);
      g_autoptr (PegratGrammar) grammar = load (text);
      g_autofree char *pruned = without_dead_piece (&dice, text, grammar);

      if (pruned == NULL)
        continue;

      g_autoptr (PegratParser) before = pegrat_parser_new (grammar);
      g_autoptr (PegratParser) after = parser_for (pruned);
      g_object_set (before, "prefix", TRUE, NULL);
      g_object_set (after, "prefix", TRUE, NULL);
      for (int length = 1; length < 9; length++)
        {
          g_autofree char *input = generate_input (&dice, model, length);
          gboolean matches = accepts (before, input, strlen (input));
          g_autofree char *expected = matches ? parse_with (before, input) : NULL;
          g_autofree char *actual =
              accepts (after, input, strlen (input)) ? parse_with (after, input) : NULL;

          cr_assert (g_strcmp0 (actual, expected) == 0, "%s\non '%s'", pruned, input);
        }
      n_compared++;
    }
  cr_assert_gt (n_compared, 100);
}

Test (lint, lists_cycles)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- S 'x' / L  L <- P '.x' / 'x'  P <- P '(n)' / L");
  g_auto (GStrv) cycles = pegrat_grammar_list_cycles (grammar);
  g_autofree char *all = g_strjoinv ("; ", cycles);

  cr_assert_str_eq (all, "S; L, P");
}

Test (lint, another_start_rule_is_in_use)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- 'a'  T <- 'b' U  U <- 'c'  V <- 'd'");
  g_autoptr (GPtrArray) findings = pegrat_grammar_check_from (grammar, "T");

  cr_assert_eq (findings->len, 1);
  assert_contains (pegrat_diagnostic_get_message (findings->pdata[0]), "'V' is unused");
}
