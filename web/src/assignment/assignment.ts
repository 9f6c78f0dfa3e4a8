// The project's assignment, whether its view is open, and what of it may go into a link.

import { computed, effect, signal } from "@preact/signals";
import { studyEngine } from "../engine/engines.ts";
import { Refusal } from "../engine/failures.ts";
import { isLaunching } from "../run/session.ts";
import { say } from "../words/say.ts";
import { kindOf, textOf, type WorkFile } from "../work/file.ts";
import type { Shared } from "../work/link.ts";
import { activeFile, files } from "../work/projects.ts";
import { DEFAULT_SETTINGS } from "../work/settings.ts";
import { named } from "../work/source.ts";
import { setGivenFiles } from "./given.ts";
import { NOT_YAML, type Reading } from "./types.ts";

const isAssignment = (file: WorkFile | undefined) => !!file && kindOf(file) === "assignment";

/** The one in the editor, or else the project's first. */
export const assignmentFile = computed(() => [activeFile.value, ...files.value].find(isAssignment));

/** It opens with each assignment, and gives way to a run. */
export const wantsAssignment = signal(false);
export const isAssignmentShown = computed(
  () => !!assignmentFile.value && (wantsAssignment.value || isAssignment(activeFile.value)),
);

const assignmentId = computed(() => assignmentFile.value?.id);
effect(() => {
  wantsAssignment.value = assignmentId.value !== undefined;
  setGivenFiles(null);
});
effect(() => {
  if (isLaunching.value) wantsAssignment.value = false;
});

export async function readAssignment(file: WorkFile, handsOut = false): Promise<Reading> {
  const reading = await studyEngine.call("assignment", {
    name: file.name,
    contents: textOf(file),
    files: files.value.filter((other) => !isAssignment(other)).map(named),
    absence: say("the project has no such file"),
    handsOut,
  });
  if (reading.facts && file.id === assignmentId.value) setGivenFiles(reading.facts);
  const diagnostics = reading.diagnostics.map((each) =>
    each.code === NOT_YAML
      ? { ...each, message: say("this is not YAML: {reason}", { reason: each.message }) }
      : each,
  );
  return { ...reading, diagnostics };
}

/**
 * What students get in place of a project that has a reference or a hidden case; else null. If an
 * error keeps that from being known, it throws a Refusal.
 */
export async function handoutOfProject(): Promise<Shared | null> {
  for (const file of files.value.filter(isAssignment)) {
    if (!/reference|hidden/.test(textOf(file))) continue;
    const { facts, handout, obstacle } = await readAssignment(file, true);
    if (facts && !facts.hasSecrets) continue;
    if (!facts || !handout)
      throw new Refusal(
        obstacle ??
          say("Correct {name} first: a link must not give its secrets away.", { name: file.name }),
      );
    const given = [...facts.starter, { name: file.name, contents: handout }];
    return {
      name: facts.title,
      files: given.map((each) => ({ ...each, settings: DEFAULT_SETTINGS })),
      active: 0,
    };
  }
  return null;
}
