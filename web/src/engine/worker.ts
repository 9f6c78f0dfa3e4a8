// A worker that holds one instance of the library.

import { assignmentServices } from "../assignment/services.ts";
import { formalServices } from "../formal/services.ts";
import { Analyser, editorServices } from "./analyser.ts";
import { Bridge } from "./bridge.ts";
import { serve } from "./channel.ts";
import { compilerServices } from "./compiler.ts";
import { runServices } from "./runner.ts";

export interface WorkerSettings {
  module: WebAssembly.Module;
  language: string;
}

function start({ module, language }: WorkerSettings) {
  const bridge = new Bridge(module);
  const analyser = new Analyser(bridge);
  bridge.call("speak", { language });
  return {
    /** Changes the language of messages. A run keeps its own until it ends. */
    speak(language: string) {
      analyser.forget();
      bridge.call("speak", { language });
    },
    ...editorServices(bridge, analyser),
    ...compilerServices(bridge, analyser),
    ...formalServices(bridge),
    ...assignmentServices(bridge),
    ...runServices(bridge, analyser),
  };
}

export type Services = ReturnType<typeof start>;

serve(start);
