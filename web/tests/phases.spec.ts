import { expect, test } from "./fixtures.ts";

const FACTORIALS = `FONCTION fact(n) { SI n < 2 ALORS RETOURNER 1; RETOURNER n * fact(n - 1) };
VAR n;
LIRE n;
ECRIRE fact(n).
`;

test("live ranges and registers show one routine, the same in each column", async ({
  user,
  page,
}) => {
  await user.open("f.ml", FACTORIALS, { view: "phases", phases: "liveness:1 registers:1" });
  await expect(page.locator(".live-ranges").first()).toContainText("runtime_read_integer");
  await page.getByLabel("Routine shown").first().selectOption("fact");
  await expect(page.locator(".live-ranges").last()).toContainText("mul");
  await expect(page.locator(".lane-titles")).toContainText("$4");
  // The parameter is needed after the recursive call.
  await expect(page.getByTitle("v0 is saved around a call").first()).toBeVisible();
});

test("frames and graphs are drawn", async ({ user, page }) => {
  await user.open("f.ml", FACTORIALS, {
    view: "phases",
    phases: "frames:0 calls:0:drawn interference:1:drawn",
  });
  await expect(page.locator(".frame-picture", { hasText: "fact.1" })).toContainText(
    "return address",
  );
  await expect(page.locator(".drawing svg").first()).toContainText("fact.1");
  await expect(page.locator(".drawing svg").last()).toContainText("v1");
});

test("intermediate code has colours, errors and the later phases", async ({ user, page }) => {
  await user.open("a.ir", "function main\nstart:\n  %a = ad 6, 7\n  return\n");
  await expect(page.locator(".editor .word-label")).toHaveText("start:");
  await expect(page.getByText("there is no instruction").first()).toBeVisible();
  await user.open("b.am", "enter 0\npush 6\npush 7\nmultiply\nprint-integer\nhalt\n", {
    view: "phases",
    phases: "ast:0 ir:2",
  });
  await expect(page.locator(".items.ir")).toContainText("print_integer 42");
  await expect(page.getByLabel("Phase").locator("option").first()).toHaveText("Abstract machine");
});
