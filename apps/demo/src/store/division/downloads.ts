import { type Reading, toCsv, toHtml, toJson, toXlsx } from "@fairdim/io";
import type { CheckResult, Result } from "@fairdim/model";
import { fileOf } from "../file.js";
import type { Format } from "../view.js";

const WRITERS = { csv: toCsv, xlsx: toXlsx, html: toHtml, json: toJson };

export async function divisionFile(reading: Reading, outcome: Result | CheckResult, format: Format): Promise<File> {
  return fileOf(await WRITERS[format](reading, outcome), reading.name, "divided", format);
}
