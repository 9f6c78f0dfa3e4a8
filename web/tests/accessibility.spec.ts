import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { FACTORIAL_S, LIST_TG, SUMS_ML } from "./programs.ts";

export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0]?.html ?? ""} ${nodes[0]?.failureSummary ?? ""}`);
  expect(serious).toEqual([]);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds no serious fault in the debugger, ${colorScheme}`, async ({ user, page }) => {
    await page.emulateMedia({ colorScheme });
    await user.open("fact.s", FACTORIAL_S, { breakpoints: [{ line: 18, condition: "" }] });
    await user.press("Run");
    for (const [panel, content] of [
      ["Stack and heap", ".slot"],
      ["Memory", ".word .cell"],
      ["Machine code", ".next"],
    ]) {
      await user.tab(panel ?? "");
      await page
        .locator(content ?? "")
        .first()
        .waitFor();
      await expectAccessible(page);
    }
  });

  test(`axe finds no serious fault elsewhere, ${colorScheme}`, async ({ user, page }) => {
    await page.emulateMedia({ colorScheme });
    await user.open("list.tg", LIST_TG.replace("head)", "tail.tail.tail.head)"));
    await user.press("Run");
    await page.locator(".fault").waitFor();
    await expectAccessible(page);
    await user.open("sums.ml", SUMS_ML.replace("VAR", "VAR unused,"), { view: "phases" });
    await page.locator(".items.assembly .row").first().waitFor();
    await expectAccessible(page);
    for (const opener of ["Examples", "Share"]) {
      await user.press(opener);
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("an assignment's feedback is accessible", async ({ user, page }) => {
  const text = "rules: {forbid: li, cost: 1}\ncases: [{output: a}, {status: 0}]";
  await user.open("a.s", "main: li $v0, 10\nsyscall", {}, { name: "a.yaml", text });
  await page.locator(".assignment .mismatch").waitFor();
  await expectAccessible(page);
});

test("a program is chosen, run and answered from the keyboard alone", async ({ user, page }) => {
  await user.visit();
  const focused = page.locator(":focus");
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(focused).toContainText("hello.s");
  while (!(await focused.innerText()).includes("factorial.ml"))
    await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(user.editor).toContainText("produit");
  await page.keyboard.press("F5");
  await user.answer("5");
  await expect(user.console).toContainText("5! = 120");
});

test("nothing spills out of a phone's screen", async ({ user, page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await user.open("fact.s", FACTORIAL_S);
  await user.press("Français");
  await user.press("Pas à pas");
  await page.locator(".registers").waitFor();
  for (const name of ["Aide", "Continuer", "Sortir", "Réglages"])
    await expect(user.button(name)).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".line-next")).toBeInViewport();
});
