%option noyywrap nounput noinput full 8bit never-interactive
%{
#define YY_DECL static int yylex (void)
#define MARK() (yylval = (Place){ yytext - input_start, n_nodes }, token_end = yylval.start + yyleng)
#define LEAF(kind) (MARK (), add_node (kind, yylval, token_end))
%}
%%
[ \t\r\n]+ ;
\"([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" { LEAF ('s'); return STRING; }
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)? { LEAF ('n'); return SCALAR; }
true|false|null { LEAF ('w'); return SCALAR; }
[][{}] { MARK (); return *yytext; }
[:,] return *yytext;
. return BAD;
