import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";

const KEYPAD = readFileSync(new URL("../../programs/keypad.asm", import.meta.url), "utf8");

test("the lab takes clicked and typed keys, and goes back with the run", async ({ user, page }) => {
  await user.open("keypad.asm", KEYPAD);
  await user.press("Run");
  await user.press("4");
  await expect(page.getByLabel("Right digit: 0x66")).toBeVisible();
  await page.keyboard.type("2");
  await expect(page.getByLabel("Left digit: 0x66").locator(".lit")).toHaveCount(4);
  await page.keyboard.type("af");
  await expect(user.console).toContainText("Total: 42");
  await expect(user.status).toHaveText("Finished");
  await expect(page.getByLabel("Left digit: 0x3f")).toBeVisible();
  await user.clickMargin(KEYPAD.split("\n").findIndex((line) => line.startsWith("show:")) + 1);
  await page.keyboard.press("Alt+F5");
  await expect(page.getByLabel("Left digit: 0x66")).toBeVisible();
});

test("the display clears, moves its cursor, and can be slow", async ({ user }) => {
  const words = ["'x'", "12", "'a'", "0x00300107", "'b'", "0x00100007", "'c'"];
  const program = `main:\n${words.map((word) => `li $t0, ${word}\nsw $t0, 0xffff000c\n`).join("")}`;
  await user.open("cursor.s", program);
  await user.press("Run");
  await expect(user.console.locator(".cm-line")).toHaveText(["ac", "b"]);
  await user.open("slow.s", program, { displayDelay: 50 });
  await user.press("Run");
  await expect(user.console).toHaveText("x");
  await expect(user.page.getByText("this byte is lost").first()).toBeVisible();
});
