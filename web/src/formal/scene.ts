// How each row, cell, node and edge looks at one step of a walkthrough, by the rules of mlc.h.

import type { Cue, Step, Walkthrough } from "./types.ts";

export type Look = "" | "hidden" | "new" | "lit";

export interface Scene {
  /** None when the finished construction is shown. */
  step?: Step;
  /** Of a row or a node; with `second`, of a cell or an edge. */
  look(part: number, first: number, second?: number): Look;
  /** What a cell holds for now, if that is not its final text. */
  text(part: number, row: number, column: number): string | undefined;
}

export const FINISHED: Scene = { look: () => "", text: () => undefined };

type Appearances = Map<string, { position: number; text: string | null }[]>;

const keyOf = ({ part, first, second }: Pick<Cue, "part" | "first" | "second">) =>
  `${part} ${first} ${second ?? ""}`;

export function appearancesOf({ steps }: Walkthrough): Appearances {
  const appearances: Appearances = new Map();
  steps.forEach(({ cues }, position) => {
    for (const cue of cues.filter(({ kind }) => kind === "appears")) {
      const list = appearances.get(keyOf(cue)) ?? [];
      list.push({ position, text: cue.text });
      appearances.set(keyOf(cue), list);
    }
  });
  return appearances;
}

export function sceneAt(step: Step, position: number, appearances: Appearances): Scene {
  const present = new Map<string, Look>();
  for (const cue of step.cues)
    if (present.get(keyOf(cue)) !== "new")
      present.set(keyOf(cue), cue.kind === "appears" ? "new" : "lit");
  return {
    step,
    look(part, first, second) {
      const key = keyOf({ part, first, second: second ?? null });
      const isToCome = (appearances.get(key)?.[0]?.position ?? 0) > position;
      return isToCome ? "hidden" : (present.get(key) ?? "");
    },
    text: (part, first, second) =>
      appearances
        .get(keyOf({ part, first, second }))
        ?.findLast((appearance) => appearance.position <= position)?.text ?? undefined,
  };
}

/** Scrolls the view's own panes, and never the page that embeds it, until the element shows. */
export function bringIntoSight(element: Element | null | undefined): void {
  for (let pane = element?.parentElement; element && pane; pane = pane.parentElement) {
    if (pane.classList.contains("formal")) return;
    const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
    // Titles stay in place along a table's top and left.
    const corner = pane.querySelector(":scope > table th")?.getBoundingClientRect();
    const [top, left] = [outer.top + (corner?.height ?? 0), outer.left + (corner?.width ?? 0)];
    if (inner.top < top || inner.bottom > outer.top + pane.clientHeight)
      pane.scrollTop += inner.top - top - Math.max(0, outer.bottom - top - inner.height) / 2;
    if (element.tagName !== "TR" && (inner.left < left || inner.right > outer.right))
      pane.scrollLeft += inner.left - left - Math.max(0, outer.right - left - inner.width) / 2;
  }
}
