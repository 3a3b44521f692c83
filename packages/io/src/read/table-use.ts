// The steps that reading an instance and reading a roster share.

import { MISSING_CHOICES, noun, oneOf, quote, say, type Text, type Wording, word } from "@fairdim/model/internal";
import { readError } from "../common/read-error.js";
import type { Layout, Reading, ReadOptions, Role, TableUse } from "../common/reading.js";
import type { TableSource } from "../common/source.js";
import { refuseRaggedRows } from "../table/layout/ragged-rows.js";
import { placeIn, type Roles, type Table, type TableNotes } from "../table/table.js";
import { warnOfEmptyRows } from "../table/values/blanks.js";
import { skipIncomplete } from "../table/values/missing.js";
import { openTable } from "./open-table.js";
import { describeRoles } from "./roles.js";

const MAY_BE_EMPTY: Role[] = ["unused", "pin", "from", "rule"];

/** Finds a table with at least one row. */
export function openRows(source: TableSource, options: ReadOptions, needsAmounts = true): Table {
  oneOf(options.missing, MISSING_CHOICES, "missing");
  oneOf(options.decimal, ["point", "comma"], "decimal");
  const table = openTable(source, options, needsAmounts);
  if (table.body.length === 0) {
    if (options.range !== undefined)
      throw readError(
        "emptyInput",
        placeIn(table),
        `There are no rows of data in ${quote(options.range)}.`,
        "Correct the range.",
      );
    const place = placeIn(table, table.header < 0 ? undefined : table.header);
    throw readError("emptyInput", place, "There are no rows below the header.", "Add some.");
  }
  refuseRaggedRows(table, (column) => column.kind === "number" && !table.profiles.get(column)?.isTentative);
  return table;
}

/** Settles which rows count once the columns have their jobs, and says how the table is used. */
export function settleRows(
  table: Table,
  roles: Roles,
  layout: Layout,
  options: ReadOptions,
): Omit<TableUse, "renamed"> {
  const columns = describeRoles(table, roles);
  const used = new Set(columns.filter(({ role }) => !MAY_BE_EMPTY.includes(role)).map(({ index }) => index));
  // A surname, or an amount beside those in plain numbers, may be left off the end of a row.
  refuseRaggedRows(
    table,
    (column) => used.has(column.index) && column !== roles.naming[1] && !table.profiles.get(column)?.isTentative,
  );
  table.naming = roles.naming;
  if (options.missing === "skip") skipIncomplete(table, roles);
  warnOfEmptyRows(table, columns);
  const { sheet, header, body, original: cells, skipped } = table;
  if (body.length > 0) return { sheet, header, body, cells, layout, columns, ...(skipped && { skipped }) };
  const fix = "Fill in the cells, or leave out the columns that are mostly empty.";
  throw readError("emptyInput", placeIn(table), say`Every ${noun.item} lacks some value, so none is left.`, fix);
}

/** The table's notes, each once, with its doubts among them. */
export function notesOf({ notes, doubts }: TableNotes, wording?: Wording): Pick<Reading, "notes" | "doubts"> {
  const inWords = (texts: Text[]): string[] => [...new Set(texts.map((text) => word(text, wording)))];
  return { notes: inWords([...notes, ...doubts]), ...(doubts.length > 0 && { doubts: inWords(doubts) }) };
}
