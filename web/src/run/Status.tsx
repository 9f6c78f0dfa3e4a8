// The line under the console: where the run stands, what has just changed, and what it has cost.

import type { Stop, Value } from "../engine/types.ts";
import { Button } from "../ui/Button.tsx";
import { PanelButton } from "../ui/Popover.tsx";
import { say, sayCount } from "../words/say.ts";
import { NATURAL } from "./bases.ts";
import { lastGoal, pacing } from "./control.ts";
import { changes } from "./inspection.ts";
import { watches } from "./points.ts";
import { RunSettings } from "./RunSettings.tsx";
import { isAssembly, isStale, placeName, runFile, session, state } from "./session.ts";
import { endInput } from "./terminal.ts";

const CHANGES_SHOWN = 3;
/** In characters, so that the new value stays in sight. */
const OLD_VALUE_SHOWN = 12;

function describe({ kind, status, point, place }: Stop): string {
  if (state.value === "running" || pacing.value) return say("Running");
  const goal = lastGoal.value;
  if (goal && "lastWriteOf" in goal && place && kind !== "start")
    return say("Just before {place} writes {value} in {name}", {
      place: placeName(place),
      value: goal.value,
      name: goal.lastWriteOf,
    });
  switch (kind) {
    case "input":
    case "dialog":
      return say("Waiting for input");
    case "breakpoint":
      return say("At a breakpoint");
    case "watch": {
      const name = watches.value.find(({ number }) => number === point)?.expression;
      return name ? say("{name} changes here", { name }) : say("Paused");
    }
    case "start":
      return say("At the start");
    case "exit":
      return status ? say("Finished with status {status}", { status }) : say("Finished");
    case "fault":
    case "limit":
      return say("Stopped by an error");
    default:
      return say("Paused");
  }
}

/** Before and after. A register or a word reads here as it does in the panels. */
function sidesOf({ isPlainWord, word, wordBefore, value, valueBefore }: Value): [string, string] {
  return isPlainWord
    ? [NATURAL.write(wordBefore), NATURAL.write(word)]
    : [valueBefore ?? "", value];
}

function Changes() {
  const goal = lastGoal.value;
  if (state.value !== "paused" || !goal || !("move" in goal)) return null;
  // Left to right is the program's own order, whichever way the user has moved.
  const written = (change: Value) => {
    const [old, after] = sidesOf(change);
    const before = old.length > OLD_VALUE_SHOWN ? `${old.slice(0, OLD_VALUE_SHOWN)}…` : old;
    return goal.isBackwards ? `${after} ← ${before}` : `${before} → ${after}`;
  };
  return changes.value
    .slice(0, CHANGES_SHOWN)
    .map((change) => <code class="chip changed">{`${change.name}: ${written(change)}`}</code>);
}

/** Whose behaviour the run follows, or at which level it was compiled. It opens the settings. */
function Manner() {
  const [file, started] = [runFile.value, session.value];
  if (!file || !started) return null;
  const { dialect, dialectReason } = started.facts;
  const label = isAssembly.value
    ? say("as {name}", { name: dialect.toUpperCase() })
    : `-O${started.launch.build.level}`;
  return (
    <PanelButton
      label={label}
      hint={isAssembly.value ? (dialectReason ?? "") : say("Optimisation")}
      hasArrow
    >
      {() => <RunSettings file={file} />}
    </PanelButton>
  );
}

export function Status({ stop }: { stop: Stop }) {
  return (
    <div class="status">
      <strong class={state.value} role="status">
        {describe(stop)}
      </strong>
      {state.value === "waiting" && stop.kind === "input" && (
        <Button label={say("End the input")} hint="Ctrl+D" onClick={endInput} />
      )}
      <Changes />
      {isStale.value && <span>{say("The program or its settings have changed since.")}</span>}
      <span class="spring" />
      <span class="counts">
        {sayCount(stop.instructions, "{count} instruction", "{count} instructions")},{" "}
        {sayCount(stop.cycles, "{count} cycle", "{count} cycles")}
      </span>
      <Manner />
    </div>
  );
}
