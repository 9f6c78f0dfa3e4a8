"""run_ports.py PORT...: runs the regression suite on the programs built for other systems.

`make test-ports` builds what this needs. docs/hosts.md describes it. Each port gets two scripts,
`mlc` and `mips-sim`, that start its programs under Node, Wine or qemu. The tests run those.
"""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))

from run import SYSTEM, Suite, Tally, run_suite, unittest_tally  # noqa: E402
from support import BUILD, ROOT  # noqa: E402

# The suites of tests/system that ask nothing of Linux itself, and that start few programs.
SHARED_SUITES = ["debugger", "small_stack"]

WINE_SETTINGS = {
    "WINEPREFIX": str(BUILD / "ports/windows/wine"),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",  # no .NET, no browser, no menus
    "LC_CTYPE": "C.UTF-8",  # the encoding of the names of files
}


def wine_program(name: str) -> str:
    """Debian keeps these out of PATH, behind scripts that complain of a missing 32-bit Wine."""
    return shutil.which(name, path=f"/usr/lib/wine{os.pathsep}{os.environ['PATH']}") or name


def launch_words(port: str, name: str) -> list[str]:
    program = str(BUILD / "ports" / port / "bin" / name)
    settings = [f"{variable}={value}" for variable, value in WINE_SETTINGS.items()]
    return {
        "wasm": ["node", str(ROOT / "base/host/wasm/run.mjs"), f"{program}.wasm", name],
        "windows": ["env", *settings, wine_program("wine64"), f"{program}.exe"],
        "aarch64": ["qemu-aarch64", program],
        "musl": [program],
    }[port]


def write_launchers(port: str) -> Path:
    """Gives a folder that can stand for build/."""
    folder = BUILD / "ports" / port / "launchers"
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    for name in ("mlc", "mips-sim"):
        script = folder / "bin" / name
        script.write_text(f'#!/bin/sh\nexec {shlex.join(launch_words(port, name))} "$@"\n')
        script.chmod(0o755)
    return folder


@contextmanager
def wine_server() -> Iterator[None]:
    """Without a server that stays, each run would start one, and wait seconds for it to end."""

    def call(program: str, *words: str) -> None:
        command = [wine_program(program), *words]
        quiet = subprocess.DEVNULL
        subprocess.run(command, env=os.environ | WINE_SETTINGS, stdin=quiet, stdout=quiet, stderr=quiet)

    Path(WINE_SETTINGS["WINEPREFIX"]).mkdir(exist_ok=True)
    call("wineserver", "--persistent")
    try:
        call("wine64", "wineboot", "--init")
        yield
    finally:
        call("wineserver", "--kill")  # only that of this prefix


def suites_of(port: str) -> Iterator[Suite]:
    settings = [f"MLC_BUILD={write_launchers(port)}", f"MLC_NATIVE_BUILD={BUILD}"]
    settings += [f"MLC_PORT={port}", f"PYTHONPATH={SYSTEM}"]
    own = [path.stem.removeprefix("test_") for path in sorted(HERE.glob("test_*.py"))]
    for name in own + SHARED_SUITES:
        if name == port or name not in ("wasm", "windows"):
            command = ["env", *settings, sys.executable, "-m", "unittest", f"test_{name}"]
            yield Suite(f"{port}-{name}", command, unittest_tally, HERE)


def main(ports: list[str]) -> int:
    suites = [suite for port in ports for suite in suites_of(port)]
    with ExitStack() as stack:
        if "windows" in ports:
            stack.enter_context(wine_server())
        pool = stack.enter_context(ThreadPoolExecutor(len(os.sched_getaffinity(0))))
        total = sum(pool.map(run_suite, suites), Tally())
    print(total)
    return 1 if total.failed or not total.passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
