/* The Lua and key file grammars beside the real parsers, on the files of this system and on
 * damaged copies of them. PEGRAT_TEST_FILES names a folder with more. */
#include "shell.h"

#include <glib/gstdio.h>

TestSuite (real_files, .init = enter_scratch_folder, .fini = leave_scratch_folder, .timeout = 280);

enum
{
  N_DAMAGED_COPIES = 4,
  MOST_FILES = 2000
};

typedef enum
{
  REJECTS,
  ACCEPTS,
  HAS_NO_SAY
} Verdict;

/* The contents of each file that find(1) lists, once. */
static GPtrArray *
collect (const char *folders, const char *tests)
{
  g_autofree char *script =
      g_strdup_printf ("find %s $PEGRAT_TEST_FILES -type f %s 2>/dev/null | sort", folders, tests);
  int status;
  g_autofree char *listing = run_shell (script, &status);
  g_auto (GStrv) paths = g_strsplit (listing, "\n", -1);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *texts = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; paths[i] != NULL && texts->len < MOST_FILES; i++)
    {
      g_autofree char *text = NULL;

      if (g_file_get_contents (paths[i], &text, NULL, NULL) && *text != '\0'
          && !g_hash_table_contains (seen, text))
        {
          g_hash_table_add (seen, text);
          g_ptr_array_add (texts, g_steal_pointer (&text));
        }
    }
  return texts;
}

/* Puts in one of @insertions or takes out a character, often near the start of a line. */
static void
damage (GString *text, GRand *dice, const char *const *insertions)
{
  int at = g_rand_int_range (dice, 0, (int) text->len);

  if (g_rand_boolean (dice))
    while (at > 1 && text->str[at - 2] != '\n')
      at--;
  while (at > 0 && (text->str[at] & 0xC0) == 0x80)
    at--;
  if (g_rand_int_range (dice, 0, 4) == 0 && (guchar) text->str[at] < 0x80)
    g_string_erase (text, at, 1);
  else
    g_string_insert (
        text, at,
        insertions[g_rand_int_range (dice, 0, (int) g_strv_length ((char **) insertions))]);
}

static void
check_agreement (PegratParser *parser, GPtrArray *texts, Verdict (*judge) (const char *),
                 const char *const *insertions)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);
  guint counts[HAS_NO_SAY + 1] = { 0 };

  for (guint i = 0; i < texts->len * (1 + N_DAMAGED_COPIES); i++)
    {
      g_autoptr (GString) text = g_string_new (texts->pdata[i % texts->len]);

      if (i >= texts->len)
        damage (text, dice, insertions);

      Verdict verdict = judge (text->str);
      counts[verdict]++;
      cr_assert (verdict == HAS_NO_SAY
                     || accepts (parser, text->str, text->len) == (verdict == ACCEPTS),
                 "the real parser %s:\n%s", verdict == ACCEPTS ? "accepts" : "rejects", text->str);
    }
  g_printerr ("%u files: agreed on %u accepted and %u rejected texts\n", texts->len,
              counts[ACCEPTS], counts[REJECTS]);
  cr_assert (counts[ACCEPTS] > texts->len / 2 && counts[REJECTS] > texts->len / 4);
}

static Verdict
ask_luac (const char *text)
{
  static const char *const beyond_syntax[] = { "no visible label",          "break outside",
                                               "outside a vararg function", "jumps into the scope",
                                               "already defined",           "const variable" };
  int status;

  g_unlink ("in.lua"); /* replacing a file would wait for the disk */
  cr_assert (g_file_set_contents ("in.lua", text, -1, NULL));

  g_autofree char *output = run_shell ("exec luac5.4 -p in.lua", &status);
  FOR_EACH (phrase, beyond_syntax)
    if (strstr (output, *phrase) != NULL)
      return HAS_NO_SAY;
  return status == 0 ? ACCEPTS : REJECTS;
}

Test (real_files, lua_agrees_with_luac)
{
  static const char *const insertions[] = { "(",  ")",     " end ", "=", ",",  "\"", "[[",
                                            "]]", "[",     "{",     ".", "..", ":",  "-",
                                            "--", " not ", " x ",   "1", "\\", ";",  NULL };
  g_autofree char *luac = g_find_program_in_path ("luac5.4");
  g_autoptr (GPtrArray) texts = luac != NULL ? collect ("/usr/share/lua", "-name '*.lua'") : NULL;

  if (texts == NULL || texts->len == 0)
    cr_skip_test ("this needs luac5.4 and Lua packages");

  g_autoptr (PegratGrammar) grammar = load_shipped ("lua");
  g_autoptr (PegratParser) parser =
      g_object_new (PEGRAT_TYPE_PARSER, "grammar", grammar, "match-bytes", TRUE, NULL);
  check_agreement (parser, texts, ask_luac, insertions);
}

static Verdict
ask_gkeyfile (const char *text)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) error = NULL;

  if (g_key_file_load_from_data (file, text, strlen (text), G_KEY_FILE_KEEP_TRANSLATIONS, &error)
      && g_utf8_validate (text, -1, NULL))
    return ACCEPTS;
  return error == NULL || error->code == G_KEY_FILE_ERROR_UNKNOWN_ENCODING ? HAS_NO_SAY : REJECTS;
}

Test (real_files, keyfile_agrees_with_gkeyfile)
{
  static const char *const insertions[] = { "[",         "]",  "=",  "\n", "#", " ",
                                            "\nstray\n", "[]", "\t", "é",  NULL };
  g_autoptr (GPtrArray) texts =
      collect ("/usr/share/applications /usr/share/desktop-directories /etc/xdg",
               "'(' -name '*.desktop' -o -name '*.directory' ')'");

  if (texts->len < 10)
    cr_skip_test ("this needs ten .desktop or .directory files");

  g_autoptr (PegratGrammar) grammar = load_shipped ("keyfile");
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
  check_agreement (parser, texts, ask_gkeyfile, insertions);
}
