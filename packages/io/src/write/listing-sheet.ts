import { plainValue } from "@fairdim/model/internal";
import { writtenNumber } from "../cells/number-text.js";
import type { ColumnUse, TableOptions } from "../common/reading.js";
import type { Cell } from "../common/source.js";
import {
  type AddedSheet,
  LISTING_SHEET,
  type Listing,
  linesOf,
  listedColumns,
  type SheetCell,
} from "../formats/listing.js";
import { DAY_1970, MS_PER_DAY } from "../formats/workbook/stored-values.js";

const SAMPLE = 200;

/** A column's width in characters, for its first cells. */
export function widthFor(cells: readonly Cell[]): number {
  return Math.min(40, Math.max(8, ...cells.slice(0, SAMPLE).map((cell) => String(cell).length)) + 2);
}

/** Amounts and days that were read from text get their type, where that leaves no doubt and shows the same digits. */
function typed(cell: Cell, column: ColumnUse | undefined, pointsOnly: boolean): SheetCell {
  if (typeof cell === "number" || !column || (column.role !== "dimension" && column.role !== "unused")) return cell;
  if (column.kind === "date" && /^\d{4}-\d\d-\d\d$/.test(cell) && cell > "1901") {
    const isDay = new Date(cell).toJSON()?.startsWith(cell);
    return isDay ? { value: Date.parse(cell) / MS_PER_DAY + DAY_1970, format: "yyyy-mm-dd" } : cell;
  }
  if (column.kind !== "number" || /^\s*(0\d|\+)/.test(cell)) return cell;
  const { point, comma = point, unit } = writtenNumber(cell) ?? {};
  const plain = point === undefined || point === comma ? comma : pointsOnly && !cell.includes(",") ? point : undefined;
  if (plain === undefined || unit !== "" || plainValue(plain.replace("-", "")) < 0) return cell;
  const places = plain.split(".")[1]?.length ?? 0;
  const value = Number(plain);
  return String(value) === plain && plain.length < 11 ? value : { value, format: (0).toFixed(places) };
}

/** A listing as a sheet of its own. */
export function listingSheet(listing: Listing, options: TableOptions): AddedSheet {
  const { table } = listing;
  const pointsOnly = table?.cells.delimiter === "," && options.decimal !== "comma" && !table.assumedComma;
  const columns = listedColumns(table).map((column) =>
    listing.columns.some(({ replaces }) => replaces === column.index) ? undefined : column,
  );
  const sample: Cell[][] = [];
  for (const line of linesOf(listing, false)) if (sample.push(line) === SAMPLE) break;
  function* rows(): Generator<SheetCell[]> {
    let isHeader = true;
    for (const line of linesOf(listing, false)) {
      yield line.map((value, at) => (isHeader ? { value, emphasis: "bold" } : typed(value, columns[at], pointsOnly)));
      isHeader = false;
    }
  }
  const widths = sample[0].map((_, at) => widthFor(sample.map((line) => line[at])));
  return { name: LISTING_SHEET, rows: rows(), widths, hasHeader: true };
}
