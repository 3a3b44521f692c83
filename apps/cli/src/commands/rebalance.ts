import { percent } from "@fairdim/io/internal";
import { counted, readNumber, readShare, unusable } from "@fairdim/model/internal";
import { flag } from "../flag-values.js";
import { addGroup, addJobFlags, type JobFlags } from "../flags.js";
import { loadReading } from "../input.js";
import { moveCostIn } from "../move-cost.js";
import { checkOutputs } from "../output.js";
import type { Subcommand } from "../program.js";
import { runJob } from "../run-job.js";

interface Flags extends JobFlags {
  within?: number;
  moveCost?: string;
}

/** A bare 5 is refused, since it may mean 5% or five times the due. */
function share(text: string, name: string): number {
  if (readShare(text) >= 0 && !(readNumber(text) >= 1)) return readShare(text);
  throw unusable(name, text, "Give a share of the due, such as 5% or 0.05.");
}

function limit(text: string, name: string): number {
  if (readNumber(text) >= 0) return Number(text);
  throw unusable(name, text, "Give a number, 0 or more.");
}

function describeProgress({ moves, deviation }: { moves: number; deviation: number }): string {
  return `${counted(moves, "move")}, within ${percent(deviation)}`;
}

export const rebalanceCommand: Subcommand<Flags> = {
  name: "rebalance",
  help: {
    docs: "rebalance",
    examples: [
      "rebalance shards.csv --from-column server --agents s1,s2,s3,s4 --out plan.csv",
      "rebalance replicas.csv --from-column broker --agents-from brokers.csv --spread partition:rack",
    ],
    common: "from-column agents within move-cost max-moves columns capacity apart-column time-limit out json",
  },
  define(command) {
    command
      .summary("even out today's loads in the fewest moves")
      .description(
        "Find the fewest moves after which every agent's total in every dimension is near its fair share. " +
          "Name new agents in --agents, and leave out those who go.",
      )
      .argument("<file>", "a table with a row for each item and a column that says who has it; - is standard input");
    addGroup(command, "Moves:", [
      flag("--from-column <column>", "which agent has each row now; an empty cell is a new item"),
      flag("--within <5%>", "how far a total may lie from its fair share (default: 5%)", share),
      flag("--move-cost <column>", "count moves by this column, such as gigabytes copied (default: 1 each)"),
      flag("--max-moves <n>", "find the evenest split within this many moves, or this cost", limit),
    ]);
    addJobFlags(command);
  },

  async run([file], flags) {
    checkOutputs(flags, [file]);
    const { within, maxMoves, seed, threads } = flags;
    const { reading, moveCost } = moveCostIn(
      await loadReading(file, { ...flags, maxMoves: undefined }),
      flags.moveCost,
    );
    return runJob(reading, flags, describeProgress, ({ rebalance }, limits) =>
      rebalance(reading.instance, { within, maxMoves, moveCost, seed, threads, ...limits }),
    );
  },
};
