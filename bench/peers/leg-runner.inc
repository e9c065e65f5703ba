/* The end of each leg grammar. */
void
runner_prepare (bool build_tree, char **arguments)
{
  (void) arguments;
  building = build_tree;
}

bool
runner_parse (char *text, size_t length)
{
  yycontext context = { 0 };

  unread = text;
  n_unread = length;
  depth = 0;

  bool accepted = yyparse (&context) != 0;
  yyrelease (&context);
  return accepted;
}

size_t
runner_finish (void)
{
  return free_nodes ();
}
