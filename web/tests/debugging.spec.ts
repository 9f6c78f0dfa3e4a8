import type { Driver } from "./driver.ts";
import { expect, test } from "./fixtures.ts";
import { FACTORIAL_S, LIST_TG, SUMS_ML } from "./programs.ts";

const nextLine = (user: Driver) => user.page.locator(".line-next");
const essential = (user: Driver, name: string) =>
  user.page.locator(".essentials").getByRole("button", { name, exact: true });

async function move(user: Driver, key: string, line: RegExp): Promise<void> {
  await user.page.keyboard.press(key);
  await expect(nextLine(user)).toHaveText(line);
}

test("the heap's map shows what a collection kept and freed", async ({ user, page }) => {
  const text = `type cell = { value : int, next : cell } in
var kept := cell { value = 1, next = nil } in
var other := cell { value = 2, next = cell { value = 3, next = nil } } in
other := nil;
other := cell { value = 4, next = nil };
printint(other.value)
`;
  const breakpoints = [5, 6].map((line) => ({ line, condition: "" }));
  await user.open("cells.tg", text, { breakpoints });
  await user.press("Run");
  const slots = (state: string) => page.locator(`.heap-map .slots .${state}`);
  await expect(slots("new")).toHaveCount(3);
  await page.locator(".heap-map summary").click();
  await user.press("Collect at every allocation");
  await expect(page.locator(".heap-map")).toContainText("3 collections");
  await expect(page.locator(".heap-map")).toContainText("3 collections");
  await user.press("Continue");
  await expect(page.locator(".heap-map")).toContainText("8 bytes live, 8 allocated since");
  await expect(slots("live")).toHaveCount(1);
  // Two cells were freed, and the new one has taken the slot of the first.
  await expect(slots("freed")).toHaveCount(1);
});

test("a list goes down the picture, and the heap's map stays in sight", async ({ user, page }) => {
  const text = `let type list = {head: int, tail: list}
  function build(n: int): list = if n = 0 then nil else list {head = n, tail = build(n - 1)}
  var cells := build(12)
in
  printi(cells.head)
end
`;
  await user.open("list.tig", text, {
    collection: "always",
    breakpoints: [{ line: 5, condition: "" }],
  });
  await user.press("Run");
  await expect(page.locator(".heap > :first-child .object")).toHaveCount(12);
  await expect(page.locator(".heap-map .legend")).toBeInViewport();
});

test("steps go into, over and out of calls, both ways", async ({ user }) => {
  await user.open("fact.s", FACTORIAL_S);
  await move(user, "F11", /li +\$a0, 4/);
  await move(user, "F11", /jal/);
  await expect(essential(user, "$a0 = 4")).toHaveClass(/changed/);
  await move(user, "F10", /move/);
  await expect(essential(user, "$v0 = 24")).toBeVisible();
  await move(user, "Alt+F11", /done:/);
  await move(user, "Shift+Alt+F11", /jal/);
  await move(user, "F11", /fact: +li/);
  await move(user, "Shift+F11", /move/);
  await move(user, "Alt+F10", /jal/);
});

test("a second click on Step steps again", async ({ user, page }) => {
  await user.open("fact.s", FACTORIAL_S);
  await user.press("Step");
  await expect(nextLine(user)).toHaveText(/li +\$a0, 4/);
  await page.mouse.down();
  await page.mouse.up();
  await expect(nextLine(user)).toHaveText(/jal/);
  await move(user, "F8", /li +\$a0, 4/);
  await expect(user.button("as SPIM")).toBeVisible();
});

test("editing a file that is no part of the program leaves its run alone", async ({
  user,
  page,
}) => {
  await user.open("fact.s", FACTORIAL_S, {}, { name: "notes.txt", text: "" });
  await move(user, "F11", /li +\$a0, 4/);
  await user.tab("notes.txt");
  await user.editor.click();
  await page.keyboard.type("to do");
  await user.tab("fact.s");
  await move(user, "F11", /jal/);
});

test("a step can be one real instruction", async ({ user, page }) => {
  await user.open("large.s", "main: li $t0, 0x12345678\nli $t1, 1\n");
  await user.press("Step");
  await page.getByLabel("Size of a step").selectOption("by instruction");
  await user.tab("Machine code");
  await expect(page.locator(".code .next")).toContainText("lui");
  await user.press("Step");
  await expect(page.locator(".code .next")).toContainText("ori");
  await expect(nextLine(user)).toHaveText(/0x12345678/);
});

