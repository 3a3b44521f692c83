import { quote } from "@fairdim/model/internal";
import { fold, headerWords, isHeaderWord } from "../../cells/headers.js";
import { type TableSource, textOf } from "../../common/source.js";
import type { Table } from "../../table/table.js";
import { openRows } from "../table-use.js";
import type { RosterOptions } from "./reading.js";

const OVER_PEOPLE =
  /\b(\w*names?|naam|noms?|nombres?|people|persons?|(pupil|student|player|member|participant|attendee|guest|kid|employee)s?|child(ren)?|staff|team|class|roster|list|e ?mails?)\b/;

/** In a table without numbers, the first row is a member if it has no header's word, and has one cell or one that recurs. */
function startsWithMember({ cells, header, body, columns }: Table): boolean {
  if (header < 0 || columns.some(({ kind }) => kind !== "text" && kind !== "empty")) return false;
  const filled = columns.filter(({ kind }) => kind === "text");
  const textAt = (row: number, index: number): string => textOf(cells.rows[row][index]);
  const labels = filled.map(({ index }) => textAt(header, index));
  if (labels.some((label) => isHeaderWord(label) || OVER_PEOPLE.test(headerWords(label)))) return false;
  return (
    filled.length === 1 ||
    filled.some(({ index }, at) => body.some((row) => fold(textAt(row, index)) === fold(labels[at])))
  );
}

/** Opens a table whose first row may be a member's, as in a bare list of names. The options say how it was read. */
export function openList(source: TableSource, options: RosterOptions): [Table, RosterOptions] {
  const table = openRows(source, options);
  if (options.headerRow !== undefined || options.id !== undefined || !startsWithMember(table)) return [table, options];
  const headerless = { ...options, headerRow: 0 };
  const list = openRows(source, headerless);
  const first = quote(textOf(table.cells.rows[table.header].find(Boolean)));
  list.doubts.push(`Row ${table.header + 1} (${first}) counts as a member. If it is a header, call it "name".`);
  return [list, headerless];
}
