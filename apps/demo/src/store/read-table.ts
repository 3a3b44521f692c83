import {
  addRules,
  type Reading,
  type ReadOptions,
  readInstance,
  type Survey,
  surveyTable,
  type TableSource,
} from "@fairdim/io";
import { InputError } from "@fairdim/model";
import { type Setup, type Work, widthOf } from "../work/work.js";
import { faultOf } from "./faults.js";
import { readOwnValues } from "./own-values.js";
import type { Fault, TableView } from "./view.js";

/** What a table and its setup come to. */
export interface ReadTable {
  /** The position of the sheet in use. */
  sheet: number;
  table: TableView;
  /** Before the rules are added. */
  plain?: Reading;
  reading?: Reading;
  fault?: Fault;
}

export function surveyOf(table: TableSource, read: ReadOptions): Survey | undefined {
  try {
    return surveyTable(table, read);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Reads the table, without the rules. */
export function readTableOf({ job, table: source, setup: { read } }: Work): ReadTable {
  let plain: Reading | undefined;
  let fault: Fault | undefined;
  try {
    plain = job === "values" ? readOwnValues(source) : readInstance(source, read);
  } catch (error) {
    fault = faultOf(error);
  }
  const { sheet = 0, header = -1, columns = [] } = plain?.table ?? surveyOf(source, read) ?? {};
  const { rows } = source.sheets[sheet];
  const sheets = source.sheets.map(({ name }) => name);
  const table = { name: source.name, sheets, rowCount: rows.length, columnCount: widthOf(rows), header, columns };
  return { sheet, table, plain, fault };
}

export function withRules(readTable: ReadTable, { rules }: Setup): ReadTable {
  if (!readTable.plain) return readTable;
  try {
    return { ...readTable, reading: addRules(readTable.plain, rules) };
  } catch (error) {
    return { ...readTable, fault: faultOf(error, true) };
  }
}
