import { createInstance, type InstanceInput } from "@fairdim/model";
import { counted } from "@fairdim/model/internal";
import type { HuntOptions, HuntProgress } from "@fairdim/solve";
import { checkWritable, save } from "../atomic-file.js";
import { EXIT } from "../exit-codes.js";
import { flag, whole } from "../flag-values.js";
import { addDefinitionFlags, addGroup, cFlag, definitionOf, timeLimitFlag } from "../flags.js";
import type { Subcommand } from "../program.js";
import { runSearch } from "../run-job.js";
import { shardFlag } from "../shard.js";
import { print, warn } from "../streams.js";

interface Flags extends Omit<HuntOptions, "signal" | "onProgress"> {
  timeLimit: number;
  json?: boolean;
  out?: string;
}

function describeEffort({ climbs, fewest }: Omit<HuntProgress, "phase">): string {
  const closest = fewest === undefined ? "" : `, the closest had ${counted(fewest, "fair allocation")}`;
  return counted(climbs, "climb") + closest;
}

function describeProgress(progress: HuntProgress): string {
  return progress.phase === "climbing" ? describeEffort(progress) : `found one, ${progress.phase}`;
}

function describeShape(input: InstanceInput): string {
  const { agents, items, dimensions, identical } = createInstance(input);
  const who = counted(agents.length, identical ? "identical agent" : "agent");
  return `${who}, ${counted(items.length, "item")} and ${counted(dimensions.length, "dimension")}`;
}

export const huntCommand: Subcommand<Flags> = {
  name: "hunt",
  help: {
    docs: "research",
    examples: ["hunt --agents 3 --items 5 --max-value 2 --notion weak --c 1"],
    common: "c notion agents items dimensions max-value time-limit out",
  },
  define(command) {
    command
      .summary("search for an instance with no fair division")
      .description(
        "Search for an instance whose least c exceeds --c, shrink it, confirm it with two engines and print it as JSON. Finding none is undecided (exit 3).",
      );
    addDefinitionFlags(command);
    command.addOption(cFlag("no division may be fair up to k items (default: 1)"));
    addGroup(command, "The instances to try:", [
      flag("--agents <n>", "how many agents (default: 2)", whole(2)),
      flag("--items <m>", "how many items (default: agents × c + 3)", whole(1)),
      flag("--dimensions <l>", "how many dimensions (default: 2)", whole(1)),
      flag("--max-value <v>", "values are whole numbers from 0 to this (default: 4)", whole(1)),
      flag("--identical", "all agents value alike"),
      flag("--no-shrink", "keep this shape, instead of dropping the agents, items and dimensions that can go"),
    ]);
    addGroup(command, "Effort:", [
      timeLimitFlag(),
      flag("--seed <n>", "another seed makes other climbs (default: 0)", whole(0)),
      shardFlag("make only climbs i, i + n, i + 2n, …, to spread a hunt over cores or machines"),
      flag("--threads <n>", "accepted; a hunt uses one thread, so use --shard for more", whole(1)),
    ]);
    addGroup(command, "Output:", [
      flag("--json", "also print JSON when nothing is found"),
      flag("--out <file>", "also write the instance there, as JSON"),
    ]);
  },

  async run(_, flags) {
    const { c, agents, items, dimensions, maxValue, identical, shrink, seed, shard, out } = flags;
    if (out !== undefined) checkWritable(out, []);
    const options = { ...definitionOf(flags), c, agents, items, dimensions, maxValue, identical, shrink, seed, shard };
    const result = await runSearch(flags, describeProgress, ({ hunt }, limits) => hunt({ ...options, ...limits }));

    if (result.status === "undecided") {
      const { status: _status, ...details } = result;
      const effort = result.climbs > 0 && !result.unconfirmed ? ` (${describeEffort(result)})` : "";
      warn(`Undecided${effort}. ${result.reason}`);
      if (result.unconfirmed) warn(`Unconfirmed: ${JSON.stringify(result.unconfirmed)}`);
      if (flags.json) print(`${JSON.stringify({ version: 1, status: "unknown", ...details })}\n`);
      return EXIT.undecided;
    }
    // One line, so that the finds of many shards together are an input for batch.
    const text = `${JSON.stringify(result.instance)}\n`;
    warn(`Found an instance with ${describeShape(result.instance)}. ${result.reason}`);
    print(text);
    if (out !== undefined) save(out, text);
    return EXIT.yes;
  },
};
