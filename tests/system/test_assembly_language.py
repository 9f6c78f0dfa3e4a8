"""What the assembler accepts: spellings, directives, macros, several files, two dialects."""

import os
import struct

from assembly import AssemblyTest, show

T0 = show("$t0")


def words(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}I", *(value % 2**32 for value in values)).rstrip(b"\0")


class Spelling(AssemblyTest):
    def test_punctuation_is_loose(self) -> None:
        for loose, plain in {
            "add $t0 $t1 $t2": "add $t0, $t1, $t2",
            "add, $t0,, $t1 , $t2,": "add $t0, $t1, $t2",
            "add$t0$t1$t2": "add $t0, $t1, $t2",
            "ADD $8,$9,$10;": "add $t0, $t1, $t2",
            "a : b:add $t0, $t1, $t2 # é ; nop": "add $t0, $t1, $t2",
            "addi $t0,$t1+2": "addi $t0, $t1, 2",
            "addi $t0 $t1 -2": "addi $t0, $t1, -2",
            "lw $t0, 0,($sp)": "lw $t0, 0($sp)",
            "lw $t0 - 4 ( $sp )": "lw $t0, -4($sp)",
            "lw $t0, (2*4)($s8)": "lw $t0, 8($fp)",
            "or $at, $kt0, $kt1": "or $at, $k0, $k1",
            "C.Eq.S $f0 $f1": "c.eq.s $f0, $f1",
            "c.le.d 3, $f0, $f2": "c.le.d 3, $f0, $f2",
            "movt $t0, $t1": "movt $t0, $t1",
            "break 0, 5": "break 0, 5",
        }.items():
            self.assertEqual(self.code(loose), [plain])

    def test_a_hint_is_not_taken_for_an_offset(self) -> None:
        self.assertEqual(
            self.code("pref 6, ($sp); cache 1, ($t0); pref 6, 4, ($sp)"),
            ["pref 6, 0($sp)", "cache 1, 0($t0)", "pref 6, 4($sp)"],
        )

    def test_a_truncation_may_name_a_register_to_spare(self) -> None:
        self.assertEqual(
            self.code("trunc.w.s $f0, $f1, $3; trunc.w.d $f1, $f2, $3"),
            ["trunc.w.s $f0, $f1", "trunc.w.d $f1, $f2"],
        )

    def test_constants_are_expressions(self) -> None:
        for text, value in {
            "+5": 5, "0X1F": 31, "0b101": 5, "'a'+1": 98, "'\\101'": 65, "'''": 39, "'\\''": 39,
            "';'": 59, "'é'": 233, "2+3*4": 14, "(2+3)*4": 20, "7/2": 3, "7%4": 3, "-7 / 2": -3,
            "1<<4|1": 17, "0xf0>>4&3": 3, "~0^1": -2, "N*N": 36, "LATER": 100000, "10-2-3": 5,
            "0xffffffff": -1, "0x8000": 32768, "stop-start": 6, "SIZE": 6,
        }.items():
            source = 'N = 6\n.data\nstart: .ascii "abcdef"\nstop:\nSIZE = . - start\n.text\n'
            source += f"li $t0, {text}{T0}LATER = 100000"
            self.assertEqual(self.numbers(source), [value], text)

    def test_labels_may_be_spelt_freely(self) -> None:
        for label in ["add", "b", "a$b", "a$1", "$L3", "$t0$x", ".L1", "été", "t0", ".end"]:
            self.assertEqual(self.numbers(f"j {label}; li $t0, 1\n{label}: {T0}"), [0], label)

    def test_numbered_labels(self) -> None:
        source = f"li $t1, 3\n1: addi $t0, 10; addi $t1, -1; bnez $t1, 1b; b 1f; li $t0, 0\n1:{T0}"
        self.assertEqual(self.numbers(source), [30])

    def test_files_as_people_save_them(self) -> None:
        clean = '.data\nété: .asciiz "é-\'"\n.text\nmain: la $a0, été # ça\n'
        clean += "li $v0, 5-1\nsyscall\n"
        pasted = clean.replace(", ", ",\u00a0\u200b").replace("5-1", "5\u22121")
        for saved in [
            clean.encode("utf-8-sig"),
            clean.encode("utf-16"),
            clean.encode("cp1252"),
            clean.replace("\n", "\r\n").encode() + b"\x1a",
            clean.replace("\n", "\r").encode(),
            clean.rstrip().encode(),
            clean.replace("é", "e\u0301", 3).encode(),
            pasted.replace('"', "\u201c", 1).replace('"', "\u201d").encode(),
        ]:
            self.assertEqual(self.output(saved), "é-'", saved)

    def test_a_string_keeps_its_bytes_only_if_spim_is_named(self) -> None:
        for saved in ["é".encode("cp1252"), "e\u0301".encode()]:
            source = b'.data\n.ascii "%s"\n.text\nmain:' % saved
            self.assertEqual(self.data(source), "é".encode())
            self.assertEqual(self.data(source, "--dialect", "spim"), saved)

    def test_a_plain_string_may_hold_curly_quotes_and_marks(self) -> None:
        text = "“a” # ; \u00a0"
        self.assertEqual(self.data(f'.data\n.ascii "{text}"'), text.encode())


