// Keeps the run's models as the settings ask, and what they show in step with the run.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Inspections } from "../engine/calls.ts";
import { go, isCurrent, pause } from "../run/control.ts";
import { inspect } from "../run/inspection.ts";
import * as run from "../run/session.ts";
import { attempt, quietly } from "../ui/attempt.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import { language } from "../words/say.ts";
import { modelsOf } from "./settings.ts";
import type { Counts, Recent, TimedLine } from "./types.ts";

const INSTRUCTIONS_KEPT = 60;

/** What some models had counted at one moment of a program. */
export interface Tally {
  fileId: string;
  /** These two are only for comparing. */
  program: string;
  models: string;
  moment: number;
  hasEnded: boolean;
  counts: Counts;
}

export interface Timed extends Tally {
  recent: Recent;
  lines: TimedLine[];
}

/** As of the run's last stop. */
export const timed = signal<Timed | null>(null);
/** The models that a run has been given since its launch. */
const replaced = signal<{ id: number; models: string } | null>(null);
let isReplacing = false;
let latest: Tally | null = null;
const earlier = signal<Tally | null>(null);

export const isShown = computed(() => run.runFile.value?.settings.view === "time");

const applied = computed(() => {
  const launch = run.session.value?.launch;
  const news = replaced.value;
  return news && news.id === launch?.id ? news.models : JSON.stringify(launch?.timing);
});

/** The counts from before the last change of settings or of the program, if they compare with now. */
export const baseline = computed(() => {
  const [now, then] = [timed.value, earlier.value];
  if (!now || then?.fileId !== now.fileId) return null;
  const isSameMoment = then.program === now.program && then.moment === now.moment;
  return isSameMoment || (then.hasEnded && now.hasEnded) ? then.counts : null;
});

// New models need the whole past, so the run starts again and comes back to the same moment.
effect(() => {
  const [file, started, news] = [run.runFile.value, run.session.value, run.progress.value];
  if (!file || !started || !news || !isShown.value) return;
  const timing = modelsOf(file.settings);
  const models = JSON.stringify(timing);
  if (!run.isMoving.value) isReplacing = false;
  if (models === applied.value || isReplacing) return;
  if (run.isMoving.value) {
    untracked(pause);
    return;
  }
  isReplacing = true;
  untracked(() => {
    replaced.value = { id: started.launch.id, models };
    attempt(inspect("setTiming", { timing }));
    go({ moment: news.history.now });
  });
});

async function refresh(asked: number): Promise<void> {
  const [started, news] = [run.session.peek(), run.progress.peek()];
  if (!started || !news || run.isMoving.peek()) return;
  const { source, build, input } = started.launch;
  const setting = {
    fileId: started.fileId,
    program: JSON.stringify([source, build, input]),
    models: applied.peek(),
    moment: news.history.now,
    hasEnded: news.stop.kind === "exit",
  };
  const [counts, recent, lines] = await Promise.all([
    quietly(inspect("counts", {})),
    quietly(inspect("recent", { count: INSTRUCTIONS_KEPT })),
    quietly(inspect("timedLines", {})),
  ]);
  if (!counts || !recent || !lines || asked !== run.revision.peek() || !run.session.peek()) return;
  batch(() => {
    if (latest?.program !== setting.program || latest.models !== setting.models)
      earlier.value = latest;
    latest = { ...setting, counts };
    timed.value = { ...latest, recent, lines };
  });
}

effect(() => {
  // The library's sentences are in the user's language.
  const [asked] = [run.revision.value, language.value];
  if (isShown.value) void untracked(() => refresh(asked));
  else timed.value = null;
});

/** Null once the program has been edited, since its lines may have moved. */
export const timedAsWritten = computed(() => (isCurrent.value ? timed.value : null));

/** It is asked again with each new `timed`, so that it is of the same moment and the same models. */
export function useTimedInspection<Name extends "cache" | "predictor">(
  name: Name,
  request: Inspections[Name][0],
) {
  return useAnswer(() => inspect(name, request), [timed.value, JSON.stringify(request)]).value;
}
