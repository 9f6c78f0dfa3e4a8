// Breakpoints in the editor's margin. They are kept in the file's settings, and follow their lines.

import { type ChangeDesc, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  type BlockInfo,
  type EditorView,
  gutter,
  GutterMarker,
  lineNumbers,
} from "@codemirror/view";
import { ask } from "../ui/Dialog.tsx";
import { say } from "../words/say.ts";
import { languageOf } from "../work/file.ts";
import { activeFile, changeSettings } from "../work/projects.ts";
import type { Breakpoint } from "../work/settings.ts";

class Dot extends GutterMarker {
  constructor(readonly condition: string) {
    super();
  }

  override eq(other: Dot): boolean {
    return other.condition === this.condition;
  }

  override toDOM(): Node {
    const className = this.condition ? "breakpoint conditional" : "breakpoint";
    return Object.assign(document.createElement("span"), { className, title: this.condition });
  }
}

const replaceDots = StateEffect.define<RangeSet<Dot>>();
const dots = StateField.define<RangeSet<Dot>>({
  create: () => RangeSet.empty as RangeSet<Dot>,
  update: (set, { effects, changes }) =>
    effects.reduce(
      (kept, effect) => (effect.is(replaceDots) ? effect.value : kept),
      set.map(changes),
    ),
});

export function showBreakpoints(view: EditorView, breakpoints: Breakpoint[]): void {
  if (breakpoints.length + view.state.field(dots).size === 0) return;
  const { doc } = view.state;
  const ranges = breakpoints
    .filter(({ line }) => line >= 1 && line <= doc.lines)
    .map(({ line, condition }) => new Dot(condition).range(doc.line(line).from));
  view.dispatch({ effects: replaceDots.of(RangeSet.of(ranges, true)) });
}

/** A breakpoint goes where the first word of its line goes, and away with a line that is deleted. */
export function moveBreakpoints(all: Breakpoint[], old: Text, changes: ChangeDesc, text: Text) {
  const moved = new Map<number, Breakpoint>();
  for (const { line, condition } of all.filter(({ line }) => line >= 1 && line <= old.lines)) {
    const { from, to, text: words } = old.line(line);
    if (changes.mapPos(from, -1) === changes.mapPos(Math.min(to + 1, old.length), -1)) continue;
    const { number } = text.lineAt(changes.mapPos(from + words.search(/\S|$/), 1));
    moved.set(number, { line: number, condition });
  }
  return [...moved.values()];
}

function conditionAt(line: number): string | undefined {
  return activeFile.value?.settings.breakpoints.find((point) => point.line === line)?.condition;
}

/** A null condition removes it. */
function setBreakpoint(line: number, condition: string | null): void {
  const file = activeFile.value;
  if (!file || !languageOf(file)) return;
  const others = file.settings.breakpoints.filter((point) => point.line !== line);
  changeSettings(file.id, {
    breakpoints: condition === null ? others : [...others, { line, condition }],
  });
}

export function toggleBreakpoint(line: number): void {
  setBreakpoint(line, conditionAt(line) === undefined ? "" : null);
}

export function askCondition(line: number): void {
  ask({
    title: say("Breakpoint at line {line}", { line }),
    prompt: say("Stop only if this is true, such as {example}", {
      example:
        activeFile.value && languageOf(activeFile.value) === "assembly" ? "$a0 == 3" : "n = 3",
    }),
    initial: conditionAt(line) ?? "",
    confirmation: say("Set"),
    accept: (condition) => setBreakpoint(line, condition),
  });
}

function onLine(action: (line: number) => void) {
  return (view: EditorView, block: BlockInfo) => {
    action(view.state.doc.lineAt(block.from).number);
    return true;
  };
}

const domEventHandlers = { click: onLine(toggleBreakpoint), contextmenu: onLine(askCondition) };

export const breakpointMargin = [
  dots,
  gutter({
    class: "breakpoints",
    renderEmptyElements: true,
    markers: (view) => view.state.field(dots),
    domEventHandlers,
  }),
  lineNumbers({ domEventHandlers }),
];
