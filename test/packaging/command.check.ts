import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { ENGINES, expectedOf, INSTANCE, optionsOf } from "./engine-case.js";
import { serve } from "./serve.js";
import { attempt, newProject, run } from "./user.js";

const release = inject("release");
const FILES = {
  "instance.json": JSON.stringify(INSTANCE),
  "instances.jsonl": `${JSON.stringify(INSTANCE)}\n`.repeat(2),
  "table.csv": "item,cpu,memory\na,1,1\nb,2,0\nc,0,2\n",
};
const GIT_URL = `git+${pathToFileURL(release.clone)}`;
const LOCAL = { bin: "node_modules/.bin/fairdim", home: "node_modules/fairdim" };
const GLOBAL = { bin: "prefix/bin/fairdim", home: "prefix/lib/node_modules/fairdim" };
const WAYS = [
  { way: "git-url", args: [GIT_URL], ...LOCAL },
  { way: "tarball", args: ["--global", "--prefix", "prefix", release.packed.fairdim.tarball], ...GLOBAL },
];

describe.each(WAYS)("the command, installed from its $way,", ({ way, args, bin, home }) => {
  const folder = newProject(release, way, FILES);
  const dist = join(folder, home, "apps/cli/dist");
  const fairdim = (line) => run(folder, join(folder, bin), line.split(" "));

  beforeAll(async () => {
    await run(folder, "npm", ["install", ...args]);
  });

  test("prints the version of the release", async () => {
    expect(await fairdim("--version")).toBe(`${release.version}\n`);
  });

  test.each(ENGINES)("solves with the engine %s", async (engine) => {
    const { timeLimit, c } = optionsOf(engine);
    const flags = `--engine ${engine} --time-limit ${timeLimit}${c ? ` --c ${c}` : ""}`;
    const result = await fairdim(`solve instance.json ${flags} --json`);
    expect(JSON.parse(result)).toMatchObject(expectedOf(engine));
  });

  test("runs a batch", async () => {
    const lines = (await fairdim("batch instances.jsonl --engine ilp --time-limit 120")).trim().split("\n");
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([1, 2].map((line) => ({ line, ...expectedOf("ilp") })));
  });

  test("writes a workbook and reads it back", async () => {
    await fairdim("solve table.csv --agents 2 --time-limit 120 --out result.xlsx");
    expect(JSON.parse(await fairdim("check table.csv result.xlsx --time-limit 120 --json")).c).toBe(2);
  });

  test("serves the app, with its script and its WebAssembly", async () => {
    const address = await serve(folder, join(folder, bin), ["app", "--port", "0"]);
    const script = /<script type="module"[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())[1];
    const solver = readdirSync(join(dist, "app/assets")).find((file) => file.endsWith(".wasm"));
    expect((await fetch(new URL(script, address))).headers.get("content-type")).toContain("javascript");
    expect(WebAssembly.validate(await (await fetch(`${address}assets/${solver}`)).arrayBuffer())).toBe(true);
  });

  test("comes with the licence of everything in its bundle", () => {
    const licences = readFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), "utf8");
    const scripts = readdirSync(dist).filter((file) => file.endsWith(".js"));
    const code = scripts.map((file) => readFileSync(join(dist, file), "utf8")).join("");
    // esbuild heads each module with its path.
    const bundled = [...code.matchAll(/^ *\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm)].map(([, name]) => name);
    expect(bundled).toContain("commander");
    const inApp = ["react", "scheduler", "highs", "logic-solver", "@fontsource-variable/inter"];
    expect([...bundled, ...inApp].filter((name) => !licences.includes(`=\n${name} `))).toEqual([]);
    expect(licences).toContain("SIL OPEN FONT LICENSE");
  });
});

test("a global install from the Git URL, which npm would leave broken, fails and names the flag that mends it", async () => {
  const folder = newProject(release, "global-git-url");
  const { code, stderr } = await attempt(folder, "npm", ["install", "--global", "--prefix", "prefix", GIT_URL]);
  expect(code).not.toBe(0);
  expect(stderr).toContain("Run it again with --install-links");
});
