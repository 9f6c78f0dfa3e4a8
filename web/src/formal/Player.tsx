// The controls that go through a walkthrough, and the sentence of its present step.

import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Button } from "../ui/Button.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import { appearancesOf, FINISHED, type Scene, sceneAt } from "./scene.ts";
import type { Walkthrough } from "./types.ts";

const PLAY_MILLISECONDS = 1400;
const STEP_LIMIT = 5000; // MLC_WALKTHROUGH_LIMIT

export interface Playback {
  walkthrough?: Walkthrough;
  /** After the last step comes the finished construction, which is where a new one opens. */
  position: number;
  move: (position: number) => void;
  scene: Scene;
}

export function usePlayback(walkthrough: Walkthrough | undefined): Playback {
  const [chosen, setChosen] = useState<{ walkthrough?: Walkthrough; position: number }>();
  const count = walkthrough?.steps.length ?? 0;
  const position = chosen && chosen.walkthrough === walkthrough ? chosen.position : count;
  const appearances = useMemo(() => walkthrough && appearancesOf(walkthrough), [walkthrough]);
  const scene = useMemo(() => {
    const step = walkthrough?.steps[position];
    return step && appearances ? sceneAt(step, position, appearances) : FINISHED;
  }, [appearances, position]);
  const move = (wanted: number) =>
    setChosen({ walkthrough, position: Math.max(0, Math.min(count, wanted)) });
  return { walkthrough, position, move, scene };
}

interface PlayerProps {
  playback: Playback;
  /** What is said in place of a step's sentence, when the whole is shown. */
  children?: ComponentChildren;
}

export function Player({
  playback: { walkthrough, position, move, scene },
  children,
}: PlayerProps) {
  const [isPlaying, setPlaying] = useState(false);
  const count = walkthrough?.steps.length ?? 0;
  const isFinished = position === count;
  useEffect(() => {
    if (isFinished) setPlaying(false);
    if (!isPlaying || isFinished) return;
    const timer = setTimeout(() => move(position + 1), PLAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [isPlaying, position, isFinished]);

  if (!walkthrough) return null;
  if (!count)
    return (
      <p class="bar note">
        {children}
        {say("This takes more than {limit} steps, so only the result is shown.", {
          limit: STEP_LIMIT,
        })}
      </p>
    );
  // A presenter's remote sends PageUp and PageDown.
  const onKeyDown = (event: KeyboardEvent) => {
    const wanted = new Map([
      ["ArrowLeft", position - 1],
      ["PageUp", position - 1],
      ["ArrowRight", position + 1],
      ["PageDown", position + 1],
      ["Home", 0],
      ["End", count],
    ]).get(event.key);
    if (wanted === undefined || event.altKey) return;
    event.preventDefault();
    move(wanted);
  };
  const place = isFinished
    ? say("Result")
    : say("{number} of {count}", { number: position + 1, count });
  return (
    <div class="player">
      <div class="bar" role="group" aria-label={say("Steps")} onKeyDown={onKeyDown}>
        <Button
          label={say("Previous step")}
          icon="back"
          showsLabel="never"
          look="outlined"
          isDisabled={position === 0}
          onClick={() => move(position - 1)}
        />
        <Button
          label={say(isFinished ? "Step by step" : "Next step")}
          icon="back"
          isMirrored
          look="primary"
          onClick={() => move(isFinished ? 0 : position + 1)}
        />
        <Button
          label={say(isPlaying ? "Pause" : "Play the steps")}
          icon={isPlaying ? "pause" : "play"}
          showsLabel="never"
          onClick={() => {
            if (isFinished) move(0);
            setPlaying(!isPlaying);
          }}
        />
        <input
          type="range"
          aria-label={say("Steps")}
          aria-valuetext={place}
          max={count}
          value={position}
          onInput={({ currentTarget }) => move(currentTarget.valueAsNumber)}
        />
        <span class="note counter">{place}</span>
      </div>
      <p class="narration" role="status">
        <span>{scene.step ? <Prose text={scene.step.text} /> : children}</span>
      </p>
    </div>
  );
}
