"""The command line of mips-sim: its own options, SPIM's flags, MARS's words, and --compat."""

import re

from assembly import AssemblyTest, show
from support import MIPS_SIM, ROOT, SANITIZED, Result, run

SEVEN = f"main: li $t0, 7{show('$t0')}"
OCTAL = f"main: li $t0, 010{show('$t0')}"
DELAY = f"main: b 1f; li $t0, 1\n1:{show('$t0')}"
FAULT = f"main: lw $t1, ($0)\nli $t0, 7{show('$t0')}"
FOREVER = "main: b main"
ARGUMENTS = """main: move $s0, $a0; move $s1, $a1
1: beqz $s0, 2f; lw $a0, ($s1); li $v0, 4; syscall; li $a0, '|'; li $v0, 11; syscall
addi $s0, -1; addi $s1, 4; b 1b
2: nop"""
STATE = """.data
x: .word 1, 2, 0x41424344, -1, 5
.text
main: li $t0, -5; lui $t1, 0x3fc0; mtc1 $t1, $f2; sw $t0, x+4; li $v0, 10; syscall"""


class OwnOptions(AssemblyTest):
    def test_help_and_version(self) -> None:
        self.assertRegex(self.mips_sim("--version").out, r"^mips-sim \d+\.\d+\.\d+\n$")
        for word in ["--help", "-h", "h"]:
            self.assertTrue(self.mips_sim(word).out.startswith("Usage: mips-sim "))

    def test_the_manuals_name_every_option(self) -> None:
        manuals = "".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
        for option in re.findall(r"^  (--[\w-]+)", self.mips_sim("--help").out, re.MULTILINE):
            self.assertIn(f"`{option}", manuals)

    def test_wrong_usage(self) -> None:
        for line, problem in {
            "": "no file is given",
            "t.s --stast": "did you mean `--stats`?",
            "t.s -stats": "did you mean `--stats`?",
            "t.s --max-steps": "`--max-steps` needs more",
            "t.s --max-steps -1": "takes a whole number, not `-1`",
            "t.s --max-output 5x": "takes a whole number, not `5x`",
            "t.s --heap 3G": "takes at most 2147483648",
            "t.s --timeout 0": "seconds above 0",
            "t.s --seed x": "takes a whole number",
            "t.s --dialect qemu": "`--dialect` takes `spim|mars`, not `qemu`",
            "t.s --engine fast": "`interpreter|native`",
            "t.s --print 2-8": "`--print` takes a register",
            "t.s --dump text hex": "`--dump` needs more",
            "t.s --dump stack hex f": "`text|data|ktext|kdata`",
            "t.s --allow-files nowhere": "takes a directory",
            "-lstack big t.s": "takes a whole number",
            "-file": "`-file` needs more",
            "t.s mc Small": "`Default|CompactDataAtZero|CompactTextAtZero`",
            "t.s dump .stack HexText f": "not `.stack`",
        }.items():
            result = self.mips_sim(*line.split())
            self.assertEqual((result.status, result.out), (2, ""), line)
            self.assertIn(problem, result.err)

    def test_files_that_cannot_be_read_get_one_line(self) -> None:
        others = [self.write("binary.s", b"\x7fELF\0\0\1"), self.write("a.ml", "VAR n;\nLIRE n.")]
        for name in ["lost.s", ".", *others]:
            result = self.mips_sim(name)
            self.assertEqual((result.status, result.err.count("\n")), (1, 1))

    def test_the_program_on_standard_input(self) -> None:
        self.assertEqual(self.mips_sim("-", stdin=SEVEN).out, "7 ")

    def test_an_empty_program(self) -> None:
        result = self.attempt("")
        self.assertEqual((result.status, result.out), (0, ""))
        self.assertIn("t.s:1:1: warning: the program has no instruction", result.err)

    def test_arguments(self) -> None:
        self.assertEqual(self.output(ARGUMENTS, "--", "a", "--stats"), "t.s|a|--stats|")
        self.assertEqual(self.output(ARGUMENTS, "PA", "a", "-b"), "a|-b|")
        self.assertEqual(self.mips_sim("-file", "t.s", "a", "-b").out, "t.s|a|-b|")

    def test_statistics_count_real_instructions(self) -> None:
        result = self.attempt("main: li $t0, 100000; mul $t1, $t0; div $t1, $t0; nop", "--stats")
        self.assertEqual(result.err, "instructions: 5\ncycles: 41\n")

    def test_limits(self) -> None:
        for option in ["--max-steps=1K", "--timeout=0.05"]:
            result = self.attempt(FOREVER, option)
            self.assertEqual((result.status, result.err[:6]), (4, "t.s:1:"))
        result = self.attempt(f"{SEVEN} b main", "--max-output", "3")
        self.assertEqual((result.status, result.out), (4, "7 7"))

    def test_sizes(self) -> None:
        for source, option, flag in [
            ("main: li $a0, 0x200000; li $v0, 9; syscall", "--heap", "-ldata"),
            ("main: sw $0, -0x200000($sp)", "--stack", "-lstack"),
        ]:
            self.assertEqual(self.attempt(source, option, "1M").status, 3)
            self.output(source, option, "1M", flag, "4000000")
            self.output(source, flag, "1000")

    def test_the_limit_on_the_heap_bounds_static_data(self) -> None:
        for section in (".data", ".kdata"):
            source = f"{section}\n.space 17000000\n.text\n{SEVEN}"
            stopped = self.attempt(source, "--heap", "1M")
            self.assertEqual((stopped.status, stopped.out), (4, ""))
            self.assertIn("the limit is 16777216 (`--heap`)", stopped.err)
            self.assertEqual(self.output(source, "--heap", "17M"), "7 ")
        self.assertEqual(self.output(f".data\n.space 16000000\n.text\n{SEVEN}", "--heap=1K"), "7 ")

    def test_the_native_engine_says_why_it_cannot_start(self) -> None:
        for words, reason in (("--check", "`--check`"), ("mc CompactTextAtZero", "compact|x86")):
            result = self.attempt(SEVEN, "--engine=native", *words.split())
            self.assertEqual((result.status, result.out), (0, "7 "))
            self.assertRegex(result.err, f"^warning: the interpreter runs in place.*({reason})")
            self.output(f"{SEVEN} li $v0, 10; syscall", "--engine=native", "-w", *words.split())
        if not SANITIZED:
            capped = self.attempt(SEVEN, "--engine=native", memory_limit=1 << 29)
            self.assertRegex(capped.err, "ulimit -v|x86")

    def test_switches_reach_the_machine(self) -> None:
        self.assertEqual(self.output(DELAY), "0 ")
        for switch in ["--delayed-branches", "-delayed_branches", "-db", "db", "DB"]:
            self.assertEqual(self.output(DELAY, switch), "1 ")
        late = f"main: li $t1, 5; sw $t1, ($sp); lw $t0, ($sp){show('$t0')}"
        for switch in ["--delayed-loads", "-delayed_loads", "-dl"]:
            self.assertEqual(self.output(late, switch), "0 ")
        rewrite = f"main: sw $0, 1f\n1: li $t0, 1{show('$t0')}"
        self.assertEqual(self.attempt(rewrite).status, 3)
        for switch in ["--self-modifying", "smc"]:
            self.assertEqual(self.output(rewrite, switch), "0 ")

    def test_assemble_only(self) -> None:
        for option in ["--assemble-only", "-assemble", "a"]:
            self.assertEqual(self.output(SEVEN, option), "")
            self.assertEqual(self.attempt("bad $t0", option).status, 1)

    def test_listing(self) -> None:
        source = "main:\tli $t0, 100000 # big\nloop: b loop\n.word 0xffffffff\n"
        self.assertEqual(self.listing(source), (
            "main:\n"
            "0x00400024  0x3c010001  lui $at, 1                        1  li $t0, 100000\n"
            "0x00400028  0x342886a0  ori $t0, $at, 0x86a0\n"
            "loop:\n"
            "0x0040002c  0x0401ffff  bgez $zero, 0x0040002c            2  b loop\n"
            "0x00400030  0xffffffff  .word 0xffffffff\n"
        ))

    def test_the_dialect_stays_out_of_what_scripts_read(self) -> None:
        result = self.attempt("nop", "--listing", "--dialect", "mars")
        self.assertEqual(result.err, "dialect mars: an option names it\n")
        self.assertTrue(result.out.startswith("0x00400000"))
        for quiet in (["-w"], ["--diagnostics", "json"]):
            self.assertEqual(self.output("nop", "--listing", *quiet), result.out)

    def test_a_listing_names_files_and_macros(self) -> None:
        self.write("m.asm", ".macro wait\nnop\n.end_macro")
        listing = self.listing('.include "m.asm"\nwait\nsyscall')
        self.assertEqual([" ".join(line.split()) for line in listing.splitlines()], [
            "# m.asm",
            "0x00400000 0x00000000 nop 2 nop # wait, 2",
            "# t.s",
            "0x00400004 0x0000000c syscall 3 syscall",
        ])

    def test_print(self) -> None:
        result = self.attempt(STATE, "--print=$t0", "--print=0x10010000-0x10010004", "--print=lo")
        self.assertEqual(result.out, "")
        self.assertEqual(
            result.err,
            "$t0\t0xfffffffb\nMem[0x10010000]\t0x00000001\t0xfffffffb\t\n$lo\t0x00000000\n",
        )

    def test_dump_formats(self) -> None:
        for style, expected in {
            "binary": "DCBA\x01\0\0\0",
            "hex": "41424344\n00000001\n",
            "bits": f"{0x41424344:032b}\n{1:032b}\n",
            "intel-hex": ":0400000041424344F2\n:0400040000000001F7\n:00000001FF\n",
        }.items():
            self.output(".data\n.word 0x41424344\n.byte 1", "--dump", "data", style, "f")
            self.assertEqual(self.read("f"), expected)

    def test_a_long_intel_dump_says_its_high_addresses(self) -> None:
        dump = self.output(".data\n.space 65536\n.word 1", "--dump", "data", "intel-hex", "-")
        self.assertEqual(dump.split()[-3:-1], [":020000040001F9", ":0400000000000001FB"])

    def test_a_dump_comes_after_the_run_if_there_is_one(self) -> None:
        dump = ["--dump", "data", "hex", "-"]
        self.assertEqual(self.output(STATE, *dump).split()[1], "fffffffb")
        self.assertEqual(self.output(STATE, *dump, "--assemble-only").split()[1], "00000002")

    def test_lost_output_is_no_success(self) -> None:
        for path in ["t.s", "nowhere/f"]:
            self.assertEqual(self.attempt(SEVEN, "--dump", "text", "hex", path).status, 1)
        self.assertEqual(self.read("t.s"), SEVEN)
        large = self.attempt(".data\n.space 17000000", "--dump", "data", "hex", "f")
        self.assertIn("16 MiB", large.err)
        self.write("t.s", SEVEN)
        for options in ["--listing", "--help", "--compat spim", "ic a dump .text HexText -"]:
            result = run(["sh", "-c", f"mips-sim t.s {options} >/dev/full"], cwd=self.folder)
            self.assertEqual(result.status, 1, options)


