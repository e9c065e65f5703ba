/* Registers the library's types and error domains, by using them. */
#include <pegrat/pegrat.h>

void run (void);

void
run (void)
{
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string ("S <- 'a'", NULL);
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
  g_autoptr (GError) error = NULL;

  if (pegrat_parser_parse_text (parser, "b", &error) != NULL || error->domain != PEGRAT_PARSE_ERROR)
    g_error ("the parse did not fail");
}
