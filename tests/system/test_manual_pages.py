"""The manual pages are well formed, agree with `--help`, and have examples that work."""

import re
import shutil

from support import ROOT, FolderTest, long_options, needs, run

PAGES = {name: ROOT / f"packaging/man/{name}.1" for name in ("mlc", "mips-sim")}


def plain_text(name: str) -> str:
    return re.sub(r"\\f[BIRP]", " ", PAGES[name].read_text()).replace("\\-", "-")


def in_help(*command: str) -> set[str]:
    return long_options(run([*command, "--help"]).out)


class ManualPages(FolderTest):
    def test_they_have_exactly_the_options_of_the_help(self) -> None:
        mlc_page, mips_sim_page = (long_options(plain_text(name)) for name in PAGES)
        of_mlc = set().union(*(in_help("mlc", word) for word in ("run", "web", "fmt", "test", "grade", "grammar", "regex", "scanner", "exercise")))
        self.assertEqual(mips_sim_page, in_help("mips-sim"))
        self.assertEqual(mlc_page - of_mlc, set())
        self.assertEqual(of_mlc - mlc_page - mips_sim_page, set())

    @needs("groff")
    def test_they_are_well_formed(self) -> None:
        for page in PAGES.values():
            result = run(["groff", "-man", "-ww", "-Tutf8", "-z", page])
            self.assertEqual((result.status, result.err), (0, ""))

    @needs("dot")
    def test_their_examples_work(self) -> None:
        for example in ("factorial.ml", "binomial.s", "binomial.in"):
            shutil.copy(ROOT / "programs" / example, self.folder)
        self.write("cases/one.out", "1")
        self.write("submissions/a.ml", "ECRIRE 1")
        (self.folder / "bin").mkdir()
        home = {"HOME": str(self.folder)}
        for name in PAGES:
            examples = plain_text(name).split(".SH EXAMPLES\n.nf\n")[1].split("\n.fi\n")[0]
            for command in examples.splitlines():
                with self.subTest(command=command):
                    result = run(["sh", "-c", command], cwd=self.folder, env=home)
                    self.assertEqual((result.status, result.err), (0, ""))
