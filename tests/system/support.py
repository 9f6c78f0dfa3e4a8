"""What the system tests share: where the programs are, and how to run one and read its result."""

import os
import re
import resource
import shutil
import subprocess
import tempfile
import unittest
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("MLC_BUILD", "build")
MLC = BUILD / "bin" / "mlc"
MIPS_SIM = BUILD / "bin" / "mips-sim"
TOOLS = BUILD / "tools"
# Under the sanitizers a program is several times slower, so random tests may use fewer seeds.
SANITIZED = "MLC_SANITIZED" in os.environ

# By default gcc's UBSan does not print the word "Sanitizer", and both sanitizers exit with 1, which
# is a status that many tests expect.
SANITIZER_OPTIONS = dict.fromkeys(("ASAN_OPTIONS", "UBSAN_OPTIONS"), "print_summary=1:exitcode=99")

Word = str | int | Path


@dataclass(frozen=True)
class Result:
    """A finished run. Bytes that are not UTF-8 survive in `out` and `err` as surrogates."""

    status: int
    out: str
    err: str

    @property
    def out_bytes(self) -> bytes:
        return self.out.encode(errors="surrogateescape")


def environment(changes: Mapping[str, str] | None = None) -> dict[str, str]:
    """The caller's environment without its language and colour settings, then `changes`."""
    personal = ("LANG", "LC_", "NO_COLOR", "MAKE", "MFLAGS")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(personal)}
    path = {"PATH": f"{MLC.parent}{os.pathsep}{os.environ['PATH']}"}
    return kept | path | SANITIZER_OPTIONS | dict(changes or {})


def run(
    command: Sequence[Word],
    *,
    stdin: str | bytes = b"",
    cwd: Path = ROOT,
    env: Mapping[str, str] | None = None,
    timeout: float = 120,
    memory_limit: int = 0,
) -> Result:
    """Runs a command to its end. `timeout` only guards against a hang.

    `memory_limit` caps the address space, in bytes, except under ASan, which reserves terabytes.
    """

    def limit_memory() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (memory_limit, memory_limit))

    finished = subprocess.run(
        [str(word) for word in command],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        cwd=cwd,
        env=environment(env),
        timeout=timeout,
        preexec_fn=limit_memory if memory_limit and not SANITIZED else None,
    )
    out, err = (raw.decode(errors="surrogateescape") for raw in (finished.stdout, finished.stderr))
    # A sanitizer's exit status can be the very one that a test expects.
    if "Sanitizer" in err:
        raise AssertionError(f"{command}:\n{err}")
    return Result(finished.returncode, out, err)


def mlc(*arguments: Word, **options: Any) -> Result:
    return run([MLC, *arguments], **options)


def mips_sim(*arguments: Word, **options: Any) -> Result:
    return run([MIPS_SIM, *arguments], **options)


def spim(program: Word, *flags: Word, **options: Any) -> Result:
    """Runs an assembly file on the real SPIM, and drops the banner from its output."""
    result = run(["spim", *flags, "-file", program], **options)
    after_banner = result.out.partition("Loaded: ")[2].partition("\n")[2]
    return Result(result.status, after_banner, result.err)


def long_options(text: str) -> set[str]:
    """Every `--option` that a help or a page names."""
    return set(re.findall(r"(?<![\w-])--[a-z][a-z0-9-]*", text))


def needs(*judges: str | Path) -> Callable[[Any], Any]:
    """Skips a test or a class if a program or a folder is not installed. CI skips nothing."""
    missing = [
        str(judge)
        for judge in judges
        if not (judge.exists() if isinstance(judge, Path) else shutil.which(judge))
    ]
    return unittest.skipIf(missing and "CI" not in os.environ, f"needs {', '.join(missing)}")


class FolderTest(unittest.TestCase):
    """A test that has an empty folder of its own, in which its commands run."""

    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, contents: str | bytes) -> str:
        """Makes a file in the folder, and gives back its name."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def mlc(self, *arguments: Word, **options: Any) -> Result:
        return mlc(*arguments, cwd=self.folder, **options)

    def mips_sim(self, *arguments: Word, **options: Any) -> Result:
        return mips_sim(*arguments, cwd=self.folder, **options)
