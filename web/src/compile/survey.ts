// What the back end has decided, as `mlc --emit --format json` gives it. docs/json.md has the members.

export interface VirtualRegister {
  ranges: [number, number][];
  register?: number | null;
  slot?: number | null;
  saved?: boolean;
}

export interface Allocation {
  name: string;
  blocks: { first: number; live_in: number[] }[];
  instructions: { text: string; block: number; live_out: number[] }[];
  registers: VirtualRegister[];
}

export interface Slot {
  offset: number;
  size: number;
  kind:
    | "outgoing"
    | "variable"
    | "temporary"
    | "spill"
    | "save"
    | "return-address"
    | "unused"
    | "incoming";
  name: string;
}

export interface Frames {
  routines: { name: string; size: number; slots: Slot[] }[];
  globals: Slot[];
}

/** Columns in which live ranges are drawn, and the column of each virtual register. */
export interface Lanes {
  titles: string[];
  of: number[];
}

/** Each goes in the first lane that is free from its first point to its last. */
function pack(registers: VirtualRegister[], numbers: number[], lanes: Lanes, title: string): void {
  const startOf = (number: number) => registers[number]?.ranges[0]?.[0] ?? 0;
  const [first, ends] = [lanes.titles.length, [] as number[]];
  for (const number of numbers.toSorted((a, b) => startOf(a) - startOf(b))) {
    const free = ends.findIndex((end) => end <= startOf(number));
    const lane = free < 0 ? ends.length : free;
    ends[lane] = registers[number]?.ranges.at(-1)?.[1] ?? 0;
    lanes.of[number] = first + lane;
    lanes.titles[first + lane] = title;
  }
}

/** A lane for each register of the machine that is used, then some for those that have none. */
export function lanesOf({ registers }: Allocation, memoryTitle: string): Lanes {
  const places = [...new Set(registers.flatMap(({ register }) => register ?? []))];
  places.sort((a, b) => a - b);
  const lanes = {
    titles: places.map((place) => `$${place}`),
    of: registers.map(({ register }) => places.indexOf(register ?? -1)),
  };
  const others = lanes.of.flatMap((lane, number) => (lane < 0 ? number : []));
  pack(registers, others, lanes, places.length ? memoryTitle : "");
  return lanes;
}
