/* Tokens, trimmed trees, comments and completion. */
#include "helpers.h"

TestSuite (tokens, .timeout = 120);

static const char skipping[] =
    "File <- Set*   Set <- Name '=' value:_value ~';' Tail\n"
    "_value <- Name / Pair / 'on'   Pair <- '(' Name Name ')'   Tail <- ''\n"
    "Name <- < !'on' [a-z]+ >   %whitespace <- ([ \\n] / Comment)*\n"
    "Comment <- '/*' < (!'*/' .)* > '*/' / '#' [^\\n]* '\\n'";

static const char spelling[] =
    "File <- _ Set*   Set <- Name '=' _ (Name / '<' [0-9]+ '>' _) ~Semi\n"
    "Semi <- ';' _   Name <- [a-z]+ _\n"
    "~_ <- ([ \\n] / Remark)*   Remark <- '#' [^\\n]*";

static const char block[] = "S <- ('{' ('listen' < [0-9]+ > ';')* '}')*  %whitespace <- ' '*";

static const char *const samples[][2] = {
  { "calc", "calc" }, { "csv", "csv" },   { "ini", "ini" },         { "json", "json" },
  { "lua", "lua" },   { "peg", "peg" },   { "keyfile", "desktop" }, { "python", "py" },
  { "toml", "toml" }, { "yaml", "yaml" }, { "table", "table" },
};

static PegratParser *
parser_of (const char *text_or_name)
{
  g_autoptr (PegratGrammar) grammar =
      strchr (text_or_name, ' ') != NULL ? load (text_or_name) : load_shipped (text_or_name);

  return pegrat_parser_new (grammar);
}

static GBytes *
read_sample (const char *suffix)
{
  g_autofree char *path = g_strconcat ("examples/grammars/samples/sample.", suffix, NULL);

  return read_source_file (path);
}

static char *
list_tokens (PegratParser *parser, const char *input)
{
  static const char kinds[] = "kstc_xe";
  g_autoptr (GBytes) bytes = g_bytes_new (input, strlen (input));
  g_autoptr (PegratTokens) tokens = pegrat_parser_tokenize (parser, bytes, NULL, NULL);
  GString *out = g_string_new (NULL);

  cr_assert_not_null (tokens, "%s", input);
  for (guint i = 0; i < pegrat_tokens_get_length (tokens); i++)
    {
      g_autofree char *text = pegrat_tokens_dup_text (tokens, i);
      PegratTokenKind kind = pegrat_tokens_get_kind (tokens, i);

      g_string_append_printf (out, "%s%c[%s]",
                              kind == PEGRAT_TOKEN_KIND_TOKEN ? pegrat_tokens_get_rule (tokens, i)
                                                              : "",
                              kinds[kind], text);
    }
  return g_string_free (out, FALSE);
}

