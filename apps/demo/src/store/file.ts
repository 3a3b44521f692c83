import { type JobReading, type JobResult, outputOf, WRITERS } from "@fairdim/io/internal";
import type { Format } from "./view.js";

const TYPES: Record<Format, string> = {
  csv: "text/csv",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  html: "text/html",
  json: "application/json",
};

/** A download, named after the table and never the same as it. */
export async function fileOf(reading: JobReading, result: JobResult, format: Format): Promise<File> {
  const content = await WRITERS[format](outputOf(reading, result));
  const name = `${reading.name.replace(/\.\w{1,5}$/, "")}-${"roster" in reading ? "groups" : "divided"}.${format}`;
  return new File([content as BlobPart], name, { type: TYPES[format] });
}
