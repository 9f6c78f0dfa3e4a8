import { defineConfig } from "@playwright/test";
import { resolve } from "node:path";
import { BROWSER, BUILD } from "./tests/places.ts";

export default defineConfig({
  testDir: "tests",
  outputDir: resolve(BUILD, "web-tests"),
  reporter: "dot",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  // These only guard against a hang.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: { executablePath: BROWSER },
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    actionTimeout: 30_000,
  },
  projects: [
    { name: "file" },
    // Storage, links and workers are what may differ on a server.
    { name: "server", grep: /links\.spec|survives|two tabs|first program|worker|drawn and/ },
  ],
});
