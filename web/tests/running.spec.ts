import { expect, test } from "./fixtures.ts";
import { ENDLESS_S } from "./programs.ts";

test("the first program is ready to run, and asks for its input", async ({ user }) => {
  await user.visit();
  await user.press("Run");
  await user.answer("Zoé");
  await expect(user.status).toHaveText("Finished");
  await expect(user.console).toHaveText("What is your name? ZoéHello, Zoé");
});

test("each question waits for its own answer, and the input can be ended", async ({
  user,
  page,
}) => {
  await user.open("sum.ml", 'VAR a, b;\nLIRE a; LIRE b;\nECRIRE "=", a + b, "\\n";\nLIRE a\n.\n');
  await page.keyboard.press("F5");
  await user.answer("40");
  await user.answer("2");
  await expect(user.console).toContainText("=42");
  await user.press("End the input");
  await expect(page.locator(".fault")).toContainText("line 4");
});

test("input and arguments can be given beforehand", async ({ user }) => {
  const program = `main: move $t0, $a0
lw $a0, 4($a1)
li $v0, 4
syscall
li $v0, 5
syscall
add $a0, $v0, $t0
li $v0, 1
syscall
li $v0, 10
syscall
`;
  await user.open("arguments.asm", program, {
    dialect: "mars",
    arguments: 'one "two words"',
    input: "40\n",
  });
  await user.press("Run");
  await expect(user.console).toHaveText("two words42");
});

test("a program reads the project's files, and its own can be saved", async ({ user }) => {
  const program = `.data
source: .asciiz "in.txt"
copy: .asciiz "out.txt"
buffer: .space 16
.text
main: la $a0, source
li $a1, 0
li $v0, 13
syscall
move $a0, $v0
la $a1, buffer
li $a2, 16
li $v0, 14
syscall
move $s0, $v0
la $a0, copy
li $a1, 1
li $v0, 13
syscall
move $a0, $v0
la $a1, buffer
move $a2, $s0
li $v0, 15
syscall
li $v0, 10
syscall
`;
  await user.open("copy.asm", program, { dialect: "mars" }, { name: "in.txt", text: "été\n" });
  await user.press("Run");
  const written = user.page.locator(".findings");
  await expect(written).toContainText("out.txt (6 bytes)");
  await user.press("Stop");
  const saved = await user.download(() => written.getByRole("button", { name: "Save" }).click());
  expect(saved.toString()).toBe("été\n");
});

test("a fault opens at its line, with the calls and the values", async ({ user, page }) => {
  await user.open("bad.ml", "VAR t[3];\nPROCEDURE put(k) {\n    t[k] := 1\n};\nput(7)\n.\n");
  await user.press("Run");
  await expect(page.locator(".fault")).toContainText("index 7 is out of bounds");
  await expect(page.locator(".line-fault")).toHaveText(/t\[k\] := 1/);
  await expect(page.locator(".calls li")).toHaveText([/put\(k=7\)/, /main.*line 5/]);
  await expect(user.button("k = 7").first()).toBeVisible();
});

test("a program with an error does not run", async ({ user }) => {
  await user.open("bad.s", "main: lii $t0, 1\n");
  await user.press("Run");
  await expect(user.notices).toContainText("cannot run yet");
  await expect(user.problems).toHaveCount(1);
});

test("an endless loop can be paused and stopped, and the editor still answers", async ({
  user,
  page,
}) => {
  await user.open("loop.s", ENDLESS_S);
  await user.press("Run");
  await user.press("Pause");
  await expect(user.status).toHaveText("Paused");
  await user.press("Continue");
  await user.editor.press("Control+End");
  await page.keyboard.type("nosuch");
  await expect(user.problems).toHaveCount(1);
  await user.press("Stop");
  await expect(user.status).toHaveCount(0);
});

test("a flood of output is cut, and only the lines in sight are drawn", async ({ user, page }) => {
  await user.open(
    "flood.ml",
    `VAR i;\nPOUR i DE 1 A 50000 FAIRE ECRIRE i, "${".".repeat(40)}\\n"\n.\n`,
  );
  await user.press("Run");
  await expect(user.status).toHaveText("Finished");
  await expect(user.console).toContainText("50000");
  await expect(page.locator(".console .banner")).toContainText("2,097,152");
  expect(await user.console.locator(".cm-line").count()).toBeLessThan(300);
});

test("dialogs ask and tell", async ({ user, page }) => {
  const program = `.data
ask: .asciiz "How many?"
tell: .asciiz "Twice: "
.text
main: la $a0, ask
li $v0, 51
syscall
add $a1, $a0, $a0
la $a0, tell
li $v0, 56
syscall
li $v0, 10
syscall
`;
  await user.open("dialogs.asm", program);
  await user.press("Run");
  await expect(page.getByRole("dialog")).toContainText("How many?");
  await page.keyboard.type("21\n");
  await expect(page.getByRole("dialog")).toContainText("Twice: 42");
  await user.press("OK");
  await expect(user.status).toHaveText("Finished");
});

