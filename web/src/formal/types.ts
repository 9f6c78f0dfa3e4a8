// The workbench's data, as it crosses the bridge. library/mlc.h explains the fields.

import type { Diagnostic } from "../engine/types.ts";
import type { ExerciseQuestion, Marks } from "../exercises/types.ts";
import type { FormalSettings, Method, Subject } from "./settings.ts";

/** Another language or scanner: an expression, or else a file. */
export interface Operand {
  expression?: string;
  file?: { name: string; contents: string };
}

/** What a view asks about its file. */
export interface Question extends ExerciseQuestion {
  views?: string[];
  method?: Method | "earley" | "backtrack";
  scanner?: Operand["file"];
  evaluates?: boolean;
  first?: string;
  maxLength?: number;
  transforms?: string[];
  input?: string;
  words?: string[];
  other?: Operand;
  operations?: ({ kind: FormalSettings["operation"] } & Operand)[];
  alphabet?: string;
  start?: string;
}

export type StudyRequest = Question &
  Pick<FormalSettings, "notation" | "isEbnf" | "hasCourseSyntax" | "syntax" | "stateLimit"> & {
    subject: Subject;
    name: string;
    contents: string;
    sizeLimit: number;
  };

export type ExportFormat = "text" | "markdown" | "latex" | "dot";
export type Tone = "plain" | "good" | "bad";

export interface Column {
  title: string;
  isRightAligned: boolean;
  startsGroup: boolean;
}

interface PartHead {
  kind: "heading" | "sentence" | "table" | "listing" | "tree" | "automaton";
  topic: string;
  /** For a drawing, its DOT; or nothing if it is too large. */
  text: string;
  tone: Tone;
  columns: Column[];
  nodeCount: number;
}

export interface BridgePart extends PartHead {
  cells: string[];
  marks: { cell: number; tone: Tone }[];
}

/** A table's cells are one string, so that a million of them reach the page without a pause. */
export interface Part extends PartHead {
  index: number;
  rowCount: number;
  cells: string;
  /** Where each cell starts, then the end of the last. */
  starts: Uint32Array;
  /** The lines of text above each row, then all of them. */
  linesAbove: Uint32Array;
  /** Of each column, in characters. */
  widths: number[];
  marks: Map<number, Tone>;
}

export interface Cue {
  kind: "appears" | "used";
  part: number;
  first: number;
  second: number | null;
  text: string | null;
}

export interface ScanPlace {
  start: number;
  matchedTo: number;
  readTo: number;
  isBlocked: boolean;
  isTaken: boolean;
  rule: number;
  token: string | null;
  condition: number;
}

export interface Step {
  text: string;
  cues: Cue[];
  stack: { symbol: string | null; state: number | null; isUsed: boolean; value: string | null }[];
  input: string[];
  picture: string | null;
  place: ScanPlace;
}

export interface Walkthrough {
  topic: string;
  steps: Step[];
}

export interface BridgeStudy {
  diagnostics: Diagnostic[];
  highlights: number[];
  walkthroughs: Walkthrough[];
  parts: BridgePart[];
  marks: Marks;
}

export interface Result {
  request: StudyRequest;
  diagnostics: Diagnostic[];
  highlights: Uint32Array;
  walkthroughs: Walkthrough[];
  parts: Part[];
  marks: Marks;
}

export interface StudyCalls {
  study: [StudyRequest, BridgeStudy];
  exportPart: [StudyRequest & { part: number; format: ExportFormat }, string];
}
