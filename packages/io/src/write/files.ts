import { checkOptions, refusal } from "@fairdim/model/internal";
import { readingOf, type Subject } from "../read/subject.js";
import { renderHtml } from "../render/html.js";
import type { Outcome } from "../report/division/verdict.js";
import { writeCsv } from "./csv.js";
import { type Output, outputOf } from "./output.js";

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

/** The result as JSON text, with `input` on how the file was read and, for copies, `quantities`. */
export function toJson(subject: Subject, result: Outcome): string {
  return WRITERS.json(outputOf(readingOf(subject, result, { anyFields: true }), result));
}

/** A report in one file, with a share chart, an envy matrix and a sentence for each agent. It has no script. */
export function toHtml(subject: Subject, result: Outcome): string {
  return WRITERS.html(outputOf(readingOf(subject, result), result));
}

/**
 * The user's own rows with an `agent` column, by default with the input's delimiter. A workbook's cells come as the
 * sheet shows them, with no digit lost.
 *
 * @throws InputError if the result has no allocation.
 */
export function toCsv(subject: Subject, result: Outcome, options: { delimiter?: string } = {}): string {
  checkOptions(options, { delimiter: "any" });
  return WRITERS.csv(outputOf(readingOf(subject, result), result), options.delimiter);
}

/**
 * A workbook with the user's own rows and an `agent` column, a summary, and the settings for a later check. If the
 * cells were read from an xlsx workbook and not changed since, it is that workbook, with all that it had.
 *
 * @throws InputError if there are more rows, or longer names, than a worksheet holds.
 */
export async function toXlsx(subject: Subject, result: Outcome): Promise<Uint8Array> {
  return WRITERS.xlsx(outputOf(readingOf(subject, result), result));
}

/** `toXlsx` for OpenDocument spreadsheets. */
export async function toOds(subject: Subject, result: Outcome): Promise<Uint8Array> {
  return WRITERS.ods(outputOf(readingOf(subject, result), result));
}
