// The right half of the page for a program: its console, and above it the inspector or the display.

import { OUTPUT_LIMIT } from "../engine/output.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Fields.tsx";
import { keyName } from "../ui/keys.ts";
import { notify } from "../ui/notices.ts";
import { PanelButton } from "../ui/Popover.tsx";
import { Split } from "../ui/Split.tsx";
import { say } from "../words/say.ts";
import { languageOf, textOf, type WorkFile } from "../work/file.ts";
import { changeSettings, selectFile } from "../work/projects.ts";
import { restart } from "./control.ts";
import { displaySettingsIn } from "./display-hint.ts";
import { Display } from "./Display.tsx";
import { Inspector } from "./Inspector.tsx";
import { Keyboard } from "./Keyboard.tsx";
import { Lab } from "./Lab.tsx";
import { Outcome } from "./Outcome.tsx";
import { panel } from "./panels.ts";
import { ProgramDialog } from "./ProgramDialog.tsx";
import { RunSettings } from "./RunSettings.tsx";
import { isInspecting, progress, runFile, session, state } from "./session.ts";
import { terminal } from "./terminal.ts";
import { transcript } from "./transcript.ts";

export function SettingsButton({ file }: { file: WorkFile }) {
  return (
    <PanelButton label={say("Settings")} icon="sliders" showsLabel="wide">
      {() => <RunSettings file={file} />}
    </PanelButton>
  );
}

/** For the strip above the view. */
export function RunOptions({ file }: { file: WorkFile }) {
  const { checks, showsDisplay } = file.settings;
  return (
    <>
      {languageOf(file) === "assembly" && (
        <>
          <Checkbox
            label={say("Check for mistakes")}
            hint={say("Warn of unset registers, overrun arrays and broken calling conventions")}
            value={checks}
            onChange={(checks) => {
              changeSettings(file.id, { checks });
              if (checks && session.value)
                notify("news", say("The next run will be checked."), {
                  label: say("Restart"),
                  perform: restart,
                });
            }}
          />
          <Checkbox
            label={say("Display")}
            hint={say("Bitmap display")}
            value={showsDisplay}
            onChange={(showsDisplay) => {
              changeSettings(file.id, { showsDisplay });
              panel.value = null;
            }}
          />
        </>
      )}
      {runFile.value?.id === file.id && (
        <Button
          label={say("Inspect")}
          icon="eye"
          showsLabel="wide"
          hint={say("Registers, memory and calls")}
          isPressed={isInspecting.value}
          onClick={() => (isInspecting.value = !isInspecting.value)}
        />
      )}
      <SettingsButton file={file} />
    </>
  );
}

function attachTerminal(element: HTMLDivElement | null): void {
  element?.append(terminal.dom);
}

function DisplayOffer({ file }: { file: WorkFile }) {
  const isOffered = languageOf(file) === "assembly" && !file.settings.showsDisplay;
  const settings = isOffered && displaySettingsIn(textOf(file));
  return (
    settings && (
      <p class="banner">
        {say("This program's comments speak of the bitmap display.")}
        <Button
          label={say("Show the display")}
          look="outlined"
          onClick={() => changeSettings(file.id, settings)}
        />
      </p>
    )
  );
}

export function Console({ file }: { file: WorkFile }) {
  const { pieces, isCut } = transcript.value;
  const isBlank = state.value === "idle" && pieces.length === 0;
  const stop = progress.value?.stop;
  return (
    <section class="console" aria-label={say("Console")}>
      <DisplayOffer file={file} />
      {progress.value?.lab.isUsed && <Lab lab={progress.value.lab} />}
      {isCut && (
        <p class="banner">
          {say("Only the last {count} characters are kept.", { count: OUTPUT_LIMIT })}
        </p>
      )}
      {isBlank && (
        <div class="empty">
          <p>
            {say("Press Run ({key}). The program prints and reads here.", { key: keyName("F5") })}
          </p>
          <p>
            {say("To follow it line by line, press Step, or click a line's number to stop there.")}
          </p>
        </div>
      )}
      <div class="terminal" ref={attachTerminal} hidden={isBlank} />
      {stop?.usesKeyboard && state.value !== "ended" && <Keyboard />}
      <Outcome />
      {stop?.kind === "dialog" && state.value === "waiting" && (
        <ProgramDialog key={stop.instructions} stop={stop} />
      )}
    </section>
  );
}

export function RunView({ file }: { file: WorkFile }) {
  const other = runFile.value?.id === file.id ? undefined : runFile.value;
  if (other)
    return (
      <div class="empty">
        <p>
          {say("The last run is that of {name}. Run starts this file instead.", {
            name: other.name,
          })}
        </p>
        <Button
          label={say("Go back to {name}", { name: other.name })}
          look="outlined"
          onClick={() => selectFile(other.id)}
        />
      </div>
    );
  const upper =
    session.value && progress.value && isInspecting.value ? (
      <Inspector file={file} session={session.value} />
    ) : file.settings.showsDisplay ? (
      <Display file={file} />
    ) : null;
  const needsRoom = progress.value?.stop.kind === "fault" || progress.value?.lab.isUsed;
  return (
    <Split
      direction="column"
      share={needsRoom ? 58 : 76}
      first={upper}
      second={<Console file={file} />}
    />
  );
}
