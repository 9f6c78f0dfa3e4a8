// Measures the page for tests/bench/page.py, which writes the job and sums up the times.

import type { Page } from "@playwright/test";
import type * as Specy from "@specy/mips";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Driver } from "../tests/driver.ts";
import { expect, test } from "../tests/fixtures.ts";
import { BUILD, PAGE_URL } from "../tests/places.ts";
import { ENDLESS_S } from "../tests/programs.ts";
import { repeat, timeKey, timeLoad } from "./stopwatch.ts";

interface Program {
  name: string;
  text: string;
  input: string;
  expected: string;
}

interface Job {
  benchmarks: Program[];
  /** It reads one integer, and runs more than 100 million instructions. */
  recursion: Program;
  /** Long programs with no error. */
  sources: Pick<Program, "name" | "text">[];
  /** How much of `recursion` @specy/mips runs. */
  peerInstructions: number;
}

const ENDED = ".status .ended";
const FLOOD_ML = 'TANTQUE VRAI FAIRE ECRIRE "flood\\n"\n.\n';

const job = JSON.parse(readFileSync(resolve(BUILD, "bench/page-job.json"), "utf8")) as Job;
/** Milliseconds, by the name of what was timed. */
const times: Record<string, number[]> = {};

test.describe.configure({ mode: "serial" });
test.afterAll(() => writeFileSync(resolve(BUILD, "bench/page-times.json"), JSON.stringify(times)));

async function timeRun(user: Driver, { name, text, input, expected }: Program): Promise<number[]> {
  await user.open(name, text, { input });
  return repeat(3, async () => {
    await user.page.keyboard.press("Shift+F5");
    await expect(user.status).toHaveCount(0);
    const time = await timeKey(user.page, "F5", ENDED);
    await expect(user.status).toHaveText("Finished");
    await expect(user.console).toHaveText(expected, { useInnerText: true });
    return time;
  });
}

test("loading", async ({ browser }) => {
  times.load = await repeat(5, async () => {
    const page = await browser.newPage();
    const time = await timeLoad(page, PAGE_URL, ".editor .cm-line");
    await page.close();
    return time;
  });
});

test("runs, and steps back", async ({ user, page }) => {
  for (const program of [...job.benchmarks, job.recursion])
    times[`run ${program.name}`] = await timeRun(user, program);
  times.back = await repeat(10, () => timeKey(page, "Alt+F11", ".status .counts"));
});

/** In an empty page of the same browser, with nothing recorded for going back. */
function timePeer(page: Page): Promise<number> {
  const entry = createRequire(import.meta.url).resolve("@specy/mips");
  const code = readFileSync(entry.replace(/\.js$/, ".mjs"), "utf8");
  return page.evaluate(
    async ({ code, recursion, limit }) => {
      const address = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
      const mips = ((await import(address)) as typeof Specy).MIPS.makeMipsFromSource(
        recursion.text,
      );
      if (mips.assemble().hasErrors) throw new Error("@specy/mips refuses the program");
      mips.initialize(true);
      mips.setUndoEnabled(false);
      let printed = "";
      mips.registerHandler("readInt", () => Number(recursion.input));
      mips.registerHandler("printInt", (number) => void (printed += String(number)));
      mips.registerHandler("printChar", () => void (printed += " "));
      const start = performance.now();
      mips.simulateWithLimit(limit);
      const time = performance.now() - start;
      if (mips.terminated || !printed || !recursion.expected.startsWith(printed))
        throw new Error(`@specy/mips printed "${printed}"`);
      return time;
    },
    { code, recursion: job.recursion, limit: job.peerInstructions },
  );
}

test("@specy/mips", async ({ page }) => {
  times.peer = await repeat(3, () => timePeer(page));
});

test("from a key to the errors", async ({ user, page }) => {
  const errors = ".problems li.error";
  for (const { name, text } of job.sources) {
    await user.open(name, text);
    await user.editor.press("Control+Home");
    for (let turn = 0; turn < 20; turn++) await page.keyboard.press("PageDown");
    await expect(page.locator(errors)).toHaveCount(0);
    times[`key ${name}`] = await repeat(15, async () => {
      await page.keyboard.press("Home");
      const time = await timeKey(page, "?", errors);
      await timeKey(page, "Backspace", errors);
      return time;
    });
  }
});

// Stop does not wait for the engine to answer, and Pause does.
test("stopping", async ({ user, page }) => {
  for (const [name, text] of Object.entries({ "loop.s": ENDLESS_S, "flood.ml": FLOOD_ML })) {
    await user.open(name, text);
    for (const [action, key] of Object.entries({ pause: "F6", stop: "Shift+F5" }))
      times[`${action} ${name}`] = await repeat(5, async () => {
        await page.keyboard.press("F5");
        await expect(user.status).toHaveText("Running");
        await page.waitForTimeout(500);
        return timeKey(page, key, ".status .running");
      });
  }
});
