import { join } from "node:path";
import { chromium } from "playwright-core";
import { beforeAll, expect, inject, test } from "vitest";
import { findBrowser, NO_BROWSER } from "../../apps/demo/e2e/find-browser.js";
import { ROOT, readJson } from "../workspace.js";
import { ENGINES, expectedOf, INSTANCE, optionsOf } from "./engine-case.js";
import { serve } from "./serve.js";
import { installLibrary, newProject, run } from "./user.js";

const release = inject("release");
const VITE = "node_modules/.bin/vite";
/** The whole app. It has no vite.config.js. */
const folder = newProject(release, "vite-app", {
  "index.html": '<!doctype html><title>App</title><script type="module" src="/main.js"></script>',
  "main.js": 'import { solve } from "@fairdim/solve";\nwindow.solve = solve;',
});
let browser = null;

beforeAll(async () => {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  const { version } = readJson(ROOT, "node_modules/vite/package.json");
  await installLibrary(release, folder, "@fairdim/solve", [`vite@${version}`]);
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  return () => browser.close();
});

async function solveWithEachEngine(command) {
  const address = await serve(folder, join(folder, VITE), [command, "--host", "127.0.0.1", "--port", "0"]);
  const page = await browser.newPage();
  const seen = { errors: [], workers: 0, webAssembly: false };
  page.on("pageerror", (error) => seen.errors.push(error.message));
  page.on("worker", () => seen.workers++);
  page.on("response", (response) => {
    seen.webAssembly ||= response.ok() && response.headers()["content-type"] === "application/wasm";
  });
  await page.goto(address, { timeout: 0 });
  expect(seen.errors).toEqual([]);
  for (const engine of ENGINES) {
    const result = await page.evaluate((args) => window.solve(...args), [INSTANCE, optionsOf(engine)]);
    expect(result, engine).toMatchObject(expectedOf(engine));
  }
  expect(seen.workers).toBeGreaterThan(0);
  expect(seen).toMatchObject({ errors: [], webAssembly: true });
  await page.close();
}

test("@fairdim/solve runs its engines on workers in the production build of a fresh Vite app", async () => {
  await run(folder, join(folder, VITE), ["build"]);
  await solveWithEachEngine("preview");
});

test("@fairdim/solve runs its engines on workers under the dev server of a fresh Vite app", async () => {
  await solveWithEachEngine("dev");
});
