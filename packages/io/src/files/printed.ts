import { type Cell, isFilled, type Sheet } from "../source.js";
import { boxedCells, isBoxed, isFramed, isRule } from "./boxed.js";
import { cellOf } from "./delimited.js";
import { FILE_LIMITS, tooLarge } from "./limits.js";
import { type Cutter, cutterFor } from "./spaced.js";

const SAMPLE_LINES = 200;
const LINE_END = /\r\n?|\n/;

/**
 * How to cut a table that was printed or typed for people to read, or nothing if the text is delimited.
 *
 * @param delimiter The likeliest one. It rules if most lines have it, unless it stands inside aligned cells or in
 *   names such as `Hill, Ash 7`.
 */
export function printedCutter(sample: string, delimiter: string): Cutter | undefined {
  const lines = sample.split(LINE_END, SAMPLE_LINES);
  // The sample may end inside a line.
  if (sample.length > 60_000 && lines.length < SAMPLE_LINES) lines.pop();
  if (isBoxed(lines)) {
    const framed = isFramed(lines);
    return (line) => boxedCells(line, framed);
  }
  const filled = lines.filter((line) => line.trim() !== "");
  // A comma between digits may belong to a number.
  const divides = (line: string): boolean => line.replace(/(?<= [^\s,]*\d),(?=\d+\b[^,]*$)/, "").includes(delimiter);
  const divided = filled.filter(divides);
  const isPadded = divided.every((line) => /[^\s,;|] {2,}[^\s,;|]/.test(line)) && delimiter !== "\t";
  const areNames = filled.every((line) => /^[^\d,]+, [^\d,]+ [\d.]+$/.test(line.trim()));
  if (divided.length * 2 >= filled.length && !isPadded && !areNames) return undefined;
  const cut = cutterFor(lines);
  return cut && ((line) => (isRule(line) ? [] : cut(line)));
}

/** Rows keep their line numbers. The cells count as separated by commas, which is how they are written back. */
export function parsePrinted(text: string, cut: Cutter, file: string): Sheet {
  let count = 0;
  const rows = text.split(LINE_END).map((line): Cell[] => {
    if (line.length > FILE_LIMITS.columns) throw tooLarge(file, FILE_LIMITS.columns, "characters in a line");
    const cells = cut(line);
    count += cells.length;
    if (count > FILE_LIMITS.cells) throw tooLarge(file, FILE_LIMITS.cells, "cells");
    return cells.map(cellOf);
  });
  while (rows.length > 0 && !rows[rows.length - 1].some(isFilled)) rows.pop();
  return { name: "", rows, delimiter: "," };
}
