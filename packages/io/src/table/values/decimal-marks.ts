import { plainValue, quote } from "@fairdim/model/internal";
import { type WrittenNumber, writtenNumber } from "../../cells/number-text.js";
import { unitAmountOf } from "../../cells/units.js";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { placeIn, type Table, textAt } from "../table.js";

export type Mark = "point" | "comma";

/** A column's cells that show the decimal mark, such as 1,5, and the first that depends on it, such as 1,500. */
interface MarkCounts {
  point: number;
  comma: number;
  doubtful?: number;
}

/** The number in a cell, without its unit. */
function numberIn(cell: string): WrittenNumber | undefined {
  return writtenNumber(cell) ?? writtenNumber(unitAmountOf(cell)?.terms.at(-1)?.digits ?? "");
}

function countMarks({ cells: { rows }, body }: Table, { index }: Column): MarkCounts {
  const evidence: MarkCounts = { point: 0, comma: 0 };
  for (const at of body) {
    const cell = rows[at][index];
    if (typeof cell !== "string") continue;
    if (plainValue(cell) >= 0 && (cell[cell.length - 4] !== "." || cell[0] === "0" || cell.length > 7)) {
      if (cell.includes(".")) evidence.point++;
    } else {
      const { point, comma } = numberIn(cell) ?? {};
      if (point === comma) continue;
      if (point !== undefined && comma !== undefined) evidence.doubtful ??= at;
      else evidence[point === undefined ? "comma" : "point"]++;
    }
    // One mark is far ahead, and a cell that disagrees will be reported when it is read.
    if (Math.abs(evidence.point - evidence.comma) > 100) break;
  }
  return evidence;
}

/** Finds the decimal mark of a table's columns, and explains each kind of guess once. */
export class DecimalMarks {
  /** Whether a comma was taken for the mark of a column whose own cells do not tell. */
  assumedComma = false;
  private marksElsewhere?: Mark[];
  private readonly explained = new Set<string>();

  constructor(private readonly table: Table) {}

  /** The column's own cells decide; then the other columns; then the delimiter, where it leaves little doubt. */
  of(column: Column): Mark {
    const { table } = this;
    const own = countMarks(table, column);
    if (own.point + own.comma > 0 || own.doubtful === undefined) return own.comma > own.point ? "comma" : "point";
    if (!this.marksElsewhere) {
      const all = table.columns.filter(({ kind }) => kind === "number").map((other) => countMarks(table, other));
      this.marksElsewhere = (["point", "comma"] as const).filter((mark) => all.some((found) => found[mark] > 0));
    }
    const text = textAt(table, own.doubtful, column);
    const { delimiter } = table.cells;
    const hasComma = text.includes(",");
    let mark = this.marksElsewhere.length === 1 ? this.marksElsewhere[0] : undefined;
    if (delimiter === ",") mark ??= "point";
    else if (delimiter === ";") mark ??= hasComma ? "comma" : undefined;
    else if (!hasComma && !text.includes("€")) mark ??= "point";
    const meanings = numberIn(text) ?? { unit: "" };
    if (mark === undefined) {
      throw readError(
        "ambiguous",
        placeIn(table, own.doubtful, column),
        `${quote(text)} may mean ${Number(meanings.point)} or ${Number(meanings.comma)}, and no other cell tells which.`,
        { option: "decimal", value: "point|comma", effect: "say which is the decimal mark" },
      );
    }
    this.assumedComma ||= mark === "comma";
    const obvious = mark === "point" && !hasComma && (delimiter === "," || this.marksElsewhere.length === 1);
    if (!obvious && !this.explained.has(`${mark} ${hasComma}`)) {
      this.explained.add(`${mark} ${hasComma}`);
      const where = `${quote(text)} in column ${quote(column.name)}`;
      table.notes.push(`The decimal mark was taken to be a ${mark}, so ${where} is ${Number(meanings[mark])}.`);
    }
    return mark;
  }
}
