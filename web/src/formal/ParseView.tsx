// A parse, a step at a time: the stack, the input, the table's cell in use, and the tree so far.

import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Button } from "../ui/Button.tsx";
import { Split } from "../ui/Split.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { say } from "../words/say.ts";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { ParseControls, parseQuestion } from "./ParseControls.tsx";
import { cellOf, partOf, partsOf, toneOf } from "./parts.ts";
import { type Playback, Player, usePlayback } from "./Player.tsx";
import { Figure, Parts, Report, Sentences, Verdict } from "./Report.tsx";
import { FINISHED, type Scene } from "./scene.ts";
import { Tapes } from "./Tapes.tsx";
import type { Result } from "./types.ts";

/**
 * The next parse is a conflict's example, so it opens at that conflict and not at its end. This is
 * where: the row and the column of its cell, and the number of tokens left to read.
 */
export const opensAtConflict = signal<{ row: string; column: string; left: number } | null>(null);

const SHEETS = [
  ["table", "Table"],
  ["parse", "Steps"],
  ["procedures", "Procedures"],
  ["program", "C program"],
  ["pda", "Moves"],
  ["tokens", "Tokens"],
  ["values", "Values"],
  ["printed", "Printed"],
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
  const topic = tabs.find(({ id }) => id === wanted)?.id ?? tabs[0]?.id ?? "";
  const isOneTable = topic !== "repair" && partOf(result, topic, "table") !== undefined;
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
  const meetings = useMemo(() => {
    const table = partOf(result, "table", "table");
    return (playback.walkthrough?.steps ?? []).flatMap(({ cues, input }, position) =>
      cues
        .filter(
          ({ part, first, second }) => part === table?.index && toneOf(table, first, second ?? 0),
        )
        .map(({ first }) => ({ position, input, row: table && cellOf(table, first, 0) })),
    );
  }, [result]);
  const positions = meetings.map(({ position }) => position);
  useLayoutEffect(() => {
    const wanted = opensAtConflict.peek();
    opensAtConflict.value = null;
    if (!wanted) return;
    const alike = meetings.filter(
      ({ row, input }) => row === wanted.row && input[0] === wanted.column,
    );
    const meeting =
      alike.find(({ input }) => input.length === wanted.left) ?? alike[0] ?? meetings[0];
    if (meeting) playback.move(meeting.position);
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

function Trees({ result, scene }: { result: Result; scene: Scene }) {
  return (
    <div class="tree-pair stacked">
      <Figure result={result} topic="tree" scene={scene} />
      {!scene.step && <Figure result={result} topic="other-tree" />}
    </div>
  );
}

function Parse({ result }: { result: Result }) {
  const playback = usePlayback(result.walkthroughs.find(({ topic }) => topic === "parse"));
  const { scene } = playback;
  const step = scene.step ?? playback.walkthrough?.steps.at(-1);
  const outcome = <Sentences parts={partsOf(result, "outcome")} />;
  return (
    <>
      <Player playback={playback}>{outcome}</Player>
      {!playback.walkthrough && (
        <p class="narration" role="status">
          <span>{outcome}</span>
        </p>
      )}
      {step && <Tapes step={step} hasCalls={partsOf(result, "procedures").length > 0} />}
      <ConflictNote result={result} playback={playback} />
      <Split
        direction="row"
        share={56}
        first={<Sheets result={result} scene={scene} />}
        second={partOf(result, "tree", "tree") && <Trees result={result} scene={scene} />}
      />
    </>
  );
}

function WithoutInput({ result }: { result: Result }) {
  const invitation = say("Type an input above, to see it parsed a step at a time.");
  return result.request.views ? (
    <>
      <p class="narration">{invitation}</p>
      <Sheets result={result} scene={FINISHED} />
    </>
  ) : (
    <div class="empty">
      <p>{invitation}</p>
      <Parts result={result} parts={partsOf(result, "sizes").slice(1)} />
    </div>
  );
}

export function ParseView(props: ViewProps) {
  const { file } = props;
  return (
    <Inquiry {...props} question={parseQuestion(file)} controls={<ParseControls file={file} />}>
      {(result) =>
        result.request.input === undefined ? (
          <WithoutInput result={result} />
        ) : (
          <Parse result={result} />
        )
      }
    </Inquiry>
  );
}
