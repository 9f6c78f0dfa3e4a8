"""`--check`, on answers as people write them and as the tools print them."""

import json

from support import FolderTest, Result

SUMS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n\n"
PREDICTIVE = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n"
LISTS = "L -> L , I | I\nI -> x | { L } | '|' I ;  | ε\n"
NOT_SLR = "S -> L = R | R\nL -> * R | id\nR -> L\n"
NOT_LALR = "S -> A a | b A c | B c | b B a\nA -> d\nB -> d\n"
NFA = "start 1\nfinal 2 4\n1 a 2\n1 a 3\n2 b 2\n2 c 2\n3 b 4\n4 c 3\n4 b 4\n"
LEX = '%%\nif  return IF;\n[a-z]+  return ID;\n[0-9]+  return NUM;\n" "  ;\nelse  return ELSE;\n'
FRENCH = {"LANGUAGE": "fr", "LANG": "fr_FR.UTF-8"}

# The SLR table of SUMS, with its states in another order than the tool's.
SLR_TABLE = """état;n;+;*;(;);$;E;T;F
0;d5;;;d4;;;1;2;3
1;;d7;;;;Accepter;;;
2;;R(E -> T);d6;;r2;r2;;;
3;;r4;r4;;r4;r4;;;
4;d5;;;d4;;;8;2;3
5;;r6;r6;;r6;r6;;;
6;d5;;;d4;;;;;10
7;d5;;;d4;;;;9;3
8;;d7;;;d11;;;;
9;;r1;d6;;r1;r1;;;
10;;r3;r3;;r3;r3;;;
11;;R(F -> (E));r5;;r5;r5;;;
"""


class AnswerTest(FolderTest):
    def check(self, answer: str, *command: str) -> Result:
        return self.mlc(*command, "--check", self.write("answer.txt", answer))

    def on(self, tool: str, subject: str, *options: str) -> list[str]:
        name = {"grammar": "g.txt", "regex": "a.txt", "scanner": "s.l"}[tool]
        self.write(name, subject)
        return [tool, *(["--automaton"] if tool == "regex" else []), name, *options]

    def right(self, command: list[str], *answers: str) -> None:
        for answer in answers:
            with self.subTest(answer=answer, command=command):
                result = self.check(answer, *command)
                self.assertEqual((result.status, result.err), (0, ""), result.out)

    def wrong(self, command: list[str], *cases: tuple[str, str]) -> None:
        """Each answer has one thing wrong, for that reason."""
        for answer, reason in cases:
            with self.subTest(answer=answer):
                result = self.check(answer, *command)
                self.assertEqual((result.status, result.err), (1, ""), result.out)
                self.assertIn(reason, " ".join(result.out.split()))
                self.assertIn("With a mistake: 1.", result.out)

    def unreadable(self, command: list[str], answer: str, message: str) -> None:
        result = self.check(answer, *command)
        self.assertEqual((result.status, result.out), (1, ""))
        self.assertIn(message, result.err)

    def reads_its_own_output(self, command: list[str], *views: str) -> None:
        for form, language in [("text", {}), ("markdown", {}), ("text", FRENCH)]:
            printed = self.mlc(*command, *views, "--format", form, env=language)
            self.right(command, printed.out)


