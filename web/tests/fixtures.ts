// Each test gets the page, from file:// or from a static server. It fails if the page throws, breaks
// its security policy, or asks the network for anything.

import { test as base, expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { Driver } from "./driver.ts";
import { BUILD, PAGE_URL } from "./places.ts";

export const test = base.extend<{ user: Driver }, { address: string }>({
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
    async ({}, use, { project }) => {
      const server = createServer((_, response) => {
        response.setHeader("Content-Type", "text/html");
        response.end(readFileSync(resolve(BUILD, "web/index.html")));
      });
      await new Promise<void>((ready) => server.listen(0, "127.0.0.1", ready));
      const served = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      await use(project.name === "server" ? served : PAGE_URL);
      server.close();
    },
    { scope: "worker" },
  ],

  async user({ page, address }, use) {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    page.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url()))
        faults.push(request.url());
    });
    await use(new Driver(page, address));
    expect(faults).toEqual([]);
  },
});

export { expect };
