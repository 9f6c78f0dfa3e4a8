import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import type { Driver } from "./driver.ts";
import { expect, test } from "./fixtures.ts";

const SUMS = "E -> E + n | n\n";
const ELSE = "S -> if S | if S else S | a\n";
const EVEN = "start even\nfinal even\neven a odd\nodd a even\n";

const narration = (page: Page) => page.locator(".narration");
const table = (page: Page, name: string) => page.getByRole("table", { name, exact: true });
const cells = (sheet: Locator, row: number) => sheet.locator(`[aria-rowindex="${row + 2}"] > *`);
const nodes = (page: Page, name: string) =>
  page.getByRole("img", { name, exact: true }).locator(".node:visible:has(text)");

async function step(user: Driver, count = 1): Promise<void> {
  for (let done = 0; done < count; done++) await user.press("Next step");
}

test("a grammar's verdicts follow the text, and its errors reach the editor", async ({
  user,
  page,
}) => {
  await user.open("sums.grammar", SUMS);
  const cards = page.locator(".methods .card");
  await expect(cards.first()).toContainText("1 cell with several rules");
  // S' → • E; S' → E •; E → n •; E → E + • n; E → E + n •
  await expect(cards.nth(2)).toHaveText(/SLR\(1\)yes5 states/);
  await expect(user.editor.locator(".word-routine")).toHaveText(["E", "E"]);
  await user.editor.fill("E -> n\n%oops x");
  await expect(user.problems).toContainText("unknown directive %oops");
  await expect(page.locator(".answer[inert]")).toBeVisible();
  await user.editor.fill("E -> n + E | ε");
  await expect(cards.first()).toHaveText("LL(1)yes");
  await expect(user.problems).toHaveCount(0);
});

test("the sets grow one discovery at a time", async ({ user, page }) => {
  await user.open("sets.grammar", "S -> A b\nA -> a | ε\n", { study: "sets" });
  const result = table(page, "Result");
  await expect(cells(result, 1)).toHaveText(["A", "yes", "a", "b"]);
  await user.press("Step by step");
  await expect(narration(page)).toHaveText("Round 1: by A → ε, A is nullable.");
  await expect(cells(result, 0)).toHaveText(["S", "", "", ""]);
  // S sees b past the nullable A, a round before it learns of A's a.
  await step(user, 2);
  await expect(cells(result, 0)).toHaveText(["S", "no", "b", ""]);
});

test("an LR parse goes forwards and backwards", async ({ user, page }) => {
  await user.open("sums.grammar", SUMS, { study: "parse", method: "slr", tokens: "n + n" });
  await expect(narration(page)).toContainText("The input is accepted.");
  await expect(nodes(page, "Tree")).toHaveCount(5);
  await user.press("Step by step");
  await expect(nodes(page, "Tree")).toHaveCount(0);
  await expect(page.locator("td[data-look=lit]")).toHaveText(["s2"]);
  await step(user, 4); // shift, reduce, shift, shift
  await expect(narration(page)).toContainText("reduce by rule 1, E → E + n");
  await expect(page.locator(".pushed [data-look=lit] :first-child")).toHaveText(["n", "+", "E"]);
  await expect(page.locator(".tape.input li")).toHaveText(["$"]);
  await expect(page.locator("td[data-look=lit]")).toHaveText(["1", "r1"]);
  await expect(nodes(page, "Tree")).toHaveCount(4);
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".tape.input li")).toHaveText(["n", "$"]);
  await expect(nodes(page, "Tree")).toHaveCount(3);
});

test("a rejected LL(1) parse keeps the tree so far", async ({ user, page }) => {
  await user.open("nest.grammar", "S -> ( S ) | x\n", {
    study: "parse",
    method: "ll1",
    tokens: "( x",
  });
  await expect(narration(page)).toContainText("The input is rejected.");
  await expect(nodes(page, "Tree")).toHaveCount(5); // S over ( S ), and x under the second S
  await page.getByLabel("Input", { exact: true }).fill("( y");
  await expect(page.locator(".formal .banner")).toContainText("y does not start with a terminal");
  await expect(user.problems).toHaveCount(0);
});

test("a conflict leads from its cell to a parse that meets it", async ({ user, page }) => {
  await user.open("else.grammar", ELSE, { study: "table" });
  await expect(page.locator("td.bad")).toHaveText([/^s\d+\/r1$/]);
  await user.press("See why");
  await expect(page.locator(".conflict mark")).toHaveText("• else");
  await user.press("See the parser there");
  await expect(narration(page)).toContainText("on else: shift");
  await expect(page.locator("td.bad[data-look=lit]")).toBeInViewport();
  await page.reload();
  await expect(page.getByLabel("Input", { exact: true })).toHaveValue("if if a else a");
  await expect(narration(page)).toContainText("The input is accepted.");
});

test("a transformed grammar opens as a new file", async ({ user, page }) => {
  await user.open("sums.grammar", SUMS, { study: "transform" });
  await user.press("Open as a new file");
  await expect(page.getByRole("tab", { name: "sums-2.grammar", selected: true })).toBeVisible();
  expect(await user.saved()).toBe("E -> n E'\nE' -> + n E' | ε\n");
  await expect(page.locator(".methods .card").first()).toHaveText("LL(1)yes");
});

