/* Imports, and the loader that finds them. */
#include "shell.h"

TestSuite (imports, .init = enter_scratch_folder, .fini = leave_scratch_folder, .timeout = 120);

static void
write_file (const char *name, const char *text)
{
  g_autofree char *folder = g_path_get_dirname (name);

  g_mkdir_with_parents (folder, 0700);
  cr_assert (g_file_set_contents_full (name, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static void
write_library (void)
{
  static const char *const files[][2] = {
    { "base.peg", "List <- _item+  _item <- Word  Word <- < [a-z]+ >  %whitespace <- ' '*" },
    { "numbers.peg", "%import 'base.peg'  _item <- N / super::_item  N <- < [0-9]+ >" },
    { "stars.peg", "%import 'base.peg'  _item <- '*' -> Star / super::_item" },
    { "only-x.peg", "%import 'base.peg'  _item <- 'x'" },
    { "blanks.peg", "Dot <- '.'  %whitespace <- ' '*" },
    { "macros.peg", "_two(X) <- X ',' X  %whitespace <- '_'*" },
    { "keywords.peg", "If <- 'if' [a-z]+ -> Branch  %word <- [a-z]+  %whitespace <- ' '*" },
    { "abstract.peg", "Top <- '(' Hole ')'" },
    { "tags.peg", "Twice <- $t< . > $t" },
    { "sums.peg", "%left '+'  %left '*'  E <- E '+' E / E '*' E / 'n'  %whitespace <- ' '*" },
    { "sub/outer.peg", "%import 'inner.peg' as in  Outer <- in::Inner" },
    { "sub/inner.peg", "%import '../base.peg'  Inner <- '<' Word '>'" },
    { "sub/broken.peg", "A <- 'a'\nB <- Missing" },
    { "sub/cut.peg", "A <- ('a'" },
    { "sub/latin.peg", "A <- 'a'\n# caf\xE9" },
    { "ping.peg", "%import 'pong.peg'" },
    { "pong.peg", "A <- 'a'\n%import './ping.peg'" },
  };

  FOR_EACH (file, files)
    write_file ((*file)[0], (*file)[1]);
}

static char *
parse_or_refuse (PegratGrammar *grammar, const GError *error, const char *input)
{
  g_autoptr (PegratParser) parser = grammar != NULL ? pegrat_parser_new (grammar) : NULL;

  return parser != NULL ? parse_with (parser, input) : g_strdup (error->message);
}

/* The parse string, or the message of either error. The grammar stands for a file main.peg. */
static char *
outcome (const char *text, const char *input)
{
  g_autoptr (PegratLoader) loader = pegrat_loader_new ();
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar =
      pegrat_loader_load_bytes (loader, bytes, "main.peg", "main.peg", NULL, &error);

  return parse_or_refuse (grammar, error, input);
}

Test (imports, rules_are_shared_replaced_and_named)
{
  static const char *const cases[][3] = {
    { "%import 'base.peg'", " a b", "List[Word[a ]Word[b]]" },
    { "S <- Word '!'  %import 'base.peg'", "a !", "S[Word[a ]!]" },
    { "%import 'base.peg'  Word <- [A-Z]", "AB", "List[Word[A]Word[B]]" },
    { "%import 'base.peg'  List <- '[' super::List ']'", "[a]", "List[[List[Word[a]]]]" },
    { "%import 'base.peg'  %whitespace <- super::%whitespace ('#' super::%whitespace)*", "a # b",
      "List[Word[a # ]Word[b]]" },
    { "%import 'numbers.peg'  %import 'base.peg'", "a1", "List[Word[a]N[1]]" },
    { "%import 'numbers.peg'  %import 'stars.peg'", "*1a", "List[Star[*]N[1]Word[a]]" },
    { "%import 'numbers.peg'  %import 'only-x.peg'  _item <- N", "1", "List[N[1]]" },
    { "%import 'base.peg'  %import 'blanks.peg'  Word <- Dot", ". .",
      "List[Word[Dot[. ]]Word[Dot[.]]]" },
    { "S <- E  %import 'sums.peg'  E <- super::E -> Old / 'x'", "x+n",
      "S[Old[E[E[x]+Old[E[n]]]]]" },
    { "%import 'sums.peg' as s  s::E <- super::s::E / 'x' -> X", "x*x+x",
      "s::E[s::E[s::E[s::E[X[x]*X[x]]]+X[x]]]" },
    { "S <- b::Word (O b::Word)* { precedence L + }  O <- '+'  %import 'base.peg' as b  "
      "%whitespace <- ' '*",
      "a + b", "S[S[b::Word[a ]]O[+ ]S[b::Word[b]]]" },
    { "%import 'abstract.peg'  Hole <- 'h'", "(h)", "Top[(Hole[h])]" },
    { "S <- Word(Word) _two('!')  %import 'base.peg' as b  %import 'macros.peg'  Word <- 'w'",
      "ww!,!", "S[Word[w]Word[w]!,!]" },
    { "%import 'base.peg' as b  S <- '=' b::List Word  Word <- '!'", "= a b !",
      "S[= b::List[b::Word[a ]b::Word[b ]]Word[!]]" },
    { "%import 'base.peg' as b  S <- b::Word ';'  %whitespace <- '_'*", "a _;",
      "S[b::Word[a ]_;]" },
    { "%import 'base.peg' as b  S <- '=' b::Word", "= a", "1:2: expected *" },
    { "%import 'base.peg' as b  b::Word <- '?' / super::b::Word", "?", "b::List[b::Word[?]]" },
    { "%import 'base.peg' as a  %import 'numbers.peg' as b  S <- a::List b::List", "x1",
      "S[a::List[a::Word[x]]b::List[b::N[1]]]" },
    { "%import 'macros.peg' as m  S <- m::_two('a')  %whitespace <- ' '*", "a ,_a", "S[a ,_a]" },
    { "%import 'keywords.peg' as k  S <- 'do' k::If", "doif x", "S[dok::Branch[if x]]" },
    { "%import 'keywords.peg' as k  S <- 'do' k::If", "doifx", "1:3: expected *" },
    { "%import 'tags.peg' as t  S <- $t< . > t::Twice $t", "abba", "S[at::Twice[bb]a]" },
    { "%import 'sub/outer.peg' as o  S <- o::Outer o::in::Word", "<a>b",
      "S[o::Outer[o::in::Inner[<o::in::Word[a]>]]o::in::Word[b]]" },
    { "%import json as j  Line <- 'data:' j::Json", "data: [1]",
      "Line[data: j::Json[j::Array[[j::Number[1]]]]]" },
    { "%import 'base.peg'  as <- 'a'", "b", "List[Word[b]]" },
  };

  write_library ();
  FOR_EACH (item, cases)
    {
      g_autofree char *actual = outcome ((*item)[0], (*item)[1]);

      cr_expect (g_str_has_suffix ((*item)[2], "*") ? g_pattern_match_simple ((*item)[2], actual)
                                                    : g_str_equal (actual, (*item)[2]),
                 "%s\ngives %s", (*item)[0], actual);
    }
}

Test (imports, errors_name_their_file)
{
  static const char *const cases[][2] = {
    { "%import 'sub/broken.peg'", "sub/broken.peg:2:6: undefined rule 'Missing'" },
    { "%import 'base.peg'  %import 'sub/cut.peg' as c", "sub/cut.peg:1:10: expected ')'" },
    { "%import 'sub/latin.peg'", "sub/latin.peg:2:6: " },
    { "%import 'base.peg'\nS <- Wrd", "main.peg:2:6: undefined rule 'Wrd'; did you mean 'Word'?" },
    { "%import json as j\nS <- Number", "did you mean 'j::Number'?" },
    { "%import 'nowhere.peg'", "main.peg:1:9: cannot find \"nowhere.peg\"" },
    { "%import 'sub'", "main.peg:1:9: cannot import sub: it is not a regular file" },
    { "%import 'pipe.peg'", "it is not a regular file" },
    { "%import jason", "main.peg:1:9: there is no shipped grammar 'jason'" },
    { "%import base.peg", "main.peg:1:9: the name of a file goes in quotes" },
    { "%import\nS <- 'a'", "main.peg:2:1: expected a file in quotes" },
    { "%import json as super", "cannot be named 'super'" },
    { "%import 'ping.peg'",
      "pong.peg:2:9: this import makes a cycle: ping.peg → pong.peg → ping.peg" },
    { "%import 'numbers.peg'  %import 'only-x.peg'",
      "only-x.peg:1:21: '_item' is also defined in numbers.peg" },
    { "%import json as j  %import csv as j", "the name 'j' already stands for <json>" },
    { "%import json  S <- super::S", "main.peg:1:20: undefined rule 'super::S'" },
    { "%import json as j  j::Nope <- 'a'", "there is no imported rule 'j::Nope'" },
    { "%import 'macros.peg'", "no rule to start from" },
  };
  int status;

  write_library ();
  g_free (run_shell ("mkfifo pipe.peg", &status));
  FOR_EACH (item, cases)
    {
      g_autofree char *actual = outcome ((*item)[0], "");

      cr_expect (strstr (actual, (*item)[1]) != NULL, "%s\ngives %s", (*item)[0], actual);
    }
}

/* Each of @count files is @pattern, with the name of the next for NEXT. */
static char *
outcome_of_chain (guint count, const char *pattern)
{
  for (guint i = 0; i <= count; i++)
    {
      g_autofree char *name = g_strdup_printf ("%u.peg", i);
      g_autofree char *next = g_strdup_printf ("'%u.peg'", i + 1);
      g_autoptr (GString) text = g_string_new (i < count ? pattern : "S <- 'a'");

      g_string_replace (text, "NEXT", next, 0);
      write_file (name, text->str);
    }
  return outcome ("%import '0.peg'", "a");
}

Test (imports, limits_cover_the_whole)
{
  g_autofree char *padding = g_strnfill ((gsize) 6 * 1024 * 1024, '#');
  g_autofree char *padded = g_strconcat ("%import NEXT ", padding, NULL);
  g_autofree char *diamonds = outcome_of_chain (40, "%import NEXT  %import NEXT");
  g_autofree char *copies = outcome_of_chain (40, "%import NEXT as a  %import NEXT as b");
  g_autofree char *deep = outcome_of_chain (70, "%import NEXT");
  g_autofree char *large = outcome_of_chain (3, padded);

  cr_assert_str_eq (diamonds, "S[a]");
  assert_contains (copies, "at most 1000 imports");
  assert_contains (deep, "nested at most 64 deep");
  assert_contains (large, "bytes, with all that it imports");
}

static char *
outcome_of_string (PegratLoader *loader, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar = pegrat_loader_load_string (loader, text, "mine", &error);

  return parse_or_refuse (grammar, error, "a");
}

Test (imports, a_string_reads_only_below_the_search_path)
{
  g_autoptr (PegratLoader) loader = pegrat_loader_new ();
  g_autofree char *absolute = g_canonicalize_filename ("base.peg", NULL);
  g_autofree char *by_root = g_strdup_printf ("%%import '%s'", absolute);

  write_library ();
  cr_assert_null (pegrat_grammar_new_from_string ("%import 'base.peg'", NULL));
  cr_assert_null (pegrat_grammar_new_from_string (by_root, NULL));
  pegrat_loader_add_folder (loader, "absent");
  pegrat_loader_add_folder (loader, "sub");

  g_autofree char *outside = outcome_of_string (loader, "%import '../base.peg'");
  g_autofree char *from_root = outcome_of_string (loader, by_root);
  assert_contains (outside, "mine:1:9: cannot import");
  assert_contains (from_root, "outside the search path");

  g_autofree char *broken = outcome_of_string (loader, "%import 'broken.peg'");
  PegratDiagnostic *diagnostic = pegrat_loader_get_diagnostic (loader);
  assert_contains (broken, "Missing");
  cr_assert_str_eq (pegrat_diagnostic_get_source_name (diagnostic), "sub/broken.peg");
  cr_assert_eq (pegrat_diagnostic_get_start (diagnostic), 14);

  g_autofree char *found = outcome_of_string (loader, "%import 'inner.peg'");
  cr_assert_str_eq (found, "List[Word[a]]");
  cr_assert_null (pegrat_loader_get_diagnostic (loader));
}

Test (imports, a_parent_folder_is_that_of_the_link_target)
{
  int status;

  write_library ();
  write_file ("elsewhere/base.peg", "Wrong <- 'a'");
  g_free (run_shell ("ln -s ../sub elsewhere/link", &status));

  g_autofree char *actual = outcome ("%import 'elsewhere/link/inner.peg'", "a");
  cr_assert_str_eq (actual, "List[Word[a]]");
}

Test (imports, resources)
{
  int status;

  write_library ();
  write_file (
      "all.xml",
      "<gresources><gresource "
      "prefix='/g'><file>base.peg</file><file>sub/inner.peg</file></gresource></gresources>");
  g_free (run_shell ("glib-compile-resources all.xml && rm -r base.peg sub", &status));
  if (status != 0)
    cr_skip_test ("glib-compile-resources does not run");

  g_autoptr (GResource) resource = g_resource_load ("all.gresource", NULL);
  g_autoptr (PegratLoader) loader = pegrat_loader_new ();
  g_autoptr (GFile) file = g_file_new_for_uri ("resource:///g/sub/inner.peg");
  g_resources_register (resource);
  pegrat_loader_add_resource_folder (loader, "/g");

  g_autoptr (PegratGrammar) by_path = pegrat_grammar_new_from_resource ("/g/sub/inner.peg", NULL);
  g_autoptr (PegratGrammar) by_uri = pegrat_grammar_new_from_file (file, NULL, NULL);
  g_autofree char *actual = outcome_of_string (loader, "%import 'base.peg'");
  cr_assert (by_path != NULL && by_uri != NULL);
  cr_assert_str_eq (actual, "List[Word[a]]");
  g_resources_unregister (resource);
}

Test (imports, the_shipped_grammars_are_built_in)
{
  g_auto (GStrv) names = pegrat_list_shipped_grammars ();

  cr_assert (g_strv_contains ((const char *const *) names, "jsonc"));
  cr_assert_null (pegrat_get_shipped_grammar ("../json"));
  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *path = g_strdup_printf ("examples/grammars/%s.peg", *name);
      g_autofree char *text = g_strdup_printf ("%%import %s as g", *name);
      g_autoptr (GBytes) file = read_source_file (path);
      g_autoptr (GBytes) built_in = pegrat_get_shipped_grammar (*name);

      cr_assert (g_bytes_equal (file, built_in), "%s", *name);
      pegrat_grammar_unref (load (text));
    }
}

Test (imports, ids_follow_the_text_and_survive_replacement)
{
  g_autoptr (PegratGrammar) grammar = load (
      "%import csv  Row <- cell:_cell -> Line / sign:@'-'  ~Gap <- ' '  X <- 'x' { ast_name: Y }");
  g_autofree char *rules = g_strjoinv (" ", (char **) pegrat_grammar_get_rules (grammar));
  g_autofree char *fields = g_strjoinv (" ", (char **) pegrat_grammar_get_fields (grammar));

  cr_assert_str_eq (rules, "Csv Row Line Token Quoted Field Y");
  cr_assert_str_eq (fields, "cell sign");
  cr_assert_eq (pegrat_grammar_get_rule_id (grammar, "Line"), 3);
  cr_assert_eq (pegrat_grammar_get_rule_id (grammar, "_cell"), 0);
  cr_assert_eq (pegrat_grammar_get_field_id (grammar, "sign"), 2);
}
