"""`--format json`, and the phases that show what the back end decides."""

import json
import os
import re
import sys

from support import ROOT, FolderTest, needs, run

COUNT = int(os.environ.get("MLC_RANDOM_COUNT", 0))
PROJECTS = ROOT / "programs/projects"
BACK_END = ["liveness", "interference", "registers", "frames", "calls"]
PHASES = ["tokens", "ast", "prefix", "postfix", "infix", "symbols", "core", "am", "ir", "ir-opt", "cfg", *BACK_END]

NESTED = """
PROCEDURE bump(REF r) { r := r + 1 };
FONCTION outer(p) {
    VAR own, shared, lent, t[3];
    PROCEDURE inner() { shared := shared + 1 };
    inner(); bump(lent); own := p; t[0] := 1;
    RETOURNER own + shared + lent + t[0]
};
FONCTION down(n) { SI n = 0 ALORS RETOURNER 0; RETOURNER down(n - 1) / 2 + down(n - 1) };
ECRIRE outer(1), outer(2), down(3).
"""
NAMES = [f"a{n}" for n in range(30)]
CROWDED = f"""
FONCTION f(k) {{ VAR i, {", ".join(f"{name} := k * {n + 3}" for n, name in enumerate(NAMES))};
POUR i DE 1 A k FAIRE {{ {"; ".join(f"{a} := {a} * {b} + i" for a, b in zip(NAMES, NAMES[1:] + NAMES))} }};
SI k > 9 ALORS ECRIRE f(k - 1); RETOURNER {" + ".join(NAMES)} }};
VAR n; LIRE n; ECRIRE f(n), f(n + 1).
"""


def nodes(tree):
    yield tree
    for child in tree["children"]:
        yield from nodes(child)


class PhaseTest(FolderTest):
    def data(self, phase, source, *options):
        result = self.mlc("-w", "--emit", phase, "--format", "json", *options, self.write("p.ml", source))
        self.assertEqual(result.err, "")
        return json.loads(result.out)


class Json(PhaseTest):
    def test_every_phase_has_it(self):
        for phase in PHASES:
            data = self.data(phase, NESTED)
            self.assertEqual((data["version"], data["phase"], data["file"]), (1, phase.replace("-opt", ""), "p.ml"))

    def test_each_use_has_its_attributes_in_both_trees(self):
        # The offsets count from p, at 0.
        wanted = {"own": (1, 4, False), "shared": (1, 8, True), "lent": (1, 12, True), "t": (1, 16, False)}
        core = self.data("core", NESTED)
        trees = [self.data("ast", NESTED)["tree"], {"children": [each["body"] for each in core["routines"]]}]
        for tree, key in zip(trees, ["label", "name"]):
            uses = [node for node in nodes(tree) if node.get(key) in wanted]
            self.assertGreaterEqual(len(uses), 9)
            for use in uses:
                self.assertEqual((use["level"], use["offset"], use["escapes"]), wanted[use[key]], use)
                self.assertIn("type", use)

    def test_texts_stay_texts(self):
        [string] = self.data("am", r'ECRIRE "\"é\\\n".')["strings"]
        self.assertEqual((string["text"], bytes(string["bytes"])), ('"é\\\n', '"é\\\n'.encode()))

    def test_the_ir_has_the_instructions_of_its_text(self):
        functions = self.data("ir-opt", CROWDED)["functions"]
        listed = [one["operation"] for each in functions for block in each["blocks"] for one in block["instructions"]]
        text = self.mlc("-w", "--emit", "ir-opt", "p.ml").out
        self.assertEqual(listed, re.findall(r"(?m)^    (?:%\d+ = )?(\w+)", text))

    def test_a_back_end_needs_nothing_else(self):
        command = f"mlc -w --emit core --format json {{source}} | '{sys.executable}' -S '{PROJECTS}/back_end.py'"
        for language in "ml", "tg", "tig":
            result = self.mlc("test", "--random", COUNT or 3, "--seed", 80, "--lang", language, "--compiler", command)
            self.assertEqual(result.out, f"{COUNT or 3} passed, 0 failed\n")


