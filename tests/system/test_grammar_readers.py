"""The files of Menhir, ocamlyacc, ANTLR and JFLAP. The first two are also the judges."""

import json
import os
import re

from grammars import GrammarTest, random_grammar, rules_of
from support import SANITIZED, needs, run

SEEDS = range(int(os.environ.get("GRAMMAR_SEEDS", 6 if SANITIZED else 20)))

WHOLE_MENHIR = r"""(* A (* nested *) comment, with "*)" *)
%{ let brace = '}' and quote = '"' and f (x : 'a) = "%}" %}
%token <int> INT [@cost 1]
%token <[ `A | `B ] -> unit> ID
%token PLUS "+" TIMES "*" OPEN "(" CLOSE ")" COMMA IF THEN ELSE EOF
%left "+" // the loosest
%left TIMES
%nonassoc SIGN
%start <int> main
%on_error_reduce expr
%%
main: items = statement* EOF { List.length items (* } *) }
statement:
  | IF expr THEN statement ioption(ELSE statement { "}" }) | ID arguments(expr)? COMMA { () }
%inline operator: "+" | "*" { () }
%public arguments(X): xs = delimited("(", separated_list(COMMA, X), ")") { xs };
apply(F, X): F(X) { $1 }
let expr :=
  | ~ = INT; <>
  | a = expr; operator; b = expr; { a + b }
  | PLUS; x = expr; %prec SIGN { let x' = x in x' }
  | "("; (_, n) = apply(twice, ID); ")"; { n }
let twice(x) == x; x; { 0, 0 }
%%
let trailer = '{'
"""

WHOLE_ANTLR = r"""/** A header. */
grammar Sums;
options { language = Java; }
tokens { UNUSED }
@parser::members { String brace = "}"; }
line[int n] returns [int[] v] @init { } : left=sum (';' | {ok()}? NL) ;
file : lines+=line[1]*? EOF ;
sum : <assoc=right> sum '^' sum   # Power
    | '-' sum                     # Minus
    | sum op=('*' | '/') sum      # Product
    | sum PLUS sum                # Sum
    | '[' ~(']' | '[') ']'        # Any
    | INT                         # Number
    ;
    catch [Exception e] { }
PLUS : '+' ;
INT : DIGIT+ ;
NL : '\r'? '\n' ;
fragment DIGIT : [0-9\];'] ;
BLANK : [ \t]+ -> skip ;
"""


def bracketed(tree):
    parts = [bracketed(child) for child in tree["children"]] or [tree["label"]]
    return parts[0] if len(parts) == 1 else f"({' '.join(parts)})"


def as_ocamlyacc(grammar):
    """Terminals start in upper case there, and nonterminals in lower case."""
    rules = {}
    for left, right in grammar.rules:
        rules.setdefault(left, []).append(" ".join(right).swapcase() + " { () }")
    lines = [f"{left.lower()}: {' | '.join(rights)};" for left, rights in rules.items()]
    return "%token A B C D\n%start s\n%type <unit> s\n%%\n" + "\n".join(lines) + "\n"


class ReaderTest(GrammarTest):
    def read(self, name, text, *options):
        result = self.mlc("grammar", self.write(name, text), "--format", "json", *options)
        self.assertEqual((result.status, result.err), (0, ""))
        return json.loads(result.out)

    def refusal(self, name, text):
        result = self.mlc("grammar", self.write(name, text))
        self.assertEqual(result.status, 1, text)
        return result.err


