// A parse, a step at a time: the stack, the input, the table's cell in use, and the tree so far.

import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Button } from "../ui/Button.tsx";
import { Split } from "../ui/Split.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { say } from "../words/say.ts";
import { changeSettings } from "../work/projects.ts";
import { Field } from "./Field.tsx";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { MethodChoice, methodOf } from "./MethodChoice.tsx";
import { partOf, partsOf, toneOf } from "./parts.ts";
import { type Playback, Player, usePlayback } from "./Player.tsx";
import { Figure, Parts, Report, Sentence, Verdict } from "./Report.tsx";
import type { Scene } from "./scene.ts";
import { Tapes } from "./Tapes.tsx";
import type { Result } from "./types.ts";

/** The next parse is a conflict's example, so it opens at that conflict and not at its end. */
export const opensAtConflict = signal(false);

const SHEETS = [
  ["table", "Table"],
  ["parse", "Steps"],
  ["derivation", "Derivation"],
  ["repair", "Errors"],
  ["rules", "Rules"],
] as const;

function Sheets({ result, scene }: { result: Result; scene: Scene }) {
  const [wanted, setWanted] = useState("table");
  const tabs = SHEETS.filter(([topic]) => partsOf(result, topic).length).map(([id, label]) => ({
    id,
    label: say(label),
  }));
  const topic = tabs.find(({ id }) => id === wanted)?.id ?? "table";
  const isOneTable = topic !== "derivation" && topic !== "repair";
  const parts = partsOf(result, topic).filter(({ kind }) => !isOneTable || kind === "table");
  return (
    <>
      <div class="strip">
        <Tabs
          label={say("Details of the parse")}
          tabs={tabs}
          selected={topic}
          onSelect={setWanted}
        />
      </div>
      <Report key={topic} fills={isOneTable}>
        <Parts result={result} parts={parts} scene={scene} />
      </Report>
    </>
  );
}

/** Where the parse uses a cell that has several actions. */
function ConflictNote({ result, playback }: { result: Result; playback: Playback }) {
  const positions = useMemo(() => {
    const table = partOf(result, "table", "table");
    return (playback.walkthrough?.steps ?? []).flatMap(({ cues }, position) =>
      cues.some(
        ({ part, first, second }) => part === table?.index && toneOf(table, first, second ?? 0),
      )
        ? position
        : [],
    );
  }, [result]);
  useLayoutEffect(() => {
    // The example ends with the terminal of its conflict, and the end marker follows.
    const isLast = (position: number) =>
      (playback.walkthrough?.steps[position]?.input.length ?? 0) <= 2;
    const position = positions.find(isLast) ?? positions[0];
    if (opensAtConflict.peek() && position !== undefined) playback.move(position);
    opensAtConflict.value = false;
  }, []);
  const next = positions.find((position) => position > playback.position) ?? positions[0];
  if (next === undefined) return null;
  const isHere = positions.includes(playback.position);
  return (
    <p class="remark conflict-note">
      <Verdict tone={isHere ? "bad" : "plain"}>
        {say(
          isHere
            ? "This cell has a conflict: the parser takes its first choice."
            : "This parse meets a conflict.",
        )}
      </Verdict>
      <Button
        label={say("Go to the conflict")}
        look="outlined"
        isDisabled={next === playback.position}
        onClick={() => playback.move(next)}
      />
    </p>
  );
}

function Parse({ result }: { result: Result }) {
  const playback = usePlayback(result.walkthroughs.find(({ topic }) => topic === "parse"));
  const { scene } = playback;
  const step = scene.step ?? playback.walkthrough?.steps.at(-1);
  return (
    <>
      <Player playback={playback}>
        {partsOf(result, "outcome").map((part) => (
          <>
            <Sentence part={part} />{" "}
          </>
        ))}
      </Player>
      {step && <Tapes step={step} />}
      <ConflictNote result={result} playback={playback} />
      <Split
        direction="row"
        share={56}
        first={<Sheets result={result} scene={scene} />}
        second={<Figure result={result} topic="tree" scene={scene} />}
      />
    </>
  );
}

export function ParseView(props: ViewProps) {
  const { file } = props;
  const tokens = file.settings.tokens.trim();
  const controls = (
    <>
      <MethodChoice file={file} />
      <Field
        label={say("Input")}
        hint={say("terminals, or ε")}
        value={file.settings.tokens}
        onChange={(tokens) => changeSettings(file.id, { tokens })}
      />
    </>
  );
  const question = tokens
    ? { views: ["table"], method: methodOf(file), input: tokens }
    : { method: "ll1" as const };
  return (
    <Inquiry {...props} question={question} controls={controls}>
      {(result) =>
        result.request.input === undefined ? (
          <div class="empty">
            <p>{say("Type an input above, to see it parsed a step at a time.")}</p>
            <Parts result={result} parts={partsOf(result, "sizes").slice(1)} />
          </div>
        ) : (
          <Parse result={result} />
        )
      }
    </Inquiry>
  );
}
