// How a file is run. Each language is offered only what applies to it.

import { Checkbox, Choice, TextField } from "../ui/Fields.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say, type Sentence } from "../words/say.ts";
import { languageOf, type WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { DISPLAY_DELAYS, type Settings } from "../work/settings.ts";
import { isStale, session } from "./session.ts";

export function RunSettings({ file }: { file: WorkFile }) {
  const bound = <Key extends keyof Settings>(key: Key, label: Sentence) => ({
    label: say(label),
    value: file.settings[key],
    onChange: (value: Settings[Key]) => changeSettings(file.id, { [key]: value }),
  });
  const facts = isStale.value ? undefined : session.value?.facts;
  const assembly = (
    <>
      <TextField {...bound("arguments", "Arguments")} />
      <Choice
        {...bound("dialect", "Behave like")}
        choices={[
          ["automatic", say("Automatic")],
          ["mars", "MARS"],
          ["spim", "SPIM"],
        ]}
      />
      {facts?.dialectReason && (
        <p class="note">
          {facts.dialect.toUpperCase()}: <Prose text={facts.dialectReason} />
        </p>
      )}
      <Choice
        {...bound("memoryMap", "Memory layout")}
        choices={[
          ["default", say("Usual")],
          ["compact-data", say("Compact, data at 0")],
          ["compact-text", say("Compact, code at 0")],
        ]}
      />
      <Choice
        {...bound("displayDelay", "Delay of the text display")}
        choices={DISPLAY_DELAYS.map((count) => [
          count,
          count ? say("{count} instructions a byte", { count }) : say("no delay"),
        ])}
      />
      <Checkbox {...bound("linksAll", "Assemble all the project's files together")} />
      <Checkbox {...bound("hasDelayedBranches", "Delayed branches")} />
      <Checkbox {...bound("isSelfModifying", "Self-modifying code")} />
      <Checkbox {...bound("forbidsPseudoInstructions", "Refuse pseudo-instructions")} />
    </>
  );
  const compiled = (
    <>
      <Choice
        {...bound("level", "Optimisation")}
        choices={[
          [0, say("-O0, best for debugging")],
          [1, "-O1"],
          [2, say("-O2, fastest")],
        ]}
      />
      {languageOf(file) !== "minilangage" && (
        <Choice
          {...bound("collection", "Garbage collector")}
          choices={[
            ["due", say("When the heap fills")],
            ["always", say("At every allocation")],
            ["never", say("Never")],
          ]}
        />
      )}
      <Checkbox {...bound("omitsChecks", "Leave out the checks of indexes, nil and division")} />
      <Checkbox {...bound("hasDelayedBranches", "Delayed branches, with their slots filled")} />
    </>
  );
  return (
    <div class="form">
      <TextField
        {...bound("input", "Input given beforehand")}
        rows={3}
        hint={say("If empty, you type it in the console")}
      />
      {languageOf(file) === "assembly" ? assembly : compiled}
    </div>
  );
}
