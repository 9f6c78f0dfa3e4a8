"""The machine that a program sees: memory, delays, exceptions, devices, limits and engines."""

import os
import platform
import pty
import re
import signal
import subprocess
import termios
import unittest
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from assembly import AssemblyTest, show
from support import MIPS_SIM, SANITIZED, TOOLS, Result, Word, environment, run

ENGINES = ("interpreter", "native")
HAS_NATIVE = platform.system() == "Linux" and platform.machine() == "x86_64"
EXIT = "\nli $v0, 10; syscall\n"


def hot(statements: str) -> str:
    """Runs them often enough to be translated."""
    return f"\nli $s7, 300000\nhot: {statements}\naddiu $s7, $s7, -1; bnez $s7, hot; nop\n"


class MachineTest(AssemblyTest):
    def attempt(self, source: str | bytes, *options: Word, **more: Any) -> Result:
        """On both engines, which must agree."""
        self.write("t.s", source)
        first, second = (
            self.mips_sim("t.s", "--engine", name, *options, **more) for name in ENGINES
        )
        # Some options and limits leave the native engine no way to start.
        messages = re.sub(r"^warning: the interpreter runs in place.*\n", "", second.err)
        self.assertEqual(first, Result(second.status, second.out, messages))
        return first

    @contextmanager
    def started(
        self, source: str, *options: str, **streams: Any
    ) -> Iterator[subprocess.Popen[bytes]]:
        command = [MIPS_SIM, self.write("t.s", source), *options]
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | streams
        with subprocess.Popen(command, cwd=self.folder, env=environment(), **streams) as process:
            try:
                yield process
            finally:
                process.kill()


class Memory(MachineTest):
    def test_the_ends_of_each_region(self) -> None:
        inside = [0x10000000, 0x103FFFFC, 0x7BFFF000, 0x7FFFFFFC, 0x90000000, 0xFFFF0010]
        outside = [0, 0x003FFFFC, 0x0FFFFFFC, 0x10400000, 0x7BFFEFFC, 0x80000000, 0xFFFEFFFC]
        for address in inside + outside:
            source = (
                hot("sw $0, 0($sp)")
                + f"li $t0, {address}; sw $t0, 0($t0); lw $t1, 0($t0); tne $t0, $t1"
            )
            self.assertEqual(
                self.attempt(source).status, 0 if address in inside else 3, hex(address)
            )

    def test_a_hot_loop_stops_at_the_first_word_outside(self) -> None:
        result = self.attempt(
            "lui $t0, 0x1000\nnext: sw $t0, 0($t0); addiu $t0, $t0, 4; j next", "--stats"
        )
        self.assertIn("writes to 0x10400000", result.err)
        self.assertIn(f"instructions: {2 + 3 * 0x100000}\n", result.err)

    def test_an_address_wraps_around(self) -> None:
        source = "li $t0, 16" + hot("sw $s7, -32($t0); lw $t1, -32($t0); addu $s0, $s0, $t1")
        self.assertEqual(self.numbers(source + show("$s0"), "-w"), [sum(range(300001)) % 2**32])

    def test_the_first_registers(self) -> None:
        source = "or $t0, $t0, $s3; mfhi $t1; mfc1 $t2, $f7" + "".join(
            map(show, ["$sp", "$gp", "$t0", "$t1", "$t2"])
        )
        self.assertEqual(self.numbers(source), [0x7FFFEFFC, 0x10008000, 0, 0, 0])

    def test_the_first_return_address_is_that_of_the_dialect(self) -> None:
        for dialect, address in [("spim", 0x00400018), ("mars", 0)]:
            self.assertEqual(self.numbers("main:" + show("$ra"), "--dialect", dialect), [address])

    def test_many_arguments(self) -> None:
        source = "main: lw $s0, 0($sp); lw $a0, 4000($a1); li $v0, 4; syscall" + show("$s0")
        self.assertEqual(
            self.output(source, "--", *(f"word{n}," for n in range(1, 2000))), "word1000,2000 "
        )

    def test_a_double_needs_only_word_alignment(self) -> None:
        source = "li $t0, 0x10010ffc; li.d $f2, 7.0" + hot("sdc1 $f2, 0($t0); ldc1 $f4, 0($t0)")
        self.assertEqual(
            self.numbers(source + "cvt.w.d $f0, $f4; mfc1 $t0, $f0" + show("$t0")), [7]
        )

    def test_the_text_can_be_read(self) -> None:
        source = "word: addiu $t0, $0, 5; la $t1, word" + hot("lw $t2, 0($t1)") + show("$t2")
        self.assertEqual(self.numbers(source), [0x24080005])

    def test_under_a_small_address_space(self) -> None:
        self.assertEqual(
            self.output(hot("addiu $s0, $s0, 1") + show("$s0"), memory_limit=256 << 20), "300000 "
        )
        result = self.attempt(
            "f: addiu $sp, $sp, -8; sw $ra, 0($sp); jal f", memory_limit=256 << 20
        )
        self.assertIn("stack overflow", result.err)

    @unittest.skipIf(SANITIZED or not HAS_NATIVE, "needs the native engine, in a small address space")
    def test_the_native_engine_has_all_its_heap_and_stack_under_1_gib(self) -> None:
        heap = "li $a0, 0x1ff00000; li $v0, 9; syscall; addu $s0, $v0, $a0\n"
        source = heap + hot("sw $s0, -4($s0)") + "lw $s1, -4($s0); subu $s1, $s1, $s0\n"
        for wrong, fault in [
            ("f: addiu $sp, $sp, -4; sw $ra, 0($sp); jal f", "stack overflow"),
            ("1: addiu $s0, $s0, 4; sw $0, 0($s0); b 1b", "bad address"),
        ]:
            result = self.attempt(source + show("$s1") + wrong, "--engine=native", memory_limit=1 << 30)
            self.assertEqual((result.status, result.out.strip()), (3, "0"))
            self.assertRegex(result.err, f"^t.s:[0-9]+: runtime error: {fault}")

    @unittest.skipIf(SANITIZED, "ASan cannot run in a small address space")
    def test_a_limit_that_the_native_engine_would_only_just_fit(self) -> None:
        recursion = "f: addiu $sp, $sp, -4; sw $ra, 0($sp); jal f"
        result = self.attempt(hot("nop") + recursion, "--stack", "16M", memory_limit=4126 << 20)
        self.assertIn("stack overflow", result.err)
        self.write("t.s", hot("nop") + "li $a0, 400000000; li $v0, 9; syscall; sw $0, 0($v0)")
        result = run(["sh", "-c", "ulimit -d 262144; mips-sim t.s"], cwd=self.folder)
        self.assertEqual(result, Result(0, "", ""))

    @unittest.skipIf(SANITIZED, "ASan cannot run in a small address space")
    def test_the_host_runs_out(self) -> None:
        source = "li $a0, 500000000; li $v0, 9; syscall\n"
        source += "next: sw $0, 0($v0); addiu $v0, $v0, 4096; j next"
        result = self.attempt(source, memory_limit=100 << 20)
        self.assertEqual(result.status, 1)
        self.assertIn("t.s:2: error: this computer has no more memory", result.err)


