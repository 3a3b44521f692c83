// Turns columns into rules: pins, who holds what today, rows to keep together or apart, and quotas.

import type { Rules } from "@fairdim/model";
import { counted, noun, quote, quoteList, say, suggest } from "@fairdim/model/internal";
import { isMissing } from "../../cells/cell-kinds.js";
import { fold } from "../../cells/headers.js";
import { doubtsOnSpelling, lookAlike } from "../../cells/look-alikes.js";
import { readError } from "../../common/read-error.js";
import type { Column, TableOptions } from "../../common/reading.js";
import { textOf } from "../../common/source.js";
import { agentsIn, type ItemRows, perItem, pinsOf } from "../columns/per-item.js";
import { columnsNamed, placeIn, type Table, textAt } from "../table.js";
import { type ColumnQuota, quotasIn } from "./quota-text.js";

/** The items that a table's rows describe. */
interface ItemsAndCopies extends ItemRows {
  copies?: { items: string[]; of: Int32Array };
}

const MOST_COMPARED = 200;

export function quotaColumns(table: Table, options: TableOptions): Column[] {
  return quotasIn(table, options).map(({ column }) => column);
}

/** The columns that sort the rows into sets for some rule. */
export function ruleColumns(table: Table, options: TableOptions): Column[] {
  const sets = [options.togetherColumn, options.apartColumn].flatMap((option) => columnsNamed(table, option));
  return [...new Set([...sets, ...quotaColumns(table, options)])];
}

/** Whether a rule's column names the items all the same, as in a quota on `item=chair`. */
export function namesItems({ cells, body }: Table, { name, kind, index }: Column): boolean {
  if (fold(name) === "item") return true;
  const seen = new Set([""]);
  return kind === "text" && body.every((row) => seen.size < seen.add(textOf(cells.rows[row][index])).size);
}

/**
 * The agents who hold items today or have some pinned. If they are numbered, those above `count` leave.
 *
 * @throws ReadError if some of them must leave, and nothing says who.
 */
export function holdersIn(table: Table, { fromColumn, pinColumn }: TableOptions, count = Infinity): string[] {
  const [from] = columnsNamed(table, fromColumn);
  let holders = from ? agentsIn(table, from) : [];
  if (holders.length > count && holders.every((name) => /^[1-9]\d*$/.test(name))) {
    holders = holders.filter((name) => Number(name) <= count);
  } else if (holders.length > count && count > 0) {
    throw readError(
      "ambiguous",
      placeIn(table, undefined, from),
      `${counted(holders.length, "holder")} are to become ${count}, but nothing says who leaves: ${quoteList(holders)}.`,
      { option: "agents", value: "A,B", effect: "name those who stay" },
    );
  }
  const known = new Set(holders.map(fold));
  const pinned = columnsNamed(table, pinColumn).flatMap((column) => agentsIn(table, column));
  return holders.concat(pinned.filter((name) => !known.has(fold(name))));
}

/** Reads the columns of rules item by item, copies included. */
export class RuleReader {
  constructor(
    private readonly table: Table,
    private readonly rows: ItemsAndCopies,
  ) {}

  /** Pairs each item, or each of its copies, with the item's text. An item that has none is passed over. */
  private entries(texts: (string | undefined)[]): [item: string, text: string][] {
    const { copies } = this.rows;
    const all = (copies ?? this.rows).items.map((name, item) => [name, texts[copies?.of[item] ?? item]]);
    return all.filter((entry): entry is [string, string] => entry[1] !== undefined);
  }

  /** Each item's cell, unless it is blank. A value is spelt as in `known`, or else as where it first occurs. */
  private labels(column: Column, known: readonly string[] = []): [item: string, label: string][] {
    const { table } = this;
    const exact = new Set(known);
    const spellings = new Map(known.map((name) => [fold(name), name]));
    const blanks = new Set<string>();
    const labels = Array.from(table.body, (row) => {
      const text = textAt(table, row, column);
      if (text === "") return undefined;
      if (exact.has(text)) return text;
      const key = fold(text);
      if (!spellings.has(key) && isMissing(text)) blanks.add(text);
      else if (!spellings.has(key)) spellings.set(key, text);
      return spellings.get(key);
    });
    if (blanks.size > 0)
      table.notes.push(`In the column ${quote(column.name)}, ${quoteList([...blanks])} counted as empty.`);
    return this.entries(perItem(table, column, this.rows, labels));
  }

  pins(column: Column, agents: readonly string[]): [string, string][] {
    return this.entries(pinsOf(this.table, column, this.rows, agents));
  }

