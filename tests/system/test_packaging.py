"""What is installed and packed: programs, translations, manual pages and completion."""

import re
import shutil
import tarfile
import unittest

from support import BUILD, MIPS_SIM, MLC, ROOT, FolderTest, needs, run

OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*")


class Make(FolderTest):
    def make(self, *words: str) -> None:
        # The build is up to date, and must stay as it is while the other suites use it.
        result = run(["make", "--old-file=all", f"BUILD={BUILD}", *words])
        self.assertEqual((result.status, result.err), (0, ""))

    def test_an_installed_tree_stands_alone_wherever_it_is_moved(self) -> None:
        self.make("install", f"DESTDIR={self.folder}/a stage", "PREFIX=/opt/mlc")
        prefix = shutil.move(self.folder / "a stage/opt/mlc", self.folder / "moved")
        example = prefix / "share/doc/mlc/programs/factorial.ml"
        result = run([prefix / "bin/mlc", "run", example], stdin="5\n", cwd=self.folder)
        self.assertIn("5! = 120", result.out)
        for name in ("mlc", "mips-sim"):
            result = run([prefix / "bin" / name, "--nonsense"], env={"LANG": "fr_FR.UTF-8"})
            self.assertIn("erreur", result.err)
            self.assertTrue((prefix / f"share/man/man1/{name}.1").is_file())
            self.assertTrue((prefix / f"share/bash-completion/completions/{name}").is_file())

    def test_uninstall_removes_our_files_and_no_others(self) -> None:
        self.write("bin/other", "")
        self.make("install", f"PREFIX={self.folder}")
        self.make("uninstall", f"PREFIX={self.folder}")
        self.assertEqual(
            [path.name for path in self.folder.rglob("*") if path.is_file()], ["other"]
        )

    def test_the_tarball_holds_all_that_the_targets_need(self) -> None:
        self.make("dist", f"BUILD={self.folder}")
        name = run([MLC, "--version"]).out.strip().replace(" ", "-")
        with tarfile.open(self.folder / f"{name}.tar.gz") as archive:
            self.assertEqual({member.split("/")[0] for member in archive.getnames()}, {name})
        run(["tar", "xf", f"{name}.tar.gz"], cwd=self.folder)
        goals = ["make", "--dry-run", "all", "unit", "tools", "install"]
        from_tarball = run(goals, cwd=self.folder / name)
        self.assertEqual((from_tarball.status, from_tarball.err), (0, ""))
        for source in [*ROOT.glob("compiler/**/*.c"), *ROOT.glob("runtime/*.s")]:
            self.assertIn(str(source.relative_to(ROOT)), from_tarball.out)


class ManualPages(unittest.TestCase):
    def test_they_have_exactly_the_options_of_the_help(self) -> None:
        def in_help(*command: str) -> set[str]:
            return set(OPTION.findall(run([*command, "--help"]).out))

        def in_page(name: str) -> set[str]:
            source = (ROOT / f"man/{name}.1").read_text()
            return set(OPTION.findall(re.sub(r"\\f[BIR]", " ", source).replace("\\-", "-")))

        of_mlc = set().union(*(in_help(MLC, word) for word in ("run", "test", "grammar", "regex")))
        self.assertEqual(in_page("mips-sim"), in_help(MIPS_SIM))
        self.assertEqual(in_page("mlc") - of_mlc, set())
        self.assertEqual(of_mlc - in_page("mlc") - in_page("mips-sim"), set())

    @needs("groff")
    def test_they_are_well_formed(self) -> None:
        for name in ("mlc", "mips-sim"):
            result = run(["groff", "-man", "-ww", "-Tutf8", "-z", f"man/{name}.1"])
            self.assertEqual((result.status, result.err), (0, ""))


class Completion(FolderTest):
    def offers(self, line: str) -> list[str]:
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
            '_mlc "$1" "${@: -1}" "${@: -2:1}"; printf "%s\\n" "${COMPREPLY[@]}"'
        )
        command = ["bash", "-c", script, ROOT / "completion/mlc.bash", *line.split(" ")]
        return sorted(set(run(command, cwd=self.folder).out.splitlines()) - {""})

    def test_commands_options_and_files(self) -> None:
        for name in ("a b.ml", "a.tg", "a.s", "a.txt", "all/x"):
            self.write(name, "")
        for line, offers in {
            "mlc r": ["regex", "run"],
            "mlc run a": ["a b.ml", "a.s", "a.tg", "all"],
            "mlc run --no-c": ["--no-checks"],
            "mlc -S -O": ["-O0", "-O1", "-O2"],
            "mlc test --ju": ["--junit"],
            "mlc --emit i": ["infix", "ir", "ir-opt"],
            "mlc --emit = c": ["cfg"],
            "mlc grammar --format l": ["latex"],
            "mlc grammar a.t": ["a.tg", "a.txt"],
            "mips-sim a": ["a.s", "all"],
            "mips-sim --dial": ["--dialect"],
        }.items():
            with self.subTest(line=line):
                self.assertEqual(self.offers(line), offers)
