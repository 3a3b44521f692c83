// What a new user writes first, from the tarballs: plain programs, and bundles for browsers and for Node.js.
import { once } from "node:events";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { findBrowser, NO_BROWSER } from "../../apps/demo/e2e/find-browser.js";
import { ROOT, readJson } from "../workspace.js";
import { ENGINES, expectedOf } from "./engine-case.js";
import { installLibrary, newProject, run } from "./user.js";

const WEBPACK = "webpack@5.114.1";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

const release = inject("release");
const textOf = (file) => readFileSync(join(import.meta.dirname, file), "utf8");
const compilerOptions = { target: "ES2023", module: "NodeNext", strict: true, skipLibCheck: false, types: [] };
const folder = newProject(release, "programs", {
  "tsconfig.json": JSON.stringify({ compilerOptions, files: ["objects.ts", "build.ts"] }),
  "objects.ts": textOf("programs/objects.ts"),
  "server.js": textOf("programs/server.js"),
  "app.js": textOf("programs/engines.js"),
  "engine-case.js": textOf("engine-case.ts"),
});
const node = (...args) => run(folder, process.execPath, args);

beforeAll(async () => {
  const { version } = readJson(ROOT, "node_modules/esbuild/package.json");
  await installLibrary(release, folder, ["@fairdim/solve", "@fairdim/io"], [WEBPACK, `esbuild@${version}`]);
  const readme = readFileSync(join(folder, "node_modules/@fairdim/solve/README.md"), "utf8");
  writeFileSync(join(folder, "build.ts"), /^```ts\n(import .*? from "esbuild".*?)^```/ms.exec(readme)[1]);
  await run(folder, join(ROOT, "node_modules/.bin/tsc"), []);
});

test("objects go in and come out typed, computed numbers are rounded, and slips get notes", async () => {
  const reading = ["a,b", expect.stringContaining('Did you mean "columns"?')];
  expect(JSON.parse(await node("objects.js"))).toEqual({
    groups: [
      [0, 3],
      [1, 2],
    ],
    red: [1, 2],
    refusal: expect.stringContaining('Did you mean "rating"?'),
    computed: ["optimal", expect.stringContaining("were rounded")],
    slipped: [expect.stringContaining("rules: { equalSizes"), expect.stringContaining('Did you mean "timeLimit"')],
    readings: [reading, reading],
  });
});

test("calls share a bounded pool, in which an abort or a dead worker costs only its own call", async () => {
  const { spare, ...outcome } = JSON.parse(await node("server.js"));
  expect(outcome).toEqual({
    bereft: [expect.stringContaining("The dp engine failed")],
    aborted: "aborted",
    others: Array(18).fill(true),
  });
  expect(spare).toBeGreaterThanOrEqual(0);
});

const byWebpack = (
  options,
) => `require("webpack")({ entry: "./app.js", ...${JSON.stringify(options)} }, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
})`;
const byEsbuild = (options) => `require("esbuild").build({
  entryPoints: ["app.js"], bundle: true, plugins: [require("@fairdim/solve/esbuild").fairdim()], ...${JSON.stringify(options)}
})`;
const away = (name) => join(release.scratch, "bundles", name);

/** A note would say that a worker did not start, and ILP cannot answer without HiGHS. */
const EXPECTED = {
  results: Object.fromEntries(ENGINES.map((engine) => [engine, expectedOf(engine)])),
  check: { agree: true, engines: { sat: "infeasible", ilp: "infeasible" }, notes: [] },
  bundles: { 1: [{ size: 1 }], 2: [{ size: 1 }] },
  groups: [[{ size: 1 }], [{ size: 1 }]],
};

describe("with the project gone, a bundle runs every engine on workers", () => {
  let browser = null;
  let address = "";

  beforeAll(async () => {
    const scattered = { splitting: true, minify: true, assetNames: "[ext]/[name]-[hash]", chunkNames: "parts/[hash]" };
    const builds = [
      byWebpack({ output: { path: away("webpack-web") } }),
      byWebpack({ output: { path: away("webpack-node") }, target: "node" }),
      byEsbuild({ outdir: away("esbuild-web-esm"), format: "esm", ...scattered }),
      byEsbuild({ outdir: away("esbuild-node"), platform: "node" }),
      byEsbuild({ outfile: away("esbuild-node-esm/app.mjs"), platform: "node", format: "esm" }),
    ];
    await Promise.all([node("build.js"), node("--input-type=commonjs", "--eval", builds.join(";"))]);
    renameSync(join(folder, "dist"), away("esbuild-web"));
    // webpack writes the project's paths into a bundle.
    renameSync(folder, `${folder}-gone`);

    const server = createServer(({ url }, response) => {
      const file = away(new URL(url, "http://127.0.0.1").pathname);
      if (!existsSync(file)) response.writeHead(404).end();
      else response.writeHead(200, { "Content-Type": TYPES[extname(file)] }).end(readFileSync(file));
    });
    await once(server.listen(0, "127.0.0.1").unref(), "listening");
    address = `http://127.0.0.1:${server.address().port}`;
    const executablePath = findBrowser();
    if (!executablePath) throw new Error(NO_BROWSER);
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    return () => browser.close();
  });

  test.each(["webpack-node/main.js", "esbuild-node/app.js", "esbuild-node-esm/app.mjs"])(
    "in Node.js: %s",
    async (file) => {
      expect(JSON.parse(await run(release.scratch, process.execPath, [away(file)]))).toMatchObject(EXPECTED);
    },
  );

  test.each([
    ["webpack-web/main.js", ""],
    ["esbuild-web/app.js", ""],
    ["esbuild-web-esm/app.js", "module"],
  ])("in Chromium: %s", async (file, type) => {
    writeFileSync(away("page.html"), `<!doctype html><title>App</title><script type="${type}" src="${file}"></script>`);
    const page = await browser.newPage();
    const seen = { errors: [], worker: false, webAssembly: false };
    page.on("pageerror", (error) => seen.errors.push(error.message));
    page.on("worker", () => Object.assign(seen, { worker: true }));
    page.on("response", (response) => {
      seen.webAssembly ||= response.ok() && response.url().endsWith(".wasm");
    });
    await page.goto(`${address}/page.html`, { timeout: 0 });
    expect(await page.evaluate(() => window.outcome)).toMatchObject(EXPECTED);
    expect(seen).toEqual({ errors: [], worker: true, webAssembly: true });
    await page.close();
  });
});
