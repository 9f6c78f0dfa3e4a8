// What web/bridge/timing.c answers. library/mlc.h says what each member means.

import type { Range } from "../engine/types.ts";

export const STAGES = ["IF", "ID", "EX", "MEM", "WB"] as const;
export type Stage = (typeof STAGES)[number];
export type CacheName = "dcache" | "icache" | "l2";
export type ModelName = "pipeline" | "predictor" | CacheName;

/** Each model's settings as the command line takes them, or null if it is off. */
export type Models = Record<ModelName, string | null>;
/** By the names of `--stats`. */
export type Counts = Partial<Record<string, number>>;

export interface TimedLine {
  file: string;
  line: number;
  counts: Counts;
}

export interface TimedInstruction {
  /** In the run, from 1; 0 if it is flushed. */
  number: number;
  text: string;
  place: Range | null;
}

export interface Cell {
  kind: "work" | "stall" | "frozen" | "bubble";
  stage: Stage;
}

export interface Row extends TimedInstruction {
  firstColumn: number;
  cells: Cell[];
}

export interface Signal {
  stage: Stage;
  name: string;
  value: number;
  text: string;
}

export interface Column {
  cycle: number;
  span: number;
  signals: Signal[];
}

export interface Hazard {
  kind:
    | "fetch-miss"
    | "data-stall"
    | "forward"
    | "unit"
    | "data-miss"
    | "wrong-guess"
    | "jump"
    | "exception";
  row: number;
  firstColumn: number;
  endColumn: number;
  producer: number;
  text: string;
}

export interface Access extends TimedInstruction {
  cache: CacheName;
  isWrite: boolean;
  address: number;
  tag: number;
  set: number;
  offset: number;
  verdict: "hit" | "compulsory" | "capacity" | "conflict";
  way: number | null;
  evicted: number | null;
  writesBack: boolean;
}

export interface Guess extends TimedInstruction {
  isTaken: boolean;
  isWrong: boolean;
  entry: number;
  state: number;
}

export interface Recent {
  rows: Row[];
  columns: Column[];
  presentColumn: number;
  hazards: Hazard[];
  accesses: Access[];
  guesses: Guess[];
}

export interface CacheLine {
  isDirty: boolean;
  tag: number;
  address: number;
  age: number;
  label: string | null;
  /** The first few. */
  words: number[];
}

export interface Cache {
  sets: number;
  ways: number;
  blockSize: number;
  first: number;
  /** An empty one is null. */
  lines: (CacheLine | null)[];
}

export interface Entry {
  state: number;
  meaning: string;
  ifNotTaken: number;
  ifTaken: number;
}

export interface Predictor {
  entryCount: number;
  history: number;
  historyBits: number;
  first: number;
  entries: Entry[];
  states: Entry[];
}

export interface TimingInspections {
  setTiming: [{ timing: Models }, null];
  counts: [Record<string, never>, Counts];
  timedLines: [Record<string, never>, TimedLine[]];
  cache: [{ cache: CacheName; first: number; count: number }, Cache];
  predictor: [{ first: number; count: number }, Predictor];
  recent: [{ count: number }, Recent];
}
