"""`mlc scanner`: known answers, actions, problems, errors, formats and limits.

test_scanner_judges.py compares random scanners with flex and ocamllex.
"""

import json
from typing import Any

from support import ROOT, FolderTest, needs, run

NUMBERS = "%%\n-?[0-9]+ ;\n[a-zA-Z]+ ;\n[0-9]+ ;\n"


class ScannerTest(FolderTest):
    def ask(self, scanner: str | bytes, *options: str, status: int = 0) -> Any:
        result = self.mlc("scanner", self.write("x", scanner), "--format=json", *options)
        self.assertEqual(result.status, status, result.err)
        return json.loads(result.out)

    def matches(self, scanner: str, text: str, *options: str) -> list[tuple[int, str]]:
        tokens = self.ask(scanner, f"--scan={text}", *options)["tokens"]
        return [(token["rule"], token["text"]) for token in tokens]

    def tokens(self, scanner: str, text: str) -> str:
        steps = self.ask(scanner, f"--scan={text}")["steps"]
        return " ".join(step["token"] for step in steps if step["token"])

    def problems(self, scanner: str, kind: str) -> list[Any]:
        return [problem for problem in self.ask(scanner)["problems"] if problem["kind"] == kind]

    def assert_refused(self, scanner: str, message: str, *options: str, status: int = 1) -> None:
        result = self.mlc("scanner", self.write("x", scanner), *options)
        self.assertEqual(result.status, status, result.err)
        self.assertIn(message, result.err)


class Courses(ScannerTest):
    def test_the_longest_match_then_the_first_rule(self) -> None:
        answer = self.ask(NUMBERS, "--scan=abcd#12345a")
        self.assertEqual(answer["useless"], [3])
        self.assertEqual(answer["tokens"][0], {"rule": 2, "text": "abcd"})
        steps = [(step["matched"], step["why"]) for step in answer["steps"]]
        self.assertEqual(steps, [([2], "only"), ([], "default"), ([1, 3], "earlier"), ([2], "only")])
        self.assertEqual(self.ask("%%\n[0-9]+ ;\n-?[0-9]+ ;\n")["useless"], [])

    def test_backing_up(self) -> None:
        step = self.ask("%%\n[0-9]+ ;\n[0-9]+e[-+]?[0-9]+ ;\n", "--scan=12e+x")["steps"][0]
        self.assertEqual((step["start"], step["end"], step["read"]), (0, 2, 4))

    def test_a_trailing_context_counts_in_the_length(self) -> None:
        self.assertEqual(self.matches("%%\nab ;\na/bc ;\n", "abc")[0], (2, "a"))

    def test_a_number_runs_into_a_name(self) -> None:
        lex = "N -?[0-9]+\n%%\n[ ]+ {}\n{N} { return(INT); }\n[a-zA-Z][a-zA-Z0-9]* return NAME;\n"
        self.assertEqual(self.tokens(lex + "<<EOF>> return END;", "a1 -12 987ABC"), "NAME INT INT NAME END")

    def test_the_same_in_ocamllex_needs_no_blank_after_a_token(self) -> None:
        """A course puts a blank in each pattern, and still shows `987ABC` being cut in two."""
        rules = "rule t = parse ' ' { t lexbuf } | ['0'-'9']+ ' ' { INT } | ['A'-'Z']+ ' ' { NAME }"
        self.assert_refused(rules, "--scan:1:4: error: no rule takes `9`", "--scan=12 987ABC ")

    def test_inclusive_and_exclusive_conditions(self) -> None:
        lex = "%S i1 i2\n%X x1\n%%\na ;\n<x1,i1>b ;\n<i2>c ;\n"
        for start, rules in [("INITIAL", "100"), ("i1", "120"), ("i2", "103"), ("x1", "020")]:
            matches = self.matches(lex, "abc", f"--start={start}")
            self.assertEqual("".join(str(rule) for rule, _ in matches), rules)

    def test_comments_by_a_condition(self) -> None:
        lex = '%x C\n%%\n"/*" BEGIN(C);\n<C>\\n\n<C>[^*\\n]*\n<C>"*"+[^*/\\n]*\n<C>"*"+"/" BEGIN 0;\n'
        self.assertEqual([rule for rule, _ in self.matches(lex, "/*a*b\n**/x")], [1, 3, 4, 2, 5, 0])

    def test_nested_comments(self) -> None:
        head = "rule token = parse 'x' { X } | eof { END } | '(' "
        skip = " | _ { comment lexbuf }"
        for scanner in [
            head + "{ level := 1; comment lexbuf; } and comment = parse\n"
            "'(' { level := !level + 1; comment lexbuf } | ')' { decr level;\n"
            "if !level=0 then token lexbuf else comment lexbuf }" + skip,
            head + "{ comment lexbuf; token lexbuf } and comment = parse\n"
            "'(' { comment lexbuf; comment lexbuf } | ')' { () }" + skip,
            head + "{ comment 0 lexbuf } and comment n = parse '(' { comment (n+1) lexbuf }\n"
            "| ')' { if n = 0 then token lexbuf else comment (n-1) lexbuf } | _ { comment n lexbuf }",
            '%x C\n%%\nx return X;\n<*>"(" { depth++; BEGIN C; }\n<C>. ;\n<<EOF>> return END;\n'.replace(
                "<C>. ;", '<C>")" if (--depth == 0) BEGIN INITIAL;\n<C>. ;'
            ),
            '%x C\n%%\nx return X;\n<*>"(" yy_push_state(C);\n<C>")" yy_pop_state();\n<C>.\n'
            "<<EOF>> return END;\n",
        ]:
            self.assertEqual(self.tokens(scanner, "x(x(x)x)x"), "X X END", scanner)

    def test_counting_words(self) -> None:
        mll = "let letter = [^ ' ' '\\n']\nrule t = parse letter+ { incr n } | _ {} | eof { raise Eof }"
        self.assertEqual([rule for rule, _ in self.matches(mll, "a bc\nd")], [1, 2, 1, 2, 1, 3])

    def test_cleaning_blanks(self) -> None:
        lex = "%%\n^[ \\t]*\\n\n^[ \\t]+\n[ \\t]+$\n[ \\t]+ putchar(' ');\n"
        rules = [rule for rule, _ in self.matches(lex, " \n a  b \n")]
        self.assertEqual(rules, [1, 2, 0, 4, 0, 3, 0])

    def test_one_automaton_for_several_tokens(self) -> None:
        """The start, `i`, `if`, a name, an integer, a floating number and blanks."""
        lex = "%%\nif\n[a-z][a-z0-9]*\n[0-9]+\n[0-9]+\\.[0-9]*\n[ ]+\n"
        minimal = self.ask(lex, "--show=min")["conditions"]["INITIAL"]["min"]
        self.assertEqual((minimal["states"], sorted(minimal["rules"].values())), (7, [1, 2, 2, 3, 4, 5]))


