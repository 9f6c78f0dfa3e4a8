// The keyboard device: each key goes to the program as it is pressed.

import { useEffect, useRef } from "preact/hooks";
import { VERBATIM } from "../ui/Fields.tsx";
import { say } from "../words/say.ts";
import { press } from "./control.ts";
import { progress } from "./session.ts";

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
  const isRepeat = useRef(false);
  // Whenever the program goes on, keys are for it, and no longer for the editor or a button.
  const isListening = progress.value?.isMoving === true;
  useEffect(() => {
    if (isListening) field.current?.focus();
  }, [isListening]);
  return (
    <label class="keyboard field">
      <span>{say("Keyboard")}</span>
      <input
        {...VERBATIM}
        ref={field}
        placeholder={say("The program gets the keys that you press here")}
        onKeyDown={(event) => {
          isRepeat.current = event.repeat;
          const bytes = SPECIAL_KEYS.get(event.key);
          if (bytes === undefined || event.ctrlKey || event.metaKey) return;
          event.preventDefault();
          press(bytes, event.repeat);
        }}
        onInput={({ currentTarget }) => {
          press(currentTarget.value, isRepeat.current);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
