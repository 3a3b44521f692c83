// What kind of thing a single cell holds.
import { isMissingText, plainValue } from "@fairdim/model/internal";
import type { Cell } from "../common/source.js";
import { writtenNumber } from "./number-text.js";
import { unitAmountOf } from "./units.js";

type CellKind = "missing" | "number" | "date" | "text";

/** In a column of amounts, words for a value that is not known, and words for 0. */
const MISSING_AMOUNT =
  /^(unrated|unranked|unknown|<(none|unknown)>|missing|pending|absent|abs|excused|ex|tb[acd]|dn[fps]|nr|n\/r|not (rated|set|available|applicable|graded)|no (data|rating|score)|\?+|-+)$/i;
const ZERO = /^(no|nil|zero|free|nein|keine?|non|nee)$/i;
const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DATE = new RegExp(
  "^(\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?([T ]|$)|\\d\\d?[-/.]\\d\\d?[-/.](\\d\\d){1,2}([ ,]|$)|\\d{4}-\\d\\d$|" +
    `\\d+:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[ap]m)?$|\\d\\d?[-. ]+${MONTH}([-, ]+\\d{2,4})?$|${MONTH}[- ]\\d{1,4}(, \\d{4})?$)`,
  "i",
);

export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== "number" && isMissingText(cell?.trim() ?? "");
}

/** Whether a cell in a column of amounts says that its value is not known. */
export function isMissingAmount(cell: Cell | undefined): boolean {
  return isMissing(cell) || (typeof cell === "string" && MISSING_AMOUNT.test(cell.trim()));
}

export function isZeroWord(cell: Cell | undefined): boolean {
  return typeof cell === "string" && ZERO.test(cell.trim());
}

export function kindOf(cell: Cell | undefined): CellKind {
  if (typeof cell === "number") return "number";
  if (cell === undefined || cell === "") return "missing";
  if (plainValue(cell) >= 0) return "number";
  if (isMissing(cell)) return "missing";
  if (writtenNumber(cell)) return "number";
  return cell.length < 40 && DATE.test(cell.trim()) ? "date" : "text";
}

export function isAmount(cell: Cell | undefined): boolean {
  return kindOf(cell) === "number" || unitAmountOf(cell) !== undefined;
}

/** Text that is no amount, and does not stand for a missing one. */
export function isOtherText(cell: Cell | undefined): boolean {
  return !isMissingAmount(cell) && !isZeroWord(cell) && !isAmount(cell);
}
