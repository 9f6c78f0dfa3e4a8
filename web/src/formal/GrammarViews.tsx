// The views of a grammar that need no file of their own.

import { useState } from "preact/hooks";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Fields.tsx";
import { Split } from "../ui/Split.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { say, sayCount } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { addFile, changeSettings } from "../work/projects.ts";
import { DEFAULT_SETTINGS } from "../work/settings.ts";
import { hasRoomForFiles } from "../work/transfer.ts";
import { Construction } from "./Construction.tsx";
import { stemOf } from "../work/file.ts";
import { Export } from "./Export.tsx";
import { Field } from "./Field.tsx";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { METHOD_TITLES, MethodChoice, methodOf } from "./MethodChoice.tsx";
import { partOf, partsOf, rowOf, toneOf, withControls } from "./parts.ts";
import { Figure, Parts, Report, Sentences, Verdict } from "./Report.tsx";
import { type Method, METHODS } from "./settings.ts";
import type { Result } from "./types.ts";

const VERDICT_COLUMN = 2;
/** An LR automaton has many edges for each state, so a larger one is slow to lay out. */
const DRAWN_STATE_LIMIT = 60;

interface MethodsProps {
  result: Result;
  /** Without it, the cards are only to be read. */
  onChoose?: (method: Method, suits: boolean) => void;
}

function MethodCards({ result, onChoose }: MethodsProps) {
  const table = partOf(result, "methods", "table");
  if (!table) return null;
  const card = (method: Method, row: number) => {
    const [title, states = "", verdict, conflicts = ""] = rowOf(table, row);
    const tone = toneOf(table, row, VERDICT_COLUMN) ?? "plain";
    const Card = onChoose ? "button" : "div";
    return (
      <Card class={`card ${tone}`} onClick={() => onChoose?.(method, tone !== "bad")}>
        <strong>{title}</strong>
        <Verdict tone={tone}>{verdict}</Verdict>
        {Number(states) > 0 && (
          <span>{sayCount(Number(states), "{count} state", "{count} states")}</span>
        )}
        <span>{withControls(conflicts)}</span>
      </Card>
    );
  };
  return (
    <div class="exportable">
      <div class="methods">{METHODS.slice(0, table.rowCount).map(card)}</div>
      {onChoose && <Export result={result} part={table} />}
    </div>
  );
}

function Problems({ result }: { result: Result }) {
  return (
    <div class="remark note">
      <Parts result={result} parts={partsOf(result, "problems")} />
    </div>
  );
}

export function SummaryView(props: ViewProps) {
  const choose = (method: Method, suits: boolean) =>
    changeSettings(props.file.id, { method, study: suits ? "table" : "conflicts" });
  return (
    <Inquiry {...props} question={{}}>
      {(result) => (
        <Report>
          <h2>{say("Which methods suit this grammar?")}</h2>
          <MethodCards result={result} onChoose={choose} />
          <h2>{say("Symbols")}</h2>
          <Parts result={result} parts={partsOf(result, "sizes", "sets")} />
          <Problems result={result} />
        </Report>
      )}
    </Inquiry>
  );
}

export function SetsView(props: ViewProps) {
  const { id, settings } = props.file;
  const field = (
    <Field
      label={say("FIRST of a string")}
      hint={say("symbols, with blanks between them")}
      value={settings.firstOf}
      onChange={(firstOf) => changeSettings(id, { firstOf })}
    />
  );
  const first = settings.firstOf.trim() || undefined;
  return (
    <Inquiry {...props} question={{ views: ["sets"], first }} controls={field}>
      {(result) => (
        <Construction
          result={result}
          topic="sets"
          purpose={say("Go through the rules again and again, until a round adds nothing.")}
          direction="row"
          share={52}
          first={(scene) => (
            <Report>
              <Parts
                result={result}
                parts={partsOf(result, "nullable", "first", "follow").filter(
                  ({ kind }) => kind !== "sentence" || !scene.step,
                )}
                scene={scene}
              />
            </Report>
          )}
          second={(scene) => (
            <Report fills>
              <Parts result={result} parts={partsOf(result, "sets")} scene={scene} />
              <p role="status">
                <Sentences parts={partsOf(result, "first-of")} />
              </p>
            </Report>
          )}
        />
      )}
    </Inquiry>
  );
}

function States({ result }: { result: Result }) {
  const [isWanted, setWanted] = useState(false);
  const count = partOf(result, "states", "automaton")?.nodeCount ?? 0;
  const isDrawn = isWanted || count <= DRAWN_STATE_LIMIT;
  return (
    <Construction
      result={result}
      topic="states"
      purpose={say(
        "A state is a set of items: rules with a dot after what has been read. A red one has a conflict.",
      )}
      share={64}
      first={(scene) => isDrawn && <Figure result={result} topic="states" scene={scene} />}
      second={(scene) => (
        <Report fills>
          {!isDrawn && (
            <p class="remark note">
              {say("This drawing has {count} nodes.", { count })}
              <Button
                label={say("Draw it anyway")}
                look="outlined"
                onClick={() => setWanted(true)}
              />
            </p>
          )}
          <Parts result={result} parts={partsOf(result, "states").slice(1)} scene={scene} />
        </Report>
      )}
    />
  );
}

