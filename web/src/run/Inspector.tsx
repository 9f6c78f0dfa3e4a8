// The upper right of the page while a program is looked into, or draws on the display.

import { Tabs } from "../ui/Tabs.tsx";
import { say, type Sentence } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { Code } from "./Code.tsx";
import { Display } from "./Display.tsx";
import { Memory } from "./Memory.tsx";
import { type Panel, panel } from "./panels.ts";
import { Picture } from "./Picture.tsx";
import { Registers } from "./Registers.tsx";
import { isAssembly, level, type Session, state } from "./session.ts";
import { Calls, Variables, Watches } from "./Variables.tsx";

const TITLES: Record<Panel, Sentence> = {
  display: "Display",
  stack: "Stack and heap",
  memory: "Memory",
  registers: "Registers",
  code: "Machine code",
};

/** What is always in sight: the registers in assembly, and the variables in a source language. */
function Essentials() {
  return (
    <div class="essentials" role="group" aria-label={say("State of the program")} tabIndex={0}>
      {isAssembly.value ? (
        <Registers />
      ) : (
        <Variables title={say("Variables")} level={level.value} />
      )}
      <Calls />
      <Watches />
      <p class="note">{say("Click a value to change it, to watch it, or to find who wrote it.")}</p>
    </div>
  );
}

export function Inspector({ file, session }: { file: WorkFile; session: Session }) {
  const offered = (Object.keys(TITLES) as Panel[]).filter(
    (id) =>
      (id !== "display" || file.settings.showsDisplay) && (id !== "registers" || !isAssembly.value),
  );
  const open = offered.find((id) => id === panel.value) ?? offered[0];
  return (
    <div class={`inspector ${state.value}`}>
      <Essentials />
      <div class="panel">
        <div class="strip">
          <Tabs
            label={say("Views of the machine")}
            tabs={offered.map((id) => ({ id, label: say(TITLES[id]) }))}
            selected={open}
            onSelect={(id) => (panel.value = id)}
          />
        </div>
        {open === "display" && <Display file={file} />}
        {open === "stack" && <Picture />}
        {open === "memory" && <Memory />}
        {open === "code" && <Code session={session} />}
        {open === "registers" && (
          <div class="scroller">
            <Registers />
          </div>
        )}
      </div>
    </div>
  );
}
