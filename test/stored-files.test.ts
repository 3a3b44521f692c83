// The files in fixtures/v1 stand for those that users have kept. If one stops opening, mend the reader: they are never
// written again. fairdim wrote them all, except for the input table.csv and CaDiCaL's solution.txt.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fairdim, folderWith } from "../apps/cli/test/run.js";
import { addRules, explain, readAllocation, readInstance, readRules, readSource } from "../packages/io/dist/index.js";
import { outputOf, readRoster } from "../packages/io/dist/internal.js";
import { instanceToJson, verifyCertificate } from "../packages/model/dist/index.js";
import { judgeGroups } from "../packages/model/dist/internal.js";
import { ROOT, readJson } from "./workspace.js";

const V1 = join(ROOT, "test/fixtures/v1");
const bytesOf = (name) => readFileSync(join(V1, name));
const stored = (name) => readJson(V1, name);
const open = (name) => readSource(bytesOf(name), { name });
const copy = folderWith(Object.fromEntries(readdirSync(V1).map((name) => [name, bytesOf(name)])));

async function command(line, code = 0) {
  const outcome = await fairdim(`${line} --time-limit 120 --json`, { cwd: copy });
  expect(outcome.code, outcome.stderr).toBe(code);
  return outcome.stdout;
}

test("the stored files are as they were first written", () => {
  const sums = readdirSync(V1).map((name) => `${createHash("sha256").update(bytesOf(name)).digest("hex")}  ${name}`);
  expect(sums.sort()).toEqual(readFileSync(`${V1}.sha256`, "utf8").trim().split("\n").sort());
});

test("an instance opens with all its names, values and rules", async () => {
  const { instance, notes } = readInstance(await open("instance.json"));
  expect(instanceToJson(instance)).toMatchObject(stored("instance.json"));
  expect(notes).toEqual([]);
});

test("rules open with every kind of rule", async () => {
  const { version, ...rules } = stored("rules.json");
  const reading = readInstance(await open("table.csv"), { agents: ["north", "south", "east"] });
  expect(version).toBe(1);
  expect(addRules(reading, readRules(await open("rules.json"))).instance.rules).toEqual(rules);
});

describe.each([
  { name: "result-optimal.json", input: "table.csv", answer: "yes" },
  { name: "result-feasible.json", input: "table-2.json", answer: "yes" },
  { name: "result-infeasible.json", input: "table-2.json", answer: "no" },
  { name: "result-unknown.json", input: "table-2.json", answer: "undecided" },
  { name: "check.json", input: "instance.json", answer: "no" },
])("$name", ({ name, input, answer }) => {
  const result = stored(name);
  const { notion, criterion, chores, rules } = result;
  const definition = { notion, criterion, chores, ...(rules && { rules }) };
  const { c, allocation, certificate, worstEnvy } = result.closest ?? result;
  const read = async () => readInstance(await open(input), { agents: result.input.agents });

  test("is explained with the same answer", async () => {
    expect(explain(await read(), result).answer).toBe(answer);
  });

  if (!allocation) return;

  test("gives back its allocation, its definition and a certificate that still holds", async () => {
    const [saved, reading] = [readAllocation(await open(name)), await read()];
    expect(saved.match(reading)).toEqual(allocation);
    expect(saved.definition).toEqual(definition);
    if (result.status === "failed") expect(saved.certificate).toEqual(certificate);
    else expect(verifyCertificate(reading.instance, { ...definition, c, allocation, certificate }).valid).toBe(true);
  });

  test("is checked to the same figures", async () => {
    const checked = JSON.parse(await command(`check ${input} ${name} --as-saved`, result.status === "failed" ? 1 : 0));
    expect(checked).toMatchObject({
      notion,
      criterion,
      chores,
      c,
      allocation,
      worstEnvy: expect.closeTo(worstEnvy, 12),
    });
    expect(checked.brokenRules).toHaveLength(result.brokenRules?.length ?? 0);
  });
});

