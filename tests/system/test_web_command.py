"""`mlc web`, with a mock of the browser and of the page. Python's own libraries read the link."""

import base64
import json
import random
import re
import shutil
import time
import zlib
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from support import MLC, FolderTest, Result, run


class WebCommand(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.folder = self.folder.resolve()
        self.prefix = self.folder / "l'été #1 \"$x\" 100%"
        self.page = self.prefix / "share/mlc/mlc.html"
        self.write(str(self.page), "the page")
        (self.prefix / "bin").mkdir()
        shutil.copy(MLC, self.prefix / "bin")
        self.write("a.s", "main: jr $ra\n")
        self.mock("browser")

    def mock(self, name: str, script: str = 'printf "%s\\n" "$@" > "$HOME/opened"') -> None:
        (self.folder / self.write(f"path/{name}", f"#!/bin/sh\n{script}\n")).chmod(0o755)

    def web(self, *words: str, stdin: str = "", **changes: str) -> Result:
        """Only the mocks are on the PATH, so no real browser can start."""
        settings = {"HOME": str(self.folder), "PATH": f"{self.folder}/path", "XDG_CACHE_HOME": ""}
        settings |= {"BROWSER": "browser"} | changes
        command = [self.prefix / "bin/mlc", "web", *words]
        return run([str(word) for word in command], cwd=self.folder, env=settings, stdin=stdin)

    def opened(self, *words: str, **options: str) -> Path:
        self.assertEqual(self.web(*words, **options), Result(0, "", ""))
        return Path(self.read("opened").removesuffix("\n"))

    def follow(self, redirection: Path) -> tuple[Path, Any]:
        link = r'content="0; url=file://([\w/.%-]+)#v1\.([\w-]+)">\n$'
        ((address, packed),) = re.findall(link, redirection.read_text("ascii"))
        project = json.loads(zlib.decompress(base64.urlsafe_b64decode(packed + "==")))
        return Path(unquote(address)), project

    def assert_refused(self, result: Result, message: str) -> None:
        self.assertEqual((result.status, result.out), (1, ""))
        self.assertIn(message, result.err)
        self.assertFalse((self.folder / "opened").exists())

    def test_it_finds_the_installed_page_or_that_of_the_build(self) -> None:
        self.assertEqual(self.opened(), self.page)
        self.page.parent.rename(self.prefix / "web")
        self.assertEqual(self.opened(), self.prefix / "web/mlc.html")

    def test_the_link_holds_the_files_as_text_or_as_bytes(self) -> None:
        markup = '"></script><b>\\ 😀\n'
        self.write('lab/<i>".s', markup)
        self.write("old.ml", "ECRIRE \"é\"\r\n.".encode("cp1252"))
        self.write("data.bin", bytes(range(255)))
        self.write("-empty", "")
        words = ['lab/<i>".s', "old.ml", "data.bin", "-", "--", "-empty"]
        page, project = self.follow(self.opened(*words, stdin="ECRIRE 1."))
        self.assertEqual(page, self.page)
        self.assertEqual(
            project["files"],
            [
                {"name": '<i>".s', "text": markup},
                {"name": "old.ml", "text": 'ECRIRE "é"\n.'},
                {"name": "data.bin", "base64": base64.b64encode(bytes(range(255))).decode()},
                {"name": "stdin.ml", "text": "ECRIRE 1."},
                {"name": "-empty", "text": ""},
            ],
        )

    def test_redirections_are_private_and_only_old_ones_are_removed(self) -> None:
        first = self.opened("a.s")
        self.assertEqual(first.parent, self.folder / ".cache/mlc")
        self.assertEqual(first.parent.stat().st_mode & 0o777, 0o700)
        self.write(f".cache/mlc/open-{int(time.time()) - 3600}-1.html", "")
        other = self.folder / self.write(".cache/mlc/open-questions.txt", "")
        second = self.opened("a.s")
        self.assertCountEqual(first.parent.iterdir(), [first, second, other])

    def test_a_confined_browser_gets_all_that_it_needs_among_the_downloads(self) -> None:
        for folder in ("snap/firefox", "Téléchargements"):
            (self.folder / folder).mkdir(parents=True)
        self.assertEqual(self.opened(), self.folder / "mlc-web/mlc.html")
        self.mock("xdg-user-dir", 'echo "$HOME/Téléchargements"')
        redirection = self.opened("a.s")
        page, _ = self.follow(redirection)
        self.assertEqual({page.parent, redirection.parent}, {self.folder / "Téléchargements/mlc-web"})
        self.assertEqual(page.read_text(), "the page")

    def test_each_browser_is_tried_and_then_the_opener_of_the_system(self) -> None:
        self.web(BROWSER="missing::browser --new %s --last:other")
        self.assertEqual(self.read("opened"), f"--new\n{self.page}\n--last\n")
        self.mock("xdg-open")
        self.assertEqual(self.opened(BROWSER="missing"), self.page)

    def test_without_a_browser_it_names_the_file_to_open(self) -> None:
        self.mock("xdg-open", "exit 3")
        result = self.web("a.s", BROWSER="")
        self.assert_refused(result, "no browser could be started")
        self.assertEqual(self.follow(Path(result.err.split(": ")[-1].strip()))[0], self.page)

    def test_without_the_page_it_says_how_to_build_it(self) -> None:
        self.page.unlink()
        self.assert_refused(self.web(), "`make bootstrap web`")
        self.assert_refused(self.web(LANG="fr"), "la page n'a pas été construite")

    def test_a_folder_that_cannot_be_made_matters_only_with_files(self) -> None:
        self.write(".cache", "")
        self.assert_refused(self.web("a.s"), ".cache/mlc: error: cannot prepare")
        self.assertEqual(self.opened(), self.page)

    def test_nothing_opens_if_a_file_cannot_go_in_the_link(self) -> None:
        self.assert_refused(self.web("a.s", "missing.s"), "missing.s: error:")
        for name in ("a\\b.s", "a\tb.s", "n" * 201):
            self.assert_refused(self.web(self.write(name, "")), "cannot use this name")
        self.assert_refused(self.web(self.write("big.s", "#" * (4 << 20) + "\n")), "4 MiB")
        self.assert_refused(self.web(*["a.s"] * 201), "200 files at most")
        self.write("noise", random.Random(1).randbytes(800_000))
        self.assert_refused(self.web("noise"), "too large for a link")
        self.write("big.s", "#" * (4 << 20))
        self.assertEqual(len(self.follow(self.opened("big.s", *["a.s"] * 199))[1]["files"]), 200)

    def test_help_and_wrong_usage(self) -> None:
        self.assertIn("Usage: mlc web [FILE...]", self.web("--help").out)
        self.assertEqual(self.web("-O2").status, 2)
        self.assertFalse((self.folder / "opened").exists())
