// What the library is given for a file of the project.

import { givenFiles } from "../assignment/given.ts";
import type { NamedFile, Source } from "../engine/types.ts";
import { kindOf, languageOf, textOf, type WorkFile } from "./file.ts";

export function named({ name, contents }: WorkFile): NamedFile {
  return { name, contents };
}

/** A file of macros is no program by itself: it stands for the file that includes it. */
export function mainFileOf(file: WorkFile, project: WorkFile[]): WorkFile {
  const includes = (other: WorkFile) =>
    other !== file &&
    kindOf(other) === "assembly" &&
    textOf(other)
      .match(/^[ \t]*\.include[ \t]+"[^"\n]*"/gm)
      ?.some((line) => line.split(/["/\\]/).at(-2) === file.name);
  return project.find(includes) ?? file;
}

function notAmong(files: WorkFile[], more: NamedFile[] = []): NamedFile[] {
  return more.filter(({ name }) => !files.some((file) => file.name === name));
}

/** Null if the file is not a program. */
export function sourceOf(file: WorkFile, project: WorkFile[]): Source | null {
  const language = languageOf(file);
  if (!language) return null;
  const { dialect, memoryMap, linksAll, hasDelayedBranches, forbidsPseudoInstructions } =
    file.settings;
  const others = project.filter(
    (other) => language === "assembly" && other.id !== file.id && kindOf(other) !== "binary",
  );
  const linked = others.filter((other) => linksAll && /\.(s|asm)$/i.test(other.name));
  const own = [file, ...linked];
  const given = language === "assembly" ? givenFiles.value : null;
  return {
    language,
    files: [...own.map(named), ...notAmong(own, given?.linked)],
    includes: [...others.map(named), ...notAmong(others, given?.includable)],
    dialect,
    memoryMap,
    hasDelayedBranches,
    forbidsPseudoInstructions,
  };
}
