"""`mlc scanner` against flex and ocamllex, on random scanners and texts.

MLC_SCANNERS sets the number of scanners for each judge.
"""

import json
import os
import random
from typing import Any

from support import FolderTest, needs, run

SCANNER_COUNT = int(os.environ.get("MLC_SCANNERS", "8"))
MATCH_LIMIT = 100  # the judges stop there, since a scanner may match the empty word for ever

Match = tuple[int, str]

LEX_ATOMS = [
    *'a a a b b c A . \\n "ab" "" \\141 \\x62 {NAME}'.split(),
    *["[ab]", "[^a]", "[a-c]{-}[b]", "[[:upper:]\\n]", "[^\\nb]", '" "'],
]
LEX_HARNESS = r"""
%{
static void show(int rule, const char *text, int length) {
    static int count;
    printf("%d", rule);
    for (int index = 0; index < length; index++)
        printf(" %d", text[index]);
    puts("");
    if (++count == LIMIT)
        exit(0);
}
#define SHOW(rule) show(rule, yytext, yyleng)
#define ECHO SHOW(0)
%}
%option main stack
%s SOME
%x ONLY
""".replace("LIMIT", str(MATCH_LIMIT))


def lex_pattern(chance: random.Random, depth: int) -> str:
    if depth == 0 or chance.random() < 0.25:
        return chance.choice(LEX_ATOMS)
    left, right = (lex_pattern(chance, depth - 1) for _ in range(2))
    repeat = chance.choice(["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"])
    shapes = [left + right, left + right, f"({left}|{right})", f"({left}){repeat}", f"(?i:{left})"]
    return chance.choice(shapes)


def lex_rule(chance: random.Random, number: int, has_contexts: bool, is_last: bool) -> str:
    pattern = chance.choice(["", "", "", "^"]) + lex_pattern(chance, 3)
    deeds = ["", "", "", "BEGIN(SOME);", "BEGIN ONLY;", "BEGIN(0);", "yy_push_state(ONLY);"]
    if has_contexts:
        pattern += chance.choice(["", "$", "/" + lex_pattern(chance, 2)])
    prefix = chance.choice(["", "", "", "<SOME>", "<ONLY>", "<*>", "<INITIAL,ONLY>"])
    action = f"{{ SHOW({number}); {chance.choice(deeds)} }}"
    if not has_contexts and chance.random() < 0.1:
        action = f"{{ yyless(1); SHOW({number}); }}"
    if prefix and not is_last and chance.random() < 0.3:
        return f"{prefix}{{\n    {pattern}  {action}\n}}"
    return f"{prefix}{pattern}  {action}"


OCAML_ATOMS = [
    *"'a' 'a' 'b' 'b' 'c' _ '\\n' '\\097' '\\x62' name".split(),
    *['"ab"', "['a' 'b']", "[^ 'a']", "(['a'-'c'] # 'b')", "(_ # ['\\n' 'a'])"],
]
OCAML_HARNESS = f"""{{
let count = ref 0
let show rule lexbuf =
  print_int rule;
  String.iter (fun c -> Printf.printf " %d" (Char.code c)) (Lexing.lexeme lexbuf);
  print_newline ();
  incr count;
  if !count = {MATCH_LIMIT} then raise Exit
type token = WORD
}}
let name = 'a' | "bc"
"""
OCAML_MAIN = """{
let () = Array.iteri (fun index text -> if index > 0 then begin
  count := 0;
  let lexbuf = Lexing.from_string text in
  (try while true do ignore (first lexbuf) done with Exit | Failure _ -> ());
  print_endline "-"
end) Sys.argv
}
"""


def ocaml_pattern(chance: random.Random, depth: int) -> str:
    if depth == 0 or chance.random() < 0.3:
        return chance.choice(OCAML_ATOMS)
    left, right = (ocaml_pattern(chance, depth - 1) for _ in range(2))
    shapes = [f"{left} {right}", f"({left} | {right})", f"({left}){chance.choice('*++?')}"]
    return chance.choice([*shapes, *shapes, f"({left} as part{depth}) {right}"])


def ocaml_scanner(chance: random.Random) -> str:
    text, number = OCAML_HARNESS, 0
    values = ["WORD", "WORD", "first lexbuf", "second lexbuf", "ignore (second lexbuf); WORD"]
    for entry in ["rule first = parse", f"and second = {chance.choice(['parse', 'shortest'])}"]:
        cases = [
            (ocaml_pattern(chance, 3) + chance.choice(["", "", "", " eof"]), chance.choice(values))
            for _ in range(chance.randint(2, 4))
        ]
        cases += [("_", "WORD")] * chance.randint(0, 1) + [("eof", "raise Exit")]
        text += entry + "\n"
        for pattern, value in cases:
            number += 1
            text += f"| {pattern} {{ show {number} lexbuf; {value} }}\n"
    return text + OCAML_MAIN


