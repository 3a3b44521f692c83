import { type Reading, readAllocation, type SavedAllocation, type Source } from "@fairdim/io";
import { type JobReading, type JobResult, listed } from "@fairdim/io/internal";
import { type Certificate, check, InputError, type MoneyOptions } from "@fairdim/model";
import {
  checkRebalancing,
  checkSettlement,
  judgeGroups,
  printable,
  quoteList,
  RULE_COLUMN_OPTIONS,
  refusal,
  removalsOf,
} from "@fairdim/model/internal";
import { secondsLeft } from "../clock.js";
import { flagFor } from "../flag-advice.js";
import { flag } from "../flag-values.js";
import {
  addEffortFlags,
  addGroup,
  addOutputFlags,
  addQuestionFlags,
  cFlag,
  definitionOf,
  type EffortFlags,
  type OutputFlags,
  type QuestionFlags,
} from "../flags.js";
import { loadCompanion, loadReading, loadSource } from "../input.js";
import { addMoneyFlags, moneyOf } from "../money-flags.js";
import { moveCostIn } from "../move-cost.js";
import { announce, checkOutputs, deliver, outputSeconds } from "../output.js";
import type { Subcommand } from "../program.js";
import { loadRoster } from "./group.js";

interface Flags extends QuestionFlags, EffortFlags, OutputFlags, MoneyOptions {
  c?: number;
  holderColumn?: string;
  asSaved?: boolean;
  asGroups?: boolean;
  audit?: boolean;
}

const STANDARD_OPTIONS = new Set([
  "columns",
  "categories",
  ...Object.keys(RULE_COLUMN_OPTIONS),
  "capacity",
  "oneEach",
  "eachItemOnce",
]);

/**
 * What a saved result may decide. It may say how its table is written. It may not choose the standard that it is judged
 * by, unless the user asks for that.
 */
function trusted(saved: SavedAllocation, flags: Flags): SavedAllocation {
  if (flags.asSaved) return saved;
  const options = Object.entries(saved.options).filter(([key]) => !STANDARD_OPTIONS.has(key));
  const recorded = saved.options.recorded && { ...saved.options.recorded, binding: false };
  return { ...saved, definition: {}, money: undefined, options: { ...Object.fromEntries(options), recorded } };
}

/** The saved settings that are not defaults and that no flag overrides, written as flags. */
function settingsOf({ definition, money, options }: SavedAllocation, flags: Flags): string[] {
  const { notion, criterion, chores, rules } = definition;
  const settings = {
    notion: notion === "weak" && notion,
    criterion: criterion === "proportional" && criterion,
    chores,
    settle: money?.settle,
    cash: Number(money?.cash ?? 0) !== 0 && money?.cash,
    ...options,
    recorded: undefined,
    debts: undefined,
  };
  const written = Object.entries(settings)
    .filter(
      ([key, value]) =>
        key !== "agents" && value !== undefined && value !== false && flags[key as keyof Flags] === undefined,
    )
    .flatMap(([key, value]) =>
      (key === "quota" || key === "neverAlone" || key === "capacity" ? [value].flat() : [value]).map(
        (one) => [key, one] as const,
      ),
    )
    .map(([key, value]) => (value === true ? flagFor(key) : `${flagFor(key)} ${value}`));
  return rules ? [...written, "rules"] : written;
}

function describeSaved(saved: SavedAllocation, flags: Flags, file: string, { instance }: Reading): string[] {
  const applied = settingsOf(trusted(saved, flags), flags);
  const ruled = instance.rules !== undefined;
  const left = settingsOf(saved, flags).filter(
    (setting) => !applied.includes(setting) && !(ruled && setting === "rules"),
  );
  const dimensions = saved.options.recorded?.dimensions ?? instance.dimensions;
  const differ = dimensions.join("\n") !== instance.dimensions.join("\n");
  if (differ && !flags.asSaved && !flags.columns && !left.some((setting) => /^--(columns|categories)/.test(setting))) {
    left.push(`the dimensions ${quoteList(dimensions)}`);
  }
  const notes = applied.length > 0 ? [`As saved in ${file}: ${listed(applied, 20)}.`] : [];
  if (saved.grouping) notes.push(`${file} was made by group. Pass --as-groups to measure how alike the groups are.`);
  else if (left.length > 0)
    notes.push(`${file} was made with ${listed(left, 20)}. Pass --as-saved to check it the same way.`);
  return notes;
}

