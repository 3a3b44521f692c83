import { readRules, type SourceOptions } from "@fairdim/io";
import { type RosterOptions, type RosterReading, readRoster } from "@fairdim/io/internal";
import type { Rules } from "@fairdim/model";
import {
  GROUP_WORDS,
  type Match,
  mergeRules,
  noHolders,
  refusal,
  setting,
  type WishOrder,
  worded,
} from "@fairdim/model/internal";
import type { Option } from "commander";
import { FLAGS } from "../flag-advice.js";
import { choice, countOrNames, flag, list, whole } from "../flag-values.js";
import { addGroup, addOutputFlags, type EffortFlags, fileFlags, type OutputFlags, timeLimitFlag } from "../flags.js";
import { loadIfGiven, loadSource } from "../input.js";
import { checkOutputs } from "../output.js";
import type { Subcommand } from "../program.js";
import { type RuleFlags, ruleFlags, rulesInFlags } from "../rule-flags.js";
import { runJob } from "../run-job.js";

interface GroupFlags
  extends Omit<RosterOptions, "rules" | "groupsFrom">,
    Omit<SourceOptions, "name">,
    RuleFlags,
    EffortFlags,
    OutputFlags {
  match?: Match;
  wishes?: WishOrder;
  draw?: string;
  draws?: number;
  groupsFrom?: string;
}

/** @param saved The settings of a saved result, which flags override. */
export async function loadRoster(
  file: string,
  own: Omit<GroupFlags, "timeLimit">,
  saved: RosterOptions = {},
): Promise<RosterReading> {
  const flags = { ...saved, rules: undefined, groupsFrom: undefined, ...own };
  const source = await loadSource(file, flags);
  const ruleFile = await loadIfGiven(flags.rules, flags);
  const groupsFrom = await loadIfGiven(flags.groupsFrom, flags);
  const stored: Rules = mergeRules(saved.rules, ruleFile && readRules(ruleFile)) ?? {};
  const hasToday = flags.fromColumn !== undefined || stored.from !== undefined;
  const { groups, groupSize, sizes, maxSize, choiceColumn } = flags;
  if (!hasToday && (groupsFrom ?? groups ?? groupSize ?? sizes ?? maxSize ?? choiceColumn) === undefined)
    throw refusal.missingSetting`Nothing says which groups to form. Pass --groups 5, --group-size 4, --max-size 30 or --sizes 80%,20%.`;
  if (!hasToday && flags.maxMoves !== undefined) throw worded(noHolders(setting("maxMoves")), GROUP_WORDS);
  const reading = readRoster(source, { ...flags, groupsFrom, rules: mergeRules(stored, rulesInFlags(flags)) }, FLAGS);
  return { ...reading, notes: [...reading.notes, ...(ruleFile?.notes ?? [])] };
}

function describeProgress({ averageGap }: { averageGap?: number }): string {
  return averageGap ? `averages within ${averageGap.toPrecision(2)} standard deviations` : "searching";
}

/** The flags of `solve` that have no meaning here. */
const FOR_SOLVE = /^--(entitlements|one-each|leftover|layout|agent-column|member-column|each-item-once)$/;

function shared(options: Option[]): Option[] {
  return options.filter(({ long }) => !FOR_SOLVE.test(long ?? ""));
}

export const groupCommand: Subcommand<GroupFlags> = {
  name: "group",
  help: {
    docs: "group",
    examples: [
      "group class.xlsx --groups 3 --wish-column friend --out classes.xlsx",
      "group players.csv --groups red,blue --columns rating,position",
    ],
    common: "groups group-size max-size columns together-column apart-column wish-column choice-column seed out json",
  },
  define(command) {
    command
      .summary("put rows into groups that are alike")
      .description(
        "Put a table's rows into classes, teams, trial arms or data splits that are alike: " +
          "in size, in the count of each category, in their averages and in their spreads.",
      )
      .argument("<file>", "a table (CSV, TSV, xlsx, ods or a JSON list); - is standard input");
    addGroup(command, "Which groups:", [
      flag(
        "--groups <count|names>",
        "how many, or their names: 5, or red,blue; sizes are as near equal as the rules allow",
        countOrNames,
      ),
      flag(
        "--groups-from <file>",
        "a table of the groups: a name, and any of entitlement, min size, max size, min COLUMN, max COLUMN",
      ),
      flag(
        "--group-size <n>",
        "groups of about this many; with --groups too, exactly this many, and the other rows sit out",
        whole(1),
      ),
      flag("--max-size <n>", "no group is larger; alone, it makes as few groups as it can", whole(1)),
      flag("--sizes <a,b,c>", "a size for each group: 24,24,48 or 80%,10%,10%, or a ratio, 2:1:1", list),
    ]);
    addGroup(command, "What should be alike:", [
      flag(
        "--columns <a,b,c>",
        "the columns to balance (default: numbers that are no ids, labels or dates, and text with a few repeated values)",
        list,
      ),
      flag("--categories <a,b>", "more columns to balance value by value, even if they hold numbers", list),
      flag("--cross <a,b>", "also balance each combination of these columns", list),
      flag(
        "--match <auto|averages|spreads>",
        "averages, then spreads while the averages stay within 0.05 standard deviations (auto, the default); averages alone; or both equally",
        choice("auto", "averages", "spreads"),
      ),
    ]);
    addGroup(command, "Rules, which always hold:", shared(ruleFlags(GROUP_WORDS)));
    addGroup(command, "Choices and wishes, met where possible:", [
      flag(
        "--choice-column <column>",
        "a row's groups, repeated from the best down (default: columns named after the groups are ratings of them)",
        list,
      ),
      flag(
        "--wish-column <column>",
        "the rows that a row would like to be with; each gets one before any gets two",
        list,
      ),
      flag("--mix-column <column>", "earlier groups, whose members should not meet again; may be repeated", list),
      flag(
        "--wishes <first|all>",
        "what comes before the averages: one wish for each row (first, the default), or all",
        choice("first", "all"),
      ),
    ]);
    addGroup(command, "For trials:", [
      flag("--draw <share>", "draw a split at random, by the seed, from the most alike share of them, such as 10%"),
      flag("--draws <n>", "add so many more draws to the JSON, for a permutation test", whole(0)),
    ]);
    addGroup(command, "How the file is written:", [
      flag("--id <column>", "the column that names the rows (default: detected, else row numbers)"),
      flag(
        "--missing <zero|mean|skip>",
        "count a blank number as 0 or as its column's average, or leave its row out (default: it is left out of its column's figures)",
        choice("zero", "mean", "skip"),
      ),
      ...shared(fileFlags()),
    ]);
    addGroup(command, "Effort:", [
      timeLimitFlag("wall time for the whole run; the search usually ends sooner"),
      flag("--seed <n>", "another seed gives another split (default: 0)", whole(0)),
      flag("--threads <n>", "accepted as in solve; the search uses one", whole(1)).hideHelp(),
    ]);
    addOutputFlags(command);
  },

  async run([file], flags) {
    checkOutputs(flags, [file]);
    const reading = await loadRoster(file, flags);
    const { match, wishes, draw, draws, seed } = flags;
    return runJob(reading, flags, describeProgress, ({ group }, controls) =>
      group(reading.roster, { match, wishes, draw, draws, seed, ...controls }),
    );
  },
};