class Data(AssemblyTest):
    def check(self, expectations: dict[str, bytes]) -> None:
        for source, expected in expectations.items():
            self.assertEqual(self.data(f".data\n{source}"), expected, source)

    def test_lists(self) -> None:
        self.check({
            ".word 1 2,,3,": words(1, 2, 3),
            ".word 1 -2 5-1 5 - 2": words(1, -2, 4, 3),
            ".word\n1,\n\n2\n, 3": words(1, 2, 3),
            "a: 7, 8": words(7, 8),
            ".byte 1\na: 2\nb: 3": b"\1\2\3",
            ".word\n.byte 9": b"\x09",
            ".word 7:2, 1 : 1, 9:0\n3:2": words(7, 7, 1, 3, 3),
            "a: .word a, b\nb\nadd, a+4\nb: add: .word a:2":
                words(*(0x10010000 + offset for offset in [0, 20, 20, 20, 4, 0, 0])),
            ".word b-a\na: .half 1, 2, 3\nb:": words(6, 0x20001, 3),
            ".WORD: 5": words(5),
            ".space 2, 7\n.space 1\n.byte 'x'": b"\7\7\0x",
        })

    def test_floats(self) -> None:
        values = [0.5, 5, 1000, 2, -0.015, 16, 1e30, float("-inf"), 1.5, 1.5]
        text = f".5 5. 1e3 2 -1.5E-2 0x10 {10**30} -Infinity 1.5f:2"
        self.check({
            f".float {text}": struct.pack("<10f", *values),
            f".double {text}": struct.pack("<10d", *values),
        })

    def test_strings(self) -> None:
        self.check({
            '.asciiz "a", "b" "c"\n"d"': b"a\0b\0c\0d",
            '.ascii "a", ""\n"b"': b"ab",
            r'''.ascii "\n\t\r\b\f\0\\\'\"\101\x41\01"''': b"\n\t\r\b\f\0\\'\"AA\x001",
        })

    def test_a_lone_backslash_is_kept_by_spim_and_dropped_by_mars(self) -> None:
        source = '.data\ns: .asciiz "/\\_"\n.text\nmain: la $a0, s; li $v0, 4; syscall'
        for dialect, printed in [("spim", "/\\_"), ("mars", "/_")]:
            result = self.attempt(source, "--dialect", dialect)
            self.assertEqual(result.out, printed)
            self.assertIn("t.s:2:12: warning: a backslash", result.err)

    def test_a_value_too_large_is_cut_with_a_warning(self) -> None:
        for line, bits in [(".byte 256+7", 8), (".half -65529", 16), (".word 0x100000007", 32)]:
            result = self.attempt(f".data\na: {line}\n.text\nlw $t0, a{T0}")
            self.assertEqual((result.status, result.out), (0, "7 "))
            self.assertIn(f"warning: this value does not fit in {bits} bits", result.err)
        self.check({".byte 255, -128\n.half 65535": b"\xff\x80\xff\xff"})

    def offset_of_a(self, source: str) -> int:
        return self.numbers(f".data\n{source}\n.text\nla $t0, a{T0}")[0] - 0x10010000

    def test_alignment_moves_the_labels_before_it(self) -> None:
        for source, offset in {
            "a: .half 1": 2, "a:\nb: .word 1": 4, "a: .float 1": 4, "a: .double 1": 8,
            "a: .align 4": 16, "a: .space 4": 1, "a: .byte 1\n.word 2": 1, "a: .4byte 1": 1,
            ".align 0\na: .word 1": 1, ".align 0\n.data\na: .word 1": 4,
            ".align 0\n.align 1\na: .word 1": 2, ".p2align 3,,7\na:": 8, ".balign 32\na:": 32,
        }.items():
            self.assertEqual(self.offset_of_a(f".byte 1\n{source}"), offset, source)

    def test_where_each_segment_starts(self) -> None:
        for directive, address in {
            ".data": 0x10010000, ".rdata": 0x10010000, ".sdata": 0x10010000, ".data:": 0x10010000,
            ".data 0x10008000": 0x10008000, ".data 0xffff0000": 0xFFFF0000, ".kdata": 0x90000000,
            ".ktext": 0x80000000, ".ktext 0x80000180": 0x80000180, ".text 0x500000": 0x500000,
            '.section .rodata.str1.4,"aMS",@progbits,1': 0x10010000,
        }.items():
            source = f".text\nla $t0, a{T0}\n{directive}\na:"
            self.assertEqual(self.numbers(source)[0] % 2**32, address, directive)

    def test_room_that_is_asked_for(self) -> None:
        source = ".extern a 6\n.extern b, 4\n.comm c, 3\n.lcomm d, 8\n.comm e, 4, 64\n.extern f 4\n"
        source += ".data\nf: .byte 1\n.text\n" + "".join(f"la $t0, {x}{T0}" for x in "abcdef")
        offsets = [number - 0x10000000 for number in self.numbers(source)]
        self.assertEqual(offsets, [0, 8, 0x10002, 0x10008, 0x10040, 0x10000])

    def test_data_may_stand_in_the_text(self) -> None:
        source = f'.text\ns: .asciiz "ab"\nw: .word 7\n8\n.byte 1\nmain: lw $t0, w+4{T0}'
        self.assertEqual(self.numbers(source), [8])

    def test_instructions_are_words_that_can_be_read(self) -> None:
        self.assertEqual(self.numbers(f"a: addu $8, $9, $10; lw $t0, a{T0}"), [0x012A4021])

    def test_notes_for_other_tools_are_ignored(self) -> None:
        source = """.file 1 "a.c"; .ent main; .frame $sp,8,$31; .mask 0x80000000,-4; .fmask 0,0
            .loc 1 2 3; .type main, @function; .cfi_startproc; .set noat; .globl main, nowhere
            .section .debug_info,"",@progbits; .uleb128 5; .4byte lost; .previous
            main: nop; .end main; .size main, .-main"""
        self.assertEqual(self.code(source), ["nop"])

    def test_a_large_space_takes_no_memory(self) -> None:
        source = f".data\n.space 100000000\n.word 0:10000000\na: .word 7\n.text\nlw $t0, a{T0}"
        self.assertEqual(self.output(source, "--assemble-only", memory_limit=64 << 20), "")
        self.assertEqual(self.numbers(source), [7])