class Results(MachineTest):
    def test_what_mips_leaves_open(self) -> None:
        both = "mfhi $s0; mflo $s1" + show("$s0") + show("$s1")
        source = "li $t0, 0x40000001; li $t1, 8; mul $t2, $t0, $t1;" + both
        source += (
            "div $t0, $0; divu $t0, $0;"
            + both
            + "lui $t0, 0x8000; li $t1, -1; div $t0, $t1;"
            + both
        )
        self.assertEqual(self.numbers(source), [2, 8, 2, 8, 0, -(2**31)])

    def test_rounding_and_conversions(self) -> None:
        cases = [("round", 2.5), ("round", -3.5), ("cvt", 3e9), ("trunc", -3e9), ("floor", -0.5)]
        source = "".join(
            f"li.d $f2, {value}; {name}.w.d $f0, $f2; mfc1 $t0, $f0" + show("$t0")
            for name, value in cases
        )
        self.assertEqual(self.numbers(source), [2, -4, 2**31 - 1, 2**31 - 1, -1])

    def test_cycles(self) -> None:
        result = self.attempt("li $t0, 1" + hot("mul $t1, $t0, $t0; div $t0, $t0; nop"), "--stats")
        self.assertEqual(
            result.err, f"instructions: {3 + 5 * 300000 + 1}\ncycles: {3 + 41 * 300000}\n"
        )

    def test_a_return_from_main_ends_the_run(self) -> None:
        for source in [
            "main: jr $ra; break",
            "jr $ra; break",
            "main: move $s0, $ra; jal f; break; f: jr $s0",
        ]:
            self.assertEqual(self.output(source), "")


