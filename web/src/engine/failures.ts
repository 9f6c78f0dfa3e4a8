// The two ways in which a request to the engine fails.

/** The library declined, for a reason that the user can read. */
export class Refusal extends Error {}

/** The engine ran out of memory or of stack, or was stopped. It starts afresh for the next request. */
export class Crash extends Error {}

/** The result, or `fallback` if the library declined. */
export async function unlessRefused<T, F>(request: Promise<T>, fallback: F): Promise<T | F> {
  try {
    return await request;
  } catch (failure) {
    if (failure instanceof Refusal) return fallback;
    throw failure;
  }
}