class Sets(AnswerTest):
    def test_loose_notations_read_the_same(self) -> None:
        self.right(
            self.on("grammar", PREDICTIVE),
            "FIRST(E) = { (, id }",
            "\ufeffTD 3\r\n\r\npremiers(E’) = {+, ε}\r\n\r\nPREMIER(E') : +\r\n",
            "Suivant(t) = { + ; ) ; # }  FOLLOW(F) = * + ) $",
            "FIRST(E) = FIRST(T) = {(,id}\nFIRST(T' E') = {*, +, eps}",
            "$$\\text{Suivant}(\\mathbf{F}) = \\{ +, *,), \\$ \\}$$",
            "a) FIRST(F) = { (, id }  # the easy one\n**FIRST(T)** = ( id",
            "Nullable: E', T'\nnullable(F) = no",
            "Les suivants :\nE\t$, )\nT : + $ )",
            'sep=;\nSymbole;Premiers;Suivants\n;;\nE\';"+, ε";"), $"\nF;( id;* + ) $\n',
            "| | FIRST | FOLLOW |\n|---|---|---|\n| E | ( id | |\n| T | | |\n",
            "FOLLOW,notes,symbol\n) $,I am not sure of this,E\n",
            "     first    follow\nE'   + ε      ) $\n",
        )

    def test_formulas_labels_and_remarks(self) -> None:
        command = self.on("grammar", PREDICTIVE)
        self.right(
            command,
            "FOLLOW(E') = FOLLOW(E)",
            "FOLLOW(T) = FIRST(E') \\ {ε} ∪ FOLLOW(E)\nFOLLOW(T) = {+} U {), $}",
            "FOLLOW(T) = FIRST(E')\\{ε} U FOLLOW(E) = {+, ), $}",
            "FIRST_1(E') = {+, e} // it is nullable\nFIRST(T') = {* et €} (because of T')",
            "=== Sets ===\nEx 1: FIRST(E) = {(, id}\nCalcul des suivants\nE : ) $",
            "M[E'][)] = eps\nLa grammaire est LL(1).",
        )
        right = "FIRST(T) = {(, id}\n"
        self.wrong(
            command,
            (right + "FOLLOW(T) = FOLLOW(E)", "`+` is missing from FOLLOW(T)"),
            (right + "Exercise 2: FOLLOW(E) = {)}", "`$` is missing from FOLLOW(E)"),
            ("Question 1.a) FOLLOW(E) = {)}\n" + right, "`$` is missing from FOLLOW(E)"),
            (right + "The grammar is not LL(1).", "The grammar is LL(1)"),
        )
        self.unreadable(command, "FIRST(T) = {(, id", "this `{` is never closed")

    def test_a_garbled_first_line_is_no_title(self) -> None:
        command, right = self.on("grammar", SUMS), "\nFIRST(E) = {(, n}"
        for line in ["FRIST(E) : n", "E: (", "FOLOW E : + $", "what ???", "Question 1: FRIST(E) = n"]:
            self.unreadable(command, line + right, "answer.txt:1:1: error")
        self.unreadable(["regex", "a"], "2 a\nstart 0\nfinal 1\n0 a 1", "answer.txt:1:1: error")
        self.assertIn("Line 1 is taken for a title", self.check("Compilers (L3)" + right, *command).out)

    def test_punctuation_may_be_terminals(self) -> None:
        self.right(
            self.on("grammar", LISTS),
            "FOLLOW(L) = { ',', }, $ }",
            "FOLLOW(L) = { , } $ }",
            "FOLLOW(L) = { }, ,, $ }",
            "FIRST(I) = { x, {, | }",
        )

    def test_each_mistake_has_its_reason(self) -> None:
        self.wrong(
            self.on("grammar", SUMS),
            ("FOLLOW(E) = { +, $ }", "`)` is missing from FOLLOW(E), because of `F -> ( E )`"),
            ("FOLLOW(E) = { +, ) }", "the end marker follows the start symbol"),
            ("FOLLOW(T) = * + $", "because of `E -> E + T`: it is in FOLLOW(E)"),
            ("FOLLOW(F) = { (, *, $, +, ) }", "`(` is not in FOLLOW(F)"),
            ("FIRST(E) = { (, n, ε }", "`E` does not derive the empty word"),
            ("FIRST(E) = { (, n, T }", "it is a nonterminal"),
            ("FIRST(F) = {}", "`n` is missing"),
            ("nullable = { T }", "`T` is not nullable"),
            ("LL(1): yes", "is not LL(1)"),
        )

    def test_hints_say_only_where(self) -> None:
        out = self.check("\nFOLLOW(E) = { * }", *self.on("grammar", SUMS, "--hints")).out
        self.assertEqual(out.splitlines()[:-1], ["Line 2: Look again at FOLLOW(E)."])

    def test_json_gives_the_place_and_the_cell(self) -> None:
        command = self.on("grammar", SUMS, "--format", "json")
        marks = json.loads(self.check("symbol;FIRST;FOLLOW\nE;( n;+ $\n", *command).out)
        self.assertEqual((marks["right"], marks["answers"], marks["right_answers"]), (False, 2, 1))
        (mistake,) = marks["mistakes"]
        place = [mistake[key] for key in ("kind", "line", "column", "cell", "subject")]
        self.assertEqual(place, ["missing", 2, 7, 2, "FOLLOW(E)"])

    def test_what_cannot_be_read_gets_no_mark(self) -> None:
        command = self.on("grammar", SUMS)
        self.unreadable(command, "FIRST(E) = {(, n}\nFRIST(T) = {(, n}", "answer.txt:2:1: error")
        self.unreadable(command, "FIRST(E) = {(, n}\nsome other words", "answer.txt:2:1: error")
        self.unreadable(command, "FIRST(Q) = { n }", "`Q` is not a symbol")
        self.unreadable(command, "FIRST(E) = { x }", "`x` is not a symbol")
        for nothing in ["", "My answer\n\n", SUMS, "symbol;FIRST\nE;\n"]:
            self.unreadable(command, nothing, "answers nothing")

    def test_limits(self) -> None:
        command = self.on("grammar", SUMS)
        self.unreadable(command, "\n" * ((4 << 20) + 1), "at most 4 MiB")
        self.unreadable(command, "".join(f"I{n}:\n" for n in range(5001)), "at most 5000 states")
        self.unreadable(command, "F -> n n\n# or\nF -> n +\n# or\n" * 21, "at most 20 grammars")
        self.unreadable(command, "E => " + "n " * 5000, "too long to check")
        self.unreadable(command, "| state " + "| n | + " * 500 + "|\n|-|-|\n| 0 |", "titles")
        self.assertIn("the first 100 of 101", self.check("FIRST(F) = n\n" * 101, *command).out)


