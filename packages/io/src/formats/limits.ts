import { LIMITS } from "@fairdim/model/internal";
import { type ReadError, readError } from "../common/read-error.js";
import { formatThousands } from "../common/wording.js";

/** The largest files accepted. The instance's own limits come on top. */
export const FILE_LIMITS = {
  bytes: 200_000_000,
  unpackedBytes: 400_000_000,
  /** A header and a row for each item. */
  rows: LIMITS.items + 1,
  columns: 100_000,
  cells: 24_000_000,
} as const;

const DEEPEST_JSON = 32;
const [TAB, LF, CR, QUOTE, COMMA, BACKSLASH] = [9, 10, 13, 34, 44, 92];

export function tooLarge(file: string, limit: number, unit: string): ReadError {
  const amount = unit.startsWith("MB") ? limit / 1e6 : limit;
  return readError(
    "tooLarge",
    { file },
    `The file is past the limit of ${formatThousands(amount)} ${unit}.`,
    "Keep only the rows and columns that matter, or combine small items into lots.",
  );
}

/** Refuses delimited text with too many rows or cells, in one pass that allocates nothing. */
export function checkDelimitedSize(bytes: Uint8Array, delimiter: string, file: string): void {
  const separator = delimiter.charCodeAt(0);
  let [rows, cells, columns, previous] = [0, 0, 0, LF];
  let quoted = false;
  let mayOpen = true;
  for (let at = 0; at <= bytes.length; at++) {
    const byte = at < bytes.length ? bytes[at] : LF;
    if (quoted) quoted = byte !== QUOTE;
    else if (byte === QUOTE) quoted = mayOpen;
    else if (byte === separator) {
      mayOpen = true;
      if (++columns >= FILE_LIMITS.columns) throw tooLarge(file, FILE_LIMITS.columns, "columns");
    } else if (byte === LF || byte === CR) {
      if (previous !== LF && previous !== CR) rows++;
      // An empty line is no row, but it takes as much memory as a few cells.
      cells += previous === byte || (previous === LF && byte === CR) ? 4 : columns + Number(previous !== CR);
      columns = 0;
      mayOpen = true;
      if (rows > FILE_LIMITS.rows) throw tooLarge(file, FILE_LIMITS.rows, "rows");
      if (cells > FILE_LIMITS.cells) throw tooLarge(file, FILE_LIMITS.cells, "cells");
    } else if (byte !== 32 && byte !== TAB) mayOpen = false;
    previous = byte;
  }
}

/** The same for JSON: the length of each list, the depth, and the number of values. */
export function checkJsonSize(bytes: Uint8Array, file: string): void {
  const commas = new Int32Array(DEEPEST_JSON + 1);
  // A certificate has an entry for each pair of agents, so a list of objects may be longer than a list of items.
  const longest = new Int32Array(DEEPEST_JSON + 1).fill(FILE_LIMITS.rows);
  let [depth, values] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === COMMA) {
      if (++commas[depth] + 1 >= longest[depth]) throw tooLarge(file, LIMITS.items, "items in a list");
      if (++values > FILE_LIMITS.cells) throw tooLarge(file, FILE_LIMITS.cells, "values");
    } else if (byte === 0x5b || byte === 0x7b) {
      if (byte === 0x7b && depth > 1) longest[depth] = FILE_LIMITS.cells;
      if (++depth > DEEPEST_JSON) throw tooLarge(file, DEEPEST_JSON, "levels of nesting");
      commas[depth] = 0;
      longest[depth] = FILE_LIMITS.rows;
    } else if ((byte === 0x5d || byte === 0x7d) && depth > 0) depth--;
  }
}
