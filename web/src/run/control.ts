// What the user can make a run do.

import { batch, computed, effect, signal } from "@preact/signals";
import { reveal } from "../editor/places.ts";
import { runEngine } from "../engine/engines.ts";
import type { Goal, Launch } from "../engine/runner.ts";
import type { Answer, Move, Screen } from "../engine/types.ts";
import { attempt } from "../ui/attempt.ts";
import { notify } from "../ui/notices.ts";
import { say } from "../words/say.ts";
import { languageOf } from "../work/file.ts";
import { activeFile, changeSettings, files } from "../work/projects.ts";
import type { Settings } from "../work/settings.ts";
import { mainFileOf } from "../work/source.ts";
import { startPoints } from "./points.ts";
import * as run from "./session.ts";
import { addTyped, clearTranscript, dropFuture } from "./transcript.ts";

/** Whether a step is one real instruction, rather than a line. */
export const stepsByInstruction = signal(false);
/** In steps a second. 0 is full speed. */
export const pace = signal(0);
/** Whether the run is going on at a chosen pace, and which way. */
export const pacing = signal<{ isBackwards: boolean } | null>(null);

export const lastGoal = signal<Goal | null>(null);

let lastId = 0;
/** The file whose output the console holds. */
let consoleFileId = "";
/** A goal given while the run was still on its way, as by a key that repeats or by the slider. */
let queued: Goal | null = null;
let paceTimer: ReturnType<typeof setTimeout> | undefined;

export function screenOf(settings: Settings): Screen {
  const width = Math.floor(settings.displayWidth / settings.unitWidth);
  const height = Math.floor(settings.displayHeight / settings.unitHeight);
  return { width, height, address: settings.displayBase };
}

const screen = computed((): Screen | null => {
  const settings = run.runFile.value?.settings;
  return settings?.showsDisplay ? screenOf(settings) : null;
});

async function showScreen(shown: Screen | null): Promise<void> {
  run.pixels.value = await runEngine.call("show", shown);
}

effect(() => {
  if (run.session.value) attempt(showScreen(screen.value));
});

/** Whether the file in the editor is a part of the run, and unchanged. */
export const isCurrent = computed(() => {
  const file = activeFile.value;
  const used = run.session.value?.facts.files ?? [];
  return !run.isStale.value && (file === run.runFile.value || used.includes(file?.name ?? ""));
});

/** The file that Run starts: the one in the editor, unless that is only a part of another. */
export const target = computed(() => {
  const isPart = run.session.value?.facts.files.includes(activeFile.value?.name ?? "");
  const file = activeFile.value;
  return (isPart ? run.runFile.value : undefined) ?? (file && mainFileOf(file, files.value));
});

/** A worker that is still compiling hears no message, so it is replaced. */
function abandonLaunch(): void {
  if (run.isLaunching.value) runEngine.terminate();
  run.isLaunching.value = false;
}

async function build(request: Launch) {
  abandonLaunch();
  run.isLaunching.value = true;
  try {
    return await runEngine.call("launch", request);
  } catch (failure) {
    if (request.id === lastId) run.forgetRun(); // the worker has ended the last run
    throw failure;
  } finally {
    if (request.id === lastId) run.isLaunching.value = false;
  }
}

/** False if the program has errors, or if the user has given another command meanwhile. */
async function launch(): Promise<boolean> {
  const file = target.value;
  const request = file && run.launchOf(file, ++lastId);
  if (!request) return false;
  const { facts, diagnostics } = await build(request);
  if (request.id !== lastId) return false;
  const wasInspecting = run.isInspecting.value;
  const isSameFile = file.id === consoleFileId;
  consoleFileId = file.id;
  batch(() => {
    run.forgetRun();
    clearTranscript();
    run.writtenFiles.value = [];
    queued = pacing.value = null;
    if (!facts) return;
    if (file.settings.view !== "time") changeSettings(file.id, { view: "run" });
    run.session.value = { launch: request, fileId: file.id, facts };
    run.isInspecting.value = wasInspecting;
  });
  if (facts) {
    await startPoints(isSameFile);
  } else {
    reveal(diagnostics.find(({ severity }) => severity === "error")?.range ?? null);
    notify("news", say("The program cannot run yet: its errors are listed under it."));
  }
  return facts !== null && request.id === lastId;
}

async function send(goal: Goal): Promise<void> {
  lastGoal.value = goal;
  run.isMoving.value = true;
  try {
    await runEngine.call("go", goal);
  } catch (failure) {
    run.isMoving.value = false;
    throw failure;
  }
}

