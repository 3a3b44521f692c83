import type { ReadOptions, SourceOptions } from "@fairdim/io";
import type { Criterion, Notion } from "@fairdim/model";
import type { Command, Option } from "commander";
import { choice, countOrNames, flag, list, repeated, seconds, whole } from "./flag-values.js";
import { type RuleFlags, ruleFlags } from "./rule-flags.js";

/** A flag that the command has already, in words of its own, is passed over. */
export function addGroup(command: Command, heading: string, options: Option[]): void {
  for (const option of options)
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option.helpGroup(heading));
}

export interface InputFlags
  extends Omit<ReadOptions, "agentsFrom" | "knownAgents" | "recorded">,
    Omit<SourceOptions, "name">,
    RuleFlags {
  agentsFrom?: string;
}

/** Everything that `loadReading` takes: who shares what, the rules, and how the file is written. */
export function addInputFlags(command: Command): void {
  addGroup(command, "Who shares what:", [
    flag("--agents <count|names>", "who shares the items: 4, or north,south (default: from the file)", countOrNames),
    flag(
      "--agents-from <file>",
      "a table of the agents: a name, and any of entitlement, min size, max size, min COLUMN, max COLUMN",
    ),
    flag(
      "--columns <a,b,c>",
      "the columns that are dimensions; a text column is balanced value by value (default: every column of amounts: not ids, labels or dates)",
      list,
    ),
    flag("--categories <a,b>", "more columns to balance value by value, even if they hold numbers", list),
    flag("--id <column>", "the column that names the items (default: detected, else row numbers)"),
    flag("--copies <column>", "a column of quantities"),
    flag(
      "--missing <error|zero|mean|skip>",
      "what an empty or NA cell in a dimension means: an error (default), 0, its column's average, or that its row is left out",
      choice("error", "zero", "mean", "skip"),
    ),
  ]);
  addGroup(command, "Rules:", ruleFlags());
  addGroup(command, "How the file is written:", fileFlags());
}

export function fileFlags(): Option[] {
  return [
    flag("--sheet <name>", "the worksheet (default: the first with a table)"),
    flag(
      "--layout <layout>",
      "items (default, unless columns are named after the agents); or one dimension as a matrix, rows first: items-by-agents, agents-by-items",
      choice("items", "items-by-agents", "agents-by-items"),
    ),
    flag("--agent-column <column>", "the column that says whose values a row holds (default: agent)"),
    flag("--member-column <column>", "the column that names a family's members (default: member)"),
    flag("--each-item-once", "for a fairpyx file: give each item to one agent, however many seats it has"),
    flag("--range <A1:C30>", "where the table is (default: the workbook's own table or filter, else as far as a gap)"),
    flag("--na <NS,absent>", "more words that mean a blank", list),
    flag("--header-row <n>", "the row with the headers, or 0 for none (default: detected)", whole(0)),
    flag("--decimal <point|comma>", "the decimal mark (default: detected)", choice("point", "comma")),
    flag("--delimiter <character>", 'what separates the cells, or "tab" (default: detected)', (text) =>
      /^(tab|\\t)$/i.test(text) ? "\t" : text,
    ),
    flag("--encoding <name>", "such as shift_jis (default: UTF-8, UTF-16 or Windows-1252)"),
  ];
}

/** These are a `Definition`. The rules are in the instance that `loadReading` returns. */
export interface DefinitionFlags {
  notion?: Notion;
  criterion?: Criterion;
  chores?: boolean;
}

export function addDefinitionFlags(command: Command): void {
  addGroup(command, "What fair means:", [
    flag(
      "--notion <strong|weak>",
      "the same c items must end an envy in all dimensions (strong, the default), or each dimension may have its own",
      choice("strong", "weak"),
    ),
    flag(
      "--criterion <envy|proportional>",
      "compare with each other agent (envy, the default), or with a share of the total",
      choice("envy", "proportional"),
    ),
    flag("--chores", "values are costs, so less is better"),
  ]);
}

export interface QuestionFlags extends InputFlags, DefinitionFlags {}

/** The input, what fair means, and the command's own flags on that. */
export function addQuestionFlags(command: Command, ...own: Option[]): void {
  addInputFlags(command);
  addDefinitionFlags(command);
  addGroup(command, "What fair means:", own);
}

/** Picks the definition out of a command's flags, whose `rules` is a path and no `Rules`. */
export function definitionOf({ notion, criterion, chores }: DefinitionFlags): DefinitionFlags {
  return { ...(notion && { notion }), ...(criterion && { criterion }), ...(chores !== undefined && { chores }) };
}

/** `--c`, whose meaning each command words for itself. */
export function cFlag(description: string): Option {
  return flag("--c <k>", description, whole(0)).helpGroup("What fair means:");
}

export interface EffortFlags {
  /** For the whole process. Pass it through `secondsLeft`. */
  timeLimit: number;
  seed?: number;
  threads?: number;
}

export function timeLimitFlag(description = "wall time for the whole run"): Option {
  return flag("--time-limit <seconds>", description, seconds).default(10).helpGroup("Effort:");
}

export function addEffortFlags(command: Command): void {
  addGroup(command, "Effort:", [
    timeLimitFlag(),
    flag("--seed <n>", "another seed may give another, equally fair division (default: 0)", whole(0)),
    flag("--threads <n>", "how many may compute at once (default: the machine's cores)", whole(1)),
  ]);
}

export interface OutputFlags {
  json?: boolean;
  out?: string[];
  full?: boolean;
  quiet?: boolean;
}

export function addOutputFlags(command: Command): void {
  addGroup(command, "Output:", [
    flag("--json", "print JSON instead of the report"),
    flag(
      "--out <file>",
      "also write .json, .csv, .tsv, .ods, .xlsx or .html; may be repeated; - prints CSV in place of the report",
      repeated,
    ),
    flag("--full", "shorten nothing in the report, and add the details"),
    flag("-q, --quiet", "print no report, notes or progress, only errors"),
  ]);
}

export type JobFlags = InputFlags & EffortFlags & OutputFlags;

export function addJobFlags(command: Command): void {
  addInputFlags(command);
  addEffortFlags(command);
  addOutputFlags(command);
}
