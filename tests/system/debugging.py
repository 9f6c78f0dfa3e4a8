"""What the debugger's tests share."""

import re
from typing import Any

from support import FolderTest, Word

SEPARATOR = "=-=-="


class DebuggerTest(FolderTest):
    def answers(self, program: str, commands: list[str], *flags: Word, **options: Any) -> list[str]:
        """Runs a script, and gives the answer to each of its commands."""
        self.write("script", "".join(f"{command}\necho {SEPARATOR}\n" for command in commands))
        if program.endswith(".s"):
            result = self.mips_sim("--debug", program, "--commands", "script", *flags, **options)
        else:
            result = self.mlc("debug", "-w", program, "--commands", "script", *flags, **options)
        self.assertEqual(result.err, "")
        self.assertIn(result.status, (0, 4) if "--max-steps" in flags else (0,))
        answers = result.out.split(f"{SEPARATOR}\n")
        self.assertEqual((len(answers), answers.pop()), (len(commands) + 1, ""), result.out)
        return [re.sub(r"^script:\d+: ", "", answer, flags=re.M).rstrip("\n") for answer in answers]

    def converse(self, program: str, *turns: str | tuple[str, str | int], flags: Any = ()) -> None:
        """A turn is a command, alone or with its whole answer or the line where it must stop."""
        pairs = [(turn, None) if isinstance(turn, str) else turn for turn in turns]
        answers = self.answers(program, [command for command, _ in pairs], *flags)
        for index, ((command, expected), answer) in enumerate(zip(pairs, answers)):
            context = f"command {index}, `{command}`:\n{answer}"
            if isinstance(expected, str):
                self.assertEqual(answer, expected, context)
            elif expected is None:
                self.assertNotRegex(answer, "(?m)^error:", context)
            else:
                self.assertEqual(line_of(answer), expected, context)


def line_of(answer: str) -> int | None:
    found = re.search(r"^\S+:(\d+) \|", answer, re.M)
    return int(found[1]) if found else None
