// What stands where an expression goes: one that is typed, or `file:NAME`, a file of the project.

import { kindOf, textOf } from "../work/file.ts";
import { files } from "../work/projects.ts";
import type { Operand } from "./types.ts";

const FILE_PREFIX = "file:";

export function operandOf(text: string): Operand {
  const name = text.startsWith(FILE_PREFIX) ? text.slice(FILE_PREFIX.length) : undefined;
  const file = files.value.find((other) => other.name === name);
  if (!file) return { expression: text };
  if (kindOf(file) === "regex") return { expression: textOf(file).split("\n", 1)[0] ?? "" };
  return { file: { name: file.name, contents: textOf(file) } };
}
