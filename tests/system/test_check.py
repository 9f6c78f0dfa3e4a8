"""`--check` warns of each kind of mistake, at its line, and of nothing else."""

import re

from support import ROOT, SANITIZED, TOOLS, FolderTest, Word, needs, run

EXIT = "li $v0, 10; syscall\n"


class CheckTest(FolderTest):
    def check(self, text: str, *flags: str, stdin: str = "") -> None:
        """A line that ends in `#! WORDS` must get a warning with those words, and no other may."""
        self.write("a.s", text + EXIT)
        plain = self.mips_sim("a.s", *flags, stdin=stdin)
        expected = {
            number: line.partition("#! ")[2]
            for number, line in enumerate(text.splitlines(), 1)
            if "#! " in line
        }
        # With a profile, the checker looks at each instruction in its slower way.
        for more in ([], ["--profile-out", "profile"]):
            result = self.mips_sim("--check", "a.s", *flags, *more, stdin=stdin)
            warnings = re.findall(r"^a.s:(\d+): warning: (.*)", result.err, re.M)
            self.assertEqual(sorted(int(line) for line, _ in warnings), list(expected), result.err)
            for line, message in warnings:
                self.assertIn(expected[int(line)], message)
            self.assertEqual((result.status, result.out), (plain.status, plain.out))


