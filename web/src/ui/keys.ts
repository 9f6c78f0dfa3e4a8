// Keys, written as CodeMirror writes them: `Shift-F11`, or `Mod-s` for Ctrl or a Mac's Command.

import { say } from "../words/say.ts";

const IS_MAC = /Mac|iPad|iPhone/.test(navigator.userAgent);

export function keyName(key: string): string {
  const names = new Map([
    ["Mod", IS_MAC ? "⌘" : "Ctrl"],
    ["Shift", say("Shift")],
    ["Enter", say("Enter")],
  ]);
  return key
    .split("-")
    .map((part) => names.get(part) ?? (part.length === 1 ? part.toUpperCase() : part))
    .join("+");
}

export function keyOf({ ctrlKey, metaKey, shiftKey, altKey, key }: KeyboardEvent): string {
  const modifiers = [(IS_MAC ? metaKey : ctrlKey) && "Mod", shiftKey && "Shift", altKey && "Alt"];
  return [...modifiers.filter(Boolean), key].join("-");
}
