// What the whole window listens for: keys, dropped files, and its own closing.

import { RUN_COMMANDS } from "../run/commands.ts";
import { keyOf } from "../ui/keys.ts";
import { storeProblem } from "../work/store.ts";
import { chooseFiles, openFiles } from "../work/transfer.ts";
import { saveActiveFile, toggleHelp } from "./Header.tsx";

const SHORTCUTS = new Map<string, () => void>([
  ...Object.values(RUN_COMMANDS).flatMap(({ keys, perform }) =>
    keys.map((key) => [key, perform] as const),
  ),
  ["Mod-s", saveActiveFile],
  ["Mod-o", chooseFiles],
  ["F1", toggleHelp],
]);

function onKey(event: KeyboardEvent): void {
  const perform = SHORTCUTS.get(keyOf(event));
  if (!perform) return;
  event.preventDefault(); // even under a dialog, F5 must not reload the page
  if (!document.querySelector("dialog[open]")) perform();
}

/** It comes before the editor's own handler, which would paste the file into the open one. */
function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
}

export function listen(): void {
  addEventListener("keydown", onKey);
  addEventListener("dragover", onDrag, { capture: true });
  addEventListener("drop", onDrag, { capture: true });
  addEventListener("beforeunload", (event) => {
    if (storeProblem.value) event.preventDefault();
  });
}