class Registers(CheckTest):
    def test_never_set(self) -> None:
        self.check(
            """main: li $t9, 50
            loop: add $t0, $t1, $t2    #! `$t1` is read, but was never set
            move $t3, $s0              #! `$s0`
            add $t4, $t0, $t3
            addi $t9, $t9, -1
            bnez $t9, loop
            mflo $t0                   #! no multiplication or division
            add.d $f0, $f2, $f2        #! `$f2`
            li $v0, 2
            syscall                    #! `$f12`
            lw $t0, 0($s5)             #! `$s5`
            """
        )

    def test_saving_and_clearing_are_not_reading(self) -> None:
        self.check(
            """main: sw $s0, -4($sp)
            swc1 $f20, -8($sp)
            li $s0, 1
            lw $s0, -4($sp)
            xor $t0, $t0, $t0; sub $t1, $t1, $t1; and $t2, $t2, $zero; andi $t3, $t3, 0
            movn $t0, $t7, $zero
            add $t4, $a0, $a1; add $t4, $gp, $zero
            addi $s0, $s0, 1           #! line 4 loaded it from the copy of a register
            """
        )

    def test_temporaries_after_a_call(self) -> None:
        self.check(
            f""".data
            kept: .word 0
            .text
            main: li $s0, 3
            loop: li $t0, 1; li $t1, 2; li $t2, 3; li $t8, 4; li $a0, 5; li $a2, 6; li $v1, 7
            jal f
            add $s1, $t0, $zero        #! `$t0` is read after the call at line 6
            sw $t1, kept               #! `$t1`
            sw $t8, -4($sp)
            add $s1, $a2, $t2
            add $s1, $v0, $v1
            add $s1, $a0, $a0          #! `$a0`
            addi $s0, $s0, -1
            bnez $s0, loop
            {EXIT}
            f: sw $t2, -4($sp); li $t2, 9; lw $t2, -4($sp); li $a0, 0; li $v0, 0; jr $ra
            """
        )

    def test_float_temporaries_after_a_call(self) -> None:
        self.check(
            f"""main: li $s0, 3
            loop: li.d $f4, 1.5; li.d $f6, 2.5; li.s $f9, 1; li.s $f18, 2; li.d $f20, 3
            jal f
            add.d $f22, $f4, $f20      #! `$f4` is read after the call at line 3
            mov.s $f12, $f18           #! `$f18`
            add.d $f22, $f6, $f0; add.s $f22, $f9, $f9
            addi $s0, $s0, -1
            bnez $s0, loop
            {EXIT}
            f: s.d $f6, -12($sp); s.s $f9, -4($sp); li.d $f6, 0.1; li.s $f9, 7; mov.d $f0, $f6
            l.d $f6, -12($sp); l.s $f9, -4($sp); jr $ra
            """
        )

    def test_preserved_registers_are_blamed_on_the_routine_that_changed_them(self) -> None:
        self.check(
            f"""main: li $s0, 1; li $s7, 1; jal outer; jal leaky; jal pointer; jal sound
            {EXIT}outer: move $v1, $ra; jal inner; move $ra, $v1
            jr $ra
            inner: li $s7, 8
            jr $ra                     #! `$s7` (from 1 to 8, at line 5)
            leaky: addi $sp, $sp, -8
            jr $ra                     #! `$sp` (8 bytes too low, at line 7)
            pointer: move $fp, $sp
            jr $ra                     #! `$fp`
            sound: sw $s0, -4($sp); li $s0, 2; lw $s0, -4($sp)
            jr $ra
            """
        )

    def test_preserved_float_registers(self) -> None:
        self.check(
            f"""main: li.d $f20, 1.0; li.d $f0, 3.0
            jal outer; jal sound; jal half
            {EXIT}
            outer: move $v1, $ra; jal inner
            jr $v1
            inner: li.s $f31, 1.0; li.s $f19, 1.0
            jr $ra                     #! without restoring `$f31`
            sound: s.d $f20, -8($sp); mov.d $f20, $f0; l.d $f20, -8($sp)
            jr $ra
            half: s.s $f20, -4($sp); mov.d $f20, $f0; l.s $f20, -4($sp)
            jr $ra                     #! without restoring `$f21`
            """
        )

    def test_a_register_saved_in_a_temporary(self) -> None:
        self.check(
            f"""main: jal leaf
            addi $s0, $s0, 1           #! the copy of a register that was never set
            {EXIT}
            leaf: move $t0, $s0; mov.d $f4, $f20
            li $s0, 4; li.d $f20, 1.0
            move $a0, $s1              #! `$s1` is read, but was never set
            move $s0, $t0; mov.d $f20, $f4
            jr $ra
            """
        )

    def test_delay_slots_belong_to_their_call_or_return(self) -> None:
        self.check(
            f"""main: jal f
            li $s0, 4
            {EXIT}f: addiu $sp, $sp, -8
            beq $s0, $zero, f
            addiu $t0, $t5, 1
            jr $ra
            addiu $sp, $sp, 8
            """,
            "--delayed-branches",
        )

    def test_the_global_pointer_is_preserved(self) -> None:
        self.check(
            f"""main: jal sound; jal f
            {EXIT}f: addi $gp, $gp, 4
            jr $ra                     #! `$gp` (from 268468224 to 268468228, at line 3)
            sound: move $t0, $gp; li $gp, 1; move $gp, $t0; jr $ra
            """
        )

    def test_at_after_a_pseudo_instruction(self) -> None:
        self.check(
            """.data
            x: .word 1
            .text
            .set noat
            main: li $s0, 3
            loop: li $at, 0x12345678; add $t0, $at, $at
            lw $at, x; add $t0, $at, $at
            li $at, 5
            lw $t1, x
            add $t0, $at, $t1          #! the pseudo-instruction at line 9 has changed it
            sw $at, -4($sp)
            li $1, 5; blt $s0, $t1, loop
            move $a0, $1               #! at line 12
            lui $at, 0x1001; lw $t0, 0($at)
            addi $s0, $s0, -1; bnez $s0, loop
            """,
            "--dialect=mars",
        )

    def test_division_by_zero(self) -> None:
        self.check(
            """main: li $s0, 3; li $t0, 7
            loop: addi $s0, $s0, -1
            div $t0, $s0               #! division by zero: `$s0` is 0
            divu $t0, $s0              #! division by zero
            div $s0, $t0
            bnez $s0, loop
            """
        )

    def test_an_endless_recursion_takes_little_memory(self) -> None:
        self.write("a.s", "main: addiu $sp, $sp, -4\nsw $ra, ($sp)\njal main\n")
        result = self.mips_sim("--check", "--stack", "16M", "a.s", memory_limit=200 << 20)
        self.assertEqual(result.status, 3)
        self.assertIn("stack overflow", result.err)


class Ending(FolderTest):
    def test_running_past_the_last_instruction(self) -> None:
        for text, line in [("main: nop\nnop\n", 2), ("main: j end\nnop\n\nend:\n", 4)]:
            self.write("a.s", text)
            self.assertEqual(self.mips_sim("a.s").err, "")
            result = self.mips_sim("--check", "a.s")
            self.assertEqual(result.status, 0)
            self.assertRegex(result.err, rf"^a.s:{line}: warning: .*an exit .* is missing\n$")

    def test_a_sound_end_and_one_that_every_run_reports(self) -> None:
        for text, count in [("jr $ra", 0), (EXIT, 0), ("jal f\nf: nop", 1)]:
            result = self.mips_sim("--check", self.write("a.s", f"main: {text}"))
            self.assertEqual(result.err.count("warning:"), count, text)


