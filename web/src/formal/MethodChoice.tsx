// The choice among the parsing methods.

import { Tabs } from "../ui/Tabs.tsx";
import { say } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { type Method, METHODS } from "./settings.ts";

export const METHOD_TITLES = {
  ll1: "LL(1)",
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  lr1: "LR(1)",
};

/** LL(1) has no automaton, so a view that needs one takes LALR(1) in its place. */
export function methodOf(file: WorkFile, needsLr = false): Method {
  const { method } = file.settings;
  return needsLr && method === "ll1" ? "lalr" : method;
}

export function MethodChoice({ file, needsLr = false }: { file: WorkFile; needsLr?: boolean }) {
  return (
    <Tabs
      label={say("Method")}
      look="switch"
      tabs={METHODS.slice(Number(needsLr)).map((id) => ({ id, label: METHOD_TITLES[id] }))}
      selected={methodOf(file, needsLr)}
      onSelect={(method) => changeSettings(file.id, { method })}
    />
  );
}