Test (tokens, have_their_kinds)
{
  static const char *const cases[][3] = {
    { skipping, " a=on /* b */;# c\n", "_[ ]Namet[a]s[=]k[on]_[ ]c[/* b */]s[;]c[# c]_[\n]" },
    { spelling, "a #b\n=<12>;", "Namet[a]_[ ]c[#b]_[\n]s[=]s[<]x[12]s[>]s[;]" },
    { "json", "[1 ?, true]", "s[[]Numbert[1]_[ ]e[?]s[,]_[ ]k[true]s[]]" },
    { "json", "[\"a\"", "s[[]Stringt[\"a\"]" },
    { "json", "", "" },
    { "toml", "a = '#' # b\r\n", "BareKeyt[a]_[ ]s[=]_[ ]LiteralStringt['#']_[ ]c[# b]_[\r\n]" },
    { "lua", "--[=[a]]\n]=]x=\"--\"--b", "c[--[=[a]]\n]=]]Namet[x]s[=]Stringt[\"--\"]c[--b]" },
    { "python", "x**=rb'a'", "_namet[x]s[**=]_stringt[rb'a']" },
    { "table", "a; \"b\"", "Fieldt[a]s[;]_[ ]Quotedt[\"b\"]" },
    { "yaml", "a: !t b", "Plaint[a]s[:]_[ ]Tagt[!t]_[ ]Plaint[b]" },
    { "_e <- _e '+' _e -> Sum / < [0-9]+ > -> Num", "1+2", "Numt[1]s[+]Numt[2]" },
    { block, "{ ?? 80 }", "s[{]_[ ]e[?? 80]_[ ]s[}]" },
    { "csv", "a b,\"c\"\n", "Fieldt[a b]s[,]Quotedt[\"c\"]_[\n]" },
    { "S <- 'a' 'b'^skip 'c'  skip <- [x]+", "axxc", "k[a]e[xx]k[c]" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = parser_of ((*item)[0]);
      g_autofree char *tokens = list_tokens (parser, (*item)[1]);

      cr_expect_str_eq (tokens, (*item)[2]);
    }
}

static void
check_cover (PegratParser *parser, GBytes *bytes, gboolean is_valid)
{
  g_autoptr (PegratTokens) tokens = pegrat_parser_tokenize (parser, bytes, NULL, NULL);
  gsize end = 0;

  cr_assert_not_null (tokens);
  for (guint i = 0; i < pegrat_tokens_get_length (tokens); i++)
    {
      cr_assert (pegrat_tokens_get_start (tokens, i) == end
                 && pegrat_tokens_find (tokens, end) == i);
      cr_assert_gt (pegrat_tokens_get_end (tokens, i), end);
      cr_assert (!is_valid || pegrat_tokens_get_kind (tokens, i) != PEGRAT_TOKEN_KIND_ERROR);
      end = pegrat_tokens_get_end (tokens, i);
    }
  cr_assert_eq (end, g_bytes_get_size (bytes));
}

/* Appends the name of each node but the comments, and checks that it lies within its parent and
 * after its sibling. */
static PegratWalkAction
check_node (PegratNode *node, gboolean entering, gpointer names)
{
  PegratNode *parent = pegrat_node_get_parent (node);
  PegratNode *next = pegrat_node_get_next_sibling (node);

  cr_assert (parent == NULL
             || (pegrat_node_get_start (parent) <= pegrat_node_get_start (node)
                 && pegrat_node_get_end (node) <= pegrat_node_get_end (parent)));
  cr_assert (next == NULL || pegrat_node_get_end (node) <= pegrat_node_get_start (next));
  if (entering && strstr (pegrat_node_get_rule (node), "Comment") == NULL)
    g_string_append_printf (names, "%s:%s ", pegrat_node_get_field (node),
                            pegrat_node_get_rule (node));
  return PEGRAT_WALK_ACTION_CONTINUE;
}

static void
check_trees (PegratParser *parser, GBytes *bytes, gboolean is_valid)
{
  g_autoptr (GString) plain = g_string_new (NULL);

  for (guint way = 0; way < 4; way++)
    {
      g_autoptr (GString) names = g_string_new (NULL);

      g_object_set (parser, "recover", TRUE, "trim", way & 1, "comments", way >> 1, NULL);

      g_autoptr (PegratTree) tree = pegrat_parser_parse_bytes (parser, bytes, NULL, NULL);
      pegrat_node_walk (pegrat_tree_get_root (is_valid || tree != NULL
                                                  ? tree
                                                  : pegrat_parser_get_recovered_tree (parser)),
                        check_node, way == 0 ? plain : names);
      cr_assert (way == 0 || !is_valid || g_string_equal (names, plain), "%s\n%s", plain->str,
                 names->str);
    }
}

Test (tokens, cover_the_samples_and_leave_their_trees)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  FOR_EACH (sample, samples)
    {
      g_autoptr (PegratParser) parser = parser_of ((*sample)[0]);
      g_autoptr (GBytes) valid = read_sample ((*sample)[1]);

      for (guint n_mistakes = 0; n_mistakes < 12; n_mistakes++)
        {
          GString *text = g_string_new (g_bytes_get_data (valid, NULL));

          for (guint i = 0; i < n_mistakes; i++)
            g_string_insert_c (
                text,
                g_utf8_offset_to_pointer (
                    text->str, g_rand_int_range (dice, 0, (int) g_utf8_strlen (text->str, -1)))
                    - text->str,
                "\"(]#? \n"[g_rand_int_range (dice, 0, 7)]);

          g_autoptr (GBytes) bytes = g_string_free_to_bytes (text);
          check_cover (parser, bytes, n_mistakes == 0);
          check_trees (parser, bytes, n_mistakes == 0);
        }
    }
}

