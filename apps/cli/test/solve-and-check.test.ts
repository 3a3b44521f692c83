import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { describe, expect, it } from "vitest";
import { fairdim, folderWith, ROOT, start } from "./run.js";

const TABLE = "item,cpu,memory\na,1,1\nb,2,0\nc,0,2\n";
const rows = (count, cells) => Array.from({ length: count }, (_, at) => `item-${at},${cells(at)}`).join("\n");
const cwd = folderWith({
  "t.csv": TABLE,
  "bad.csv": TABLE.replace("2,0", "2,-1"),
  "mine.json": '{"north": ["a"], "south": ["b", "c"]}',
  "clash.json": '{"together": [["a", "b"]], "apart": [["a", "b"]]}',
  "odd.csv": "item,v\n\x1b[2Jx,1\n__proto__,2",
  "long.csv": `item,v\n${rows(20_000, (at) => at % 97)}`,
  "hard.csv": `item,p,q,r,s\n${rows(90, (at) => [3, 5, 7, 11].map((base) => (base * (at + 7)) ** 3 % 99_991))}`,
});
const run = (line, options = {}) => fairdim(line, { cwd, ...options });

const ajv = new Ajv({ strictTypes: false });
for (const name of readdirSync(join(ROOT, "packages/io/schemas"))) {
  ajv.addSchema(JSON.parse(readFileSync(join(ROOT, "packages/io/schemas", name), "utf8")));
}
const faults = (schema, value) => (ajv.validate(`${schema}.schema.json`, value) ? [] : ajv.errors);

/** Runs with --json, and holds the output to the schema. */
async function result(line, options = {}) {
  const { code, stdout } = await run(`${line} --json`, options);
  expect(faults("result", JSON.parse(stdout))).toEqual([]);
  return { code, ...JSON.parse(stdout) };
}

describe("solve", () => {
  it("reports the verdict, the shares, the bundles and the columns", async () => {
    const { code, stdout, stderr } = await run("solve - --agents north,south", { input: TABLE });
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /^3 items divided.*Fair up to 2 items, which is proven.*Why not fewer\?.*Who gets what.*\(66\.7%\).*Dimensions: cpu and memory/s,
    );
  });

  it.each([
    ["--notion weak", { code: 0, status: "optimal", c: 1 }],
    ["--c 1", { code: 1, status: "infeasible" }],
    ["--c 1 --engine polynomial", { code: 3, status: "unknown" }],
    ["--rules clash.json", { code: 1, clash: [expect.any(String), expect.any(String)] }],
    [
      "--chores --criterion proportional --objective maximin",
      { chores: true, criterion: "proportional", objective: { name: "maximin" } },
    ],
    [
      "--entitlements 2,1 --equal-sizes --seed 3 --threads 1",
      { c: 0, rules: { entitlements: [2, 1], equalSizes: true } },
    ],
  ])("answers %s", async (flags, expected) => {
    expect(await result(`solve t.csv --agents 2 ${flags}`)).toMatchObject(expected);
  });

  it("keeps a name from steering the terminal", async () => {
    const { stdout } = await run("solve odd.csv --agents 2");
    expect(stdout).toContain("\\u001b[2Jx");
    expect(stdout).not.toContain("\x1b");
  });

  it("prints large output in full, and is quiet when its reader leaves", async () => {
    const line = "solve long.csv --agents 2 --objective none";
    expect(Object.values((await result(line)).allocation).flat()).toHaveLength(20_000);
    const { child, done } = start([...line.split(" "), "--full"], { cwd });
    child.stdout.destroy();
    expect(await done).toMatchObject({ code: 0, stderr: "" });
  });

  it("prints the best so far on Ctrl-C", async () => {
    const { child, done } = start("solve hard.csv --agents 4 --objective balance --time-limit 100 --json".split(" "), {
      cwd,
    });
    child.stderr.once("data", () => child.kill("SIGINT"));
    const { code, stdout } = await done;
    expect([code, JSON.parse(stdout).stopped]).toEqual([0, "aborted"]);
  });

  it("exits with neither 0 nor 1 after a crash", async () => {
    const node = ["--import", "data:text/javascript,process.uptime = () => { throw new Error('boom') }"];
    expect(await run("solve t.csv --agents 2", { node })).toMatchObject({
      code: 70,
      stderr: expect.stringContaining("boom"),
    });
  });
});

