import { counted } from "@fairdim/model/internal";
import type { Cell, Sheet } from "../../common/source.js";
import { FILE_LIMITS, tooLarge } from "../limits.js";
import { type Origin, setOrigin } from "./origin.js";

/** A cell as it is read, and as the sheet shows it if that differs and loses no digit. */
export interface CellContent {
  cell: Cell;
  shown?: string;
  /** For a time without a date. */
  time?: "elapsed" | "of day";
}

/** What the sheets of one workbook share. */
export interface Book extends Pick<Origin, "format" | "bytes"> {
  file: string;
  sheets: Sheet[];
  cellCount: number;
}

/** Collects the cells of one sheet, and refuses a far-off cell before it costs memory. */
export class SheetBuilder {
  hiddenRows = 0;
  /** Formulas without a stored result. */
  uncalculated = 0;
  isAnnotated = false;
  usesHeaders = false;
  readonly merges: Origin["merges"] = [];
  readonly areas: Origin["areas"] = [];
  private readonly emptyResults = new Set<number>();
  private readonly rows: Cell[][] = [];
  private readonly shown: Origin["shown"] = [];
  private readonly durations = new Set<number>();
  private readonly plainTimes = new Set<number>();
  private width = 0;

  constructor(private readonly book: Book) {}

  set(row: number, column: number, { cell, shown, time }: CellContent): void {
    const { book, rows } = this;
    if (!(Number.isInteger(row) && row >= 0 && column >= 0)) throw new Error("A cell has no place.");
    this.width = Math.max(this.width, column + 1);
    if (book.cellCount + Math.max(rows.length, row + 1) * Math.max(this.width, 4) > FILE_LIMITS.cells) {
      throw tooLarge(book.file, FILE_LIMITS.cells, "cells, counted from A1 to the last value");
    }
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push("");
    rows[row][column] = cell;
    if (cell === "") this.emptyResults.add(column);
    if (time === "elapsed") this.durations.add(column);
    if (time && shown === undefined) this.plainTimes.add(column);
    if (shown === undefined || shown === String(cell)) return;
    this.shown[row] ??= [];
    this.shown[row][column] = shown;
  }

  /** Adds the sheet to its book. */
  finish(name: string, hidden: boolean): void {
    const { book, rows, shown, merges, areas, emptyResults, durations, width, hiddenRows, uncalculated } = this;
    // Beside 1:15:20, a 37:30 would be taken for minutes and seconds.
    for (const column of this.plainTimes) for (const row of shown) if (row?.[column]) row[column] = undefined;
    const advice = "Open the workbook in a spreadsheet program and save it again.";
    const notes = [
      hiddenRows > 0 && `The sheet has ${counted(hiddenRows, "hidden row")}. Hidden rows count too.`,
      uncalculated > 0 && `${counted(uncalculated, "formula")} had no stored result and read as empty. ${advice}`,
    ].filter((note) => note !== false);
    const sheet = { name, rows: rows.map((row) => row.concat(Array(width - row.length).fill(""))), hidden, notes };
    const { format, bytes, sheets } = book;
    const marks = {
      merges,
      areas,
      emptyResults,
      durations,
      isAnnotated: this.isAnnotated,
      usesHeaders: this.usesHeaders,
    };
    setOrigin(sheet, { format, bytes, sheets, sheet: sheets.push(sheet) - 1, rows, shown, ...marks });
    book.cellCount += rows.length * Math.max(width, 4);
  }
}
