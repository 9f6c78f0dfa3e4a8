// In the worker: the compiler's phases, and what its code costs.

import type { Analyser } from "./analyser.ts";
import type { Bridge } from "./bridge.ts";
import type { BuildOptions, PhaseKind, PhaseOptions, Source } from "./types.ts";

export const MEASURE_STEP_LIMIT = 1_000_000_000;

export function compilerServices(bridge: Bridge, analyser: Analyser) {
  const build = (source: Source, options: BuildOptions) => {
    analyser.analyse(source);
    return bridge.call("build", options);
  };
  return {
    phase(source: Source, kind: PhaseKind, options: PhaseOptions) {
      analyser.analyse(source);
      return bridge.call("phase", { ...options, kind });
    },
    phaseJson(source: Source, kind: PhaseKind, options: PhaseOptions): unknown {
      analyser.analyse(source);
      return JSON.parse(bridge.call("phaseJson", { ...options, kind }));
    },
    passEffects(source: Source, options: BuildOptions) {
      analyser.analyse(source);
      return bridge.call("passEffects", options);
    },
    machineCode(source: Source, options: BuildOptions) {
      const facts = build(source, options);
      return {
        facts,
        instructions: bridge.call("instructions", { first: 0, count: facts.instructionCount }),
      };
    },
    /** Runs the program to its end on that input, and drops its output. */
    measure(source: Source, options: BuildOptions, input: string) {
      const { instructionCount } = build(source, options);
      bridge.call("createRun", { stepLimit: MEASURE_STEP_LIMIT });
      bridge.call("giveInput", { text: input });
      bridge.call("endInput", {});
      let stop;
      do stop = bridge.call("advance", { steps: MEASURE_STEP_LIMIT });
      while (stop.kind === "slice" || stop.kind === "sleep");
      bridge.call("endRun", {});
      return { size: instructionCount, stop };
    },
  };
}
