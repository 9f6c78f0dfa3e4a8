import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";

const SUMS = "E -> E + E { $$ = $1 + $3 } | NUM\n";
const NESTED = "S -> ( S ) | x\n";

const narration = (page: Page) => page.locator(".narration");
const nodes = (page: Page, name: string) =>
  page.getByRole("img", { name, exact: true }).locator(".node:visible:has(text)");

test("each parser is stepped over the same input", async ({ user, page }) => {
  await user.open("nest.grammar", NESTED, { study: "parse", parser: "descent", tokens: "( x )" });
  await user.press("Step by step");
  for (let step = 0; step < 2; step++) await user.press("Next step");
  await expect(page.locator(".pushed li")).toHaveText(["S()", "S()"]);
  for (const [parser, first] of [
    ["Descent with backtracking", "Try S → ( S )."],
    ["Earley, for any grammar", "predict S' → • S"],
    ["Pushdown automaton", "guesses S → ( S )"],
  ] as const) {
    await page.getByLabel("Parser").selectOption(parser);
    await expect(narration(page)).toContainText("The input is accepted.");
    await user.press("Step by step");
    await expect(narration(page)).toContainText(first);
  }
});

test("values are on the stack and in the tree", async ({ user, page }) => {
  await user.open("sums.grammar", SUMS, { study: "parse", tokens: "20 + 22" });
  await page.getByLabel("Run the actions").check();
  await expect(narration(page)).toContainText("Its value is 42.");
  await expect(page.locator(".pushed .computed")).toHaveText(["42"]);
  await expect(nodes(page, "Tree").first()).toContainText("E = 42");
});

test("an ambiguous word has both trees, and a copy is compared", async ({ user, page }) => {
  await user.open("sums.g4", "e : e PLUS e | N ;", { study: "words", inquiry: "ambiguity" });
  await expect(narration(page)).toContainText("N PLUS N PLUS N has two trees");
  for (const name of ["First tree", "Second tree"]) await expect(nodes(page, name)).toHaveCount(10);
  await user.tab("Compare");
  await user.press("Edit a copy of this one");
  await expect(narration(page)).toContainText("The two have the same words");
  await user.editor.fill("e : N PLUS N | N ;");
  await expect(narration(page)).toContainText("sums.g4 derives N PLUS N PLUS N");
});

test("60 states are drawn at once, and 3,000 nodes at most", async ({ user, page }) => {
  // A rule of N terminals has N + 2 states, and a tree of N + 1 nodes.
  const chain = (length: number) => `S -> ${"a ".repeat(length)}\n`;
  await user.open("chain.grammar", chain(59), { study: "states" });
  await expect(page.getByText("This drawing has 61 nodes.")).toBeVisible();
  await user.editor.fill(chain(58));
  await expect(page.locator(".figure .drawing svg")).toBeVisible();
  await page.getByRole("tab", { name: "Parse", exact: true }).click();
  await page.getByLabel("Parser").selectOption("Earley, for any grammar");
  await user.editor.fill(chain(3000));
  await page.getByLabel("Input", { exact: true }).fill("a".repeat(3000));
  await expect(page.getByText("This drawing has 3,001 nodes. That is too many")).toBeVisible();
});
