import type { OptionTable } from "../instance/options.js";
import { mergeLists } from "../rules/fields.js";
import type { Rules } from "../rules/rules.js";
import { byItem, homesIn, pinsIn, quotaRules, sharedValuesIn } from "./labels.js";
import { bansIn, pairsIn } from "./name-lists.js";
import { quotasIn } from "./quota-text.js";
import {
  type Headers,
  type RuleColumn,
  type RuleColumnOptions,
  type RuleRows,
  textsOf,
  type WishColumnOptions,
} from "./rows.js";

export const RULE_COLUMN_OPTIONS: OptionTable<RuleColumnOptions> = {
  pinColumn: "text",
  togetherColumn: "text or texts",
  apartColumn: "text or texts",
  forbidColumn: "text or texts",
  allowColumn: "text or texts",
  avoidColumn: "text or texts",
  quota: "text or texts",
  neverAlone: "text or texts",
  fromColumn: "text",
};

/** The columns that the options name: those whose cells hold agents or lists of rows, and those that sort rows into sets. */
export function ruleColumnNames(
  options: RuleColumnOptions & WishColumnOptions,
  headers: Headers,
): { names: string[]; sets: string[] } {
  const { pinColumn, fromColumn, forbidColumn, allowColumn, avoidColumn, wishColumn, mixColumn } = options;
  const inGroups = [wishColumn, mixColumn, options.choiceColumn];
  const quotas = quotasIn(headers, options).map(({ column }) => column);
  return {
    names: [pinColumn, fromColumn, forbidColumn, allowColumn, avoidColumn, ...inGroups].flatMap(textsOf),
    sets: [options.togetherColumn, options.apartColumn, quotas].flatMap(textsOf),
  };
}

function columnsOf(rows: RuleRows, option: string | readonly string[] | undefined): RuleColumn[] {
  return textsOf(option).map((name) => rows.column(name));
}

function listsIn(rows: RuleRows, option: string | readonly string[] | undefined, idle: string): string[][] {
  return columnsOf(rows, option).flatMap((column) => sharedValuesIn(rows, column, idle).map(([, items]) => items));
}

/**
 * The rules that the options take from columns. What is assumed goes into the rows' notes and doubts.
 *
 * @throws InputError if a column, a value or a name is unknown.
 */
export function rulesFromColumns(rows: RuleRows, options: RuleColumnOptions, agents: readonly string[]): Rules {
  const pins = columnsOf(rows, options.pinColumn).flatMap((column) => pinsIn(rows, column, agents));
  const homes = columnsOf(rows, options.fromColumn).flatMap((column) => homesIn(rows, column, agents));
  const [forbid, allow] = [columnsOf(rows, options.forbidColumn), columnsOf(rows, options.allowColumn)];
  const bans = byItem(rows, bansIn(forbid, allow, agents, [...new Set(homes.map(([, holder]) => holder))]));
  const together = listsIn(rows, options.togetherColumn, "keeps nothing together");
  // Two rows that name each other are one pair.
  const avoided = columnsOf(rows, options.avoidColumn).flatMap((column) => pairsIn(rows, column, "rule"));
  const apart = listsIn(rows, options.apartColumn, "keeps nothing apart").concat(
    mergeLists(
      [],
      avoided.map((pair) => pair.sort()),
    ),
  );
  const quota = quotasIn(rows, options).flatMap((one) => quotaRules(rows, one));
  return {
    ...(pins.length > 0 && { pin: Object.fromEntries(pins) }),
    ...(bans.length > 0 && { forbid: Object.fromEntries(bans) }),
    ...(together.length > 0 && { together }),
    ...(apart.length > 0 && { apart }),
    ...(quota.length > 0 && { quota }),
    ...(textsOf(options.fromColumn).length > 0 && { from: Object.fromEntries(homes) }),
  };
}

/** @throws InputError if a column is unknown, or a name is that of no row or of several. */
export function wishesFromColumns(rows: RuleRows, { wishColumn, mixColumn }: WishColumnOptions): Rules {
  const pairs = columnsOf(rows, wishColumn).flatMap((column) => pairsIn(rows, column, "wish"));
  const without = listsIn(rows, mixColumn, "mixes nothing");
  return pairs.length + without.length > 0 ? { wishes: { with: pairs, without } } : {};
}
