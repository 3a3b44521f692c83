import { checkOptions, refusal } from "@fairdim/model/internal";
import { checkResult, refuseArgument } from "../common/arguments.js";
import { type GroupSubject, readingOf, rosterReadingOf, type Subject } from "../read/subject.js";
import { renderHtml } from "../render/html.js";
import { writeCsv } from "./csv.js";
import { type JobResult, type Output, outputOf } from "./output.js";

type Tell = (note: string) => void;

/** The code for workbooks is loaded on the first call. */
async function workbook(
  { reading, report, listing, settings }: Output,
  format: "xlsx" | "ods",
  tell?: Tell,
): Promise<Uint8Array> {
  const [{ writeWorkbook }, { renderSheets }] = await Promise.all([
    import("./workbook.js"),
    import("../render/sheets.js"),
  ]);
  return writeWorkbook(
    { format, reading, listing: listing?.(), sheets: renderSheets(report), settings: settings() },
    tell,
  );
}

/** Each format's content, for the output of any job. */
export const WRITERS = {
  json: (output: Output): string => [...output.json()].join(""),
  html: (output: Output): string => renderHtml(output.report),
  xlsx: (output: Output, tell?: Tell): Promise<Uint8Array> => workbook(output, "xlsx", tell),
  ods: (output: Output, tell?: Tell): Promise<Uint8Array> => workbook(output, "ods", tell),
  csv({ reading, listing }: Output, delimiter?: string): string {
    if (!listing)
      throw refusal.unsupported`The result has no allocation to list. Write it as JSON, xlsx or HTML instead.`;
    return writeCsv(listing(), delimiter ?? reading.table?.cells.delimiter ?? ",");
  },
};

/** @throws InputError if these are no subject and no result, or the result is not one of `group` but the subject is. */
export function checkedOutput(
  subject: Subject | GroupSubject,
  result: JobResult,
  leniency?: { anyFields: boolean },
): Output {
  const roster = rosterReadingOf(subject);
  if (!roster) return outputOf(readingOf(subject as Subject, result, leniency), result);
  checkResult(result);
  if ("chores" in result) refuseArgument("result", result, "what group resolves with, since the subject is a roster");
  return outputOf(roster, result);
}

/** The result as JSON text, with `input` on how the file was read and, for copies, `quantities`. */
export function toJson(subject: Subject | GroupSubject, result: JobResult): string {
  return WRITERS.json(checkedOutput(subject, result, { anyFields: true }));
}

/** The report of any job in one file, with its plots. It has no script. */
export function toHtml(subject: Subject | GroupSubject, result: JobResult): string {
  return WRITERS.html(checkedOutput(subject, result));
}

/**
 * The user's own rows with an `agent` or `group` column, by default with the input's delimiter. A workbook's cells come as the
 * sheet shows them, with no digit lost.
 *
 * @throws InputError if the result has no allocation.
 */
export function toCsv(
  subject: Subject | GroupSubject,
  result: JobResult,
  options: { delimiter?: string } = {},
): string {
  checkOptions(options, { delimiter: "any" });
  return WRITERS.csv(checkedOutput(subject, result), options.delimiter);
}

/**
 * A workbook with the user's own rows and an `agent` or `group` column, a summary, and the settings for a later check. If the
 * cells were read from an xlsx workbook and not changed since, it is that workbook, with all that it had.
 *
 * @throws InputError if there are more rows, or longer names, than a worksheet holds.
 */
export async function toXlsx(subject: Subject | GroupSubject, result: JobResult): Promise<Uint8Array> {
  return WRITERS.xlsx(checkedOutput(subject, result));
}

/** `toXlsx` for OpenDocument spreadsheets. */
export async function toOds(subject: Subject | GroupSubject, result: JobResult): Promise<Uint8Array> {
  return WRITERS.ods(checkedOutput(subject, result));
}