class BackEnd(PhaseTest):
    def routines(self, phase):
        for source in NESTED, CROWDED:
            for level in "-O0", "-O2":
                yield from self.data(phase, source, level)["routines"]

    def test_liveness_is_the_least_solution_of_its_equations(self):
        for routine in self.routines("liveness"):
            blocks, code = routine["blocks"], routine["instructions"]
            live_in, live_out = [set() for _ in blocks], {}
            for _ in blocks:
                for number, block in reversed(list(enumerate(blocks))):
                    live = set().union(*(live_in[successor] for successor in block["successors"]))
                    for rank in reversed(range(block["first"], block["first"] + block["count"])):
                        live_out[rank] = live | set(code[rank]["writes"])
                        live = live - set(code[rank]["writes"]) | set(code[rank]["reads"])
                    live_in[number] = live
            self.assertEqual([set(block["live_in"]) for block in blocks], live_in)
            self.assertEqual({rank: set(each["live_out"]) for rank, each in enumerate(code)}, live_out)

    def test_registers_interfere_when_live_together_and_then_differ(self):
        spilled = 0
        for routine in self.routines("registers"):
            registers = routine["registers"]
            together = {(a, b) for each in routine["instructions"] for a in each["live_out"] for b in each["live_out"] if a != b}
            self.assertEqual({(a, b) for a, each in enumerate(registers) for b in each["neighbours"]}, together)
            for a, b in together:
                self.assertTrue(registers[a]["register"] is None or registers[a]["register"] != registers[b]["register"])
            spilled += sum(each["slot"] is not None for each in registers)
        self.assertGreater(spilled, 0)

    def test_frames_and_calls_are_those_of_the_assembly(self):
        for source, level in (NESTED, "-O0"), (NESTED, "-O2"), (CROWDED, "-O2"):
            frames, calls = (self.data(phase, source, level)["routines"] for phase in ("frames", "calls"))
            assembly = self.mlc("-w", "-S", level, "p.ml", "-o", "-").out
            for frame, caller in zip(frames, calls):
                label = f"F{frame['id']}_" if frame["id"] else "main:"
                code = re.search(rf"(?ms)^{label}.*?\n\n", assembly)[0]
                self.assertEqual(set(re.findall(r"addiu +\$sp, \$sp, -(\d+)", code)), {str(frame["size"])} - {"0"})
                self.assertEqual(sum(slot["size"] for slot in frame["slots"] if slot["kind"] != "incoming"), frame["size"])
                used = {at for slot in frame["slots"] if slot["kind"] != "unused" for at in range(slot["offset"], slot["offset"] + slot["size"])}
                self.assertLessEqual({int(at) for at in re.findall(r"(\d+)\(\$sp\)", code)}, used)
                self.assertEqual({int(each) for each in re.findall(r"\bj(?:al)? +F(\d+)_", code)},
                                 {call["routine"] for call in caller["calls"]} - {None})
                self.assertEqual(caller["recursive"], caller["name"].startswith(("down", "f.")))

    @needs("dot")
    def test_each_is_drawn(self):
        self.write('a"b.ml', NESTED)
        for phase in BACK_END:
            drawn = run(["dot", "-Tsvg"], stdin=self.mlc("-w", "--emit", phase, "--format", "dot", 'a"b.ml').out)
            self.assertEqual((drawn.status, drawn.err), (0, ""), phase)
            self.assertIn(">outer.2<", drawn.out)

    def test_too_many_live_values_are_refused(self):
        values = [f"%v{n}" for n in range(2500)]
        lines = [f"{value} = builtin read_byte" for value in values] + [f"builtin print_byte {value}" for value in values]
        self.write("p.ir", "\n".join(["function main", "start:", *lines, "return"]))
        self.assertIn("too many values are live", self.mlc("--emit", "liveness", "p.ir").err)
        self.assertEqual(self.mlc("--emit", "frames", "p.ir").status, 0)
