import type { ErrorCode, Value } from "@fairdim/model";
import { advise, job, meanOf, noun, plainValue, quote, say, setting, type Text } from "@fairdim/model/internal";
import { isMissingAmount, isOtherText, isZeroWord, kindOf } from "../../cells/cell-kinds.js";
import { possibleValues, type WrittenNumber, writtenNumber } from "../../cells/number-text.js";
import { type UnitAmount, unitAmountOf } from "../../cells/units.js";
import { listOption, type Remedy, readError } from "../../common/read-error.js";
import type { Column, ReadOptions } from "../../common/reading.js";
import { type Cell, textOf } from "../../common/source.js";
import { withUnit } from "../../common/wording.js";
import { placeIn, type Table, textAt } from "../table.js";
import { type Blanks, notesOnBlanks } from "./blanks.js";
import { DecimalMarks, type Mark } from "./decimal-marks.js";
import { IF_MISSING, wordsForBlanks } from "./missing.js";
import { conversionOf, type UnitConversion, weightedSum } from "./unit-conversion.js";

function isPositive(cell: Cell | undefined): boolean {
  return possibleValues(cell)[0] > 0 || unitAmountOf(cell)?.negative === false;
}

/** Reads the numbers of a table's columns, under one decimal mark and in one unit for each column. */
export class NumberReader {
  /** The unit of each column that was read and has one. */
  readonly units = new Map<Column, string>();
  readonly marks: DecimalMarks;
  private readonly blanks = new Map<Column, Blanks>();