class Memory(CheckTest):
    def test_stack_and_heap_that_were_never_written(self) -> None:
        self.check(
            """.data
            zeros: .space 8
            .text
            main: addi $sp, $sp, -16
            lw $t0, 4($sp)
            sw $t0, 8($sp)
            move $t1, $t0
            beqz $t1, next             #! line 5 loaded it from stack memory that was never written
            next: lw $t0, 8($sp)
            add $t0, $t0, $t0          #! copy of a value that was never written
            sb $zero, 0($sp); lw $t0, 0($sp); add $t0, $t0, $t0
            lw $t0, zeros; add $t0, $t0, $t0
            li $a0, 16; li $v0, 9; syscall
            sw $a0, 0($v0); lw $t0, 0($v0); add $t0, $t0, $t0
            lw $a0, 4($v0)
            li $v0, 1
            syscall                    #! line 15 loaded it from heap memory
            """
        )

    def test_what_an_earlier_call_left(self) -> None:
        self.check(
            f"""main: jal f; lw $t0, -4($sp); add $t0, $t0, $t0; jal g
            {EXIT}f: addi $sp, $sp, -4; sw $zero, ($sp); addi $sp, $sp, 4; jr $ra
            g: addi $sp, $sp, -4; lw $v0, ($sp)
            addi $v0, $v0, 1           #! what an earlier call left
            addi $sp, $sp, 4; jr $ra
            """
        )

    def test_a_value_below_the_stack_pointer_across_a_call(self) -> None:
        self.check(
            f"""main: li $s0, 3
            loop: sw $s0, -4($sp); sb $s0, -401($sp); lw $t0, -4($sp)
            jal leaf
            lw $t0, -4($sp)            #! below `$sp` during the call at line 3
            lb $t0, -401($sp)          #! below `$sp`
            sw $s0, -4($sp); jal leaf; jal pusher
            lw $t0, -4($sp)            #! during the call at line 6
            jal outer
            addi $s0, $s0, -1; bnez $s0, loop
            {EXIT}leaf: jr $ra
            pusher: sw $ra, -4($sp); lw $ra, -4($sp); jr $ra
            outer: move $fp, $sp; sw $ra, -8($fp); jal leaf
            lw $ra, -8($fp)            #! during the call at line 13
            li $fp, 0; jr $ra
            """
        )

    def test_sound_uses_of_the_memory_below_the_stack_pointer(self) -> None:
        self.check(
            f"""main: li $s0, 3
            loop: sw $s0, -4($sp); addi $sp, $sp, -4; jal result; lw $t0, ($sp); addi $sp, $sp, 4
            jal result; lw $t0, -4($sp)
            sw $s0, -4($sp); addi $sp, $sp, -4; lw $t0, ($sp); addi $sp, $sp, 4
            jal result; lw $t0, -4($sp)
            sw $s0, -4($sp); jal double; lw $t0, -4($sp)
            sw $s0, -8($sp); jal result; sw $s0, -8($sp); lw $t0, -8($sp)
            addi $s0, $s0, -1; bnez $s0, loop
            {EXIT}result: sw $s0, -4($sp); jr $ra
            double: addi $sp, $sp, -4; lw $t0, ($sp); add $t0, $t0, $t0; sw $t0, ($sp)
            addi $sp, $sp, 4; jr $ra
            """
        )

    def test_input_and_arguments_are_written(self) -> None:
        self.check(
            """main: lw $t0, ($a1); lb $t0, ($t0); add $t0, $t0, $t0
            addi $sp, $sp, -16; move $a0, $sp; li $a1, 16; li $v0, 8; syscall
            li $v0, 4; syscall
            lb $t0, 1($sp); add $t0, $t0, $t0
            """,
            stdin="ab\n",
        )

    def test_overruns(self) -> None:
        self.check(
            """.data
            a: .word 1, 2, 3
            b: .word 4, 5, 6
            line: .space 4
            last: .word 0, 0
            .text
            main: la $t0, a; li $t1, 4
            loop: lw $t2, ($t0)        #! reads past the end of `a` (size 12), into `b`
            addi $t0, $t0, 4; addi $t1, $t1, -1; bnez $t1, loop
            li $t0, 12
            sw $t1, b($t0)             #! writes past the end of `b` (size 12), into `line`
            la $a0, line; li $a1, 80; li $v0, 8
            syscall                    #! writes past the end of `line` (size 4), into `last`
            """,
            stdin="hello\n",
        )

    def test_a_single_word_taken_for_an_array(self) -> None:
        self.check(
            """.data
            table: .word 10
            prompt: .asciiz "a number, please: "
            age: .word 0
            initials: .space 8
            .text
            main: li $t0, 0; la $t1, age
            loop: sw $t0, table($t0)   #! writes past the end of `table` (size 4), into `prompt`
            sw $t0, 4($t1); sw $t0, 8($t1)
            addi $t0, $t0, 4; blt $t0, 16, loop
            """
        )

    def test_sound_ways_across_labels(self) -> None:
        self.check(
            """.data
            x: .word 1
            y: .word 2
            row0: .word 1, 2
            row1: .word 3, 4
            from: .word 5, 6, 7
            to: .space 12
            screen: .space 4
            .text
            main: la $t0, x; lw $t1, 4($t0)
            la $t0, row0; lw $t1, 12($t0)
            la $t0, from+12; lw $t1, -4($t0)
            la $t0, to; lw $t1, -4($t0)
            li $t0, 4; sw $t1, to-4($t0)
            la $t0, from; la $t1, to; sub $t2, $t1, $t0; add $t3, $t0, $t2; sw $t1, 8($t3)
            sw $t1, screen+400
            """
        )

    def test_strings_without_their_zero(self) -> None:
        self.check(
            """.data
            bare: .ascii "ab"
            sound: .ascii "cd"
                   .asciiz "ef"
            ended: .ascii "gh"
            zero: .byte 0
            letter: .byte 'i'
            .text
            main: li $v0, 4
            la $a0, sound; syscall
            la $a0, ended; syscall
            la $a0, bare; syscall      #! `bare` has no zero at its end: `.asciiz` adds one
            la $a0, letter; syscall    #! `letter` has no zero
            sb $v0, -8($sp); addi $a0, $sp, -8; syscall    #! runs into memory
            la $t0, bare
            scan: lb $t1, ($t0)        #! `bare` has no zero
            addi $t0, $t0, 1; bnez $t1, scan
            """
        )


