import type { Page } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { inflateSync } from "node:zlib";
import { expect, test } from "./fixtures.ts";
import { BUILD } from "./places.ts";

const ASSIGNMENT = `title: Double
reference: solution.s
starter: f.s
with: twice.s
contents: {twice.s: "twice: sll $v0, $a0, 1\\njr $ra"}
rules: [{conventions: true, cost: 1}]
cases:
  - &three {name: three, points: 2, call: f, args: [3]}
  - {<<: *three, name: four, args: [0x4]}
  - {name: SECRET, hidden: true, call: f, args: [777]}
`;
const STARTER = { name: "f.s", text: "f: li $s0, 6\nmove $v0, $s0\njr $ra\n" };
const SOLUTION = { name: "solution.s", text: "f: addu $v0, $a0, $a0 # SECRET\njr $ra\n" };

const sheetOf = (page: Page) => page.getByRole("region", { name: "Assignment" });

test("a link from the command line marks the open cases as they are typed", async ({
  user,
  page,
}) => {
  const folder = test.info().outputPath("teacher");
  mkdirSync(folder);
  for (const { name, text } of [STARTER, SOLUTION, { name: "a.yaml", text: ASSIGNMENT }])
    writeFileSync(resolve(folder, name), text);
  const options = ["--link", "https://example.org/", "--json", "marks.json", "f.s"];
  const printed = execFileSync(resolve(BUILD, "bin/mlc"), ["grade", "a.yaml", ...options], {
    cwd: folder,
  });
  await user.visit(/#\S+/.exec(printed.toString())?.[0]);
  const sheet = sheetOf(page);
  await expect(sheet.getByRole("status")).toHaveText("1 / 4");
  await expect(sheet.locator(".mismatch pre")).toHaveText(["8", "6"]);
  const [, message] =
    /"message": "the (routine returns [^"]*)"/.exec(
      readFileSync(resolve(folder, "marks.json"), "utf8"),
    ) ?? [];
  await expect(sheet).toContainText(message?.replaceAll("`", "") ?? "no deduction");

  await user.editor.fill("f: j twice\n");
  await expect(sheet.getByRole("status")).toHaveText("4 / 4");
  await expect(user.problems).toHaveCount(0);
  await user.press("Run");
  await expect(sheet).toBeHidden();
  await user.press("Assignment");
  await expect(sheet).toBeVisible();
});

test("the teacher's link has neither the reference nor a hidden case", async ({ user, page }) => {
  await user.open("a.yaml", ASSIGNMENT, {}, SOLUTION, STARTER);
  await expect(sheetOf(page).getByRole("status")).toHaveText("1 / 5");
  await user.press("Hand out");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const [, packed = ""] = link.split("#v1.");
  const project = inflateSync(Buffer.from(packed, "base64url")).toString();
  expect(project).not.toMatch(/SECRET|777|solution/);
  await page.keyboard.press("Escape");
  await user.visit(`#v1.${packed}`);
  await expect(sheetOf(page).getByRole("status")).toHaveText("1 / 4");
});

test("a mistake in an assignment has its line, and keeps it out of links", async ({
  user,
  page,
}) => {
  await user.open("a.yaml", ASSIGNMENT.replace("points", "ponts"), {}, SOLUTION, STARTER);
  await expect(user.problems.first()).toContainText(/line 8.*unknown key ponts.*points/);
  await user.editor.fill("reference: [solution.s\n");
  await expect(user.problems).toContainText(["this is not YAML"]);
  await user.press("Share");
  await expect(page.getByRole("dialog")).toContainText("Correct a.yaml first");
  await expect(page.getByRole("textbox", { name: "Link" })).toBeHidden();
});
