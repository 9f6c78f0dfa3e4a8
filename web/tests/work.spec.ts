import { strToU8, unzipSync, zipSync } from "fflate";
import { Driver } from "./driver.ts";
import { expect, test } from "./fixtures.ts";

async function typeAtStart(user: Driver, text: string): Promise<void> {
  await user.editor.press("Control+Home");
  await user.page.keyboard.insertText(text);
}

test("work survives a reload and a crash of the tab", async ({ user, page, context }) => {
  await user.visit();
  await typeAtStart(user, "# one\n");
  await page.reload();
  await expect(user.editor).toContainText("# one");
  await typeAtStart(user, "# two\n");
  const session = await context.newCDPSession(page);
  const crash = page.waitForEvent("crash");
  session.send("Page.crash").catch(() => null);
  await crash;
  const after = new Driver(await context.newPage(), user.address);
  await after.visit();
  await expect(after.editor).toContainText("# two# one");
});

test("two tabs share their work, and lose none of it", async ({ user, context }) => {
  await user.visit();
  const second = new Driver(await context.newPage(), user.address);
  await second.visit();
  await typeAtStart(user, "# first\n");
  await expect(second.editor).toContainText("# first");
  await second.tab("factorial.ml");
  await typeAtStart(second, "// second\n");
  await typeAtStart(user, "# again\n");
  await user.page.reload();
  await user.tab("hello.s");
  await expect(user.editor).toContainText("# again# first");
  await user.tab("factorial.ml");
  await expect(user.editor).toContainText("// second");
});

test("a store of version 1 opens, and what cannot be read is left alone", async ({
  user,
  page,
}) => {
  const store = {
    "mlc/project/a": '{"version":1,"name":"TP 1"}',
    "mlc/file/a/1":
      '{"version":1,"name":"n.ml","text":"VAR n;\\nLIRE n;\\nECRIRE n\\n.\\n","settings":{"input":"7"}}',
    "mlc/file/a/2": '{"version":1,"name":"logo.bin","base64":"AAEC","settings":{}}',
    "mlc/file/a/3": '{"version":99,"name":"future.ml"}',
    "mlc/file/a/4": '{"version":1,"na',
    "mlc/preferences": '{"version":1,"language":"en","theme":"dark","textSize":115}',
    "mlc/place": '{"version":1,"project":"a","file":"1"}',
  };
  await page.addInitScript((records) => Object.assign(localStorage, records), store);
  await user.visit();
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveText([
    "n.ml",
    "logo.bin",
  ]);
  await expect(page.getByRole("alert")).toContainText("left as it is");
  await user.press("Run");
  await expect(user.console).toHaveText("7");
  expect(await page.evaluate(() => Object.fromEntries(Object.entries(localStorage)))).toMatchObject(
    {
      "mlc/file/a/3": store["mlc/file/a/3"],
      "mlc/file/a/4": store["mlc/file/a/4"],
    },
  );
});

test("a full store is said to be so, until there is room again", async ({ user, page }) => {
  await user.visit();
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0;)
      try {
        localStorage.setItem(`filler${key++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
  });
  await typeAtStart(user, `# ${"precious ".repeat(20)}\n`);
  await expect(page.getByRole("alert")).toContainText("storage is full");
  const archive = await user.download(() => user.press("Save the project as a zip"));
  expect(Buffer.from(unzipSync(archive)["hello.s"] ?? []).toString()).toContain("precious");
  await page.evaluate(() => localStorage.removeItem("filler0"));
  await typeAtStart(user, "# more\n");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.reload();
  await expect(user.editor).toContainText("precious");
});

test("the page works where storage is refused, and says so", async ({ user, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await user.open("a.ml", "ECRIRE 6 * 7\n.\n");
  await expect(page.getByRole("alert")).toContainText("refuses to store");
  await user.press("Run");
  await expect(user.console).toHaveText("42");
});

test("files open in any usual encoding", async ({ user, page }) => {
  await user.visit();
  const text = 'ECRIRE "été"\r\n.\r\n';
  const encodings = {
    "latin.ml": Buffer.from(text, "latin1"),
    "wide.ml": Buffer.from(`\ufeff${text}`, "utf16le"),
    "marked.ml": Buffer.from(`\ufeff${text}`),
  };
  for (const [name, bytes] of Object.entries(encodings)) {
    await user.upload(name, bytes);
    await expect(page.getByRole("tab", { name, selected: true })).toBeVisible();
    expect(await user.saved()).toBe('ECRIRE "été"\n.\n');
  }
});

test("a dropped file does not replace one of the same name", async ({ user, page }) => {
  await user.visit();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["# dropped\n"], "hello.s"));
    return transfer;
  });
  await user.editor.dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("tab", { name: "hello-2.s", selected: true })).toBeVisible();
  await user.tab("hello.s");
  await expect(user.editor).not.toContainText("dropped");
});