class Delays(MachineTest):
    def test_a_slot_runs_whether_or_not_the_branch_is_taken(self) -> None:
        source = (
            hot("jal f; addiu $s0, $s0, 1; bltz $0, f; addiu $s0, $s0, 1")
            + show("$s0")
            + show("$s1")
            + EXIT
        )
        source += "f: jr $ra; move $s1, $s0"
        self.assertEqual(self.numbers(source, "--delayed-branches"), [600000, 599999])
        self.assertEqual(self.numbers(".set noreorder\n" + source), [600000, 599999])
        self.assertEqual(self.numbers(source), [600000, 0])

    def test_a_likely_branch_not_taken_skips(self) -> None:
        source = (
            "bnel $0, $0, end; addiu $s0, $s0, 1; beql $0, $0, end; addiu $s0, $s0, 2; end:"
            + show("$s0")
        )
        self.assertEqual(self.numbers(source), [0])
        self.assertEqual(self.numbers(source, "--delayed-branches"), [2])

    def test_delayed_loads(self) -> None:
        source = (
            "li $t0, 7; sw $t0, 0($sp); lw $t1, 0($sp); move $s0, $t1; move $s1, $t1"
            + show("$s0")
            + show("$s1")
        )
        self.assertEqual(self.numbers(source), [7, 7])
        self.assertEqual(self.numbers(source, "--delayed-loads"), [0, 7])

    def test_delayed_loads_of_floats(self) -> None:
        """As on SPIM with -delayed_loads."""
        for load, register in [("lwc1", "$f2"), ("ldc1", "$f2"), ("ldc1", "$f3")]:
            source = f"li $t0, 7; sw $t0, 0($gp); sw $t0, 4($gp); {load} $f2, 0($gp)\n"
            source += f"mfc1 $s0, {register}; mfc1 $s1, {register}" + show("$s0") + show("$s1")
            self.assertEqual(self.numbers(source, "--delayed-loads"), [0, 7])
        source = ".data\nx: .double 1.5\n.text\nldc1 $f2, x"
        self.assertIn("$f2 = 1.5", self.attempt(source, "--delayed-loads", "--trace").err)

    def test_code_that_changes_once_it_is_hot(self) -> None:
        source = "again:" + hot("patch: addiu $s0, $s0, 1")
        source += "lw $t0, patch; addiu $t0, $t0, 1; sw $t0, patch; blt $s0, 1000000, again" + show(
            "$s0"
        )
        self.assertEqual(self.numbers(source, "--self-modifying"), [300000 * (1 + 2 + 3)])
        self.assertIn("`--self-modifying`", self.attempt(source).err)

    def test_code_written_after_the_last_instruction(self) -> None:
        source = "la $t0, end; li $t1, 0xc; sw $t1, 0($t0); li $a0, 9; li $v0, 17\nend:"
        self.assertEqual(self.attempt(source, "--self-modifying").status, 9)
        for words, status in [(4095, 9), (4096, 0)]:
            far = source.replace("$t0, end", f"$t0, end+{4 * words}").replace(
                "end:", "jr $t0; end:"
            )
            self.assertEqual(self.attempt(far, "--self-modifying").status, status)