class SpimFlags(AssemblyTest):
    def test_each_names_the_dialect(self) -> None:
        self.write("t.asm", OCTAL)
        flags = """-asm -a -exception -e -noexception -ne -trap -t -notrap -nt -mapped_io -mio
            -nomapped_io -nmio -quiet -q -noquiet -nq -pseudo -p -file -f""".split()
        sizes = """-stext -st -sdata -sd -ldata -ld -sstack -ss -lstack -ls -sktext -skt -skdata
            -skd -lkdata -lkd""".split()
        for words in [*([flag] for flag in flags), *([size, "65536"] for size in sizes)]:
            self.assertEqual(self.mips_sim(*words, "t.asm"), Result(0, "10 ", ""), words)
        self.assertEqual(self.mips_sim("--dialect", "mars", "-file", "t.asm").out, "8 ")

    def test_no_pseudo_instructions(self) -> None:
        for flag in ["-bare", "-b", "-nopseudo", "-np", "np"]:
            self.assertIn("pseudo-instruction", self.messages("a: lw $t0, a", flag)[0])
        self.output(SEVEN, "-bare", "-asm")
        bare = "main: j a; ori $a0, $0, 4\na: ori $v0, $0, 1; syscall"
        self.assertEqual(self.output(bare, "-bare"), "4")

    def test_exception_file(self) -> None:
        self.write("h.s", f".ktext 0x80000180\nli $t0, 9{show('$t0')}li $v0, 10; syscall")
        for flag in ["-exception_file", "-ef", "-trap_file", "-tf"]:
            self.assertEqual(self.output(FAULT, flag, "h.s"), "9 ")

    def test_quiet(self) -> None:
        self.output(".data\n.byte 300", "-quiet")


