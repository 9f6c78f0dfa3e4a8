// Completion, hover help, definitions, renaming and formatting. The library has all the answers.

import { autocompletion, type CompletionContext } from "@codemirror/autocomplete";
import { EditorSelection } from "@codemirror/state";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { render } from "preact";
import type { Cursor } from "../engine/analyser.ts";
import { editorEngine } from "../engine/engines.ts";
import type { Word } from "../engine/types.ts";
import { valueNow } from "../run/inspection.ts";
import { quietly } from "../ui/attempt.ts";
import { ask } from "../ui/Dialog.tsx";
import { notify } from "../ui/notices.ts";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import { languageOf } from "../work/file.ts";
import { activeFile } from "../work/projects.ts";
import { named } from "../work/source.ts";
import { applyEdits, changesBetween, editFile } from "./edits.ts";
import { offsetsOf, reveal } from "./places.ts";
import { programOf } from "./problems.ts";

const HAS_VALUE = ["variable", "parameter", "register", "label"];

function cursorAt(offset: number): Cursor | null {
  const file = activeFile.value;
  const source = file && programOf(file);
  return source ? { source, file: file.name, offset } : null;
}

export function WordHelp({
  word,
  value,
}: {
  word: Pick<Word, "name" | "signature" | "help">;
  value?: string;
}) {
  return (
    <div class="word-help">
      <pre>{word.signature ?? word.name}</pre>
      {word.help && (
        <p>
          <Prose text={word.help} />
        </p>
      )}
      {value !== undefined && <pre class="value">= {value}</pre>}
    </div>
  );
}

function helpElement(word: Word, value?: string): HTMLElement {
  const element = document.createElement("div");
  render(<WordHelp word={word} value={value} />, element);
  return element;
}

async function complete({ state, pos, explicit }: CompletionContext) {
  const cursor = cursorAt(pos);
  if (!cursor || (!explicit && !/[\p{L}\d_$.]/u.test(state.sliceDoc(pos - 1, pos)))) return null;
  const words = (await quietly(editorEngine.call("complete", cursor))) ?? [];
  const range = words[0]?.range;
  if (!range) return null;
  const { from } = offsetsOf(state.doc, range);
  if (!explicit && /^\d/.test(state.sliceDoc(from, pos))) return null;
  const options = words.map((word) => ({
    label: word.name,
    type: word.kind,
    info: word.signature || word.help ? () => helpElement(word) : undefined,
  }));
  return { from, options, validFor: /^[$.]?[\p{L}\d_]*$/u };
}

async function hover(view: EditorView, offset: number) {
  const cursor = cursorAt(offset);
  const word = cursor && (await quietly(editorEngine.call("wordAt", cursor)));
  if (!word?.range) return null;
  const { from, to } = offsetsOf(view.state.doc, word.range);
  const hasValue = HAS_VALUE.includes(word.kind);
  const value = hasValue ? await valueNow(view.state.sliceDoc(from, to)) : undefined;
  if (!word.signature && !word.help && value === undefined) return null;
  return { pos: from, end: to, above: true, create: () => ({ dom: helpElement(word, value) }) };
}

export async function goToDefinition(offset: number): Promise<void> {
  const cursor = cursorAt(offset);
  const word = cursor && (await quietly(editorEngine.call("wordAt", cursor)));
  if (word?.definition) reveal(word.definition);
  else notify("news", say("Put the cursor on a name that the program defines."));
}

/** Selects each of them in this file. */
export async function selectUses(view: EditorView): Promise<void> {
  const cursor = cursorAt(view.state.selection.main.head);
  const ranges = cursor ? await editorEngine.call("references", cursor) : [];
  const selections = ranges
    .filter(({ file }) => file === cursor?.file)
    .map((range) => offsetsOf(view.state.doc, range))
    .map(({ from, to }) => EditorSelection.range(from, to));
  if (selections.length) view.dispatch({ selection: EditorSelection.create(selections) });
  view.focus();
}

export async function rename(offset: number): Promise<void> {
  const cursor = cursorAt(offset);
  if (!cursor) return;
  const { name } = await editorEngine.call("wordAt", cursor);
  ask({
    title: say("Rename {name} everywhere", { name }),
    prompt: say("New name"),
    initial: name,
    confirmation: say("Rename"),
    accept: async (wanted) => applyEdits(await editorEngine.call("rename", cursor, wanted)),
  });
}

export async function format(): Promise<void> {
  const file = activeFile.value;
  const language = file && languageOf(file);
  if (!language) return;
  const contents = await editorEngine.call("format", named(file), language);
  if (activeFile.value === file)
    editFile(file, (text) => changesBetween(text.toString(), contents));
}

export const assistance = [
  // Enter must start a new line after a word typed whole, so only Tab takes the first proposal.
  autocompletion({ override: [complete], icons: false, selectOnOpen: false, interactionDelay: 0 }),
  hoverTooltip(hover),
  EditorView.clickAddsSelectionRange.of(({ altKey }) => altKey),
  EditorView.domEventHandlers({
    click(event, view) {
      const offset = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
      if (offset !== null) void goToDefinition(offset);
    },
  }),
];
