// The source lines that stand beside machine code.

import type { Instruction, Source } from "../engine/types.ts";

/** Gives `12: text` for the first instruction of a line, and null for the others. */
export function lineCaptions({ files, includes }: Source) {
  const lines = new Map(
    [...files, ...includes].map(({ name, contents }) => [name, String(contents).split("\n")]),
  );
  return (instructions: Instruction[], index: number): string | null => {
    const [before, own] = [instructions[index - 1]?.source, instructions[index]?.source];
    if (!own || (before?.file === own.file && before.line === own.line)) return null;
    const text = lines.get(own.file)?.[own.line - 1];
    return text === undefined ? null : `${own.line}: ${text.trim().replace(/\s+/g, " ")}`;
  };
}
