// What the editor and the other views tell each other about places in the source.

import { signal } from "@preact/signals";
import type { Text } from "@codemirror/state";
import type { Range } from "../engine/types.ts";
import { fileNamed, selectFile } from "../work/projects.ts";

/** The line where the run stands: about to run, waiting for a call to return, or at fault. */
export const runningLine = signal<{ range: Range; kind: "next" | "caller" | "fault" } | null>(null);
/** What the user points at in another view, which the editor lights. */
export const litRange = signal<Range | null>(null);
/** Where the user points in the editor, for other views to light. */
export const pointedPlace = signal<{ file: string; line: number; column: number } | null>(null);
/** A place that the editor should show. */
export const wantedPlace = signal<{ range: Range; takesFocus: boolean } | null>(null);

export function reveal(range: Range | null, takesFocus = true): void {
  const file = range && fileNamed(range.file);
  if (!file) return;
  selectFile(file.id);
  wantedPlace.value = { range, takesFocus };
}

function offsetOf(text: Text, line: number, column: number): number {
  if (line > text.lines) return text.length;
  const { from, to } = text.line(Math.max(line, 1));
  return Math.min(from + Math.max(column - 1, 0), to);
}

export function offsetsOf(text: Text, range: Range): { from: number; to: number } {
  const from = offsetOf(text, range.line, range.column);
  return { from, to: Math.max(from, offsetOf(text, range.endLine, range.endColumn)) };
}
