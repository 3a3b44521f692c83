import { quote, say, textOfError } from "@fairdim/model/internal";
import { ReadError, readError } from "../../common/read-error.js";
import type { Column, Layout, ReadOptions } from "../../common/reading.js";
import { columnsNamed, placeIn, type Roles, type Table } from "../table.js";
import { NumberReader } from "../values/number-reader.js";

const REASONS: Record<Column["kind"], string> = {
  number: "not chosen",
  text: "text",
  id: "ids",
  "row-number": "row numbers",
  date: "dates or times",
  empty: "empty",
};

/** Why a column is left out. */
export function reasonFor({ profiles }: Table, column: Column): string {
  if (column.outside) return "beside the table";
  return profiles.get(column)?.reason ?? REASONS[column.kind];
}

/** How the columns of amounts are picked when no option names them. */
interface AmountSearch {
  /** Reads a column, to learn whether it can be read. */
  read(table: Table, column: Column): unknown;
  /** In a matrix the headers are names, and say nothing about the values. */
  isMatrix?: boolean;
  /** Whether nominal numbers and faulty columns are taken if there is nothing else. */
  needsOne?: boolean;
}

function faultIn(table: Table, column: Column, { read }: AmountSearch): ReadError | undefined {
  try {
    read({ ...table, notes: [] }, column);
    return undefined;
  } catch (error) {
    if (error instanceof ReadError) return error;
    throw error;
  }
}

/** The columns of amounts among those that have no other job. What is in doubt about them goes into the table's doubts. */
export function amountColumns(table: Table, free: Column[], search: AmountSearch): Column[] {
  const { profiles, doubts } = table;
  const labels = free.filter((column) => profiles.get(column)?.isNominal);
  const numeric = free.filter((column) => column.kind === "number" || (search.isMatrix && labels.includes(column)));
  const faults = new Map(
    numeric.map((column) => [column, profiles.get(column)?.isTentative && faultIn(table, column, search)]),
  );
  let chosen = numeric.filter((column) => !faults.get(column));
  if (chosen.length === 0 && search.needsOne) {
    chosen = numeric.length > 0 && labels.length === 0 ? numeric : labels;
    for (const column of chosen.filter((column) => labels.includes(column))) {
      doubts.push(
        `The column ${quote(column.name)} seems to hold ${reasonFor(table, column)}. It was balanced, since no other has amounts.`,
      );
    }
  }
  for (const column of free) {
    const [profile, fault] = [profiles.get(column), faults.get(column)];
    const isUsed = chosen.includes(column);
    if (profile && fault && !isUsed) {
      profile.reason = "amounts that cannot be read";
      const row = (fault.place.row ?? 0) + 1;
      doubts.push(say`The column ${quote(column.name)} was left out because of row ${row}. ${textOfError(fault)}`);
    } else if (
      profile?.doubt &&
      !search.isMatrix &&
      (!isUsed || (!profile.isNominal && (chosen.length > 1 || !search.needsOne)))
    ) {
      doubts.push(say`The column ${quote(column.name)} ${profile.doubt}`);
    }
  }
  return chosen;
}

/** The columns behind the dimensions that a result records, and which were categories. Nothing if one is not found. */
function recordedColumns(table: Table, dimensions: readonly string[]): Map<Column, boolean> | undefined {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const values = new Map<Column, boolean>();
  for (const dimension of dimensions) {
    // A family's dimensions are each member's for each column.
    const name = byName.has(dimension) ? dimension : dimension.replace(/^member \d+: /, "");
    const column = byName.get(name) ?? table.columns.findLast((own) => name.startsWith(`${own.name}=`));
    if (!column) return undefined;
    values.set(column, !byName.has(name));
  }
  return values;
}

/** Whether a column, once chosen, is counted value by value instead of being added up. */
export function isCounted({ profiles }: Table, column: Column): boolean {
  return (column.kind === "text" || column.kind === "date") && !profiles.get(column)?.isAmounts;
}

/** The columns that become dimensions: those named, else those that a result records, else those of amounts. */
export function valueColumns(table: Table, options: ReadOptions, layout: Layout, free: Column[]): Roles["values"] {
  const categories = columnsNamed(table, options.categories);
  const named = options.columns && columnsNamed(table, options.columns);
  const { binding, dimensions } = options.recorded ?? {};
  const recorded = binding && dimensions?.length && layout === "items" ? recordedColumns(table, dimensions) : undefined;
  const read = (own: Table, column: Column): unknown => new NumberReader(own, options).read(column);
  const search = { read, isMatrix: layout !== "items", needsOne: categories.length === 0 };
  const chosen = named ?? (recorded ? [...recorded.keys()] : amountColumns(table, free, search));
  const values = [...new Set([...chosen, ...categories])].map((column) => ({
    column,
    category: categories.includes(column) || (recorded?.get(column) ?? isCounted(table, column)),
  }));
  if (values.length > 0) return values;
  const lone = table.columns.length === 1 && table.cells.delimiter !== undefined;
  const found = table.columns
    .slice(0, 8)
    .map((column) => `${quote(column.name)} (${column.kind === "number" ? "in use" : reasonFor(table, column)})`);
  throw readError(
    "missingValue",
    placeIn(table),
    `No column holds amounts. Found: ${found.join(", ")}.`,
    "Add a column of plain numbers.",
    lone
      ? { option: "delimiter", value: "CHARACTER", effect: "say what separates the cells" }
      : { option: "columns", value: "A,B", effect: "choose the columns to balance" },
  );
}
