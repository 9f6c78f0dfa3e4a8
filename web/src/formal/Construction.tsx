// The layout of a construction: its steps above, then its drawings beside or over its tables.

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
  /** The upper pane's share of the height, in per cent. */
  share?: number;
  above: (scene: Scene) => ComponentChildren;
  below: (scene: Scene) => ComponentChildren;
}

export function Construction({
  result,
  topic,
  purpose,
  share = 55,
  above,
  below,
}: ConstructionProps) {
  const playback = usePlayback(result.walkthroughs.find((other) => other.topic === topic));
  return (
    <>
      <Player playback={playback}>{purpose} </Player>
      <Split
        direction="column"
        share={share}
        first={above(playback.scene)}
        second={below(playback.scene)}
      />
    </>
  );
}