class MarsWords(AssemblyTest):
    """The layouts are those that MARS 4.5 prints."""

    def test_each_names_the_dialect(self) -> None:
        for word in "nc NC me sm smc b dec hex ascii we ae1 SE2 1000 0 -1 p".split():
            self.assertEqual(self.output(OCTAL, word), "8 ", word)

    def test_count_registers_and_memory(self) -> None:
        self.assertEqual(self.output(STATE, *"0x10010000-0x10010010 t0 $9 f2 f3 ic".split()), (
            "\n7\n\n$t0\t0xfffffffb\n$9\t0x3fc00000\n"
            "$f2\t0x3fc00000\t0x000000003fc00000\n$f3\t0x00000000\n"
            "Mem[0x10010000]\t0x00000001\t0xfffffffb\t0x41424344\t0xffffffff\t\n"
            "Mem[0x10010010]\t0x00000005\t\n"
        ))
        self.assertEqual(
            self.output(STATE, "dec", "t0", "f2"), "\n$t0\t-5\n$f2\t1.5\t5.28426686E-315\n"
        )
        self.assertEqual(
            self.output(STATE, "b", "ascii", "t1", "0x10010008-0x10010008"),
            "\n  ?  . \\0 \\0\n  A  B  C  D\t\n",
        )
        self.assertEqual(self.attempt(STATE, "me", "ic"), Result(0, "", "\n7\n"))

    def test_statuses(self) -> None:
        self.assertEqual(self.attempt("bad $t0", "ae7", "se9").status, 7)
        self.assertEqual(self.attempt(FAULT, "ae7", "se9").status, 9)
        self.assertEqual(self.attempt(FAULT, "nc").status, 3)
        self.assertEqual(self.attempt(FOREVER, "100").status, 4)
        self.assertEqual(self.attempt(".data\n.byte 300", "we").status, 1)

    def test_project(self) -> None:
        self.write("work/main.asm", "jal f; li $v0, 10; syscall")
        self.write("work/a.asm", f".globl f\nf: li $t0, 3{show('$t0')}jr $ra")
        self.write("work/notes.txt", "not assembly")
        self.assertEqual(self.mips_sim("p", "work/main.asm"), Result(0, "3 ", ""))

    def test_memory_configurations(self) -> None:
        source = f".data\nx: .word 6\n.text\na: la $t0, a{show('$t0')}la $t0, x{show('$t0')}"
        source += f"lw $t0, x{show('$t0')}{show('$sp')}"
        for name, numbers in {
            "Default": [0x400000, 0x10010000, 6, 0x7FFFEFFC],
            "CompactDataAtZero": [0x3000, 0, 6, 0x2FFC],
            "CompactTextAtZero": [0, 0x2000, 6, 0x3FFC],
        }.items():
            self.assertEqual(self.numbers(source, "mc", name), numbers)
        self.assertEqual(self.code(source, "mc", "CompactTextAtZero")[0], "addi $t0, $zero, 0")

    def test_dumps(self) -> None:
        def dump(segment: str, style: str) -> list[str]:
            self.output(STATE, "a", "dump", segment, style, "f")
            return (self.folder / "f").read_text("latin-1").splitlines()

        self.assertEqual(dump(".text", "HexText")[::6], ["2408fffb", "0000000c"])
        self.assertEqual(len(dump(".data", "HexText")), 1024)
        self.assertEqual(dump(".data", "BinaryText")[1], f"{2:032b}")
        self.assertEqual(dump(".data", "HEX")[2], ":0400080041424344EA")
        self.assertEqual(dump(".data", "AsciiText")[1:3], [" \\0 \\0 \\0  .", "  A  B  C  D"])
        self.assertEqual(dump("0x10010008-0x1001000c", "Binary"), ["DCBA"])
        self.assertEqual(len(dump("0x400004-0x401000", "HexText")), 6)