class Silence(FolderTest):
    def assert_silent(self, *arguments: Word, stdin: bytes = b"") -> None:
        result = self.mlc("run", "-w", "--check", "--max-steps=1M", *arguments, stdin=stdin)
        self.assertNotIn("warning:", result.err, arguments)
        self.assertNotEqual(result.status, 2, result.err)

    def test_on_the_examples_and_the_compiled_cases(self) -> None:
        programs = [
            path
            for folder in ("programs", "tests/cases")
            for path in sorted((ROOT / folder).rglob("*"))
            if path.suffix in (".ml", ".tg", ".tig")
            or (path.suffix in (".s", ".asm") and path.parent.name == "programs")
        ]
        self.assertGreater(len(programs), 50)
        for program in programs[:: 5 if SANITIZED else 1]:
            given = program.with_suffix(".in")
            self.assert_silent(program, stdin=given.read_bytes() if given.exists() else b"")

    def test_on_random_programs_at_each_level(self) -> None:
        for seed in range(6 if SANITIZED else 60):
            language, suffix = [("minilangage", "ml"), ("ctigre", "tg")][seed % 2]
            text = run([TOOLS / "campaign", "show", seed, "--lang", language]).out
            self.assert_silent(self.write(f"a.{suffix}", text), f"-O{seed % 3}", stdin=b"1 2 3\n")

    @needs("mipsel-linux-gnu-gcc")
    def test_on_the_output_of_gcc(self) -> None:
        bench = ROOT / "programs" / "bench"
        for name, level in (("quicksort", "-O2"), ("matmul", "-O2"), ("trees", "-O0")):
            flags = ["-S", level, "-march=mips32", "-mno-abicalls", "-fno-pic", "-o", "a.s"]
            run(["mipsel-linux-gnu-gcc", *flags, bench / f"{name}.c"], cwd=self.folder)
            given = ["--input", bench / f"{name}.in"]
            result = self.mips_sim("--check", "--max-steps=3M", "a.s", bench / "io.s", *given)
            self.assertEqual(result.status, 4, result.err)
            self.assertNotIn("warning:", result.err)


class Agreement(FolderTest):
    def test_a_checked_run_ends_as_a_plain_one_does(self) -> None:
        looks = ["--stats", "--max-steps=20000", "--no-files", "--seed=1", "--print=pc"]
        looks += [f"--print=${number}" for number in range(32)]
        for seed in range(10 if SANITIZED else 60):
            self.write("a.s", run([TOOLS / "compare-engines", seed]).out)
            plain, quick = self.mips_sim("a.s", *looks), self.mips_sim("a.s", "--check", *looks)
            slow = self.mips_sim("a.s", "--check", "--profile-out=profile", *looks)
            self.assertEqual(quick, slow, f"seed {seed}")
            self.assertEqual((quick.status, quick.out), (plain.status, plain.out), f"seed {seed}")
            self.assertEqual(quick.err.splitlines()[-35:], plain.err.splitlines()[-35:])
