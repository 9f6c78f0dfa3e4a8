// Changes that the library proposes, applied to the project's files.

import { ChangeSet, type ChangeSpec, Text } from "@codemirror/state";
import { batch } from "@preact/signals";
import { diffLines } from "diff";
import type { Edit } from "../engine/types.ts";
import { textOf, type WorkFile } from "../work/file.ts";
import { changeFile, files } from "../work/projects.ts";
import { moveBreakpoints } from "./breakpoints.ts";
import { offsetsOf } from "./places.ts";

/** The file's breakpoints follow their lines. */
export function editFile(file: WorkFile, edit: (text: Text) => ChangeSpec): void {
  const text = Text.of(textOf(file).split("\n"));
  const changes = ChangeSet.of(edit(text), text.length);
  const edited = changes.apply(text);
  const breakpoints = moveBreakpoints(file.settings.breakpoints, text, changes, edited);
  changeFile(file.id, { contents: edited.toString(), settings: { ...file.settings, breakpoints } });
}

export function applyEdits(edits: Edit[]): void {
  batch(() => {
    for (const file of files.value) {
      const own = edits.filter(({ range }) => range.file === file.name);
      if (own.length > 0)
        editFile(file, (text) =>
          own.map(({ range, replacement }) => ({ ...offsetsOf(text, range), insert: replacement })),
        );
    }
  });
}

function narrowed(from: number, old: string, wanted: string): ChangeSpec {
  const shortest = Math.min(old.length, wanted.length);
  let start = 0;
  let end = 0;
  while (start < shortest && old[start] === wanted[start]) start++;
  while (end < shortest - start && old.at(-1 - end) === wanted.at(-1 - end)) end++;
  const insert = wanted.slice(start, wanted.length - end);
  return { from: from + start, to: from + old.length - end, insert };
}

/** Small changes from one text to another, so that the cursor and the breakpoints keep their lines. */
export function changesBetween(old: string, wanted: string): ChangeSpec {
  const squeezed = (line: string) => line.replace(/\s/g, "");
  const parts = diffLines(old.replace(/.+/g, squeezed), wanted.replace(/.+/g, squeezed), {
    timeout: 100,
  });
  if (!parts) return narrowed(0, old, wanted);
  const [oldLines, newLines] = [old.split(/(?<=\n)/), wanted.split(/(?<=\n)/)];
  const changes: ChangeSpec[] = [];
  let [from, oldIndex, newIndex] = [0, 0, 0];
  const replace = (oldCount: number, newCount: number) => {
    const before = oldLines.slice(oldIndex, (oldIndex += oldCount)).join("");
    changes.push(narrowed(from, before, newLines.slice(newIndex, (newIndex += newCount)).join("")));
    from += before.length;
  };
  for (const { added, removed, count } of parts) {
    if (added || removed) replace(removed ? count : 0, added ? count : 0);
    else for (let line = 0; line < count; line++) replace(1, 1);
  }
  replace(oldLines.length, newLines.length);
  return changes;
}
