import type { GroupPlan, Roster, Rules } from "@fairdim/model";
import {
  BLANK_LABEL,
  type CategoryColumn,
  type Controls,
  choiceColumnsIn,
  compileRules,
  crossed,
  GROUP_WORDS,
  inWording,
  mergeRules,
  type OptionTable,
  planChoices,
  quote,
  rulesForCopies,
  say,
  setting,
  type Wording,
  wishesFromColumns,
} from "@fairdim/model/internal";
import { tableOptionsIn } from "../../common/arguments.js";
import { readError } from "../../common/read-error.js";
import type { Column, TableOptions } from "../../common/reading.js";
import type { Source } from "../../common/source.js";
import { tableIn } from "../../formats/json-table.js";
import { holdersIn, rulesInTable } from "../../table/rules/rule-columns.js";
import { ruleRowsOf } from "../../table/rules/rule-rows.js";
import { withSuggestions } from "../../table/rules/suggestions.js";
import { columnsNamed, placeIn, type Table } from "../../table/table.js";
import { type AgentTable, readAgentTable, withAgentNotes } from "../agent-table/agent-table.js";
import { limitRules } from "../agent-table/limits.js";
import { notesOf } from "../table-use.js";
import { openList } from "./bare-list.js";
import { type Members, readMembers } from "./members.js";
import type { RosterOptions, RosterReading } from "./reading.js";

/** The options, besides the table's, that a reading records. */
export const OWN_OPTIONS: OptionTable<Omit<RosterReading["options"], keyof TableOptions>> = {
  groups: "any",
  groupSize: "any",
  sizes: "any",
  maxSize: "any",
  cross: "texts",
  wishColumn: "text or texts",
  mixColumn: "text or texts",
  choiceColumn: "text or texts",
  absent: "texts",
  rules: "any",
};

/** A blank is a value of its own. */
function categoryOf({ name, labels, codes }: Members["categories"][number]): CategoryColumn {
  if (!codes.includes(-1)) return { kind: "category", name, labels, codes };
  const blank = labels.includes(BLANK_LABEL) ? labels.indexOf(BLANK_LABEL) : labels.length;
  const all = [...new Set([...labels, BLANK_LABEL])];
  return { kind: "category", name, labels: all, codes: codes.map((code) => (code < 0 ? blank : code)) };
}

function columnsOf(table: Table, { numbers, categories }: Members, cross: readonly Column[]): Roster["columns"] {
  for (const { name, values } of numbers) {
    const first = values.find((value) => !Number.isNaN(value));
    if (first !== undefined && values.some((value) => value !== first && !Number.isNaN(value))) continue;
    const cause = first === undefined ? "is empty" : "has the same value throughout";
    table.notes.push(`The column ${quote(name)} ${cause}, so it makes no difference.`);
  }
  const counted = categories.map(categoryOf);
  const crossing = counted.filter(({ name }) => cross.some((column) => column.name === name));
  return [
    ...numbers.map(({ name, values }) => ({ kind: "number" as const, name, values })),
    ...counted,
    ...(cross.length > 0 ? [crossed(crossing)] : []),
  ];
}

/** The groups that a table lists, with its entitlements as the ratio of their sizes. */
function planIn({ table, agents, entitlements }: AgentTable, { sizes, groupSize }: GroupPlan): GroupPlan {
  if (!entitlements) return { groups: agents };
  if ((sizes ?? groupSize) === undefined)
    return { groups: agents, sizes: [agents.map((name) => entitlements[name]).join(":")] };
  const problem = say`Its entitlements give the sizes, and so does ${setting(sizes ? "sizes" : "groupSize")}.`;
  throw readError("conflict", placeIn(table), problem, "Keep only one of the two.");
}

function read(source: Source, given: RosterOptions, wording: Wording): RosterReading {
  const cells = tableIn(source);
  if (!cells) {
    const fix = 'Give a table, or a JSON list like [{"name": "a", "score": 7}, …].';
    throw readError("wrongFile", { file: source.name }, "Groups are formed from rows, and this file has none.", fix);
  }
  const listed = readAgentTable(given.groupsFrom, "groupsFrom", { ...given, agents: given.groups });
  const [table, options] = openList(cells, { ...given, ...(listed && planIn(listed, given)) });
  const cross = columnsNamed(table, options.cross);
  const categories = [...(options.categories ?? []), ...(options.cross ?? [])];
  const choiceColumn = choiceColumnsIn(
    table.columns.map(({ name }) => name),
    options,
  );
  const members = readMembers(table, { ...options, categories, choiceColumn }, listed?.spreads);
  const { rows, everyone, table: use } = members;
  const existing = [
    ...holdersIn(table, options),
    ...Object.values(options.rules?.from ?? {})
      .filter(Boolean)
      .map(String),
  ];
  const ruleRows = ruleRowsOf(table, rows);
  const plan = planChoices(ruleRows, choiceColumn, options, [...new Set(existing)]);
  if (options.rules !== undefined) compileRules({ agents: plan.groups, items: everyone }, options.rules);
  const absent = new Set(options.absent);
  const present = (rules: Rules): Rules =>
    absent.size > 0 ? rulesForCopies(rules, (name) => (absent.has(String(name)) ? [] : [name])) : rules;
  const stated = {
    ...rulesInTable(table, options, rows, plan.groups, listed?.spreads),
    ...wishesFromColumns(ruleRows, options),
    ...limitRules({ file: source.name, dimensions: members.numbers, columns: table.columns }, options, listed),
  };
  const rules = mergeRules(stated, options.rules && present(options.rules));
  const roster = { rows: rows.items, columns: columnsOf(table, members, cross), ...plan, rules };
  const columns = withSuggestions(table, use, plan.groups, [
    "wishColumn",
    "avoidColumn",
    "forbidColumn",
    "allowColumn",
    "choiceColumn",
  ]);
  const { notes, doubts } = notesOf(table, wording);
  const reading = {
    roster,
    everyone,
    name: source.name,
    options: {
      ...tableOptionsIn(options),
      ...Object.fromEntries(
        Object.entries(options).filter(([key, set]) => Object.hasOwn(OWN_OPTIONS, key) && set !== undefined),
      ),
      ...(listed && { rules: { ...rules, wishes: options.rules?.wishes } }),
    },
    table: { ...use, columns },
    units: members.numbers.map(({ unit }) => unit),
    notes: [...(source.notes ?? []), ...notes],
    ...(doubts && { doubts }),
  };
  return withAgentNotes(reading, listed, wording);
}

/** The public `readRoster`, with flags or controls for options, and without its checks of the arguments. */
export function readRoster(source: Source, options: RosterOptions = {}, controls?: Controls): RosterReading {
  const wording = { ...GROUP_WORDS, ...controls };
  return inWording(wording, () => read(source, options, wording));
}