test("the display shows memory, and the keyboard device gets each key", async ({ user, page }) => {
  const program = `main: lui $t0, 0xffff
wait: lw $t1, 0($t0)
beqz $t1, wait
lw $t1, 4($t0)
lui $t2, 0x1001
sw $t1, 4($t2)
j wait
`;
  await user.open("keys.asm", program, {
    showsDisplay: true,
    displayWidth: 64,
    displayHeight: 32,
    unitWidth: 8,
    unitHeight: 8,
  });
  await user.press("Run");
  await page.locator(".keyboard input:focus").press("a");
  const pixels = () =>
    page
      .locator("canvas")
      .evaluate((canvas: HTMLCanvasElement) => [
        canvas.width,
        canvas.height,
        ...(canvas.getContext("2d")?.getImageData(0, 0, 2, 1).data ?? []),
      ]);
  await expect.poll(pixels).toEqual([8, 4, 0, 0, 0, 255, 0, 0, 97, 255]);
});

test("the display is set up as the program's comments say, and saved", async ({ user, page }) => {
  const comments = [
    "# Bitmap Display Configuration:",
    "# - Unit width in pixels: 8",
    "# - Unit height in pixels: 4",
    "# - Display width in pixels: 256",
    "# - Display height in pixels: 64",
    "# - Base Address for Display: 0x10008000 ($gp)",
  ];
  await user.open("game.asm", `${comments.join("\n")}\nmain: li $v0, 10\nsyscall\n`);
  await user.press("Show the display");
  await expect(user.button("32 × 16 words at 0x10008000")).toBeVisible();
  await expect(user.button("Show the display")).toHaveCount(0);
  const png = await user.download(() => user.press("Save the picture"));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([256, 64]);
  await user.press("32 × 16 words at 0x10008000");
  await expect(page.getByLabel("Base address")).toContainText("0x10040000 (heap)");
});

test("a held key does not pile up, and Continue gives the keys back", async ({ user, page }) => {
  const program = `main: lui $t0, 0xffff
wait: lw $t1, 0($t0)
beqz $t1, wait
lw $a0, 4($t0)
li $v0, 11
syscall
j wait
`;
  await user.open("keys.asm", program);
  await user.press("Run");
  await user.press("Pause");
  await page.locator(".keyboard input").focus();
  for (let repeat = 0; repeat < 20; repeat++) await page.keyboard.down("d");
  await page.keyboard.up("d");
  await user.editor.click();
  await page.keyboard.press("F5");
  await page.locator(".keyboard input:focus").press("x");
  await expect(user.console).toHaveText("dx");
});

test("what is printed just before a long sleep shows at once", async ({ user }) => {
  const print = (digit: number) => `li $a0, ${digit}\nli $v0, 1\nsyscall\n`;
  const sleep = (milliseconds: number) => `li $a0, ${milliseconds}\nli $v0, 32\nsyscall\n`;
  await user.open("nap.asm", `main: ${print(1)}${sleep(1)}${print(2)}${sleep(3_600_000)}`);
  await user.press("Run");
  await expect(user.console).toHaveText("12");
});

test("a note is played at its pitch", async ({ user, page }) => {
  await page.addInitScript(() => {
    OscillatorNode.prototype.start = function () {
      document.body.dataset.frequency = String(this.frequency.value);
    };
    OscillatorNode.prototype.stop = () => undefined;
  });
  await user.open("note.asm", "main: li $a0, 81\nli $a1, 50\nli $a3, 100\nli $v0, 33\nsyscall\n");
  await user.press("Run");
  await expect(page.locator("body")).toHaveAttribute("data-frequency", "880");
});

test("files include each other, or are assembled together", async ({ user }) => {
  const main =
    '.include "macros.inc"\n.globl main\nmain: jal answer\nshow($v0)\nli $v0, 10\nsyscall\n';
  await user.open(
    "main.asm",
    main,
    { linksAll: true },
    { name: "macros.inc", text: ".macro show(%r)\nmove $a0, %r\nli $v0, 1\nsyscall\n.end_macro\n" },
    { name: "answer.asm", text: ".globl answer\nanswer: li $v0, 42\njr $ra\n" },
  );
  await user.press("Run");
  await expect(user.console).toHaveText("42");
});

test("text is only ever text", async ({ user, page }) => {
  const markup = "<img src=x onerror=document.title='broken'>";
  await user.open(`${markup}.ml`, `ECRIRE "${markup}"\n.\n`, { phases: "ast:0:drawn" });
  await user.press("Run");
  await expect(user.console).toHaveText(markup);
  await user.tab("Compilation");
  await expect(page.locator(".drawing svg")).toContainText("<img src=x");
  await expect(page.locator("main img:not(.cm-widgetBuffer)")).toHaveCount(0);
});

test("the page's policy forbids the network", async ({ user, page }) => {
  await user.visit();
  const policy = await page
    .locator("meta[http-equiv=Content-Security-Policy]")
    .getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^']+' 'wasm-unsafe-eval';/);
  expect(policy).not.toMatch(/https?:|\*|connect-src/);
});

test("after a crash of the worker, the work is there and runs again", async ({ user, page }) => {
  await user.open("loop.s", ENDLESS_S);
  await user.press("Run");
  await expect(user.button("Pause")).toBeVisible();
  for (const worker of page.workers())
    await worker.evaluate(() => {
      JSON.parse = () => {
        throw new Error("planted fault");
      };
    });
  await expect(user.notices).toContainText(
    "The engine stopped (planted fault). Your files are safe.",
  );
  expect(await user.saved()).toBe(ENDLESS_S);
  await user.press("Step");
  await expect(user.status).toHaveText("Paused");
});
