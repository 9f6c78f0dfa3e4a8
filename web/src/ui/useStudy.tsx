// Work that may take long, and that is asked for again at each key.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Crash, Refusal } from "../engine/failures.ts";
import { language, say } from "../words/say.ts";
import { Button } from "./Button.tsx";
import { Prose } from "./Prose.tsx";

/** Work that has lasted this long shows as such, and is abandoned if newer work is waiting. */
const PATIENCE_MILLISECONDS = 400;

export interface Study<T> {
  value?: T;
  /** Why there is no new value. The last one may still be shown, greyed. */
  problem?: string;
  /** While the work is taking long: stops it. */
  stop?: () => void;
}

interface Worker {
  terminate(reason: string): void;
}

const SUPERSEDED = "superseded";
const STOPPED = "stopped";

class Scheduler<T> {
  private next: (() => Promise<T>) | undefined;
  private isWorking = false;
  private isSlow = false;
  private isClosed = false;

  constructor(
    private readonly worker: Worker,
    private readonly show: (change: (study: Study<T>) => Study<T>) => void,
  ) {}

  close(): void {
    this.isClosed = true;
    this.ask(undefined);
  }

  ask(request: (() => Promise<T>) | undefined): void {
    this.next = request;
    if (this.isSlow) this.worker.terminate(SUPERSEDED);
    if (!this.isWorking) void this.work();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (let request; (request = this.next);) {
      this.next = undefined;
      const timer = setTimeout(() => this.becomeSlow(), PATIENCE_MILLISECONDS);
      await request().then(
        (value) => this.show(() => ({ value })),
        (failure: unknown) => this.fail(failure, request),
      );
      clearTimeout(timer);
      this.isSlow = false;
    }
    this.isWorking = false;
  }

  private becomeSlow(): void {
    this.isSlow = true;
    if (this.next || this.isClosed) this.worker.terminate(SUPERSEDED);
    else this.show(({ value }) => ({ value, stop: () => this.worker.terminate(STOPPED) }));
  }

  private fail(failure: unknown, request: () => Promise<T>): void {
    // Other views share the worker. If one of them has stopped it, this work is still wanted.
    if (failure instanceof Crash && failure.message === SUPERSEDED) {
      if (!this.isClosed) this.next ??= request;
      return;
    }
    const problem =
      failure instanceof Refusal ? failure.message : say("The work was stopped before its end.");
    this.show(({ value }) => ({ value, problem }));
  }
}

export function useStudy<T>(
  worker: Worker,
  request: () => Promise<T>,
  inputs: unknown[],
): Study<T> {
  const [study, setStudy] = useState<Study<T>>({});
  const scheduler = (useRef<Scheduler<T> | null>(null).current ??= new Scheduler(worker, setStudy));
  useLayoutEffect(() => scheduler.ask(request), [...inputs, language.value]);
  useLayoutEffect(() => () => scheduler.close(), []);
  return study;
}

export function StudyState({ study: { problem, stop } }: { study: Study<unknown> }) {
  if (stop)
    return (
      <p class="banner" role="status">
        {say("Working…")} <Button label={say("Stop")} icon="stop" look="outlined" onClick={stop} />
      </p>
    );
  return problem === undefined ? null : (
    <p class="banner" role="status">
      <span>
        <Prose text={problem.replace(/^./, (letter) => letter.toUpperCase())} />
      </span>
    </p>
  );
}
