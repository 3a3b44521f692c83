// Twenty calls at once, of which one is aborted and one loses its worker. The process must then end by itself.
import { availableParallelism } from "node:os";
import { crossCheck, solve } from "@fairdim/solve";

const small = {
  agents: 2,
  values: [
    [1, 1],
    [2, 0],
    [0, 2],
  ],
};
const values = Array.from({ length: 60 }, (_, item) =>
  Array.from({ length: 30 }, (_, k) => Math.floor(1000 * Math.sin(item * 31 + k * k * item) ** 2)),
);
const hard = { agents: 6, values };
const timeLimit = 120;

const workers = [];
process.on("worker", (worker) => workers.push(worker));

// The first worker to start is this call's, and is ended once it has taken up its task.
const atWork = new Promise((resolve) => process.once("worker", (worker) => worker.once("message", resolve)));
const bereft = solve(hard, { c: 1, engine: "dp", timeLimit });
await atWork;

const stop = new AbortController();
const aborted = solve(hard, { timeLimit, signal: stop.signal });
const others = Array.from({ length: 18 }, (_, at) =>
  crossCheck(small, { c: 1 + (at % 2), engines: ["dp", "sat"], timeLimit }),
);
await workers[0].terminate();
await others[0];
stop.abort();

console.log(
  JSON.stringify({
    bereft: (await bereft).notes,
    aborted: (await aborted).stopped,
    others: (await Promise.all(others)).map(({ agree, notes }) => agree && notes.length === 0),
    spare: 3 * Math.max(2, availableParallelism()) + 2 - workers.length,
  }),
);
