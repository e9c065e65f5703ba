/* Tokens, trimming and completion on the files of this system, beside the samples of the source. */
#include "shell.h"

TestSuite (real_tokens, .init = enter_scratch_folder, .fini = leave_scratch_folder, .timeout = 280);

enum
{
  MOST_FILES = 20,
  PLACES_IN_A_FILE = 12
};

typedef struct
{
  char *path;
  GBytes *bytes;
  const char *text;
  PegratTokens *tokens;
} File;

static void
free_file (gpointer data)
{
  File *file = data;

  g_free (file->path);
  g_bytes_unref (file->bytes);
  g_clear_pointer (&file->tokens, pegrat_tokens_unref);
  g_free (file);
}

static PegratParser *
shipped_parser (const char *name)
{
  g_autoptr (PegratGrammar) grammar = load_shipped (name);

  return pegrat_parser_new (grammar);
}

/* Up to @most small files that @parser accepts, spread evenly over those that find(1) lists. */
static GPtrArray *
find_files (PegratParser *parser, const char *suffix, guint most)
{
  g_autofree char *script = g_strdup_printf (
      "find examples/ /etc/xdg /usr/lib/python3* /usr/share/applications /usr/share/distro-info "
      "/usr/share/doc /usr/share/lua $PEGRAT_TEST_FILES -maxdepth 4 -type f -name '*.%s' -size -40 "
      "-size +0 2>/dev/null | sort",
      suffix);
  int status;
  g_autofree char *listing = run_shell (script, &status);
  g_auto (GStrv) paths = g_strsplit (g_strchomp (listing), "\n", -1);
  GPtrArray *files = g_ptr_array_new_with_free_func (free_file);
  guint count = g_strv_length (paths);

  for (guint i = 0; i < count; i += count / most + 1)
    {
      char *text;
      gsize length;

      if (!g_file_get_contents (paths[i], &text, &length, NULL))
        continue;

      File *file = g_new (File, 1);
      *file = (File){ g_strdup (paths[i]), g_bytes_new_take (text, length), text, NULL };
      if (!g_utf8_validate_len (text, length, NULL) || g_str_has_prefix (text, "\uFEFF")
          || !accepts (parser, text, length))
        {
          free_file (file);
          continue;
        }
      file->tokens = pegrat_parser_tokenize (parser, file->bytes, NULL, NULL);
      cr_assert_not_null (file->tokens, "%s", file->path);
      g_ptr_array_add (files, file);
    }
  cr_assert_gt (files->len, 0, "no *.%s", suffix);
  return files;
}

