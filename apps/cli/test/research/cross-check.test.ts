import { generate, table2 } from "@fairdim/gadgets";
import { check, createInstance, instanceToJson } from "@fairdim/model";
import { expect, it } from "vitest";
import { workspace } from "./workspace.js";

const { run, write } = workspace();
write("table-2.json", JSON.stringify(table2()));
const all = (verdict) => ({ branch: verdict, dp: verdict, sat: verdict, ilp: verdict });
const PATIENT = "--time-limit 150";

/** Stands for a bug in an engine: the first allocation that a worker sends back becomes a "no" on the way. */
const FAULTY_ENGINE = `
  import { Worker } from "node:worker_threads";
  const { emit } = Worker.prototype;
  let spoiled = false;
  Worker.prototype.emit = function (event, data) {
    if (!spoiled && data?.value?.outcome?.status === "found") [spoiled, data.value.outcome] = [true, { status: "refuted" }];
    return emit.call(this, event, data);
  };`;

it("exits 0 when all engines agree, even on a no", () => {
  const { status, stdout } = run(`cross-check table-2.json --c 1 --json ${PATIENT}`);
  expect(JSON.parse(stdout)).toMatchObject({ agree: true, engines: all("infeasible") });
  expect(JSON.parse(stdout).instance).toBeUndefined();
  expect(status).toBe(0);
});

it("takes the definition and the rules, and names an engine that does not apply", () => {
  const { status, stdout } = run(`cross-check table-2.json --c 1 --notion weak --equal-sizes ${PATIENT}`);
  expect(stdout).toMatch(/^dp +does not apply .*equalSizes/m);
  expect(stdout).toContain("All 3 engines that apply agree: some allocation is fair up to 1 item.");
  expect(status).toBe(0);
});

it("does not pass ILP's no off as a proof of its own", () => {
  expect(run(`cross-check table-2.json --c 1 ${PATIENT}`).stdout).toMatch(/^ilp works in floating point.*same model/m);
});

it("does not count undecided as agreement", () => {
  const input = JSON.stringify(generate({ family: "planted", agents: 5, items: 200, dimensions: 20 }));
  const { status, stdout } = run("cross-check - --c 0 --time-limit 0.5 --json", { input });
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ agree: false, engines: all("undecided"), reasons: all(expect.any(String)) });
  expect([status, report.instance]).toEqual([1, undefined]);
  expect(run("cross-check - --c 0 --time-limit 0.5 --exit-undecided", { input }).status).toBe(3);
});

it("prints the instance and the allocation when engines disagree", () => {
  const line = `cross-check table-2.json --c 1 --notion weak --threads 1 ${PATIENT}`;
  const instance = instanceToJson(createInstance(table2()));
  const json = run(`${line} --json`, { preload: FAULTY_ENGINE });
  const report = JSON.parse(json.stdout);
  expect(report).toMatchObject({ agree: false, engines: { ...all("feasible"), branch: "infeasible" }, instance });
  expect(check(report.instance, report.witness.allocation, { notion: report.notion, c: report.c }).status).toBe(
    "passed",
  );
  const text = run(`${line} --exit-undecided`, { preload: FAULTY_ENGINE });
  expect(text.stdout).toContain("DISAGREE");
  expect(JSON.parse(text.stdout.trim().split("\n").at(-1))).toEqual(instance);
  expect([json.status, text.status]).toEqual([1, 1]);
});

it("needs --c", () => {
  expect(run("cross-check table-2.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("--c") });
});
