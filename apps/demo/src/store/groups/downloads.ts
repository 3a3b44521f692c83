import { outputOf, type RosterReading, WRITERS } from "@fairdim/io/internal";
import type { GroupResult } from "@fairdim/model";
import { fileOf } from "../file.js";
import type { Format } from "../view.js";

/** The page offers downloads only of a split. */
export async function groupsFile(reading: RosterReading, result: GroupResult, format: Format): Promise<File> {
  return fileOf(await WRITERS[format](outputOf(reading, result)), reading.name, "groups", format);
}
