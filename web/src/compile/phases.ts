// The phases that can be shown, and the columns that a file's settings ask for.

import { studyEngine } from "../engine/engines.ts";
import type {
  BuildOptions,
  Language,
  Phase,
  PhaseKind,
  PhaseOptions,
  ProgramFacts,
  Source,
} from "../engine/types.ts";
import { hexadecimal } from "../run/bases.ts";
import { lineCaptions } from "../run/lines.ts";
import type { Sentence } from "../words/say.ts";
import type { Allocation, Frames } from "./survey.ts";

export const COLUMN_LIMIT = 4;

export type ShownPhase = Phase & {
  facts?: ProgramFacts;
  /** The names of those that can be shown, for a phase that shows one at a time. */
  routines?: string[];
  allocation?: Allocation;
  frames?: Frames;
};

export interface PhaseInfo {
  id: PhaseKind | "machine";
  label: Sentence;
  shape: "table" | "tree" | "formulas" | "code";
  hasLevels?: boolean;
  canBeDrawn?: boolean;
  startsDrawn?: boolean;
  showsOneRoutine?: boolean;
}

export const MACHINE_CODE: PhaseInfo = {
  id: "machine",
  label: "Machine code",
  shape: "table",
  hasLevels: true,
};

const GRAPH = { shape: "table", hasLevels: true, canBeDrawn: true, startsDrawn: true } as const;
const ALLOCATION = { ...GRAPH, startsDrawn: false, showsOneRoutine: true };

const PHASES: PhaseInfo[] = [
  { id: "tokens", label: "Tokens", shape: "table" },
  { id: "ast", label: "Syntax tree", shape: "tree", canBeDrawn: true },
  { id: "prefix", label: "Prefix notation", shape: "formulas" },
  { id: "postfix", label: "Postfix notation", shape: "formulas" },
  { id: "infix", label: "Infix notation", shape: "formulas" },
  { id: "symbols", label: "Symbol table", shape: "table" },
  { id: "core", label: "Core tree", shape: "tree", canBeDrawn: true },
  { id: "am", label: "Abstract machine", shape: "code" },
  { id: "ir", label: "Intermediate code", shape: "code", hasLevels: true },
  { id: "cfg", label: "Control flow", ...GRAPH },
  { id: "liveness", label: "Liveness", ...ALLOCATION },
  { id: "interference", label: "Interference", ...ALLOCATION, startsDrawn: true },
  { id: "registers", label: "Register allocation", ...ALLOCATION },
  { id: "frames", label: "Frames", shape: "table", hasLevels: true },
  { id: "calls", label: "Call graph", ...GRAPH },
  { id: "assembly", label: "Assembly", shape: "code", hasLevels: true },
  MACHINE_CODE,
];

/** Intermediate code starts at the phase of its own name. */
export function phasesOf(language: Language): PhaseInfo[] {
  return language === "ir" || language === "am"
    ? PHASES.slice(PHASES.findIndex(({ id }) => id === language))
    : PHASES;
}

export interface Column {
  phase: PhaseInfo;
  level: number;
  isDrawn: boolean;
}

export function readColumns(setting: string, phases = PHASES): Column[] {
  const columns = setting.split(" ").flatMap((word) => {
    const [id, level, drawn] = word.split(":");
    const phase = phases.find((known) => known.id === id);
    return phase
      ? {
          phase,
          level: Math.max(0, ["0", "1", "2"].indexOf(level ?? "")),
          isDrawn: drawn === "drawn",
        }
      : [];
  });
  return columns.length ? columns.slice(0, COLUMN_LIMIT) : readColumns("assembly");
}

export function writeColumns(columns: Column[]): string {
  return columns
    .map(({ phase, level, isDrawn }) => `${phase.id}:${level}${isDrawn ? ":drawn" : ""}`)
    .join(" ");
}

async function fetchMachineCode(source: Source, options: BuildOptions): Promise<ShownPhase> {
  const { facts, instructions } = await studyEngine.call("machineCode", source, options);
  const names = new Map(facts.labels.map(({ name, start }) => [hexadecimal(start), name]));
  const captionOf = lineCaptions(source);
  const items = instructions.map(({ address, word, text, label, source }, index) => {
    const named = text.replace(/0x[\da-f]{8}$/, (target) => names.get(target) ?? target);
    const details = [
      hexadecimal(word).slice(2),
      label && `${label}:`,
      named,
      captionOf(instructions, index),
    ];
    return { text: hexadecimal(address), details, depth: 0, source };
  });
  const text = items
    .map(({ text, details }) => `${[text, ...details].join("\t").trimEnd()}\n`)
    .join("");
  return { text, graph: "", columns: [], items, facts };
}

/** The registers are drawn beside the same code as liveness, so they take its items. */
async function fetchAllocation(
  source: Source,
  id: PhaseKind,
  options: PhaseOptions,
  isDrawn: boolean,
) {
  const json = async <Routine>(kind: PhaseKind) =>
    ((await studyEngine.call("phaseJson", source, kind, options)) as { routines: Routine[] })
      .routines;
  const phase = await studyEngine.call("phase", source, id, options);
  const routines = (await json<{ name: string }>("calls")).map(({ name }) => name);
  if (isDrawn || id === "interference") return { ...phase, routines };
  const { items } =
    id === "liveness" ? phase : await studyEngine.call("phase", source, "liveness", options);
  return { ...phase, items, routines, allocation: (await json<Allocation>(id))[0] };
}

export async function fetchPhase(
  source: Source,
  { phase: { id, showsOneRoutine }, isDrawn }: Column,
  options: PhaseOptions,
): Promise<ShownPhase> {
  if (id === "machine") return fetchMachineCode(source, options);
  if (showsOneRoutine) return fetchAllocation(source, id, options, isDrawn);
  const phase = await studyEngine.call("phase", source, id, options);
  if (id !== "frames") return phase;
  return { ...phase, frames: (await studyEngine.call("phaseJson", source, id, options)) as Frames };
}
