// What is drawn over the text: colours, errors, the line that runs, and what another view points at.

import { type Diagnostic as Lint, setDiagnostics } from "@codemirror/lint";
import { RangeSetBuilder, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { h, render } from "preact";
import { type Diagnostic, type Range, WORD_KINDS } from "../engine/types.ts";
import { offsetsOf } from "./places.ts";
import { Explanation } from "./ProblemList.tsx";

/** Decorations that follow the text as it is edited, until they are replaced. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.reduce(
        (kept, effect) => (effect.is(replace) ? effect.value : kept),
        marks.map(changes),
      ),
    provide: (self) => EditorView.decorations.from(self),
  });
  const show = (view: EditorView, marks: DecorationSet) =>
    view.dispatch({ effects: replace.of(marks) });
  return { field, show };
}

const [colours, running, lit] = [layer(), layer(), layer()];

export const marks = [colours.field, running.field, lit.field];

const COLOURS = WORD_KINDS.map((kind) => Decoration.mark({ class: `word-${kind}` }));

export function showHighlights(view: EditorView, highlights: Uint32Array): void {
  const builder = new RangeSetBuilder<Decoration>();
  for (let index = 0; index < highlights.length; index += 3) {
    const colour = COLOURS[highlights[index] ?? 0];
    const [from, to] = [highlights[index + 1] ?? 0, highlights[index + 2] ?? 0];
    if (colour && from < to) builder.add(from, to, colour);
  }
  colours.show(view, builder.finish());
}

function lintOf(text: Text, diagnostic: Diagnostic, range: Range): Lint {
  return {
    ...offsetsOf(text, range),
    severity: diagnostic.severity,
    message: diagnostic.message,
    renderMessage() {
      const element = document.createElement("div");
      render(h(Explanation, { diagnostic }), element);
      return element;
    },
  };
}

export function showDiagnostics(view: EditorView, file: string, diagnostics: Diagnostic[]): void {
  const lints = diagnostics.flatMap((diagnostic) =>
    diagnostic.range?.file === file ? lintOf(view.state.doc, diagnostic, diagnostic.range) : [],
  );
  view.dispatch(setDiagnostics(view.state, lints));
}

export function showRunningLine(view: EditorView, range: Range | null, kind: string): void {
  const { doc } = view.state;
  const start = range && doc.lineAt(offsetsOf(doc, range).from).from;
  const line = Decoration.line({ class: `line-${kind}` });
  running.show(view, Decoration.set(start === null ? [] : line.range(start)));
}

export function showLitRange(view: EditorView, range: Range | null): void {
  const { from, to } = range ? offsetsOf(view.state.doc, range) : { from: 0, to: 0 };
  lit.show(
    view,
    Decoration.set(from < to ? Decoration.mark({ class: "lit" }).range(from, to) : []),
  );
}
