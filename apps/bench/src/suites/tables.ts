import type { Solved } from "@fairdim/model";
import type { Measurement } from "../records.js";
import { argumentsIn, runFairdim } from "../whole-process.js";

const SECONDS = 2;

/** A file with its flags, its least c, and the worst envy to reach. */
export const TARGETS: [command: string, c: number, worstEnvy?: number][] = [
  ["cluster-nodes.csv --agents 4", 1, 0.0001],
  ["cluster-nodes.csv --agents 7", 1, 0.00017],
  ["cluster-nodes.csv --agents 50", 1, 0.00033],
  ["cluster-pods.csv --agents 12 --columns cpu_milli,memory_mib,num_gpu", 1, 0.00014],
  ["machine-types.csv --agents 5", 1, 0.00003],
  [
    "penguins.csv --agents 6 --missing zero --columns bill_length_mm,bill_depth_mm,flipper_length_mm,body_mass_g",
    1,
    0.0001,
  ],
  ["stimuli.csv --agents 3 --columns rating_consistent,rating_inconsistent,syllables,frequency", 1, 0.0031],
  ["food-nutrition.csv --agents 3", 2],
  ["food-nutrition.csv --agents 3 --notion weak", 1],
];

/** Real tables through the whole command, twice each. The slower run counts. */
export function* measureTables(folder: string, wanted: (name: string) => boolean): Generator<Measurement> {
  for (const [name, least, envyLimit] of TARGETS.filter(([command]) => wanted(command))) {
    const runs = [1, 2].map(() => runFairdim(["solve", ...argumentsIn(folder, name), "--json"]));
    const seconds = Math.max(...runs.map((run) => run.seconds));
    const crash = runs[0].crash ?? runs[1].crash;
    if (crash) {
      yield { suite: "tables", name, figures: { seconds }, wrong: crash };
      continue;
    }
    const [first, second] = runs.map(({ output }): Solved => JSON.parse(output));
    const { status, c, worstEnvy, lowerBound } = first;
    const same = JSON.stringify(first.allocation) === JSON.stringify(second.allocation);
    yield {
      suite: "tables",
      name,
      figures: { seconds, status, c, "worst envy": worstEnvy, "same twice": same ? "yes" : "no" },
      target: `${SECONDS} s, c = ${least}${envyLimit === undefined ? "" : `, envy ${envyLimit}`}`,
      met: seconds <= SECONDS && status === "optimal" && c === least && worstEnvy <= (envyLimit ?? 1) && same,
      ...((c < least || lowerBound > least) && { wrong: `it says ${lowerBound} to ${c}, but the least c is ${least}` }),
    };
  }
}
