import {
  counted,
  MISSING_CHOICES,
  meanOf,
  oneOf,
  quote,
  quoteList,
  readNumber,
  refusal,
} from "@fairdim/model/internal";
import type { FieldColumn } from "./column.js";

/**
 * Fills the blanks among the columns' numbers as the option `missing` says, and notes it. Without the option they stay.
 * Returns the positions of the objects that take part, which are all unless some are skipped.
 *
 * @throws InputError for a blank, if the option is `error`.
 */
export function fillMissing(
  columns: readonly FieldColumn[],
  names: readonly string[],
  missing: unknown,
  notes: Set<string>,
): number[] {
  const choice = missing === undefined || missing === null ? undefined : oneOf(missing, MISSING_CHOICES, "missing");
  const skipped = new Set<number>();
  for (const { name, cells, numbers, place } of columns) {
    if (!(numbers ?? cells).includes(undefined)) continue;
    const blanks = [...cells.keys()].filter((at) => (numbers ?? cells)[at] === undefined);
    if (choice === "skip") for (const at of blanks) skipped.add(at);
    if (!numbers || choice === "skip") continue;
    if (choice === "error") {
      const cause = cells[blanks[0]] === undefined ? "there is no value" : `${quote(cells[blanks[0]])} is not a number`;
      throw refusal.missingValue`${place(blanks[0])}: ${cause}. Give a number, or set "missing" to "zero", "mean" or "skip".`;
    }
    const standIn = choice === "mean" ? meanOf(numbers.map(readNumber).filter(Number.isFinite)) : 0;
    if (choice) for (const at of blanks) numbers[at] = standIn;
    const effect = choice ? `That counted as ${standIn}.` : "That counts in no average.";
    notes.add(`${quote(name)} is missing for ${quoteList(blanks.map((at) => names[at]))}. ${effect}`);
  }
  const left = [...skipped].sort((a, b) => a - b).map((at) => names[at]);
  if (left.length > 0) notes.add(`Left out for a missing value: ${counted(left.length, "item")}, ${quoteList(left)}.`);
  return names.map((_, at) => at).filter((at) => !skipped.has(at));
}
