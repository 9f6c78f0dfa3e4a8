import { useLayoutEffect, useState } from "preact/hooks";
import { Refusal } from "../engine/failures.ts";

export interface Outcome<T> {
  value?: T;
  refusal?: string;
}

/**
 * Asks again whenever an input changes. The last outcome stays until the next one comes, so that a
 * view does not flicker. `request` gives null if there is nothing to ask.
 */
export function useAnswer<T>(request: () => Promise<T> | null, inputs: unknown[]): Outcome<T> {
  const [outcome, setOutcome] = useState<Outcome<T>>({});
  useLayoutEffect(() => {
    let isWanted = true;
    const settle = (settled: Outcome<T>) => {
      if (isWanted) setOutcome(settled);
    };
    request()?.then(
      (value) => settle({ value }),
      (failure: unknown) => settle(failure instanceof Refusal ? { refusal: failure.message } : {}),
    );
    return () => {
      isWanted = false;
    };
  }, inputs);
  return outcome;
}
