// The cases of `make test`, run in the page as a user runs them: from a link, with the debugger
// recording. Each must show its expected output and status, and the first message of its `.err`.
// No case is left out. The native engine and the abstract machine are, since the page runs neither.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type Driver, fragmentOf } from "./driver.ts";
import { expect, test } from "./fixtures.ts";
import { ROOT } from "./places.ts";

const SUFFIX = /\.(ml|tg|tig|s|asm)$/;
const BENCHMARKS = "programs/bench";
const SOURCE_ERROR = 1;
const RUN_TIME_ERROR = 3;

/** The folders that hold cases, each with the paths of its programs. */
function* suites(folder: string): Generator<[string, string[]]> {
  const entries = readdirSync(resolve(ROOT, folder), { withFileTypes: true });
  const programs = entries
    .map(({ name }) => resolve(ROOT, folder, name))
    .filter((path) => SUFFIX.test(path) && existsSync(path.replace(SUFFIX, ".out")));
  if (programs.length) yield [folder, programs];
  for (const entry of entries) if (entry.isDirectory()) yield* suites(join(folder, entry.name));
}

function companion(program: string, suffix: string): string {
  const path = program.replace(SUFFIX, suffix);
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

/** The console draws a control character as its sign, such as ␀. */
function asShown(output: string): string {
  const CONTROL_PICTURES = 0x2400;
  return output.replace(/[^\P{Cc}\t\n\r]/gu, (control) =>
    String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)),
  );
}

/** In the page. The console shows both streams, and marks what is not standard output. */
function readOutput(): string {
  const lines = [...document.querySelectorAll(".terminal .cm-line")].map((line, index, all) => {
    const parts = [...line.childNodes];
    const isOutput = (part?: Node) => !(part instanceof Element && /printed-/.test(part.className));
    const text = parts.filter(isOutput).map((part) => part.textContent);
    return text.join("") + (index < all.length - 1 && isOutput(parts.at(-1)) ? "\n" : "");
  });
  return lines.join("");
}

/** In the page. Null while the run goes on. */
function readState(): string | null {
  const state = document.querySelector(".status [role=status]:is(.ended, .waiting)")?.textContent;
  const isRefused = document.querySelector(".notices")?.textContent.includes("cannot run yet");
  return isRefused ? "Refused" : (state ?? null);
}

async function stateOf({ page }: Driver): Promise<string | null> {
  return (await page.waitForFunction(readState, null, { timeout: 120_000 })).jsonValue();
}

function statusOf(state: string | null): number | string | null {
  if (state === "Refused") return SOURCE_ERROR;
  if (state === "Stopped by an error") return RUN_TIME_ERROR;
  const finished = /^Finished(?: with status (\d+))?$/.exec(state ?? "");
  return finished ? Number(finished[1] ?? 0) : state;
}

/** Without loading the page again, which would take longer than most cases. */
async function openCase({ page }: Driver, program: string, level: number): Promise<void> {
  const name = basename(program);
  const settings = { level, input: companion(program, ".in") };
  await page.evaluate(
    (fragment) => {
      for (const close of document.querySelectorAll<HTMLElement>(".notice button")) close.click();
      location.hash = fragment;
    },
    fragmentOf([{ name, text: readFileSync(program, "utf8"), settings }], name),
  );
  await page.waitForFunction(
    (name) => document.title.startsWith(`${name} `) && !document.querySelector(".status"),
    name,
  );
}

async function checkCase(user: Driver, program: string, level: number): Promise<void> {
  const { page } = user;
  await openCase(user, program, level);
  await page.keyboard.press("F5");
  // A case with no input reads the end of a file, which a user gives by hand.
  if ((await stateOf(user)) === "Waiting for input") {
    await user.press("End the input");
    await expect(user.status).not.toHaveText("Waiting for input");
  }
  const status = statusOf(await stateOf(user));
  expect.soft({ status, output: await page.evaluate(readOutput) }, program).toEqual({
    status: Number(companion(program, ".status")),
    output: asShown(companion(program, ".out")),
  });
  const message = /(?:error|warning): (.*)/.exec(companion(program, ".err"))?.[1];
  if (message)
    await expect
      .soft(page.locator("main"), program)
      .toContainText(new RegExp(escaped(message).replaceAll("`", "`?")), { timeout: 10_000 });
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** The page's own level, and that of `mlc test`. Benchmarks are too long for the first. */
function levelsFor(folder: string): number[] {
  return folder.startsWith(BENCHMARKS) ? [2] : [0, 2];
}

for (const [folder, programs] of [...suites("tests/cases"), ...suites("programs")])
  for (const [index, level] of levelsFor(folder).entries()) {
    const chosen = programs.filter((path) => index === 0 || /\.(ml|tg|tig)$/.test(path));
    if (chosen.length === 0) continue;
    test(`the ${chosen.length} cases of ${folder}, at -O${level}`, async ({ user }) => {
      test.slow();
      await user.visit();
      for (const program of chosen) await checkCase(user, program, level);
    });
  }
