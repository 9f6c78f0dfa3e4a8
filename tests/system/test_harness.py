"""The tests' own machinery: a fault that a sanitizer finds must fail a test."""

import os
import re
import subprocess
import sys

from support import ROOT, FolderTest, environment, run

# Each fault is planted in a program that then exits with 1, as a refused source does.
PLANTED = r"""
#include <limits.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **words) {
    volatile int large = INT_MAX;
    char *volatile block = malloc(1);
    if (strcmp(words[1], "overflow") == 0)
        large += count;
    if (strcmp(words[1], "overrun") == 0)
        block[count] = 0;
    if (strcmp(words[1], "leak") == 0)
        for (int turn = 0; turn < 100; turn++)
            block = malloc(100);
    free(block);
    return 1;
}
"""


class Sanitizers(FolderTest):
    def test_a_planted_fault_fails_a_test_that_expects_status_1(self) -> None:
        flags = re.findall(r"^SANITIZERS := (.*)", (ROOT / "mk/test.mk").read_text(), re.MULTILINE)
        program = self.folder / "planted"
        source = self.folder / self.write("planted.c", PLANTED)
        self.assertEqual(run(["gcc", *flags[0].split(), source, "-o", program]).status, 0)
        self.assertEqual(run([program, "none"]).status, 1)
        for fault in ("overflow", "overrun", "leak"):
            with self.subTest(fault):
                with self.assertRaisesRegex(AssertionError, "Sanitizer"):
                    run([program, fault])
                # The status tells too, where standard error goes to a terminal or a file.
                status = subprocess.call(
                    [program, fault], env=environment(), stderr=subprocess.DEVNULL
                )
                self.assertEqual(status, 99)


class Judges(FolderTest):
    def test_a_missing_judge_is_skipped_only_outside_ci(self) -> None:
        script = (
            "import support\n"
            "test = support.needs('no-such-judge')(lambda: None)\n"
            "print(getattr(test, '__unittest_skip__', False))"
        )
        outside = {name: value for name, value in os.environ.items() if name != "CI"}
        for variables, is_skipped in [(outside, "True"), (outside | {"CI": "true"}, "False")]:
            answer = subprocess.check_output(
                [sys.executable, "-c", script], cwd=ROOT / "tests/system", env=variables, text=True
            )
            self.assertEqual(answer.strip(), is_skipped)
