import { defineConfig } from "@playwright/test";
import { findBrowser, NO_BROWSER } from "./e2e/find-browser.js";

const executablePath = findBrowser();
if (!executablePath) throw new Error(NO_BROWSER);

export default defineConfig({
  testDir: "e2e",
  // A test spends much of its time waiting for the page, so two run at once.
  workers: 2,
  fullyParallel: true,
  reporter: "list",
  forbidOnly: true,
  // Guards against hangs only. No test measures time.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: {
    launchOptions: { executablePath, args: ["--disable-gpu", "--disable-quic"] },
  },
});
