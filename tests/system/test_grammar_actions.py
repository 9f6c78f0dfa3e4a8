"""`mlc grammar --evaluate` and `--scanner`. The judge of recovery is a parser that bison made."""

import os
import random

from grammars import GrammarTest
from support import SANITIZED, needs, run

INPUT_COUNT = int(os.environ.get("GRAMMAR_SEEDS", 8 if SANITIZED else 30))

CALCULATOR = r"""%{
#include <stdio.h>
int yylex(void) { int c = getchar(); return c == EOF ? 0 : c; }
void yyerror(const char *message) { printf("E\n"); }
%}
%nonassoc '<'
%left '+' '-'
%left '*'
%%
lines: %empty { $$ = 0; } | lines line { $$ = $1 + 1; printf("line %d\n", $$); };
line: sum ';' { printf("= %d\n", $1); }
    | error ';' { yyerrok; printf("skipped\n"); }
    | '!' error { printf("cleared\n"); yyclearin; };
sum[all]: sum[left] '+' sum[right] { $all = $left + $right; }
   | sum '-' sum { if ($3 > $1) YYERROR; else $$ -= $3; }
   | sum '*' { $$ = $1 * 10; } sum { $$ = $3 + $4; }
   | sum '<' sum { $$ = $1 < $3 ? 7 : !$1; }
   | '(' sum ')' { $$ = $2; }
   | '(' error ')' { $$ = -1; }
   | '1' { $$ = 1; } | '2' { $$ = 2; };
%%
int main(void) { return yyparse(); }
"""

SCANNER = """%%
[0-9]+  { yylval = atoi(yytext); return NUM; }
[ \\t\\n]  ;
.       return yytext[0];
"""
SUMS = "%token NUM\n%left '+'\n%left '*' '/'\n%%\ne: e '+' e { $$ = $1 + $3; } | e '*' e { $$ = $1 * $3; }\n | e '/' e { $$ = $1 / $3; } | NUM;\n"


class Evaluation(GrammarTest):
    def value(self, grammar, text, *options):
        return self.ask(grammar, "--evaluate", "--parse", text, *options)["parse"]["value"]

    @needs("bison", "gcc")
    def test_recovery_is_bisons(self):
        self.write("calculator.y", CALCULATOR)
        for command in ["bison -o c.c calculator.y", "gcc -w c.c -o calculator"]:
            self.assertEqual(run(command.split(), cwd=self.folder).status, 0)
        pieces = ["1", "2", "1+2", "2-1", "1-2", "2*1", "1<2", "(2)", ";", ";", ";", *"+<()!"]
        for seed in range(INPUT_COUNT):
            text = "".join(random.Random(seed).choices(pieces, k=2 + seed % 9)) + ";" * (seed % 3)
            with self.subTest(text):
                expected = run([self.folder / "calculator"], stdin=text)
                parse = self.ask(CALCULATOR, "--evaluate", "--parse", text)["parse"]
                self.assertEqual(parse["printed"], expected.out.replace("E\n", ""))
                self.assertEqual(len(parse["errors"]), expected.out.count("E\n"))
                self.assertEqual(parse["outcome"] == "rejected", expected.status == 1)

    def test_values_are_on_the_stack_and_in_the_tree(self):
        parse = self.ask(SUMS, "--evaluate", "--parse", "2+3*4")["parse"]
        self.assertIn([2, None, 3, None, 4], [step["values"] for step in parse["steps"]])
        labels = [child["label"] for child in parse["decorated_tree"]["children"]]
        self.assertEqual((parse["value"], labels), (14, ["e = 2", "+", "e = 12"]))

    def test_every_method_evaluates(self):
        grammar = "E -> + E E { $2 + $3 } | * E E { $$ = $2 * $3; }\n   | ( E ) { $2 } | n\n"
        for method in ["ll1", "lr0", "lr1", "earley", "backtrack"]:
            self.assertEqual(self.value(grammar, "* (+ 1 2) n:5", "--method", method), 15)

    def test_an_inherited_value_lies_under_the_rule(self):
        grammar = "%token N\n%%\ne: N r { $$ = $2; };\nr: { $$ = $0; } | '-' N { $$ = $0 - $2; } r { $$ = $4; };"
        self.assertEqual(self.value(grammar, "9-3-2"), 4)

    def test_menhirs_names_and_inline_rules(self):
        grammar = """%token <int> INT %token MOD L R\n%left MOD\n%start <int> e\n%%
            e: a = e MOD b = e { if b = 0 then -1 else a mod b (* no crash *) }
             | x = delimited(L, e, R) { 2 * x } | INT { $1 }"""
        self.assertEqual(self.value(grammar, "L 11 R MOD 8"), 6)
        self.assertEqual(self.value(grammar, "1 MOD 0"), -1)

    def test_what_cannot_be_computed_is_reported_at_its_place(self):
        for text, message in [("1/0", "6:22: error: this action divides by zero"), ("9999999999*9999999999", "64 bits")]:
            result = self.mlc("grammar", "-", "--evaluate", "--parse", text, stdin=SUMS)
            self.assertEqual(result.status, 1)
            self.assertIn(message, result.err)
        for action in ["$$ = node($1);", "$$ = " + "(" * 300 + "1" + ")" * 300 + ";", "$$ = 1.5;", "$$ = $2;"]:
            result = self.mlc("grammar", "-", "--evaluate", "--parse", "1", stdin=f"E -> 1 {{ {action} }}\n")
            self.assertEqual((result.status, "value is" in result.out), (0, False))
            self.assertIn("1:10: warning: this is not run", result.err)


class Scanning(GrammarTest):
    def test_from_characters_to_value(self):
        self.write("s.l", SCANNER)
        self.write("in.txt", "12 +\n 30*2")
        parse = self.ask(SUMS, "--scanner", "s.l", "--input", "in.txt", "--evaluate")["parse"]
        self.assertEqual(parse["value"], 72)
        self.assertEqual(parse["tokens"][2], {"terminal": "NUM", "text": "30", "line": 2, "column": 2})

    def test_errors_have_their_place_in_the_text(self):
        self.write("s.l", SCANNER)
        result = self.mlc("grammar", "-", "--scanner", "s.l", "--parse", "1 +\n+ 2", stdin=SUMS)
        self.assertIn("Error at 2:1, `+`", result.out)
        result = self.mlc("grammar", "-", "--scanner", "s.l", "--parse", "1 - 2", stdin=SUMS)
        self.assertIn(":1:3: error: the scanner returns `'-'`", result.err)

    def test_ocamls_end_of_file_is_a_token(self):
        self.write("s.mll", "rule token = parse ' ' { token lexbuf } | ['0'-'9']+ as n { INT (int_of_string n) } | eof { EOF }")
        grammar = "%token <int> INT\n%token EOF\n%start <int> s\n%%\ns: a = INT b = INT EOF { a - b }"
        self.assertEqual(self.ask(grammar, "--scanner", "s.mll", "--parse", "7 5", "--evaluate")["parse"]["value"], 2)
