/* Each construct of the notation, and each way of getting it wrong. */
#include "helpers.h"

TestSuite (notation, .timeout = 120);

typedef struct
{
  const char *grammar;
  const char *input;
  const char *parse; /* NULL if the input is rejected */
} Case;

static void
check_cases (const Case *cases, guint count, gboolean over_bytes)
{
  for (guint i = 0; i < 2 * count; i++)
    {
      const Case *item = &cases[i / 2];
      g_autoptr (PegratParser) parser = parser_for (item->grammar);

      g_object_set (parser, "match-bytes", over_bytes, "disabled-passes", i % 2 == 0 ? NULL : "all",
                    NULL);

      g_autofree char *actual = parse_with (parser, item->input);
      cr_expect (item->parse != NULL ? g_str_equal (actual, item->parse)
                                     : !accepts (parser, item->input, strlen (item->input)),
                 "%s\non '%s': %s", item->grammar, item->input, actual);
    }
}

Test (notation, terminals)
{
  static const Case cases[] = {
    { "Größe ← \"a\" '' . # comment\r", "aé", "Größe[aé]" },
    { "S <- '\\n\\r\\t\\f\\v\\\\\\'\\\"\\[\\]\\-\\^'", "\n\r\t\f\v\\'\"[]-^",
      "S[\n\r\t\f\v\\'\"[]-^]" },
    { "S <- '\\101\\x42\\u00e9\\u1F600'", "ABé😀", "S[ABé😀]" },
    { "S <- [a-c-] [^a-c] [^] [+-]", "-é^-", "S[-é^-]" },
    { "S <- [^a-c]", "b", NULL },
    { "S <- 'straße'i [a-cé]i [^x]i", "STRAßEÉy", "S[STRAßEÉy]" },
    { "S <- [^x]i", "X", NULL },
    { "S <- [\\d] [\\w] [\\s] [\\D] [\\W] [\\S]", "1_\ta-é", "S[1_\ta-é]" },
    { "S <- [[:alpha:]] [[:^alpha:]] [[:xdigit:][:punct:]] [[:]", "a1!:", "S[a1!:]" },
    { "S <- [\\p{L}] [\\p{Lu}] [\\p{Greek}] [\\P{L}] [\\p{XID_Start}] [\\p{XID_Continue}]",
      "中Éλ1é_", "S[中Éλ1é_]" },
    { "S <- [\\p{Greek}]", "a", NULL },
    { "S <- [\\p{XID_Start}]", "1", NULL },
    { "S <- ('a' | 'abc' | 'ab') 'd'", "abcd", "S[abcd]" },
    { "S <- (![é-ü] &[^a] .)* 'é'", "b中é", "S[b中é]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, named_alternatives)
{
  static const Case cases[] = {
    { "S <- 'a' -> A / 'b'", "a", "A[a]" },
    { "S <- 'a' -> A / 'b' { ast_name: B }", "b", "B[b]" },
    { "S <- ('a' / 'b') -> A", "b", "A[b]" },
    { "S <- _x _x _x  _x <- 'a' -> A / 'b' / -> None", "ab", "S[A[a]bNone[]]" },
    { "S <- X  ~X <- 'a' -> A", "a", "S[a]" },
    { "S <- M('a') M('b')  M(X) <- X X -> Two / X", "aab", "S[Two[aa]M[b]]" },
    { "S <- X 'c'  X <- 'a' 'b' -> A { no_whitespace }  %whitespace <- ' '*", "a b c", NULL },
    { "E <- E '+' N -> Add / E '-' N -> Sub / N  N <- 'n'", "n+n-n",
      "Sub[Add[E[N[n]]+N[n]]-N[n]]" },
    { "S <- _e  %nonassoc '<'  %left '+'  %prefix '-'\n"
      "_e <- 'n' -> N / l:_e '<' _e -> Less / l:_e '+' _e -> Add / '-' _e -> Neg / '(' _e ')'",
      "-n+(n)<n", "S[Less[Add[Neg[-N[n]]+(N[n])]<N[n]]]" },
    { "E <- A (O A)* -> Binary { precedence L + }  A <- 'n'  O <- '+'", "n+n",
      "Binary[E[A[n]]O[+]E[A[n]]]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, leaves)
{
  static const Case cases[] = {
    { "S <- 'n' op:@('+' / '-') 'n'", "n-n", "S[nToken[-]n]" },
    { "S <- @(A A) A  A <- 'a'", "aaa", "S[Token[aa]A[a]]" },
    { "S <- @'a' -> N", "a", "N[Token[a]]" },
    { "S <- @'a'* @@'b'", "aab", "S[Token[aa]Token[b]]" },
    { "E <- @(E '+') 'n' / 'n'", "n+n+n", "E[Token[n+n+]n]" },
  };
  static const char *const texts[][3] = {
    { "@('+' / '-')", "- ;", "-" },       { "@('not' 'in')", "not  in ;", "not  in" },
    { "@[a-z]+", "ab ;", "ab" },          { "@< [a-z]+ >", "ab ;", "ab" },
    { "@(N ('.' / N))", "a b ;", "a b" }, { "@'-'?", "- ;", "-" },
    { "_m('+' / '-')", "+ ;", "+" },      { "('a' / _named)", "+ ;", "+" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
  FOR_EACH (item, texts)
    {
      g_autofree char *text = g_strdup_printf ("S <- it:%s ';'  N <- < [a-z] >  _m(X) <- @X\n"
                                               "_named <- '+' -> Plus / N  %%whitespace <- ' '*",
                                               (*item)[0]);
      g_autoptr (PegratGrammar) grammar = load (text);
      g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, (*item)[1], -1, NULL);

      cr_assert_not_null (tree, "%s", text);

      g_autofree char *found =
          pegrat_node_dup_text (pegrat_node_get_child_by_field (pegrat_tree_get_root (tree), "it"));
      cr_expect_str_eq (found, (*item)[2], "%s gives '%s'", (*item)[0], found);
    }
}

Test (notation, postfix_operators)
{
  static const Case cases[] = {
    { "%postfix '!'  %left '+'  E <- 'n' / E '+' E / E '!'", "n+n!+n", "E[E[E[E[n]+E[n]]!]+E[n]]" },
    { "%left '+'  %postfix '!'  %prefix '-'  E <- E '!' / E '+' E / '-' E / 'n'", "n+-n!",
      "E[E[n]+E[E[-E[n]]!]]" },
    { "%postfix '+'  %left '*'  %left '+'  E <- E '+' E / E '+' / E '*' E / 'n'", "n*n+n+",
      "E[E[E[n]*E[E[n]+E[n]]]+]" },
    { "%left '!'  %left '+'  E <- E '+' E / E '!' / 'n'", "n+n!", "E[E[E[n]+E[n]]!]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, names_with_a_percent_sign)
{
  static const Case cases[] = {
    { "S <- %name %pair('b')  %name <- 'a'  %pair(X) <- X X", "abb", "S[%name[a]%pair[bb]]" },
    { "S <- 'let' N  N <- !'let' %word  %word <- [a-z]+  %whitespace <- ' '*", "let x",
      "S[let N[x]]" },
    { "S <- [a] %whitespace [b]  %whitespace <- C*  C <- '#' / ' '", "a #b", "S[a #b]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, bytes)
{
  static const Case cases[] = {
    { "S <- '\\xFF' [\\200-\\376] . 'é'", "\xFF\x80\xC3é", "S[\xFF\x80\xC3é]" },
    { "S <- .", "é", NULL },
    { "S <- 'a'i ('\\x80' / [\\x81] / 'xy')* [^a]", "A\x80\x81xy\xFE", "S[A\x80\x81xy\xFE]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), TRUE);
}

Test (notation, repetitions_and_rules)
{
  static const Case cases[] = {
    { "S <- A{2} A{,1} 'b'{2,} 'c'{1,2}  A <- 'a'", "aaabbbc", "S[A[a]A[a]A[a]bbbc]" },
    { "S <- 'a'{2,3}", "aaaa", NULL },
    { "S <- 'a'{0} 'b'{1000000000}", "b", NULL },
    { "S <- A* 'b'  A <- 'a'?", "ab", "S[A[a]b]" },
    { "S <- 'a' / ", "", "S[]" },
    { "S <- _a ~B C  _a <- B B  B <- 'b'  ~C <- B", "bbbb", "S[B[b]B[b]bb]" },
    { "_s <- A A  A <- 'a'", "aa", "A[a]A[a]" },
    { "S <- A(B)  A <- 'a'  B <- 'b'", "ab", "S[A[a]B[b]]" },
    { "S <- List(A, ',') B('x')  _l(X) <- X  List(X, Sep) <- X (Sep _l(X))*  A <- 'a'  B <- 'b'",
      "a,abx", "S[List[A[a],A[a]]B[b]x]" },
    { "S <- M('!')  M(Seen) <- !Seen 'a' M(Seen / 'b') / 'b'", "ab", "S[M[aM[b]]]" },
    { "S <- _at(E)  _at(X) <- X:2  E <- E:1 '+' E:2 / E:2 '*' E:2 / 'n'", "n+n", NULL },
    { "S <- A  A <- 'a' { ast_name: Letter; no_ast_opt }", "a", "S[Letter[a]]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, white_space_and_words)
{
  static const Case cases[] = {
    { "S <- 'a' B  B <- < 'b' 'c' >  %whitespace <- ' '*", " a bc ", "S[a B[bc ]]" },
    { "S <- 'a' B  B <- < 'b' 'c' >  %whitespace <- ' '*", "a b c", NULL },
    { "S <- B 'd'  B <- 'b' 'c' { no_whitespace }  %whitespace <- ' '*", "b c d", NULL },
    { "S <- < E > E  E <- E '+' / 'n'  %whitespace <- ' '*", "n+ n +", "S[E[E[n]+] E[E[n ]+]]" },
    { "S <- 'if' [a-z]  %word <- [a-z]+", "ifx", NULL },
    { "S <- 'if' [0-9]  %word <- [a-z] [a-z0-9]*", "if1", NULL },
    { "S <- '+' [a-z] 'ab' [A-Z]  %word <- 'a' 'b'", "+xabC", "S[+xabC]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, captures)
{
  static const char tags[] = "E <- $( Open E* '</' $tag '>' )  Open <- '<' $tag< [a-z]+ > '>'";
  static const Case cases[] = {
    { tags, "<a><bc></bc></a>", "E[Open[<a>]E[Open[<bc>]</bc>]</a>]" },
    { tags, "<a><b></a></b>", NULL },
    { "S <- $x< 'a' > ($x< 'b' > '!' / 'b') $x", "aba", "S[aba]" },
    { "S <- $x $x< 'a' >", "aa", NULL },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, operator_tables)
{
  static const char table[] =
      "%nonassoc '<' '>' %left '+' Minus %prefix '-' %right '^'\n"
      "E <- 'n' / E '<' E / E '>' E / E [+] E / E Minus E / '-' E / E '^' E / E '!'  Minus <- '~'";
  static const char peglib[] =
      "E <- A (O A)* { precedence L + '-' L * R ** }  ~A <- 'n'  ~O <- '**' / [-+*]";
  static const Case cases[] = {
    { table, "n+n~n", "E[E[E[n]+E[n]]Minus[~]E[n]]" },
    { table, "n^n^n", "E[E[n]^E[E[n]^E[n]]]" },
    { table, "-n^n+n", "E[E[-E[E[n]^E[n]]]+E[n]]" },
    { table, "n<n+n!", "E[E[n]<E[E[n]+E[E[n]!]]]" },
    { table, "n<n>n", NULL },
    { peglib, "n-n+n*n", "E[E[E[n]-E[n]]+E[E[n]*E[n]]]" },
    { peglib, "n**n**n*n", "E[E[E[n]**E[E[n]**E[n]]]*E[n]]" },
    { "S <- I('n', '+')  I(A, O) <- A (O A)* { precedence R + }", "n+n+n",
      "S[I[I[n]+I[I[n]+I[n]]]]" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), FALSE);
}

Test (notation, errors_have_a_place_and_a_cause)
{
  static const struct
  {
    const char *grammar;
    const char *message;
  } cases[] = {
    { "", "1:1: the grammar has no rule" },
    { "A <- B\nB <- Nunber\nNumber <- '1'",
      "2:6: undefined rule 'Nunber'; did you mean 'Number'?" },
    { "A <- Zzzzzz", "1:6: undefined rule 'Zzzzzz'" },
    { "A <- 'a'\r\nA <- 'b'", "2:1: 'A' is defined twice" },
    { "A = 'a'", "1:3: expected '<-', found '='" },
    { "A <- 'a' )", "1:10: expected a rule, found ')'" },
    { "A <- ('a'", "1:10: expected ')', found the end of the grammar" },
    { "A <- !\nB <- 'b'", "2:1: expected an expression, found 'B'" },
    { "A <- 'é", "1:6: this literal has no closing quote" },
    { "A <- [a", "1:6: this class has no closing" },
    { "A <- 'é\\q'", "1:8: unknown escape '\\q'" },
    { "A <- [\\é]", "1:7: unknown escape" },
    { "A <- [a-\\q]", "1:9: unknown escape" },
    { "A <- '\\xg'", "1:7: \\x needs" },
    { "A <- '\\u12'", "1:7: \\u needs" },
    { "A <- 'a' { error_message '\\uD800' }", "1:26: a surrogate is not a character" },
    { "A <- 'a' { trivia, no_whitespace }", "1:18: expected ';' or '}'" },
    { "A <- 'a' { $$ = 1; }", "1:10: actions in { code } are not supported" },
    { "A <- n:'a' { return n; } / 'b'", "1:12: actions in { code } are not supported" },
    { "A <- 'a' { puts (\"a\"); } 'b'", "1:10: actions in { code } are not supported" },
    { "A <- ('a' { n++ })*", "1:11: actions in { code } are not supported" },
    { "A <- &{ n > 0 } 'a'", "1:7: actions in { code } are not supported" },
    { "%{\n#include <stdio.h>\n%}\nA <- 'a'", "1:1: a preamble or other code is not supported" },
    { "{ let n = 0; }\nA <- 'a'", "1:1: a preamble" },
    { "package main\nA <- 'a'", "1:1: a preamble" },
    { "%prefix \"calc\"\n%source { int n; }\nA <- 'a'", "2:1: a preamble" },
    { "%value \"int\"\nA <- 'a'", "1:1: a preamble" },
    { "A <- 'a'\n%%\nint main;", "2:1: a preamble" },
    { "%lef '+'  A <- 'a'", "1:1: unknown directive '%lef'" },
    { "A <- 'a'  %lef '+'  B <- 'b'", "1:11: undefined rule '%lef'; did you mean '%left'?" },
    { "A <- [z-a]", "1:7: this range runs backwards" },
    { "A <- [\\p{Nope}]", "1:7: unknown Unicode property 'Nope'" },
    { "A <- [\\pL]", "1:7: \\p needs a name in braces" },
    { "A <- [\\p{L]", "1:11: expected '}'" },
    { "A <- [[:nope:]]", "1:7: unknown character class 'nope'" },
    { "A <- M(%aligned)  M(X) <- X", "1:8: %aligned is not allowed in an argument" },
    { "A <- M(('a' %indented)*)  M(X) <- X", "1:13: %indented is not allowed in an argument" },
    { "A <- ('a' -> B)", "1:11: '->' names a whole alternative" },
    { "A <- 'a' ->\nB <- 'b'", "2:1: expected the name of a node" },
    { "A <- 'a' -> B 'b'", "1:15: expected the end of the alternative" },
    { "A <- @", "1:7: expected an expression" },
    { "A <- ‘a’", "1:6: expected a rule" },
    { "A <- A | 'b'", "1:8: '|' joins literals only" },
    { "A <- 'b' | A", "1:12: expected a literal after '|'" },
    { "A <- 'a'{3,2}", "1:9: the least count is above the greatest" },
    { "A <- 'a'{3", "1:11: expected '}'" },
    { "A <- 'a'{99999999999}", "1:10: this number is too large" },
    { "A <- A:0", "1:7: precedence levels start at 1" },
    { "A <- $x", "1:6: " },
    { "A <- $1", "1:7: expected a name" },
    { "A <- 'a'^", "1:10: expected a name" },
    { "A <- M  M(X) <- X", "1:6: " },
    { "A <- M('a', 'b')  M(X) <- X", "1:6: " },
    { "A <- M(!)  M(X) <- X", "1:9: expected an expression" },
    { "M(X, X) <- X", "1:6: the parameter 'X' is named twice" },
    { "M(1) <- 'a'", "1:3: expected a name" },
    { "M(X) <- X", "1:1: the grammar has no rule" },
    { "%left <- 'a'", "1:1: %left cannot be the name of a rule" },
    { "%word(X) <- 'a'", "1:1: %word takes no parameters" },
    { "A <- 'a' { nope }", "1:12: unknown instruction 'nope'" },
    { "A <- 'a' { error_message 1 }", "1:26: expected a message in quotes" },
    { "A <- 'a' { error_message '\\q' }", "1:27: unknown escape" },
    { "A <- 'a' { ast_name N }", "1:21: expected ':'" },
    { "A <- 'a' { ", "1:12: expected '}'" },
    { "A <- 'a' { precedence + }", "1:23: expected L or R" },
    { "A <- 'a' { precedence L '\\q' }", "1:26: unknown escape" },
    { "A <- 'a' { precedence L + }",
      "1:1: a rule with a precedence instruction must have the form" },
    { "A <- B ('+' A)* { precedence L + }  B <- 'b'", "1:1: a rule with a precedence instruction" },
    { "%left\nA <- 'a'", "2:1: expected an operator" },
    { "%left '\\q'\nA <- 'a'", "1:8: unknown escape" },
    { "%left Plus\nA <- A '+' A / 'a'", "1:7: undefined rule 'Plus'" },
    { "%left '+'\nA <- 'a'", "2:1: 'A' follows an operator table" },
    { "%left '+'\nA <- A '+' A / A '*' A / 'a'",
      "2:16: the operator of this alternative is not in the table" },
    { "%left '+' %left '*'\nA <- A [+*] A / 'a'",
      "2:6: this alternative has operators of different levels" },
    { "A <- 'caf\xE9'", "1:10: invalid UTF-8" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (item->grammar, &error);

      cr_assert (grammar == NULL && error->domain == PEGRAT_GRAMMAR_ERROR, "%s", item->grammar);
      cr_expect (g_str_has_prefix (error->message, item->message), "%s\ngives %s", item->grammar,
                 error->message);
    }
}

Test (notation, a_class_of_characters_is_refused_over_bytes)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- [é]");

  g_object_set (parser, "match-bytes", TRUE, NULL);

  g_autofree char *message = parse_with (parser, "é");
  assert_contains (message, "1:6: this class has characters of several bytes");
}

Test (notation, peg_agrees_with_the_reader)
{
  static const char *const texts[] = {
    "%import csv as c  %import json  as <- c::Row super::Number %n  %n <- 'n'",
    "%import json as j  j::Null <- super::j::Null  S <- x:j::Json:2",
    "%postfix '!'  E <- E op:@'!' ↑ -> F / %aligned %indented",
    "A <- %word { trivia; description 'd' }  %word <- 'a'",
    "A <- -> Nothing",
    "A <- ('a' -> B)",
    "A <- 'a' -> B 'b'",
    "A <- 'a' ->  B <- 'b'",
    "A <- 'a' -> %b",
    "A <- @",
    "%left <- 'a'",
    "A <- %recover",
    "%import  A <- 'a'",
    "%import json as",
    "%importjson",
    "A <- $t< . > $t::u",
    "A <- 'a' { return 1; }",
  };
  g_autoptr (PegratGrammar) notation = load_shipped ("peg");
  g_autoptr (PegratParser) parser = pegrat_parser_new (notation);

  FOR_EACH (text, texts)
    {
      g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (*text, NULL);

      cr_expect_eq (accepts (parser, *text, strlen (*text)), grammar != NULL, "%s", *text);
      cr_expect_eq (grammar != NULL, text < texts + 5, "%s", *text);
    }
}
