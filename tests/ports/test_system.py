"""Files, time and limits: what each host implements in its own way."""

import time

from port import PORT
from support import FolderTest, Result

EXIT = "\nli $v0, 10; syscall\n"


def writing(name: str, flags: int) -> str:
    """Writes two lines to a file, and prints what opening it gave."""
    return f""".data\nname: .asciiz "{name}"\nlines: .ascii "a\\nb\\n"\n.text
        main: la $a0, name; li $a1, {flags}; li $v0, 13; syscall; move $a0, $v0
        li $v0, 1; syscall; la $a1, lines; li $a2, 4; li $v0, 15; syscall""" + EXIT


class Files(FolderTest):
    def test_names_in_any_alphabet(self) -> None:
        source = self.write("élève 日本/😀.ml", "ECRIRE 5")
        self.assertEqual(self.mlc("-S", source), Result(0, "", ""))
        self.assertNotIn(b"\r", (self.folder / "élève 日本/😀.s").read_bytes())
        self.assertEqual(self.mips_sim("élève 日本/😀.s"), Result(0, "5", ""))

    def test_a_path_longer_than_260_characters(self) -> None:
        source = self.write("/".join(["x" * 100] * 4) + ".ml", "ECRIRE 5")
        self.assertEqual(self.mlc("-S", source), Result(0, "", ""))
        self.assertIn("main:", self.read(source.replace(".ml", ".s")))

    def test_an_output_replaces_an_older_one_but_never_the_source(self) -> None:
        self.write("p.ml", "ECRIRE 5")
        self.write("p.s", "older")
        self.assertEqual(self.mlc("-S", "p.ml").status, 0)
        self.assertIn("main:", self.read("p.s"))
        self.assertIn("would replace the source", self.mlc("-S", "p.ml", "-o", "./p.ml").err)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["p.ml", "p.s"])

    def test_a_program_writes_and_appends(self) -> None:
        for flags, copies in [(1, 1), (9, 2), (1, 1)]:
            self.assertEqual(self.mips_sim(self.write("t.s", writing("résumé", flags))).out, "3")
            self.assertEqual((self.folder / "résumé").read_bytes(), b"a\nb\n" * copies)

    def test_a_program_stays_in_its_folder(self) -> None:
        outside, self.folder = self.folder, self.folder / "work"
        self.write("inner/file", "")
        refused = ["../new", "inner/../../new", f"{outside}/new", "inner"]
        if PORT == "windows":  # Wine does not show a Unix link as a link
            refused += ["..\\\\new", "NUL", "inner/con"]
        else:
            (self.folder / "up").symlink_to("..")
            (self.folder / "dangling").symlink_to("../new")
            refused += ["up/new", "dangling"]
        for name in refused:
            self.assertEqual(self.mips_sim(self.write("t.s", writing(name, 1))).out, "-1", name)
        self.assertEqual([path.name for path in outside.iterdir()], ["work"])
        self.assertEqual(self.mips_sim(self.write("t.s", writing("inner/../new", 1))).out, "3")

    def test_an_include_is_found_beside_its_source(self) -> None:
        self.write("déjà/six.s", "li $a0, 6")
        source = self.write("déjà/a.s", 'main: .include "six.s"\nli $v0, 1; syscall' + EXIT)
        self.assertEqual(self.mips_sim(source), Result(0, "6", ""))

    def test_a_folder_is_listed(self) -> None:
        self.write("é.asm", ".globl seven\nseven: li $a0, 7; jr $ra")
        source = self.write("a.asm", "main: jal seven; li $v0, 1; syscall" + EXIT)
        self.assertEqual(self.mips_sim("--compat", "mars", "nc", "p", source).out.strip(), "7")


class Limits(FolderTest):
    def test_each_option_stops_a_run(self) -> None:
        source = self.write("p.ml", "TANTQUE VRAI FAIRE ECRIRE 1")
        for option, amount in [("--max-steps", 99999), ("--max-output", 9), ("--timeout", 0.05)]:
            result = self.mlc("run", "-w", option, amount, source)
            self.assertEqual((result.status, option in result.err), (4, True), result.err)

    def test_the_whole_stack(self) -> None:
        result = self.mips_sim(self.write("t.s", "main: addiu $sp, -1024; sw $ra, ($sp); jal main"))
        self.assertEqual((result.status, "stack overflow" in result.err), (3, True), result.err)

    def test_the_whole_heap(self) -> None:
        source = """main: li $s0, 500
            more: li $a0, 0x100000; li $v0, 9; syscall; sw $s0, ($v0); addiu $s0, -1; bnez $s0, more
            lw $a0, ($v0); li $v0, 1; syscall"""
        self.assertEqual(self.mips_sim(self.write("t.s", source + EXIT)), Result(0, "1", ""))

    def test_the_clock_and_a_sleep(self) -> None:
        show = "li $v0, 30; syscall; li $v0, 34; move $t0, $a0; move $a0, $a1; syscall; move $a0, $t0; syscall"
        source = self.write("t.s", f"main: {show}; li $a0, 30; li $v0, 32; syscall; {show}{EXIT}")
        start = time.time()
        digits = self.mips_sim(source).out.replace("0x", "")
        before, after = int(digits[:16], 16), int(digits[16:], 16)
        self.assertTrue(start * 1000 - 1000 < before <= after - 29 < time.time() * 1000, digits)
