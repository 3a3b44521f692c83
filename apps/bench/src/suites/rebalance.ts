import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Rebalanced, Solved } from "@fairdim/model";
import { Random } from "@fairdim/model/internal";
import type { Measurement } from "../records.js";
import { argumentsIn, runFairdim, scratchFolder } from "../whole-process.js";

/** The most that the moves may exceed their lower bound by, and the most memory. */
const EXCESS = { rebalance: 0.03, solve: 0.05 };
const MEGABYTES = 1000;
const SHARDS = "100,000 shards";
const PODS = "cluster-pods.csv --columns cpu_milli,memory_mib,num_gpu";

/** A job and a table, with the agents before and after, and the seconds allowed if it is held to a target. */
const CHANGES: [job: keyof typeof EXCESS, table: string, before: number, after: number, seconds?: number][] = [
  ["rebalance", PODS, 10, 12, 5],
  ["rebalance", SHARDS, 200, 220, 20],
  ["rebalance", "cluster-nodes.csv", 7, 8],
  ["solve", "cluster-nodes.csv", 7, 8, 3],
  ["solve", PODS, 10, 12],
  ["solve", "machine-types.csv", 5, 6],
];

function run<Result>(args: string[]): Result & { seconds: number; megabytes: number } {
  const { seconds, megabytes, output, crash } = runFairdim([...args, "--json"], { memory: true });
  if (crash) throw new Error(crash);
  return { ...JSON.parse(output), seconds, megabytes };
}

/** Shards in turn on the servers. Their three loads are log-normal, with σ = 1 and a correlation of 0.36 in the logarithm. */
function writeShards(scratch: string, servers: number): string[] {
  const random = new Random(1);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const rows = Array.from({ length: 100_000 }, (_, shard) => {
    const common = 0.6 * normal();
    const loads = [0, 1, 2].map(() => Math.ceil(100 * Math.exp(common + 0.8 * normal())));
    return `shard-${shard},${loads},${1 + (shard % servers)}\n`;
  });
  writeFileSync(join(scratch, "shards.csv"), `shard,disk,reads,writes,server\n${rows.join("")}`);
  return [join(scratch, "shards.csv"), "--from-column", "server"];
}

/** A real table starts from the split that `solve` makes of it. */
function writeSplit(scratch: string, table: string[], agents: number): string[] {
  const { allocation } = run<Solved>(["solve", ...table, "--agents", String(agents)]);
  const homes = Object.entries(allocation).flatMap(([agent, items]) => items.map((item) => [item, agent]));
  writeFileSync(join(scratch, "rules.json"), JSON.stringify({ from: Object.fromEntries(homes) }));
  return [...table, "--rules", join(scratch, "rules.json")];
}

/** Agents join a split. The moves to a deviation of 5%, or to c = 1, are set against the result's lower bound. */
export function* measureRebalancing(folder: string, wanted: (name: string) => boolean): Generator<Measurement> {
  const scratch = scratchFolder();
  for (const [job, table, before, after, allowed] of CHANGES) {
    const name = `${job} ${table.split(" --")[0]}, ${before} to ${after} agents`;
    if (!wanted(name)) continue;
    const today =
      table === SHARDS ? writeShards(scratch, before) : writeSplit(scratch, argumentsIn(folder, table), before);
    const result = run<Rebalanced | Solved>([job, ...today, "--agents", String(after)]);
    const { seconds, megabytes, moves = 0 } = result;
    const [bound, isEven] =
      "job" in result
        ? [result.lowerBound, result.reached]
        : [result.objective?.proven ? moves : (result.objective?.bound ?? 0), result.c <= 1];
    yield {
      suite: "rebalance",
      name,
      figures: { seconds, megabytes, moves, "lower bound": bound },
      ...(allowed && {
        target: `${allowed} s, 1 GB, within ${100 * EXCESS[job]}% of the bound`,
        met: isEven && seconds <= allowed && megabytes <= MEGABYTES && moves <= (1 + EXCESS[job]) * bound,
      }),
      ...(isEven && moves < bound && { wrong: "it makes fewer moves than its own lower bound" }),
    };
  }
}