class Exceptions(MachineTest):
    SKIP = "mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret\n"

    def test_each_fault_reaches_the_handler(self) -> None:
        faults = {
            "lw $t0, 2($0)": 4,
            "sw $t0, 8($0)": 5,
            "li $v0, 99; syscall": 8,
            "break": 9,
            ".word 0xffffffff": 10,
            "lui $t0, 0x4000; add $t0, $t0, $t0": 12,
            "teq $0, $0": 13,
            "li $t0, 0x800; ctc1 $t0, $31; div.s $f0, $f2, $f2": 15,
        }
        handler = ".ktext 0x80000180\nmfc0 $k0, $13; srl $k0, $k0, 2" + show("$k0") + self.SKIP
        source = "\n".join(faults) + "\nmfc0 $t0, $8" + show("$t0") + handler
        self.assertEqual(self.numbers(source), [*faults.values(), 8])

    def test_a_fault_in_a_hot_loop_changes_no_register(self) -> None:
        source = (
            "lui $t0, 0x4000; li $s1, 5"
            + hot("add $s1, $t0, $t0; lw $s1, 0($t0)")
            + show("$s0")
            + show("$s1")
        )
        self.assertEqual(
            self.numbers(source + ".ktext 0x80000180\naddiu $s0, $s0, 1;" + self.SKIP), [600000, 5]
        )

    def test_a_fault_in_a_delay_slot_names_the_branch(self) -> None:
        source = ".set noreorder\nbranch: b branch; break\n.ktext 0x80000180\n"
        source += (
            "mfc0 $s0, $14; la $t0, branch; subu $s0, $s0, $t0; mfc0 $s1, $13; srl $s1, $s1, 31"
        )
        self.assertEqual(self.numbers(source + show("$s0") + show("$s1") + EXIT), [0, 1])

    def test_a_fault_in_the_handler_ends_the_run(self) -> None:
        result = self.attempt("break\n.ktext 0x80000180\nlw $t0, 0($0)")
        self.assertEqual((result.status, result.err[:21]), (3, "t.s:3: runtime error:"))

    def test_an_exception_breaks_a_link(self) -> None:
        source = (
            "ll $t0, 0($sp); sc $t0, 0($sp); ll $t1, 0($sp); break; sc $t1, 0($sp)"
            + show("$t0")
            + show("$t1")
        )
        self.assertEqual(self.numbers(source + ".ktext 0x80000180\n" + self.SKIP), [1, 0])

    def test_the_timer(self) -> None:
        """It ticks at instruction 1,000,000; five came before the loop, which has two."""
        source = "li $t0, 100; mtc0 $t0, $11; li $t0, 0x8001; mtc0 $t0, $12; nop\n"
        source += "spin: addiu $s0, $s0, 1; j spin\n"
        source += (
            ".ktext 0x80000180\nmfc0 $s1, $13; mfc0 $s2, $9"
            + show("$s0")
            + show("$s1")
            + show("$s2")
            + EXIT
        )
        self.assertEqual(self.numbers(source), [499998, 0x8000, 100])
        for status in ("0x8000", "0x7f01"):
            self.assertEqual(
                self.attempt(source.replace("0x8001", status), "--max-steps", 2000000).out, ""
            )


class Devices(MachineTest):
    ECHO = """lui $s0, 0xffff; li $t1, '>'; sw $t1, 12($s0)
        key: lw $t0, 0($s0); andi $t0, $t0, 1; beqz $t0, key; lbu $t1, 4($s0)
        ready: lw $t0, 8($s0); andi $t0, $t0, 1; beqz $t0, ready; addiu $t1, $t1, 1; sw $t1, 12($s0)
        beq $t1, '"', fault; bne $t1, '/', key; li $v0, 10; syscall; fault: break"""

    def test_polling(self) -> None:
        self.assertEqual(self.output(self.ECHO, stdin="HAL."), ">IBM/")

    def test_interrupts_have_the_bits_of_their_dialect(self) -> None:
        source = "lui $s0, 0xffff; li $t0, 2; sw $t0, 0($s0); sw $t0, 8($s0)\n"
        source += "li $t0, 0xff01; mtc0 $t0, $12\n"
        source += "spin: bne $s1, 'b', spin" + EXIT
        source += (
            ".ktext 0x80000180\nmfc0 $k0, $13; lw $s1, 4($s0)" + show("$k0") + show("$s1") + "eret"
        )
        for dialect, display, keyboard in [("spim", 0x400, 0x800), ("mars", 0x200, 0x100)]:
            (self.folder / "keys").write_text("ab")
            with open(self.folder / "keys") as keys, self.started(
                source, "--dialect", dialect, stdin=keys
            ) as process:
                printed = process.communicate(timeout=60)[0].decode()
            self.assertEqual(printed, f"{display} 0 {keyboard} 97 {keyboard} 98 ")

    def test_a_terminal_is_raw_and_then_restored(self) -> None:
        for ending, status in [(b".", 0), (b"!", 3), (signal.SIGINT, -2), (signal.SIGTERM, -15)]:
            keyboard, terminal = pty.openpty()
            self.addCleanup(os.close, keyboard)
            self.addCleanup(os.close, terminal)
            before = termios.tcgetattr(terminal)
            as_in_a_shell = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
            with self.started(
                self.ECHO, "--timeout", "60", stdin=terminal, **as_in_a_shell
            ) as process:
                self.assertEqual(process.stdout.read(1), b">")
                os.write(keyboard, b"a")  # with no newline
                self.assertEqual(process.stdout.read(1), b"b")
                self.assertFalse(termios.tcgetattr(terminal)[3] & termios.ECHO)
                if isinstance(ending, bytes):
                    os.write(keyboard, ending)
                else:
                    process.send_signal(ending)
                self.assertEqual(process.wait(), status)
            self.assertEqual(termios.tcgetattr(terminal), before)


