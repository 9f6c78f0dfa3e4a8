// The console's text. It is a read-only CodeMirror, which draws only the lines in sight, with a field
// after the last character while the program waits for input.

import { Compartment, EditorState, RangeSetBuilder, Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  WidgetType,
} from "@codemirror/view";
import { effect } from "@preact/signals";
import { VERBATIM } from "../ui/Fields.tsx";
import { say } from "../words/say.ts";
import { type } from "./control.ts";
import { movesCursor, screenAfter } from "./cursor.ts";
import { progress, state } from "./session.ts";
import { pastOf, type Piece, tail, transcript } from "./transcript.ts";

/** While output floods in, nobody can read more than this. The rest appears when the run stops. */
const LENGTH_WHILE_RUNNING = 20_000;

/** One field for all questions, so that it keeps the focus and what was typed ahead. */
const field = Object.assign(document.createElement("input"), VERBATIM, {
  className: "console-field",
});

function send(text: string): void {
  field.value = "";
  type(text);
}

export function endInput(): void {
  if (field.value) send(field.value);
  type(null);
}

field.onkeydown = (event) => {
  if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) send(`${field.value}\n`);
  else if (event.key === "d" && event.ctrlKey) endInput();
  else return;
  event.preventDefault();
};

// A field would turn the line ends of a pasted text into spaces.
field.onpaste = (event) => {
  const pasted = event.clipboardData?.getData("text").replace(/\r\n?/g, "\n") ?? "";
  if (!pasted.includes("\n")) return;
  event.preventDefault();
  send(`${field.value}${pasted.replace(/\n?$/, "\n")}`);
};

class Field extends WidgetType {
  override eq(): boolean {
    return true;
  }

  override toDOM(): HTMLElement {
    return field;
  }
}

function decorate(
  pieces: Piece[],
  pastLength: number,
  length: number,
  hasField: boolean,
): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  let from = 0;
  for (const { kind, text } of pieces) {
    const to = Math.min(from + text.length, pastLength);
    if (kind !== "output" && from < to)
      builder.add(from, to, Decoration.mark({ class: `printed-${kind}` }));
    from += text.length;
  }
  if (pastLength < length)
    builder.add(pastLength, length, Decoration.mark({ class: "printed-later" }));
  if (hasField) builder.add(length, length, Decoration.widget({ widget: new Field(), side: 1 }));
  return builder.finish();
}

const changing = new Compartment();

export const terminal = new EditorView({
  extensions: [
    EditorState.readOnly.of(true),
    EditorState.lineSeparator.of("\n"),
    EditorView.editable.of(false),
    EditorView.lineWrapping,
    highlightSpecialChars({ specialChars: /[^\P{Cc}\t\n\r]/gu }),
    changing.of([]),
  ],
});

terminal.dom.onclick = () => {
  if (getSelection()?.isCollapsed) field.focus();
};

const join = (pieces: Piece[]) => pieces.map(({ text }) => text).join("");

let shownText = "";

function show(pieces: Piece[], pastLength: number, hasField: boolean): void {
  const text = join(pieces);
  const from = text.startsWith(shownText) ? shownText.length : 0;
  const hadFocus = document.activeElement === field;
  field.ariaLabel = say("Input for the program");
  terminal.dispatch({
    changes: { from, to: shownText.length, insert: Text.of(text.slice(from).split("\n")) },
    effects: [
      changing.reconfigure([
        EditorView.decorations.of(decorate(pieces, pastLength, text.length, hasField)),
        EditorView.contentAttributes.of({
          "aria-label": say("Output of the program"),
          tabindex: "0",
        }),
      ]),
      ...(text === shownText && pastLength === text.length && !hasField
        ? []
        : [EditorView.scrollIntoView(pastLength)]),
    ],
  });
  // After a flood, the heights of the lines above are only estimates, and CodeMirror stops short.
  if (from < text.length && pastLength === text.length)
    requestAnimationFrame(() => terminal.scrollDOM.scrollTo(0, terminal.scrollDOM.scrollHeight));
  shownText = text;
  if (hasField && (hadFocus || state.peek() === "waiting")) field.focus();
}

/** A program that moves the cursor is shown as its screen is at the present moment. */
function shownPieces(): Piece[] {
  const { pieces } = transcript.value;
  if (!pieces.some(({ text }) => movesCursor(text))) return pieces;
  const past = progress.value ? pastOf(pieces, progress.value.history) : pieces;
  return [{ kind: "output", text: screenAfter(join(past)), end: 0 }];
}

effect(() => {
  const news = progress.value;
  const all = shownPieces();
  const pieces = news?.isMoving ? tail(all, LENGTH_WHILE_RUNNING) : all;
  const past = news ? pastOf(pieces, news.history) : pieces;
  const isAsked = news?.stop.kind === "input";
  const isBetweenQuestions = state.value === "running" && document.activeElement === field;
  show(pieces, join(past).length, isAsked || isBetweenQuestions);
});
