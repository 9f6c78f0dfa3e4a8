"""What only WebAssembly has: an escape through JavaScript, and its own way to resolve a path."""

from support import BUILD, ROOT, FolderTest, Result, run


class WebAssembly(FolderTest):
    def test_lack_of_memory_is_an_error(self) -> None:
        source = self.write("p.ml", "VAR x; " + "x := x * 3 + 1; " * 200_000)
        node = ["node", "--wasm-max-mem-pages=400", ROOT / "base/host/wasm/run.mjs"]
        result = run([*node, BUILD.parent / "bin/mlc.wasm", "mlc", "-S", source], cwd=self.folder)
        self.assertEqual(result, Result(1, "", "error: out of memory\n"))

    def test_an_output_goes_through_a_chain_of_links(self) -> None:
        self.write("a/b/real.s", "older")
        (self.folder / "a/near").symlink_to("b/../b/./real.s")
        (self.folder / "far").symlink_to("a//near")
        self.assertEqual(self.mlc("-S", self.write("p.ml", "ECRIRE 5"), "-o", "far").status, 0)
        self.assertIn("main:", self.read("a/b/real.s"))
        self.assertTrue((self.folder / "far").is_symlink())

    def test_a_link_that_cannot_be_followed_is_not_replaced(self) -> None:
        for name, target in [("loop", "loop"), ("lost", "no/folder"), ("new", "made.s")]:
            (self.folder / name).symlink_to(target)
            result = self.mlc("-S", self.write("p.ml", "ECRIRE 5"), "-o", name)
            self.assertEqual(result.status, int(name != "new"), result.err)
            self.assertTrue((self.folder / name).is_symlink())