class Limits(MachineTest):
    def test_steps_stop_at_the_very_instruction(self) -> None:
        source = "top: addiu $t0, $t0, 1\njal f\nj top\nf: jr $ra"
        for extra, line in enumerate([1, 2, 4, 3]):
            result = self.attempt(source, "--max-steps", 4_000_000 + extra, "--stats")
            self.assertEqual((result.status, result.err[:15]), (4, f"t.s:{line}: stopped:"))
            self.assertIn(f"instructions: {4_000_000 + extra}\n", result.err)

    def test_just_enough_is_enough(self) -> None:
        source = "li $a0, 123; li $v0, 1; syscall"
        self.assertEqual(self.output(source, "--max-steps", 3, "--max-output", 3), "123")
        result = self.attempt(source, "--max-output", 2)
        self.assertEqual((result.status, result.out), (4, "12"))

    def test_time_stops_any_wait(self) -> None:
        """The input never comes, and nobody reads the output."""
        for source in [
            "spin: j spin",
            "li $a0, 1000000; li $v0, 32; syscall",
            "li $v0, 5; syscall",
            "again: li $v0, 1; syscall; j again",
        ]:
            with self.started(source, "--timeout", "0.1") as process:
                self.assertEqual(process.wait(timeout=60), 4, source)
                self.assertIn(b"t.s:1: stopped: the time limit", process.stderr.read())

    def test_calls_that_never_return_do_not_fill_the_memory(self) -> None:
        result = self.attempt(
            "main: jal loop\nloop: jal loop", "--stack", 4096, "--max-steps", 3_000_000
        )
        self.assertLess(int(re.search(r"\((\d+) times\)", result.err)[1]), 300_000)
        self.assertIn("called at t.s:1\n", result.err)


class Engines(MachineTest):
    def test_random_programs(self) -> None:
        result = run([TOOLS / "compare-engines", 0, 150 if SANITIZED else 600])
        self.assertEqual((result.status, result.err), (0, ""), result.out)
        totals = {name: int(count) for name, count in re.findall(r"(\w+): (\d+)", result.out)}
        self.assertTrue(all(totals[ending] > 0 for ending in ("exits", "faults", "limits")))
        if HAS_NATIVE:
            self.assertGreater(totals["translated"], totals["instructions"] / 2)

    def test_deep_recursion_comes_back(self) -> None:
        source = "li $a0, 1000000; jal sum" + show("$v0") + EXIT
        source += """sum: beqz $a0, end; addiu $sp, $sp, -8; sw $ra, 0($sp); sw $a0, 4($sp)
            addiu $a0, $a0, -1; jal sum; lw $ra, 0($sp); lw $a0, 4($sp); addiu $sp, $sp, 8
            addu $v0, $v0, $a0; end: jr $ra"""
        self.assertEqual(self.numbers(source), [sum(range(1000001)) % 2**32])

    def test_a_long_way_without_a_jump_is_counted_exactly(self) -> None:
        body = "xori $t0, $t0, 1; addiu $s0, $s0, 1\n" * 50_000
        source = f"li $t9, 6\nagain: {body} addiu $t9, $t9, -1; beqz $t9, end; j again\nend:"
        self.assertEqual(self.numbers(source + show("$s0")), [300_000])
        result = self.attempt(source + EXIT, "--stats")
        self.assertIn(f"instructions: {1 + 6 * 100_002 + 5 + 2}\n", result.err)

    def test_more_hot_code_than_one_region(self) -> None:
        body = "".join(
            f"addiu ${8 + n % 16}, ${8 + n % 16}, 1; beqz $0, l{n}; break; l{n}:\n"
            for n in range(8000)
        )
        source = f"li $t9, 200\nagain: {body} addiu $t9, $t9, -1; bnez $t9, again" + show("$s7")
        self.assertEqual(self.numbers(source), [200 * 8000 // 16])

    @unittest.skipUnless(HAS_NATIVE, "needs the native engine")
    def test_only_hot_code_is_translated_and_never_in_writable_memory(self) -> None:
        wait = "li $v0, 11; syscall; li $v0, 12; syscall"
        for source, expected in [(wait, []), (hot("nop") + wait, ["r-xp"])]:
            with self.started(source) as process:
                process.stdout.read(1)
                maps = [
                    line.split()
                    for line in Path(f"/proc/{process.pid}/maps").read_text().splitlines()
                ]
            self.assertEqual(
                [each[1] for each in maps if "x" in each[1] and len(each) == 5], expected
            )
