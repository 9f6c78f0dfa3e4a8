// What a grammar's words show: the shortest ones, one with two trees, one that another grammar lacks.

import type { ComponentChildren } from "preact";
import { Button } from "../ui/Button.tsx";
import { Choice } from "../ui/Fields.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { say } from "../words/say.ts";
import { freeName, type WorkFile } from "../work/file.ts";
import { addFile, changeSettings, files } from "../work/projects.ts";
import { hasRoomForFiles } from "../work/transfer.ts";
import { asOperand, companionsOf } from "./companions.ts";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { partOf, partsOf } from "./parts.ts";
import { Figure, Parts, Report, Sentences } from "./Report.tsx";
import { MAX_LENGTHS } from "./settings.ts";
import { TreePair } from "./TreePair.tsx";
import type { Question, Result } from "./types.ts";

const INQUIRIES = [
  ["examples", "Shortest words"],
  ["ambiguity", "Ambiguity"],
  ["comparison", "Compare"],
] as const;

function Finding({ result, topic }: { result: Result; topic: string }) {
  return (
    <p class="narration" role="status">
      <span>
        <Sentences parts={partsOf(result, topic)} />
      </span>
    </p>
  );
}

function Examples({ result }: { result: Result }) {
  return (
    <Report fills>
      <Parts result={result} parts={partsOf(result, "examples").slice(1)} />
    </Report>
  );
}

function Ambiguity({ result }: { result: Result }) {
  return (
    <>
      <Finding result={result} topic="ambiguity" />
      <TreePair result={result} parts={partsOf(result, "ambiguity")} />
    </>
  );
}

function NothingToCompare({ file }: { file: WorkFile }) {
  const copy = () => {
    const taken = files.peek().map(({ name }) => name);
    const settings = { ...file.settings, rival: file.name };
    if (hasRoomForFiles(1))
      addFile({ name: freeName(file.name, taken), contents: file.contents, settings });
  };
  return (
    <div class="empty">
      <p>{say("Add another grammar to the project, to look for a word that only one derives.")}</p>
      <Button label={say("Edit a copy of this one")} look="primary" onClick={copy} />
    </div>
  );
}

function Comparison({ file, result }: { file: WorkFile; result: Result }) {
  if (!partOf(result, "comparison", "sentence")) return <NothingToCompare file={file} />;
  return (
    <>
      <Finding result={result} topic="comparison" />
      <Figure result={result} topic="comparison" title={say("The tree of that word")} />
    </>
  );
}

export function GrammarWordsView(props: ViewProps) {
  const { file } = props;
  const { inquiry, maxLength } = file.settings;
  const rivals = companionsOf(file, "grammar");
  const rival = rivals.find(({ name }) => name === file.settings.rival) ?? rivals[0];
  const controls = (
    <>
      <Tabs
        label={say("Question")}
        look="switch"
        tabs={INQUIRIES.map(([id, label]) => ({ id, label: say(label) }))}
        selected={inquiry}
        onSelect={(inquiry) => changeSettings(file.id, { inquiry })}
      />
      {inquiry === "comparison" && rival && (
        <Choice
          label={say("Compare with")}
          choices={rivals.map(({ name }) => [name, name])}
          value={rival.name}
          onChange={(rival) => changeSettings(file.id, { rival })}
        />
      )}
      <Choice
        label={say("Length")}
        choices={MAX_LENGTHS.map((count) => [
          count,
          count ? say("Up to {count} tokens", { count }) : say("Automatic"),
        ])}
        value={maxLength}
        onChange={(maxLength) => changeSettings(file.id, { maxLength })}
      />
    </>
  );
  const views: Record<typeof inquiry, [Question, (result: Result) => ComponentChildren]> = {
    examples: [{ views: ["examples"] }, (result) => <Examples result={result} />],
    ambiguity: [{ views: ["ambiguity"] }, (result) => <Ambiguity result={result} />],
    comparison: [
      { views: ["problems"], other: { file: asOperand(rival) } },
      (result) => <Comparison file={file} result={result} />,
    ],
  };
  const [question, show] = views[inquiry];
  return (
    <Inquiry {...props} question={{ ...question, maxLength }} controls={controls}>
      {(result) => result.request.views?.[0] === question.views?.[0] && show(result)}
    </Inquiry>
  );
}
