// The keyboard device: each key goes to the program as it is pressed.

import { useEffect, useRef } from "preact/hooks";
import { VERBATIM } from "../ui/Fields.tsx";
import { say } from "../words/say.ts";
import { type } from "./control.ts";

/** As a terminal sends them. */
const SPECIAL_KEYS = new Map([
  ["Enter", "\n"],
  ["Backspace", "\b"],
  ["Escape", "\x1b"],
  ["ArrowUp", "\x1b[A"],
  ["ArrowDown", "\x1b[B"],
  ["ArrowRight", "\x1b[C"],
  ["ArrowLeft", "\x1b[D"],
]);

export function Keyboard() {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  return (
    <label class="keyboard field">
      <span>{say("Keyboard")}</span>
      <input
        {...VERBATIM}
        ref={field}
        placeholder={say("The program gets the keys that you press here")}
        onKeyDown={(event) => {
          const bytes = SPECIAL_KEYS.get(event.key);
          if (bytes === undefined || event.ctrlKey || event.metaKey) return;
          event.preventDefault();
          type(bytes, false);
        }}
        onInput={({ currentTarget }) => {
          type(currentTarget.value, false);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
