"""The cost of the timing models

Milliseconds of CPU time for the whole process, best of two, on the programs of `programs/bench` as
`mlc -O2` compiles them, against `--engine interpreter`. "All" is `--pipeline --predictor 2-bit --dcache
--icache`. Those caches have only 128 bytes, and miss often. Caches of more than 8 blocks take
longer to classify a miss: with 4 KiB, the slowest programs take about 12 times the interpreter's time.
"""

from harness import MIPS_SIM, MLC, ROOT, WORK, Command, Table, Word, best_times, geometric_mean
from harness import milliseconds, peak_mebibytes, succeed

ALL = ["--pipeline", "--predictor", "2-bit", "--dcache", "--icache"]
LOOP = """main: li $t0, {}
loop: andi $t1, $t0, 0xffc; addu $t1, $t1, $gp; sw $t0, ($t1); addiu $t0, $t0, -1; bnez $t0, loop
li $v0, 10; syscall
"""


def peak_after(turns: int) -> str:
    loop = WORK / "timed-loop.s"
    loop.write_text(LOOP.format(turns))
    return f"{peak_mebibytes([MIPS_SIM, *ALL, loop]):.1f} MiB"


def quietly(*words: Word) -> list[Word]:
    return ["sh", "-c", 'exec "$@" 2> /dev/null', "sh", MIPS_SIM, *words]


def measure() -> Table:
    rows, ratios = [], []
    for source in sorted((ROOT / "programs" / "bench").glob("*.[mt][lg]")):
        assembly = WORK / f"{source.stem}-O2.s"
        succeed([MLC, "-S", "-O2", source, "-o", assembly])
        stdin, expected = source.with_suffix(".in"), source.with_suffix(".out").read_bytes()
        settings = (["--engine", "interpreter"], ["--pipeline"], ALL)
        plain, *timed = best_times([Command(quietly(*words, assembly), stdin, expected) for words in settings], 2)
        ratios.append([seconds / plain for seconds in timed])
        rows.append([source.stem, *map(milliseconds, [plain, *timed]), *(f"{ratio:.1f}" for ratio in ratios[-1])])
    rows.append(["geometric mean", "", "", "", *(f"{geometric_mean(column):.1f}" for column in zip(*ratios))])
    memory = (
        f"With all of them, a loop's peak memory is {peak_after(200_000)} after a million instructions, "
        f"and {peak_after(20_000_000)} after a hundred million."
    )
    return Table(["program", "interpreter", "`--pipeline`", "all", "ratio, pipeline", "ratio, all"], rows, [memory])
