"""The garbage collector: what it frees, what it must keep, and the size of the heap."""

import re

from support import ROOT, SANITIZED, TOOLS, FolderTest, needs, run, spim

CASES = ROOT / "tests" / "collector"
LEVELS = [["-O0"], ["-O1"], ["-O2"], ["-O2", "--no-checks", "--delayed-branches"]]
WAYS = [*LEVELS, ["--machine", "am"]]
CELL = "type cell = { value : int, next : cell } in\n"

# Its first cell leads to all the others, so one stale copy of that pointer would keep them all.
QUEUE = (
    CELL
    + """type queue = { first : cell, last : cell } in
function add(q : queue, n) =
  var c := cell { value = n, next = nil } in
  (if q.last = nil then q.first := c else q.last.next := c); q.last := c
and take(q : queue) = var c := q.first in q.first := c.next; c.value in
var q := queue { first = nil, last = nil } and total := 0 and name := "" in
add(q, 0); print("start "); add(q, 0);
for i = 1 to 40000 do add(q, 1); name := concat("a", "b"); total := total + take(q) done;
printint(total)
"""
)


class CollectorTest(FolderTest):
    def check(self, source: str, expected: str, *options: str, ways=WAYS, stdin: str = "") -> None:
        name = self.write("p.tg", source)
        for way in ways:
            with self.subTest(way):
                result = self.mlc("run", "-w", *way, *options, name, stdin=stdin)
                self.assertEqual((result.status, result.err, result.out), (0, "", expected))

    def collections(self, source: str, *options: str) -> int:
        counts = self.mlc("run", "--stats", *options, self.write("p.tg", source)).err
        return int(re.findall(r"^collections: (\d+)$", counts, re.MULTILINE)[0])


