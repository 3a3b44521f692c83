// One solver on one instance. The task comes on standard input, and messages leave on descriptor 3.
import { writeSync } from "node:fs";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { generate } from "@fairdim/gadgets";
import { asContestant, type Peer } from "./peers/contestant.js";
import { loadCpSat } from "./peers/cp-sat.js";
import { loadHighs } from "./peers/highs.js";
import { type Contestant, type Message, type Solver, type Task, THREADS } from "./task.js";

async function loadFairdim(): Promise<Contestant> {
  const { solve } = await import("@fairdim/solve");
  return async ({ instance, notion, goal, timeLimit }, report) => {
    const objective = goal === "balance" ? "balance" : "none";
    const result = await solve(instance, { notion, objective, timeLimit, threads: THREADS });
    const found = "allocation" in result && {
      allocation: result.allocation,
      certificate: result.certificate,
      c: result.c,
    };
    report({ ...found, lowerBound: result.lowerBound });
  };
}

async function loadPeer(load: () => Promise<Peer>): Promise<Contestant> {
  // Otherwise V8 compiles each function at its first call, which would be on the clock.
  setFlagsFromString("--no-wasm-lazy-compilation");
  return asContestant(await load());
}

const LOADERS: Record<Solver, () => Promise<Contestant>> = {
  fairdim: loadFairdim,
  highs: () => loadPeer(loadHighs),
  "cp-sat": () => loadPeer(loadCpSat),
  clasp: async () => (await import("./peers/clasp.js")).clasp,
};

/** Waits, for three seconds at most, until V8's background threads have finished optimising hot code. */
async function settle(): Promise<void> {
  for (let turn = 0; turn < 60; turn++) {
    const before = process.cpuUsage();
    await sleep(50);
    if (process.cpuUsage(before).user < 5000) return;
  }
}

let start = performance.now();

/** Synchronous, because the solvers block the event loop, and what is still queued at a kill is lost. */
function send(message: Omit<Message, "seconds">): void {
  const line = Buffer.from(`${JSON.stringify({ ...message, seconds: (performance.now() - start) / 1000 })}\n`);
  for (let written = 0; written < line.length; ) written += writeSync(3, line, written);
}

try {
  const task = (await json(process.stdin)) as Task;
  const run = await LOADERS[task.solver]();
  // Much loading is lazy, so every solver first gets the same small instance off the clock.
  await run({ ...task, instance: generate({ agents: 3, items: 12, dimensions: 6 }), timeLimit: 1 }, () => {});
  await settle();
  start = performance.now();
  send({ started: true });
  await run(task, send);
  send({ ended: true });
} catch (error) {
  send({ ended: true, error: String(error) });
}
// CP-SAT's threads would keep the process alive.
process.exit();
