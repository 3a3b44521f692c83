import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { createInstance } from "@fairdim/model";
import { compile } from "@fairdim/model/internal";
import { dice } from "@fairdim/oracle";
import { expect, onTestFinished, test, vi } from "vitest";
import { startRun } from "../dist/run.js";
import { solveWithin } from "../dist/solve.js";
import { TUNING } from "../dist/tuning.js";
import { WorkerHandle } from "../dist/workers/handle.js";
import { platform as node } from "../dist/workers/platform-node.js";

const roll = dice(1);
const small = {
  agents: 2,
  values: [
    [1, 1],
    [2, 0],
    [0, 2],
  ],
};
const endless = { agents: 6, values: Array.from({ length: 60 }, () => Array.from({ length: 30 }, () => roll(1000))) };

/** A pool of its own, on real workers. */
function machine(cores) {
  const threads = [];
  onTestFinished(() => Promise.all(threads.map((thread) => thread.terminate())));
  const platform = { cores: () => cores, spawn: () => threads[threads.push(node.spawn()) - 1] };
  const runOf = (options) => ({ ...startRun({ timeLimit: 150, ...options }), platform: async () => platform });
  const handle = (instance, run = runOf()) => new WorkerHandle(compile(createInstance(instance)), run, platform);
  return { threads, runOf, handle };
}

/** A stretch of depth-first search, and whether it had to start over. */
const prove = (handle) => handle.call(async (host, fresh) => ({ fresh, ...(await host.prove(1, [], undefined, 1e4)) }));

test("twenty calls at once share two workers, and each gets its own answer", async () => {
  const { threads, runOf } = machine(1);
  const calls = Array.from({ length: 20 }, (_, at) => ({ engine: "dp", c: 1 + (at % 2) }));
  const results = await Promise.all(calls.map((options) => solveWithin(small, options, runOf(options))));
  expect(results.map(({ status }) => status === "infeasible")).toEqual(calls.map(({ c }) => c === 1));
  expect(results.flatMap(({ notes }) => notes)).toEqual([]);
  expect(threads).toHaveLength(2);
});

test("searches that share a worker keep their own state, whatever becomes of the others", async () => {
  const { threads, handle } = machine(1);
  const handles = Array.from({ length: 6 }, () => handle(endless));
  expect((await Promise.all(handles.map(prove))).map(({ fresh }) => fresh)).toEqual(Array(6).fill(true));
  expect(threads).toHaveLength(2);

  const [first, , third] = handles;
  const stopped = prove(first);
  first.close();
  await expect(stopped).rejects.toThrow("stopped");
  expect((await Promise.all(handles.slice(1).map(prove))).map(({ fresh }) => fresh)).toEqual(Array(5).fill(false));

  // The third lives on the first worker, and is at work when that dies.
  const killed = third.call((host) => host.prove(1, [], undefined, 1e4, Infinity));
  const others = Promise.all(handles.slice(3).map(prove));
  threads[0].terminate();
  await expect(killed).rejects.toThrow("exited");
  expect((await others).map(({ fresh }) => fresh)).toEqual([false, true, false]);
});

test("an abort ends its own engine's worker, and the call that waited gets its turn", async () => {
  const { threads, runOf, handle } = machine(1);
  const stops = [new AbortController(), new AbortController()];
  const ask = (instance, name, run) => handle(instance, run).decide(name, 1, run, run.deadline);
  const [first, second] = stops.map(({ signal }) => ask(endless, "branch", runOf({ signal })));
  const third = ask(small, "dp", runOf());
  expect([threads.length, handle(small).mustWait]).toEqual([2, true]);
  stops[0].abort();
  expect((await first).outcome).toMatchObject({ status: "undecided", reason: "The call was aborted." });
  await threads[0].died;
  expect(await third).toMatchObject({ outcome: { status: "refuted" } });
  expect(await Promise.race([second, threads[1].died, "at work"])).toBe("at work");
  stops[1].abort();
  await second;
});

test("a worker ends once it has long been idle, or its search outstays the call", async () => {
  const { threads, handle } = machine(2);
  const [done, stuck] = [handle(endless), handle(endless)];
  await Promise.all([prove(done), prove(stuck)]);
  const forever = stuck.call((host) => host.prove(1, [], undefined, 1e4, Infinity));
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  done.close();
  stuck.close();
  await expect(forever).rejects.toThrow("stopped");
  vi.advanceTimersByTime(TUNING.abandonedTime);
  await threads[1].died;
  expect(await Promise.race([threads[0].died, "alive"])).toBe("alive");
  vi.advanceTimersByTime(TUNING.idleTime);
  await threads[0].died;
});

test("the pool keeps a process alive for a call, and no longer", async () => {
  const program = `
    import { solve } from "${new URL("../dist/index.js", import.meta.url)}";
    import { TUNING } from "${new URL("../dist/tuning.js", import.meta.url)}";
    TUNING.idleTime = 1e9;
    const { signal } = new AbortController();
    const call = () => solve(${JSON.stringify(small)}, { engine: "dp", timeLimit: Infinity, signal });
    await Promise.all(Array.from({ length: 20 }, call));
    console.log((await call()).c);`;
  const outcome = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", program]);
  expect(outcome).toEqual({ stdout: "2\n", stderr: "" });
});
