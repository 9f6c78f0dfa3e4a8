"""What the tests of `mlc grade` share: an assignment, a class, and the marks as JSON."""

import json
from collections.abc import Mapping
from typing import Any

from support import FolderTest, Word

EXIT = "li $v0, 10\nsyscall\n"
PRINT_A0 = "li $v0, 1\nsyscall\n"


def prints(text: str) -> str:
    """A whole program. `text` is as a string of assembly has it."""
    return f'.data\ns: .asciiz "{text}"\n.text\nmain: la $a0, s\nli $v0, 4\nsyscall\n{EXIT}'


class MarkingTest(FolderTest):
    def grade(
        self, assignment: str, submissions: Mapping[str, str | bytes], *options: Word
    ) -> dict[str, Any]:
        """Marks a class, and gives each submission's JSON by its name."""
        self.write("a.yaml", assignment)
        for name, contents in submissions.items():
            self.write(f"class/{name}", contents)
        return self.marks("a.yaml", "--class", "class", *options)

    def marks(self, *arguments: Word) -> dict[str, Any]:
        result = self.mlc("grade", *arguments, "--json", "-")
        self.assertEqual(result.status, 0, result.err)
        return {each["submission"]: each for each in json.loads(result.out)["submissions"]}

    def one(self, assignment: str, program: str, name: str = "p.s") -> Any:
        self.write("a.yaml", assignment)
        return self.marks("a.yaml", self.write(name, program))[name]

    def verdicts(self, assignment: str, program: str, name: str = "p.s") -> list[str]:
        return [case["verdict"] for case in self.one(assignment, program, name)["cases"]]

    def assert_scores(
        self, assignment: str, expected: Mapping[str, tuple[str | bytes, float]]
    ) -> dict[str, Any]:
        """Each file of the class comes with the score of its row."""
        marks = self.grade(assignment, {name: text for name, (text, _) in expected.items()})
        self.assertEqual(
            {name: mark["score"] for name, mark in marks.items()},
            {name.split("/")[0]: score for name, (_, score) in expected.items()},
        )
        return marks

    def error(self, assignment: str) -> str:
        result = self.mlc("grade", self.write("a.yaml", assignment))
        self.assertEqual((result.status, result.out), (1, ""), result.err)
        return result.err
