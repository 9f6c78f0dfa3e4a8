// Under the console: all that is known of a fault, the warnings, and the files that were written.

import { PlaceLink, ProblemList } from "../editor/ProblemList.tsx";
import { runEngine } from "../engine/engines.ts";
import type { Frame, Stop } from "../engine/types.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/Button.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say, sayCount } from "../words/say.ts";
import { changeFile, fileNamed } from "../work/projects.ts";
import { download, openBytes } from "../work/transfer.ts";
import { progress, runWarnings, state, writtenFiles } from "./session.ts";
import { Status } from "./Status.tsx";

const FILES_SHOWN = 100;
const CALLS_SHOWN = 3;

/** The callers, with those of a recursion from one line counted as one. */
function callersOf(frames: Frame[]): (Frame & { count: number })[] {
  const callers: (Frame & { count: number })[] = [];
  for (const frame of frames.slice(1)) {
    const last = callers.at(-1);
    if (last?.pc === frame.pc) last.count++;
    else callers.push({ ...frame, count: 1 });
  }
  return callers.slice(0, CALLS_SHOWN);
}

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
        {callersOf(stop.frames).map(({ call, place, count }) => (
          <p class="note">
            {say("called from")} <code>{call}</code> <PlaceLink range={place} />
            {count > 1 && ` (× ${count})`}
          </p>
        ))}
      </div>
    </div>
  );
}

function WrittenFile({ name, size }: { name: string; size: number }) {
  const present = fileNamed(name);
  const use = (action: (name: string, bytes: Uint8Array) => unknown) => () =>
    attempt(runEngine.call("writtenFile", name).then((bytes) => action(name, bytes)));
  return (
    <div class="status">
      <span>
        {say("The program wrote")} <code>{name}</code> (
        {sayCount(size, "{count} byte", "{count} bytes")})
      </span>
      <Button label={say("Open")} look="outlined" onClick={use(openBytes)} />
      {present && (
        <Button
          label={say("Replace the project's file")}
          look="outlined"
          onClick={use((name, bytes) =>
            openBytes(name, bytes, ({ contents }) => changeFile(present.id, { contents })),
          )}
        />
      )}
      <Button label={say("Save")} look="outlined" onClick={use(download)} />
    </div>
  );
}

export function Outcome() {
  const stop = progress.value?.stop;
  const hasFault = stop && state.value === "ended" && stop.kind !== "exit";
  return (
    <>
      <div class="findings">
        {hasFault && <Fault stop={stop} />}
        {runWarnings.value.length > 0 && <ProblemList diagnostics={runWarnings.value} />}
        {writtenFiles.value.slice(0, FILES_SHOWN).map((file) => (
          <WrittenFile {...file} />
        ))}
      </div>
      {stop && <Status stop={stop} />}
    </>
  );
}
