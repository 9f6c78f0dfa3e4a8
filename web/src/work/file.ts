// A file of a project, and the form that it takes in the store and in links.

import type { Language } from "../engine/types.ts";
import { fromBase64, toBase64 } from "./base64.ts";
import { isRecord, readSettings, type Settings, writeSettings } from "./settings.ts";

export const FILE_SIZE_LIMIT = 4 << 20;
export const FILE_COUNT_LIMIT = 200;
export const NAME_LENGTH_LIMIT = 200;

export interface FileData {
  name: string;
  /** Bytes, if it is not text. A program can still open such a file. */
  contents: string | Uint8Array;
  settings: Settings;
}

export interface WorkFile extends FileData {
  /** It sorts in the order in which files were made. */
  id: string;
}

export type FileKind =
  | Language
  | "grammar"
  | "regex"
  | "automaton"
  | "scanner"
  | "exercise"
  | "assignment"
  | "text"
  | "binary";

const LANGUAGES: Language[] = ["minilangage", "ctigre", "tiger", "ir", "am", "assembly"];

const KINDS = new Map<string, FileKind>([
  ["ml", "minilangage"],
  ["tg", "ctigre"],
  ["tig", "tiger"],
  ["ir", "ir"],
  ["am", "am"],
  ["s", "assembly"],
  ["asm", "assembly"],
  ["mips", "assembly"],
  ["inc", "assembly"],
  ["grammar", "grammar"],
  ["y", "grammar"],
  ["yy", "grammar"],
  ["mly", "grammar"],
  ["g4", "grammar"],
  ["regex", "regex"],
  ["automaton", "automaton"],
  ["jff", "automaton"],
  ["l", "scanner"],
  ["lex", "scanner"],
  ["mll", "scanner"],
  ["exercise", "exercise"],
  ["yaml", "assignment"],
  ["yml", "assignment"],
]);

export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, "");
}

export function kindOfName(name: string): FileKind {
  return KINDS.get(/\.([^.]+)$/.exec(name)?.[1]?.toLowerCase() ?? "") ?? "text";
}

export function kindOf(file: FileData): FileKind {
  if (typeof file.contents !== "string") return "binary";
  const kind = kindOfName(file.name);
  // JFLAP gives one suffix to all that it saves.
  return kind === "automaton" && file.contents.includes("<type>grammar<") ? "grammar" : kind;
}

export function languageOf(file: FileData): Language | null {
  const kind = kindOf(file);
  return LANGUAGES.find((language) => language === kind) ?? null;
}

export function textOf(file: FileData): string {
  return typeof file.contents === "string" ? file.contents : "";
}

/** A name is saved to the user's disk and into archives, so it may not lead to another folder. */
export function isValidName(name: string): boolean {
  return name.length <= NAME_LENGTH_LIMIT && /^[^\\/\p{Cc}]+$/u.test(name) && !/^\.+$/.test(name);
}

/** `name`, or if that is taken `name-2`, `name-3`... before its suffix. */
export function freeName(name: string, taken: string[]): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++)
    free = name.replace(/(\.[^.]*)?$/, `-${number}$1`).slice(-NAME_LENGTH_LIMIT);
  return free;
}

export function writeFile({ name, contents, settings }: FileData): Record<string, unknown> {
  const body = typeof contents === "string" ? { text: contents } : { base64: toBase64(contents) };
  return { name, ...body, settings: writeSettings(settings) };
}

/** Throws if that is not a file. */
export function readFile(stored: unknown): FileData {
  if (!isRecord(stored) || typeof stored.name !== "string" || !isValidName(stored.name))
    throw new Error("a file has no valid name");
  const { name, text, base64 } = stored;
  const settings = readSettings(stored.settings);
  if (typeof text === "string") return { name, contents: text.replace(/\r\n?/g, "\n"), settings };
  if (typeof base64 === "string") return { name, contents: fromBase64(base64), settings };
  throw new Error("a file has no contents");
}
