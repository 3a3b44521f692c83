import type { Cell, Column } from "@fairdim/io";
import { COLUMN_OPTIONS, followColumn } from "./column-rules.js";
import { type Setup, widthOf } from "./work.js";

type Read = Setup["read"];

/** A change to a sheet. `write` puts a block of cells with its corner at the place, and grows the sheet to fit. */
export type Edit =
  | { kind: "write"; row: number; column: number; cells: Cell[][] }
  | { kind: "insert-row"; row: number; cells?: Cell[] }
  | { kind: "delete-row"; row: number }
  | { kind: "insert-column" | "delete-column"; column: number };

function padded(row: Cell[], width: number): Cell[] {
  return row.length >= width ? row : row.concat(Array<Cell>(width - row.length).fill(""));
}

/** The rows after an edit. Those that it leaves alone are shared with the earlier state. */
export function applyEdit(rows: Cell[][], edit: Edit): Cell[][] {
  const width = widthOf(rows);
  switch (edit.kind) {
    case "insert-row":
      return rows.toSpliced(edit.row, 0, padded(edit.cells ?? [], width));
    case "delete-row":
      return rows.toSpliced(edit.row, 1);
    case "insert-column":
      return rows.map((row) => padded(row, edit.column).toSpliced(edit.column, 0, ""));
    case "delete-column":
      return rows.map((row) => row.toSpliced(edit.column, 1));
    case "write": {
      const needed = edit.column + widthOf(edit.cells);
      const written = needed > width ? rows.map((row) => padded(row, needed)) : [...rows];
      while (written.length < edit.row) written.push(padded([], Math.max(width, needed)));
      for (const [down, cells] of edit.cells.entries()) {
        const row = [...padded(written[edit.row + down] ?? padded([], width), needed)];
        for (const [across, cell] of cells.entries()) row[edit.column + across] = cell;
        written[edit.row + down] = row;
      }
      return written;
    }
  }
}

/** Where a column is after an edit, or −1 if it is gone. */
function columnAfter(column: number, edit: Edit): number {
  if (edit.kind === "insert-column") return column + Number(column >= edit.column);
  if (edit.kind === "delete-column") return column === edit.column ? -1 : column - Number(column > edit.column);
  return column;
}

/** Options name columns by their headers and the header by its row, so they must follow when an edit changes those. */
export function followEdit(
  read: Read,
  edit: Edit,
  before: readonly Column[],
  columnsWith: (read: Read) => readonly Column[],
): Read {
  const moved = { ...read };
  if (moved.headerRow && edit.kind === "insert-row" && edit.row < moved.headerRow) moved.headerRow++;
  if (moved.headerRow && edit.kind === "delete-row" && edit.row < moved.headerRow - 1) moved.headerRow--;
  const after = new Map(columnsWith(moved).map(({ index, name }) => [index, name]));
  const names = new Map(before.map(({ index, name }) => [name, after.get(columnAfter(index, edit))]));
  const follow = (name: string): string | undefined => (names.has(name) ? names.get(name) : name);
  for (const key of ["id", "copies", "pinColumn", "agentColumn", "memberColumn"] as const) {
    if (moved[key] !== undefined) moved[key] = follow(moved[key]);
  }
  for (const key of ["columns", "categories", "cross"] as const) {
    if (moved[key]) moved[key] = moved[key].flatMap((name) => follow(name) ?? []);
  }
  for (const key of COLUMN_OPTIONS) {
    const given = moved[key];
    if (given === undefined) continue;
    const texts = [given].flat().flatMap((text) => followColumn(text, names) ?? []);
    Object.assign(moved, { [key]: typeof given === "string" || texts.length === 0 ? texts[0] : texts });
  }
  return moved;
}
