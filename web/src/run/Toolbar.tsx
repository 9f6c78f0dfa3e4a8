// The buttons of a run. Before there is one, only Run and Step show, and those two never move.

import { useState } from "preact/hooks";
import { Button, type ButtonProps } from "../ui/Button.tsx";
import { Choice } from "../ui/Fields.tsx";
import { keyName } from "../ui/keys.ts";
import { formatNumber, say } from "../words/say.ts";
import { RUN_COMMANDS, type RunCommand } from "./commands.ts";
import { go, isCurrent, pace, pacing, stepsByInstruction } from "./control.ts";
import { isLaunching, isMoving, progress, session, state } from "./session.ts";

const PACES = [30, 10, 3, 1];

function CommandButton({ command, ...button }: { command: RunCommand } & Partial<ButtonProps>) {
  const { label, icon, keys, perform } = command;
  return (
    <Button
      label={say(label)}
      icon={icon}
      showsLabel={button.label ? "wide" : "never"}
      hint={`${say(label)} (${keys.map(keyName).join(", ")})`}
      onClick={perform}
      {...button}
    />
  );
}

/** A slider over all that has run so far. */
function Timeline() {
  const [dragged, setDragged] = useState<number | null>(null);
  const { now = 0, furthest = 0 } = progress.value?.history ?? {};
  const moment = isMoving.value && !progress.value?.isMoving ? (dragged ?? now) : now;
  return (
    <input
      type="range"
      class="timeline"
      aria-label={say("Moment of the run")}
      title={say("Drag to any moment of the run")}
      aria-valuetext={`${formatNumber(now)} / ${formatNumber(furthest)}`}
      max={furthest}
      value={moment}
      onInput={({ currentTarget }) => {
        setDragged(currentTarget.valueAsNumber);
        go({ moment: currentTarget.valueAsNumber });
      }}
      onChange={() => setDragged(null)}
    />
  );
}

function Stepping() {
  const { back, backOver, backOut, backwards, into, over, out } = RUN_COMMANDS;
  const isAtStart = progress.value?.history.now === 0;
  const isAtEnd = state.value === "ended" || state.value === "waiting";
  return (
    <>
      <div class="group">
        <CommandButton
          command={into}
          label={say("Step")}
          showsLabel="always"
          isDisabled={state.value === "waiting"}
        />
        <CommandButton command={over} label={say("Over")} isDisabled={isAtEnd} />
        <CommandButton command={out} label={say("Out")} isDisabled={isAtEnd} />
      </div>
      <div class="group">
        <CommandButton command={back} label={say("Back")} isDisabled={isAtStart} />
        <span class="secondary">
          <CommandButton command={backOver} isMirrored isDisabled={isAtStart} />
          <CommandButton command={backOut} isDisabled={isAtStart} />
        </span>
        <CommandButton command={backwards} isMirrored isDisabled={isAtStart} />
      </div>
    </>
  );
}

function StepSize() {
  return (
    <Choice
      label={say("Size of a step")}
      hidesLabel
      value={stepsByInstruction.value}
      choices={[
        [false, say("by line")],
        [true, say("by instruction")],
      ]}
      onChange={(value) => (stepsByInstruction.value = value)}
    />
  );
}

export function Toolbar() {
  const { run, pause, stop, restart, into } = RUN_COMMANDS;
  const isLive = isCurrent.value;
  const isGoing =
    isLive && (!!pacing.value || (isMoving.value && progress.value?.isMoving === true));
  const isUnderWay = isLive && state.value !== "ended";
  return (
    <div class="toolbar" role="group" aria-label={say("Running and debugging")}>
      <CommandButton
        command={isGoing ? pause : run}
        label={say(isGoing ? "Pause" : isUnderWay ? "Continue" : "Run")}
        showsLabel="always"
        look="primary"
        isDisabled={isUnderWay && state.value === "waiting"}
      />
      {isLive ? (
        <Stepping />
      ) : (
        <CommandButton command={into} label={say("Step")} showsLabel="always" look="outlined" />
      )}
      {(session.value || isLaunching.value) && <CommandButton command={stop} label={say("Stop")} />}
      {isLive && <CommandButton command={restart} />}
      {isLive && <StepSize />}
      <Choice
        label={say("Pace")}
        hidesLabel
        value={pace.value}
        choices={[
          [0, say("full speed")],
          ...PACES.map((rate) => [rate, say("{rate} a second", { rate })] as const),
        ]}
        onChange={(rate) => (pace.value = rate)}
      />
      {isLive && <Timeline />}
    </div>
  );
}
