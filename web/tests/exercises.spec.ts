import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";

const cell = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const feedback = (page: Page) => page.locator(".feedback");

async function typeCells(page: Page, ...texts: string[]): Promise<void> {
  for (const text of texts) {
    await page.keyboard.insertText(text);
    await page.keyboard.press("Enter");
  }
}

test("the sets of the open grammar are marked as they are typed", async ({ user, page }) => {
  await user.open("g.grammar", "S -> A b\nA -> a | ε\n", { study: "practice" });
  await cell(page, "S, nullable").focus();
  await typeCells(page, "no", "a");
  await expect(cell(page, "S, FIRST")).toHaveAttribute("aria-invalid", "true");
  await expect(feedback(page)).toHaveText("b is missing from FIRST(S), because of S -> A b.");
  await page.getByLabel("Hints only").check();
  await expect(feedback(page)).toHaveText("Look again at FIRST(S).");
  expect((await new AxeBuilder({ page }).include(".formal").analyze()).violations).toEqual([]);

  await cell(page, "S, FIRST").fill("a, b");
  await expect(feedback(page)).toHaveText("2 cells are right so far.");
  await page.keyboard.press("Control+Enter");
  await expect(cell(page, "A, FOLLOW")).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.press("ArrowRight");
  await typeCells(page, "$", "oui", "a", "b");
  await expect(feedback(page)).toContainText("All right");
});

test("an LR table is marked cell by cell", async ({ user, page }) => {
  // The states are S' → • S; S' → S •; S → a • S; S → b •; S → a S •
  await user.open("g.grammar", "S -> a S | b\n", { study: "practice", exercise: "slr" });
  await cell(page, "0, a").focus();
  await typeCells(page, "s3", "s3", "", "1");
  await expect(page.locator(".fill-in .good")).toHaveCount(2);
  await expect(feedback(page)).toContainText("ACTION[0, a] should not lead to 3, but to 2");
});

test("a table too large to fill in is refused", async ({ user, page }) => {
  const terminals = Array.from({ length: 60 }, (_, index) => `t${index}`).join(" | ");
  await user.open("g.grammar", `all -> ${terminals}\n`, { study: "practice", exercise: "slr" });
  await expect(page.locator(".formal .banner")).toContainText("at most 2500 cells");
});

test("a seed names an exercise, whose answer is kept", async ({ user, page }) => {
  await user.open("lab.exercise", "", { exercise: "sets", seed: 7 });
  await expect(page.getByRole("region", { name: "Question" })).toContainText("A -> A c c | ε");
  await cell(page, "A, FOLLOW").fill("a c");
  await expect(page.locator(".fill-in .good")).toHaveCount(1);
  await user.press("Next exercise");
  await expect(cell(page, "A, FOLLOW")).toHaveValue("");
  await page.getByLabel("Seed").fill("7");
  await page.keyboard.press("Enter");
  await expect(cell(page, "A, FOLLOW")).toHaveValue("a c");
  await user.press("Worked answer");
  await expect(page.getByRole("region", { name: "Worked answer" })).toContainText("Round 2");
});
