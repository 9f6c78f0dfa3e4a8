"""What gcc and clang make of the programs in c/ must print what they print on the host."""

from pathlib import Path

from support import FolderTest, needs, run

SOURCES = sorted((Path(__file__).parent / "c").glob("*.c"))
IO = SOURCES[0].with_name("io.c")
PROGRAMS = [source for source in SOURCES if source != IO]
COMMON = "-w -fwrapv -fsigned-char -fno-math-errno"
GCC = "mipsel-linux-gnu-gcc -S -DSIMULATED -mno-abicalls -fno-pic"
CLANG = "clang --target=mipsel-linux-gnu -S -DSIMULATED -mno-abicalls -fno-pic"


@needs("mipsel-linux-gnu-gcc", "clang", "cc")
class Compilers(FolderTest):
    def compile(self, command: str, *files: str | Path) -> None:
        result = run([*command.split(), *COMMON.split(), *files], cwd=self.folder)
        self.assertEqual(result.status, 0, result.err)

    def on_host(self, program: Path) -> str:
        self.compile("cc -ffp-contract=off -o host", program, IO, "-lm")
        return run([self.folder / "host"]).out

    def check(self, programs: list[Path], commands: list[str], *options: str) -> None:
        expected = {program: self.on_host(program) for program in programs}
        for command in commands:
            self.compile(command, *programs, IO)
            for program in programs:
                with self.subTest(program=program.name, command=command):
                    result = self.mips_sim(f"{program.stem}.s", "io.s", *options)
                    self.assertEqual((result.status, result.err), (0, ""))
                    self.assertEqual(result.out, expected[program])

    def test_each_program(self) -> None:
        self.check(PROGRAMS, [
            f"{GCC} -O0",
            f"{GCC} -Os -march=mips1 -mfp32",
            f"{GCC} -O2 -g -G8 -fcommon -mfp32 -mdivide-breaks",
            f"{CLANG} -O0 -march=mips2 -fno-use-init-array",
            f"{CLANG} -O2 -g -ffp-contract=off",
        ])

    def test_fast_mathematics(self) -> None:
        for compiler, opcodes in [(GCC, "recip.d rsqrt.s"), (CLANG, "ldxc1 swxc1")]:
            self.check([IO.with_name("vectors.c")], [f"{compiler} -O2 -mfp32 -ffast-math"])
            for opcode in opcodes.split():
                self.assertIn(opcode, (self.folder / "vectors.s").read_text())

    def test_the_checker_finds_nothing_in_the_support_routines(self) -> None:
        self.check([IO.with_name("wide.c")], [f"{GCC} -Os -march=mips1 -mfp32"], "--check")

    def test_only_compiled_code_gets_support_routines(self) -> None:
        self.assertIn("`strlen` is not defined", self.mips_sim(self.write("a.s", "jal strlen")).err)

    def test_a_programs_own_routine_is_preferred(self) -> None:
        self.compile(GCC, self.write("a.c", "volatile long long a = 9; int main() { return a / a; }"))
        self.write("own.s", "__divdi3: li $a0, 7; li $v0, 17; syscall")
        self.assertEqual(self.mips_sim("a.s", "own.s").status, 7)

    def test_constructors_that_cannot_run_get_a_warning(self) -> None:
        self.write("a.s", '__start: nop\nf: .section .init_array, "aw"\n.word f')
        self.assertIn("3:1: warning: constructors and destructors run", self.mips_sim("a.s").err)

    def test_thread_local_storage_is_one_clear_error(self) -> None:
        for declaration in ["_Thread_local int n = 1;", "extern _Thread_local int n;"]:
            self.write("a.c", declaration + "int main() { return ++n; }")
            for command in [GCC, f"{GCC} -O2", f"{CLANG} -O2"]:
                self.compile(command, "a.c")
                errors = self.mips_sim("a.s").err
                self.assertIn("error: thread-local storage is not supported", errors)
                self.assertEqual(errors.count("error:"), 1)

    def test_code_for_a_dynamic_linker_gets_the_flags_that_it_lacks(self) -> None:
        self.compile("mipsel-linux-gnu-gcc -S -fpic", IO.with_name("control.c"))
        self.assertIn("compile it with `-mno-abicalls -fno-pic`", self.mips_sim("control.s").err)