test("a binary source, a huge file, a damaged zip and too many files are refused", async ({
  user,
  page,
}) => {
  await user.visit();
  await user.upload("photo.s", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 0, 1, 2]));
  await expect(user.notices).toContainText("photo.s is not a text file.");
  await user.upload("huge.s", Buffer.alloc((4 << 20) + 1, "#"));
  await expect(user.notices).toContainText("huge.s is larger than the limit of 4 MiB.");
  await user.upload("cut.zip", Buffer.from("PK\x03\x04"));
  await expect(user.notices).toContainText("cut.zip could not be read.");
  const many = Array.from({ length: 199 }, (_, index) => [`${index}.s`, strToU8("nop")] as const);
  await user.upload("many.zip", Buffer.from(zipSync(Object.fromEntries(many))));
  await expect(user.notices).toContainText("200 files at most");
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveCount(2);
});

test("a project goes out as a zip and comes back", async ({ user, page }) => {
  await user.open("a.s", "# é\n");
  await user.upload("logo.bin", Buffer.from([0, 1, 2, 255]));
  await expect(page.getByText("holds 4 bytes")).toBeVisible();
  const archive = await user.download(() => user.choose("Save", "The project, as a zip"));
  expect(unzipSync(archive)).toEqual({
    "a.s": strToU8("# é\n"),
    "logo.bin": Uint8Array.of(0, 1, 2, 255),
  });
  await user.choose("Lab", "New project");
  await page.getByLabel("Name").fill("Copy");
  await page.keyboard.press("Enter");
  await expect(page.getByText("This project has no file")).toBeVisible();
  await user.upload("Lab.zip", archive);
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveText([
    "a.s",
    "logo.bin",
  ]);
});

test("a data file keeps its bytes", async ({ user, page }) => {
  await user.visit();
  const bytes = Buffer.from("P5\r\n\xe9\xff", "latin1");
  await user.upload("grey.pgm", bytes);
  await expect(page.getByText("holds 6 bytes")).toBeVisible();
  expect(await user.download(() => page.keyboard.press("Control+s"))).toEqual(bytes);
});

test("a project deleted in one tab is stored whole by another that works on", async ({
  user,
  page,
  context,
}) => {
  await user.visit();
  const second = new Driver(await context.newPage(), user.address);
  await second.visit();
  await second.choose("My project", "Delete the project");
  await second.press("Delete");
  await user.press("My project");
  await expect(page.getByRole("menuitemradio", { checked: true })).toHaveCount(0);
  await page.keyboard.press("Escape");
  await typeAtStart(user, "# still here\n");
  await page.reload();
  await expect(user.editor).toContainText("# still here");
  await expect(page.getByRole("tab", { name: "factorial.ml" })).toBeVisible();
});

test("a deleted file can be brought back", async ({ user }) => {
  await user.open("a.s", "# keep me\n");
  await user.choose("Edit", "Delete the file");
  await user.press("Undo");
  await expect(user.editor).toHaveText("# keep me");
});

test("a new file is named, and a tab's own icon deletes it", async ({ user, page }) => {
  await user.open("a.s", "# keep me\n");
  await user.choose("New file", "CTigre");
  await page.getByRole("dialog").getByRole("textbox").fill("a.s");
  await user.press("Create");
  await expect(page.getByRole("dialog")).toContainText("There is already a file called a.s.");
  await page.getByRole("dialog").getByRole("textbox").fill("lab");
  await page.keyboard.press("Enter");
  await expect(page.locator(".files [role=tab]")).toHaveText(["a.s", "lab.tg"]);
  await expect(user.editor).toBeFocused();
  await page.getByTitle("Delete the file").click();
  await expect(page.locator(".files [role=tab]")).toHaveText(["a.s"]);
});

test("each new file and each example opens with no error", async ({ user, page }) => {
  await user.visit();
  for (const menu of ["New file", "Examples"]) {
    await user.press(menu);
    const count = await page.getByRole("menuitem").count();
    await page.keyboard.press("Escape");
    for (let index = 0; index < count; index++) {
      await user.press(menu);
      const item = page.getByRole("menuitem").nth(index);
      const suffix = await item.locator(".detail").innerText();
      await item.click();
      if (menu === "New file") await user.press("Create");
      await expect(page.locator(".files [aria-selected=true]")).toContainText(suffix);
      if (/\.(s|asm|ml|tg|tig)$/.test(suffix))
        await user.editor.locator("[class^=word-]").first().waitFor();
      await expect(user.problems).toHaveCount(0);
    }
  }
});

test("a program renamed with no suffix keeps its language", async ({ user, page }) => {
  await user.open("one.ml", "ECRIRE 1.");
  await user.choose("Edit", "Rename the file");
  await page.getByRole("dialog").getByRole("textbox").fill("two");
  await user.press("Rename");
  await expect(page.getByRole("tab", { name: "two.ml" })).toBeVisible();
});

test("a laptop's screen shows every example at once", async ({ user, page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await user.visit();
  await user.press("Examples");
  await expect(page.getByRole("menuitem").first()).toBeInViewport();
  await expect(page.getByRole("menuitem").last()).toBeInViewport();
});

test("Help opens on its tips for a file that has no reference", async ({ user, page }) => {
  await user.open("data.txt", "1 2");
  await user.press("Help");
  await expect(page.getByRole("tab", { name: "Tips", selected: true })).toBeVisible();
});