class Tables(AnswerTest):
    def test_ll1_cells(self) -> None:
        command = self.on("grammar", PREDICTIVE)
        self.right(
            command,
            "M[E, id] = E -> T E'\nm(E', )) = E'→ε",
            "M[F,(] = (E)\nM[E, +] = erreur\nM[T, id] = 4",
            ",id,+,$\nE,E->TE',,\nE',,+TE',eps\n",
            "\tid\t+\t$\nE'\t\t$E' \\rightarrow +TE'$\t$E' \\rightarrow \\varepsilon$\n",
        )
        self.wrong(
            command,
            ("M[E', $] = -", "its right side can be empty, and `$` is in FOLLOW(E')"),
            ("M[E', *] = E' -> ε", "is not in FOLLOW(E')"),
            ("M[E, +] = E -> T E'", "cannot start with `+`"),
            ("M[E, id] = E -> T", "is not a rule of the grammar"),
        )

    def test_states_may_have_any_names_and_order(self) -> None:
        titles, *rows = SLR_TABLE.splitlines()
        lettered = SLR_TABLE
        for number in reversed(range(12)):
            name = "KLMNOPQUVWXY"[number]
            for old in (f"\n{number};", f";d{number};", f";{number};", f";{number}\n"):
                lettered = lettered.replace(old, old.replace(str(number), name))
        self.right(
            self.on("grammar", SUMS, "--method", "slr"),
            SLR_TABLE,
            SLR_TABLE.replace(";", "\t"),
            "\n\n".join([titles, *reversed(rows)]),
            "\n".join([titles, rows[9], rows[3]]),
            lettered,
            "\n".join(";".join(reversed(row.split(";"))) for row in SLR_TABLE.splitlines()),
            SLR_TABLE.replace(";1;2;3", ";1.0;2.0;3.0"),
            "ACTION[0, n] = shift 5\nACTION[5, +] = reduce F -> n\nGOTO[0, E] = 1",
        )

    def test_one_wrong_cell_is_one_mistake(self) -> None:
        self.wrong(
            self.on("grammar", SUMS, "--method", "slr"),
            (SLR_TABLE.replace("0;d5;", "0;d4;", 1), "ACTION[0, n] should not lead to 4, but to 5"),
            (SLR_TABLE.replace("d11", "d10"), "ACTION[8, )] should not lead to 10, but to 11"),
            (SLR_TABLE.replace("5;;r6", "5;r6;r6"), "`n` is not in FOLLOW(F)"),
            (SLR_TABLE.replace("9;;r1;d6", "9;;r1;"), "shift: the state has `T -> T • * F`"),
            (SLR_TABLE.replace("3;;r4", "3;;"), "should reduce by `T -> F`"),
            (SLR_TABLE.replace(";9;3", ";2;3"), "GOTO[7, T] should not lead to 2, but to 9"),
        )

    def test_item_sets(self) -> None:
        start = "I0:\nS' -> .S\nS -> .L = R\nS -> . R\nL -> .*R\nL -> .id\nR -> .L\n"
        command = self.on("grammar", NOT_SLR)
        self.right(
            command,
            start + "I7 = goto(I0, L) = { S -> L . = R, R -> L . }",
            start + "on id goto 4\nI4: L -> id .",
            "State A: [S -> L • = R, $] [R -> L •, $]\nState B: [L -> id •, =/$]",
        )
        self.wrong(
            command,
            (start.replace("R -> .L\n", ""), "the closure adds it, because of `S -> • R`"),
            (start + "I1: S -> R., R -> . L", "does not belong in state 1"),
            (start + "I1: S -> L .= R", "`R -> L •` is missing"),
        )
        self.wrong(
            self.on("grammar", NOT_SLR, "--method", "lalr"),
            ("I2: [S -> L • = R, $] [R -> L •, $/=]", "`=` is not a lookahead of `R -> L •`"),
        )

    def test_the_tools_own_output_is_right(self) -> None:
        views = "--show sets --show table --show conflicts".split()
        self.reads_its_own_output(self.on("grammar", LISTS))
        self.reads_its_own_output(self.on("grammar", LISTS, "--method", "ll1"), *views)
        ranked = "%left +\nE -> E + E | E E | n\n"
        for grammar, method in [(SUMS, "lr0"), (ranked, "slr"), (LISTS, "lalr"), (NOT_LALR, "lr1")]:
            command = self.on("grammar", grammar)
            self.reads_its_own_output(command, "--method", method, *views, "--show", "states")

    def test_a_real_grammar_is_read_back(self) -> None:
        views = "--show sets --show states --show table".split()
        command = ["grammar", "--builtin", "minilangage"]
        self.right(command, self.mlc(*command, *views).out)


