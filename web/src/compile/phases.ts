// The phases that can be shown, and the columns that a file's settings ask for.

import { studyEngine } from "../engine/engines.ts";
import type { BuildOptions, Phase, PhaseKind, ProgramFacts, Source } from "../engine/types.ts";
import { hexadecimal } from "../run/bases.ts";
import { lineCaptions } from "../run/lines.ts";
import type { Sentence } from "../words/say.ts";

export const COLUMN_LIMIT = 4;

export type ShownPhase = Phase & { facts?: ProgramFacts };

export interface PhaseInfo {
  id: PhaseKind | "machine";
  label: Sentence;
  shape: "table" | "tree" | "formulas" | "code";
  hasLevels?: boolean;
  canBeDrawn?: boolean;
}

export const MACHINE_CODE: PhaseInfo = {
  id: "machine",
  label: "Machine code",
  shape: "table",
  hasLevels: true,
};

export const PHASES: PhaseInfo[] = [
  { id: "tokens", label: "Tokens", shape: "table" },
  { id: "ast", label: "Syntax tree", shape: "tree", canBeDrawn: true },
  { id: "prefix", label: "Prefix notation", shape: "formulas" },
  { id: "postfix", label: "Postfix notation", shape: "formulas" },
  { id: "infix", label: "Infix notation", shape: "formulas" },
  { id: "symbols", label: "Symbol table", shape: "table" },
  { id: "core", label: "Core tree", shape: "tree", canBeDrawn: true },
  { id: "am", label: "Abstract machine", shape: "code" },
  { id: "ir", label: "Intermediate code", shape: "code", hasLevels: true },
  { id: "cfg", label: "Control flow", shape: "table", hasLevels: true, canBeDrawn: true },
  { id: "assembly", label: "Assembly", shape: "code", hasLevels: true },
  MACHINE_CODE,
];

export interface Column {
  phase: PhaseInfo;
  level: number;
  isDrawn: boolean;
}

export function readColumns(setting: string): Column[] {
  const columns = setting.split(" ").flatMap((word) => {
    const [id, level, drawn] = word.split(":");
    const phase = PHASES.find((known) => known.id === id);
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

export function fetchPhase(
  source: Source,
  { id }: PhaseInfo,
  options: BuildOptions,
): Promise<ShownPhase> {
  return id === "machine"
    ? fetchMachineCode(source, options)
    : studyEngine.call("phase", source, id, options);
}
