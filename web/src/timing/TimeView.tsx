// The right half of the page for timing: one model at a time, with its settings and its counts.

import { Console } from "../run/RunView.tsx";
import { progress, runFile, state } from "../run/session.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox, Choice } from "../ui/Fields.tsx";
import { Split } from "../ui/Split.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { say, type Sentence } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { CacheView } from "./CacheView.tsx";
import { cyclesOf } from "./Chart.tsx";
import { canStepCycle, column, stepCycle } from "./cycles.ts";
import { figuresOf, formatFigure, measure } from "./figures.ts";
import { PipelineView } from "./PipelineView.tsx";
import { PredictorView } from "./PredictorView.tsx";
import { fieldsOf, MODEL_NAMES, modelsOf, OFF, valueOf, withValue } from "./settings.ts";
import { baseline, type Timed, timed } from "./state.ts";
import type { ModelName } from "./types.ts";

const TITLES: Record<ModelName, Sentence> = {
  pipeline: "Pipeline",
  predictor: "Predictor",
  dcache: "Data cache",
  icache: "Instruction cache",
  l2: "Level 2",
};

function isCache(model: ModelName): boolean {
  return model !== "pipeline" && model !== "predictor";
}

function Stepper({ now }: { now: Timed | null }) {
  const shown = now?.recent.columns[column.value];
  return (
    <div class="stepper">
      <Button
        label={say("Previous cycle")}
        hint={`${say("Previous cycle")} (←)`}
        icon="back"
        showsLabel="never"
        look="outlined"
        isDisabled={!canStepCycle(true)}
        onClick={() => stepCycle(true)}
      />
      <strong role="status">{shown && `${say("Cycle")} ${cyclesOf(shown)}`}</strong>
      <Button
        label={say("Next cycle")}
        hint={`${say("Next cycle")} (→)`}
        icon="back"
        isMirrored
        showsLabel="wide"
        look="outlined"
        isDisabled={!canStepCycle(false)}
        onClick={() => stepCycle(false)}
      />
    </div>
  );
}

function ModelSettings({ file }: { file: WorkFile }) {
  const { model } = file.settings;
  const text = file.settings[model];
  const change = (value: string) => changeSettings(file.id, { [model]: value });
  if (isCache(model) && text === OFF) return null;
  return (
    <div class="bar model-settings">
      {fieldsOf(model, text).map((field) => (
        <Choice
          key={model + field.key}
          label={say(field.label)}
          value={valueOf(field, text)}
          choices={field.choices.map((choice) =>
            typeof choice === "string"
              ? [choice, choice.toUpperCase()]
              : [choice[0], say(choice[1])],
          )}
          onChange={(value) => change(withValue(model, text, field, value))}
        />
      ))}
    </div>
  );
}

/** After a change, each figure that differs has its old value beside it. */
function Figures({ model, now }: { model: ModelName; now: Timed | null }) {
  const before = now && baseline.value;
  return (
    <dl class="figures">
      {figuresOf(model).map((figure, index) => {
        const [value, old] = [now?.counts, before].map((counts) =>
          counts ? measure(figure, counts) : undefined,
        );
        const differs = value !== undefined && old !== undefined && old !== value;
        const trend = !differs || figure.isNeutral ? "" : value < old ? "good" : "bad";
        return (
          <div>
            <dt>{say(figure.label)}</dt>
            <dd>
              <strong class={trend}>{formatFigure(figure, value)}</strong>
              {differs && (
                <small> {say("was {value}", { value: formatFigure(figure, old) })}</small>
              )}
              {index === 0 && old !== undefined && !differs && <small> {say("as before")}</small>}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

function Model({ file, now }: { file: WorkFile; now: Timed | null }) {
  const { model } = file.settings;
  const settings = modelsOf(file.settings)[model];
  if (model === "pipeline") return <PipelineView settings={settings ?? ""} recent={now?.recent} />;
  if (file.settings[model] === OFF)
    return (
      <p class="empty">
        {say("This cache is off. Turn it on to count its hits and its misses.")}
        <Button
          label={say("Turn it on")}
          look="outlined"
          onClick={() => changeSettings(file.id, { [model]: "" })}
        />
      </p>
    );
  if (settings === null)
    return (
      <p class="empty">
        {say("The second level stands behind a data cache or an instruction cache: turn one on.")}
      </p>
    );
  if (!now)
    return <p class="empty">{say("Press Step to watch it work, or Run to count it all.")}</p>;
  if (model === "predictor") return <PredictorView recent={now.recent} />;
  return <CacheView key={model} cache={model} recent={now.recent} />;
}

function stepByArrow(event: KeyboardEvent): void {
  const isFree = (event.target as Element).closest(".stepper, .schematic");
  if (!isFree || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
  event.preventDefault();
  stepCycle(event.key === "ArrowLeft");
}

export function TimeView({ file }: { file: WorkFile }) {
  const { model } = file.settings;
  const isOwnRun = runFile.value?.id === file.id;
  const now = isOwnRun ? timed.value : null;
  const kind = isOwnRun ? progress.value?.stop.kind : undefined;
  const needsConsole =
    (isOwnRun && state.value === "waiting") || kind === "fault" || kind === "limit";
  const models = (
    <div class="time" onKeyDown={stepByArrow}>
      <div class="bar">
        <Tabs
          label={say("Models")}
          look="switch"
          tabs={MODEL_NAMES.map((id) => ({ id, label: say(TITLES[id]) }))}
          selected={model}
          onSelect={(model) => changeSettings(file.id, { model })}
        />
        <span class="spring" />
        {model === "pipeline" && <Stepper now={now} />}
        {isCache(model) && (
          <Checkbox
            label={say("Use this cache")}
            value={file.settings[model] !== OFF}
            onChange={(isOn) => changeSettings(file.id, { [model]: isOn ? "" : OFF })}
          />
        )}
      </div>
      <ModelSettings file={file} />
      <Model file={file} now={now} />
      <Figures model={model} now={now} />
    </div>
  );
  return (
    <Split
      direction="column"
      share={72}
      first={models}
      second={needsConsole ? <Console file={file} /> : null}
    />
  );
}
