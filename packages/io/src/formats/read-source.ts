import { checkSourceOptions, contentOf } from "../common/arguments.js";
import { readError } from "../common/read-error.js";
import type { Source, SourceOptions } from "../common/source.js";
import { checkDelimiter, delimiterOf, parseDelimited } from "./delimited.js";
import { asciiCompatible, decode, startsWith, unreadable } from "./encoding.js";
import { isRecord, parseExactJson } from "./exact-json.js";
import { sheetOfList } from "./json-table.js";
import { checkDelimitedSize, checkJsonSize, FILE_LIMITS, tooLarge } from "./limits.js";
import { parsePrinted, printedSplitter } from "./printed/parse-printed.js";

const SAMPLE_BYTES = 65_536;

/** A table's first header may start with a bracket too, as in `[kg],name`. */
function isJson(sample: string, name: string): boolean {
  if (/\.json$/i.test(name)) return /^\s*[{[/]/.test(sample);
  return /^\s*(\{\s*(["'}\r\n/]|\w+\s*:|$)|\[\s*[[{]|\[[\d\s.,]*(\]\s*)?$)/.test(sample);
}

/** JSON Lines, an object on each line, as one list. Lines keep their numbers. */
function asOneValue(text: string): string {
  if (!/^\s*\{.*\}[ \t\r]*\n\s*\{/.test(text) || /"(values|valuations)"\s*:/.test(text.slice(0, SAMPLE_BYTES)))
    return text;
  return `[${text.replace(/\}(?=[ \t\r]*\n\s*\{)/g, "},")}]`;
}

/** Takes off a Markdown code fence that was copied along with the text. Its first line stays, empty. */
function unfenced(bytes: Uint8Array): Uint8Array {
  const fence = [0x60, 0x60, 0x60];
  const [start, end] = [bytes.indexOf(0x0a), startsWith(bytes, fence) ? bytes.lastIndexOf(0x60) - 2 : -1];
  return start > 0 && end > start && startsWith(bytes.subarray(end), fence) ? bytes.subarray(start, end) : bytes;
}

/**
 * Opens CSV, TSV, a printed table, xlsx, ods or JSON, whichever the content is. The code for workbooks is
 * loaded only for a workbook. A `File` gives its own name.
 *
 * @throws ReadError if the file is empty, damaged, of another format or past `FILE_LIMITS`.
 */
export async function readSource(
  data: Uint8Array | string | ArrayBuffer | Blob,
  options: SourceOptions = {},
): Promise<Source> {
  const notes = checkSourceOptions(options);
  const { name: ownName, size = 0 } = (data ?? {}) as Partial<File>;
  const { encoding } = options;
  const name = options.name ?? (typeof ownName === "string" && ownName ? ownName : "input");
  if (size > FILE_LIMITS.bytes) throw tooLarge(name, FILE_LIMITS.bytes, "MB");
  const held = contentOf(data);
  const content = held instanceof Promise ? await held : held;
  if (content.length > FILE_LIMITS.bytes) throw tooLarge(name, FILE_LIMITS.bytes, "MB");
  if (typeof content !== "string" && startsWith(content, [0x50, 0x4b, 3, 4])) {
    const { readWorkbook } = await import("./workbook/read-workbook.js");
    return { kind: "table", name, sheets: readWorkbook(content, name), ...(notes.length > 0 && { notes }) };
  }
  const bytes = unfenced(
    typeof content === "string" ? new TextEncoder().encode(content) : asciiCompatible(content, name, encoding),
  );
  const sample = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES)).replaceAll("\ufeff", "");
  if (bytes.length < SAMPLE_BYTES && sample.trim() === "") {
    throw readError("emptyInput", { file: name }, "The file is empty.", "Check that it was saved in full.");
  }
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(sample)) throw unreadable(name, "a web page or XML");
  if (isJson(sample, name)) {
    checkJsonSize(bytes, name);
    const value = parseExactJson(asOneValue(decode(bytes, name, notes)), name);
    if (Array.isArray(value)) return { kind: "table", name, sheets: [sheetOfList(value, name)], notes };
    if (isRecord(value) && value.version === "1") value.version = 1;
    return { kind: "json", name, value, notes };
  }
  const delimiter = options.delimiter ?? delimiterOf(sample);
  checkDelimiter(delimiter, name);
  checkDelimitedSize(bytes, delimiter, name);
  const cut = options.delimiter === undefined ? printedSplitter(sample, delimiter) : undefined;
  const text = decode(bytes, name, notes);
  if (!cut && options.delimiter === undefined && /^(\d{1,3}( \d{3})+\s*\n)+[\d ]*$/.test(sample.slice(0, 2000))) {
    notes.push(
      "Each line was read as one number with spaces between its thousands. If it has several, set the delimiter.",
    );
  }
  const sheet = cut ? parsePrinted(text, cut, name) : parseDelimited(text, delimiter, name);
  return { kind: "table", name, sheets: [sheet], notes };
}
