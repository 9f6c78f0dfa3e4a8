// The library's workers. There are three, so that the editor still answers while a program runs or
// a grammar takes long, and so that each can be stopped alone.

import { effect } from "@preact/signals";
import library from "virtual:library";
import { notify } from "../ui/notices.ts";
import { language, say } from "../words/say.ts";
import { fromBase64 } from "../work/base64.ts";
import { Client } from "./channel.ts";
import type { Progress } from "./runner.ts";
import type { Services, WorkerSettings } from "./worker.ts";
import LibraryWorker from "./worker.ts?worker&inline";

const compiled = WebAssembly.compile(fromBase64(library));

export function reportCrash(reason: string): void {
  notify("error", say("The engine stopped ({reason}). Your files are safe.", { reason }));
}

function engine(): Client<Services, Progress> {
  const settings = async (): Promise<WorkerSettings> => ({
    module: await compiled,
    language: language.peek(),
  });
  const client = new Client<Services, Progress>(LibraryWorker, settings);
  client.onCrash = reportCrash;
  return client;
}

export const editorEngine = engine();
export const runEngine = engine();
export const studyEngine = engine();

// A worker that starts later gets the language with its settings.
effect(() => {
  const spoken = language.value;
  for (const client of [editorEngine, runEngine, studyEngine])
    if (client.isStarted) client.call("speak", spoken).catch(() => undefined);
});
