import { readRules, type SourceOptions } from "@fairdim/io";
import { type RosterOptions, type RosterReading, readRoster } from "@fairdim/io/internal";
import { InputError, type Rules } from "@fairdim/model";
import { type Match, mergeRules } from "@fairdim/model/internal";
import type { ExitCode } from "../exit-codes.js";
import type { EffortFlags, OutputFlags } from "../flags.js";
import { loadCompanion, loadSource } from "../input.js";
import { checkOutputs } from "../output.js";
import { GIVE_FROM, type RuleFlags, rulesInFlags } from "../rule-flags.js";
import { runJob } from "../run-job.js";

export interface GroupFlags
  extends Omit<RosterOptions, "rules">,
    Omit<SourceOptions, "name">,
    RuleFlags,
    EffortFlags,
    OutputFlags {
  match?: Match;
}

/** Calls an option of the library by its flag. */
function withFlagName(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  error.message = error.message.replace(/^(groups|sizes|cross):/, "--$1:");
  throw error;
}

async function loadRoster(file: string, flags: GroupFlags): Promise<RosterReading> {
  const source = await loadSource(file, flags);
  const ruleFile = flags.rules === undefined ? undefined : await loadCompanion(flags.rules, flags);
  const stored: Rules = ruleFile ? readRules(ruleFile) : {};
  const hasToday = flags.fromColumn !== undefined || stored.from !== undefined;
  if (!hasToday && (flags.groups ?? flags.groupSize ?? flags.sizes) === undefined)
    throw new InputError("Nothing says which groups to form. Pass --groups 5, --group-size 4 or --sizes 80%,20%.");
  if (!hasToday && flags.maxMoves !== undefined)
    throw new InputError(`--max-moves: nothing says which group each row is in now. ${GIVE_FROM}`);
  const reading = readRoster(source, { ...flags, rules: mergeRules(stored, rulesInFlags(flags)) });
  return { ...reading, notes: [...reading.notes, ...(ruleFile?.notes ?? [])] };
}

function describeProgress({ averageGap }: { averageGap?: number }): string {
  return averageGap ? `averages within ${averageGap.toPrecision(2)} standard deviations` : "searching";
}

export async function runGroup(file: string, flags: GroupFlags): Promise<ExitCode> {
  checkOutputs(flags, [file, flags.rules]);
  const reading = await loadRoster(file, flags).catch(withFlagName);
  return runJob(reading, flags, describeProgress, ({ group }, controls) =>
    group(reading.roster, { match: flags.match, seed: flags.seed, ...controls }).catch(withFlagName),
  );
}
