"""What `make install`, `make uninstall` and `make dist` leave behind."""

import shutil
import tarfile

from pages import blocks, broken_links
from support import BUILD, MLC, ROOT, SANITIZED, FolderTest, run


class Make(FolderTest):
    def make(self, *words: str) -> None:
        # The build is up to date, and must stay as it is while the other suites use it.
        result = run(["make", "--old-file=all", "--old-file=library", f"BUILD={BUILD}", *words])
        self.assertEqual((result.status, result.err), (0, ""))

    def test_an_installed_tree_stands_alone_wherever_it_is_moved(self) -> None:
        self.make("install", f"DESTDIR={self.folder}/a stage", "PREFIX=/opt/mlc")
        prefix = shutil.move(self.folder / "a stage/opt/mlc", self.folder / "moved")
        example = prefix / "share/doc/mlc/programs/factorial.ml"
        result = run([prefix / "bin/mlc", "run", example], stdin="5\n", cwd=self.folder)
        self.assertIn("5! = 120", result.out)
        self.assertEqual(list(broken_links(prefix / "share/doc/mlc")), [])
        for name in ("mlc", "mips-sim"):
            result = run([prefix / "bin" / name, "--nonsense"], env={"LANG": "fr_FR.UTF-8"})
            self.assertIn("erreur", result.err)
            self.assertTrue((prefix / f"share/man/man1/{name}.1").is_file())
            self.assertTrue((prefix / f"share/bash-completion/completions/{name}").is_file())

    def test_the_client_of_the_library_page_builds_against_the_installed_files(self) -> None:
        self.make("install", f"DESTDIR={self.folder}", "PREFIX=/prefix")
        libraries = self.folder / "prefix/lib"
        page = dict(blocks(ROOT / "docs/library.md"))
        self.write("client.c", page["c file=client.c"])
        flags = " -Wall -Wextra -Werror" + (" -fsanitize=address,undefined" if SANITIZED else "")
        shared, static = page["sh"].splitlines()
        for command, loader in ((shared, {"LD_LIBRARY_PATH": str(libraries)}), (static, {})):
            with self.subTest(command=command):
                search = {"PKG_CONFIG_PATH": f"{libraries}/pkgconfig"}
                built = run(["sh", "-c", command + flags], cwd=self.folder, env=search)
                self.assertEqual((built.status, built.err), (0, ""))
                result = run([self.folder / "client"], env=loader)
                self.assertEqual((result.status, result.out), (0, page["text"]))

    def test_the_page_is_installed_if_it_was_built(self) -> None:
        build = self.folder / "build"
        self.write("build/web/mlc.html", "the page")
        for name in ("bin", "lib"):
            (build / name).symlink_to(BUILD / name)
        self.make("install", f"BUILD={build}", f"PREFIX={self.folder}/prefix")
        self.assertEqual(self.read("prefix/share/mlc/mlc.html"), "the page")
        self.make("uninstall", f"PREFIX={self.folder}/prefix")
        self.assertFalse((self.folder / "prefix/share/mlc").exists())

    def test_uninstall_removes_our_files_and_no_others(self) -> None:
        self.write("bin/other", "")
        self.make("install", f"PREFIX={self.folder}")
        self.make("uninstall", f"PREFIX={self.folder}")
        self.assertEqual(
            [path.name for path in self.folder.rglob("*") if path.is_file()], ["other"]
        )

    def test_a_tilde_in_the_prefix_is_the_home_folder(self) -> None:
        self.write(".local/bin/mlc", "")
        self.make("uninstall", "PREFIX=~/.local", f"HOME={self.folder}")
        self.assertEqual(list((self.folder / ".local/bin").iterdir()), [])

    def test_the_tarball_holds_all_that_the_targets_need(self) -> None:
        self.make("dist", f"BUILD={self.folder}")
        name = run([MLC, "--version"]).out.strip().replace(" ", "-")
        with tarfile.open(self.folder / f"{name}.tar.gz") as archive:
            self.assertEqual({member.split("/")[0] for member in archive.getnames()}, {name})
            self.assertIn(f"{name}/web/package-lock.json", archive.getnames())
            self.assertNotIn(f"{name}/web/node_modules", archive.getnames())
        run(["tar", "xf", f"{name}.tar.gz"], cwd=self.folder)
        goals = ["make", "--dry-run", "all", "unit", "tools", "install"]
        from_tarball = run(goals, cwd=self.folder / name)
        self.assertEqual((from_tarball.status, from_tarball.err), (0, ""))
        for source in [*ROOT.glob("compiler/**/*.c"), *ROOT.glob("runtime/*.s")]:
            self.assertIn(str(source.relative_to(ROOT)), from_tarball.out)