class Macros(AssemblyTest):
    def test_equivalences(self) -> None:
        source = f""".eqv N 5
            .eqv TWICE, N+N
            .eqv R $t0
            .eqv BUMP addi R, R, 1
            .eqv TEXT "N"
            .data; s: .asciiz TEXT; .text
            li R, TWICE; BUMP {T0} lb R, s {T0}"""
        self.assertEqual(self.numbers(source), [11, ord("N")])

    def test_parameters_brackets_and_overloading(self) -> None:
        source = f""".macro put; li $t0, 1 {T0} .end_macro
            .macro put(%a); add $t0, $0, %a {T0} .end_macro
            .macro put $a, $b; add $t0, $a, $b {T0} .end_macro
            .macro load(%from); lw $t0, %from {T0} .end_macro
            li $t1, 30; sw $t1, -4($sp)
            put; put(); put 2; put(-3); put ('a'); put((1+2)*3)
            put($t1, 4); put $t1 -5; put($t1 $t1)
            load(-4($sp)); load -4 ($sp)"""
        self.assertEqual(self.numbers(source), [1, 1, 2, -3, 97, 9, 34, 25, 60, 30, 30])

    def test_labels_are_local_to_each_use(self) -> None:
        source = """.macro say(%text)
                .data; text: .asciiz %text; .text
                la $a0, text; li $v0, 4; syscall
            .end_macro
            .macro go(%there); b %there; end: .end_macro
            .macro repeat(%count, %body)
                li $t1, %count
                again: %body (); subi $t1, 1; bnez $t1, again; go(end); say("lost")
            end: .end_macro
            .macro dot; say("."); .end_macro
            .macro define(%name); %name: say("!"); .end_macro
            again: say("a"); repeat(2, dot); repeat(1, dot); j out; say("lost"); define(out)"""
        self.assertEqual(self.output(source), "a...!")

    def test_a_macro_may_be_named_after_an_instruction(self) -> None:
        source = ".macro li(%r, %n); li %r, %n+1; .end_macro\nli($t0, 4); move $a0, $t0"
        self.assertEqual(self.code(source)[0], "addiu $t0, $zero, 5")

    def test_a_fault_names_the_line_in_the_macro_and_its_use(self) -> None:
        self.write("m.asm", ".macro peek(%r)\n  lw $t0, (%r)\n.end_macro\n")
        result = self.attempt('.include "m.asm"\nnop\npeek($zero)\n')
        self.assertEqual(result.status, 3)
        self.assertIn("m.asm:2", result.err)
        self.assertIn("t.s:3", result.err)