class Menhir(ReaderTest):
    def check_with_menhir(self, text, method):
        """Menhir counts no conflict on the end marker, and removes those reductions."""
        answer = self.read("g.mly", text, "--method", method, "--show", "states", "--show", "conflicts")
        flag = "--lalr" if method == "lalr" else "--canonical"
        result = run(["menhir", "--table", flag, "--dump-resolved", "g.mly"], cwd=self.folder)
        self.assertEqual(result.status, 0, result.err)
        dump = (self.folder / "g.automaton.resolved").read_text()
        self.assertEqual(len(answer["states"]), len(re.findall(r"^State \d+:", dump, re.M)))
        states = {conflict["state"] for conflict in answer["conflicts"] if conflict["on"] != "$"}
        self.assertEqual(bool(states), "arbitrarily resolved" in result.err)
        return answer, result.err

    @needs("menhir")
    def test_the_whole_syntax(self):
        for method in ["lalr", "lr1"]:
            answer, warnings = self.check_with_menhir(WHOLE_MENHIR, method)
            self.assertIn("one shift/reduce conflict", warnings)
            self.assertEqual([conflict["on"] for conflict in answer["conflicts"]], ["ELSE"])

    @needs("menhir")
    def test_random_grammars_against_menhir(self):
        for seed in SEEDS:
            text = as_ocamlyacc(random_grammar(seed).useful_part())
            if not self.read("g.mly", text, "--show", "problems")["cyclic"]:  # Menhir refuses those
                with self.subTest(text):
                    self.check_with_menhir(text.replace("%start s\n%type <unit> s", "%start <unit> m") + "m: s D {()}", "lr1")

    @needs("ocamlyacc")
    def test_random_grammars_against_ocamlyacc(self):
        """It has two states more: it reads a token for the entry point first."""
        for seed in SEEDS:
            text = as_ocamlyacc(random_grammar(seed).useful_part())
            with self.subTest(text):
                figures = self.read("g.mly", text, "--method", "lalr")["lalr"]
                result = run(["ocamlyacc", "-v", "g.mly"], cwd=self.folder)
                report = (self.folder / "g.output").read_text()
                self.assertEqual(figures["states"] + 2, len(re.findall(r"^state \d+", report, re.M)))
                self.assertEqual(figures["shift_reduce"] + figures["reduce_reduce"], sum(map(int, re.findall(r"(\d+) \w+/reduce", result.err))))

    @needs("menhir")
    def test_a_second_definition_names_its_own_parameters(self):
        text = "%token A B C\n%start <unit> s\n%%\ns: two(A, B) C {}\n"
        text += "%public two(X, Y): {}\n%public two(Y, B): Y B two(Y, B) {}\n"
        answer, _ = self.check_with_menhir(text, "lalr")
        self.assertIn(("two(A,B)", ("A", "B", "two(A,B)")), rules_of(answer))

    def test_a_first_bar_is_no_alternative(self):
        answer = self.read("g.mly", "%token A\n%%\ns:\n | A {}\n | {}", "--show", "rules")
        self.assertEqual(rules_of(answer)[1:], [("s", ("A",)), ("s", ())])

    def test_bisons_notation_is_still_read_there(self):
        answer = self.read("g.mly", "%token A\n%%\ns: A {} A | %empty;", "--show", "rules")
        self.assertIn(("s", ("A", "$@1", "A")), rules_of(answer))

    def test_errors(self):
        for rules, message in [
            ("s: list(A, A) {}", "3:4: error: the number of arguments of `list` is 2 here, but should be 1"),
            ("s: x = list {}", "is 0 here"),
            ("s: other(A) {}", "`other` has no rule in this file"),
            ("s: f(A) {}\nf(X): X f(list(X)) {}", "has no end"),
            ("s: t {}\n%inline t: A t {}", "has no end"),
            ("s: " + "t " * 30 + "{}\n%inline t: A {} | {}", "too large"),
            ("s: " + "list(" * 201 + "A" + ")" * 201 + " {}", "nested more than 200"),
            ("s: x = A { (* }", "3:10: error: this `{` is never closed"),
            ("s: list(A {}", "expected `)`"),
        ]:
            self.assertIn(message, self.refusal("g.mly", f"%token A\n%%\n{rules}"))


class Antlr(ReaderTest):
    def test_the_whole_syntax_and_the_order_of_alternatives(self):
        answer = self.read("Sums.g4", WHOLE_ANTLR, "--parse", "INT + - INT ^ INT ^ INT * [ + ] + INT ;")
        self.assertEqual(answer["rules"][0]["right"], ["file"])
        self.assertEqual(answer["lalr"]["shift_reduce"], 0)
        self.assertIn("((INT PLUS ((- (INT ^ (INT ^ INT))) * ([ PLUS ]))) PLUS INT)", bracketed(answer["parse"]["tree"]))
        anything = {right[0] for left, right in rules_of(answer) if left == "any.1"}
        self.assertEqual(anything, {*";^-*/", "NL", "PLUS", "INT"})

    def test_a_no_break_space_is_a_blank(self):
        self.assertEqual(self.read("g.g4", "s\u00a0:\u00a0A\u00a0B;"), self.read("g.g4", "s : A B;"))

    def test_it_is_known_by_its_title(self):
        self.assertEqual(self.ask(WHOLE_ANTLR), self.read("Sums.g4", WHOLE_ANTLR))

    def test_errors(self):
        for text, message in [
            ("lexer grammar L;\nA : 'a' ;", "only a lexer's rules"),
            ("s : (A | B ;", "1:12: error: expected `)`"),
            ("s : A\nt : B ;", "2:3: error: `:` is out of place"),
            ("s : " + "(" * 201 + "A" + ")" * 201 + ";", "nested more than 200"),
        ]:
            self.assertIn(message, self.refusal("g.g4", text))


class Jflap(ReaderTest):
    def file(self, *rules):
        rows = "".join(f"<production><left>{left}</left><right>{right}</right></production>&#13;\n" for left, right in rules)
        return f'<?xml version="1.0"?><!--JFLAP--><structure><type>grammar</type>{rows}</structure>'

    def test_each_character_is_a_symbol(self):
        text = self.file(("S", "&lt;Sb"), ("S", ""), ("S", "B"), ("", "")).replace("<right></right>", "<right/>")
        answer = self.read("g.jff", text, "--show", "problems")
        self.assertEqual(rules_of(answer)[1:], [("S", ("<", "S", "b")), ("S", ()), ("S", ("B",))])
        self.assertEqual(answer["unproductive"], ["B"])

    def test_errors(self):
        self.assertIn("not context-free", self.refusal("g.jff", self.file(("S", "a"), ("aS", "b"))))
        self.assertIn("mlc regex", self.refusal("g.jff", self.file().replace("grammar", "fa")))
        self.assertIn("mlc scanner", self.refusal("s.l", "%option noyywrap\n%%\na ;\n"))
