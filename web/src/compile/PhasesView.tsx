// Any phases of the compiler, side by side.

import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { litRange } from "../editor/places.ts";
import { studyEngine } from "../engine/engines.ts";
import type { Phase, Source } from "../engine/types.ts";
import { Graph } from "../graphs/Graph.tsx";
import { Button } from "../ui/Button.tsx";
import { Checkbox, Choice } from "../ui/Fields.tsx";
import { Menu } from "../ui/Menu.tsx";
import { StudyState, useStudy } from "../ui/useStudy.tsx";
import { say } from "../words/say.ts";
import { stemOf, type WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { download } from "../work/transfer.ts";
import { AssemblyFacts } from "./AssemblyFacts.tsx";
import { FramePictures } from "./FramePictures.tsx";
import { Items } from "./Items.tsx";
import { LiveRanges } from "./LiveRanges.tsx";
import {
  type Column,
  COLUMN_LIMIT,
  fetchPhase,
  MACHINE_CODE,
  type PhaseInfo,
  phasesOf,
  readColumns,
  type ShownPhase,
  writeColumns,
} from "./phases.ts";
import { litItems, pointedRange } from "./pointing.ts";

/** The columns that show one routine all show the same. */
const shownRoutine = signal("");

export function LevelChoice({
  level,
  onChange,
  from = 0,
}: {
  level: number;
  onChange: (level: number) => void;
  from?: number;
}) {
  const choices = [0, 1, 2].slice(from).map((choice) => [choice, `-O${choice}`] as const);
  return (
    <Choice
      label={say("Optimisation")}
      hidesLabel
      value={level}
      choices={choices}
      onChange={onChange}
    />
  );
}

/** The `#@` comments of compiled code are for the debugger. The file that is saved keeps them. */
function withoutAnnotations(phase: ShownPhase): ShownPhase {
  return { ...phase, items: phase.items.filter(({ text }) => !text.startsWith("#@")) };
}

function Body({ phase, info, isDrawn }: { phase: ShownPhase; info: PhaseInfo; isDrawn: boolean }) {
  const isByLine = info.shape === "code" || info.hasLevels === true;
  const lit = useMemo(
    () => litItems(phase.items, pointedRange.value, isByLine),
    [phase, pointedRange.value],
  );
  if (phase.frames) return <FramePictures frames={phase.frames} />;
  if (phase.allocation) {
    const sources = phase.items.map(({ source }) => source);
    return (
      <LiveRanges routine={phase.allocation} label={say(info.label)} sources={sources} lit={lit} />
    );
  }
  if (!isDrawn || !phase.graph) return <Items phase={phase} info={info} lit={lit} />;
  return (
    <Graph
      dot={phase.graph}
      name={say(info.label)}
      nodeCount={phase.items.length}
      classOf={(node, to) => (to === undefined && lit.includes(node) ? "lit" : "")}
      onPoint={(node) =>
        (litRange.value = node === null ? null : (phase.items[node]?.source ?? null))
      }
    />
  );
}

function SaveButton({ file, phase, info }: { file: WorkFile; phase: Phase; info: PhaseInfo }) {
  const named = (suffix: string) => file.name.replace(/(\.[^.]*)?$/, suffix);
  const name = named(
    { assembly: ".s", ir: ".ir", am: ".am" }[info.id as string] ?? `.${info.id}.txt`,
  );
  const button = {
    label: say("Save as {name}", { name }),
    icon: "save",
    showsLabel: "never",
  } as const;
  const save = () => download(name, phase.text);
  if (info !== MACHINE_CODE) return <Button {...button} onClick={save} />;
  const words =
    (suffix: string, write: (word: string) => string, heading = "") =>
    () =>
      download(
        named(suffix),
        heading + phase.items.map(({ details }) => `${write(details[0] ?? "")}\n`).join(""),
      );
  const bits = (word: string) => parseInt(word, 16).toString(2).padStart(32, "0");
  const items = [
    { label: say("This listing"), perform: save },
    { label: say("The words, in hexadecimal"), perform: words(".hex", String) },
    { label: say("The words, in binary"), perform: words(".bits", bits) },
    { label: say("A memory image for Logisim"), perform: words(".rom", String, "v2.0 raw\n") },
  ];
  return <Menu {...button} label={say("Export")} groups={[{ items }]} />;
}

interface ColumnProps {
  file: WorkFile;
  source: Source;
  column: Column;
  /** Null closes the column. Absent for assembly, which has one phase only. */
  onChange?: (column: Column | null) => void;
  canClose?: boolean;
}

interface ControlsProps {
  column: Column;
  onChange: (column: Column) => void;
}

function Controls({ column, phases, onChange }: ControlsProps & { phases: PhaseInfo[] }) {
  const { phase, level } = column;
  return (
    <>
      <Choice
        label={say("Phase")}
        hidesLabel
        value={phase}
        choices={phases.map((choice) => [choice, say(choice.label)])}
        onChange={(phase) => onChange({ ...column, phase, isDrawn: phase.startsDrawn === true })}
      />
      {phase.hasLevels && (
        <LevelChoice level={level} onChange={(level) => onChange({ ...column, level })} />
      )}
      {phase.canBeDrawn && !phase.showsOneRoutine && (
        <DrawnBox column={column} onChange={onChange} />
      )}
    </>
  );
}

function DrawnBox({ column, onChange }: ControlsProps) {
  return (
    <Checkbox
      label={say("Drawn")}
      value={column.isDrawn}
      onChange={(isDrawn) => onChange({ ...column, isDrawn })}
    />
  );
}

/** The IR numbers its routines, as in `f.1`. The number only matters if two have one name. */
function labelOf(routine: string, all: string[]): string {
  return all.filter((other) => stemOf(other) === stemOf(routine)).length > 1
    ? routine
    : stemOf(routine);
}

function RoutineBar({ routines, ...controls }: ControlsProps & { routines: string[] }) {
  return (
    <div class="bar">
      <Choice
        label={say("Routine shown")}
        hidesLabel
        value={routines.find((name) => name === shownRoutine.value) ?? routines[0]}
        choices={routines.map((name) => [name, labelOf(name, routines)])}
        onChange={(name) => (shownRoutine.value = name ?? "")}
      />
      <DrawnBox {...controls} />
    </div>
  );
}

function PhaseColumn({ file, source, column, onChange, canClose }: ColumnProps) {
  const { phase: info, level, isDrawn } = column;
  const { omitsChecks, collection } = file.settings;
  const routine = info.showsOneRoutine ? shownRoutine.value : undefined;
  const study = useStudy(
    studyEngine,
    async () => ({
      info,
      phase: withoutAnnotations(
        await fetchPhase(source, column, { level, omitsChecks, collection, routine }),
      ),
    }),
    [
      JSON.stringify(source),
      info,
      level,
      omitsChecks,
      collection,
      routine,
      info.showsOneRoutine && isDrawn,
    ],
  );
  const shown = study.value?.info === info ? study.value : undefined;
  const facts = source.language === "assembly" ? shown?.phase.facts : undefined;
  return (
    <section class={study.problem === undefined ? "phase" : "phase outdated"}>
      <div class="bar">
        {onChange && (
          <Controls column={column} phases={phasesOf(source.language)} onChange={onChange} />
        )}
        {facts && <AssemblyFacts facts={facts} />}
        <span class="spring" />
        {shown && <SaveButton file={file} {...shown} />}
        {canClose && (
          <Button
            label={say("Close")}
            icon="close"
            showsLabel="never"
            onClick={() => onChange?.(null)}
          />
        )}
      </div>
      {shown?.phase.routines && onChange && (
        <RoutineBar routines={shown.phase.routines} column={column} onChange={onChange} />
      )}
      <StudyState study={study} />
      {shown && <Body key={info.id} {...shown} isDrawn={isDrawn} />}
    </section>
  );
}

/** For the strip above the view. A new column shows the next level, or else the assembly. */
export function AddColumn({ file }: { file: WorkFile }) {
  const columns = readColumns(file.settings.phases);
  const last = columns.at(-1);
  const added =
    last?.phase.hasLevels && last.level < 2 ? [{ ...last, level: 2 }] : readColumns("assembly");
  return (
    <Button
      label={say("Add a column")}
      icon="plus"
      showsLabel="wide"
      isDisabled={columns.length >= COLUMN_LIMIT}
      onClick={() => changeSettings(file.id, { phases: writeColumns([...columns, ...added]) })}
    />
  );
}

export function PhasesView({ file, source }: { file: WorkFile; source: Source }) {
  if (source.language === "assembly")
    return (
      <PhaseColumn
        file={file}
        source={source}
        column={{ phase: MACHINE_CODE, level: 0, isDrawn: false }}
      />
    );
  const columns = readColumns(file.settings.phases, phasesOf(source.language));
  const change = (index: number) => (column: Column | null) =>
    changeSettings(file.id, {
      phases: writeColumns(columns.toSpliced(index, 1, ...(column ? [column] : []))),
    });
  return (
    <div class="phases">
      {columns.map((column, index) => (
        <PhaseColumn
          file={file}
          source={source}
          column={column}
          onChange={change(index)}
          canClose={columns.length > 1}
        />
      ))}
    </div>
  );
}
