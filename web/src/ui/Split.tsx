// Two panes, with a bar between them that the pointer or the arrows move.

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { say } from "../words/say.ts";

interface SplitProps {
  direction: "row" | "column";
  /** The first pane's share, in per cent, until the user moves the bar. */
  share: number;
  /** A pane that is null leaves all the room to the other. */
  first: ComponentChildren;
  second: ComponentChildren;
}

export function Split({ direction, share: usual, first, second }: SplitProps) {
  const whole = useRef<HTMLDivElement>(null);
  const [chosen, setChosen] = useState<number | null>(null);
  const share = chosen ?? usual;
  const move = (wanted: number) => setChosen(Math.min(85, Math.max(15, wanted)));
  const drag = (event: PointerEvent) => {
    const box = whole.current?.getBoundingClientRect();
    if (!box || !(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
    if (direction === "row") move((100 * (event.clientX - box.left)) / box.width);
    else move((100 * (event.clientY - box.top)) / box.height);
  };
  const nudge = ({ key }: KeyboardEvent) => {
    if (key === "ArrowLeft" || key === "ArrowUp") move(share - 3);
    if (key === "ArrowRight" || key === "ArrowDown") move(share + 3);
  };
  return (
    <div ref={whole} class={`split ${direction}`}>
      <div class="pane" hidden={!first} style={{ flexGrow: share }}>
        {first}
      </div>
      <div
        class="splitter"
        hidden={!first || !second}
        role="separator"
        tabIndex={0}
        aria-label={say("Resize the panes")}
        aria-orientation={direction === "row" ? "vertical" : "horizontal"}
        aria-valuenow={Math.round(share)}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={drag}
        onKeyDown={nudge}
      />
      <div class="pane" hidden={!second} style={{ flexGrow: 100 - share }}>
        {second}
      </div>
    </div>
  );
}