class Actions(ScannerTest):
    def test_what_lex_returns(self) -> None:
        for action, token in [
            ("return A;", "A"),
            ('{ puts("} return B;"); /* } */\n return (A); }', "A"),
            ("%{ return '}'; %}", "'}'"),
            ("return yytext[0];", "'a'"),
            ("return (int) *yytext;", "'a'"),
            ("return yy::parser::make_A(place);", "A"),
            ("return token::A;", "A"),
            ("GIVE(A);", "A"),
            ("|\nb return A;", "A"),
            ("return look_up(yytext);", "?"),
        ]:
            lex = f"%{{\n#define GIVE(token) return token\n%}}\n%%\na {action}\n"
            self.assertEqual(self.tokens(lex, "a"), token, action)

    def test_what_ocamllex_returns(self) -> None:
        for action, token in [
            ("Parser.A (f \"}\" '}')", "A"),
            ("(* } *) let x = Some 1 in print_int 1; `A", "A"),
            ("try Hashtbl.find words s with Not_found -> A s", "A"),
            ('try A (int_of_string s) with _ -> failwith "large"', "A"),
            ("match s with \"if\" -> IF | _ -> A", "A"),
            ("look_up s", "?"),
        ]:
            mll = f"rule t = parse 'a' as s {{ {action} }} | 'b' {{ B }}"
            self.assertEqual(self.tokens(mll, "a"), token, action)

    def test_other_code_gets_a_note(self) -> None:
        for action in ["if (f()) BEGIN(C);", "BEGIN(last);", "REJECT;", "unput('x');", "skip();"]:
            lex = f"%x C\n%%\na {action}\nb if (f()) g();\n%%\nvoid skip(void) {{ input(); }}"
            self.assertEqual([note["rule"] for note in self.problems(lex, "opaque-action")], [1])
            self.assertIn("depends on other code", self.mlc("scanner", "x", "--scan=a").out)

    def test_keeping_and_giving_back(self) -> None:
        lex = "%%\na yymore();\nb ;\ncd yyless(yyleng - 1);\nd ;\n"
        self.assertEqual(self.matches(lex, "abcd"), [(1, "a"), (2, "ab"), (3, "c"), (4, "d")])

    def test_a_scan_that_fails(self) -> None:
        self.assert_refused("%option nodefault\n%%\na\n", "1:2: error: no rule takes `b`", "--scan=ab")
        self.assert_refused("%%\na*/b\n", "never gets further", "--scan=b")
        self.assert_refused("%%\na yy_pop_state();\n", "which is empty", "--scan=a")

    def test_our_own_scanners_agree_with_the_compiler(self) -> None:
        for language, name in [("minilangage", "hanoi.ml"), ("ctigre", "knight.tg")]:
            path = ROOT / "programs" / name
            answer = json.loads(
                self.mlc("scanner", f"--builtin={language}", "--input", path, "--format=json").out
            )
            tokens = self.mlc("--emit", "tokens", path).out.splitlines()
            ours = [match["text"] for match, step in zip(answer["tokens"], answer["steps"]) if step["token"]]
            self.assertEqual(ours, [line.split(maxsplit=2)[2] for line in tokens])
            self.assertEqual(answer["useless"], [])


