import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "./fixtures.ts";
import { BUILD, PAGE_URL } from "./places.ts";

test("what `mlc web` gives the browser opens the files in the page", async ({ user, page }) => {
  const home = test.info().outputPath("home");
  const text = 'ECRIRE "</script><b>é\\""\n.\n';
  const bytes = Buffer.from([0, 1, 2, 0xff, 0]);
  mkdirSync(home);
  writeFileSync(resolve(home, "été #1.ml"), Buffer.from(text, "latin1"));
  writeFileSync(resolve(home, "data.bin"), bytes);
  execFileSync(resolve(BUILD, "bin/mlc"), ["web", "été #1.ml", "data.bin"], {
    cwd: home,
    env: { HOME: home, PATH: home, BROWSER: "printf > opened '%b'" },
  });
  await page.goto(pathToFileURL(readFileSync(resolve(home, "opened"), "utf8")).href);
  await user.press("Run");
  await expect(user.console).toHaveText('</script><b>é"');
  expect(page.url()).toBe(PAGE_URL);
  await user.tab("data.bin");
  expect(await user.download(() => page.keyboard.press("Control+s"))).toEqual(bytes);
});
