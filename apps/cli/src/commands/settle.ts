import type { MoneyOptions } from "@fairdim/model";
import { amount, flag } from "../flag-values.js";
import { addGroup, addJobFlags, type JobFlags } from "../flags.js";
import { loadReading } from "../input.js";
import { moneyOf } from "../money-flags.js";
import { checkOutputs } from "../output.js";
import type { Subcommand } from "../program.js";
import { runJob } from "../run-job.js";

interface Flags extends JobFlags, MoneyOptions {
  chores?: boolean;
}

function describeProgress({ phase }: { phase: string }): string {
  return phase === "value" ? "raising the total value" : "lowering the payments";
}

export const settleCommand: Subcommand<Flags> = {
  name: "settle",
  help: {
    docs: "settle",
    examples: [
      "settle estate.csv --agents north,south",
      "settle rooms.csv --agents north,south,west --cash=-3000 --equal-sizes",
    ],
    common: "agents cash chores settle equal-sizes entitlements pin-column out json",
  },
  define(command) {
    command
      .summary("divide things and money, so that nobody would swap")
      .description(
        "Give each thing to whoever values it most, under the rules, and find the payments that end all envy " +
          "and do best for whoever ends with least. Negative values are debts.",
      )
      .argument("<file>", "a table with one column of values, or one for each agent; - is standard input");
    addGroup(command, "Money:", [
      flag(
        "--cash <amount>",
        "money to share out with the items, or if negative a debt or a rent (default: 0)",
        amount,
      ),
      flag("--chores", "values are costs, and those who do more are paid"),
      flag("--settle <column>", "the column that is money, if there are several"),
    ]);
    addJobFlags(command);
  },

  async run([file], flags) {
    checkOutputs(flags, [file]);
    const reading = await loadReading(file, flags, { options: { debts: true } });
    const { cash, chores, seed, threads } = flags;
    const options = { ...moneyOf(reading.instance, { settle: flags.settle }), cash, chores, seed, threads };
    return runJob(reading, flags, describeProgress, ({ settle }, limits) =>
      settle(reading.instance, { ...options, ...limits }),
    );
  },
};
