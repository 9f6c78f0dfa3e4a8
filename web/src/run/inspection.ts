// Questions about the run, for the views that look into it.

import { effect, signal } from "@preact/signals";
import type { Inspections } from "../engine/calls.ts";
import { runEngine } from "../engine/engines.ts";
import type { Value } from "../engine/types.ts";
import { quietly } from "../ui/attempt.ts";
import { type Outcome, useAnswer } from "../ui/useAnswer.ts";
import { refreshTick, level, progress, revision, runWarnings, session, state } from "./session.ts";

type Request<Name extends keyof Inspections> = Inspections[Name][0];
type Reply<Name extends keyof Inspections> = Inspections[Name][1];

export function inspect<Name extends keyof Inspections>(name: Name, request: Request<Name>) {
  return runEngine.call("inspect", name, request) as Promise<Reply<Name>>;
}

/** It is asked again each time that the run stops, and now and then while it runs. */
export function useInspection<Name extends keyof Inspections>(
  name: Name,
  request: Request<Name> | null,
): Outcome<Reply<Name>> {
  return useAnswer(
    () => (request && session.value ? inspect(name, request) : null),
    [revision.value, refreshTick.value, JSON.stringify(request)],
  );
}

export async function valueNow(expression: string): Promise<string | undefined> {
  if (state.value === "idle" || state.value === "running") return undefined;
  return (await quietly(inspect("evaluate", { level: level.value, expression })))?.value;
}

/** What the last move changed. */
export const changes = signal<Value[]>([]);

export function hasChanged({
  name,
  address,
  size,
}: Pick<Value, "name" | "address" | "size">): boolean {
  return changes.value.some((change) =>
    size
      ? change.address < address + size && address < change.address + change.size
      : change.name === name,
  );
}

async function refresh(asked: number): Promise<void> {
  const [changed, warnings] = await Promise.all([
    quietly(inspect("changes", {})),
    quietly(inspect("warnings", {})),
  ]);
  if (asked !== revision.peek() || !session.peek()) return;
  changes.value = changed ?? [];
  runWarnings.value = warnings ?? [];
}

effect(() => {
  const asked = revision.value;
  if (progress.peek()) void refresh(asked);
});
