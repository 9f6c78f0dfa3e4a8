// Stepping by cycle. The debugger moves by instructions, and each moment has one cycle or more.

import { computed, effect, signal, untracked } from "@preact/signals";
import { go, isCurrent, pacing, step } from "../run/control.ts";
import { isMoving, progress, state } from "../run/session.ts";
import { type Timed, timed } from "./state.ts";
import type { Cell, Recent, Row, Stage } from "./types.ts";

/** The last of a moment's cycles is shown, unless another has been chosen. */
const chosen = signal<{ of: Timed; column: number } | null>(null);
/** While the debugger moves for a step by cycle, those asked for meanwhile wait here. */
let move: { isBackwards: boolean; waiting: boolean[] } | null = null;

export const column = computed(() =>
  chosen.value?.of === timed.value
    ? chosen.value.column
    : (timed.value?.recent.columns.length ?? 0) - 1,
);

export function canStepCycle(isBackwards: boolean): boolean {
  const now = isCurrent.value && timed.value;
  if (!now) return !isBackwards;
  if (isBackwards) return now.moment > 0 || column.value > now.recent.presentColumn;
  const isStuck = state.value === "ended" || state.value === "waiting";
  return !isStuck || column.value + 1 < now.recent.columns.length;
}

export function stepCycle(isBackwards: boolean): void {
  const now = isCurrent.value && timed.value;
  pacing.value = null;
  move?.waiting.push(isBackwards);
  if (move || !canStepCycle(isBackwards) || isMoving.value) return;
  if (!now) {
    step("step", false);
    return;
  }
  const next = column.value + (isBackwards ? -1 : 1);
  if (next >= now.recent.presentColumn && next < now.recent.columns.length) {
    chosen.value = { of: now, column: next };
  } else {
    move = { isBackwards, waiting: [] };
    go({ move: "step-instruction", isBackwards });
  }
}

effect(() => {
  const now = timed.value;
  const made = move;
  move = null;
  if (!now || !made) return;
  untracked(() => {
    if (progress.value?.stop.kind === "input") return;
    if (!made.isBackwards) chosen.value = { of: now, column: now.recent.presentColumn };
    made.waiting.forEach(stepCycle);
  });
});

export type Occupants = Partial<Record<Stage, { row: Row; cell: Cell }>>;

/** What is in each stage. An instruction comes before a bubble. */
export function occupantsOf({ rows }: Recent, column: number): Occupants {
  const occupants: Occupants = {};
  for (const row of rows) {
    const cell = row.cells[column - row.firstColumn];
    if (cell && (cell.kind !== "bubble" || !occupants[cell.stage]))
      occupants[cell.stage] = { row, cell };
  }
  return occupants;
}