class Files(AssemblyTest):
    def test_labels_are_local_unless_global_or_unique(self) -> None:
        self.write("a.s", f""".globl f
            f: j own
            own: li $t0, 1 {T0} jr $ra
            only: li $t0, 2 {T0} jr $ra""")
        self.write("b.s", "own: f: nop\n.data\nK = 9")
        source = f"main: jal f; jal only; j own\nown: li $t0, K{T0}"
        self.assertEqual(self.mips_sim("a.s", "b.s", self.write("t.s", source)).out, "1 2 9 ")

    def test_a_label_must_be_in_one_place(self) -> None:
        self.write("a.s", "x: nop\n.globl y\ny:")
        self.write("b.s", "x: nop\n.globl y\ny:")
        errors = [line for line in self.messages("j x", "a.s", "b.s") if "error" in line]
        self.assertEqual(errors, [
            "b.s:3:1: error: two files define `y` as `.globl`",
            "1:3: error: several files define `x`, and none makes it `.globl`",
        ])

    def test_include_looks_beside_the_file_then_in_the_current_directory(self) -> None:
        self.write("lib/a.asm", '.include "b.asm"\n.include "c.asm"')
        self.write("lib/b.asm", ".eqv B 1")
        self.write("b.asm", ".eqv B 2")
        self.write("c.asm", ".eqv C 30")
        self.assertEqual(self.numbers(f'.include "lib\\a.asm"\nli $t0, B+C{T0}'), [31])

    def test_include_reads_only_assembly_from_elsewhere(self) -> None:
        for name in ["macros.asm", "lib/macros.S", "macros.inc", "secret.txt"]:
            self.write(name, "li $t0, 7")
        self.write("course/own.asm", "li $t0, 1")
        self.write("work/link", "")
        (self.folder / "work/link.asm").symlink_to("../secret.txt")
        os.mkfifo(self.folder / "work/pipe")
        self.folder /= "work"
        for name in ["../macros.asm", "../lib/macros.S", "..\\macros.inc"]:
            self.assertEqual(self.numbers(f'.include "{name}"{T0}'), [7])
        for name in ["../secret.txt", "link.asm", self.folder.parent / "macros.asm"]:
            source = f'.include "{name}"{T0}'
            self.assertIn("only a relative path to a `.s`", self.messages(source)[0])
            self.assertEqual(self.numbers(source, "--allow-files", ".."), [7])
        refusal = self.messages('.include "../secret.txt"')
        (self.folder.parent / "secret.txt").unlink()
        self.assertEqual(self.messages('.include "../secret.txt"'), refusal)
        self.assertIn("no such file", self.messages('.include "../lost.asm"')[0])
        self.assertIn("not an ordinary file", self.messages('.include "pipe"')[0])
        self.assertIn("no such file", self.messages('.include "lost"')[0])
        self.assertIn("`--no-files`", self.messages('.include "link"', "--no-files")[0])
        program = self.write("../course/p.asm", f'.include "own.asm"{T0}')
        self.assertEqual(self.mips_sim(program).out, "1 ")