test("tables and drawings are exported", async ({ user }) => {
  await user.open("list.grammar", "L -> + L | , L | x\n", { study: "sets" });
  const exported = async (menu: string, item: string) =>
    String(await user.download(() => user.choose(menu, item)));
  expect(await exported("Export: Result", "CSV")).toBe(
    `\ufeffsymbol,nullable,FIRST,FOLLOW\r\nL,no,"'+ , x",$\r\n`,
  );
  expect(await exported("Export: Result", "LaTeX")).toContain("\\end{document}");
  await user.tab("Automaton");
  await user.page.locator(".drawing svg").waitFor();
  expect(await exported("Export", "SVG")).toContain("state 0");
});

test("the subsets appear in the table and in the drawing together", async ({ user, page }) => {
  await user.open("abb.regex", "(a|b)*abb\n", { study: "subsets" });
  const subsets = table(page, "Subset construction");
  await expect(nodes(page, "Subset construction")).toHaveCount(5);
  await user.press("Step by step");
  await step(user);
  await expect(cells(subsets, 0)).toHaveText(["D0", "start", "D1", "", "{0, 1, 2, 4, 7}"]);
  await expect(cells(subsets, 1).last()).toHaveText("{1, 2, 3, 4, 6, 7, 8}");
  await expect(cells(subsets, 2).last()).toHaveText("");
  await expect(nodes(page, "Subset construction")).toHaveText(["D0", "D1"]);
  await user.tab("Minimisation");
  await expect(nodes(page, "Minimal automaton")).toHaveCount(4);
  await user.press("Step by step");
  await step(user);
  await expect(narration(page)).toContainText("b takes D0 to D2, but D3 to D4");
  await user.tab("Thompson");
  await expect(nodes(page, "Thompson's automaton")).toHaveCount(11);
  await user.press("Step by step");
  await expect(nodes(page, "Thompson's automaton")).toHaveText(["2", "3"]);
});

test("a text file is read as an automaton, tried and compared", async ({ user, page }) => {
  await user.open("even.txt", EVEN);
  await user.press("Automaton");
  await page.getByLabel("Words to try").fill("aa\na\nε");
  await expect(table(page, "Words").locator(".good, .bad")).toHaveText([
    "accepted",
    "rejected",
    "accepted",
  ]);
  await user.press("a");
  await user.press("Step by step");
  await step(user);
  await expect(page.locator(".node[data-look=lit]")).toHaveText(["odd"]);
  await user.tab("Expression");
  await expect(page.locator(".listing")).toHaveText("(aa)*");
  await user.tab("Compare");
  await page.getByLabel("Compare with").fill("a*");
  await expect(narration(page)).toContainText("is a: only the second accepts it");
});

test("a regular expression's faults are shown in its file", async ({ user }) => {
  await user.open("open.regex", "(ab\nc\n");
  await expect(user.problems).toHaveText([/^Errorline 1/, /^Warningline 2.*first line/]);
});

test("an explosion names its limit, and a long table is drawn in part", async ({ user, page }) => {
  // To remember the last 13 letters takes 2^13 states, and the start is one more.
  await user.open("big.regex", `(a|b)*a${"(a|b)".repeat(12)}`, { study: "subsets" });
  await expect(page.locator(".formal .banner")).toContainText(
    "limit of 5000 states; the option “Most states” raises it",
  );
  await user.press("Allow 50,000 states");
  const subsets = table(page, "Subset construction");
  await expect(subsets).toHaveAttribute("aria-rowcount", String(8193 + 1));
  expect(await subsets.locator("tr").count()).toBeLessThan(150);
  await page.locator(".sheet").press("End");
  await expect(cells(subsets, 8192).first()).toBeInViewport();
});

test("a large LR automaton is listed, and drawn on demand", async ({ user, page }) => {
  // A state before each of the 59 letters, one after the last, and one after S.
  await user.open("long.grammar", `S ->${" a".repeat(59)}`, { study: "states" });
  await expect(table(page, "LALR(1) states")).toBeVisible();
  await user.press("Draw it anyway");
  await expect(nodes(page, "LALR(1) states")).toHaveCount(61);
});

for (const [colorScheme, example, tabs] of [
  ["light", "The dangling else", ["Summary", "Conflicts", "Parse"]],
  ["dark", "The dangling else", ["Summary", "Parse"]],
  ["dark", "From an expression to an automaton", ["Words", "Subsets"]],
] as const)
  test(`axe finds no serious fault in “${example}”, ${colorScheme}`, async ({ user, page }) => {
    await page.emulateMedia({ colorScheme });
    await user.visit();
    await user.choose("Examples", example);
    for (const tab of tabs) {
      await user.tab(tab);
      await page.locator(".answer > *").first().waitFor();
      if (await user.button("Step by step").count()) await user.press("Step by step");
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(
        ({ impact }) => impact === "serious" || impact === "critical",
      );
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html ?? ""}`)).toEqual([]);
    }
  });
