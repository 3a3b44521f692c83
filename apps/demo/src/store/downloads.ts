import { type Reading, toCsv, toHtml, toJson, toXlsx } from "@fairdim/io";
import type { CheckResult, Result } from "@fairdim/model";
import type { Format } from "./view.js";

const WRITERS = {
  csv: { write: toCsv, type: "text/csv" },
  xlsx: { write: toXlsx, type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" },
  html: { write: toHtml, type: "text/html" },
  json: { write: toJson, type: "application/json" },
};

/** A download, named after the table and never the same as it. */
export async function fileOf(reading: Reading, outcome: Result | CheckResult, format: Format): Promise<File> {
  const { write, type } = WRITERS[format];
  const content = (await write(reading, outcome)) as BlobPart;
  return new File([content], `${reading.name.replace(/\.\w{1,5}$/, "")}-divided.${format}`, { type });
}
