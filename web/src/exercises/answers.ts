// What a student has typed in the forms: how it is kept with their file, and how it is written for
// the library to mark.

import { range, rowOf } from "../formal/parts.ts";
import type { Part } from "../formal/types.ts";
import { isRecord } from "../work/settings.ts";
import type { Place } from "./types.ts";

/** A file keeps the answers to this many exercises, the latest. */
const KEPT_LIMIT = 40;

/** By the cell's key. */
export type Entries = Record<string, string>;

/** A cell is known by its place in the text that the library reads. */
export function keyOf({ line, cell }: Place): string {
  return `${line}:${cell}`;
}

/** The line of each form's first row. A form is its titles, its rows, and a blank line. */
export function firstLines(forms: Part[]): number[] {
  let line = 0;
  return forms.map(({ rowCount }) => (line += rowCount + 2) - rowCount);
}

function readAll(stored: string): Record<string, unknown> {
  try {
    const all: unknown = JSON.parse(stored);
    return isRecord(all) ? all : {};
  } catch {
    return {};
  }
}

export function readEntries(stored: string, exercise: string): Entries {
  const entries = readAll(stored)[exercise];
  const pairs = Object.entries(isRecord(entries) ? entries : {});
  return Object.fromEntries(
    pairs.filter((pair): pair is [string, string] => typeof pair[1] === "string"),
  );
}

export function writeEntries(stored: string, exercise: string, entries: Entries): string {
  const filled = Object.entries(entries).filter(([, text]) => text);
  const all = Object.entries(readAll(stored)).filter(([name]) => name !== exercise);
  if (filled.length) all.push([exercise, Object.fromEntries(filled)]);
  return all.length ? JSON.stringify(Object.fromEntries(all.slice(-KEPT_LIMIT))) : "";
}

function field(text: string): string {
  const line = text.trim().replaceAll("\n", ", ").replaceAll("\t", " ");
  return /^["#]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}

/** A row that has nothing in its first cell waits, or it would be read as part of the one above. */
export function answerText(forms: Part[], entries: Entries): string {
  const starts = firstLines(forms);
  const lines = forms.flatMap((form, index) => {
    const rows = range(0, form.rowCount).map((row) => {
      const line = (starts[index] ?? 0) + row;
      const cells = rowOf(form, row).map(
        (given, cell) => given || (entries[keyOf({ line, cell })] ?? ""),
      );
      return cells[0]?.trim() ? cells : [];
    });
    return [form.columns.map(({ title }) => title), ...rows, []];
  });
  return lines.map((cells) => cells.map(field).join("\t")).join("\n");
}
