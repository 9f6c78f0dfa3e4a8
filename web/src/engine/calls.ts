// The functions of web/bridge/, each with its request and its reply.

import type { AssignmentCalls } from "../assignment/types.ts";
import type { StudyCalls } from "../formal/types.ts";
import type { Models, TimingInspections } from "../timing/types.ts";
import type { Sentence } from "../words/say.ts";
import type * as Data from "./types.ts";

interface Place {
  file: string;
  /** In bytes. */
  offset: number;
}

interface Expression {
  level: number;
  expression: string;
}

interface Part {
  first: number;
  count: number;
}

type Nothing = Record<string, never>;

/** Questions and edits that the debugger's views put to the present run. */
export interface Inspections extends TimingInspections {
  instructions: [Part, Data.Instruction[]];
  registers: [Nothing, Data.Registers];
  /** A byte is -1 where the program has no memory. */
  memory: [{ address: number; size: number }, number[]];
  displayBases: [Nothing, { name: Sentence; address: number }[]];
  regions: [Nothing, Data.Region[]];
  frames: [Part, { frames: Data.Frame[]; total: number }];
  variables: [{ level: number }, Data.Value[]];
  evaluate: [Expression, Data.Value];
  evaluateAddress: [Expression, number];
  members: [Expression & Part, Data.Value[]];
  slots: [{ level: number }, Data.Slot[]];
  heap: [{ count: number }, { objects: Data.HeapObject[]; hasMore: boolean }];
  heapMap: [{ count: number }, Data.HeapMap];
  changes: [Nothing, Data.Value[]];
  warnings: [Nothing, Data.Diagnostic[]];
  break: [{ place: string; condition: string | null }, Data.Point];
  watch: [Expression, Data.Point];
  removePoint: [{ number: number }, null];
}

export interface Calls extends Inspections, AssignmentCalls, StudyCalls {
  speak: [{ language: string }, null];
  decode: [Data.NamedFile, string];
  format: [Data.NamedFile & { language: Data.Language }, string];
  vocabulary: [{ language: Data.Language }, Data.Word[]];

  analyse: [Data.Source, Data.Diagnostic[]];
  /** In the module's memory: a kind, a start and an end for each word. */
  highlight: [{ file: string }, { address: number; count: number }];
  wordAt: [Place, Data.Word];
  references: [Place, Data.Range[]];
  rename: [Place & { name: string }, Data.Edit[]];
  complete: [Place, Data.Word[]];

  phase: [Data.PhaseOptions & { kind: Data.PhaseKind }, Data.Phase];
  phaseJson: [Data.PhaseOptions & { kind: Data.PhaseKind }, string];
  passEffects: [Data.BuildOptions, Data.PassEffect[]];

  build: [Data.BuildOptions, Data.ProgramFacts];
  createRun: [Partial<Data.RunOptions> & { timing?: Models }, null];
  endRun: [Nothing, null];
  advance: [{ steps: number }, Data.Stop];
  interrupt: [Nothing, Data.Stop];
  giveInput: [{ text: string }, null];
  pressKeys: [{ keys: string }, null];
  lab: [Nothing, Data.Lab];
  endInput: [Nothing, null];
  answer: [{ answer: Data.Answer; text: string }, null];
  aim: [{ move: Data.Move; isBackwards: boolean }, null];
  aimAtMoment: [{ moment: number }, null];
  aimAtLastWrite: [Expression, null];
  history: [Nothing, Data.History];
  assign: [Expression & { value: string }, null];
  /** The reply is the address of the pixels in the module's memory. */
  pixels: [Data.Screen, number];
}
