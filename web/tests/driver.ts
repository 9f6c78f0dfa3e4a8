// Uses the page as a person would. The tests, the figures and the README's picture share it.

import type { Locator, Page } from "@playwright/test";
import { deflateSync } from "node:zlib";

export interface GivenFile {
  name: string;
  text: string;
  settings?: Record<string, unknown>;
}

/** A link's fragment, made as docs/page.md says and not by the page's own code. */
export function fragmentOf(files: GivenFile[], name = "Lab"): string {
  return `#v1.${deflateSync(JSON.stringify({ name, files, active: 0 })).toString("base64url")}`;
}

export class Driver {
  readonly editor: Locator;
  readonly console: Locator;
  readonly status: Locator;
  readonly problems: Locator;
  readonly notices: Locator;

  constructor(
    readonly page: Page,
    readonly address: string,
  ) {
    // Playwright starts to catch file choosers only some time after it is asked to.
    page.on("filechooser", () => undefined);
    this.editor = page.locator(".editor .cm-content");
    this.console = page.locator(".terminal .cm-content");
    this.status = page.locator(".status [role=status]");
    this.problems = page.locator(".problems li");
    this.notices = page.locator(".notices");
  }

  async visit(rest = ""): Promise<void> {
    await this.page.goto(this.address + rest);
    await this.page.locator("main").waitFor();
  }

  async open(name: string, text: string, settings = {}, ...others: GivenFile[]): Promise<void> {
    await this.visit(fragmentOf([{ name, text, settings }, ...others]));
    await this.page.getByRole("tab", { name, selected: true }).waitFor();
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async press(name: string | RegExp): Promise<void> {
    await this.button(name).click();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name, exact: true }).click();
  }

  async choose(menu: string, item: string): Promise<void> {
    await this.page.getByRole("button", { name: menu, exact: true }).first().click();
    await this.page.getByRole("menu").getByText(item, { exact: true }).click();
  }

  async answer(text: string): Promise<void> {
    await this.page.locator(".console-field:focus").fill(text);
    await this.page.keyboard.press("Enter");
  }

  async clickMargin(line: number, button: "left" | "right" = "left"): Promise<void> {
    const numbers = this.page.locator(".cm-lineNumbers .cm-gutterElement:visible");
    await numbers.getByText(String(line), { exact: true }).click({ button });
  }

  /** The text that a file would be saved with. */
  async saved(): Promise<string> {
    return (await this.download(() => this.page.keyboard.press("Control+s"))).toString();
  }

  async download(action: () => Promise<void>): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return Buffer.concat((await (await download.createReadStream()).toArray()) as Buffer[]);
  }

  async upload(name: string, buffer: Buffer): Promise<void> {
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.page.keyboard.press("Control+o"),
    ]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
  }
}