/** A saved certificate only gives the search a start, so one that does not fit the instance is dropped. */
function usable({ instance }: Reading, certificate: Certificate | undefined): Certificate | undefined {
  try {
    if (certificate) removalsOf(instance, certificate);
    return certificate;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether the flags ask about fairness up to c, whatever job made the result. */
function asksForC({ c, audit, notion, criterion }: Flags): boolean {
  return (c ?? audit ?? notion ?? criterion) !== undefined;
}

type Checked = [JobReading, JobResult];

/** Measures the groups again, with the settings that they were made with. */
async function checkGroups(file: string, source: Source, saved: SavedAllocation, flags: Flags): Promise<Checked> {
  const loaded = await loadRoster(file, flags, saved.grouping);
  const reading = { ...loaded, notes: [...loaded.notes, `The groups and settings are those saved in ${source.name}.`] };
  const allocation = saved.match(reading);
  announce(reading, flags);
  return [reading, judgeGroups(reading.roster, allocation)];
}

/** Payments and moves mean nothing without their settings, so results of settle and rebalance are checked as saved. */
async function checkDivision(file: string, source: Source, found: SavedAllocation, flags: Flags): Promise<Checked> {
  const isSettlement = found.payments !== undefined && !asksForC(flags);
  const rebalancing = asksForC(flags) ? undefined : found.rebalancing;
  const isAsSaved = isSettlement || rebalancing !== undefined;
  const saved = isAsSaved ? found : trusted(found, flags);
  const debts = isSettlement || (flags.settle !== undefined && !asksForC(flags));
  const { rules, ...definition } = saved.definition;
  const loaded = await loadReading(file, flags, {
    options: { ...saved.options, knownAgents: saved.agents, holderColumn: flags.holderColumn, debts },
    rules: rules && {
      rules: flags.fromColumn === undefined ? rules : { ...rules, from: undefined },
      from: source.name,
    },
  });
  const notes = [
    ...new Set([...loaded.notes, ...(source.notes ?? [])]),
    ...describeSaved(found, isAsSaved ? { ...flags, asSaved: true } : flags, source.name, loaded),
  ];
  if (
    loaded.table &&
    loaded.instance.identical &&
    (flags.agents ?? flags.agentsFrom) === undefined &&
    !saved.listsEveryAgent
  ) {
    notes.push(
      `The agents are those in ${source.name}: ${quoteList(saved.agents)}. If others get nothing, name all with --agents.`,
    );
  }
  const reading = { ...loaded, notes };
  const allocation = saved.match(reading);
  const money = moneyOf(reading.instance, { ...saved.money, ...flags });
  const reserve = outputSeconds(reading, flags);
  announce(reading, flags);
  if (rebalancing) {
    const { moveCost } = moveCostIn(reading, rebalancing.moveCost);
    const maxMoves = flags.maxMoves ?? rebalancing.maxMoves;
    return [reading, checkRebalancing(reading.instance, allocation, { ...rebalancing, maxMoves, moveCost })];
  }
  const standard = { ...definition, ...definitionOf(flags) };
  if (isSettlement || reading.instance.hasDebts)
    return [
      reading,
      checkSettlement(reading.instance, allocation, { ...standard, ...money, payments: found.payments }),
    ];
  const result = check(reading.instance, allocation, {
    ...standard,
    ...money,
    c: flags.c,
    certificate: usable(reading, saved.certificate),
    timeLimit: secondsLeft(flags.timeLimit, reserve),
  });
  if (flags.audit) {
    const { audit } = await import("@fairdim/solve");
    const timeLimit = secondsLeft(flags.timeLimit, reserve);
    result.audit = await audit(reading.instance, allocation, { ...standard, timeLimit, seed: flags.seed });
  }
  return [reading, result];
}

export const checkCommand: Subcommand<Flags> = {
  name: "check",
  help: {
    docs: "statuses",
    examples: ["check estate.xlsx shares.xlsx --as-saved", "check machines.csv proposal.csv --c 1"],
    common: "c as-saved as-groups audit agents columns holder-column out json",
  },
  define(command) {
    command
      .summary("say how fair a given division is")
      .description(
        "Give the least c of somebody's division and who envies whom, and test the rules. For a result of settle or rebalance, test what it claims.",
      )
      .argument("<file>", "the table or JSON instance with the values; - is standard input")
      .argument(
        "<allocation>",
        'a saved result, JSON like {"north": ["a"]}, or a table with the columns item and agent',
      );
    const audit = flag("--audit", "also test for EFX, maximin shares and Pareto optimality");
    addQuestionFlags(command, cFlag("pass only if the division is fair up to k items"), audit);
    addGroup(command, "The allocation:", [
      flag("--holder-column <column>", "its column that says who gets each item (default: agent)"),
      flag("--as-saved", "use the columns, notion, rules and money that a saved result records"),
      flag("--as-groups", "for a result of group: measure how alike the groups are, with the saved settings"),
    ]);
    addMoneyFlags(command);
    addEffortFlags(command);
    addOutputFlags(command);
  },

  async run([file, allocationFile], flags) {
    checkOutputs(flags, [file, allocationFile]);
    const source = await (file === allocationFile ? loadSource(file, flags) : loadCompanion(allocationFile, flags));
    const found = readAllocation(source, flags);
    const { grouping } = found;
    const asGroups = grouping && !asksForC(flags) ? () => checkGroups(file, source, found, flags) : undefined;
    if (flags.asGroups && !grouping)
      throw refusal.wrongFile`--as-groups: ${printable(source.name)} is no JSON result or workbook of group. Drop the flag.`;
    if (flags.asGroups && !asGroups)
      throw refusal.conflict`--as-groups: it does not go with --c, --audit, --notion or --criterion. Drop one or the other.`;
    // A split that was made by group need not be a division at all, since rows may sit out, or be blank or negative.
    const [reading, result] = await (asGroups && flags.asGroups
      ? asGroups()
      : checkDivision(file, source, found, flags).catch((error) => {
          if (asGroups && error instanceof InputError) return asGroups();
          throw error;
        }));
    return deliver(reading, result, flags);
  },
};
