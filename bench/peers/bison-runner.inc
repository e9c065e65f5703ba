/* The end of each bison grammar. The scanner is included, so that it can be inlined. */
#include "lex.yy.c"

static void
yyerror (const char *message)
{
  (void) message;
}

void
runner_prepare (bool build_tree, char **arguments)
{
  (void) arguments;
  building = build_tree;
}

bool
runner_parse (char *text, size_t length)
{
  YY_BUFFER_STATE buffer = yy_scan_buffer (text, length + 2);

  input_start = text;
  bool accepted = yyparse () == 0;
  yy_delete_buffer (buffer);
  return accepted;
}

size_t
runner_finish (void)
{
  return free_nodes ();
}
