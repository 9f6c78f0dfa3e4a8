// The errors and colours of the file in the editor, worked out at each key.

import { computed, effect, signal } from "@preact/signals";
import { editorEngine } from "../engine/engines.ts";
import type { Diagnostic, Source } from "../engine/types.ts";
import { quietly } from "../ui/attempt.ts";
import { language } from "../words/say.ts";
import { textOf, type WorkFile } from "../work/file.ts";
import { activeFile, files } from "../work/projects.ts";
import { mainFileOf, sourceOf } from "../work/source.ts";

/** In milliseconds. A key that comes within this time does not find the worker busy with colours. */
const COLOUR_DELAY = 40;

export interface Findings {
  fileId: string;
  /** They hold for this text only. */
  text: string;
  diagnostics: Diagnostic[];
  /** Without them, the editor keeps the colours that it has. */
  highlights?: Uint32Array;
}

/** The workbench's views set this too, for grammars and automata. */
export const findings = signal<Findings | null>(null);

export const problems = computed(() =>
  findings.value?.fileId === activeFile.value?.id ? (findings.value?.diagnostics ?? []) : [],
);

/** Whether the problems are those of the text as it is now, and so can be repaired. */
export function areFindingsCurrent(): boolean {
  const [found, file] = [findings.value, activeFile.value];
  return !!file && found?.fileId === file.id && found.text === file.contents;
}

/** The program that the file in the editor belongs to. */
export function programOf(file: WorkFile): Source | null {
  return sourceOf(mainFileOf(file, files.value), files.value);
}

let isAnalysing = false;
let next: { file: WorkFile; source: Source } | undefined;

async function colour(found: Findings, source: Source, name: string): Promise<void> {
  if (next || isAnalysing || findings.peek() !== found) return;
  const highlights = await quietly(editorEngine.call("highlight", source, name));
  if (findings.peek() === found) findings.value = { ...found, highlights };
}

/** The errors come first, since the colours take longer and can follow the text meanwhile. */
async function analyse(file: WorkFile, source: Source): Promise<void> {
  const diagnostics = await quietly(editorEngine.call("analyse", source));
  if (activeFile.peek()?.id !== file.id) return;
  const isSameFile = findings.peek()?.fileId === file.id;
  const found = (findings.value = {
    fileId: file.id,
    text: textOf(file),
    diagnostics: diagnostics ?? [],
  });
  if (diagnostics)
    setTimeout(() => void colour(found, source, file.name), isSameFile ? COLOUR_DELAY : 0);
}

/** Keys may come faster than analyses. Only the newest text waits its turn. */
async function analyseAll(): Promise<void> {
  isAnalysing = true;
  while (next) {
    const { file, source } = next;
    next = undefined;
    await analyse(file, source);
  }
  isAnalysing = false;
}

const subject = computed(() => {
  const file = activeFile.value;
  const source = file && programOf(file);
  return source ? { file, source, language: language.value } : undefined;
});

effect(() => {
  next = subject.value;
  if (!isAnalysing) void analyseAll();
});

/** For a file that has become plain text, which nothing analyses. */
export function clearFindings(file: WorkFile): void {
  findings.value = {
    fileId: file.id,
    text: textOf(file),
    diagnostics: [],
    highlights: new Uint32Array(),
  };
}