static PegratWalkAction
add_range (PegratNode *node, gboolean entering, gpointer out)
{
  if (entering)
    g_string_append_printf (out, "%s%u-%u(", pegrat_node_get_rule (node),
                            (guint) pegrat_node_get_start (node),
                            (guint) pegrat_node_get_end (node));
  else
    g_string_append_c (out, ')');
  return PEGRAT_WALK_ACTION_CONTINUE;
}

Test (tokens, trim_and_comments_give_these_trees)
{
  static const struct
  {
    const char *grammar;
    const char *input;
    gboolean trim, comments;
    const char *tree;
  } cases[] = {
    { skipping, "a = b /**/ ; ", TRUE, FALSE, "File0-12(Set0-12(Name0-1()Name4-5()Tail12-12()))" },
    { skipping, "a=b/**/;", FALSE, TRUE,
      "File0-8(Set0-8(Name0-1()Name2-7(Comment3-7())Tail8-8()))" },
    { skipping, "#\na=b/**/;/**/", TRUE, TRUE,
      "File0-14(Comment0-2()Set2-10(Name2-3()Name4-5()Comment5-9()Tail10-10())Comment10-14())" },
    { spelling, "a =b ; #c", TRUE, FALSE, "File0-6(Set0-6(Name0-1()Name3-4()))" },
    { spelling, "a#\n=b; #c", TRUE, TRUE,
      "File0-9(Set0-6(Name0-1()Remark1-2()Name4-5())Remark7-9())" },
    { "S <- A A  A <- 'a' Gap  Gap <- ' '*", "a a", TRUE, FALSE,
      "S0-3(A0-1()Gap1-2()A2-3()Gap3-3())" },
    { "S <- A A  A <- 'a' Gap  Gap <- '_'* { trivia }", "a_a", FALSE, FALSE, "S0-3(A0-2()A2-3())" },
    { "toml", "[t] #c\n", TRUE, TRUE, "Toml0-6(Table0-3(Key1-2(BareKey1-2()))Comment4-6())" },
  };

  FOR_EACH (item, cases)
    for (int mode = 0; mode <= PEGRAT_MEMO_MODE_NONE; mode++)
      {
        g_autoptr (PegratParser) parser = parser_of (item->grammar);
        g_autoptr (GString) ranges = g_string_new (NULL);

        g_object_set (parser, "trim", item->trim, "comments", item->comments, "memo-mode", mode,
                      NULL);

        g_autoptr (PegratTree) tree = pegrat_parser_parse_string (parser, item->input, -1, NULL);
        pegrat_node_walk (pegrat_tree_get_root (tree), add_range, ranges);
        cr_expect_str_eq (ranges->str, item->tree);
      }
}

/* The cursor is the | in @input. Each is shown with how much it replaces on either side. */
static char *
list_completions (PegratParser *parser, const char *input)
{
  gsize cursor = strchr (input, '|') - input;
  g_autoptr (GBytes) bytes =
      g_string_free_to_bytes (g_string_erase (g_string_new (input), (gssize) cursor, 1));
  g_autoptr (GPtrArray) all = pegrat_parser_complete (parser, bytes, cursor, NULL, NULL);
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < all->len; i++)
    {
      gsize start = pegrat_completion_get_start (all->pdata[i]);
      gsize end = pegrat_completion_get_end (all->pdata[i]);

      g_string_append_printf (out, "%s%s", i > 0 ? " " : "",
                              pegrat_completion_get_text (all->pdata[i]));
      if (start < end)
        g_string_append_printf (out, "-%u+%u", (guint) (cursor - start), (guint) (end - cursor));
    }
  return g_string_free (out, FALSE);
}

