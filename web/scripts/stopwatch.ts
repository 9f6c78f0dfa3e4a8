// Times the page from inside it, so that the driver's own delays are left out.

import type { Page } from "@playwright/test";

/**
 * Milliseconds from the press of a key to the end of the first frame in which the elements that
 * `selector` finds have another text than before.
 */
export async function timeKey(page: Page, key: string, selector: string): Promise<number> {
  const watch = await page.evaluateHandle((selector) => {
    const read = () =>
      [...document.querySelectorAll(selector)].map((each) => each.textContent).join("\n");
    const before = read();
    let pressed = 0;
    const onKey = (event: KeyboardEvent) => (pressed = event.timeStamp);
    addEventListener("keydown", onKey, { capture: true });
    const elapsed = new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!pressed || read() === before) return;
        observer.disconnect();
        removeEventListener("keydown", onKey, { capture: true });
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
      });
      const everything = { childList: true, characterData: true, attributes: true, subtree: true };
      observer.observe(document.body, everything);
    });
    return { elapsed };
  }, selector);
  await page.keyboard.press(key);
  return watch.evaluate(({ elapsed }) => elapsed);
}

/** Milliseconds from the start of the navigation to the end of the first frame with `selector`. */
export async function timeLoad(page: Page, address: string, selector: string): Promise<number> {
  await page.addInitScript((selector) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => performance.mark("loaded")));
    }).observe(document, { childList: true, subtree: true });
  }, selector);
  await page.goto(address);
  const time = () => performance.getEntriesByName("loaded")[0]?.startTime ?? 0;
  return (await page.waitForFunction(time)).jsonValue();
}

export async function repeat<T>(count: number, measure: () => Promise<T>): Promise<T[]> {
  const results = [];
  while (results.length < count) results.push(await measure());
  return results;
}
