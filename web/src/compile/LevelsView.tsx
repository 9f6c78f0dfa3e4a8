// What the program costs at each level of optimisation, on one input.

import { useState } from "preact/hooks";
import { studyEngine } from "../engine/engines.ts";
import type { Source } from "../engine/types.ts";
import { runFile } from "../run/session.ts";
import { transcript } from "../run/transcript.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox, TextField } from "../ui/Fields.tsx";
import { Prose } from "../ui/Prose.tsx";
import { StudyState, useStudy } from "../ui/useStudy.tsx";
import { formatNumber, language, say } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";

const measure = (source: Source, omitsChecks: boolean, input: string) =>
  Promise.all(
    [0, 1, 2].map((level) => studyEngine.call("measure", source, { level, omitsChecks }, input)),
  );

/** The input given beforehand, or else what was typed in the last run. */
function knownInput(file: WorkFile): string {
  const typed = transcript.peek().pieces.filter(({ kind }) => kind === "input");
  return (
    file.settings.input ||
    (runFile.peek()?.id === file.id ? typed.map(({ text }) => text).join("") : "")
  );
}

function Costs({ costs }: { costs: Awaited<ReturnType<typeof measure>> }) {
  const most = Math.max(...costs.map(({ stop }) => stop.cycles));
  const plain = costs[0]?.stop.cycles ?? 0;
  const ratio = (cycles: number) =>
    (plain / cycles).toLocaleString(language.value, { maximumFractionDigits: 2 });
  return (
    <table class="data">
      <thead>
        <tr>
          <th>{say("Optimisation")}</th>
          <th class="number">{say("Size, in instructions")}</th>
          <th class="number">{say("Instructions run")}</th>
          <th class="number">{say("Cycles")}</th>
          <td class="wide" />
          <th class="number">{say("Speed-up")}</th>
        </tr>
      </thead>
      <tbody>
        {costs.map(({ size, stop }, level) => (
          <tr>
            <th scope="row">-O{level}</th>
            <td class="number">{formatNumber(size)}</td>
            <td class="number">{formatNumber(stop.instructions)}</td>
            <td class="number">{formatNumber(stop.cycles)}</td>
            <td>
              <span class="gauge" style={{ width: `${(100 * stop.cycles) / most}%` }} />
            </td>
            <td class="number">×{ratio(stop.cycles)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function LevelsView({ file, source }: { file: WorkFile; source: Source }) {
  const [input, setInput] = useState(() => knownInput(file));
  const { omitsChecks } = file.settings;
  const study = useStudy(studyEngine, () => measure(source, omitsChecks, input), [
    JSON.stringify(source),
    omitsChecks,
    input,
  ]);
  const failure = study.value?.find(({ stop }) => stop.kind !== "exit")?.stop.message;
  return (
    <section class={study.problem === undefined ? "phase" : "phase outdated"}>
      <StudyState study={study} />
      <div class="scroller levels">
        <TextField
          label={say("Input given beforehand")}
          rows={3}
          value={input}
          onChange={setInput}
        />
        <Checkbox
          label={say("Leave out the checks of indexes, nil and division")}
          value={omitsChecks}
          onChange={(omitsChecks) => changeSettings(file.id, { omitsChecks })}
        />
        {failure && (
          <p class="banner">
            <span>
              {say("On this input the program does not finish:")} <Prose text={failure} />
            </span>
          </p>
        )}
        {study.value && <Costs costs={study.value} />}
        <p>
          <Button
            label={say("See the code at -O0 and -O2")}
            look="outlined"
            onClick={() =>
              changeSettings(file.id, { view: "phases", phases: "assembly:0 assembly:2" })
            }
          />
        </p>
      </div>
    </section>
  );
}
