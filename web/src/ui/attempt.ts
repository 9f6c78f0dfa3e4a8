// Where the failure of a request to the engine ends up.

import { Crash, Refusal } from "../engine/failures.ts";
import { notify } from "./notices.ts";

/** For something that the user asked for: a refusal is shown. A crash has been reported already. */
export function attempt(action: Promise<unknown>): void {
  action.catch((failure: unknown) => {
    if (failure instanceof Refusal) notify("news", failure.message);
    else if (!(failure instanceof Crash)) throw failure;
  });
}

/** For something that the page asked for by itself, and can do without. */
export async function quietly<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (failure) {
    if (failure instanceof Refusal || failure instanceof Crash) return undefined;
    throw failure;
  }
}
