// The other files of the project that a grammar's view may use: scanners, and grammars.

import { kindOf, textOf, type WorkFile } from "../work/file.ts";
import { files } from "../work/projects.ts";

export function companionsOf(file: WorkFile, kind: "grammar" | "scanner"): WorkFile[] {
  const reading = (other: WorkFile) =>
    kindOf(other) === "text" ? other.settings.readAs : kindOf(other);
  return files.value.filter((other) => other.id !== file.id && reading(other) === kind);
}

/** As the library takes it. */
export function asOperand(file: WorkFile | undefined) {
  return file && { name: file.name, contents: textOf(file) };
}