function Pushdown({ result }: { result: Result }) {
  return (
    <Split
      direction="row"
      share={50}
      first={<Figure result={result} topic="pda" />}
      second={
        <Report fills>
          <Parts result={result} parts={partsOf(result, "pda").slice(1)} />
        </Report>
      }
    />
  );
}

function AutomatonChoice({ file }: { file: WorkFile }) {
  const { automaton } = file.settings;
  const choose = (id: Method | "merges" | "pda") =>
    changeSettings(
      file.id,
      id === "merges" || id === "pda" ? { automaton: id } : { automaton: "method", method: id },
    );
  return (
    <Tabs<Method | "merges" | "pda">
      label={say("Method")}
      look="switch"
      tabs={[
        ...METHODS.slice(1).map((id) => ({ id, label: METHOD_TITLES[id] })),
        { id: "merges", label: say("Merges") },
        { id: "pda", label: say("Pushdown") },
      ]}
      selected={automaton === "method" ? methodOf(file, true) : automaton}
      onSelect={choose}
    />
  );
}

export function StatesView(props: ViewProps) {
  const { file } = props;
  const { automaton } = file.settings;
  const question =
    automaton === "method"
      ? { views: ["states"], method: methodOf(file, true) }
      : { views: [automaton] };
  const show = (result: Result) => {
    const [view] = result.request.views ?? [];
    if (view === "states") return <States result={result} />;
    if (view === "pda") return <Pushdown result={result} />;
    return (
      <Report>
        <Parts result={result} parts={result.parts} />
      </Report>
    );
  };
  return (
    <Inquiry {...props} question={question} controls={<AutomatonChoice file={file} />}>
      {show}
    </Inquiry>
  );
}

function TableWithRules({ file, result }: { file: WorkFile; result: Result }) {
  const conflicts = partOf(result, "table", "table")?.marks.size ?? 0;
  const rules = partsOf(result, "rules");
  return (
    <div class="beside">
      <Report fills>
        <Parts result={result} parts={partsOf(result, "table")} />
        {conflicts > 0 && (
          <p class="remark">
            <Verdict tone="bad">
              {sayCount(
                conflicts,
                "{count} cell has a conflict.",
                "{count} cells have a conflict.",
              )}
            </Verdict>
            <Button
              label={say("See why")}
              look="outlined"
              onClick={() => changeSettings(file.id, { study: "conflicts" })}
            />
          </p>
        )}
      </Report>
      {rules.length > 0 && (
        <Report fills>
          <Parts result={result} parts={rules} />
        </Report>
      )}
    </div>
  );
}

export function TableView(props: ViewProps) {
  const { file } = props;
  return (
    <Inquiry
      {...props}
      question={{ views: ["table"], method: methodOf(file) }}
      controls={<MethodChoice file={file} />}
    >
      {(result) => <TableWithRules file={file} result={result} />}
    </Inquiry>
  );
}

export function CompactionView(props: ViewProps) {
  return (
    <Inquiry
      {...props}
      question={{ views: ["compaction"], method: methodOf(props.file, true) }}
      controls={<MethodChoice file={props.file} needsLr />}
    >
      {(result) => (
        <Report>
          <Parts
            result={result}
            parts={[...partsOf(result, "compaction"), ...partsOf(result, "rules")]}
          />
        </Report>
      )}
    </Inquiry>
  );
}

const TRANSFORMS = [
  ["useless", "Remove useless symbols"],
  ["epsilon", "Remove ε-rules"],
  ["unit", "Remove unit rules"],
  ["left-recursion", "Remove left recursion"],
  ["left-factor", "Factor common prefixes"],
  ["chomsky", "Chomsky's normal form"],
] as const;

function Transformed({ file, result }: { file: WorkFile; result: Result }) {
  const listing = partOf(result, "grammar", "listing");
  if (!listing) return <p class="empty">{say("Choose a transformation.")}</p>;
  const { tokens, stateLimit } = file.settings;
  const open = () => {
    const settings = { ...DEFAULT_SETTINGS, tokens, stateLimit };
    if (hasRoomForFiles(1))
      addFile({ name: `${stemOf(file.name)}.grammar`, contents: listing.text, settings });
  };
  return (
    <Report>
      <div class="remark">
        <h2>{say("The new grammar has the same words")}</h2>
        <Button label={say("Open as a new file")} look="primary" onClick={open} />
      </div>
      <Parts result={result} parts={[listing]} />
      <MethodCards result={result} />
      <Problems result={result} />
    </Report>
  );
}

export function TransformView(props: ViewProps) {
  const { file } = props;
  const known: string[] = TRANSFORMS.map(([name]) => name);
  const chosen = known.filter((name) => file.settings.transforms.split(" ").includes(name));
  const toggle = (toggled: string) => {
    const names = known.filter((name) => chosen.includes(name) !== (name === toggled));
    changeSettings(file.id, { transforms: names.join(" ") });
  };
  const boxes = TRANSFORMS.map(([name, label]) => (
    <Checkbox label={say(label)} value={chosen.includes(name)} onChange={() => toggle(name)} />
  ));
  return (
    <Inquiry {...props} question={{ transforms: chosen, method: "ll1" }} controls={boxes}>
      {(result) => <Transformed file={file} result={result} />}
    </Inquiry>
  );
}
