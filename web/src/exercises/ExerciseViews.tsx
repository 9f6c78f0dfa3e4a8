// The two ways to an exercise: one that is made up from a seed, and one on the file that is open.

import { Inquiry, requestOf, useResult, type ViewProps } from "../formal/Inquiry.tsx";
import type { Result } from "../formal/types.ts";
import { Button } from "../ui/Button.tsx";
import { Choice } from "../ui/Fields.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { StudyState } from "../ui/useStudy.tsx";
import { say, type Sentence } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { type Kind, KINDS, LEVELS } from "./settings.ts";
import { Sheet } from "./Sheet.tsx";

const HIGHEST_SEED = 2 ** 32 - 1;

const LABELS: Record<Kind, Sentence> = {
  regex: "Write an expression",
  determinise: "Subset construction",
  minimise: "Minimal automaton",
  scanner: "Tokens of a text",
  sets: "FIRST and FOLLOW",
  ll1: "LL(1) table",
  slr: "SLR(1) table",
  lalr: "LALR(1) table",
  ambiguity: "Ambiguous word",
  pipeline: "Stalls in a pipeline",
  cache: "Hits and misses in a cache",
};

const PRACTICE: Partial<Record<ViewProps["subject"], [Kind, ...Kind[]]>> = {
  grammar: ["sets", "ll1", "slr", "lalr", "ambiguity"],
  regex: ["determinise", "minimise"],
  automaton: ["determinise", "minimise", "regex"],
};

/** It is taken from the result, so that an answer never stands beside the next exercise. */
function nameOf({ request: { exercise, isMadeUp, level, seed } }: Result): string {
  return [exercise, ...(isMadeUp ? [level, seed] : [])].join(" ");
}

function validSeed(seed: number): number {
  return Math.min(Math.max(Math.trunc(seed) || 0, 0), HIGHEST_SEED);
}

/** The right half of the page for a file that ends in `.exercise`. */
export function MadeUpExercise({ file }: { file: WorkFile }) {
  const { exercise, difficulty: level } = file.settings;
  const seed = validSeed(file.settings.seed);
  const question = { exercise, level, seed, isMadeUp: true };
  const study = useResult(
    requestOf({ file: { ...file, contents: "" }, subject: "grammar" }, question),
  );
  const goOn = () => changeSettings(file.id, { seed: seed < HIGHEST_SEED ? seed + 1 : 0 });
  const next = <Button label={say("Next exercise")} icon="right" look="outlined" onClick={goOn} />;
  return (
    <section class="formal">
      <div class="bar controls">
        <Choice
          label={say("Exercise")}
          choices={KINDS.map((kind) => [kind, say(LABELS[kind])])}
          value={exercise}
          onChange={(exercise) => changeSettings(file.id, { exercise })}
        />
        <Tabs
          label={say("Level")}
          look="switch"
          tabs={LEVELS.map((id) => ({ id, label: say("Level {level}", { level: id }) }))}
          selected={level}
          onSelect={(difficulty) => changeSettings(file.id, { difficulty })}
        />
        <label class="field seed" title={say("The same seed gives the same exercise to everyone")}>
          <span>{say("Seed")}</span>
          <input
            type="number"
            min={0}
            value={seed}
            onChange={({ currentTarget }) =>
              changeSettings(file.id, { seed: validSeed(currentTarget.valueAsNumber) })
            }
          />
        </label>
        {next}
      </div>
      <StudyState study={study} />
      {study.value && (
        <Sheet
          key={nameOf(study.value)}
          file={file}
          name={nameOf(study.value)}
          result={study.value}
          next={next}
        />
      )}
    </section>
  );
}

export function PracticeView({ file, subject }: ViewProps) {
  const kinds = PRACTICE[subject] ?? ["sets"];
  const exercise = kinds.find((kind) => kind === file.settings.exercise) ?? kinds[0];
  const controls = (
    <Tabs
      label={say("Exercise")}
      look="switch"
      tabs={kinds.map((id) => ({ id, label: say(LABELS[id]) }))}
      selected={exercise}
      onSelect={(exercise) => changeSettings(file.id, { exercise })}
    />
  );
  return (
    <Inquiry file={file} subject={subject} question={{ exercise }} controls={controls}>
      {(result) =>
        result.parts.length > 0 && (
          <Sheet key={nameOf(result)} file={file} name={nameOf(result)} result={result} />
        )
      }
    </Inquiry>
  );
}