def random_texts(chance: random.Random, letters: str) -> list[str]:
    return ["".join(chance.choices(letters, k=chance.randint(0, 25))) for _ in range(5)]


def read_matches(output: str) -> list[Match]:
    rows = [[int(word) for word in line.split()] for line in output.splitlines()]
    return [(row[0], "".join(map(chr, row[1:]))) for row in rows]


class Judges(FolderTest):
    def ask(self, name: str, text: str) -> Any:
        result = self.mlc("scanner", name, "--format=json", f"--scan={text}")
        self.assertTrue(result.out, result.err)
        return json.loads(result.out)

    def compare(self, name: str, text: str, expected: list[Match]) -> None:
        answer = self.ask(name, text)
        matches = [(token["rule"], token["text"]) for token in answer["tokens"]]
        case = f"{text!r}\n{self.read(name)}"
        # A caller that ignores the token for the end of the input gets it again and again.
        repeats_end = matches and matches[-1][1] == "" and len(expected) == MATCH_LIMIT
        if answer["ending"] == "loops" or (answer["ending"] == "finished" and repeats_end):
            self.assertEqual(len(expected), MATCH_LIMIT, case)
            expected = expected[: len(matches)]
        self.assertEqual(matches[:MATCH_LIMIT], expected[:MATCH_LIMIT], case)

    def compare_useless_rules(self, rules: list[str], warnings: str) -> None:
        """flex is content with a rule that wins on the empty word, which no scan ever gives it."""
        lines = {int(line.split(":")[1]) for line in warnings.splitlines() if "be matched" in line}
        answer = json.loads(self.mlc("scanner", "x.l", "--format=json", "--show=rules").out)
        theirs = {rule["rule"] for rule in answer["rules"] if rule["line"] in lines}
        self.assertLessEqual(theirs, set(answer["useless"]), rules)
        for number in set(answer["useless"]) - theirs:
            pattern = answer["rules"][number - 1]["pattern"].replace("{NAME}", "x")
            result = self.mlc("regex", "--syntax=lex", "--match=", "--format=json", "--", pattern)
            self.assertEqual(json.loads(result.out)["matches"], [True], (number, rules))

    @needs("flex", "cc")
    def test_flex(self) -> None:
        for seed in range(SCANNER_COUNT):
            chance = random.Random(seed)
            has_contexts, count = seed % 2 == 1, chance.randint(3, 8)
            rules = [lex_rule(chance, n + 1, has_contexts, n + 1 == count) for n in range(count)]
            rules.append(f'<ONLY><<EOF>> {{ show({count + 1}, "", 0); yyterminate(); }}')
            options = "%option caseless\n" if seed % 5 == 4 else ""
            self.write("x.l", f"{LEX_HARNESS}{options}NAME a|bc\n%%\n" + "\n".join(rules) + "\n")
            built = run(["flex", "-o", "x.c", "x.l"], cwd=self.folder, env={"LC_ALL": "C"})
            self.assertEqual(built.status, 0, built.err + self.read("x.l"))
            self.assertEqual(run(["cc", "-w", "-o", "x", "x.c"], cwd=self.folder).status, 0)
            for text in random_texts(chance, "aaabbcAB \n"):
                self.compare("x.l", text, read_matches(run([self.folder / "x"], stdin=text).out))
            if not has_contexts:
                self.compare_useless_rules(rules, built.err)

    @needs("ocamllex", "ocaml")
    def test_ocamllex(self) -> None:
        for seed in range(SCANNER_COUNT):
            chance = random.Random(seed)
            self.write("x.mll", ocaml_scanner(chance))
            built = run(["ocamllex", "-ml", "-q", "x.mll"], cwd=self.folder)
            self.assertEqual(built.status, 0, built.err + self.read("x.mll"))
            texts = random_texts(chance, "aaabbc\n")
            judged = run(["ocaml", "-w", "-a", "x.ml", *texts], cwd=self.folder)
            self.assertEqual(judged.status, 0, judged.err + self.read("x.mll"))
            for text, output in zip(texts, judged.out.split("-\n")):
                self.compare("x.mll", text, read_matches(output))
