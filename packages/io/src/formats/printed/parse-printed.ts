import { type Cell, isFilled, type Sheet } from "../../common/source.js";
import { cellOf } from "../delimited.js";
import { FILE_LIMITS, tooLarge } from "../limits.js";
import { boxedCells, isBoxed, isDivider, isFramed } from "./boxed.js";
import { type LineSplitter, splitterFor } from "./spaced.js";

const SAMPLE_LINES = 200;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes start with one
const COLOUR = /\x1b\[[\d;]*m/g;
const LINE_END = /\r\n?|\n/;

/** Whether a delimiter divides the lines, and does not just stand in aligned cells, in names or in amounts. */
function isDelimited(lines: readonly string[], delimiter: string): boolean {
  const divided = lines.filter((line) => line.includes(delimiter));
  if (divided.length * 2 < lines.length) return false;
  const all = (form: RegExp): boolean => divided.every((line) => form.test(line));
  const isPadded = all(/[^\s,;|] {2,}[^\s,;|]/) && delimiter !== "\t";
  // "Team 1,200" is a name and a number, unless a currency or another line says otherwise.
  const areAmounts =
    all(/^[^,]* \p{Sc}?\d{1,3}(,\d{3})+(\.\d+)?\s*$/u) &&
    (all(/ \p{Sc}/u) || lines.slice(1).some((line) => /^[^,]* \d+\s*$/.test(line)));
  return !isPadded && !areAmounts && !all(/^[^\d,]+, [^\d,]+ [\d.]+\s*$/);
}

/** How to cut a table that was printed or typed for people to read, or nothing if its likeliest delimiter holds. */
export function printedSplitter(sample: string, delimiter: string): LineSplitter | undefined {
  const lines = sample.replace(COLOUR, "").split(LINE_END, SAMPLE_LINES);
  // The sample may end inside a line.
  if (sample.length > 60_000 && lines.length < SAMPLE_LINES) lines.pop();
  if (isBoxed(lines)) {
    const framed = isFramed(lines);
    return (line) => boxedCells(line, framed);
  }
  const filled = lines.filter((line) => line.trim() !== "");
  if (isDelimited(filled, delimiter)) return undefined;
  const split = splitterFor(lines);
  return split && ((line) => (isDivider(line) ? [] : split(line)));
}

/** Rows keep their line numbers. The cells count as separated by commas, which is how they are written back. */
export function parsePrinted(text: string, split: LineSplitter, file: string): Sheet {
  let count = 0;
  const rows = text
    .replace(COLOUR, "")
    .split(LINE_END)
    .map((line): Cell[] => {
      if (line.length > FILE_LIMITS.columns) throw tooLarge(file, FILE_LIMITS.columns, "characters in a line");
      const cells = split(line);
      count += cells.length;
      if (count > FILE_LIMITS.cells) throw tooLarge(file, FILE_LIMITS.cells, "cells");
      return cells.map(cellOf);
    });
  while (rows.length > 0 && !rows[rows.length - 1].some(isFilled)) rows.pop();
  return { name: "", rows, delimiter: "," };
}
