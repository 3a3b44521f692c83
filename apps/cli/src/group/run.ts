import { readRules, type SourceOptions } from "@fairdim/io";
import { type RosterOptions, type RosterReading, readRoster } from "@fairdim/io/internal";
import type { Rules } from "@fairdim/model";
import { GROUP_WORDS, type Match, mergeRules, noHolders, refusal, setting, worded } from "@fairdim/model/internal";
import type { ExitCode } from "../exit-codes.js";
import { FLAGS } from "../flag-advice.js";
import type { EffortFlags, OutputFlags } from "../flags.js";
import { loadCompanion, loadSource } from "../input.js";
import { checkOutputs } from "../output.js";
import { type RuleFlags, rulesInFlags } from "../rule-flags.js";
import { runJob } from "../run-job.js";

export interface GroupFlags
  extends Omit<RosterOptions, "rules">,
    Omit<SourceOptions, "name">,
    RuleFlags,
    EffortFlags,
    OutputFlags {
  match?: Match;
}

async function loadRoster(file: string, flags: GroupFlags): Promise<RosterReading> {
  const source = await loadSource(file, flags);
  const ruleFile = flags.rules === undefined ? undefined : await loadCompanion(flags.rules, flags);
  const stored: Rules = ruleFile ? readRules(ruleFile) : {};
  const hasToday = flags.fromColumn !== undefined || stored.from !== undefined;
  if (!hasToday && (flags.groups ?? flags.groupSize ?? flags.sizes) === undefined)
    throw refusal.missingSetting`Nothing says which groups to form. Pass --groups 5, --group-size 4 or --sizes 80%,20%.`;
  if (!hasToday && flags.maxMoves !== undefined) throw worded(noHolders(setting("maxMoves")), GROUP_WORDS);
  const reading = readRoster(source, { ...flags, rules: mergeRules(stored, rulesInFlags(flags)) }, FLAGS);
  return { ...reading, notes: [...reading.notes, ...(ruleFile?.notes ?? [])] };
}

function describeProgress({ averageGap }: { averageGap?: number }): string {
  return averageGap ? `averages within ${averageGap.toPrecision(2)} standard deviations` : "searching";
}

export async function runGroup(file: string, flags: GroupFlags): Promise<ExitCode> {
  checkOutputs(flags, [file, flags.rules]);
  const reading = await loadRoster(file, flags);
  return runJob(reading, flags, describeProgress, ({ group }, controls) =>
    group(reading.roster, { match: flags.match, seed: flags.seed, ...controls }),
  );
}
