import { InputError } from "@fairdim/model";
import { readError } from "../../common/read-error.js";
import type { Sheet } from "../../common/source.js";
import { unreadable } from "../encoding.js";
import { Archive } from "./archive.js";
import { ODS_CONTENT, readOds } from "./read-ods.js";
import { readXlsx } from "./read-xlsx.js";
import type { Book } from "./sheet-builder.js";
import { partsOf } from "./xlsx-parts.js";

const NEEDED = /^(?!.*\/(drawings|charts|theme|pivot\w+|externalLinks|calcChain)\b).*\.(xml|rels)$/i;

/** Runs a step on a workbook's parts, and words whatever goes wrong in them as one error. */
export function inWorkbook<Made>(file: string, step: () => Made): Made {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const fix = "Open it in a spreadsheet program and save it again, as .xlsx or CSV.";
    throw readError("malformedFile", { file }, "The workbook is damaged, or is written in an unusual way.", fix);
  }
}

/** Every sheet of an .xlsx or .ods workbook. */
export function readWorkbook(given: Uint8Array, file: string): Sheet[] {
  return inWorkbook(file, () => {
    const archive = Archive.unpack(given, file, NEEDED);
    const parts = partsOf(archive);
    // The bytes are kept for writing the workbook back, and the caller may reuse its own.
    const book: Book = { file, bytes: new Uint8Array(given), format: parts ? "xlsx" : "ods", sheets: [], cellCount: 0 };
    if (parts) readXlsx(archive, parts, book);
    else if (archive.has(ODS_CONTENT)) readOds(archive, book);
    if (book.sheets.length > 0) return book.sheets;
    throw unreadable(file, "a zip archive but no .xlsx workbook, nor an .ods one; it may be .xlsb or .numbers");
  });
}