static gboolean
is_blank (const char *text)
{
  while (*text == '\\' || g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  return *text == '\0';
}

static gboolean
suits_kind (const char *text, PegratTokenKind kind)
{
  switch (kind)
    {
    case PEGRAT_TOKEN_KIND_KEYWORD:
      return g_ascii_isalpha (text[0]);
    case PEGRAT_TOKEN_KIND_SIGN:
      return !g_ascii_isalnum (text[0]) && strpbrk (text, " \n") == NULL;
    case PEGRAT_TOKEN_KIND_COMMENT:
      return strchr ("#;-/", text[0]) != NULL && !g_str_has_suffix (text, "\n");
    case PEGRAT_TOKEN_KIND_SPACE:
      return is_blank (text);
    default:
      return kind == PEGRAT_TOKEN_KIND_TOKEN;
    }
}

/* A node with text neither ends in a gap nor, if it is a comment, differs from that token. */
static PegratWalkAction
check_trimmed (PegratNode *node, gboolean entering, gpointer data)
{
  const File *file = data;
  gsize end = pegrat_node_get_end (node);

  if (!entering || pegrat_node_get_parent (node) == NULL || end == pegrat_node_get_start (node))
    return PEGRAT_WALK_ACTION_CONTINUE;

  PegratTokenKind last =
      pegrat_tokens_get_kind (file->tokens, pegrat_tokens_find (file->tokens, end - 1));
  cr_assert (g_str_equal (pegrat_node_get_rule (node), "Comment")
                 ? last == PEGRAT_TOKEN_KIND_COMMENT
                 : last <= PEGRAT_TOKEN_KIND_TOKEN,
             "%s: %s ends at %u", file->path, pegrat_node_get_rule (node), (guint) end);
  return PEGRAT_WALK_ACTION_CONTINUE;
}

static void
check_file (PegratParser *parser, File *file)
{
  g_autoptr (GString) joined = g_string_new (NULL);
  g_autoptr (PegratTree) tree = pegrat_parser_parse_bytes (parser, file->bytes, NULL, NULL);

  for (guint i = 0; i < pegrat_tokens_get_length (file->tokens); i++)
    {
      g_autofree char *text = pegrat_tokens_dup_text (file->tokens, i);

      cr_assert (suits_kind (text, pegrat_tokens_get_kind (file->tokens, i)), "%s: '%s' at %u",
                 file->path, text, (guint) joined->len);
      g_string_append (joined, text);
    }
  cr_assert (g_str_equal (joined->str, file->text), "%s", file->path);
  pegrat_node_walk (pegrat_tree_get_root (tree), check_trimmed, file);
}

Test (real_tokens, are_the_input_and_bound_the_nodes)
{
  static const char *const suffixes[][2] = {
    { "calc", "calc" },   { "csv", "csv" },         { "ini", "ini" },   { "json", "json" },
    { "jsonc", "json*" }, { "keyfile", "desktop" }, { "lua", "lua" },   { "peg", "peg" },
    { "python", "py" },   { "table", "csv" },       { "toml", "toml" }, { "yaml", "y*ml" },
  };

  FOR_EACH (item, suffixes)
    {
      g_autoptr (PegratParser) parser = shipped_parser ((*item)[0]);
      g_autoptr (GPtrArray) files = find_files (parser, (*item)[1], MOST_FILES);

      g_object_set (parser, "trim", TRUE, "comments", TRUE, NULL);
      for (guint i = 0; i < files->len; i++)
        check_file (parser, files->pdata[i]);
    }
}

static PegratWalkAction
add_comment (PegratNode *node, gboolean entering, gpointer out)
{
  if (entering && g_str_equal (pegrat_node_get_rule (node), "Comment"))
    g_string_append_printf (out, "%u-%u ", (guint) pegrat_node_get_start (node),
                            (guint) pegrat_node_get_end (node));
  return PEGRAT_WALK_ACTION_CONTINUE;
}

/* By a lexer that knows only comments and what can hide one. */
static char *
find_lua_comments (const char *text)
{
  g_autoptr (GRegex) lexer =
      g_regex_new ("\\A#[^\\n]*|(--(?:\\[(=*)\\[.*?\\]\\2\\]|[^\\r\\n]*))|\\[(=*)\\[.*?\\]\\3\\]"
                   "|\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'",
                   G_REGEX_DOTALL | G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  GString *out = g_string_new (NULL);

  for (g_regex_match (lexer, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      int start = -1;
      int end = -1;

      if (g_match_info_fetch_pos (match, 1, &start, &end) && start >= 0)
        g_string_append_printf (out, "%d-%d ", start, end);
    }
  return g_string_free (out, FALSE);
}

Test (real_tokens, have_all_of_luas_comments)
{
  g_autoptr (PegratParser) parser = shipped_parser ("lua");
  g_autoptr (GPtrArray) files = find_files (parser, "lua", 10 * MOST_FILES);

  g_object_set (parser, "comments", TRUE, NULL);
  for (guint i = 0; i < files->len; i++)
    {
      const File *file = files->pdata[i];
      g_autofree char *wanted = find_lua_comments (file->text);
      g_autoptr (PegratTree) tree = pegrat_parser_parse_bytes (parser, file->bytes, NULL, NULL);
      g_autoptr (GString) nodes = g_string_new (NULL);
      g_autoptr (GString) tokens = g_string_new (NULL);

      pegrat_node_walk (pegrat_tree_get_root (tree), add_comment, nodes);
      for (guint k = 0; k < pegrat_tokens_get_length (file->tokens); k++)
        if (pegrat_tokens_get_kind (file->tokens, k) == PEGRAT_TOKEN_KIND_COMMENT)
          g_string_append_printf (tokens, "%u-%u ",
                                  (guint) pegrat_tokens_get_start (file->tokens, k),
                                  (guint) pegrat_tokens_get_end (file->tokens, k));
      cr_assert (g_str_equal (nodes->str, wanted) && g_str_equal (tokens->str, wanted), "%s",
                 file->path);
    }
}

static guint
pick_token (const File *file, GRand *dice)
{
  guint count = pegrat_tokens_get_length (file->tokens);
  guint index = g_rand_int_range (dice, 0, (int) count);

  while (index < count && pegrat_tokens_get_kind (file->tokens, index) > PEGRAT_TOKEN_KIND_TOKEN)
    index++;
  return index;
}

/* Whether the token at @index is offered with the cursor at @offset of @text. */
static gboolean
is_offered (PegratParser *parser, const File *file, guint index, const GString *text, gsize offset)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text->str, text->len);
  g_autoptr (GPtrArray) all = pegrat_parser_complete (parser, bytes, offset, NULL, NULL);
  PegratTokenKind kind = pegrat_tokens_get_kind (file->tokens, index);
  g_autofree char *name = kind == PEGRAT_TOKEN_KIND_TOKEN
                              ? g_strdup (pegrat_tokens_get_rule (file->tokens, index))
                              : pegrat_tokens_dup_text (file->tokens, index);

  cr_assert_not_null (all, "%s at %u", file->path, (guint) offset);
  for (guint i = 0; i < all->len; i++)
    if (pegrat_completion_get_kind (all->pdata[i]) == kind
        && g_str_equal (pegrat_completion_get_text (all->pdata[i]), name))
      return TRUE;
  return FALSE;
}

typedef struct
{
  guint n_broken;
  guint n_offered;
} Score;

/* What a repair makes of a mistake is a guess, so this counts and does not assert. */
static void
try_after_mistake (PegratParser *parser, const File *file, guint index, GRand *dice, Score *score)
{
  guint victim = pick_token (file, dice);
  g_autoptr (GString) text = g_string_new (file->text);

  if (victim + 1 >= index)
    return;

  gsize start = pegrat_tokens_get_start (file->tokens, victim);
  if (g_rand_boolean (dice))
    memset (text->str + start, ' ', pegrat_tokens_get_end (file->tokens, victim) - start);
  else
    g_string_insert_c (text, (gssize) start, '?');
  if (accepts (parser, text->str, text->len))
    return;
  score->n_broken++;
  score->n_offered += is_offered (parser, file, index, text,
                                  pegrat_tokens_get_start (file->tokens, index) + text->len
                                      - g_bytes_get_size (file->bytes));
}

static void
check_place (PegratParser *parser, const File *file, guint index)
{
  g_autoptr (GString) text = g_string_new (file->text);
  gsize start = pegrat_tokens_get_start (file->tokens, index);
  gsize middle = (start + pegrat_tokens_get_end (file->tokens, index) + 1) / 2;

  cr_expect (is_offered (parser, file, index, text, start), "%s at %u", file->path, (guint) start);
  if (!g_ascii_isalpha (text->str[start]))
    return;
  cr_expect (is_offered (parser, file, index, text, middle), "%s at %u", file->path,
             (guint) middle);
  cr_expect (is_offered (parser, file, index, g_string_truncate (text, middle), middle),
             "%s cut at %u", file->path, (guint) middle);
}

Test (real_tokens, are_offered_where_they_come)
{
  static const char *const names[] = { "json", "toml", "lua" };
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);
  Score score = { 0 };

  FOR_EACH (name, names)
    {
      g_autoptr (PegratParser) parser = shipped_parser (*name);
      g_autoptr (GPtrArray) files = find_files (parser, *name, MOST_FILES);

      for (guint i = 0; i < MOST_FILES * PLACES_IN_A_FILE; i++)
        {
          const File *file = files->pdata[i % files->len];
          guint index = pick_token (file, dice);

          if (index == pegrat_tokens_get_length (file->tokens))
            continue;
          check_place (parser, file, index);
          try_after_mistake (parser, file, index, dice, &score);
        }
    }
  g_printerr ("after a mistake, %u of %u tokens were offered\n", score.n_offered, score.n_broken);
  cr_assert (score.n_broken > 100 && score.n_offered >= score.n_broken * 9 / 10);
}
