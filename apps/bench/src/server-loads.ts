import { generate } from "@fairdim/gadgets";
import type { InstanceInput } from "@fairdim/model";
import { Random } from "@fairdim/model/internal";
import { decideByBranching } from "@fairdim/search";
import { crossCheck, divide, group, type Result, type SolveOptions, solve } from "@fairdim/solve";
import type { Measurement } from "./records.js";
import { proofFault } from "./whole-process.js";

export type Load = Pick<Measurement, "figures" | "target" | "met" | "wrong">;

/** Makes one call, and says what is wrong with its answer, if anything is. */
type Call = (seed: number) => Promise<string | undefined>;

const LONGEST_STALL = 100;
/** Megabytes by which the heap may grow over the second half of a load and still count as flat. */
const FLAT = 2;

const small = (seed: number): InstanceInput => generate({ agents: 2, items: 7, dimensions: 3, maxValue: 5, seed });
const easy = (seed: number): InstanceInput => generate({ agents: 3, items: 9, dimensions: 2, seed });
/** No engine settles this in seconds. */
const hard = (seed: number): InstanceInput => generate({ agents: 4, items: 40, dimensions: 30, seed });

export function people(count: number, seed: number): { skill: number; age: number }[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => ({ skill: random.below(1000) / 7, age: 18 + random.below(40) }));
}

/** Easy calls that ran out of time. */
let unfinished = 0;

/** A note other than on rounding means that a worker or an engine failed. */
function faultOf(instance: Parameters<typeof proofFault>[0], result: Result, easy: boolean): string | undefined {
  if (easy && result.status !== "optimal") unfinished++;
  const failure = result.notes.find((note) => !note.includes("rounded") && !note.includes("greedy"));
  return failure ?? ("allocation" in result ? proofFault(instance, result) : undefined);
}

function solving(instanceOf: typeof easy, options: () => SolveOptions = () => ({})): Call {
  return async (seed) => {
    const instance = instanceOf(seed);
    return faultOf(instance, await solve(instance, options()), instanceOf !== hard);
  };
}

const crossChecking: Call = async (seed) => {
  const { agree, engines } = await crossCheck(small(seed), { c: seed % 2, engines: ["dp", "sat"] });
  return agree ? undefined : `seed ${seed}: ${JSON.stringify(engines)}`;
};

const dividing: Call = async (seed) => {
  const result = await divide(people(10, seed), { agents: 2 });
  return faultOf(result.instance, result, true);
};

const grouping: Call = async (seed) => {
  const { groups } = await group(people(10, seed), { groups: 2 });
  return groups.flat().length === 10 ? undefined : "a group lost a member";
};

const deciding: Call = async (seed) => {
  const answer = await decideByBranching(hard(seed), { c: 2, signal: AbortSignal.timeout(200) });
  return answer.status === "found" ? proofFault(hard(seed), answer) : undefined;
};

/** Fifty calls, by how often each kind occurs. */
const MIX: Call[] = (
  [
    [24, solving(easy)],
    [6, dividing],
    [4, grouping],
    [6, crossChecking],
    [3, solving(small, () => ({ engine: "sat" }))],
    [3, solving(small, () => ({ engine: "ilp" }))],
    [1, deciding],
    [1, solving(hard, () => ({ engine: "dp", signal: AbortSignal.timeout(300) }))],
    [1, solving(hard, () => ({ signal: AbortSignal.timeout(300) }))],
    [1, solving(hard, () => ({ timeLimit: 3 }))],
  ] as const
).flatMap(([count, call]) => Array<Call>(count).fill(call));

/** Makes `count` calls, `atOnce` at a time, and watches the event loop, the workers and the memory. */
async function serve(count: number, atOnce: number, call: Call): Promise<Load> {
  const workers = { started: 0, alive: 0, most: 0 };
  process.on("worker", (worker) => {
    workers.started++;
    workers.most = Math.max(workers.most, ++workers.alive);
    worker.on("exit", () => workers.alive--);
  });
  const start = performance.now();
  let [lastTick, stall, next, done] = [start, 0, 0, 0];
  const tick = (): void => {
    stall = Math.max(stall, performance.now() - lastTick);
    lastTick = performance.now();
  };
  const ticker = setInterval(tick, 1);
  const memory = (): { heap: number; resident: number } => {
    tick();
    globalThis.gc?.();
    const { heapUsed, rss } = process.memoryUsage();
    // A forced collection is no stall of the library's.
    lastTick = performance.now();
    return { heap: Math.round(heapUsed / 1e5) / 10, resident: Math.round(rss / 1e6) };
  };
  let half = { heap: 0, resident: 0 };
  let wrong: string | undefined;
  const client = async (): Promise<void> => {
    while (next < count) {
      const fault = await call(next++);
      wrong ??= fault;
      if (++done === count / 2) half = memory();
    }
  };
  await Promise.all(Array.from({ length: atOnce }, client));
  const end = memory();
  clearInterval(ticker);
  return {
    figures: {
      seconds: (performance.now() - start) / 1000,
      "longest stall, ms": Math.round(stall),
      "easy calls cut short": unfinished,
      "workers started": workers.started,
      "most at once": workers.most,
      "heap MB, halfway and at the end": `${half.heap}, ${end.heap}`,
      "resident MB": `${half.resident}, ${end.resident}`,
    },
    target: `no stall of ${LONGEST_STALL} ms, the heap within ${FLAT} MB`,
    met: unfinished === 0 && stall < LONGEST_STALL && end.heap - half.heap <= FLAT,
    wrong,
  };
}

export const SERVER_LOADS: Record<string, () => Promise<Load>> = {
  // 17 and 50 have no common factor, so every kind comes up as often as it should, and the kinds are interleaved.
  "1,000 mixed calls, 20 at once": () => serve(1000, 20, (seed) => MIX[(17 * seed) % MIX.length](seed)),
  "20 hard calls at once": () => serve(20, 20, solving(hard)),
  "DP against SAT on 1,000 small instances, one at a time": () => serve(1000, 1, crossChecking),
};