  /** @param chosen All the columns that are dimensions, for advice on leaving one out. */
  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    private readonly chosen: readonly Column[] = [],
  ) {
    this.marks = new DecimalMarks(table);
  }

  private refuse(code: ErrorCode, row: number, column: Column, problem: string, ...remedies: (Text | Remedy)[]): never {
    throw readError(code, placeIn(this.table, row, column), problem, ...remedies);
  }

  /** Records the cells that are blank in a column, for the notes. `isBlank` takes a position in the body. */
  noteBlanks(column: Column, isBlank: (order: number) => boolean, effect: string): void {
    const rows = [...this.table.body.filter((_, order) => isBlank(order))];
    if (rows.length > 0) this.blanks.set(column, { rows, effect });
  }

  /** Refuses an empty or NA cell unless the options say what it means. */
  checkMissing(row: number, column: Column, kind: keyof typeof IF_MISSING): void {
    const { missing = "error" } = this.options;
    if (missing !== "error" && (missing !== "mean" || kind !== "quantity")) return;
    const text = textAt({ cells: this.table.original }, row, column);
    const problem =
      text === "" ? "The cell is empty." : `${quote(text)} is not a ${kind === "category" ? kind : "number"}.`;
    this.refuse("missingValue", row, column, problem, "Fix the cell.", ...IF_MISSING[kind]);
  }

  /** The option that keeps every other dimension, if there is another. */
  private leavingOut(column: Column): Remedy[] {
    const others = this.chosen.filter((other) => other !== column);
    if (others.length === 0 || !this.chosen.includes(column)) return [];
    return [{ option: "columns", value: listOption(others.map(({ name }) => name)), effect: "leave the column out" }];
  }

  private refuseText(row: number, column: Column, cell: Cell, takesBlanks: boolean): never {
    const { table, options, chosen } = this;
    const labels = chosen.map(({ index }) => table.cells.rows[row][index]);
    const isHeader =
      row === table.body[0] && labels.length > 1 && labels.every(isOtherText) && new Set(labels).size === labels.length;
    const categories = listOption([...(options.categories ?? []), column.name]);
    const settings: Remedy[] = isHeader
      ? [
          {
            option: "headerRow",
            value: String(row + 1),
            effect: say`make this row the header, if it is no ${noun.item}`,
          },
        ]
      : this.leavingOut(column);
    if (!isHeader && chosen.includes(column) && !this.units.has(column) && (options.layout ?? "items") === "items") {
      settings.push({
        option: "categories",
        value: categories,
        effect: "count each of its values instead of adding them",
      });
    }
    const problem = `${quote(textOf(cell))} is ${kindOf(cell) === "date" ? "a date or a time, " : ""}not a number.`;
    let fix: Text = "Write a plain number such as 12 or 0.5.";
    const na = isHeader ? [] : wordsForBlanks(table, column, options);
    if (na.length > 0 && takesBlanks)
      settings.unshift({ option: "na", value: listOption(na), effect: "count it as a blank" });
    else if (na.length > 0)
      fix = say`If it means a blank, ${advise("na", na)} and ${setting("missing", "skip")}. Otherwise write a plain number such as 12 or 0.5.`;
    this.refuse("notANumber", row, column, problem, fix, ...settings);
  }

  private refuseNegative(row: number, column: Column): never {
    const { cells, body } = this.table;
    const hasPositive = ({ index }: Column): boolean => body.some((at) => isPositive(cells.rows[at][index]));
    const areCosts = ![column, ...this.chosen].some(hasPositive);
    const problem = `${quote(cells.rows[row][column.index])} is negative, and values are 0 or more.`;
    const remedies = areCosts
      ? ["For costs, write them all without the minus and divide them as chores."]
      : [say`If it is a debt, use ${job("settle")}, which takes negative values.`, ...this.leavingOut(column)];
    this.refuse("negativeValue", row, column, problem, ...remedies);
  }

  private inMark(written: WrittenNumber | undefined, mark: Mark, row: number, column: Column): string {
    if (written?.[mark] !== undefined) return written[mark];
    const problem = `${quote(this.table.cells.rows[row][column.index])} does not fit the column's decimal mark, which is a ${mark}.`;
    this.refuse("inconsistentData", row, column, problem, "Write all its numbers the same way.");
  }

  private converted(
    amount: UnitAmount,
    { factors, clockFactor }: UnitConversion,
    mark: Mark,
    row: number,
    column: Column,
  ): number {
    const sign = (amount.negative ? -1 : 1) * (amount.clock === 2 ? clockFactor : 1);
    return weightedSum(
      amount.terms.map(({ digits, unit }) => [
        sign * Number(amount.clock ? digits.replace(",", ".") : this.inMark(writtenNumber(digits), mark, row, column)),
        factors.get(unit) as number,
      ]),
    );
  }

  /** A value for each row of the body, which may be negative, or `undefined` where the cell has none. */
  readSigned(column: Column, takesBlanks = true): (Value | undefined)[] {
    const { cells, body, profiles, notes } = this.table;
    const mark = this.options.decimal ?? this.marks.of(column);
    const conversion = profiles.get(column)?.hasUnits ? conversionOf(this.table, column) : undefined;
    if (conversion?.unit) this.units.set(column, conversion.unit);
    const factor = conversion?.factors.get("") ?? 1;
    const values: (Value | undefined)[] = new Array(body.length);
    let [unit, zeroWord] = ["", ""];
    let [bare, percentages] = [0, 0];
    for (let order = 0; order < body.length; order++) {
      const row = body[order];
      const cell = cells.rows[row][column.index] ?? "";
      let value: Value | undefined = typeof cell === "number" ? cell : mark === "point" ? plainValue(cell) : -1;
      let amount: UnitAmount | undefined;
      if (typeof cell === "number" ? !Number.isFinite(cell) : value < 0) {
        const written = writtenNumber(String(cell));
        amount = conversion && !written ? unitAmountOf(cell) : undefined;
        const own = written?.unit ?? amount?.currency ?? "";
        if (own !== "" && unit !== "" && unit !== own) {
          const problem = `${quote(cell)} is in ${own}, but cells above it are in ${unit}.`;
          this.refuse("inconsistentData", row, column, problem, "Convert the column to one unit.");
        }
        unit ||= own;
        if (own === "%") percentages++;
        if (written) value = this.inMark(written, mark, row, column);
        else if (amount && conversion) value = this.converted(amount, conversion, mark, row, column);
        else if (isZeroWord(cell)) [value, zeroWord] = [0, textOf(cell)];
        else value = isMissingAmount(cell) ? undefined : this.refuseText(row, column, cell, takesBlanks);
      }
      if (typeof value === "number" && value > 1) bare ||= row + 1;
      values[order] = factor === 1 || amount || value === undefined ? value : weightedSum([[Number(value), factor]]);
    }
    if (percentages > 0 && bare > 0) {
      const problem = `${quote(cells.rows[bare - 1][column.index])} has no % sign, but other cells of the column do.`;
      this.refuse("inconsistentData", bare - 1, column, problem, "Write all its numbers the same way.");
    }
    if (zeroWord) notes.push(`In the column ${quote(column.name)}, ${quote(zeroWord)} counted as 0.`);
    return values;
  }

  /** Puts what the options say in place of each missing value. */
  fill(column: Column, values: (Value | undefined)[], kind: "amount" | "quantity" = "amount"): Value[] {
    const first = values.indexOf(undefined);
    if (first < 0) return values as Value[];
    this.checkMissing(this.table.body[first], column, kind);
    const isMean = this.options.missing === "mean";
    const standIn = isMean ? meanOf(values.filter((value) => value !== undefined)) : 0;
    const amount = isMean ? `the column's average, ${withUnit(String(standIn), this.units.get(column))}` : "0";
    this.noteBlanks(column, (order) => values[order] === undefined, `counted as ${amount}`);
    return values.map((value) => value ?? standIn);
  }

  /** A value for each row of the body. Text stands for a decimal that a number could not hold exactly. */
  read(column: Column, kind: "amount" | "quantity" = "amount"): Value[] {
    const values = this.readSigned(column, (this.options.missing ?? "error") !== "error");
    const negative = values.findIndex(
      (value = 0) => (typeof value !== "string" || value[0] === "-") && Number(value) < 0,
    );
    if (negative >= 0 && !(this.options.debts && kind === "amount"))
      this.refuseNegative(this.table.body[negative], column);
    return this.fill(column, values, kind);
  }

  /** Names the blank cells in the table's notes. Call it once, after the last column. */
  finish(): void {
    this.table.notes.push(...notesOnBlanks(this.table, this.blanks));
  }
}