class Freeing(CollectorTest):
    def test_the_cases_run_in_two_megabytes(self) -> None:
        for way in [["-O2"]] if SANITIZED else [["-O0"], ["-O2"]]:
            result = self.mlc("test", "--heap", "2M", *way, CASES)
            self.assertEqual(result.status, 0, result.out)

    def test_the_cells_that_left_a_queue(self) -> None:
        self.check(QUEUE, "start 39998", "--heap", "64K")

    def test_a_cell_that_was_once_saved_across_a_call(self) -> None:
        names = [f"v{number}" for number in range(24)]  # enough to need every register
        source = (
            CELL + f"function busy(n) = var {' and '.join(f'{v} := readint()' for v in names)} in\n"
            f"  (if n > 0 then busy(n - 1) else 0) + {' + '.join(names)} in\n"
            "function first() = cell { value = 0, next = nil } in\n"
            "function churn(head : cell) = var tail := head in for i = 1 to 10000 do\n"
            "  tail.next := cell { value = i, next = nil }; tail := tail.next; head := head.next\n"
            "done; printint(head.value) in\n"
            "var a := first() and b := first() and c := first() in\n"
            "printint(busy(readint())); churn(a); churn(b); churn(c)"
        )
        self.check(source, "48" + "10000" * 3, "--heap", "64K", stdin="1 " * 49, ways=LEVELS[2:])

    def test_strings_that_grow(self) -> None:
        source = 'var s := "" in for i = 1 to 3000 do s := concat(s, "x") done; printint(size(s))'
        self.check(source, "3000", "--heap", "64K")

    def test_slots_between_objects_that_stay(self) -> None:
        source = (
            CELL + "var kept : cell := nil and n := 0 in\n"
            "for i = 1 to 60000 do\n"
            "  var c := cell { value = i, next = kept } in if i / 20 * 20 = i then kept := c\n"
            "done;\n"
            "while kept <> nil do n := n + 1; kept := kept.next done; printint(n)"
        )
        self.check(source, "3000", "--heap", "64K")

    def test_pages_pass_from_one_size_to_another(self) -> None:
        source = (
            "type row = array of int in var total := 0 in\n"
            "for n = 1 to 300 do for i = 1 to 4 do\n"
            "  var r := row [n] of n in total := total + r[n - 1] done done;\n"
            "var large := row [6000] of 1 in printint(total + large[5999])"
        )
        self.check(source, str(4 * 300 * 301 // 2 + 1), "--heap", "64K")

    def test_the_heap_stays_within_three_times_what_is_live(self) -> None:
        source = (
            CELL + "var kept : cell := nil and c : cell := nil in\n"
            "for i = 1 to 250000 do kept := cell { value = i, next = kept } done;\n"
            "for i = 1 to 2000000 do c := cell { value = i, next = nil } done;\n"
            "printint(kept.value + c.value)"
        )
        unlimited = self.collections(source)
        self.assertEqual(self.collections(source, "--heap", "6000000"), unlimited)
        self.assertIn(unlimited, range(5, 12))  # 16 MB of garbage, and 2 MB between two

    def test_nine_tenths_of_the_limit_can_be_live(self) -> None:
        source = (
            CELL + "var kept : cell := nil and c : cell := nil in\n"
            "for i = 1 to 29000 do kept := cell { value = i, next = kept } done;\n"
            "for i = 1 to 10000 do c := cell { value = i, next = nil } done; printint(kept.value)"
        )
        self.check(source, "29000", "--heap", "256K")

    def test_a_full_heap_says_so(self) -> None:
        for way in WAYS:
            result = self.mlc("run", *way, "--heap", "64K", CASES / "full.tg")
            self.assertEqual((result.status, result.out), (3, "start\n"))
            self.assertIn("full.tg:5: runtime error: out of memory", result.err)


class Keeping(CollectorTest):
    def test_a_long_chain_needs_no_stack(self) -> None:
        source = (
            "type node = { left : node, label : node } in var n : node := nil and count := 0 in\n"
            "for i = 1 to 80000 do n := node { left = n, label = node { left = nil, label = nil } }"
            " done;\n"
            "while n <> nil do count := count + (n.label.left = nil); n := n.left done;\n"
            "printint(count)"
        )
        for order in (source, source.replace("left : node, label : node", "label : node, left : node")):
            self.check(order, "80000", "--stack", "4K", ways=[["-O2"], ["--machine", "am"]])

    def test_an_array_that_only_a_derived_pointer_leads_to(self) -> None:
        source = (
            "type row = array of int in\n"
            "function sum(first, last, which) =\n"
            "  var a := row [40] of 1 and b := row [40] of 2 in\n"
            "  var t := if which then a else b and total := 0 in\n"
            "  for i = first to last do\n"
            "    var other := row [40] of 1000 in total := total + t[i - 5000] + other[0] - 1000\n"
            "  done; total in\n"
            "printint(sum(readint(), readint(), readint()))"
        )
        self.check(source, "80", "--gc-stress", stdin="5000 5039 0")

    def test_what_an_array_holds_while_it_is_filled(self) -> None:
        source = (
            CELL + "type cells = array of cell in var n := 0 and total := 0 in\n"
            "var all := cells [100] of (n := n + 1; cell { value = n, next = nil }) in\n"
            "for i = 0 to 99 do total := total + all[i].value done; printint(total)"
        )
        self.check(source, "5050", "--gc-stress")

    def test_a_line_while_it_is_read(self) -> None:
        lines = ["x" * length + "\n" for length in (0, 10, 11, 12, 27, 28, 5000)]
        source = (
            'var all := "" in for i = 1 to 8 do all := concat(all, getstring(9000)) done; print(all)'
        )
        self.check(source, "".join(lines), "--gc-stress", stdin="".join(lines))

    def test_random_programs_with_a_collection_at_every_allocation(self) -> None:
        count = 6 if SANITIZED else 40
        result = run([TOOLS / "campaign", "run", 1, count, "--lang", "ctigre", "--gc-stress"])
        self.assertEqual(result.status, 0, result.out + result.err)


class Options(CollectorTest):
    THREE = CELL + "var c : cell := nil in for i = 1 to 3 do c := cell { value = i, next = c } done"

    def test_stress_collects_at_every_allocation(self) -> None:
        for way in WAYS:
            self.assertEqual(self.collections(self.THREE, "--gc-stress", *way), 3)
        self.assertEqual(self.collections(self.THREE), 0)

    def test_no_gc_frees_nothing(self) -> None:
        name = self.write("p.tg", QUEUE)
        for way in WAYS:
            result = self.mlc("run", "--no-gc", "--heap", "64K", "--stats", *way, name)
            self.assertIn("out of memory", result.err)
            self.assertNotIn("collections", result.err)
        self.assertNotIn("runtime_collect", self.mlc("-S", "--no-gc", name, "-o", "-").out)

    def test_a_program_that_allocates_nothing_holds_no_collector(self) -> None:
        name = self.write("p.tg", "print(mkstring('a')); printint(size(\"abc\"))")
        assembly = self.mlc("-S", name, "-o", "-").out
        self.assertIn("runtime_make_string", assembly)
        self.assertNotIn("collect", assembly.replace("garbage collector", ""))

    def test_the_checker_finds_no_fault_in_the_collector(self) -> None:
        self.check(self.THREE, "", "--gc-stress", "--check", ways=LEVELS[:3])

    @needs("spim")
    def test_it_runs_alone_on_spim_and_within_its_heap(self) -> None:
        source = (
            "type row = array of int in var total := 0 in\n"
            "for i = 1 to 150 do var r := row [1] of i and s := \"0123456789abcdef\" in\n"
            "  for j = 1 to 8 do s := concat(s, s) done; total := total + r[0] + size(s) done;\n"
            "printint(total)"
        )
        self.mlc("-S", "-O2", self.write("p.tg", source))
        result = spim(self.folder / "p.s")
        self.assertEqual((result.err, result.out), ("", str(150 * 151 // 2 + 150 * 4096)))
