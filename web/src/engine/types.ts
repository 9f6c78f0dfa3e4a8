// The data that crosses the bridge. Each type mirrors the one of that name in library/mlc.h, which
// explains its fields.

export type Language = "minilangage" | "ctigre" | "tiger" | "assembly" | "ir" | "am";
export type Dialect = "automatic" | "spim" | "mars";
export type MemoryMap = "default" | "compact-data" | "compact-text";

/** Lines and columns count from 1, and a column is a UTF-16 unit. A whole file has line 0. */
export interface Range {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Edit {
  range: Range;
  replacement: string;
}

export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  range: Range | null;
  message: string;
  notes: { range: Range | null; message: string }[];
  repairs: { title: string; edits: Edit[] }[];
}

export interface NamedFile {
  name: string;
  contents: string | Uint8Array;
}

/** All that an analysis depends on. */
export interface Source {
  language: Language;
  files: NamedFile[];
  includes: NamedFile[];
  dialect: Dialect;
  memoryMap: MemoryMap;
  hasDelayedBranches: boolean;
  forbidsPseudoInstructions: boolean;
}

export const WORD_KINDS = [
  "keyword",
  "operator",
  "number",
  "string",
  "comment",
  "variable",
  "parameter",
  "constant",
  "routine",
  "type",
  "field",
  "instruction",
  "directive",
  "register",
  "label",
  "macro",
  "system-call",
] as const;

export type WordKind = (typeof WORD_KINDS)[number];

export interface Word {
  kind: WordKind;
  name: string;
  signature: string | null;
  help: string | null;
  range: Range | null;
  definition: Range | null;
}

export type Collection = "due" | "never" | "always";

export interface BuildOptions {
  level: number;
  omitsChecks: boolean;
  collection?: Collection;
}

export interface Region {
  name: string;
  start: number;
  end: number;
}

export interface ProgramFacts {
  dialect: Dialect;
  dialectReason: string | null;
  files: string[];
  entry: number;
  dataStart: number;
  instructionCount: number;
  labels: Region[];
}

export interface Instruction {
  address: number;
  word: number;
  text: string;
  label: string | null;
  assembly: Range | null;
  source: Range | null;
}

export interface RunOptions {
  arguments: string[];
  isSelfModifying: boolean;
  displayDelay: number;
  keypadReadsInput: boolean;
  hasBitmapOverDevices: boolean;
  hasDelayedBranches: boolean;
  isDebugged: boolean;
  showsDialogs: boolean;
  checks: boolean;
  /** 0 for none. */
  stepLimit: number;
}

export type Stream = "output" | "error" | "messages";

export interface Value {
  name: string;
  value: string;
  type: string | null;
  expression: string | null;
  address: number;
  size: number;
  target: number;
  memberCount: number;
  valueBefore: string | null;
  /** It has no type, so `word` and `wordBefore` may be shown in any base. */
  isPlainWord: boolean;
  word: number;
  wordBefore: number;
}

export interface Frame {
  name: string;
  call: string;
  pc: number;
  place: Range | null;
}

export interface Stop {
  kind:
    | "slice"
    | "input"
    | "dialog"
    | "sleep"
    | "goal"
    | "breakpoint"
    | "watch"
    | "start"
    | "exit"
    | "fault"
    | "limit";
  instructions: number;
  cycles: number;
  pc: number;
  place: Range | null;
  status: number;
  milliseconds: number;
  point: number;
  dialog: "message" | "confirm" | "input";
  usesKeyboard: boolean;
  code: string | null;
  message: string | null;
  notes: string[];
  values: Value[];
  frames: Frame[];
}

/** The Digital Lab Sim, as `mlc_Lab` describes it. */
export interface Lab {
  isUsed: boolean;
  left: number;
  right: number;
  row: number;
  key: number;
  isCounting: boolean;
}

export type Answer = "yes" | "no" | "cancel";

export interface Registers {
  /** Of the general registers, by number. */
  names: string[];
  general: number[];
  floats: number[];
  special: Record<"pc" | "hi" | "lo" | "status" | "cause" | "epc" | "badvaddr", number>;
}

export interface Slot {
  kind: "variable" | "parameter" | "saved-register" | "return-address" | "static-link" | "other";
  value: Value;
  offset: number;
  callLine: number;
}

export interface HeapBlock {
  address: number;
  slotSize: number;
  slotCount: number;
  /** A bit for each slot. */
  live: number;
  free: number;
}

export interface HeapMap {
  collections: number;
  size: number;
  liveBytes: number;
  newBytes: number;
  blocks: HeapBlock[];
  hasMore: boolean;
}

export interface HeapObject {
  address: number;
  size: number;
  type: string | null;
  memberCount: number;
  members: Value[];
}

export type Move =
  "continue" | "step" | "next" | "step-instruction" | "next-instruction" | "finish" | "first-line";

export interface History {
  now: number;
  furthest: number;
  outputSize: number;
}

export interface Point {
  number: number;
  place: Range | null;
}

export type PhaseKind =
  | "tokens"
  | "ast"
  | "prefix"
  | "postfix"
  | "infix"
  | "symbols"
  | "core"
  | "am"
  | "ir"
  | "cfg"
  | "assembly"
  | "liveness"
  | "interference"
  | "registers"
  | "frames"
  | "calls";

/** `routine` narrows liveness, interference and registers to one. */
export type PhaseOptions = BuildOptions & { routine?: string };

export interface PhaseItem {
  text: string;
  details: (string | null)[];
  depth: number;
  source: Range | null;
}

export interface Phase {
  text: string;
  graph: string;
  columns: string[];
  items: PhaseItem[];
}

export interface PassEffect {
  pass: string;
  summary: string;
  routine: string;
  before: string;
  after: string;
  isRoutineRemoved: boolean;
}

/** The memory that the bitmap display shows, in words. */
export interface Screen {
  address: number;
  width: number;
  height: number;
}

export interface Sound {
  pitch: number;
  instrument: number;
  volume: number;
  milliseconds: number;
}
