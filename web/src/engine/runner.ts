// In the worker: takes a run to its goal in short slices, so that the page's messages are heard
// between two of them.

import type { Models } from "../timing/types.ts";
import type { Analyser } from "./analyser.ts";
import type { Bridge } from "./bridge.ts";
import type { Inspections } from "./calls.ts";
import { announce, reportCrash } from "./channel.ts";
import { Disk } from "./disk.ts";
import { KeyQueue } from "./keys.ts";
import { OutputQueue, type Printed } from "./output.ts";
import type * as Data from "./types.ts";

const SLICE_MILLISECONDS = 8;
const FRAME_MILLISECONDS = 16;
/** With no picture to show, the page is told less often. */
const REPORT_MILLISECONDS = 50;
/** More notes than this at once come from a loop that does not wait, and are dropped. */
const SOUND_LIMIT = 16;
const FIRST_STEPS = 20_000;
const MOST_STEPS = 2_000_000;

export interface Launch {
  /** The page's number for this run, which comes back with all news of it. */
  id: number;
  source: Data.Source;
  build: Data.BuildOptions;
  options: Data.RunOptions;
  timing?: Models;
  files: Data.NamedFile[];
  /** If not null, this is all the input. */
  input: string | null;
}

export type Goal =
  | { move: Data.Move; isBackwards: boolean }
  | { moment: number }
  | { lastWriteOf: string; level: number; value: string };

export interface Progress {
  id: number;
  stop: Data.Stop;
  isMoving: boolean;
  history: Data.History;
  lab: Data.Lab;
  output: { pieces: Printed[]; hasDropped: boolean };
  sounds: Data.Sound[];
  writtenFiles: { name: string; size: number }[];
  pixels: Uint8ClampedArray<ArrayBuffer> | null;
}

