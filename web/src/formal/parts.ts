// Reading the parts of a study.

import { say, type Sentence } from "../words/say.ts";
import type { Part, Result } from "./types.ts";

export function partOf(result: Result, topic: string, kind: Part["kind"]): Part | undefined {
  return result.parts.find((part) => part.topic === topic && part.kind === kind);
}

export function partsOf(result: Result, ...topics: string[]): Part[] {
  return result.parts.filter(({ topic }) => topics.includes(topic));
}

/** The heading that a part stands under. */
export function titleOf(result: Result, part: Part): string {
  const headings = result.parts.filter(({ kind }) => kind === "heading");
  return (
    headings.findLast(({ topic, index }) => topic === part.topic && index < part.index)?.text ??
    say(part.topic === "minimal" ? "Minimal automaton" : part.kind === "table" ? "Table" : "Tree")
  ).replaceAll("`", "");
}

export function cellOf({ cells, starts, columns }: Part, row: number, column: number): string {
  const place = row * columns.length + column;
  return cells.slice(starts[place], starts[place + 1]);
}

export function rowOf(table: Part, row: number): string[] {
  return table.columns.map((_, column) => cellOf(table, row, column));
}

export function toneOf({ marks, columns }: Part, row: number, column: number) {
  return marks.get(row * columns.length + column);
}

export function range(first: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
}

const CONTROLS = new Map<string, Sentence>([
  ["--max-states", "the option “Most states”"],
  ["--max-size", "the option “Most states”"],
  ["--max-length", "the option “Length”"],
  ["--transform left-recursion --transform left-factor", "the view “Transform”"],
  ["--show conflicts", "the view “Conflicts”"],
  ["--notation letters", "the option “Notation”"],
  ["--notation words", "the option “Notation”"],
  ["--ebnf", "the option “EBNF”"],
  ["--syntax textbook", "the option “Syntax”"],
  ["--course", "the option “Course syntax”"],
]);

/** The library's sentences name options of the command line. Here each is a control. */
export function withControls(sentence: string): string {
  return sentence.replace(/`(--[a-z -]+)`/g, (whole, option: string) => {
    const control = CONTROLS.get(option);
    return control ? say(control) : whole;
  });
}
