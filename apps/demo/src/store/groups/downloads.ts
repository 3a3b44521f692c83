import { groupsToCsv, groupsToHtml, groupsToJson, groupsToXlsx, type RosterReading } from "@fairdim/io/internal";
import type { Grouped, GroupResult } from "@fairdim/model";
import { fileOf } from "../file.js";
import type { Format } from "../view.js";

const WRITERS = { csv: groupsToCsv, xlsx: groupsToXlsx, html: groupsToHtml, json: groupsToJson };

/** The page offers downloads only of a split. */
export async function groupsFile(reading: RosterReading, result: GroupResult, format: Format): Promise<File> {
  return fileOf(await WRITERS[format](reading, result as Grouped), reading.name, "groups", format);
}
