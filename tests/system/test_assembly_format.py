"""`mlc fmt` on assembly: the layout, and that nothing but blanks changes."""

import random
import re

from support import ROOT, FolderTest

UNTIDY = """\
   .eqv   N   4
 .data
short : .word 1,2 , 3 -4 # four
  5, 6
a_long_label: .asciiz  "a ,  b" \t

.macro  twice( %r )
\tadd$t0,%r,%r
  .end_macro
# At the margin
main:lw $t0,-4 ( $sp )   # first
                         # and more
  # Indented
twice( $t0 ) ;nop// last
#@ 3:  x := 1;\t
end:


"""
TIDY = """\
.eqv N 4
              .data
short:        .word   1, 2, 3 -4  # four
                      5, 6
a_long_label: .asciiz "a ,  b"

.macro twice(%r)
        add     $t0, %r, %r
.end_macro
# At the margin
main:   lw      $t0, -4($sp)    # first
                                # and more
        # Indented
        twice($t0); nop         // last
#@ 3:  x := 1;\t
end:
"""


class Format(FolderTest):
    def formatted(self, text: str | bytes) -> bytes:
        result = self.mlc("fmt", self.write("t.s", text))
        self.assertEqual((result.status, result.err), (0, ""))
        return (self.folder / "t.s").read_bytes()

    def test_the_layout(self) -> None:
        self.assertEqual(self.formatted(UNTIDY).decode(), TIDY)
        self.assertEqual(self.formatted(TIDY).decode(), TIDY)

    def test_the_encoding_and_the_line_ends_stay(self) -> None:
        self.assertEqual(self.formatted(b"\xe9: nop\r\n"), b"\xe9:      nop\r\n")

    def test_only_a_syntax_error_is_refused(self) -> None:
        self.formatted('.include "lost.s"\nits_macro(1)\nj nowhere')
        for text in ["nop\nlw $t0, [$sp]", "nop\nloop nop 1", '.include "lost.s"\n.ascii "a']:
            result = self.mlc("fmt", self.write("t.s", text))
            self.assertEqual((result.status, (self.folder / "t.s").read_text()), (1, text))
            self.assertIn("line 2 has a syntax error", result.err)

    def machine_code(self, text: bytes) -> list[str]:
        name = self.write("t.s", text)
        dumps = "--dump text hex - --dump data hex -".split()
        return self.mips_sim("--assemble-only", "--dialect", "mars", name, *dumps).out.split()

    def test_programs_keep_their_code_and_their_text(self) -> None:
        programs = sorted([*ROOT.glob("tests/cases/mips/*.s"), *ROOT.glob("programs/*.s")])
        compared = 0
        for program in random.Random(1).sample(programs, 60):
            text = program.read_bytes()
            before = self.machine_code(text)
            if not before:
                continue
            with self.subTest(program=program.name):
                after = self.formatted(text)
                self.assertEqual(self.machine_code(after), before)
                self.assertEqual(self.formatted(after), after)
                if text.isascii():
                    self.assertEqual(re.sub(rb"\s", b"", after), re.sub(rb"\s", b"", text))
            compared += 1
        self.assertGreater(compared, 40)
