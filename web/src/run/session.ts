// The state of the present run, as the worker last told it.

import { batch, computed, effect, signal } from "@preact/signals";
import { reveal, runningLine } from "../editor/places.ts";
import { reportCrash, runEngine } from "../engine/engines.ts";
import type { Launch, Progress } from "../engine/runner.ts";
import type { Diagnostic, Frame, ProgramFacts, Range } from "../engine/types.ts";
import { modelsOf } from "../timing/settings.ts";
import { say } from "../words/say.ts";
import { languageOf, type WorkFile } from "../work/file.ts";
import { files } from "../work/projects.ts";
import { named, sourceOf } from "../work/source.ts";
import { play, silence } from "./sound.ts";
import { addPrinted } from "./transcript.ts";

const DEVICES_ADDRESS = 0xffff0000;
const REFRESH_MILLISECONDS = 250;

export interface Session {
  launch: Launch;
  fileId: string;
  facts: ProgramFacts;
}

export const session = signal<Session | null>(null);
export const progress = signal<Omit<
  Progress,
  "output" | "pixels" | "sounds" | "writtenFiles"
> | null>(null);
export const pixels = signal<Progress["pixels"]>(null);
/** Like the console's text, they outlast Stop. */
export const writtenFiles = signal<Progress["writtenFiles"]>([]);
/** From Run until the program is built. */
export const isLaunching = signal(false);
/** From when the user gives a command until the run has stopped again. */
export const isMoving = signal(false);
/** It changes whenever the machine may hold something new, and views then ask again. */
export const revision = signal(0);
/** It changes a few times a second while the program runs, for the views that are cheap to fill. */
export const refreshTick = signal(0);
/** The call whose variables are shown, if it is not the innermost. */
export const chosenFrame = signal<{ level: number; frame: Frame } | null>(null);
export const runWarnings = signal<Diagnostic[]>([]);
export const isInspecting = signal(false);

export const level = computed(() => chosenFrame.value?.level ?? 0);
export const isAssembly = computed(() => session.value?.launch.source.language === "assembly");

/** The file that was run. The editor may show another, such as one that it includes. */
export const runFile = computed(() => files.value.find(({ id }) => id === session.value?.fileId));

/** `line 12`, or `macros.asm:12` outside the file that was run. */
export function placeName({ file, line }: Range): string {
  return file === runFile.value?.name
    ? say("line {line}", { line: String(line) })
    : `${file}:${line}`;
}

export const state = computed(() => {
  const kind = progress.value?.stop.kind;
  if (!session.value) return "idle";
  if (isMoving.value || !kind) return "running";
  if (kind === "input" || kind === "dialog") return "waiting";
  return kind === "exit" || kind === "fault" || kind === "limit" ? "ended" : "paused";
});

/** Words, of which one in double quotes may hold spaces. */
function splitArguments(line: string): string[] {
  return [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
}

export function launchOf(file: WorkFile, id: number): Launch | null {
  const source = sourceOf(file, files.value);
  const { settings } = file;
  return (
    source && {
      id,
      source,
      build: {
        level: settings.level,
        omitsChecks: settings.omitsChecks,
        collection: settings.collection,
      },
      options: {
        arguments: splitArguments(settings.arguments),
        isSelfModifying: settings.isSelfModifying,
        hasDelayedBranches: settings.hasDelayedBranches,
        displayDelay: settings.displayDelay,
        keypadReadsInput: settings.input !== "",
        hasBitmapOverDevices: settings.showsDisplay && settings.displayBase >= DEVICES_ADDRESS,
        isDebugged: true,
        showsDialogs: settings.input === "",
        checks: settings.checks && languageOf(file) === "assembly",
        stepLimit: 0,
      },
      timing: settings.view === "time" ? modelsOf(settings) : undefined,
      files: files.value.map(named),
      input: settings.input || null,
    }
  );
}

/** Whether the program or its settings have changed. Its data and the checker wait for the next run. */
export const isStale = computed(() => {
  const [started, file] = [session.value, runFile.value];
  const now = started && file && launchOf(file, started.launch.id);
  if (!started || !now) return true;
  const essence = ({ source, build, options, input }: Launch) => {
    const includes = source.includes.filter(({ name }) => started.facts.files.includes(name));
    const waiting = { checks: false, hasBitmapOverDevices: false };
    return JSON.stringify([{ ...source, includes }, build, { ...options, ...waiting }, input]);
  };
  return essence(now) !== essence(started.launch);
});

export function forgetRun(): void {
  silence();
  batch(() => {
    session.value = progress.value = chosenFrame.value = null;
    isMoving.value = isInspecting.value = false;
    runWarnings.value = [];
  });
}

runEngine.onEvent = ({ output, sounds, writtenFiles: written, pixels: picture, ...news }) => {
  if (news.id !== session.value?.launch.id) return;
  sounds.forEach(play);
  batch(() => {
    addPrinted(output.pieces, output.hasDropped);
    pixels.value = picture;
    writtenFiles.value = written;
    progress.value = news;
    if (isInspecting.value)
      refreshTick.value = Math.floor(performance.now() / REFRESH_MILLISECONDS);
    if (news.isMoving) return;
    isMoving.value = false;
    chosenFrame.value = null;
    revision.value++;
  });
  if (news.isMoving)
    requestAnimationFrame(() => void runEngine.call("acknowledge").catch(() => undefined));
};

runEngine.onCrash = (reason) => {
  forgetRun();
  writtenFiles.value = [];
  reportCrash(reason);
};

const markedLine = computed(() => {
  const stop = progress.value?.stop;
  const range = chosenFrame.value?.frame.place ?? stop?.place;
  if (!range || stop?.kind === "exit" || progress.value?.isMoving || isStale.value) return null;
  const kind = chosenFrame.value ? "caller" : stop?.kind === "fault" ? "fault" : "next";
  // A program that merely asks for input is not being debugged.
  return state.value === "waiting" && !isInspecting.value ? null : ({ range, kind } as const);
});

effect(() => {
  const line = (runningLine.value = markedLine.value);
  if (line) queueMicrotask(() => reveal(line.range, false));
});
