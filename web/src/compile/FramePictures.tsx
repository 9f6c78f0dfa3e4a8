// Each routine's frame as a stack of boxes, with the high addresses at the top.

import { say, type Sentence } from "../words/say.ts";
import type { Frames, Slot } from "./survey.ts";

const WORD = 4;
const PURPOSES: Record<Slot["kind"], Sentence> = {
  outgoing: "arguments of its calls",
  variable: "variable",
  temporary: "temporary",
  spill: "spilled",
  save: "saved around calls",
  "return-address": "return address",
  unused: "unused",
  incoming: "argument, in the caller's frame",
};

interface PictureProps {
  name: string;
  size: number;
  slots: Slot[];
  base: string;
}

function Picture({ name, size, slots, base }: PictureProps) {
  return (
    <figure class="frame-picture">
      <figcaption>
        <b>{name}</b> {size ? say("{size} bytes", { size }) : say("needs no frame")}
      </figcaption>
      <ol>
        {slots.toReversed().map(({ offset, size, kind, name }) => (
          <li class={`slot-${kind}${size > WORD ? " tall" : ""}`}>
            <span class="offset">
              {offset}({base})
            </span>
            <span class="slot-box">
              <b>{name}</b>
              <span>
                {say(PURPOSES[kind])}
                {size > WORD && `, ${say("{size} bytes", { size })}`}
              </span>
            </span>
          </li>
        ))}
      </ol>
    </figure>
  );
}

export function FramePictures({ frames: { routines, globals } }: { frames: Frames }) {
  const last = globals.at(-1);
  return (
    <div class="scroller frame-pictures" role="group" aria-label={say("Frames")} tabIndex={0}>
      {routines.map((routine) => (
        <Picture {...routine} base="$sp" />
      ))}
      {last && <Picture name="MEM" size={last.offset + last.size} slots={globals} base="$30" />}
    </div>
  );
}
