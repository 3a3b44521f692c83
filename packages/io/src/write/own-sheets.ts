// Tells whether the user has changed a sheet that fairdim added.

import { isFilled } from "../common/source.js";
import type { AddedSheet, SheetCell } from "../formats/listing.js";
import type { Editor } from "../formats/workbook/editor.js";
import { type Origin, originOf } from "../formats/workbook/origin.js";
import { DAY_1970, dateText, MS_PER_DAY } from "../formats/workbook/stored-values.js";
import { type OutputLayout, SETTINGS_SHEET } from "../read/allocation/recorded.js";

/** A cell as text that stays the same when a spreadsheet program saves it again. */
function lastingText(cell: SheetCell): string {
  const { value, format = "" } = typeof cell === "object" ? cell : { value: cell };
  if (typeof value === "string") return value.replace(/[\s\p{C}]/gu, "");
  return format.startsWith("y") ? dateText((value - DAY_1970) * MS_PER_DAY) : value.toPrecision(10);
}

/** Adds the filled cells of a row, with their places, to a checksum by FNV-1a. */
function addToChecksum(checksum: number, row: readonly SheetCell[], at: number): number {
  let sum = checksum;
  for (const [column, cell] of row.entries()) {
    const text = lastingText(cell);
    const placed = text && `${at} ${column} ${text}`;
    for (let char = 0; char < placed.length; char++) sum = Math.imul(sum ^ placed.charCodeAt(char), 16_777_619);
  }
  return sum;
}

/** Writes a sheet, whose rows can be read only once, and returns their checksum. */
export function putSheet(editor: Editor, sheet: AddedSheet): number {
  let [checksum, at] = [0, 0];
  function* rows(): Generator<SheetCell[]> {
    for (const row of sheet.rows) {
      checksum = addToChecksum(checksum, row, at++);
      yield row;
    }
  }
  editor.putSheet({ ...sheet, rows: rows() });
  return checksum;
}

/** The sheets that fairdim added before and that nobody has changed since. Only those may be written anew. */
export function unchangedSheets({ sheets }: Origin, { added, checksums }: OutputLayout): string[] {
  return added.filter((name, at) => {
    const sheet = sheets.find((own) => own.name === name);
    if (!sheet || originOf(sheet)?.isAnnotated) return false;
    // The settings hold the checksums, and so have none. A change to their own cells makes them unreadable.
    if (sheet.rows[0]?.[0] === SETTINGS_SHEET.title) return sheet.rows.every((row) => !row.slice(1).some(isFilled));
    return checksums?.[at] === sheet.rows.reduce(addToChecksum, 0);
  });
}
