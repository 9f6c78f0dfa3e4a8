/* A calculator: one line, one result. After an error it goes on with the next line. */
%token NUMBER
%left '+' '-'
%left '*' '/'
%precedence NEGATED
%%
lines : %empty
      | lines line
      ;
line  : sum '\n'    { printf("%d\n", $1); }
      | error '\n'  { yyerrok; }
      ;
sum   : sum '+' sum { $$ = $1 + $3; }
      | sum '-' sum { $$ = $1 - $3; }
      | sum '*' sum { $$ = $1 * $3; }
      | sum '/' sum { $$ = $1 / $3; }
      | '-' sum %prec NEGATED { $$ = -$2; }
      | '(' sum ')' { $$ = $2; }
      | NUMBER
      ;
