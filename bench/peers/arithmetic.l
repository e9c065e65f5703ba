%option noyywrap nounput noinput full 8bit never-interactive
%{
#define YY_DECL static int yylex (void)
#define MARK() (yylval = (Place){ yytext - input_start, n_nodes }, token_end = yylval.start + yyleng)
#define LEAF(kind) (MARK (), add_node (kind, yylval, token_end))
%}
%%
" "+ ;
[0-9]+ { LEAF ('n'); return NUMBER; }
[()] { MARK (); return *yytext; }
[-+*/\n] return *yytext;
. return BAD;