class Rewriting(AnswerTest):
    def test_derivations(self) -> None:
        command = self.on("grammar", SUMS, "--parse", "n * n")
        self.reads_its_own_output(command)
        self.right(
            command,
            "E => T => T*F => F*F => n*F => n*n",
            "E → T → T * F\n  → T * n → F * n → n * n",
        )
        self.wrong(
            command,
            ("E => T => F * F => n * F => n * n", "`F * F` does not follow from `T`"),
            ("leftmost: E => T => T*F => T*n => F*n => n*n", "is not leftmost"),
            ("E => T => F => n", "ends in `n`, not in `n * n`"),
        )

    def test_steps_may_name_their_rules_and_their_order(self) -> None:
        command = self.on("grammar", SUMS)
        self.right(command, "E => T (2)\n => F  [T -> F]\n => ( E ) (5)", "E =2=> T =4=> F")
        self.wrong(command, ("E =>lm E + T =>lm E + F", "is not leftmost"))
        self.unreadable(command, "E =>* n", "write out each step")

    def test_alternatives_in_items_and_in_rules(self) -> None:
        self.right(self.on("grammar", "S -> a S | b"), "I0:\nS' -> . S\nS -> . a S | . b")
        self.right(self.on("grammar", "S -> S a | b", "--transform", "left-recursion"), "S -> bR\nR -> aR / ε")

    def test_the_steps_of_a_parse(self) -> None:
        steps = "État\tFlot d'entrée\tPile\tAction\n0\tn$\t[0]\tS5\n5\t$\t[0, 5]\tR(F → n)\n"
        steps += "3\t$\t[0, 3]\tr4\n2\t$\t[0, 2]\tr2\n1\t$\t[0, 1]\tAccepter"
        self.right(self.on("grammar", SUMS), steps)
        self.wrong(self.on("grammar", SUMS), (steps.replace("r4", "r3"), "use `T -> F` here"))
        command = self.on("grammar", PREDICTIVE, "--method", "ll1", "--parse", "id + id")
        self.reads_its_own_output(command)
        self.wrong(command, ("stack;input;action\n$E;id+id$;T -> FT'", "use `E -> T E'` here"))

    def test_ambiguity(self) -> None:
        command = self.on("grammar", "E -> E + E | n\n")
        self.reads_its_own_output(command, "--show", "ambiguity", "--show", "examples")
        left = "E => E+E => E+E+E => n+E+E => n+n+E => n+n+n\n"
        self.right(command, "word: n+n+n\n" + left + "E => E+E => n+E => n+E+E => n+n+E => n+n+n")
        self.wrong(command, ("mot : n + n", "only one tree"), ("word: n+n+n\n" + left * 2, "again"))

    def test_transformed_grammars(self) -> None:
        command = self.on("grammar", SUMS, "--transform", "left-recursion")
        new = "E -> TX\nX -> +TX | eps\nT -> F Y\nY -> * F Y\n  | ε\n"
        self.right(command, new, "E -> T + E | T\nT -> F * T | F\n", new + "FOLLOW(X) = ) $")
        self.wrong(
            command,
            (SUMS, "is still left recursive"),
            (new.replace("+TX", "+T"), "derives `n + n + n`, and this one does not"),
        )
        for how in "left-recursion left-factor useless epsilon unit chomsky".split():
            self.reads_its_own_output(self.on("grammar", LISTS + "U -> U x", "--transform", how))


