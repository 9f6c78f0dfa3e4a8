// The right half of the page: what can be done with the file in the editor.

import { LevelsView } from "../compile/LevelsView.tsx";
import { PassesView } from "../compile/PassesView.tsx";
import { AddColumn, PhasesView } from "../compile/PhasesView.tsx";
import type { Source } from "../engine/types.ts";
import { formalViewsOf } from "../formal/FormalViews.tsx";
import { target } from "../run/control.ts";
import { RunOptions, RunView, SettingsButton } from "../run/RunView.tsx";
import { TimeView } from "../timing/TimeView.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { say, type Sentence } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings, files } from "../work/projects.ts";
import type { Settings } from "../work/settings.ts";
import { sourceOf } from "../work/source.ts";

type Offer = [Settings["view"], Sentence][];

const FOR_ASSEMBLY: Offer = [
  ["run", "Execution"],
  ["time", "Timing"],
  ["phases", "Assembled"],
];
const FOR_SOURCES: Offer = [
  ["run", "Execution"],
  ["time", "Timing"],
  ["phases", "Compilation"],
  ["passes", "Optimiser"],
  ["levels", "Compare levels"],
];

function ProgramViews({ file, source }: { file: WorkFile; source: Source }) {
  const isAssembly = source.language === "assembly";
  const tabs = (isAssembly ? FOR_ASSEMBLY : FOR_SOURCES).map(([id, label]) => ({
    id,
    label: say(label),
  }));
  const view = tabs.find(({ id }) => id === file.settings.view)?.id ?? "run";
  return (
    <>
      <div class="strip">
        <Tabs
          label={say("Views")}
          tabs={tabs}
          selected={view}
          onSelect={(view) => changeSettings(file.id, { view })}
        />
        <span class="spring" />
        {view === "run" && <RunOptions file={file} />}
        {view === "time" && <SettingsButton file={file} />}
        {view === "phases" && !isAssembly && <AddColumn file={file} />}
      </div>
      {view === "run" && <RunView file={file} />}
      {view === "time" && <TimeView file={file} />}
      {view === "phases" && <PhasesView key={file.id} file={file} source={source} />}
      {view === "passes" && <PassesView key={file.id} file={file} source={source} />}
      {view === "levels" && <LevelsView key={file.id} file={file} source={source} />}
    </>
  );
}

/** Null for a file that is only data. */
export function viewsOfTarget() {
  const file = target.value;
  const source = file && sourceOf(file, files.value);
  return source ? <ProgramViews file={file} source={source} /> : formalViewsOf(file);
}
