// The limits of docs/limits.md that no other test reaches.

import { expect, test } from "./fixtures.ts";
import { SUMS_ML } from "./programs.ts";

test("a name has 200 characters at most", async ({ user, page }) => {
  const name = `${"n".repeat(198)}.s`;
  await user.visit();
  await user.upload(name, Buffer.from("nop"));
  await expect(page.getByRole("tab", { name })).toHaveCount(1);
  await user.upload(`n${name}`, Buffer.from("nop"));
  await expect(user.notices).toContainText("cannot be the name of a file");
});

test("a file cannot grow past 4 MiB, and a zip past 64 MiB is not read", async ({ user, page }) => {
  await user.open("notes.txt", "kept");
  await user.editor.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "x".repeat((4 << 20) - 3));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(user.notices).toContainText("4 MiB at most");
  await expect(user.editor).toHaveText("kept");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array((64 << 20) + 1)], "all.zip"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await expect(user.notices).toContainText("all.zip is larger than the limit of 64 MiB.");
});

test("a run writes 64 MiB to its files, and no more", async ({ user }) => {
  await user.open(
    "fill.s",
    `       .data
    name:   .asciiz "full"
    block:  .space 1048576
            .text
    main:   la $a0, name
            li $a1, 1
            li $v0, 13
            syscall
            move $a0, $v0
            la $a1, block
            li $a2, 1048576
            li $s0, -1
    write:  addi $s0, $s0, 1
            li $v0, 15
            syscall
            bgtz $v0, write
            move $a0, $v0
            li $v0, 1
            syscall
            move $a0, $s0
            li $v0, 17
            syscall\n`,
  );
  await user.press("Run");
  await expect(user.status).toHaveText("Finished with status 64");
  await expect(user.console).toContainText("-1");
});

test("four phases go side by side", async ({ user }) => {
  await user.open("sums.ml", SUMS_ML, { view: "phases", phases: "tokens:0 ast:0 ir:0" });
  await user.press("Add a column");
  await expect(user.button("Add a column")).toBeDisabled();
});

test("levels are not compared for ever", async ({ user, page }) => {
  await user.open("endless.ml", "TANTQUE VRAI FAIRE {}\n.\n", { view: "levels" });
  await expect(page.locator("main")).toContainText("does not finish", { timeout: 150_000 });
  await expect(page.locator(".levels")).toContainText("1,000,000,000");
});