export function go(goal: Goal): void {
  if (run.isMoving.value) queued = goal;
  else attempt(send(goal));
}

function stepGoal(move: "step" | "next" | "finish", isBackwards: boolean): Goal {
  const fine: Move = move === "finish" ? move : `${move}-instruction`;
  return { move: stepsByInstruction.value ? fine : move, isBackwards };
}

const canGoForwards = computed(() => isCurrent.value && run.state.value !== "ended");

/** Goes on to the next breakpoint, at the chosen pace. */
export function proceed(isBackwards: boolean): void {
  if (pace.value) run.isInspecting.value = true;
  pacing.value = pace.value ? { isBackwards } : null;
  go(pace.value ? stepGoal("step", isBackwards) : { move: "continue", isBackwards });
}

export function restart(): void {
  attempt(launch().then((isReady) => isReady && proceed(false)));
}

export function runOrContinue(): void {
  if (!canGoForwards.value) restart();
  else if (run.state.value === "paused" && !pacing.value) proceed(false);
}

/** With no run under way, a step forwards starts one and stops at its first line. */
export function step(move: "step" | "next" | "finish", isBackwards: boolean): void {
  pacing.value = null;
  if (isBackwards ? isCurrent.value : canGoForwards.value) {
    const goal = lastGoal.value;
    if (run.isMoving.value && goal && "move" in goal && goal.move === "continue") pause();
    else go(stepGoal(move, isBackwards));
  } else if (!isBackwards) {
    attempt(launch().then((isReady) => isReady && go({ move: "first-line", isBackwards })));
  }
}

export function pause(): void {
  queued = pacing.value = null;
  if (run.isMoving.value) attempt(runEngine.call("pause"));
}

/** The console keeps what was printed. */
export function stop(): void {
  lastId++;
  abandonLaunch();
  queued = pacing.value = null;
  run.forgetRun();
  attempt(runEngine.call("end"));
}

/** Null ends the input. */
export function type(text: string | null): void {
  const history = run.progress.value?.history;
  if (text !== null && history) addTyped(text, history);
  if (run.progress.value?.stop.kind === "input") run.isMoving.value = true;
  attempt(runEngine.call("type", text));
}

/** For the keyboard device. */
export function press(key: string, isRepeat: boolean): void {
  if (run.progress.value?.stop.kind === "input") run.isMoving.value = true;
  attempt(runEngine.call("press", key, isRepeat));
}

/** For the lab's keypad. A key pressed in the past drops the future. */
export async function pressKeys(keys: string): Promise<void> {
  const history = await runEngine.call("pressKeys", keys);
  if (!history) return;
  batch(() => {
    dropFuture(history);
    if (run.progress.value) run.progress.value = { ...run.progress.value, history };
    run.revision.value++;
  });
}

export function answerDialog(answer: Answer, text: string): void {
  run.isMoving.value = true;
  attempt(runEngine.call("answer", answer, text));
}

export async function assign(expression: string, value: string): Promise<void> {
  const { pixels, ...news } = await runEngine.call("assign", run.level.value, expression, value);
  batch(() => {
    lastGoal.value = null;
    dropFuture(news.history);
    if (run.progress.value) run.progress.value = { ...run.progress.value, ...news };
    run.pixels.value = pixels ?? null;
    run.revision.value++;
  });
}

function afterStop(): void {
  const kind = run.progress.value?.stop.kind;
  if (run.state.value === "paused" || kind === "fault") run.isInspecting.value = true;
  const goal = lastGoal.value;
  if (kind === "start" && goal && "lastWriteOf" in goal)
    notify(
      "news",
      say("Nothing has written {name} since the run started.", { name: goal.lastWriteOf }),
    );
  if (kind !== "goal" && run.state.value !== "waiting") pacing.value = null;
  const next = queued;
  queued = null;
  if (next && (run.state.value === "paused" || "moment" in next)) go(next);
  const paced = pacing.value;
  clearTimeout(paceTimer);
  if (paced && kind === "goal")
    paceTimer = setTimeout(
      () => pacing.value && proceed(paced.isBackwards),
      1000 / (pace.value || 1000),
    );
}

run.revision.subscribe(afterStop);

// A run ends with its file, as when another project is opened.
effect(() => {
  if (run.session.value && !run.runFile.value) queueMicrotask(stop);
});

// Once its run is over, a file's output does not stay beside another program.
effect(() => {
  const file = target.value;
  if (run.session.value || !file || !languageOf(file) || file.id === consoleFileId) return;
  clearTranscript();
  run.writtenFiles.value = [];
});
