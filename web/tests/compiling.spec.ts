import { execFileSync, spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { differenceOf } from "../src/compile/difference.ts";
import { expect, test } from "./fixtures.ts";
import { BUILD } from "./places.ts";
import { SUMS_ML } from "./programs.ts";

const MLC = resolve(BUILD, "bin/mlc");

test("pointing at one phase lights the others and the source", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML, { view: "phases", phases: "tokens:0 ast:0 assembly:0" });
  await page.locator(".items.ast .row").filter({ hasText: /\+$/ }).hover();
  await expect(page.locator(".items.tokens .lit .table-cell:first-child")).toHaveText([
    "total",
    "+",
    "i",
  ]);
  await expect(page.locator(".items.assembly .lit").filter({ hasText: "addu" })).toHaveCount(1);
  await expect
    .poll(async () => (await page.locator(".editor .lit").allInnerTexts()).join(""))
    .toBe("total + i");
  await page.locator(".editor .word-string").hover();
  await expect(page.locator(".items.tokens .lit")).toHaveText(/" "/);
});

test("every phase shows, and is saved as the command line prints it", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML, { view: "phases", phases: "tokens:0" });
  const phases = {
    tokens: "Tokens",
    ast: "Syntax tree",
    prefix: "Prefix notation",
    postfix: "Postfix notation",
    infix: "Infix notation",
    symbols: "Symbol table",
    core: "Core tree",
    am: "Abstract machine",
    ir: "Intermediate code",
  };
  for (const [phase, label] of Object.entries(phases)) {
    await page.getByLabel("Phase").selectOption(label);
    await expect(page.locator(`.items.${phase}`)).toContainText("total");
    const saved = await user.download(() => user.press(/^Save as/));
    const printed = execFileSync(MLC, ["--emit", phase, "-"], { input: SUMS_ML, env: {} });
    expect(saved.toString()).toBe(printed.toString());
  }
});

test("graphs are drawn and exported, and a large one only on demand", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML, { view: "phases", phases: "cfg:0:drawn" });
  await expect(page.locator(".drawing svg")).toContainText("total := total + i");
  expect((await user.download(() => user.choose("Export", "SVG"))).toString()).toContain("<svg");
  const png = await user.download(() => user.choose("Export", "PNG"));
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(200);
  await user.open("long.ml", `${"ECRIRE 1;\n".repeat(250)}ECRIRE 1\n.\n`, {
    view: "phases",
    phases: "ast:0:drawn",
  });
  await user.press("Draw it anyway");
  await expect(page.locator(".drawing svg")).toBeVisible();
});

test("assembly shows its machine words", async ({ user, page }) => {
  await user.open("add.s", "main: add $t0, $t1, $t2\n");
  await user.tab("Assembled");
  // 000000 01001 01010 01000 00000 100000
  await expect(page.locator(".items.machine .row")).toHaveText([/012a4020/]);
  const bits = await user.download(() => user.choose("Export", "The words, in binary"));
  expect(bits.toString()).toBe("00000001001010100100000000100000\n");
});

test("each pass shows as a difference", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML, { view: "passes" });
  await expect(
    page.locator(".difference .removed").filter({ hasText: "load" }).first(),
  ).toBeVisible();
  await page.locator(".passes li button").first().press("ArrowDown");
  await expect(page.locator(".passes li").nth(1).getByRole("button")).toHaveAttribute(
    "aria-current",
    "true",
  );
});

test("a routine that was inlined is said to be gone", async ({ user, page }) => {
  const text = "FONCTION twice(x) { RETOURNER x + x };\nVAR n;\nLIRE n;\nECRIRE twice(n)\n.\n";
  await user.open("twice.ml", text, { view: "passes" });
  await expect(page.locator(".passes li").first()).toBeVisible();
  await expect(page.locator(".phase .banner")).toHaveCount(0);
  await page.getByLabel("Routine").selectOption({ label: "twice" });
  await expect(page.locator(".phase .banner")).toContainText("No call of twice is left");
});

test("a value that moves does not make the others look changed", () => {
  const before =
    "b0:\n    %0 = read\nb1:\n    %1 = phi 0, %3\n    %2 = multiply %0, %0\n    %3 = add %1, %2\n";
  const after =
    "b0:\n    %0 = read\n    %1 = multiply %0, %0\nb1:\n    %2 = phi 0, %3\n    %3 = add %2, %1\n";
  expect(differenceOf(before, after).filter(({ change }) => change !== "kept")).toEqual([
    { change: "added", text: "    %1 = multiply %0, %0" },
    { change: "removed", text: "    %1 = multiply %0, %0" },
  ]);
});

test("levels are compared by the cycles that the command line counts", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML, { view: "levels" });
  const cycles = ["-O0", "-O1", "-O2"].map((level) => {
    const { stderr } = spawnSync(MLC, ["run", level, "--stats", "-"], {
      input: SUMS_ML,
      encoding: "utf8",
    });
    return /cycles: (\d+)/.exec(stderr)?.[1] ?? "";
  });
  await expect(page.locator("table.data td:nth-child(4)")).toHaveText(cycles);
});

test("an error keeps the last phases in sight, and says why", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML, { view: "phases", phases: "assembly:0" });
  await expect(page.locator(".items")).toContainText("main");
  await user.editor.press("Control+Home");
  await page.keyboard.insertText("?");
  await expect(page.locator(".outdated .banner")).toContainText("errors");
  await expect(page.locator(".items")).toContainText("main");
});
