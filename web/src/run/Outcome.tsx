// Under the console: where the run stands, and all that is known of a fault.

import { PlaceLink, ProblemList } from "../editor/ProblemList.tsx";
import { runEngine } from "../engine/engines.ts";
import type { Stop } from "../engine/types.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/Button.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say, sayCount } from "../words/say.ts";
import { download, openBytes } from "../work/transfer.ts";
import { pacing, type } from "./control.ts";
import { changes } from "./inspection.ts";
import { watches } from "./points.ts";
import { isStale, progress, runWarnings, state } from "./session.ts";

const CHANGES_SHOWN = 4;
const CALLS_SHOWN = 5;

function Fault({ stop }: { stop: Stop }) {
  return (
    <div class="fault" role="alert">
      <Icon name="error" />
      <div class="explanation">
        <p>
          <PlaceLink range={stop.place} />{" "}
          <strong>
            <Prose text={stop.message ?? ""} />
          </strong>
        </p>
        {stop.notes.map((note) => (
          <p class="note">
            <Prose text={note} />
          </p>
        ))}
        <p>
          {stop.values.map(({ name, value }) => (
            <code class="chip">{`${name} = ${value}`}</code>
          ))}
        </p>
        {stop.frames.slice(1, 1 + CALLS_SHOWN).map(({ call, place }) => (
          <p class="note">
            {say("called from")} <code>{call}</code> <PlaceLink range={place} />
          </p>
        ))}
      </div>
    </div>
  );
}

function describe({ kind, status, point }: Stop): string {
  if (state.value === "running" || pacing.value) return say("Running");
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

function Status({ stop }: { stop: Stop }) {
  const changed = state.value === "paused" ? changes.value.slice(0, CHANGES_SHOWN) : [];
  return (
    <div class="status">
      <strong class={state.value} role="status">
        {describe(stop)}
      </strong>
      {state.value === "waiting" && stop.kind === "input" && (
        <Button label={say("End the input")} hint="Ctrl+D" onClick={() => type(null, false)} />
      )}
      {changed.map(({ name, value, valueBefore }) => (
        <code class="chip changed">{`${name}: ${valueBefore ?? ""} → ${value}`}</code>
      ))}
      {isStale.value && <span>{say("The program has changed since this run.")}</span>}
      <span class="spring" />
      <span>
        {sayCount(stop.instructions, "{count} instruction", "{count} instructions")},{" "}
        {sayCount(stop.cycles, "{count} cycle", "{count} cycles")}
      </span>
    </div>
  );
}

function WrittenFile({ name, size }: { name: string; size: number }) {
  const use = (action: (name: string, bytes: Uint8Array) => unknown) => () =>
    attempt(runEngine.call("writtenFile", name).then((bytes) => action(name, bytes)));
  return (
    <div class="status">
      <span>
        {say("The program wrote")} <code>{name}</code> (
        {sayCount(size, "{count} byte", "{count} bytes")})
      </span>
      <Button label={say("Open")} look="outlined" onClick={use(openBytes)} />
      <Button label={say("Save")} look="outlined" onClick={use(download)} />
    </div>
  );
}

export function Outcome() {
  if (!progress.value) return null;
  const { stop, writtenFiles } = progress.value;
  const hasFault = state.value === "ended" && stop.kind !== "exit";
  return (
    <>
      <div class="findings">
        {hasFault && <Fault stop={stop} />}
        {runWarnings.value.length > 0 && <ProblemList diagnostics={runWarnings.value} />}
        {writtenFiles.slice(0, 20).map((file) => (
          <WrittenFile {...file} />
        ))}
      </div>
      <Status stop={stop} />
    </>
  );
}
