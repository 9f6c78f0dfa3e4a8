// The scripts drive the page as the tests do, so Playwright runs them too.

import { defineConfig } from "@playwright/test";
import tests from "../playwright.config.ts";

export default defineConfig({
  ...tests,
  testDir: ".",
  testMatch: "*.script.ts",
  workers: 1,
  timeout: 1_800_000,
  projects: [{ name: "file" }],
});
