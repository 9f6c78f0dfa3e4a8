import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";

function program(name: string): string {
  return readFileSync(new URL(`../../programs/${name}`, import.meta.url), "utf8");
}

function figure(page: Page, label: string) {
  return page
    .locator(".figures > div", { has: page.getByText(label, { exact: true }) })
    .locator("dd");
}

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include(".time").analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual(
    [],
  );
}

test("the datapath follows a load's hazard, cycle by cycle and both ways", async ({
  user,
  page,
}) => {
  await user.open("hazards.s", program("hazards.s"), { view: "time" });
  const goTo = async (cycle: number, key: string) => {
    await page.keyboard.press(key);
    await expect(page.locator(".stepper")).toContainText(`Cycle ${cycle}`);
  };
  await user.button("Next cycle").focus();
  for (let cycle = 1; cycle <= 6; cycle++) await goTo(cycle, "ArrowRight");
  await expect(page.locator(".stage.ID")).toHaveText("ID · stalledaddu $t2, $t0, $t1");
  await expect(page.locator(".events")).toContainText("waits 1 cycle for lw to load $t1");
  await goTo(7, "ArrowRight");
  await expect(page.locator(".stage.EX")).toContainText("bubble");
  await goTo(8, "ArrowRight");
  await expect(page.locator(".signal.on", { hasText: "Forward" })).toHaveText("ForwardB 01");
  await expect(page.locator(".tag.forward")).toHaveText("10");
  await expect(page.locator(".datapath")).toContainText("$t1 ← 10");
  // The store reads $t2 before the sum is written.
  await expect(page.locator(".datapath")).toContainText("$t2 = 0");
  await expectAccessible(page);
  await goTo(7, "ArrowLeft");
  await goTo(6, "ArrowLeft");
  await expect(page.locator(".stages .step")).toHaveText(["WB", "MEM", "EX", "ID", "IF"]);
});

test("a change of setting or of program shows the old counts beside the new", async ({
  user,
  page,
}) => {
  await user.open("hazards.s", program("hazards.s"), { view: "time" });
  await user.press("Run");
  await expect(figure(page, "cycles")).toHaveText("82");
  await expect(page.locator(".costs span").nth(4)).toHaveText("16");
  await page.getByRole("combobox", { name: "Forwarding" }).selectOption("no");
  await expect(figure(page, "cycles")).toHaveText("120 was 82");
  await user.editor.fill(program("hazards-reordered.s"));
  await user.press("Run");
  await expect(figure(page, "cycles")).toHaveText("96 was 120");
});

test("a cache can be added to a run that has read its input", async ({ user, page }) => {
  await user.open("blocking.s", program("blocking.s"));
  await user.press("Run");
  await user.answer("4");
  await expect(user.status).toHaveText("Finished");
  await user.tab("Timing");
  await user.tab("Data cache");
  await user.press("Turn it on");
  await expect(page.getByLabel("Use this cache")).toBeChecked();
  await page.getByRole("combobox", { name: "Blocks" }).selectOption("16");
  await expect(figure(page, "misses")).toContainText("1,328");
  await page.getByRole("combobox", { name: "Ways" }).selectOption("all");
  await expect(figure(page, "misses")).toHaveText("512 was 1,328");
  await expect(page.locator(".long-list .row.good")).toContainText("target+4080");
  await expectAccessible(page);
  await user.tab("Execution");
  await expect(user.console).toHaveText(/^4\s*1024$/);
});

test("the predictor's table goes back with the debugger", async ({ user, page }) => {
  const settings = { view: "time", model: "predictor", predictor: "2-bit" };
  await user.open("branches.s", program("branches.s"), {
    ...settings,
    breakpoints: [{ line: 7, condition: "" }],
  });
  await user.press("Run");
  await expect(figure(page, "branches")).toHaveText("7");
  await expect(page.locator(".long-list .row.bad")).toContainText("weakly not taken");
  await user.press("Back");
  await expect(figure(page, "branches")).toHaveText("6");
  await expect(page.locator(".long-list .row", { hasText: "even" })).toContainText("weakly taken");
});

test("the block last used stays in sight when the cache grows", async ({ user, page }) => {
  await user.visit();
  await user.choose("Examples", "Loop order and the cache");
  await user.press("Run");
  await expect(figure(page, "misses")).toContainText("1,280");
  await page.getByRole("combobox", { name: "Blocks" }).selectOption("64");
  await expect(page.locator(".long-list .row.bad .set", { hasText: "63" })).toBeInViewport();
});