class Problems(ScannerTest):
    def test_rules_that_never_win(self) -> None:
        (hidden,) = self.problems("%%\n[a-m]\n[n-z]\n0\n[a-z]\n", "useless-rule")
        self.assertEqual((hidden["rule"], hidden["hidden_by"], hidden["example"]), (4, [1, 2], "a"))
        self.assertEqual(self.ask("%%\na REJECT;\na\n")["useless"], [])
        self.assertEqual(self.ask('%%\n[a]{-}[a]\n""\na\n^a\n^b\nb\n')["useless"], [1, 2, 4])
        self.assertEqual(self.ask("rule t = shortest 'a' {} | \"ab\" {}")["useless"], [2])
        self.assertEqual(self.ask('rule t = parse "" {} | _ {} | eof {}')["useless"], [1])

    def test_input_that_no_rule_takes(self) -> None:
        for scanner, examples in [
            ("%%\n.\n", ["\n"]),
            ("%%\n.|\\n\n", []),
            ("%%\n[^a]\nab\n", ["a"]),
            ("rule t = parse _ {}", [""]),
            ("rule t = parse [^'a'] | 'a'? eof | 'a' [^'b'] {}", ["ab"]),
        ]:
            found = self.problems(scanner, "unmatched-input")
            self.assertEqual([problem["example"] for problem in found], examples, scanner)

    def test_the_others(self) -> None:
        self.assertEqual(len(self.problems("%%\na*\nb+\n", "matches-empty")), 1)
        self.assertEqual(len(self.problems("%x A B\n%%\na BEGIN(B);\n", "unused-condition")), 1)
        (dangerous,) = self.problems("%%\nzx*/xy*\na+/b+\nc/c*\n", "trailing-context")
        self.assertEqual((dangerous["rule"], dangerous["example"]), (1, "zx"))


class Comparison(ScannerTest):
    def compare(self, first: str, second: str) -> tuple[str | None, bool]:
        answer = self.ask(first, "--equiv", self.write("other", second))
        self.assertEqual(answer["equivalent"], "difference" not in answer)
        return answer.get("difference"), answer["proved"]

    def test_verdicts(self) -> None:
        word, keyword = "[a-z]+ return NAME;\n", "if return IF;\n"
        same = "%%\ni[f] return IF;\n[a-z][a-z]* return NAME;\n"
        self.assertEqual(self.compare(f"%%\n{keyword}{word}", same), (None, True))
        self.assertEqual(self.compare(f"%%\n{word}{keyword}", same), ("if", True))
        self.assertEqual(self.compare(f'%%\n{word}" "+\n', f'%%\n{word}" "\n'), (None, False))

    def test_a_difference_inside_a_condition(self) -> None:
        lex = '%x C\n%%\nx return X;\n"(*" BEGIN C;\n<C>"*)" BEGIN 0;\n<C>.|\\n\n'
        text, _ = self.compare(lex, lex + '<C>"**"\n')
        self.assertTrue(text and text.startswith("(***)"), text)


