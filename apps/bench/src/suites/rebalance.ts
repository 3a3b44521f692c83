import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Solved } from "@fairdim/model";
import type { Measurement } from "../records.js";
import { argumentsIn, runFairdim, scratchFolder } from "../whole-process.js";

const SECONDS = 3;
const EXCESS = 0.05;

/** A table, with its agents before and after, and whether it is held to the target. */
const CHANGES: [command: string, before: number, after: number, held?: true][] = [
  ["cluster-nodes.csv", 7, 8, true],
  ["cluster-nodes.csv", 4, 6],
  ["cluster-pods.csv --columns cpu_milli,memory_mib,num_gpu", 10, 12],
  ["machine-types.csv", 5, 6],
];

function solveTable(folder: string, command: string, flags: string[]): { seconds: number; result: Solved } {
  const { seconds, output, crash } = runFairdim(["solve", ...argumentsIn(folder, command), ...flags, "--json"]);
  if (crash) throw new Error(crash);
  return { seconds, result: JSON.parse(output) };
}

/** Agents join a split that fairdim made. The moves are set against the lower bound that the result gives. */
export function* measureRebalancing(folder: string, wanted: (name: string) => boolean): Generator<Measurement> {
  const rules = join(scratchFolder(), "rules.json");
  for (const [command, before, after, held] of CHANGES) {
    const name = `${command.split(" ")[0]}, ${before} to ${after} agents`;
    if (!wanted(name)) continue;
    const { allocation } = solveTable(folder, command, ["--agents", String(before)]).result;
    const homes = Object.entries(allocation).flatMap(([agent, items]) => items.map((item) => [item, agent]));
    writeFileSync(rules, JSON.stringify({ from: Object.fromEntries(homes) }));
    const { seconds, result } = solveTable(folder, command, ["--agents", String(after), "--rules", rules]);
    const { c, moves = 0, objective } = result;
    const bound = objective?.proven ? moves : (objective?.bound ?? 0);
    yield {
      suite: "rebalance",
      name,
      figures: { seconds, c, moves, "lower bound": bound },
      ...(held && {
        target: `${SECONDS} s, c = 1, within ${100 * EXCESS}% of the bound`,
        met: seconds <= SECONDS && c <= 1 && moves <= (1 + EXCESS) * bound,
      }),
      ...(moves < bound && { wrong: "it makes fewer moves than its own lower bound" }),
    };
  }
}