test("a result of group opens with its allocation, and measures the same", async () => {
  const { input, match, seed, status, ...result } = stored("groups.json");
  const reading = readRoster(await open("table.csv"), { ...input.options, ...input.plan });
  expect(judgeGroups(reading.roster, result.allocation)).toMatchObject(result);
  expect(outputOf(reading, stored("groups.json")).report.answer).toBe("yes");
  expect(JSON.parse(await command("check table.csv groups.json")).allocation).toEqual(result.allocation);
});

test("a settlement opens with its debts, its cash and its payments", async () => {
  const { allocation, payments, settlement } = stored("settlement.json");
  const checked = JSON.parse(await command("check estate.csv settlement.json"));
  expect(checked).toMatchObject({ status: "passed", allocation, payments, settlement });
});

test("a rebalancing opens with its moves and their cost", async () => {
  const { allocation, moved, cost, deviation, within } = stored("rebalancing.json");
  const checked = JSON.parse(await command("check volumes.csv rebalancing.json"));
  expect(checked).toMatchObject({ status: "passed", allocation, moved, cost, deviation, within });
});

test("the JSON files meet today's schemas", () => {
  const require = createRequire(join(ROOT, "packages/io/package.json"));
  const kinds = ["instance", "rules", "result", "groups", "rebalancing", "settlement"];
  const schemas = kinds.map((kind) => require(`@fairdim/io/schemas/${kind}.schema.json`));
  const ajv = new (require("ajv/dist/2020.js"))({ schemas, strict: false });
  for (const kind of kinds) {
    const names = readdirSync(V1).filter((name) => name.startsWith(kind) && name.endsWith(".json"));
    expect(names).not.toEqual([]);
    for (const name of names) expect(ajv.validate(`${kind}.schema.json`, stored(name)), name).toBe(true);
  }
});

describe("the tables that solve wrote", () => {
  const { c, allocation, notion, rules, certificate, worstEnvy } = stored("result-optimal.json");

  test("the workbook opens with its allocation, notion and rules", async () => {
    const checked = JSON.parse(await command("check table.csv result.xlsx --as-saved"));
    expect(checked).toMatchObject({ c, allocation, notion, rules, worstEnvy: expect.closeTo(worstEnvy, 12) });
    expect(checked.certificate).toHaveLength(certificate.length);
  });

  test("the CSV file opens with its allocation", async () => {
    const checked = JSON.parse(await command("check table.csv result.csv --rules rules.json --notion weak"));
    expect(checked).toMatchObject({ c, allocation, worstEnvy: expect.closeTo(worstEnvy, 12) });
  });

  test.each(["result.csv", "result.xlsx"])("%s holds the user's own values", async (name) => {
    const { agents } = stored("result-optimal.json").input;
    const valuesIn = async (file, options) => instanceToJson(readInstance(await open(file), options).instance);
    expect(await valuesIn(name, { agents, holderColumn: "agent" })).toEqual(await valuesIn("table.csv", { agents }));
  });
});

test("a variable map still turns its solver's answer into the same allocation", async () => {
  const { c, rules } = stored("map.json");
  const allocation = { north: ["desk", "sofa", "chair"], south: ["shelf", "mirror"], east: ["lamp", "rug"] };
  const result = JSON.parse(await command("import instance.json solution.txt --map map.json"));
  expect(result).toMatchObject({ status: "feasible", requestedC: c, rules, allocation });
});

test("a batch resumes from its results, and keeps every one", async () => {
  const before = bytesOf("batch-results.jsonl").toString();
  const input = `${bytesOf("batch.jsonl")}{"agents":2,"values":[[1],[1]]}\n`;
  const line = "batch - --c 1 --time-limit 120 --out batch-results.jsonl";
  const { code, stderr } = await fairdim(line, { cwd: copy, input });
  const after = readFileSync(join(copy, "batch-results.jsonl"), "utf8");
  // The third stored record is that of a bad line.
  expect(code, stderr).toBe(2);
  expect(after.slice(0, before.length)).toBe(before);
  expect(JSON.parse(after.slice(before.length))).toMatchObject({ line: 4, status: "optimal" });
});
