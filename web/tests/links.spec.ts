import { deflateSync } from "node:zlib";
import { Driver, fragmentOf } from "./driver.ts";
import { expect, test } from "./fixtures.ts";

const ECHO = { name: "écho.ml", text: "VAR n;\nLIRE n;\nECRIRE n\n.\n", settings: { input: "42" } };

test("a link carries the files and their settings to another browser", async ({
  user,
  page,
  browser,
}) => {
  await user.open(ECHO.name, ECHO.text, ECHO.settings, { name: "notes.txt", text: "😀" });
  await user.press("Share");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  const other = new Driver(await browser.newPage({ locale: "en" }), link);
  await other.visit();
  await other.press("Run");
  await expect(other.console).toHaveText("42");
  await other.tab("notes.txt");
  await expect(other.editor).toHaveText("😀");
  await other.page.close();
});

test("a link never overwrites work, and opened twice makes one project", async ({ user, page }) => {
  await user.visit();
  await user.editor.press("Control+Home");
  await page.keyboard.insertText("# mine\n");
  for (let turn = 0; turn < 2; turn++) {
    await user.open("hello.s", "# theirs\n");
    await expect(user.editor).toHaveText("# theirs");
  }
  await user.press("Lab");
  await expect(page.getByRole("menuitemradio")).toHaveText(["My project", "Lab"]);
  await page.getByRole("menuitemradio", { name: "My project" }).click();
  await expect(user.editor).toContainText("# mine");
});

test("a link can be pasted, whatever copy of the page made it", async ({ user, page }) => {
  await user.visit();
  await user.choose("Open", "A link");
  await page
    .getByLabel("Link", { exact: true })
    .fill(`file:///C:/cours/mlc.html${fragmentOf([ECHO])}`);
  await page.keyboard.press("Enter");
  await expect(user.editor).toContainText("LIRE n");
});

const whole = fragmentOf([ECHO]);
const BAD_LINKS = {
  "cut short": [whole.slice(0, -5), "damaged"],
  "with a letter changed": [
    whole.slice(0, 40) + (whole[40] === "A" ? "B" : "A") + whole.slice(41),
    "damaged",
  ],
  "of something else": ["#section-2", "damaged"],
  "whose file would leave its folder": [fragmentOf([{ name: "../a.s", text: "" }]), "damaged"],
  "of a newer version": [whole.replace("#v1", "#v2"), "newer version"],
  "that unpacks to too much": [
    `#v1.${deflateSync(Buffer.alloc((16 << 20) + 1)).toString("base64url")}`,
    "too large",
  ],
} as const;

for (const [what, [fragment, message]] of Object.entries(BAD_LINKS))
  test(`a link ${what} is refused, and the work is still there`, async ({ user }) => {
    await user.open("mine.s", "# mine\n");
    await user.page.goto("about:blank");
    await user.visit(fragment);
    await expect(user.notices).toContainText(message);
    await expect(user.editor).toHaveText("# mine");
  });

test("a setting that makes no sense takes its default", async ({ user }) => {
  await user.open("a.ml", "ECRIRE 1\n.\n", {
    level: 9,
    view: "nosuch",
    breakpoints: [null],
    input: 3,
  });
  await user.press("Run");
  await expect(user.console).toHaveText("1");
});

test("an embedded page runs, has no menus, and stores nothing", async ({ user, page }) => {
  await user.visit(`?embed&lang=fr${fragmentOf([ECHO])}`);
  await user.press("Exécuter");
  await expect(user.console).toHaveText("42");
  await expect(page.locator("header")).toHaveCount(0);
  await expect(page.getByRole("link")).toHaveAttribute("href", /^[^?]*#v1\./);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
