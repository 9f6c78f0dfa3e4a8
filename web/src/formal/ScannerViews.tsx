// A scanner: its run over a text, its rules and problems, its automata, and a comparison.

import { useState } from "preact/hooks";
import { Choice, TextField } from "../ui/Fields.tsx";
import { Split } from "../ui/Split.tsx";
import { say } from "../words/say.ts";
import { kindOf } from "../work/file.ts";
import { changeSettings, files } from "../work/projects.ts";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { operandOf } from "./operands.ts";
import { partOf, partsOf } from "./parts.ts";
import { Player, usePlayback } from "./Player.tsx";
import { Figure, Parts, Report, Sentence } from "./Report.tsx";
import { ScanTape } from "./ScanTape.tsx";
import type { Scene } from "./scene.ts";
import type { Result } from "./types.ts";

/** The result with only the parts under one of a topic's headings: those of one condition. */
function sectionOf(result: Result, topic: string, number: number): Result {
  const parts = partsOf(result, topic);
  const starts = parts.flatMap(({ kind }, index) => (kind === "heading" ? index : []));
  return { ...result, parts: parts.slice(starts[number] ?? 0, starts[number + 1]) };
}

function Sheet({ result, topic, scene }: { result: Result; topic: string; scene?: Scene }) {
  const parts = partsOf(result, topic).filter(({ kind }) => kind === "table");
  return (
    <Report fills>
      <Parts result={result} parts={parts} scene={scene} />
    </Report>
  );
}

function Scan({ result }: { result: Result }) {
  const playback = usePlayback(result.walkthroughs.find(({ topic }) => topic === "tokens"));
  const { scene, walkthrough, position } = playback;
  const remarks = partsOf(result, "tokens").filter(({ kind }) => kind === "sentence");
  return (
    <>
      <Player playback={playback}>
        {remarks.length === 0 && say("The longest match wins. Of those, the first rule does.")}
        {remarks.map((part) => (
          <>
            <Sentence part={part} />{" "}
          </>
        ))}{" "}
      </Player>
      {!!walkthrough?.steps.length && (
        <ScanTape text={result.request.input ?? ""} steps={walkthrough.steps} position={position} />
      )}
      {scene.step ? (
        <Split
          direction="row"
          share={46}
          first={<Sheet result={result} topic="rules" scene={scene} />}
          second={
            <Figure
              result={sectionOf(result, "minimal", scene.step.place.condition)}
              topic="minimal"
              scene={scene}
            />
          }
        />
      ) : (
        <Sheet result={result} topic="tokens" />
      )}
    </>
  );
}

export function ScanView(props: ViewProps) {
  const { id, settings } = props.file;
  const field = (
    <TextField
      label={say("Text to scan")}
      rows={2}
      value={settings.scanned}
      onChange={(scanned) => changeSettings(id, { scanned })}
    />
  );
  const question = settings.scanned
    ? { views: ["rules", "minimal"], input: settings.scanned, start: settings.start || undefined }
    : { views: ["rules"] };
  return (
    <Inquiry {...props} question={question} controls={field}>
      {(result) =>
        result.request.input === undefined ? (
          <div class="empty">
            <p>{say("Type a text above, to see it cut into tokens a step at a time.")}</p>
          </div>
        ) : (
          <Scan result={result} />
        )
      }
    </Inquiry>
  );
}

export function RulesView(props: ViewProps) {
  return (
    <Inquiry {...props} question={{}}>
      {(result) => (
        <Report>
          <Parts result={result} parts={partsOf(result, "problems", "notes")} />
          <Parts result={result} parts={partsOf(result, "rules", "sizes")} />
        </Report>
      )}
    </Inquiry>
  );
}

function Automata({ result, topic }: { result: Result; topic: string }) {
  const [wanted, setWanted] = useState(0);
  const headings = partsOf(result, topic).filter(({ kind }) => kind === "heading");
  const number = wanted < headings.length ? wanted : 0;
  const section = sectionOf(result, topic, number);
  return (
    <>
      {headings.length > 1 && (
        <div class="bar controls">
          <Choice
            label={say("Automaton")}
            hidesLabel
            value={number}
            choices={headings.map(({ text }, index) => [index, text.replaceAll("`", "")] as const)}
            onChange={setWanted}
          />
        </div>
      )}
      <Split
        direction="column"
        share={62}
        first={<Figure result={section} topic={topic} />}
        second={<Sheet key={number} result={section} topic={topic} />}
      />
    </>
  );
}

/** The view of one kind of automaton, for each condition. */
export function automataView(topic: "nfa" | "dfa" | "minimal") {
  return (props: ViewProps) => (
    <Inquiry {...props} question={{ views: [topic] }}>
      {(result) => <Automata result={result} topic={topic} />}
    </Inquiry>
  );
}

export function CompareView(props: ViewProps) {
  const { id, settings } = props.file;
  const names = files.value
    .filter((file) => file.id !== id && kindOf(file) === "scanner")
    .map(({ name }) => `file:${name}`);
  const chosen = names.includes(settings.other) ? settings.other : names[0];
  const controls = chosen && (
    <Choice
      label={say("Compare with")}
      value={chosen}
      choices={names.map((name) => [name, name.replace("file:", "")] as const)}
      onChange={(other) => changeSettings(id, { other })}
    />
  );
  const question = { views: ["rules"], other: chosen ? operandOf(chosen) : undefined };
  return (
    <Inquiry {...props} question={question} controls={controls}>
      {(result) => {
        const verdict = partOf(result, "comparison", "sentence");
        return (
          <>
            <p class="narration" role="status">
              {verdict ? (
                <Sentence part={verdict} />
              ) : (
                say("Add a second scanner to the project, to look for a text on which they differ.")
              )}
            </p>
            <Sheet result={result} topic="rules" />
          </>
        );
      }}
    </Inquiry>
  );
}
