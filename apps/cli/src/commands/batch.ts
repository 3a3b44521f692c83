import { readRules } from "@fairdim/io";
import type { Rules } from "@fairdim/model";
import { mergeRules, refusal } from "@fairdim/model/internal";
import { Command } from "commander";
import { checkWritable } from "../atomic-file.js";
import { flag, whole } from "../flag-values.js";
import { addGroup, cFlag, definitionOf, timeLimitFlag } from "../flags.js";
import { loadIfGiven, loadSource } from "../input.js";
import type { Subcommand } from "../program.js";
import { filesInFlags, rulesInFlags } from "../rule-flags.js";
import { type Shard, shardFlag } from "../shard.js";
import { type SolveFlags, solveCommand } from "./solve.js";

interface Flags extends Omit<SolveFlags, "out"> {
  shard?: Shard;
  out?: string;
  timings?: boolean;
}

/** The flags of `solve` that mean the same for each line. */
const SHARED =
  "agents agents-from capacity columns missing rules equal-sizes entitlements max-moves leftover settle cash notion criterion chores objective engine seed";

async function rulesOf(flags: Flags): Promise<Rules | undefined> {
  const stored = flags.rules === undefined ? undefined : readRules(await loadSource(flags.rules));
  const stated = rulesInFlags(flags);
  return Object.keys(stated).length > 0 ? mergeRules(stored, stated) : stored;
}

export const batchCommand: Subcommand<Flags> = {
  name: "batch",
  help: {
    docs: "research",
    examples: ["batch instances.jsonl --objective none --out results.jsonl"],
    common: "c notion objective time-limit threads shard out",
  },
  define(command) {
    command
      .summary("solve many instances, one a line")
      .description(
        "Solve each line of a JSON Lines file, and print one result a line, in order and with its line number. Exit 2 if a line was bad, else 3 if one is undecided, else 0.",
      )
      .argument("<file>", "one JSON instance a line, as generate prints them; - is standard input");
    const solve = new Command();
    solveCommand.define(solve);
    for (const option of solve.options) if (SHARED.split(" ").includes(option.name())) command.addOption(option);
    command.addOption(cFlag("only decide whether a division with c ≤ k exists"));
    addGroup(command, "Effort:", [
      timeLimitFlag("wall time for each instance"),
      flag("--threads <n>", "how many instances to solve at once (default: the machine's cores)", whole(1)),
      shardFlag("take only lines i, i + n, i + 2n, …"),
    ]);
    addGroup(command, "Output:", [
      flag("--out <file>", "write the results there instead; run the same command again to resume"),
      flag("--timings", "add the seconds that each instance took"),
      flag("--json", "accepted; the output is always JSON Lines"),
    ]);
  },

  async run([file], flags) {
    const { agents, capacity, columns, missing, shard, threads, out } = flags;
    if (file === "-" && filesInFlags(flags).includes("-")) {
      throw refusal.conflict`${flags.rules === "-" ? "--rules" : "--agents-from"}: "-" already stands for the instances. Give a path for one of them.`;
    }
    if (out !== undefined) checkWritable(out, [file, ...filesInFlags(flags)]);
    const { c, objective, engine, settle, cash, seed, timeLimit } = flags;
    const options = { c, objective, engine, settle, cash, seed, timeLimit };
    const settings = {
      reading: { agents, agentsFrom: await loadIfGiven(flags.agentsFrom, {}), capacity, columns, missing },
      solving: { ...definitionOf(flags), ...options, rules: await rulesOf(flags) },
      timings: flags.timings ?? false,
    };
    const { runBatch } = await import("../batch/run-batch.js");
    return runBatch({ file, out, settings, shard, threads });
  },
};
