%{
#include "nodes.h"
static const char *input_start;
static unsigned token_end;
static int yylex (void);
static void yyerror (const char *message);
%}
%define api.value.type {Place}
%token NUMBER BAD
%left '+' '-'
%left '*' '/'
%%
lines: %empty | lines sum '\n';
sum: NUMBER | '(' sum ')'
  | sum '+' sum { add_node ('+', $1, token_end); }
  | sum '-' sum { add_node ('-', $1, token_end); }
  | sum '*' sum { add_node ('*', $1, token_end); }
  | sum '/' sum { add_node ('/', $1, token_end); };
%%
#include "bison-runner.inc"
