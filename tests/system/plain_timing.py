"""Plain versions of the timing models, written from docs/timing.md, to judge the real ones by.

The pipeline moves five latches cycle by cycle, and a cache is lists of blocks.
"""

from collections import Counter
from dataclasses import dataclass, field

STAGES = ("IF", "ID", "EX", "MEM", "WB")


@dataclass
class Executed:
    """One instruction of a run."""

    reads: tuple[str, ...] = ()
    writes: tuple[str, ...] = ()
    is_load: bool = False
    latency: int = 1
    compares: bool = False  # a branch, `jr` or `jalr`
    decided_in: str = ""  # the stage, if the instructions fetched after it are the wrong ones
    has_slot: bool = False
    fetch_wait: int = 0
    memory_wait: int = 0
    enters: dict[str, int] = field(default_factory=dict)


def must_wait(reader: Executed, latches: dict[str, Executed | None], forwards: bool, early: bool) -> bool:
    for register in reader.reads:
        for stage in ("EX", "MEM"):
            writer = latches[stage]
            if not writer or register not in writer.writes:
                continue
            if not forwards or (early and reader.compares and (stage == "EX" or writer.is_load)):
                return True
            if stage == "EX" and writer.is_load:
                return True
            break
    return False


def run_pipeline(trace: list[Executed], forwards: bool, branch_stage: str) -> dict[str, int]:
    """Fills in each instruction's `enters`, and gives the lines of `--stats`."""
    wrong = Executed()
    latches: dict[str, Executed | None] = dict.fromkeys(STAGES)
    cycle = fetched = in_ex = 0
    stalls: Counter[str] = Counter()
    wrong_from = None  # once so many are fetched, the next are wrong
    while "WB" not in trace[-1].enters:
        cycle += 1
        if not latches["IF"] and fetched < len(trace):
            if fetched == wrong_from:
                latches["IF"] = wrong
            else:
                latches["IF"] = new = trace[fetched]
                fetched += 1
                wrong_from = fetched + new.has_slot if new.decided_in else wrong_from
        for stage, held in latches.items():
            if held:
                held.enters.setdefault(stage, cycle)

        fetching, decoding, executing, accessing, _ = latches.values()
        in_ex += 1
        ex_is_done = not executing or in_ex == executing.latency
        waits = bool(decoding and must_wait(decoding, latches, forwards, branch_stage == "ID"))
        id_moves = ex_is_done and not waits
        if_moves = id_moves or not decoding
        frozen = (fetching.fetch_wait if fetching and if_moves else 0) + (accessing.memory_wait if accessing else 0)
        cycle += frozen
        stalls.update({"stalls-memory": frozen, "stalls-unit": not ex_is_done, "stalls-data": ex_is_done and waits})

        leaving = {"ID": id_moves, "EX": ex_is_done, "MEM": True}
        flushes = any((held := latches[stage]) and held.decided_in == stage and leaving[stage] for stage in leaving)
        latches["WB"], latches["MEM"] = accessing, executing if ex_is_done else None
        if ex_is_done:
            latches["EX"], in_ex = decoding if id_moves else None, 0
        if if_moves:
            latches["ID"], latches["IF"] = fetching, None
        if flushes:
            latches = {stage: None if held is wrong else held for stage, held in latches.items()}
            wrong_from = None
    return {"pipeline-cycles": cycle, "stalls-control": cycle - len(trace) - 4 - stalls.total(), **stalls}


class Predictor:
    def __init__(self, kind: str, entries: int, starts_taken: bool) -> None:
        self.kind, self.entries = kind, entries
        self.outcomes: list[bool] = []
        self.counters = [1 + starts_taken] * entries
        self.last_two = [(starts_taken, starts_taken)] * entries
        self.minds = [starts_taken] * entries

    def is_wrong(self, address: int, target: int, is_taken: bool) -> bool:
        index = address // 4
        if self.kind == "gshare":
            newest = self.outcomes[: -self.entries.bit_length() : -1]
            index ^= sum(outcome << bit for bit, outcome in enumerate(newest))
        index %= self.entries
        guess = {
            "none": not is_taken,
            "not-taken": False,
            "taken": True,
            "backward": target <= address,
            "1-bit": self.last_two[index][1],
            "mars-2": self.minds[index],
        }.get(self.kind, self.counters[index] >= 2)
        self.outcomes.append(is_taken)
        self.counters[index] = min(3, max(0, self.counters[index] + (1 if is_taken else -1)))
        self.last_two[index] = (self.last_two[index][1], is_taken)
        if self.last_two[index][0] == is_taken:
            self.minds[index] = is_taken
        return guess != is_taken


@dataclass
class Cache:
    name: str
    counts: Counter[str]
    blocks: int
    words: int
    ways: int
    policy: str
    write: str
    allocate: str
    penalty: int
    behind: "Cache | None" = None
    sets: dict[int, list[int]] = field(default_factory=dict)  # the oldest block first
    ideal: list[int] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    dirty: set[int] = field(default_factory=set)

    def count(self, what: str) -> None:
        self.counts[f"{self.name}-{what}"] += 1

    def transfer(self, block: int, is_write: bool) -> int:
        if not self.behind:
            return 0
        addresses = range(4 * self.words * block, 4 * self.words * (block + 1), 4 * self.behind.words)
        return sum(self.behind.access(address, is_write) for address in addresses)

    def access(self, address: int, is_write: bool) -> int:
        """Gives the cycles that it takes."""
        block = address // (4 * self.words)
        members = self.sets.setdefault(block % (self.blocks // self.ways), [])
        allocates = not is_write or self.allocate == "yes"
        wait, victim = 0, None
        if block in members:
            self.count("hits")
            if self.policy == "lru":
                members.sort(key=lambda member: member == block)
        else:
            self.count("misses")
            self.count("compulsory" if block not in self.used else "conflict" if block in self.ideal else "capacity")
            if allocates:
                victim = members.pop(0) if len(members) == self.ways else None
                members.append(block)
                wait = self.penalty + self.transfer(block, False)
        self.used.add(block)
        if allocates or block in self.ideal:
            self.ideal = [*(other for other in self.ideal if other != block), block][-self.blocks :]
        if is_write and self.write == "back" and block in members:
            self.dirty.add(block)
        elif is_write and self.behind:
            self.behind.access(address, True)
        if victim is not None and victim in self.dirty:
            self.dirty.remove(victim)
            self.count("writebacks")
            self.transfer(victim, True)
        return wait
