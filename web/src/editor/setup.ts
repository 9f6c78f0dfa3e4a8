// CodeMirror's extensions, for one file.

import {
  acceptCompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from "@codemirror/commands";
import { bracketMatching, indentService, indentUnit } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { countColumn, EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  placeholder,
  tooltips,
} from "@codemirror/view";
import { notify } from "../ui/notices.ts";
import { FRENCH_CODEMIRROR } from "../words/french-editor.ts";
import { language, say } from "../words/say.ts";
import { FILE_SIZE_LIMIT, type FileKind, kindOfName } from "../work/file.ts";
import { assistance } from "./assistance.tsx";
import { breakpointMargin } from "./breakpoints.ts";
import { EDITOR_COMMANDS } from "./commands.ts";
import { marks } from "./marks.ts";
import { pointedPlace } from "./places.ts";

const COMMENTS: Partial<Record<FileKind, object>> = {
  minilangage: { line: "//" },
  ir: { line: ";" },
  am: { line: "#" },
  ctigre: { block: { open: "/*", close: "*/" } },
  tiger: { block: { open: "/*", close: "*/" } },
};

/** Tab takes a completion, or indents a selection, or adds spaces up to the next stop. */
function tab(view: EditorView): boolean {
  const { state } = view;
  if (completionStatus(state) === "active") {
    if (!selectedCompletion(state)) moveCompletionSelection(true)(view);
    if (acceptCompletion(view)) return true;
  }
  if (!state.selection.main.empty) return indentMore(view);
  const { head } = state.selection.main;
  const column = countColumn(state.sliceDoc(state.doc.lineAt(head).from, head), state.tabSize);
  const width = state.facet(indentUnit).length;
  view.dispatch(state.replaceSelection(" ".repeat(width - (column % width))));
  return true;
}

const keys = keymap.of([
  ...EDITOR_COMMANDS.map(({ key, perform }) => ({
    key,
    run: (view: EditorView) => (perform(view), true),
  })),
  { key: "Tab", run: tab, shift: indentLess },
  { key: "F4", run: nextDiagnostic },
  ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), // it runs the program
  ...historyKeymap,
  ...searchKeymap,
]);

/** Other lines keep the indentation of the one before. */
const indentAfterLabel = indentService.of((context, position) =>
  /^[\w.$]+:/.test(context.lineAt(position, -1).text) ? context.unit : undefined,
);

const sizeLimit = EditorState.changeFilter.of(({ newDoc, startState }) => {
  const isAllowed = newDoc.length <= Math.max(FILE_SIZE_LIMIT, startState.doc.length);
  if (!isAllowed)
    notify("error", say("A file holds {limit} MiB at most.", { limit: FILE_SIZE_LIMIT >> 20 }));
  return isAllowed;
});

function point(view: EditorView, file: string, offset: number | null): void {
  const line = offset === null ? null : view.state.doc.lineAt(offset);
  pointedPlace.value = line && { file, line: line.number, column: (offset ?? 0) - line.from + 1 };
}

function pointing(file: string): Extension {
  return [
    EditorView.domEventObservers({
      mousemove: (event, view) => point(view, file, view.posAtCoords(event)),
      mouseleave: (_, view) => point(view, file, null),
    }),
    EditorView.updateListener.of(({ selectionSet, view, state }) => {
      if (selectionSet) point(view, file, state.selection.main.head);
    }),
  ];
}

/** All that depends on the file's name or on the user's language. */
export function extensionsFor(name: string): Extension {
  const kind = kindOfName(name);
  return [
    EditorState.tabSize.of(8),
    indentUnit.of(
      " ".repeat(kind === "assembly" ? 8 : kind === "ctigre" || kind === "tiger" ? 2 : 4),
    ),
    EditorState.languageData.of(() => [{ commentTokens: COMMENTS[kind] ?? { line: "#" } }]),
    EditorState.phrases.of(language.value === "fr" ? FRENCH_CODEMIRROR : {}),
    EditorView.contentAttributes.of({
      "aria-label": say("Text of {name}", { name }),
      tabindex: "0",
    }),
    kind === "assembly" ? indentAfterLabel : [],
    kind === "exercise" ? placeholder(say("Room for your rough work. It is not marked.")) : [],
    pointing(name),
  ];
}

export const commonExtensions: Extension = [
  breakpointMargin,
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  highlightSelectionMatches({ wholeWords: true }),
  drawSelection(),
  bracketMatching(),
  history(),
  tooltips({ position: "fixed" }),
  EditorState.allowMultipleSelections.of(true),
  sizeLimit,
  marks,
  assistance,
  keys,
];
