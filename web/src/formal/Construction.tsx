// The layout of a construction: its steps above, then two panes that follow them.

import type { ComponentChildren } from "preact";
import { Split } from "../ui/Split.tsx";
import { Player, usePlayback } from "./Player.tsx";
import type { Scene } from "./scene.ts";
import type { Result } from "./types.ts";

interface ConstructionProps {
  result: Result;
  /** Of the walkthrough. */
  topic: string;
  /** What the construction is, in a sentence. */
  purpose: string;
  direction?: "row" | "column";
  /** The first pane's share, in per cent. */
  share: number;
  first: (scene: Scene) => ComponentChildren;
  second: (scene: Scene) => ComponentChildren;
}

export function Construction({
  result,
  topic,
  purpose,
  direction = "column",
  share,
  first,
  second,
}: ConstructionProps) {
  const playback = usePlayback(result.walkthroughs.find((other) => other.topic === topic));
  return (
    <>
      <Player playback={playback}>{purpose} </Player>
      <Split
        direction={direction}
        share={share}
        first={first(playback.scene)}
        second={second(playback.scene)}
      />
    </>
  );
}
