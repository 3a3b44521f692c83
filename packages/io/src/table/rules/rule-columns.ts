// The rules that a table's columns state. The model reads the cells; what only tables have is added here.
import type { Rules } from "@fairdim/model";
import {
  counted,
  fold,
  mergeRules,
  quotasIn,
  quoteList,
  rulesFromColumns,
  sharedValuesIn,
} from "@fairdim/model/internal";
import { readError } from "../../common/read-error.js";
import type { Column, TableOptions } from "../../common/reading.js";
import { textOf } from "../../common/source.js";
import { agentsIn } from "../columns/per-item.js";
import { columnsNamed, placeIn, type Table } from "../table.js";
import { copiesByRow, headersOf, type ItemsAndCopies, ruleRowsOf } from "./rule-rows.js";

/** No two rows with the same value in the column go to the agents of one pool, such as a rack. */
export interface Spread {
  column: string;
  pools: string[][];
}

export function quotaColumns(table: Table, options: TableOptions): Column[] {
  return columnsNamed(
    table,
    quotasIn(headersOf(table), options).map(({ column }) => column),
  );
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

/** The copies of each row that has several. */
function copyLists(table: Table, rows: ItemsAndCopies, agents: readonly string[]): string[][] {
  const copies = copiesByRow(rows);
  if (!copies) {
    throw readError(
      "missingSetting",
      placeIn(table),
      "Nobody is to get two copies of a row, but no column gives quantities.",
      { option: "copies", value: "NAME", effect: "say which does" },
    );
  }
  const lists = [...copies.values()];
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
  if (longest > agents.length) {
    const cause = `A row has ${longest} copies for ${counted(agents.length, "agent")}`;
    table.notes.push(`${cause}, so with one each some must be left over.`);
  }
  return lists.filter(({ length }) => length > 1);
}

/**
 * The rules that the options take from a table's columns. What is assumed goes into the table's notes and doubts.
 *
 * @throws ReadError if a column, a value or a name is unknown, or the rows of one item disagree.
 */
export function rulesInTable(
  table: Table,
  options: TableOptions,
  items: ItemsAndCopies,
  agents: readonly string[],
  spreads: readonly Spread[] = [],
): Rules {
  const rows = ruleRowsOf(table, items);
  const stated = rulesFromColumns(rows, options, agents);
  const apart = options.oneEach ? copyLists(table, items, agents) : [];
  const quota = spreads.flatMap(({ column: name, pools }) => {
    const column = rows.column(name);
    return sharedValuesIn(rows, column, "spreads nothing").flatMap(([label, items]) =>
      pools.map((pool) => ({ name: `${column.name}=${label}`, items, agents: pool, jointly: true, max: 1 })),
    );
  });
  return mergeRules(stated, { ...(apart.length > 0 && { apart }), ...(quota.length > 0 && { quota }) }) as Rules;
}
