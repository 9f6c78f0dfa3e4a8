// What the library is given for a file of the project.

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
  return {
    language,
    files: [file, ...linked].map(named),
    includes: others.map(named),
    dialect,
    memoryMap,
    hasDelayedBranches,
    forbidsPseudoInstructions,
  };
}
