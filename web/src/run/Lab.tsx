// MARS's Digital Lab Sim: two seven-segment digits and a keypad.

import { useSignal } from "@preact/signals";
import type { Lab as Board } from "../engine/types.ts";
import { followArrows } from "../ui/arrows.ts";
import { attempt } from "../ui/attempt.ts";
import { say } from "../words/say.ts";
import { pressKeys } from "./control.ts";
import { state } from "./session.ts";

const across = (y: number) => `M11 ${y}l5-4h24l5 4-5 4h-24z`;
const down = (x: number, y: number) => `M${x} ${y}l4 5v26l-4 5-4-5v-26z`;
/** In the order of their bits: a to g, then the point. */
const SEGMENTS = [
  across(7),
  down(47, 9),
  down(47, 49),
  across(87),
  down(9, 49),
  down(9, 9),
  across(47),
  "M55 87a4 4 0 1 0 8 0 4 4 0 1 0-8 0",
];
const KEYS = "0123456789abcdef".split("");
const KEYS_IN_ROW = 4;
const INTERRUPT_BITS = 0xf0;

function Digit({ bits, name }: { bits: number; name: string }) {
  const value = `0x${bits.toString(16).padStart(2, "0")}`;
  return (
    <figure>
      <svg viewBox="0 0 66 94" role="img" aria-label={`${name}: ${value}`}>
        {SEGMENTS.map((shape, bit) => (
          <path key={bit} d={shape} class={bits & (1 << bit) ? "lit" : undefined} />
        ))}
      </svg>
      <figcaption aria-hidden>{value}</figcaption>
    </figure>
  );
}

function Keypad({ lab }: { lab: Board }) {
  const held = useSignal<string | null>(null);
  const hold = (key: string) => {
    if (held.value === key) return;
    held.value = key;
    attempt(pressKeys(`+${key}`));
  };
  const release = () => {
    if (held.value !== null) attempt(pressKeys("-"));
    held.value = null;
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey || followArrows(event, "button")) return;
    const isOwn = event.key === " " || event.key === "Enter";
    const key = isOwn ? (event.target as HTMLButtonElement).value : event.key.toLowerCase();
    if (!KEYS.includes(key)) return;
    event.preventDefault();
    hold(key);
  };
  return (
    <div
      class="keypad"
      role="group"
      aria-label={say("Keypad")}
      onKeyDown={onKeyDown}
      onKeyUp={release}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget as Node | null)) release();
      }}
    >
      {KEYS.map((key, number) => (
        <button
          key={key}
          type="button"
          value={key}
          tabIndex={number === 0 ? 0 : -1}
          disabled={state.value === "ended"}
          aria-pressed={held.value === key || lab.key === number}
          class={
            state.value === "paused" && lab.row & (1 << Math.floor(number / KEYS_IN_ROW))
              ? "selected"
              : undefined
          }
          onPointerDown={({ currentTarget, pointerId }) => {
            currentTarget.setPointerCapture(pointerId);
            hold(key);
          }}
          onLostPointerCapture={release}
          onClick={({ detail }) => {
            // A screen reader clicks with no pointer and no key.
            if (detail === 0) attempt(pressKeys(key));
          }}
        >
          {key}
        </button>
      ))}
    </div>
  );
}

export function Lab({ lab }: { lab: Board }) {
  return (
    <section class="lab" aria-label="Digital Lab Sim">
      <div class="digits">
        <Digit bits={lab.left} name={say("Left digit")} />
        <Digit bits={lab.right} name={say("Right digit")} />
      </div>
      <Keypad lab={lab} />
      <div class="note">
        <strong>Digital Lab Sim</strong>
        <p>{say("Click a key, then click or type the others.")}</p>
        {(lab.row & INTERRUPT_BITS) !== 0 && <p>{say("The keys interrupt the program.")}</p>}
        {state.value === "paused" && (lab.row & ~INTERRUPT_BITS) !== 0 && (
          <p>{say("The tinted row is the one that the program has selected.")}</p>
        )}
        {lab.isCounting && <p>{say("The counter interrupts the program.")}</p>}
      </div>
    </section>
  );
}
