import { InputError } from "@fairdim/model";
import { checkOptions } from "@fairdim/model/internal";
import Papa from "papaparse";
import type { Cell } from "../common/source.js";
import { FORMULA } from "../formats/delimited.js";
import { type Listing, linesOf } from "../formats/listing.js";
import { readingOf, type Subject } from "../read/subject.js";
import { type Outcome, solutionOf } from "../report/division/verdict.js";
import { allocationListing } from "./rows.js";

const BATCH = 10_000;

/** An apostrophe keeps a spreadsheet from running the text. A signed number or +44 20 7946 is no formula. */
function defused(cell: Cell): Cell {
  return typeof cell === "string" && FORMULA.test(cell) && !/^[+-]\p{Sc}?[\d., ]*[%\p{Sc}]?$/u.test(cell)
    ? `'${cell}`
    : cell;
}

/** By default with the table's delimiter. Text beyond ASCII gets a byte-order mark, without which Excel garbles it. */
export function writeCsv(listing: Listing, delimiter = listing.table?.cells.delimiter ?? ","): string {
  const parts: string[] = [];
  let batch: Cell[][] = [];
  const flush = (): void => {
    // Encoding and decoding flattens the library's string, which is built cell by cell and is many times larger.
    const text = `${Papa.unparse(batch, { delimiter, newline: "\n" })}\n`;
    parts.push(new TextDecoder().decode(new TextEncoder().encode(text)));
    batch = [];
  };
  for (const row of linesOf(listing, true)) {
    if (batch.length === BATCH) flush();
    batch.push(row.map(defused));
  }
  flush();
  const text = parts.join("");
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

/**
 * The user's own rows with an `agent` column, by default with the input's delimiter. A workbook's cells come as the
 * sheet shows them, with no digit lost.
 *
 * @throws InputError if the result has no allocation.
 */
export function toCsv(subject: Subject, result: Outcome, options: { delimiter?: string } = {}): string {
  checkOptions(options, { delimiter: "any" });
  const reading = readingOf(subject, result);
  const solution = solutionOf(result);
  if (!solution) throw new InputError("The result has no allocation to list. Write it as JSON, xlsx or HTML instead.");
  return writeCsv(allocationListing(reading, solution.allocation), options.delimiter ?? reading.table?.cells.delimiter);
}