test("a breakpoint has a condition, and the stack shows each call's slots", async ({
  user,
  page,
}) => {
  await user.open("fact.s", FACTORIAL_S);
  await user.clickMargin(9, "right");
  await page.keyboard.type("$a0 == 2\n");
  await user.press("Run");
  await expect(user.status).toHaveText("At a breakpoint");
  await expect(page.locator(".calls li")).toHaveCount(4); // main, then the calls for 4, 3 and 2
  await expect(page.locator(".stack .box").filter({ hasText: "fact" })).toHaveText([
    /\$ra.*\$a0.*4$/,
    /\$ra.*\$a0.*3$/,
    /^factline 9$/,
  ]);
  await user.press("Continue");
  await expect(user.console).toHaveText("24");
});

test("a breakpoint follows its line, and is kept", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML);
  await user.clickMargin(4);
  await user.editor.press("Control+Home");
  await page.keyboard.type("\n\n");
  await page.reload();
  await user.press("Run");
  await expect(nextLine(user)).toHaveText(/total := total \+ i/);
});

test("a watch stops at each change, and the last writer is found", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML);
  await user.press("Step");
  await page.getByLabel("Stop when this changes…").fill("total");
  await page.keyboard.press("Enter");
  await expect(user.button("Stop watching total")).toBeVisible();
  for (const total of [1, 3]) {
    await user.press("Continue");
    await expect(essential(user, `total = ${total}`).first()).toBeVisible();
  }
  await user.press("Restart");
  await expect(essential(user, "total = 1").first()).toBeVisible();
  await user.press("Stop watching total");
  await user.press("Continue");
  await expect(user.status).toHaveText("Finished");
  await user.press("Back");
  await essential(user, "total = 10").click();
  await user.press("Who last wrote this?");
  await expect(nextLine(user)).toHaveText(/total := total \+ i/);
  await expect(essential(user, "total = 6")).toBeVisible();
  await expect(user.status).toHaveText("Just before line 4 writes 10 in total");
});

test("the slider goes over the whole run, and the console follows", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML);
  await user.press("Run");
  await expect(user.status).toHaveText("Finished");
  const slider = page.getByRole("slider", { name: "Moment of the run" });
  await slider.press("Home");
  await expect(page.locator(".printed-later")).toHaveText("1 3 6 10");
  await slider.press("End");
  await expect(page.locator(".printed-later")).toHaveCount(0);
  await expect(user.console).toHaveText("1 3 6 10");
});

test("a value changed in the past makes a new future", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML, { breakpoints: [{ line: 4, condition: "i = 3" }] });
  await user.press("Run");
  await expect(user.status).toHaveText("At a breakpoint");
  await user.press("Continue");
  await expect(user.status).toHaveText("Finished");
  await user.press("Run backwards");
  await essential(user, "total = 3").click();
  await page.keyboard.type("100\n");
  await expect(user.console).toHaveText("1 3");
  await user.press("Continue");
  await expect(user.console).toHaveText("1 3 103 107");
});

test("memory is shown in any base, and can be edited", async ({ user, page }) => {
  const program =
    ".data\nn: .word -2\n.text\nmain: lw $a0, n\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall\n";
  await user.open("word.s", program);
  await user.press("Step");
  await user.tab("Memory");
  await expect(user.button("*0x10010000 = -2")).toBeVisible();
  await page.getByLabel("Base").last().selectOption("Hexadecimal");
  await user.press("*0x10010000 = 0xfffffffe");
  await page.keyboard.type("0x2a\n");
  await user.press("Continue");
  await expect(user.console).toHaveText("42");
});

test("the heap is drawn as boxes and arrows", async ({ user, page }) => {
  await user.open("list.tg", LIST_TG, { breakpoints: [{ line: 7, condition: "" }] });
  await user.press("Run");
  await expect(page.locator(".heap .object")).toHaveText([/head3/, /head2/, /head1tailnil/]);
  await expect(page.locator(".arrows > path")).toHaveCount(3);
});

test("a nested routine's frame has its static link", async ({ user, page }) => {
  const program =
    "PROCEDURE outer(n) {\n    PROCEDURE inner() {\n        ECRIRE n\n    };\n    inner()\n};\nouter(5)\n.\n";
  await user.open("nested.ml", program, { breakpoints: [{ line: 3, condition: "" }] });
  await user.press("Run");
  await expect(page.locator(".arrows > .static-link")).toHaveCount(1);
});

test("Check warns of a broken calling convention", async ({ user, page }) => {
  await user.open(
    "clobber.s",
    "main: li $s0, 1\njal f\nli $v0, 10\nsyscall\nf: li $s0, 2\njr $ra\n",
  );
  await page.getByLabel("Check").check();
  await user.press("Run");
  await expect(page.locator(".findings .warning")).toContainText("$s0");
});

test("a run goes at a chosen pace", async ({ user, page }) => {
  await user.open("sums.ml", SUMS_ML);
  await page.getByLabel("Pace").selectOption("30 a second");
  await user.press("Run");
  await expect(user.status).toHaveText("Finished");
  await expect(user.console).toHaveText("1 3 6 10");
  await expect(page.locator(".inspector")).toBeVisible();
});
