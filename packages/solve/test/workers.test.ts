import { Worker } from "node:worker_threads";
import { verifyCertificate } from "@fairdim/model";
import { dice } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { crossCheck, solve } from "../dist/index.js";
import { startRun } from "../dist/run.js";
import { solveWithin } from "../dist/solve.js";
import { platform } from "../dist/workers/platform-node.js";

const patient = { timeLimit: 150 };
const tableTwo = {
  agents: 2,
  values: [
    [1, 1],
    [2, 0],
    [0, 2],
  ],
};

function uniform(seed, agents, items, dimensions) {
  const roll = dice(seed);
  return { agents, values: Array.from({ length: items }, () => Array.from({ length: dimensions }, () => roll(1000))) };
}

/** No engine settles this in the time that a test waits. */
const endless = uniform(1, 6, 60, 30);

/** 450 clauses over 160 variables: far too many to be not-all-equal. With a rule, only SAT shows it quickly. */
function unsatisfiable() {
  const roll = dice(2);
  const clauses = Array.from({ length: 450 }, () => [roll(160), 1 + roll(79), 80 + roll(80)]).map(([a, b, c]) => [
    a,
    (a + b) % 160,
    (a + c) % 160,
  ]);
  return {
    agents: 2,
    values: Array.from({ length: 160 }, (_, item) => clauses.map((clause) => Number(clause.includes(item)))),
    rules: { apart: [["g1", "g2"]] },
  };
}

/** Solves on real workers, and lets the test see each one as it starts. */
async function watched(instance, options, onSpawn = (thread) => thread) {
  const threads = [];
  const spawn = () => {
    threads.push(onSpawn(platform.spawn(), threads.length));
    return threads.at(-1);
  };
  const own = { cores: () => 2, spawn };
  const result = await solveWithin(instance, options, { ...startRun(options), platform: async () => own });
  await Promise.all(threads.map((thread) => thread.terminate()));
  return { result, started: threads.length };
}

test("an easy instance starts no worker", async () => {
  expect(await watched(uniform(1, 4, 200, 3), patient)).toMatchObject({ result: { status: "optimal" }, started: 0 });
});

test("SAT joins in where it wins", async () => {
  const { result } = await watched(unsatisfiable(), { ...patient, notion: "weak", objective: "none" });
  expect(result).toMatchObject({ status: "optimal", c: 3, lowerBoundProof: { by: "sat" }, notes: [] });
});

test("the DP joins in where it wins", async () => {
  // Multiples of 101, with 1 and 2: a bundle leaves at most 3 modulo 101, but half the total leaves 52.
  const roll = dice(7);
  const multiples = Array.from({ length: 99 }, () => 101 * (1 + roll(60)));
  const parity = multiples.reduce((sum, value) => sum + value) % 2;
  const values = [...multiples, 101 * (1 + parity), 1, 2].map((value) => [value]);
  const { result } = await watched({ agents: 2, values }, { ...patient, objective: "none" });
  expect(result).toMatchObject({ status: "optimal", c: 1, lowerBoundProof: { by: "dp" }, notes: [] });
});

test("a worker that dies costs only its own engine", async () => {
  const killOnFirstTask = (thread, index) => {
    if (index === 0) thread.endpoint.addEventListener("message", () => thread.terminate());
    return thread;
  };
  const { result } = await watched(unsatisfiable(), { ...patient, notion: "weak", objective: "none" }, killOnFirstTask);
  expect(result).toMatchObject({ status: "optimal", c: 3 });
  expect(result.notes).toEqual([expect.stringContaining("The search engine failed")]);
});

test("where no worker can start, the calling thread does the work", async () => {
  const broken = (thread) => {
    thread.terminate();
    const worker = new Worker("throw new Error('blocked')", { eval: true });
    return { ...thread, died: new Promise((resolve) => worker.on("error", ({ message }) => resolve(message))) };
  };
  const { result } = await watched(tableTwo, { ...patient, engine: "dp" }, broken);
  expect(result).toMatchObject({ status: "optimal", c: 2, notes: [expect.stringContaining("blocked")] });
});