  holders(column: Column, agents: readonly string[]): [string, string][] {
    const { doubts } = this.table;
    const held = this.labels(column, agents);
    const holders = new Set(held.map(([, holder]) => holder));
    const present = new Set(agents);
    const leaving = [...holders].filter((holder) => !present.has(holder)).slice(0, MOST_COMPARED);
    const unpadded = (name: string): string => name.replace(/(?<!\d)0+(?=\d)/g, "");
    for (const holder of leaving) {
      const near = agents.find((agent) => lookAlike(unpadded(holder), unpadded(agent)));
      if (near === undefined) continue;
      const guess = say`The holder ${quote(holder)} is no ${noun.agent}, and so counts as leaving.`;
      doubts.push(say`${guess} If it is ${quote(near)}, spell them the same.`);
    }
    if (holders.size > 0 && !agents.some((agent) => holders.has(agent))) {
      const cause = say`No holder in the column ${quote(column.name)} is among the ${noun.agents}, so no move counts`;
      doubts.push(say`${cause}. If some of ${quoteList(leaving)} stay, call the agents by those names.`);
    }
    return held;
  }

  /** The items under each value of a column. */
  private sets(column: Column, known?: readonly string[]): Map<string, string[]> {
    const sets = gather(this.labels(column, known));
    this.table.doubts.push(...doubtsOnSpelling([...sets.keys()], `values of ${quote(column.name)}`));
    return sets;
  }

  /** The sets of two or more items that have the same value. */
  lists(column: Column, how: "together" | "apart" | "mix"): string[][] {
    const lists = [...this.sets(column).values()].filter(({ length }) => length > 1);
    if (lists.length === 0) {
      const effect = how === "mix" ? "mixes nothing" : `keeps nothing ${how}`;
      this.table.doubts.push(`No value repeats in the column ${quote(column.name)}, so it ${effect}.`);
    }
    return lists;
  }

  quotas({ column, value, limits }: ColumnQuota): NonNullable<Rules["quota"]> {
    const { table } = this;
    const sets = this.sets(column, value === undefined ? [] : [value]);
    const values = [...sets.keys()];
    if (value === undefined ? sets.size === 0 : !sets.has(value)) {
      throw readError(
        "unknownName",
        placeIn(table, undefined, column),
        say`No ${noun.item} has ${value ? `the value ${quote(value)}` : "a value"} there, so a quota has nothing to count.`,
        sets.size > 0 ? suggest(value ?? "", values) : "Fill in the column, or drop the quota.",
      );
    }
    return (value === undefined ? values : [value]).map((label) => ({
      name: `${column.name}=${label}`,
      items: sets.get(label) as string[],
      ...limits,
    }));
  }
}

function gather<Key>(entries: [item: string, key: Key][]): Map<Key, string[]> {
  const sets = new Map<Key, string[]>();
  for (const [item, key] of entries) {
    if (!sets.has(key)) sets.set(key, []);
    sets.get(key)?.push(item);
  }
  return sets;
}

/** The copies of each row that has several. */
function copyLists(table: Table, { copies }: ItemsAndCopies, agents: readonly string[]): string[][] {
  if (!copies) {
    throw readError(
      "missingSetting",
      placeIn(table),
      "Nobody is to get two copies of a row, but no column gives quantities.",
      { option: "copies", value: "NAME", effect: "say which does" },
    );
  }
  const lists = [...gather(copies.items.map((name, item) => [name, copies.of[item]])).values()];
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
  if (longest > agents.length) {
    const cause = `A row has ${longest} copies for ${counted(agents.length, "agent")}`;
    table.notes.push(`${cause}, so with one each some must be left over.`);
  }
  return lists.filter(({ length }) => length > 1);
}

/**
 * The rules that the options take from a table's columns. Cells match in any letter case and spacing. What is assumed
 * goes into the table's notes and doubts.
 *
 * @throws ReadError if a column or value is unknown, or the rows of one item disagree.
 */
export function rulesFromColumns(
  table: Table,
  options: TableOptions,
  rows: ItemsAndCopies,
  agents: readonly string[],
): Rules {
  const reader = new RuleReader(table, rows);
  const each = <Entry>(option: string | readonly string[] | undefined, read: (column: Column) => Entry[]): Entry[] =>
    columnsNamed(table, option).flatMap(read);
  const pins = each(options.pinColumn, (column) => reader.pins(column, agents));
  const holders = each(options.fromColumn, (column) => reader.holders(column, agents));
  const together = each(options.togetherColumn, (column) => reader.lists(column, "together"));
  const apart = each(options.apartColumn, (column) => reader.lists(column, "apart")).concat(
    options.oneEach ? copyLists(table, rows, agents) : [],
  );
  const quota = quotasIn(table, options).flatMap((one) => reader.quotas(one));
  return {
    ...(pins.length > 0 && { pin: Object.fromEntries(pins) }),
    ...(together.length > 0 && { together }),
    ...(apart.length > 0 && { apart }),
    ...(quota.length > 0 && { quota }),
    ...(options.fromColumn !== undefined && { from: Object.fromEntries(holders) }),
  };
}
