// The editor's commands, for its menu, its keys and the help.

import { toggleComment } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import { attempt } from "../ui/attempt.ts";
import type { Sentence } from "../words/say.ts";
import { format, goToDefinition, rename, selectUses } from "./assistance.tsx";
import { askCondition, toggleBreakpoint } from "./breakpoints.ts";

interface EditorCommand {
  label: Sentence;
  key: string;
  perform: (view: EditorView) => unknown;
}

const head = (view: EditorView) => view.state.selection.main.head;
const line = (view: EditorView) => view.state.doc.lineAt(head(view)).number;

export const EDITOR_COMMANDS: EditorCommand[] = [
  { label: "Format the file", key: "Shift-Alt-f", perform: () => attempt(format()) },
  { label: "Find and replace", key: "Mod-f", perform: openSearchPanel },
  { label: "Comment or uncomment", key: "Mod-/", perform: toggleComment },
  { label: "Go to the definition", key: "F12", perform: (view) => goToDefinition(head(view)) },
  { label: "Select every use", key: "Shift-F12", perform: (view) => attempt(selectUses(view)) },
  { label: "Rename everywhere", key: "F2", perform: (view) => attempt(rename(head(view))) },
  { label: "Breakpoint on or off", key: "F9", perform: (view) => toggleBreakpoint(line(view)) },
  {
    label: "Breakpoint with a condition",
    key: "Shift-F9",
    perform: (view) => askCondition(line(view)),
  },
];
