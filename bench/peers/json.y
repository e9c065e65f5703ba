%{
#include "nodes.h"
static const char *input_start;
static unsigned token_end;
static int yylex (void);
static void yyerror (const char *message);
%}
%define api.value.type {Place}
%token STRING SCALAR BAD
%%
value: STRING | SCALAR
  | '{' '}' { add_node ('{', $1, $2.start + 1); }
  | '{' members '}' { add_node ('{', $1, $3.start + 1); }
  | '[' ']' { add_node ('[', $1, $2.start + 1); }
  | '[' values ']' { add_node ('[', $1, $3.start + 1); };
members: STRING ':' value | members ',' STRING ':' value;
values: value | values ',' value;
%%
#include "bison-runner.inc"
