"""Runs a command on a real pseudo-terminal, as a person at a keyboard would."""

import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import termios
from collections.abc import Mapping, Sequence
from pathlib import Path

from support import Word, environment

PATIENCE = 60  # seconds; it only guards against a hang


def take_terminal() -> None:
    """The tests may run in the background, where a shell has them ignore Ctrl-C."""
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    for number in (signal.SIGINT, signal.SIGQUIT):
        signal.signal(number, signal.SIG_DFL)


class Terminal:
    def __init__(
        self,
        command: Sequence[Word],
        cwd: Path,
        rows: int = 24,
        env: Mapping[str, str] | None = None,
    ) -> None:
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", rows, 80, 0, 0))
        self.first_modes = termios.tcgetattr(slave)
        self.process = subprocess.Popen(
            [str(word) for word in command],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            cwd=cwd,
            env=environment({"TERM": "xterm", "COLORTERM": "", **(env or {})}),
            start_new_session=True,
            preexec_fn=take_terminal,
        )
        os.close(slave)
        self.unread = b""

    def type(self, keys: str) -> None:
        os.write(self.master, keys.encode())

    def receive(self) -> bool:
        """False once the command has closed the terminal."""
        if not select.select([self.master], [], [], PATIENCE)[0]:
            raise AssertionError(f"nothing comes after {self.unread!r}")
        try:
            self.unread += os.read(self.master, 65536)
        except OSError:
            return False
        return True

    def expect(self, pattern: str) -> str:
        """Waits for a regular expression, and gives all that came up to its end."""
        while not (found := re.search(pattern.encode(), self.unread)):
            if not self.receive():
                raise AssertionError(f"no {pattern!r} in {self.unread!r}")
        seen, self.unread = self.unread[: found.end()], self.unread[found.end() :]
        return seen.decode(errors="replace")

    def wait_until_raw(self) -> None:
        """Keys typed before this would be the terminal's to edit, not the command's."""
        for _ in range(PATIENCE * 100):
            if not termios.tcgetattr(self.master)[3] & termios.ICANON:
                return
            select.select([], [], [], 0.01)
        raise AssertionError("the terminal never became raw")

    def finish(self) -> int:
        """Gives the exit status. The terminal must be as the command found it."""
        while self.receive():
            pass
        status = self.process.wait(PATIENCE)
        assert termios.tcgetattr(self.master) == self.first_modes, "the terminal is not restored"
        assert b"Sanitizer" not in self.unread, self.unread
        return status

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)
