import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/browsers.mjs";

export default defineConfig({
  testDir: "tests/browser",
  // Each page runs a solver on every core.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: Number(process.env.T ?? 30_000) },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { viewport: { width: 1440, height: 900 }, actionTimeout: 12_000, launchOptions: chromiumOptions() },
});
