import { readdirSync, readFileSync } from "node:fs";
import { commentOn, FRENCH_COMMENTS } from "../src/words/french-examples.ts";
import { expect, test } from "./fixtures.ts";
import { FACTORIAL_S, SUMS_ML } from "./programs.ts";

test("an error shows as it is typed, and one click repairs it", async ({ user, page }) => {
  await user.open("sums.ml", 'VAR total;\nECRIRE "é😀", \n.\n');
  await user.editor.press("ArrowDown");
  await user.editor.press("End");
  await page.keyboard.insertText("totl");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("totl");
  await user.problems.getByRole("button", { name: /total/ }).click();
  await expect(page.locator(".problems .error")).toHaveCount(0);
  expect(await user.saved()).toBe('VAR total;\nECRIRE "é😀", total\n.\n');
});

test("words are coloured by what they are", async ({ user, page }) => {
  await user.open("a.s", '# é😀\n.data\ns: .asciiz "x"\n.text\nmain: li $t0, 12\n');
  for (const [kind, text] of [
    ["comment", "# é😀"],
    ["string", '"x"'],
    ["instruction", "li"],
    ["register", "$t0"],
    ["number", "12"],
  ])
    await expect(page.locator(`.editor .word-${kind ?? ""}`)).toHaveText(text ?? "");
});

test("Tab completes a word, and Enter starts a line", async ({ user, page }) => {
  await user.open("a.s", "main:\n");
  await user.editor.press("Control+End");
  await page.keyboard.insertText("sysc");
  await expect(page.getByRole("option", { name: "syscall" })).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(user.editor).toHaveText("main:syscall");
  await page.keyboard.type("\nnop\n");
  expect(await user.saved()).toMatch(/^main:\nsyscall *\nnop\n$/);
});

test("pointing at an instruction or a system call explains it", async ({ user, page }) => {
  await user.open("fact.s", FACTORIAL_S);
  await page.locator(".word-instruction", { hasText: "beqz" }).hover();
  await expect(page.locator(".cm-tooltip")).toContainText(/beqz.*(zero|0)/i);
  await page.mouse.move(0, 0);
  await page.locator(".word-instruction", { hasText: "syscall" }).first().hover();
  await expect(page.locator(".cm-tooltip")).toContainText("$a0");
});

test("a name leads to its definition, and is renamed everywhere", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML);
  await page.locator(".word-variable", { hasText: "total" }).last().click();
  await page.keyboard.press("F12");
  await expect(page.locator(".cm-lineNumbers .cm-activeLineGutter")).toHaveText("1");
  await page.keyboard.press("F2");
  await page.getByLabel("New name").fill("i");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).not.toBeEmpty();
  await page.getByLabel("New name").fill("somme");
  await page.keyboard.press("Enter");
  await expect(user.editor).not.toContainText("total");
  expect(await user.saved()).toBe(SUMS_ML.replaceAll("total", "somme"));
});

test("formatting can be undone, and leaves a breakpoint on its line", async ({ user }) => {
  const untidy = SUMS_ML.replace(/^ +/gm, "").replaceAll(" := ", ":=").replace(/^/, "\n\n");
  await user.open("sums.ml", untidy, { breakpoints: [{ line: 6, condition: "" }] });
  await user.choose("Edit", "Format the file");
  await expect(user.editor).toContainText("total := 0");
  expect(await user.saved()).toBe(SUMS_ML);
  await user.press("Run");
  await expect(user.page.locator(".line-next")).toHaveText(/total := total/);
  await user.editor.press("Control+z");
  expect(await user.saved()).toBe(untidy);
});

test("the help lists instructions, and is searched", async ({ user, page }) => {
  await user.visit();
  await page.keyboard.press("F1");
  await page.locator(".entry:focus").fill("sltiu");
  await expect(page.locator(".reference .word-help").first()).toContainText("sltiu");
});

test("the page and the library speak French", async ({ user, page }) => {
  await user.open("a.ml", "ECRIRE inconnu\n.\n");
  await expect(user.problems).toContainText("declared");
  await user.press("Français");
  await expect(user.problems).toContainText("déclaré");
  await page.reload();
  await expect(user.button("Exécuter")).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
});

test("an example's comments are in the user's language", async ({ user }) => {
  await user.visit("?lang=fr");
  await expect(user.editor).toContainText("li      $v0, 4          # écrire la chaîne en $a0");
});

test("each comment that has a translation is still in an example", () => {
  const folder = new URL("../../programs/", import.meta.url);
  const lines = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .flatMap(({ name }) => readFileSync(new URL(name, folder), "utf8").split("\n"));
  const comments = new Set(lines.map(commentOn));
  expect([...FRENCH_COMMENTS.keys()].filter((comment) => !comments.has(comment))).toEqual([]);
});