test("aborting keeps the best so far", async () => {
  const stop = new AbortController();
  const steps = [];
  const abortOnceRunning = (thread) => {
    thread.endpoint.addEventListener("message", () => stop.abort());
    return thread;
  };
  const { result, started } = await watched(
    endless,
    { ...patient, signal: stop.signal, onProgress: (step) => steps.push(step) },
    abortOnceRunning,
  );
  expect(started).toBeGreaterThan(0);
  expect(result).toMatchObject({ status: "feasible", stopped: "aborted", c: steps.at(-1).c, notes: [] });
  expect(verifyCertificate(endless, result).valid).toBe(true);
  const found = steps.filter(({ phase, c }) => phase === "bounds" && c !== undefined).map(({ c }) => c);
  expect(found).toEqual(found.toSorted((a, b) => b - a));
});

test("running out of time is undecided, never a no", async () => {
  const result = await solve(endless, { c: 1, timeLimit: 1 });
  expect(result).toMatchObject({ status: "unknown", stopped: "time-limit", lowerBound: 1 });
  expect(verifyCertificate(endless, result.closest).valid).toBe(true);
  expect(await solve(endless, { timeLimit: 0 })).toMatchObject({ status: "feasible", stopped: "time-limit" });
});

test.each(["branch", "sat", "ilp", "dp"])("%s alone finds and proves the least c", async (engine) => {
  expect(await solve(tableTwo, { ...patient, engine })).toMatchObject({
    status: "optimal",
    c: 2,
    lowerBoundProof: { by: engine },
  });
});

test("the polynomial engine alone meets its guarantee, and proves nothing", async () => {
  const result = await solve(uniform(4, 2, 300, 3), { ...patient, engine: "polynomial" });
  expect(result).toMatchObject({ status: "feasible", lowerBound: 0, notes: [] });
  expect(result.c).toBeLessThanOrEqual(2);
});

test.each(["dp", "polynomial"])("%s refuses a rule that it cannot honour, by name", async (engine) => {
  const result = await solve(tableTwo, { ...patient, engine, rules: { apart: [["g1", "g2"]] } });
  expect(result).toMatchObject({ status: "unknown", notes: [expect.stringContaining('"apart"')] });
});

test("a cross-check agrees only if every engine that applies gives the same verdict", async () => {
  expect(await crossCheck(tableTwo, { ...patient, c: 1 })).toMatchObject({
    agree: true,
    engines: { branch: "infeasible", dp: "infeasible", sat: "infeasible", ilp: "infeasible" },
  });
  const ruled = await crossCheck(tableTwo, { ...patient, c: 2, rules: { equalSizes: true } });
  expect([ruled.agree, ruled.engines]).toEqual([true, { branch: "feasible", sat: "feasible", ilp: "feasible" }]);
  expect(await crossCheck(endless, { c: 1, timeLimit: 0.5 })).toMatchObject({
    agree: false,
    engines: { branch: "undecided" },
  });
});

test("a cross-check asks only the engines that were chosen, and one alone agrees with nothing", async () => {
  const asked = [];
  const options = { ...patient, c: 1, engines: ["sat", "dp"], onAnswer: (engine) => asked.push(engine) };
  const { agree, engines, answers } = await crossCheck(tableTwo, options);
  expect([agree, engines, asked.sort()]).toEqual([true, { dp: "infeasible", sat: "infeasible" }, ["dp", "sat"]]);
  expect(answers.ilp).toMatchObject({ status: "undecided", reason: "It was not asked." });
  const alone = await crossCheck(tableTwo, { ...options, rules: { apart: [["g1", "g2"]] } });
  expect([alone.agree, alone.engines]).toEqual([false, { sat: "infeasible" }]);
  await expect(crossCheck(tableTwo, { c: 1, engines: ["dp", "dp"] })).rejects.toThrow("it takes two");
  await expect(crossCheck(tableTwo, { c: 1, engines: ["dp", "stat"] })).rejects.toThrow('Did you mean "sat"?');
});