/** Lets the messages that are waiting be handled. A timer would take 4 ms at least. */
function yieldToMessages(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

class Runner {
  screen: Data.Screen | null = null;

  lastStop: Data.Stop | undefined;

  readonly output = new OutputQueue();
  private loopNumber = 0; // a loop whose number is no longer this one ends
  private isRunning = false;
  /** Whether the page has taken in the last progress, and so can do with another. */
  private isPageReady = true;
  /** The program fell asleep before the page was ready for what it had to show. */
  private isReportOwed = false;
  private readonly sounds: Data.Sound[] = [];
  private steps = FIRST_STEPS;
  private lastReport = 0;
  private wakeTime = 0;

  constructor(
    private readonly bridge: Bridge,
    private readonly id: number,
  ) {
    bridge.onOutput = (stream, bytes) => this.output.add(stream, bytes);
    bridge.onSound = (sound) => {
      if (this.sounds.length < SOUND_LIMIT) this.sounds.push(sound);
    };
  }

  go(): void {
    this.steps = FIRST_STEPS; // a new goal or a new watch may be much slower
    this.isRunning = true;
    this.runSlices(++this.loopNumber).catch(reportCrash);
  }

  halt(): void {
    this.isRunning = false;
    this.loopNumber++;
  }

  /** The run may have stopped by itself while the page's request was on its way. */
  pause(): void {
    if (!this.isRunning) return;
    this.halt();
    this.lastStop = this.bridge.call("interrupt", {});
    this.report(false);
  }

  acknowledge(): void {
    this.isPageReady = true;
    if (this.isReportOwed && this.isRunning) this.report(true);
  }

  private report(isMoving: boolean): void {
    if (!this.lastStop) return;
    this.lastReport = performance.now();
    this.isRunning = isMoving;
    this.isPageReady = !isMoving;
    this.isReportOwed = false;
    announce({
      id: this.id,
      stop: this.lastStop,
      isMoving,
      history: this.bridge.call("history", {}),
      lab: this.bridge.call("lab", {}),
      output: this.output.take(),
      sounds: this.sounds.splice(0),
      writtenFiles: this.bridge.disk.writtenFiles(),
      pixels: this.pixels(),
    } satisfies Progress);
  }

  pixels(): Uint8ClampedArray<ArrayBuffer> | null {
    if (!this.screen) return null;
    const address = this.bridge.call("pixels", this.screen);
    return new Uint8ClampedArray(
      this.bridge.bytes(address, 4 * this.screen.width * this.screen.height),
    );
  }

  private async runSlices(loopNumber: number): Promise<void> {
    this.lastReport = performance.now();
    while (loopNumber === this.loopNumber) {
      const stop = this.slice();
      if (stop.kind !== "slice" && stop.kind !== "sleep") {
        this.report(false);
        return;
      }
      // A game sleeps when its picture is complete, which is the time to show it.
      const period = this.screen ? FRAME_MILLISECONDS : REPORT_MILLISECONDS;
      const isDue = performance.now() - this.lastReport >= period;
      const isAsleep = stop.kind === "sleep";
      this.isReportOwed = isAsleep;
      if (this.isPageReady && (isDue || isAsleep)) this.report(true);
      await (isAsleep ? this.sleep(stop.milliseconds) : yieldToMessages());
    }
  }

  private slice(): Data.Stop {
    const start = performance.now();
    this.lastStop = this.bridge.call("advance", { steps: this.steps });
    const ratio = SLICE_MILLISECONDS / Math.max(performance.now() - start, 0.1);
    if (this.lastStop.kind === "slice" || ratio < 1)
      this.steps = Math.min(Math.max(Math.round(this.steps * Math.min(ratio, 4)), 100), MOST_STEPS);
    return this.lastStop;
  }

  /** Timers fire late. Counting from when the last one was due keeps a game's pace steady. */
  private sleep(milliseconds: number): Promise<void> {
    const now = performance.now();
    this.wakeTime = (now - this.wakeTime < FRAME_MILLISECONDS ? this.wakeTime : now) + milliseconds;
    const delay = this.wakeTime - now;
    return delay < 1 ? yieldToMessages() : new Promise((resolve) => setTimeout(resolve, delay));
  }
}

export function runServices(bridge: Bridge, analyser: Analyser) {
  let runner: Runner | undefined;
  const end = () => {
    runner?.halt();
    runner = undefined;
    bridge.call("endRun", {});
  };
  const resumeIf = (kind: Data.Stop["kind"]) => {
    if (runner?.lastStop?.kind === kind) runner.go();
  };
  return {
    end,
    /** Gives no facts if there are errors. */
    launch({ id, source, build, options, timing, files, input }: Launch) {
      end();
      const diagnostics = analyser.analyse(source);
      if (diagnostics.some(({ severity }) => severity === "error"))
        return { diagnostics, facts: null };
      const facts = bridge.call("build", build);
      bridge.disk = new Disk(files);
      bridge.keys = new KeyQueue();
      bridge.call("createRun", { ...options, timing });
      if (input !== null) {
        bridge.call("giveInput", { text: input });
        bridge.call("endInput", {});
      }
      runner = new Runner(bridge, id);
      return { diagnostics, facts };
    },
    go(goal: Goal) {
      if ("move" in goal) bridge.call("aim", goal);
      else if ("moment" in goal) bridge.call("aimAtMoment", goal);
      else bridge.call("aimAtLastWrite", { level: goal.level, expression: goal.lastWriteOf });
      runner?.go();
    },
    pause() {
      runner?.pause();
    },
    acknowledge() {
      runner?.acknowledge();
    },
    /** Null ends the input. */
    type(text: string | null) {
      if (text === null) bridge.call("endInput", {});
      else bridge.call("giveInput", { text });
      resumeIf("input");
    },
    press(key: string, isRepeat: boolean) {
      bridge.keys.add(key, isRepeat);
      resumeIf("input");
    },
    pressKeys(keys: string) {
      const { now, furthest } = bridge.call("history", {});
      if (now < furthest) runner?.pause();
      bridge.call("pressKeys", { keys });
      if (now >= furthest) return null;
      const history = bridge.call("history", {});
      runner?.output.rewind(history.outputSize);
      return history;
    },
    answer(answer: Data.Answer, text: string) {
      bridge.call("answer", { answer, text });
      resumeIf("dialog");
    },
    assign(level: number, expression: string, value: string) {
      runner?.pause();
      bridge.call("assign", { level, expression, value });
      const history = bridge.call("history", {});
      runner?.output.rewind(history.outputSize);
      return { history, stop: bridge.call("interrupt", {}), pixels: runner?.pixels() };
    },
    show(screen: Data.Screen | null) {
      if (runner) runner.screen = screen;
      return runner?.pixels() ?? null;
    },
    writtenFile: (name: string) => bridge.disk.contents(name),
    inspect: (name: keyof Inspections, request: Inspections[keyof Inspections][0]): unknown =>
      bridge.call(name, request),
  };
}
