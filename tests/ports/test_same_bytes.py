"""A port writes the same bytes as the native programs, whose own tests say that they are right."""

import shlex
import shutil

from port import NATIVE
from support import BUILD, ROOT, FolderTest, run

PHASES = "tokens ast prefix postfix infix symbols core am ir ir-opt cfg".split()

# Its loop is long enough for the interpreter to start.
ROUNDING = """
        .data
values: .double 1.0, 3.0, -1e-308, 1e308, 0.1, 2.5, -7.5, 1e-45, 4e9
        .text
main:   li $s0, 0
again:  li $t0, 9; divu $s0, $t0; mfhi $t1; mflo $t2; divu $t2, $t0; mfhi $t2; mflo $s1
        sll $t1, 3; sll $t2, 3; l.d $f0, values($t1); l.d $f2, values($t2)
""" + "".join(
    f"""ctc1 $s1, $31; {operation}; cfc1 $s2, $31; mfc1 $s3, $f4; mfc1 $s4, $f5
        li $v0, 34; move $a0, $s2; syscall; move $a0, $s3; syscall; move $a0, $s4; syscall
    """
    for operation in [f"{name}.d $f4, $f0, $f2" for name in ("add", "sub", "mul", "div")]
    + [f"{name} $f4, $f0" for name in ("sqrt.d", "cvt.s.d", "cvt.w.d", "round.w.d")]
) + "addiu $s0, 1; blt $s0, 324, again; li $v0, 10; syscall"


class SameBytes(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        for folder in ("programs", "tests/fuzz/seeds"):
            shutil.copytree(ROOT / folder, self.folder, dirs_exist_ok=True)

    def compare(self, line: str, stdin: bytes = b"", writes: str = "", status: int = 0) -> None:
        name, *words = shlex.split(line)
        results = []
        for programs in (NATIVE, BUILD / "bin"):
            result = run([programs / name, *words], stdin=stdin, cwd=self.folder)
            results.append((result, writes and (self.folder / writes).read_bytes()))
            if writes:
                (self.folder / writes).unlink()
        with self.subTest(line):
            self.assertEqual(results[0][0].status, status, results[0][0].err)
            self.assertEqual(results[1], results[0])

    def test_each_phase(self) -> None:
        for phase in PHASES:
            self.compare(f"mlc --emit {phase} {'knight.tg' if len(phase) % 2 else 'sudoku.ml'}")

    def test_assembly_is_written_alike(self) -> None:
        for source in ("calculator.ml", "maze.ml", "derivative.tg", "bench/bytecode.ml"):
            self.compare(f"mlc -S -O2 {source} -o out.s", writes="out.s")

    def test_errors(self) -> None:
        self.write("e.ml", "VAR élève; eleve := (1 +;\nSI x ALOR ECRIRE “a”")
        self.write("e.s", ".data\nx: .word 99999999999\n.text\nmain: ad $t0, $t10\nj mian")
        self.compare("mlc check e.ml", status=1)
        self.compare("mlc check --diagnostics json e.ml", status=1)
        self.compare("mips-sim e.s", status=1)
        self.compare("mlc run missing.ml", status=1)
        self.compare("mlc --lang ctigre -S bench", status=1)
        self.compare("mlc -S pi.ml -o missing/pi.s", status=1)
        self.compare("mlc run --no-such-option", status=2)

    def test_looking_at_a_run(self) -> None:
        self.compare("mips-sim --listing snake.s")
        for option in ("--stats", "--trace", "--check", "--profile"):
            self.compare(f"mlc run {option} factorial.ml", stdin=b"5\n")
        snake = (self.folder / "snake.in").read_bytes()
        self.compare("mips-sim snake.s --seed 1 --bitmap 32x32 --bitmap-out a.png", snake, "a.png")

    def test_rounding_modes_and_flags(self) -> None:
        self.compare(f"mips-sim {self.write('r.s', ROUNDING)}")

    def test_a_seed_gives_the_same_exercise(self) -> None:
        kinds = "regex determinise minimise scanner sets ll1 slr lalr ambiguity pipeline cache"
        for kind in kinds.split():
            self.compare(f"mlc exercise {kind} --seed 4000000000 --level {2 + len(kind) % 2} --answer")

    def test_the_workbench(self) -> None:
        self.compare("mlc grammar --builtin ctigre --show table --format json")
        self.compare("mlc grammar letters.grammar --method lr1 --show states --format latex")
        self.compare("mlc regex '(é|b)*[à-ü]bb'")
