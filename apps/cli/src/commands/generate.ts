import type { GenerateOptions } from "@fairdim/gadgets";
import { EXIT } from "../exit-codes.js";
import { flag, whole } from "../flag-values.js";
import type { Subcommand } from "../program.js";
import { flush, outputClosed, print } from "../streams.js";

interface Flags extends GenerateOptions {
  seed: number;
  count: number;
}

const FAMILY_HELP = `
Families, with the default of --max-value:
  identical      uniform values, one table for all agents (1000)
  independent    uniform values, a table for each agent (1000)
  correlated     one table, with ±10% noise for each agent (1100)
  heavy-tail     Pareto values: a few items dominate (1000000)
  sparse         70% zeros (100)
  planted        has a hidden, exactly equal split (125)
  not-all-equal  Theorem 12: an item for each variable, a dimension for each clause (1)
  partition      Theorem 13: random numbers, and two larger anchors (16777216)
  hadamard       Theorem 5: the number of items is a power of two (1)
  diagonal       Theorem 6 (1)

Examples:
  fairdim generate --agents 4 --items 40 --dimensions 3 | fairdim solve -
  fairdim generate --family sparse --count 1000 > instances.jsonl`;

export const generateCommand: Subcommand<Flags> = {
  name: "generate",
  help: {
    docs: "research",
    examples: ["generate --family sparse --agents 3 --items 8 --count 1000 > instances.jsonl"],
  },
  define(command) {
    command
      .summary("print seeded random instances")
      .description("Print random instances as JSON, one a line. The same flags always give the same instances.")
      .addOption(flag("--family <name>", "the kind of values, as --help lists them (default: identical)"))
      .addOption(flag("--agents <n>", "how many agents (default: 3, unless the family fixes it)", whole(1)))
      .addOption(flag("--items <m>", "how many items (default: 12; hadamard 16, diagonal 9)", whole(1)))
      .addOption(flag("--dimensions <l>", "how many dimensions (default: 2, unless the family fixes it)", whole(1)))
      .addOption(flag("--max-value <v>", "the largest value (default: by family)", whole(1)))
      .addOption(
        flag("--seed <n>", "the seed of the first instance; each next one has the next seed", whole(0)).default(0),
      )
      .addOption(flag("--count <n>", "how many instances; batch reads such a file", whole(1)).default(1))
      .addHelpText("after", FAMILY_HELP);
  },

  async run(_, { count, seed, ...options }) {
    const { generate } = await import("@fairdim/gadgets");
    for (let index = 0; index < count && !outputClosed(); index++) {
      print(`${JSON.stringify(generate({ ...options, seed: seed + index }))}\n`);
      // Waiting for the reader keeps memory constant, whatever the count.
      if (index + 1 < count) await flush();
    }
    return EXIT.yes;
  },
};
