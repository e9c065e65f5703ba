/* Other people's test suites, which are read from beside the source tree if they are there. */
#include "helpers.h"

TestSuite (public_cases, .timeout = 120);

static void
check_inputs (PegratGrammar *grammar, const char *text, JsonArray *cases)
{
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);

  for (guint i = 0; i < 3 * json_array_get_length (cases); i++)
    {
      JsonObject *item = json_array_get_object_element (cases, i / 3);
      const char *input = json_object_get_string_member (item, "input");

      g_object_set (parser, "memo-mode", i % 3, NULL);
      cr_expect (accepts (parser, input, strlen (input))
                     == json_object_get_boolean_member (item, "accept"),
                 "%s\non '%s'", text, input);
    }
}

Test (public_cases, cpp_peglib_dialect)
{
  g_autoptr (GPtrArray) groups = read_cases ("../shared/cases/dialect.jsonl");

  for (guint i = 0; i < groups->len; i++)
    {
      const char *text = json_object_get_string_member (groups->pdata[i], "grammar");
      g_autoptr (GError) error = NULL;
      g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (text, &error);

      cr_expect ((grammar == NULL) == json_object_has_member (groups->pdata[i], "grammar_error"),
                 "%s\n%s", text, error != NULL ? error->message : "loads");
      if (grammar != NULL && json_object_has_member (groups->pdata[i], "cases"))
        check_inputs (grammar, text, json_object_get_array_member (groups->pdata[i], "cases"));
    }
}

static void
check_format (const char *relative, const char *name)
{
  g_autoptr (GPtrArray) cases = read_cases (relative);
  g_autoptr (PegratGrammar) grammar = load_shipped (name);
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);

  for (guint i = 0; i < cases->len; i++)
    {
      gsize length;
      g_autofree guchar *input = g_base64_decode (
          json_object_get_string_member (cases->pdata[i], "input_base64"), &length);

      cr_expect (accepts (parser, input, length)
                     == json_object_get_boolean_member (cases->pdata[i], "accept"),
                 "%s", json_object_get_string_member (cases->pdata[i], "name"));
    }
}

Test (public_cases, json) { check_format ("../shared/cases/json.jsonl", "json"); }

Test (public_cases, toml) { check_format ("../shared/cases/toml.jsonl", "toml"); }
