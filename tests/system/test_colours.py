"""When messages on a terminal have colours."""

from support import MIPS_SIM, MLC, FolderTest
from terminal import Terminal


class Colours(FolderTest):
    def test_only_a_capable_terminal_gets_them(self) -> None:
        commands = [
            [str(MLC), "check", self.write("p.ml", "ECRIRE x")],
            [str(MLC), "regex", "("],
            [str(MIPS_SIM), self.write("p.s", "main: li $v0")],
        ]
        for command in commands:
            for env, is_coloured in [({}, True), ({"TERM": "dumb"}, False), ({"NO_COLOR": "1"}, False)]:
                with self.subTest(command=command, env=env):
                    terminal = Terminal(command, self.folder, env=env)
                    self.addCleanup(terminal.close)
                    self.assertEqual(terminal.finish(), 1)
                    self.assertIn(b"error:", terminal.unread)
                    self.assertEqual(b"\033" in terminal.unread, is_coloured)
