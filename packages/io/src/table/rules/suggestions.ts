// Finds the columns that seem to state a rule or a wish, although no option says so.
import {
  type CellSample,
  NameFinder,
  noteOnSuggestion,
  type SuggestedOption,
  saysRelation,
  suggestForAgents,
  suggestForRows,
} from "@fairdim/model/internal";
import type { Column, TableUse } from "../../common/reading.js";
import { nameIn } from "../columns/naming.js";
import { type Naming, type Table, textAt } from "../table.js";

const SAMPLE = 200;
/** In a longer table, a dozen values are a category even if they name rows, and indexing the names would be slow. */
const MOST_ROWS_UNHINTED = 10_000;

function sampleOf(table: Table, column: Column, nameOf: (order: number) => string): CellSample {
  const sample: [string, string][] = [];
  for (let order = 0; order < table.body.length && sample.length < SAMPLE; order++) {
    const text = textAt(table, table.body[order], column);
    if (text !== "") sample.push([nameOf(order), text]);
  }
  return sample;
}

/**
 * Those of the columns that name other rows. They are marked in their profiles, and are no values.
 *
 * @param anyText Whether to look at text whose header gives no hint too, since it would be balanced.
 */
export function findRowLists(table: Table, columns: readonly Column[], naming: Naming, anyText: boolean): Column[] {
  const nameOf = (order: number): string =>
    naming.length > 0 ? nameIn(table, naming, table.body[order]) : String(order + 1);
  const isShort = table.body.length <= MOST_ROWS_UNHINTED;
  let rows: NameFinder | undefined;
  return columns.filter((column) => {
    const isText = column.kind === "text";
    if (saysRelation(column.name) ? !isText && naming.length === 0 : !(isText && anyText && isShort)) return false;
    rows ??= new NameFinder(Array.from(table.body, (_, order) => nameOf(order)));
    const suggested = suggestForRows(column.name, sampleOf(table, column, nameOf), rows);
    if (suggested) Object.assign(table.profiles.get(column) ?? {}, { reason: "names of rows", suggested });
    return suggested !== undefined;
  });
}

/** The columns, each with the option that would use it if it seems to need one. A note names each of the `options`. */
export function withSuggestions(
  table: Table,
  { columns }: Pick<TableUse, "columns">,
  agents: readonly string[],
  options: readonly SuggestedOption[],
): TableUse["columns"] {
  const finder = new NameFinder(agents);
  const marked = columns.map((use, at) => {
    if (use.role !== "unused" && use.role !== "category") return use;
    const column = table.columns[at];
    const sample = sampleOf(table, column, () => "");
    const suggested = table.profiles.get(column)?.suggested ?? suggestForAgents(column.name, sample, finder);
    return suggested && options.includes(suggested) ? { ...use, suggested } : use;
  });
  for (const option of options) {
    const names = marked.filter(({ suggested }) => suggested === option).map(({ name }) => name);
    if (names.length > 0) table.notes.push(noteOnSuggestion(option, names));
  }
  return marked;
}