class Dialects(AssemblyTest):
    TEN = f"li $t0, 010{T0}"

    def test_the_guess(self) -> None:
        for source, dialect in {
            "main:": "spim", "__start:": "spim", "a: main :": "spim", "": "mars", "Main:": "mars",
            "# main:": "mars", "main: subi $t1, 1": "mars", "main: nop; SUBIU $t1, 1": "mars",
            "main:\n.eqv N 1": "mars", "main:\n.Macro m\n.end_macro": "mars",
            'main:\n.include "empty"': "mars", "main: nop # .eqv": "spim",
            '.data\n.asciiz "; .eqv"\n.text\nmain:': "spim",
        }.items():
            self.write("empty", "")
            expected = [10 if dialect == "spim" else 8]
            self.assertEqual(self.numbers(f"{source}\n{self.TEN}"), expected, source)
        self.assertEqual(self.mips_sim(self.write("t.asm", f"main: {self.TEN}")).out, "8 ")
        self.assertEqual(self.mips_sim("t.asm", "--dialect", "spim").out, "10 ")

    def test_the_first_address(self) -> None:
        for dialect, address in [("spim", 0x400024), ("mars", 0x400000)]:
            self.assertEqual(self.numbers(f"a: la $t0, a{T0}", "--dialect", dialect), [address])

    def test_where_a_run_starts(self) -> None:
        def start(labels: str, *options: str) -> int:
            parts = [f"{label}: li $t0, {index}{T0}" for index, label in enumerate(labels.split())]
            source = ".word 0xffffffff\n" + "".join(parts).replace("global:", ".globl main\nmain:")
            return self.numbers(source, *options)[0]

        self.assertEqual(start("a global __start"), 2)
        self.assertEqual(start("a main"), 1)
        self.assertEqual(start("a b"), 0)
        self.assertEqual(start("a global", "--dialect", "mars"), 0)
        self.assertEqual(start("a global", "sm"), 1)
        self.assertEqual(start("a main", "sm"), 0)
        for declaration, first in [("", "0 "), (".globl main", "1 ")]:
            self.write("t.asm", f"{declaration}{T0}main: li $t0, 1{T0}")
            self.assertEqual(self.mips_sim("t.asm").out[:2], first)

    def test_noreorder_gives_delay_slots_unless_a_dialect_is_named(self) -> None:
        jump = f"li $t0, 0; b 1f; li $t0, 1\n1:{T0}"
        source = f"main: {jump}.set noreorder\n{jump}"
        source += f".set push; .set reorder\n{jump}.set pop\n{jump}"
        self.assertEqual(self.numbers(source), [0, 1, 0, 1])
        for dialect in ["spim", "mars"]:
            self.assertEqual(self.numbers(source, "--dialect", dialect), [0, 0, 0, 0])