describe("check", () => {
  it("gives an audit that fits the schema", async () => {
    const { audit } = await result("check t.csv mine.json --audit");
    expect(audit).toMatchObject({ efx: false, mms: 1, paretoOptimal: true });
  });

  it("takes the agents from the allocation, and passes or fails it", async () => {
    expect(await result("check t.csv mine.json")).toMatchObject({ code: 0, c: 2, worstEnvy: 1 / 3 });
    expect(await result("check t.csv mine.json --rules clash.json")).toMatchObject({
      code: 1,
      brokenRules: [expect.any(String)],
    });
    const { code, stdout } = await run("check t.csv mine.json --c 1");
    expect(code).toBe(1);
    expect(stdout).toMatch(/^Failed.*the worst first\n {2}- \[2 items\] north envies south/s);
  });

  it("checks a result for the agents that it was made for", async () => {
    const input = '{"agents": ["x", "y"], "values": [[1], [1], [1]]}';
    await run("solve - --agents 3 --out three.json", { input });
    expect(await result("check - three.json", { input })).toMatchObject({ code: 0, c: 0 });
  });

  it("reads back each format, with the settings that it saves", async () => {
    const solved = await run("solve t.csv --agents 2 --notion weak --out r.json --out r.csv --out r.xlsx --out r.html");
    expect(solved.code).toBe(0);
    expect(await result("check t.csv r.json --as-saved")).toMatchObject({ notion: "weak", c: 1 });
    expect(await result("check t.csv r.xlsx --as-saved")).toMatchObject({ notion: "weak", c: 1 });
    expect(await result("check t.csv r.xlsx")).toMatchObject({ notion: "strong", c: 2 });
    const unasked = await run("check t.csv r.json --c 1");
    expect(unasked.code).toBe(1);
    expect(unasked.stderr).toContain("r.json was made with --notion weak. Pass --as-saved");
    expect(await result("check r.csv r.csv --notion weak")).toMatchObject({ c: 1 });
    expect(readdirSync(cwd).filter((name) => name.startsWith("."))).toEqual([]);
  });
});

describe("bad input", () => {
  symlinkSync("t.csv", join(cwd, "link.csv"));

  it.each([
    ["solve bad.csv --agents 2", /^bad\.csv, row 3, column "memory": "-1" is negative/],
    ["solve none.csv --agents 2", /^none\.csv: .*no such file/],
    ["solve t.csv", /--agents 4/],
    ["solve t.csv --agnets 2", /'--agnets'\. Did you mean --agents\?/],
    ["solve t.csv --agents 0", /^--agents: "0"/],
    ["solve t.csv --agents 2 --time-limit soon", /^--time-limit: "soon"/],
    ["solve t.csv --agents 2 --entitlements 1,2,3", /^--entitlements: 3 given for 2 agents/],
    ["solve t.csv --agents 2 --out link.csv", /overwrite the input/],
    ["solve bad.csv --agents 2 --out no/such.csv", /folder does not exist/],
    ["solve t.csv --agents 2 --out r.pdf", /\.xlsx or \.html/],
    ["check t.csv", /allocation/],
    ["sovle", /Did you mean solve\?/],
  ])("gives one line and exit 2 for %s", async (line, message) => {
    const { code, stdout, stderr } = await run(line);
    expect([code, stdout, stderr.trimEnd().split("\n").length]).toEqual([2, "", 1]);
    expect(stderr).toMatch(message);
    expect(readFileSync(join(cwd, "t.csv"), "utf8")).toBe(TABLE);
  });
});

it("holds the examples to the schemas, which reject what fairdim rejects", () => {
  const example = (name) => JSON.parse(readFileSync(join(ROOT, "examples", name), "utf8"));
  expect(faults("instance", example("instance.json"))).toEqual([]);
  expect(faults("rules", example("cluster-rules.json"))).toEqual([]);
  for (const bad of [{ values: [[-1]] }, { version: 2, values: [] }, { values: [], rules: { pins: {} } }]) {
    expect(faults("instance", bad)).not.toEqual([]);
  }
  expect(faults("result", { version: 1, status: "optimal", notion: "weak", criterion: "envy" })).not.toEqual([]);
});
