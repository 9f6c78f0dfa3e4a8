// One cycle of the pipeline: the datapath, what happens in it in words, and the chart that leads there.

import { Prose } from "../ui/Prose.tsx";
import { Split } from "../ui/Split.tsx";
import { say } from "../words/say.ts";
import { Chart } from "./Chart.tsx";
import { column, type Occupants, occupantsOf } from "./cycles.ts";
import { Datapath } from "./Datapath.tsx";
import { type Recent, type Stage, STAGES } from "./types.ts";
import { type Build, Signals } from "./wiring.ts";

/** An empty stage holds a bubble, unless the pipeline is only filling or draining. */
function bubblesOf({ rows }: Recent, occupants: Occupants, column: number): Stage[] {
  const hasBeenUsed = (stage: Stage) =>
    rows.some(({ cells, firstColumn }) =>
      cells.some((cell, index) => cell.stage === stage && firstColumn + index <= column),
    );
  return STAGES.filter((stage, index) =>
    occupants[stage]
      ? occupants[stage].cell.kind === "bubble"
      : hasBeenUsed(stage) && STAGES.slice(0, index).some((earlier) => occupants[earlier]),
  );
}

function Events({ recent, column }: { recent: Recent; column: number }) {
  const events = recent.hazards.filter(
    ({ firstColumn, endColumn }) => firstColumn <= column && column < endColumn,
  );
  return (
    <ul class="events" aria-live="polite">
      {events.map(({ kind, row, text }) => (
        <li class={kind === "forward" ? "forward" : "loss"}>
          <code class="subject">{recent.rows[row]?.text}</code> <Prose text={text} />
        </li>
      ))}
      {events.length === 0 && <li class="note">{say("No hazard in this cycle.")}</li>}
    </ul>
  );
}

function buildOf(settings: string): Build {
  const items = settings.split(",");
  return {
    forwards: !items.includes("forwarding=off"),
    branchStage: STAGES.find((stage) => items.includes(`branch=${stage.toLowerCase()}`)) ?? "ID",
  };
}

export function PipelineView({ settings, recent }: { settings: string; recent?: Recent }) {
  const at = column.value;
  const occupants = recent ? occupantsOf(recent, at) : {};
  const drawing = (
    <div class="schematic" tabIndex={0} role="group" aria-label={say("Pipeline")}>
      <Datapath
        build={buildOf(settings)}
        occupants={occupants}
        bubbles={recent ? bubblesOf(recent, occupants, at) : []}
        signals={new Signals(recent?.columns[at]?.signals ?? [])}
      />
    </div>
  );
  const story = recent ? (
    <div class="story">
      <Chart recent={recent} column={at} />
      <Events recent={recent} column={at} />
    </div>
  ) : (
    <p class="empty">
      {say(
        "Press Next cycle to follow the program through the pipeline, or Run to time all of it.",
      )}
    </p>
  );
  return <Split direction="column" share={70} first={drawing} second={story} />;
}
