// Takes the README's picture: a recursive routine, stopped a few calls deep.

import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "../tests/fixtures.ts";
import { ROOT } from "../tests/places.ts";

test.use({ viewport: { width: 1280, height: 720 } });

test("the picture", async ({ user, page }) => {
  const text = readFileSync(resolve(ROOT, "programs/binomial.s"), "utf8");
  const line = text.split("\n").findIndex((each) => each.includes("add     $v0")) + 1;
  await user.open("binomial.s", text, { breakpoints: [{ line, condition: "$s1 == 2" }] });
  await user.press("Run");
  await user.answer("4");
  await expect(user.status).toHaveText("At a breakpoint");
  await page.keyboard.press("F11");
  await expect(user.status).toHaveText("Paused");
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000); // the views ask the engine, each in its own time
  writeFileSync(resolve(ROOT, "docs/page.png"), await page.screenshot({ animations: "disabled" }));
});