class Languages(AnswerTest):
    def test_automata_and_expressions(self) -> None:
        command = ["regex", "(a|b)*ab"]
        self.right(
            command,
            "start p\nfinal r\np a,b p\np a q\nq b r",
            "Etat initial : 0\nEtats finaux : {2}\n0 -a-> 0\n0 -b-> 0\nδ(0, a) = 1\n1 --b--> 2",
            "     a   b\n->X  Y   X\nY    Y   Z\n*Z   Y   X\n",
            "état;final;a;b\n0;non;{0,1};0\n1;non;-;2\n2;oui;;\n",
            "Exercise 3\n(b | a)* a b",
            "e = (a+b)*.a.b",
            "Q1: ^(a|b)*ab$",
            "Q = {0,1,2}\nΣ = {a,b}\nq0 = 0\nF = {2}\nδ(0,a) = {0,1}\nδ(0,B) = {0}\n1 B 2",
        )
        self.wrong(
            command,
            ("a*b*ab", "`baab` is in the language"),
            ("(a|b)*b", "matches `b`, which is not in the language"),
            ("start 0\nfinal 2\n0 a 1\n1 b 2", "`aab` is in the language, but this automaton"),
            ("DFA\nstart p\nfinal r\np a,b p\np a q\nq b r", "p has two transitions on `a`"),
        )
        self.unreadable(command, "regex: (a|b", "answer.txt:1:1: error")
        self.unreadable(command, "My answer\n", "answers nothing")

    def test_subsets_and_groups(self) -> None:
        table = "state\tfinal\ta\tb\tc\n{1}\tno\t{2,3}\t-\t-\n{2,3}\tyes\t-\t{2,4}\t{2}\n"
        table += "{2,4}\tyes\t-\t{4,2}\t{2,3}\n{2}\tyes\t-\t{2}\t{2}\n"
        self.right(self.on("regex", NFA, "--show", "dfa"), table, table.replace("{", "").replace("}", ""))
        self.wrong(
            self.on("regex", NFA, "--show", "dfa"),
            (table.replace("{4,2}", "{2}"), "State 4 is missing from δ({2, 4}, b)"),
        )
        self.wrong(self.on("regex", NFA, "--show", "min"), (table, "is not minimal"))

    def test_the_tools_own_output_is_right(self) -> None:
        for expression in ("(a|b)*abb", "[a-z_]([a-z]|\\|)*|0", "a(b,|c)?"):
            self.reads_its_own_output(["regex", expression])
        self.reads_its_own_output(self.on("regex", NFA))
        self.reads_its_own_output(["regex", "a*b", "--complement"])
        self.reads_its_own_output(["regex", "a*b", "--match", "ab", "--match", ""])


class Tokens(AnswerTest):
    def test_token_lists(self) -> None:
        command = self.on("scanner", LEX, "--scan", "if iffy 12x")
        self.reads_its_own_output(command)
        self.right(
            command,
            "IF ID NUM ID",
            'Tokens: IF, id(iffy), <NUM, 12>, (ID, "x")',
            "IF if\nID iffy\nNUM: 12\nx -> ID",
            "lexème;règle\nif;1\niffy;2\n12;3\nx;2",
            "useless: 5",
        )
        self.wrong(
            command,
            ("ID ID NUM ID", "of the rules that match as much, it is the earliest"),
            ("IF ID NUM", "leaves out the tokens at the end"),
            ("IF ID(iffy) ID(12x)", "`12x` is too long"),
            ("useless: none", "Rule 5 is missing"),
            (LEX.replace("[0-9]+", "[0-9]"), "gives other tokens for"),
        )
        self.assertIn("`if` is too short", self.check("IF IF(if) ID(fy) NUM ID", *command).out)