class Compatibility(AssemblyTest):
    def stand_in(self, name: str, source: str, *words: str) -> Result:
        """Runs through a link of that name, which must be the same as --compat."""
        self.write("t.s", source)
        if not (self.folder / name).exists():
            (self.folder / name).symlink_to(MIPS_SIM)
        result = run([self.folder / name, *words], cwd=self.folder)
        self.assertEqual(result, self.mips_sim("--compat", name, *words))
        return result

    def test_spim_banners(self) -> None:
        for name, count in [("spim", 5), ("spim9", 1)]:
            *banner, printed = self.stand_in(name, OCTAL, "-file", "t.s").out.split("\n")
            self.assertEqual((len(banner), banner[-1][:7], printed), (count, "Loaded:", "10 "))

    def test_the_loaded_line_follows_the_flags(self) -> None:
        for name, flags, count in [
            ("spim", "-noexception", 4), ("spim", "-quiet", 5), ("spim", "-ne -e", 5),
            ("spim9", "-notrap", 0), ("spim9", "-quiet", 0), ("spim9", "-q -nq", 1),
        ]:
            out = self.stand_in(name, OCTAL, *flags.split(), "t.s").out
            self.assertEqual((out.count("\n"), out[-3:]), (count, "10 "), flags)

    def test_the_handler_named_by_the_environment(self) -> None:
        self.write("h.s", f".ktext 0x80000180\nli $t0, 9{show('$t0')}li $v0, 10; syscall")
        self.write("t.s", FAULT)
        handler = {"SPIM_EXCEPTION_HANDLER": "h.s"}
        self.assertEqual(self.mips_sim("--compat=spim9", "t.s", env=handler).out, "Loaded: h.s\n9 ")
        self.assertEqual(self.attempt(FAULT, env=handler).status, 3)

    def test_for_spim_an_unknown_flag_is_a_warning(self) -> None:
        result = self.stand_in("spim9", OCTAL, "-fast", "-file", "t.s")
        self.assertEqual((result.status, result.out[-3:]), (0, "10 "))
        self.assertIn("`-fast`", result.err)

    def test_spim_dumps_and_does_not_run(self) -> None:
        source = ".data\n.word 0, 0, 0, 0, 0, 7\n.text\nmain: syscall\n.ktext\nnop"
        self.assertEqual(self.stand_in("spim9", source, "-q", "-dump", "t.s"), Result(0, "", ""))
        self.assertRegex(
            self.read("text.asm"),
            r"^\n\tUSER TEXT SEGMENT\n\[0x00400024]\t0x0000000c  syscall +; 4: syscall\n$",
        )
        self.assertEqual([" ".join(line.split()) for line in self.read("data.asm").splitlines()], [
            "DATA",
            "[0x10000000]...[0x10010014] 0x00000000",
            "[0x10010014] 0x00000007 0x00000000 0x00000000",
            "[0x10010020]...[0x10020000] 0x00000000",
        ])
        self.stand_in("spim9", source, "-full_dump", "t.s")
        self.assertIn("KERNEL\n[0x80000000]", self.read("text.asm"))

    def test_the_sentences_of_mars_that_scripts_look_for(self) -> None:
        errors = "\nProcessing terminated due to errors.\n"
        limit = "\nProgram terminated when maximum step limit 99 reached.\n"
        self.assertEqual(self.stand_in("mars", "bad $t0", "nc", "t.s").out, errors)
        self.assertEqual(self.stand_in("mars", FAULT, "nc", "t.s").out, errors + "\n")
        self.assertEqual(self.stand_in("mars", FOREVER, "nc", "99", "t.s").out, limit + "\n")
        quiet = self.stand_in("mars", FOREVER, "me", "99", "t.s")
        self.assertEqual((quiet.out, limit in quiet.err), ("", True))

    def test_the_other_spellings_of_mars(self) -> None:
        self.assertIn("pseudo-instruction", self.stand_in("mars", SEVEN, "ne", "t.s").err)
        for word in ["ad", "da"]:
            self.assertEqual(self.stand_in("mars", SEVEN, "nc", word, "t.s"), Result(0, "", ""))

    def test_a_dump_of_unused_memory_leaves_the_file_alone(self) -> None:
        self.write("f", "kept")
        result = self.stand_in("mars", SEVEN, *"nc a dump .data HexText f t.s".split())
        self.assertEqual((self.read("f"), "nothing to dump" in result.out), ("kept", True))

    def test_spim_takes_what_follows_the_file_as_arguments(self) -> None:
        self.assertTrue(self.stand_in("spim", ARGUMENTS, "t.s", "a", "5").out.endswith("t.s|a|5|"))

    def test_spim_goes_on_after_a_fault(self) -> None:
        result = self.stand_in("spim9", FAULT, "t.s")
        self.assertEqual((result.status, result.out[-2:]), (0, "7 "))
        self.assertIn("t.s:1: runtime error", result.err)

    def test_for_spim_a_failed_system_call_ends_the_run(self) -> None:
        for number, argument in [(4, 0), (9, -4), (99, 0)]:
            source = f"main: li $a0, {argument}; li $v0, {number}; syscall{show('$0')}"
            result = self.stand_in("spim9", source, "t.s")
            self.assertEqual((result.status, result.out.splitlines()[1:]), (0, []))
            self.assertIn("runtime error", result.err)

    def test_for_spim_an_undefined_label_matters_once_reached(self) -> None:
        result = self.stand_in("spim9", f"{SEVEN} jr $ra; j lost", "t.s")
        self.assertEqual((result.out[-2:], result.err), ("7 ", ""))
        self.assertIn("`lost`", self.stand_in("spim9", f"{SEVEN} j lost", "t.s").err)

    def test_for_spim_an_undefined_label_ends_the_run(self) -> None:
        for use in ["jal lost", "la $t0, lost", "lw $t0, lost"]:
            result = self.stand_in("spim9", f"{SEVEN} {use}; {SEVEN.replace('main:', '')}", "t.s")
            self.assertEqual((result.status, result.out.splitlines()[1:]), (0, ["7 "]), use)

    def test_mars_banner_and_last_newline(self) -> None:
        self.assertRegex(self.stand_in("mars", OCTAL, "t.s").out, "^mips-sim .*\n\n8 \n$")
        self.assertEqual(self.stand_in("mars", OCTAL, "nc", "t.s").out, "8 \n")
        self.assertEqual(self.stand_in("mars", OCTAL, "me", "t.s").out, "8 ")

    def test_statuses(self) -> None:
        for name in ["spim", "mars"]:
            for source in ["bad $t0", FAULT]:
                result = self.stand_in(name, source, "t.s")
                self.assertEqual((result.status, "error" in result.err), (0, True))
            exits = "main: li $a0, 5; li $v0, 17; syscall"
            self.assertEqual(self.stand_in(name, exits, "t.s").status, 5)
            self.assertEqual(self.stand_in(name, FOREVER, "--max-steps=9", "t.s").status, 4)
        self.assertEqual(self.stand_in("mars", FOREVER, "9", "t.s").status, 0)
        self.assertEqual(self.stand_in("mars", FAULT, "se6", "t.s").status, 6)
