// The commands of a run, for the toolbar, the keys and the help.

import type { IconName } from "../ui/Icon.tsx";
import type { Sentence } from "../words/say.ts";
import { isCurrent, pause, proceed, restart, runOrContinue, step, stop } from "./control.ts";

export interface RunCommand {
  label: Sentence;
  icon: IconName;
  keys: string[];
  perform: () => void;
}

function command(label: Sentence, icon: IconName, keys: string[], perform: () => void): RunCommand {
  return { label, icon, keys, perform };
}

// F7 and F8 are MARS's keys.
export const RUN_COMMANDS = {
  run: command("Run or continue", "play", ["F5", "Mod-Enter"], runOrContinue),
  pause: command("Pause", "pause", ["F6"], pause),
  stop: command("Stop", "stop", ["Shift-F5"], stop),
  restart: command("Restart", "restart", ["Mod-Shift-Enter"], restart),
  into: command("Step, into calls", "into", ["F11", "F7"], () => step("step", false)),
  over: command("Step over calls", "over", ["F10"], () => step("next", false)),
  out: command("Step out of this routine", "out", ["Shift-F11"], () => step("finish", false)),
  back: command("Step back, into calls", "back", ["Alt-F11", "F8"], () => step("step", true)),
  backOver: command("Step back over calls", "over", ["Alt-F10"], () => step("next", true)),
  backOut: command("Back to the call of this routine", "backOut", ["Shift-Alt-F11"], () =>
    step("finish", true),
  ),
  backwards: command("Run backwards", "play", ["Alt-F5"], () => {
    if (isCurrent.value) proceed(true);
  }),
};