class Files(ScannerTest):
    def test_errors_have_their_place(self) -> None:
        for scanner, message in [
            ("a b\n", "x:1:1: error: a file of Lex has a line `%%`"),
            ("DIGIT [0-9]\n%%\n{DIGITS}+\n", "x:3:1: error: `DIGITS` is not defined"),
            ("A {A}\n%%\n{A}\n", "`A` is defined by itself"),
            ("%%\n<C>a\n", "x:2:2: error: there is no condition `C`"),
            ("%%\n<= return LE;\n", "x:2:1: error: a `<` that starts a rule"),
            ("%%\n(a b) ;\n", "x:2:3: note: a blank ends a pattern"),
            ("%%\n(a/b)\n", "x:2:3: error: a pattern has one trailing context"),
            ("%%\na{3,1}\n", "x:2:2: error: a count is written"),
            ("%%\na {\nb\n", "x:2:3: error: this `{` is never closed"),
            ("%%\na\n  { f(); }\n", "x:3:3: error: expected a pattern; an action starts"),
            ("%%\na |\n", "but there is none"),
            ("rule t = parse digit {}", "x:1:16: error: `digit` is not defined"),
            ("rule t = parse \"ab\" # 'a' {}", "x:1:21: error: `#` stands between two sets"),
            ("rule t = parse 'a' {} 'b' {}", "x:1:23: error: expected `|`"),
        ]:
            self.assert_refused(scanner, message)

    def test_a_file_of_another_kind_is_named(self) -> None:
        files = {
            "mlc scanner": [("a.l", "%%\na ;\n"), ("a.mll", "rule t = parse _ { () }")],
            "mlc grammar": [("a.txt", "S -> a S | b\n"), ("a.y", "%token A\n%%\ns: A;\n")],
            "mlc regex --automaton": [("b.txt", "start 1\nfinal 2\n1 a 2\n")],
            "mlc run": [("a.ml", "VAR x;\nx := 1.\n")],
            "mips-sim": [("a.s", ".text\nmain: li $v0, 10\nsyscall\n")],
        }
        for reader, examples in files.items():
            for name, text in examples:
                for command in {"mlc scanner", "mlc grammar", "mlc regex --automaton"} - {reader}:
                    result = self.mlc(*command.split()[1:], self.write(name, text))
                    self.assertEqual(result.status, 1, (command, name))
                    self.assertIn(f"`{reader} {name}` reads it", result.err, command)

    def test_a_scanner_reads_bytes(self) -> None:
        self.assertEqual([rule for rule, _ in self.matches("%%\né\n.\n", "éà")], [1, 2, 2])
        self.assertIn("each byte of `é`", self.mlc("scanner", self.write("x", "%%\n[é]\n")).err)
        self.write("text", b"\xe9\r\n\0")
        for scanner in [b"%%\n\xe9\n\\r\\n\n\\0\n", b"rule t = parse '\xe9' {} | \"\\r\\n\" {} | _ {}"]:
            tokens = self.ask(scanner, "--input=text")["tokens"]
            self.assertEqual([token["rule"] for token in tokens], [1, 2, 3])

    def test_limits(self) -> None:
        names = " ".join(f"C{number}" for number in range(1000))
        self.assert_refused(f"%x {names}\n%%\n", "at most 1000 conditions")
        self.assert_refused("%%\n(a{1000}){1000}\n", "grow past 1000000 letters and operators")
        self.assert_refused("%%\n" + "(" * 1001, "nested more than 1000 deep")
        self.assert_refused("%%\n[ab]*a[ab]{9}\n", "limit of 100 states", "--max-states=100", status=4)
        self.assertTrue(self.problems("%%\na " + "{" * 201 + "}" * 201, "opaque-action"))
        self.write("text", "a" * 15000)
        self.assert_refused("%%\na*b\n", "100000000 bytes read again", "--input=text", status=4)

    @needs("dot", "pdflatex")
    def test_formats(self) -> None:
        self.write("x", '%x C_1\n%%\n^"%"[^\\\\{}]+ return A_B;\n" "\n<C_1><<EOF>> return END;\n')
        self.assertEqual(self.mlc("scanner", "x", "--format=dot").out.count("digraph"), 2)
        self.assertIn("| rule |", self.mlc("scanner", "x", "--format=markdown").out)
        for options in [[], ["--scan=%a "]]:
            self.assertIn("<svg", self.mlc("scanner", "x", "--format=svg", *options).out)
        views = [f"--show={view}" for view in ["rules", "nfa", "dfa", "min", "problems"]]
        self.mlc("scanner", "x", *views, "--scan= %a\\", "--format=latex", "-o", "x.tex")
        self.assertEqual(self.read("x.tex").count("\\begin{tikzpicture}"), 6)
        built = run(["pdflatex", "-halt-on-error", "x.tex"], cwd=self.folder)
        self.assertEqual(built.status, 0, built.out)
