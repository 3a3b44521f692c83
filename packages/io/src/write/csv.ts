import Papa from "papaparse";
import type { Cell } from "../common/source.js";
import { FORMULA } from "../formats/delimited.js";
import { type Listing, linesOf } from "../formats/listing.js";

const BATCH = 10_000;

/** An apostrophe keeps a spreadsheet from running the text. A signed number or +44 20 7946 is no formula. */
function defused(cell: Cell): Cell {
  return typeof cell === "string" && FORMULA.test(cell) && !/^[+-]\p{Sc}?[\d., ]*[%\p{Sc}]?$/u.test(cell)
    ? `'${cell}`
    : cell;
}

/** Text beyond ASCII gets a byte-order mark, without which Excel garbles it. */
export function writeCsv(listing: Listing, delimiter: string): string {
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