Test (tokens, are_completed)
{
  static const char server[] =
      "S <- (Key Number ';'^semi)*  Key <- 'listen' / 'limit' / 'max-depth' / 'root'\n"
      "Number <- < [0-9]+ >  semi <- ''  %whitespace <- ' '*";
  static const char *const cases[][3] = {
    { server, "|", "listen limit max-depth root" },
    { server, "root 1; li|", "listen-2+0 limit-2+0" },
    { server, "LI|Sten 1;", "listen-2+4 limit-2+4" },
    { server, "max-d|", "max-depth-5+0" },
    { server, "root 1 |", ";" },
    { server, "root ?; limit | 1; root 2;", "Number" },
    { "json", "{\"a\" 1, \"b\": [tr|", "true-2+0" },
    { "json", "{\"a\": 1 \"b\": |}", "{ [ String Number true false null" },
    { "json", "[1 2, |", "{ [ String Number true false null" },
    { "lua", "x = = 1 if a th|", "then-2+0" },
    { "_e <- _e '+' _e -> Sum / < [0-9]+ > -> Num", "1+|", "Num" },
    { block, "{ ?? 3; |", "listen }" },
    { "S <- (&. Word?)*  Word <- 'a' / 'b'", "|", "a b" },
    { "json", "[1|", "Number-1+0 , ]" },
    { "json", "[\"a b|\"]", "" },
    { "json", "[] |", "" },
    { "toml", "a = 1 |", "" },
    { "toml", "# t|", "" },
    { "lua", "-- ret|", "" },
    { "lua", "--[[ ret| ]]", "" },
    { "lua", "local a <|", "const close" },
    { spelling, "a = |", "Name <" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = parser_of ((*item)[0]);
      g_autofree char *completions = list_completions (parser, (*item)[1]);

      cr_expect (g_str_equal (completions, (*item)[2]), "%s gives %s", (*item)[1], completions);
    }
}

static gboolean
is_offered (PegratParser *parser, GBytes *bytes, PegratTokens *tokens, guint index)
{
  g_autoptr (GPtrArray) all =
      pegrat_parser_complete (parser, bytes, pegrat_tokens_get_start (tokens, index), NULL, NULL);
  g_autofree char *text = pegrat_tokens_dup_text (tokens, index);
  PegratTokenKind kind = pegrat_tokens_get_kind (tokens, index);

  for (guint i = 0; i < all->len; i++)
    if (pegrat_completion_get_kind (all->pdata[i]) == kind
        && g_str_equal (pegrat_completion_get_text (all->pdata[i]),
                        kind == PEGRAT_TOKEN_KIND_TOKEN ? pegrat_tokens_get_rule (tokens, index)
                                                        : text))
      return TRUE;
  return FALSE;
}

Test (tokens, that_come_next_are_offered)
{
  static const char *const names[] = { "json", "toml", "lua", "calc" };

  FOR_EACH (name, names)
    {
      g_autoptr (PegratParser) parser = parser_of (*name);
      g_autoptr (GBytes) bytes = read_sample (*name);
      g_autoptr (PegratTokens) tokens = pegrat_parser_tokenize (parser, bytes, NULL, NULL);

      for (guint i = 0; i < pegrat_tokens_get_length (tokens); i++)
        cr_expect (pegrat_tokens_get_kind (tokens, i) > PEGRAT_TOKEN_KIND_TOKEN
                       || is_offered (parser, bytes, tokens, i),
                   "%s at %u", *name, (guint) pegrat_tokens_get_start (tokens, i));
    }
}

Test (tokens, refuse_what_they_cannot_do)
{
  g_autoptr (PegratParser) parser = parser_of ("json");
  g_autoptr (GBytes) bytes = g_bytes_new_static ("\"é\"", strlen ("\"é\""));
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();
  GError *errors[5] = { NULL };

  g_cancellable_cancel (cancelled);
  cr_assert_null (pegrat_parser_complete (parser, bytes, 2, NULL, &errors[0]));
  cr_assert_null (pegrat_parser_complete (parser, bytes, 5, NULL, &errors[1]));
  cr_assert_null (pegrat_parser_complete (parser, bytes, 0, cancelled, &errors[2]));
  cr_assert_null (pegrat_parser_tokenize (parser, bytes, cancelled, &errors[3]));
  for (guint i = 0; i < 4; i++)
    cr_assert (g_error_matches (errors[i], G_IO_ERROR,
                                i < 2 ? G_IO_ERROR_INVALID_ARGUMENT : G_IO_ERROR_CANCELLED));
  pegrat_parser_set_limit (parser, PEGRAT_LIMIT_STEPS, 1);
  cr_assert_null (pegrat_parser_tokenize (parser, bytes, NULL, &errors[4]));
  cr_assert (g_error_matches (errors[4], PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_STEPS));
  FOR_EACH (error, errors)
    g_error_free (*error);
}
