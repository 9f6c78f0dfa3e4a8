"""`mlc exercise`: its own answers are right, and spoiled ones are wrong for their reason."""

import json
import os
import re
import unittest
from xml.dom import minidom

from support import Result, mlc, needs, run

SEEDS = int(os.environ.get("EXERCISE_SEEDS", "1"))
FRENCH = {"LANGUAGE": "fr", "LANG": "fr_FR.UTF-8"}

# For each kind: what to replace in its worked answer in Markdown, by what, and the reason expected.
SPOILS = {
    "regex": (r"(\| expression \| |```\n)(.+?)( \|\n|\n```)", r"\1(\2)zz\3", "is in the language"),
    "determinise": (r"(\| D\d \| (?:start, )?)final", r"\1", "should be final"),
    "minimise": (r"(\| M\d \| (?:start, )?)final", r"\1", "should be final"),
    "scanner": (r"\| \d+( \| [^|]* \| earlier)", r"| 99\1", "it is the earliest"),
    "sets": (r"(\| S \| (?:yes|no) \| [^|]*\|[^|]*)\\\$", r"\1", "the end marker follows"),
    "ll1": (r"(\n\| S \|(?:  \|)* )S → [^|]*", r"\1", r"is missing from M\[S, "),
    "slr": (r"\| r\d+ \|", "|  |", "should reduce by .* is in FOLLOW"),
    "lalr": (r"\| s\d+ \|", "|  |", "should shift: the state has"),
    "ambiguity": (r"(first derivation \|(.*)\n\| second derivation \|).*", r"\1\2", "tree again"),
    "pipeline": (r"(\| 1 \| [^|]* \| )0", r"\g<1>1", "reads no register"),
    "cache": (r"\| hit \|", "| compulsory |", "is still in set"),
}


def textbook_stalls(instructions: list[str], forwards: bool) -> list[int]:
    ready: dict[str, int] = {}
    stalls, cycle = [], 0
    for instruction in instructions:
        registers = re.findall(r"t\d", instruction)
        target = None if instruction.startswith("sw") else registers.pop(0)
        stalls.append(max(0, *(ready.get(source, 0) - cycle - 1 for source in registers)))
        cycle += 1 + stalls[-1]
        if target:
            ready[target] = cycle + (1 + instruction.startswith("lw") if forwards else 3)
    return stalls


class Exercises(unittest.TestCase):
    def check(self, answer: str, *exercise: str | int) -> Result:
        return mlc("exercise", *exercise, "--check", "-", stdin=answer)

    def test_its_own_answer_is_right_and_a_spoiled_one_is_not(self) -> None:
        for kind, (pattern, replacement, reason) in SPOILS.items():
            for level in (1, 2, 3):
                spoil = "| miss |" if kind == "cache" and level < 3 else replacement
                for seed in range(SEEDS):
                    with self.subTest(kind=kind, level=level, seed=seed):
                        exercise: list[str | int] = [kind, "--level", level, "--seed", seed]
                        self.try_answers(exercise, pattern, spoil, reason)

    def try_answers(self, exercise: list[str | int], pattern: str, spoil: str, reason: str) -> None:
        text = mlc("exercise", *exercise, "--answer", env=FRENCH if exercise[2] != 1 else {}).out
        markdown = mlc("exercise", *exercise, "--answer", "--format", "markdown").out
        for answer in (text, markdown):
            marked = self.check(answer, *exercise)
            self.assertEqual((marked.status, marked.err), (0, ""), marked.out + answer)
        question, heading, answer = markdown.partition("## Answer")
        spoiled, count = re.subn(pattern, spoil, answer, count=1)
        self.assertEqual(count, 1, answer)
        marked = self.check(question + heading + spoiled, *exercise)
        self.assertEqual((marked.status, marked.err), (1, ""), spoiled)
        self.assertRegex(" ".join(marked.out.split()), reason)

    def test_the_question_alone_and_an_empty_file_are_wrong(self) -> None:
        for kind in SPOILS:
            for answer in ("", mlc("exercise", kind).out):
                marked = self.check(answer, kind)
                self.assertEqual((marked.status, marked.err), (1, ""), kind)

    def test_seeds_vary(self) -> None:
        for kind in SPOILS:
            bodies = set()
            for seed in range(6):
                parts = json.loads(mlc("exercise", kind, "--seed", seed, "--format", "json").out)
                bodies.add(parts["question"] + parts["form"])
            self.assertGreaterEqual(len(bodies), 5, kind)

    def test_a_class_gets_different_languages(self) -> None:
        for level in (1, 2):
            sheets = [mlc("exercise", "regex", "--level", level, "--seed", n).out for n in range(30)]
            self.assertGreaterEqual(len({sheet.partition("\n=")[2].lstrip("=") for sheet in sheets}), 28)

    def test_stalls_are_those_of_the_textbook(self) -> None:
        for level in (1, 2):
            words = ["--level", str(level), "--answer", "--format", "markdown"]
            worked = mlc("exercise", "pipeline", *words).out
            rows = re.findall(r"\| \d \| (\w+ \\[^|]*) \| (\d)", worked)
            self.assertEqual(len(rows), 4 + level)
            stalls = textbook_stalls([instruction for instruction, _ in rows], forwards=level == 1)
            self.assertEqual([int(count) for _, count in rows], stalls)

    def test_usage(self) -> None:
        for words in ("sums", "", "sets --level 4", "sets --hints", "sets --seed -1"):
            self.assertEqual(mlc("exercise", *words.split()).status, 2, words)

    @needs("dot")
    def test_drawings(self) -> None:
        graph = mlc("exercise", "determinise", "--answer", "--format", "dot").out
        self.assertEqual(run(["dot", "-Tplain"], stdin=graph).out.count("\nstop"), 2)
        self.assertEqual(mlc("exercise", "cache", "--format", "dot").status, 1)
        stacked = mlc("regex", "ab*", "--show", "tree", "--show", "nfa", "--format", "svg").out
        self.assertEqual(len(minidom.parseString(stacked).getElementsByTagName("svg")), 3)


class Formats(unittest.TestCase):
    def test_a_table_is_drawn_in_svg_and_symbols_stay_text(self) -> None:
        grammar = "S -> '<b>' & S | x"
        picture = mlc("grammar", "-", "--show", "table", "--format", "svg", stdin=grammar)
        texts = minidom.parseString(picture.out).getElementsByTagName("text")
        self.assertLessEqual({"&", "acc"}, {getattr(text.firstChild, "data", "") for text in texts})

    def test_a_fragment_has_its_trees_in_tikz(self) -> None:
        fragment = mlc("exercise", "ambiguity", "--answer", "--format", "latex", "--fragment").out
        self.assertNotIn("\\documentclass", fragment)
        self.assertEqual(fragment.count("\\begin{tikzpicture}"), 2)

    def test_a_deep_tree_is_written_as_text(self) -> None:
        for length, is_drawn in [(22, True), (23, False)]:
            words = ["--parse", "a " * length, "--format", "latex", "--fragment"]
            fragment = mlc("grammar", "-", *words, stdin="S -> a S | a").out
            self.assertEqual("tikzpicture" in fragment, is_drawn)
