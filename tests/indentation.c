/* %aligned and %indented. */
#include "helpers.h"

TestSuite (indentation, .timeout = 120);

static void
check_cases (PegratParser *parser, JsonArray *cases)
{
  for (guint i = 0; i < json_array_get_length (cases); i++)
    {
      JsonObject *item = json_array_get_object_element (cases, i);
      const char *input = json_object_get_string_member (item, "input");
      const char *expected = json_object_get_string_member (item, "parse");
      g_autofree char *actual = parse_with (parser, input);

      if (expected != NULL)
        cr_expect_str_eq (actual, expected);
      else
        cr_expect (!accepts (parser, input, strlen (input)), "%s", input);
    }
}

Test (indentation, three_styles_are_proven_and_right)
{
  g_autoptr (GPtrArray) styles = read_cases ("tests/cases/indentation.jsonl");

  for (guint i = 0; i < styles->len; i++)
    {
      g_autoptr (PegratParser) parser =
          parser_for (json_object_get_string_member (styles->pdata[i], "grammar"));
      g_autofree char *reason = NULL;

      cr_expect (pegrat_parser_is_linear (parser, &reason, NULL), "%s", reason);
      for (int way = 0; way < 6; way++)
        {
          g_object_set (parser, "memo-mode", way / 2, "disabled-passes",
                        way % 2 == 0 ? NULL : "all", NULL);
          check_cases (parser, json_object_get_array_member (styles->pdata[i], "cases"));
        }
    }
}

Test (indentation, columns_count_characters_and_tab_stops)
{
  static const struct
  {
    const char *pattern;
    gboolean aligned;
  } cases[] = {
    { "éé<\n  >", TRUE },      { "\t<\n        >", TRUE },
    { "a\t<\r\n  \t>", TRUE }, { "\t<\n >", FALSE },
    { "<\r>", TRUE },          { "{é}<\n{ }>", TRUE },
    { "{é}<\n{ } >", FALSE },  { "{\t}<\n{        }>", TRUE },
  };
  g_autoptr (PegratParser) parser = parser_for ("S <- [^<]* P  P <- '<' [^>]* %aligned '>'");

  FOR_EACH (item, cases)
    {
      g_autofree char *input = expand (item->pattern, 1000);

      cr_expect_eq (accepts (parser, input, strlen (input)), item->aligned, "%s", item->pattern);
    }
}
