import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./fixtures.ts";

const NUMBERS = '%%\n[0-9]+ return INT;\n[0-9]+"."[0-9]+ return REAL;\n.|\\n ;\n';

test("a scan shows how far it read, where it backed up, and why a rule won", async ({
  user,
  page,
}) => {
  await user.open("numbers.l", NUMBERS, { scanned: "1.é2.5" });
  const tape = page.locator(".scan-tape ol");
  const narration = page.locator(".narration");
  await expect(tape.locator(".caption")).toHaveText(["INT", "#3", "#3", "#3", "REAL"]);
  await user.press("Step by step");
  for (let step = 0; step < 4; step++) await user.press("Next step");
  await expect(narration).toContainText("backs up over .");
  await expect(tape.locator(".matched")).toHaveText("1");
  await expect(tape.locator(".ahead")).toHaveText(".");
  await expect(page.locator(".figure .node[data-look=lit]")).toContainText("INT");
  await user.press("Next step");
  await expect(narration).toContainText("Rule 1 takes 1: it comes before rule 3");
  const { violations } = await new AxeBuilder({ page }).include(".formal").analyze();
  expect(violations).toEqual([]);
});

test("a scanner's problems reach the editor as it is typed", async ({ user, page }) => {
  await user.open("words.mll", "rule t = parse _ { A } | 'a' { B } | eof { END }", {
    study: "minimal",
  });
  await expect(user.problems).toContainText("rule 2 can never win");
  await expect(page.locator(".figure h2")).toHaveText("Minimal automaton of t");
  await user.editor.fill("rule t = parse 'a' { B } | _ { A } | eof { END }");
  await expect(user.problems).toHaveCount(0);
});

test("a product is built a cell at a time, and a language is sized", async ({ user, page }) => {
  await user.open("even.regex", "(aa)*", { study: "operations", operation: "intersect" });
  await page.getByLabel("The other language").fill("(aaa)*");
  await expect(page.locator(".outcome-expression code")).toHaveText("(aaaaaa)*");
  await user.press("Step by step");
  await user.press("Next step");
  await expect(page.locator(".narration")).toContainText(
    "a new state, (A1,B1), which is not final",
  );
  await page.getByRole("tab", { name: "Language" }).click();
  await expect(page.locator(".report")).toContainText("The language is infinite");
});
