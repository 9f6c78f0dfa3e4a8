// The difference between a routine's IR before and after a pass.
//
// Values and blocks are numbered afresh in each listing, so one that moves renumbers all the others.
// The earlier listing is therefore first rewritten with the later one's numbers.

import { diffArrays } from "diff";

export interface DifferenceLine {
  text: string;
  change: "kept" | "added" | "removed";
}

const NAME = /"(?:[^"\\]|\\.)*"|(%|\bb)\d+\b/g;

function rewrite(line: string, newName: (name: string, kind: string) => string): string {
  return line.replace(NAME, (word, kind?: string) => (kind ? newName(word, kind) : word));
}

/** A source line is noted only where it changes, so the notes come and go as code moves. */
function linesOf(listing: string): string[] {
  return listing
    .trimEnd()
    .split("\n")
    .map((line) => line.replace(/ {2,}line \d+$/, ""));
}

function definedBy(line = ""): string | undefined {
  return /^\s*(%\d+(?= =)|b\d+(?=:))/.exec(line)?.[1];
}

function compare(before: string[], after: string[]) {
  const whole = [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return diffArrays(before, after, { timeout: 200 }) ?? whole;
}

/** Pairs the lines that read the same but for their numbers: those in place, then those that moved. */
function matchNames(before: string[], after: string[]): Map<string, string> {
  const shape = (line: string) => rewrite(line, (_, kind) => kind);
  const names = new Map<string, string>();
  const pair = (old?: string, later?: string) => {
    const [from, to] = [definedBy(old), definedBy(later)];
    if (from && to) names.set(from, to);
  };
  const [left, arrived] = [[] as string[], [] as string[]];
  let [oldIndex, newIndex] = [0, 0];
  for (const { value, added, removed } of compare(before.map(shape), after.map(shape)))
    for (let count = value.length; count > 0; count--) {
      if (removed) left.push(before[oldIndex++] ?? "");
      else if (added) arrived.push(after[newIndex++] ?? "");
      else pair(before[oldIndex++], after[newIndex++]);
    }
  const operation = (line: string) => line.replace(/^[^=]*=/, "");
  const arrivals = new Map(arrived.map((line) => [operation(line), line]));
  for (const line of left) {
    const wanted = operation(rewrite(line, (name) => names.get(name) ?? "?"));
    pair(line, arrivals.get(wanted));
    arrivals.delete(wanted);
  }
  return names;
}

/** A value or a block that is gone keeps its number, with a prime. */
export function differenceOf(beforeText: string, afterText: string): DifferenceLine[] {
  const [before, after] = [linesOf(beforeText), linesOf(afterText)];
  const names = matchNames(before, after);
  const renamed = before.map((line) => rewrite(line, (name) => names.get(name) ?? `${name}′`));
  return compare(renamed, after).flatMap(({ value, added, removed }) =>
    value.map((text): DifferenceLine => ({
      text,
      change: added ? "added" : removed ? "removed" : "kept",
    })),
  );
}
