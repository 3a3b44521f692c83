import { readingOf, type Subject } from "../read/subject.js";
import { explain } from "../report/division/explain.js";
import { type Outcome, solutionOf } from "../report/division/verdict.js";
import { recordInput } from "./json.js";
import { allocationListing } from "./rows.js";
import type { WorkbookContent } from "./workbook.js";

/** The code for workbooks is loaded on the first call. */
export async function writeXlsx(content: WorkbookContent): Promise<Uint8Array> {
  return (await import("./workbook.js")).writeWorkbook(content);
}

async function toWorkbook(subject: Subject, result: Outcome, format: WorkbookContent["format"]): Promise<Uint8Array> {
  const { summarySheet } = await import("../render/summary-sheet.js");
  const reading = readingOf(subject, result);
  const solution = solutionOf(result);
  const { version, notion, criterion, chores, rules } = result;
  return writeXlsx({
    format,
    reading,
    listing: solution && allocationListing(reading, solution.allocation),
    sheets: [summarySheet(explain(reading, result, { mostEnvies: 500 }))],
    settings: {
      version,
      notion,
      criterion,
      chores,
      rules,
      settlement: solution?.settlement,
      input: recordInput(reading),
    },
  });
}

/**
 * A workbook with the user's own rows and an `agent` column, a summary, and the settings for a later check. If the
 * cells were read from an xlsx workbook and not changed since, it is that workbook, with all that it had.
 *
 * @throws InputError if there are more rows, or longer names, than a worksheet holds.
 */
export function toXlsx(subject: Subject, result: Outcome): Promise<Uint8Array> {
  return toWorkbook(subject, result, "xlsx");
}

/** `toXlsx` for OpenDocument spreadsheets. */
export function toOds(subject: Subject, result: Outcome): Promise<Uint8Array> {
  return toWorkbook(subject, result, "ods");
}
