// The one editor, kept in step with the project: it shows the active file, and stores each change.

import { Compartment, EditorState, type Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { computed, effect, signal, untracked } from "@preact/signals";
import { runWarnings } from "../run/session.ts";
import { timingMargins } from "../timing/margins.ts";
import { language } from "../words/say.ts";
import { textOf, type WorkFile } from "../work/file.ts";

import { activeFile, changeFile, files } from "../work/projects.ts";
import { moveBreakpoints, showBreakpoints } from "./breakpoints.ts";
import { changesBetween } from "./edits.ts";
import { showDiagnostics, showHighlights, showLitRange, showRunningLine } from "./marks.ts";
import { litRange, offsetsOf, reveal, runningLine, wantedPlace } from "./places.ts";
import { findings } from "./problems.ts";
import { commonExtensions, extensionsFor } from "./setup.ts";

export const editor = new EditorView();

/** The file that the editor holds, which lags a moment behind `activeFile`. */
const shown = signal<{ id: string; name: string } | null>(null);
/** The other files keep their history and their cursor. */
const putAside = new Map<
  string,
  { state: EditorState; scroll: ReturnType<EditorView["scrollSnapshot"]> }
>();
const perFile = new Compartment();

const texts = new WeakMap<Text, string>();

function textOfEditor(): string {
  const { doc } = editor.state;
  const text = texts.get(doc) ?? doc.toString();
  texts.set(doc, text);
  return text;
}

function store({ docChanged, startState, changes, state }: ViewUpdate): void {
  const file = files.peek().find(({ id }) => id === shown.peek()?.id);
  if (!docChanged || !file) return;
  const breakpoints = moveBreakpoints(
    file.settings.breakpoints,
    startState.doc,
    changes,
    state.doc,
  );
  const contents = textOfEditor();
  // If the text came from the store, so did its breakpoints.
  if (contents !== file.contents)
    changeFile(file.id, { contents, settings: { ...file.settings, breakpoints } });
}

function switchTo(file: WorkFile): void {
  const last = shown.peek();
  if (last) putAside.set(last.id, { state: editor.state, scroll: editor.scrollSnapshot() });
  const kept = putAside.get(file.id);
  const extensions = [
    commonExtensions,
    timingMargins.map(({ extension }) => extension),
    perFile.of([]),
    EditorView.updateListener.of(store),
  ];
  editor.setState(kept?.state ?? EditorState.create({ doc: textOf(file), extensions }));
  editor.dispatch({ effects: kept?.scroll ?? EditorView.scrollIntoView(0) });
}

function follow(file: WorkFile): void {
  const { id, name } = file;
  if (shown.peek()?.id !== id) switchTo(file);
  if (shown.peek()?.id !== id || shown.peek()?.name !== name) shown.value = { id, name };
  const text = textOfEditor();
  if (text !== textOf(file)) editor.dispatch({ changes: changesBetween(text, textOf(file)) });
  showBreakpoints(editor, file.settings.breakpoints);
}

/** Acts on the editor whenever what `read` reads changes, and when it shows another file. */
function whenever<T>(read: () => T, act: (value: T, name: string) => void): void {
  const value = computed(read);
  effect(() => {
    const [current, file] = [value.value, shown.value];
    if (file) untracked(() => act(current, file.name));
  });
}

effect(() => {
  const file = activeFile.value;
  if (file) untracked(() => follow(file));
});

whenever(
  () => language.value,
  (_, name) => editor.dispatch({ effects: perFile.reconfigure(extensionsFor(name)) }),
);

whenever(
  () => ({ found: findings.value, warnings: runWarnings.value }),
  ({ found, warnings }, name) => {
    if (found?.fileId !== shown.value?.id || found?.text !== textOfEditor()) return;
    if (found.highlights) showHighlights(editor, found.highlights);
    showDiagnostics(editor, name, [...found.diagnostics, ...warnings]);
  },
);

whenever(
  () => runningLine.value,
  (line, name) =>
    showRunningLine(editor, line?.range.file === name ? line.range : null, line?.kind ?? ""),
);

for (const { notes, show } of timingMargins)
  whenever(
    () => notes.value,
    (all, name) => show(editor, all, name),
  );

// The line that runs stays in sight when the window, a pane or the text changes its size.
new ResizeObserver(() => {
  const range = runningLine.value?.range ?? null;
  if (range?.file === shown.value?.name && !editor.hasFocus) reveal(range, false);
}).observe(editor.dom);

whenever(
  () => litRange.value,
  (range, name) => showLitRange(editor, range?.file === name ? range : null),
);

whenever(
  () => wantedPlace.value,
  (wanted, name) => {
    if (wanted?.range.file !== name) return;
    const { from, to } = offsetsOf(editor.state.doc, wanted.range);
    const selection = wanted.takesFocus ? { anchor: from, head: to } : undefined;
    editor.dispatch({ selection, effects: EditorView.scrollIntoView(from, { yMargin: 72 }) });
    if (wanted.takesFocus) editor.focus();
    wantedPlace.value = null;
  },
);