class OtherAssemblers(AssemblyTest):
    def test_a_label_may_be_spelt_like_a_directive(self) -> None:
        for name in ".zero .set .skip .string .word .space .end .org .align".split():
            for gap in " \n":
                source = f"li $t0, 1\nj {name}\nli $t0, 2\n{name}:{gap}addi $t0, $t0, 4{T0}"
                self.assertEqual(self.numbers(source), [5], name)
        source = f'.data:\n.string:\n.word: 6\n.zero: .word 7\n.text:\nlw $t0, .string{T0}'
        self.assertEqual(self.numbers(f"{source}lw $t0, .zero{T0}"), [6, 7])

    def test_instructions_among_the_data_are_laid_down(self) -> None:
        source = "main: nop\n.data\n.byte 1\naddu $t0, $t0, $t1\nb after\nafter: .byte 2"
        words = [1, 0x01094021, 0x04010000]
        expected = b"".join(word.to_bytes(4, "little") for word in words) + b"\2"
        self.assertEqual(self.data(source, "-w"), expected)

    def test_code_runs_from_the_data_and_the_stack_if_it_may_be_modified(self) -> None:
        """It adds 9, then 10 once it is patched; its copy on the stack adds 10 more."""
        source = f"""
            main:   move $s0, $ra; la $s1, code; li $s2, 3000; li $t0, 0
            1:      jalr $s1; addi $s2, -1; bnez $s2, 1b
                    lw $t1, ($s1); addi $t1, 1; sw $t1, ($s1); jalr $s1
                    ld $t2, ($s1); addiu $sp, -8; sd $t2, ($sp); jalr $sp; addiu $sp, 8{T0}
                    move $ra, $s0; jr $ra
            .data
            code:   .word 0x25080009, 0x03e00008 # addiu $t0, $t0, 9; jr $ra
        """
        for options in [[], ["--check"], ["--profile"], ["--trace"]]:
            result = self.attempt(source, "--self-modifying", *options)
            self.assertEqual((result.status, result.out), (0, "27020 "), result.err[-500:])
        self.assertEqual(self.attempt(source).status, 3)
        for word, status in [("0x1000ffff", 4), ("0x8c080000", 3), ("-1", 3)]:  # b .; lw $t0, 0
            source = f"la $t0, code; jr $t0\n.data\ncode: .word {word}"
            self.assertEqual(self.attempt(source, "smc", "--max-steps", "9999").status, status)

    def test_standing_in_for_mars_refuses_what_it_refuses(self) -> None:
        for line in ["sll $t0, $t1, $t2", "seb $t0, $t1", "li.s $f0, 1.5", "mult $t0, 3"]:
            self.output(line, "--dialect", "mars")
            result = self.attempt(line, "--compat", "mars")
            self.assertIn(f"MARS has no such form of `{line.split()[0]}`", result.out + result.err)

    def test_comments_after_two_slashes(self) -> None:
        self.assertEqual(self.numbers(f"// one; two\nli $t0, 8/2// it's; three{T0}"), [4])
        self.assertEqual(self.data('.data\n.ascii "a//b" // "c"'), b"a//b")

    def test_org_takes_an_offset_or_an_address(self) -> None:
        source = ".data\n.org 0\n.byte 1\n.org 3\n.byte 2\n.org 0x10010005\n.byte 3"
        self.assertEqual(self.data(source), b"\1\0\0\2\0\3")

    def test_a_program_for_qtmips(self) -> None:
        """It has data at low addresses, delay slots and a serial port, and ends at `break`."""
        source = """
            .equ PORT, 0xffffc000 // the serial port
            .set noreorder
            .globl _start
            _start: lw $t0, 0x2000($0)
                    la $t1, PORT
            wait:   lw $t2, 8($t1)
                    beq $t2, $0, wait
                    addi $t3, $t0, 1
                    synci 0($t1)
                    sw $t3, 12($t1)
            end:    break
                    j end
            .org 0x2000
            .word 'A'
        """
        for pragma in ["", "#pragma qtmips show terminal"]:
            self.assertEqual(self.output(pragma + source), "B")
        self.assertEqual(self.attempt("#pragma qtmips\ndiv $t0, $t0, $0").status, 3)
