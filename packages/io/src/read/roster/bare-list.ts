import { advise, isCategory, quote, say } from "@fairdim/model/internal";
import { fold, headerWords, isHeaderWord } from "../../cells/headers.js";
import { type TableSource, textOf } from "../../common/source.js";
import { rawColumn } from "../../table/columns/find-columns.js";
import { patternOf } from "../../table/layout/header-row.js";
import { type Table, textAt } from "../../table/table.js";
import { openRows } from "../table-use.js";
import type { RosterOptions } from "./reading.js";

const OVER_PEOPLE =
  /\b(\w*names?|naam|noms?|nombres?|people|persons?|(pupil|student|player|member|participant|attendee|guest|kid|employee)s?|child(ren)?|staff|team|class|roster|list|e ?mails?)\b/;

const SAMPLE = 200;

/**
 * What the first row is in a table without numbers. A header has a header's word, or stands out from a column. A member
 * stands alone, has a cell that recurs, or has a code or an address like those below it.
 */
function judgeFirstRow(table: Table): "header" | "member" | "unclear" {
  const { header, body } = table;
  const columns = table.columns.filter(({ outside, kind }) => !outside && kind !== "empty");
  if (header < 0 || columns.some(({ kind }) => kind !== "text")) return "header";
  const all = columns.map((column) => ({
    label: textAt(table, header, column),
    cells: Array.from(body.subarray(0, SAMPLE), (row) => textAt(table, row, column)).filter(Boolean),
  }));
  if (all.some(({ label }) => isHeaderWord(label) || OVER_PEOPLE.test(headerWords(label)))) return "header";
  if (all.length === 1 || all.some(({ label, cells }) => cells.map(fold).includes(fold(label)))) return "member";
  const fits = ({ label, cells }: (typeof all)[number]): boolean =>
    cells.some((cell) => patternOf(cell) === patternOf(label));
  if (all.some((column) => /@|\d\D+\d|\d{3}/.test(column.label) && fits(column))) return "member";
  if (!all.every(fits)) return "header";
  return columns.some((column) => isCategory(rawColumn(table, column))) ? "header" : "unclear";
}

/** Opens a table whose first row may be a member's, as in a bare list of names. The options say how it was read. */
export function openList(source: TableSource, options: RosterOptions): [Table, RosterOptions] {
  const table = openRows(source, options, false);
  const firstRow = !table.isHeaderStated && options.id === undefined ? judgeFirstRow(table) : "header";
  const first = `Row ${table.header + 1} (${quote(textOf(table.cells.rows[table.header]?.find(Boolean)))})`;
  if (firstRow === "unclear")
    table.doubts.push(say`${first} was taken for the header. If it is not, ${advise("headerRow", 0)}.`);
  if (firstRow !== "member") return [table, options];
  const headerless = { ...options, headerRow: 0 };
  const list = openRows(source, headerless, false);
  list.doubts.push(`${first} counts as a member. If it is a header, call it "name".`);
  return [list, headerless];
}
