"""French, encodings, accents and numbers, which no port takes from its C library's locales."""

import random
import struct
import unicodedata

from support import FolderTest, Result

PROGRAM = 'VAR cœur; cœur := 7; ECRIRE "é€"; ECRIRE cœur\r\n'


def echo_reals(read: int, show: int, move: str, count: int) -> str:
    """Prints each number that it reads, and then its low bits."""
    return f"""main: li $s0, {count}
        again: li $v0, {read}; syscall; {move} $f12, $f0; li $v0, {show}; syscall
        mfc1 $a0, $f0; li $v0, 34; syscall; li $a0, 10; li $v0, 11; syscall
        addiu $s0, -1; bnez $s0, again; li $v0, 10; syscall"""


class Text(FolderTest):
    def test_french(self) -> None:
        for setting in ({"LANG": "fr_FR.UTF-8"}, {"LANGUAGE": "fr"}):
            result = self.mlc("run", "absent.ml", env=setting)
            self.assertEqual(result.err, "absent.ml: erreur: ce fichier n'existe pas\n")

    def test_each_encoding(self) -> None:
        for encoding in ("utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"):
            with self.subTest(encoding):
                result = self.mlc("run", self.write("p.ml", PROGRAM.encode(encoding)))
                self.assertEqual(result, Result(0, "é€7", ""))

    def test_a_loose_accent_joins_its_letter(self) -> None:
        source = "VAR été; " + unicodedata.normalize("NFD", "été := 3; ECRIRE été")
        self.assertEqual(self.mlc("run", self.write("p.ml", source)), Result(0, "3", ""))

    def test_a_caret_counts_the_cells_of_wide_characters(self) -> None:
        lines = self.mlc("check", self.write("p.ml", 'ECRIRE "日本é"; ECRIRE y')).err.splitlines()
        self.assertEqual(lines[2].index("^"), lines[1].index("y") + 2)

    def test_arguments_keep_their_letters(self) -> None:
        source = "main: lw $a0, 4($a1); li $v0, 4; syscall; li $v0, 10; syscall"
        word = 'é 日本😀 "a\\" \\'
        self.assertEqual(self.mips_sim(self.write("a.s", source), "--", word).out, word)

    def test_bytes_pass_through_unchanged(self) -> None:
        source = """.data\nb: .space 999\n.text
            main: li $a0, 0; la $a1, b; li $a2, 999; li $v0, 14; syscall
            li $a0, 1; move $a2, $v0; li $v0, 15; syscall; li $v0, 10; syscall"""
        data = b"a\nb\r\n\x1a" + bytes(range(256))
        self.assertEqual(self.mips_sim(self.write("a.s", source), stdin=data).out_bytes, data)

    def test_doubles_are_read_and_printed_as_by_python(self) -> None:
        chance = random.Random(1)
        texts = ["0.1", "-0", "1e23", "9007199254740993", "2.2250738585072011e-308", "5e-324"]
        texts += ["2.4703282292062328e-324", "1.7976931348623158e308", "1e999", "1e-999", "-inf"]
        texts += [f"{chance.getrandbits(80)}e{chance.randrange(-345, 285)}" for _ in range(2000)]
        source = self.write("d.s", echo_reals(7, 3, "mov.d", len(texts)))
        result = self.mips_sim("--dialect", "spim", source, stdin="\n".join(texts))
        expected = [
            f"{value:.18g}0x{struct.unpack('<II', struct.pack('<d', value))[0]:08x}"
            for value in map(float, texts)
        ]
        self.assertEqual(result.out.splitlines(), expected)

    def test_singles_are_read_and_printed_as_by_python(self) -> None:
        chance = random.Random(2)
        words = [1, 0x7FFFFF, 0x800000, 0x7F7FFFFF] + [chance.randrange(0x7F800000) for _ in range(2000)]
        values = [struct.unpack("<f", struct.pack("<I", word))[0] for word in words]
        source = self.write("s.s", echo_reals(6, 2, "mov.s", len(words)))
        texts = "\n".join(f"{value:.9g}" for value in values)
        result = self.mips_sim("--dialect", "spim", source, stdin=texts)
        expected = [f"{value:.8f}0x{word:08x}" for value, word in zip(values, words)]
        self.assertEqual(result.out.splitlines(), expected)
