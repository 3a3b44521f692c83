import { quote } from "@fairdim/model/internal";
import { ReadError, readError } from "../common/read-error.js";

const OTHER_FORMATS: [start: number[], what: string][] = [
  [[0xd0, 0xcf, 0x11, 0xe0], "an old .xls workbook, or one with a password"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "a PDF document"],
  [[0x1f, 0x8b], "compressed with gzip"],
  [[0xff, 0xfe, 0, 0], "UTF-32 text"],
  [[0, 0, 0xfe, 0xff], "UTF-32 text"],
];

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node.js decode these bytes as Latin-1 control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, at) => bytes[at] === byte);
}

export function unreadable(file: string, what: string): ReadError {
  return readError("wrongFile", { file }, `The file is ${what}.`, "Save the table as UTF-8 CSV or as .xlsx.");
}

/** UTF-16 shows in its byte-order mark or, without one, in the zero halves of digits and delimiters. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at % 2]++;
  if (Math.max(...zeros) <= sample.length / 8 || Math.min(...zeros) * 8 > Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const text = decoder.decode(bytes);
  if (decoder.encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

/** Bytes in which ASCII characters stand for themselves, so that they can be measured before they are decoded. */
export function asciiCompatible(bytes: Uint8Array, file: string, encoding: string | undefined): Uint8Array {
  for (const [start, what] of OTHER_FORMATS) if (startsWith(bytes, start)) throw unreadable(file, what);
  const stated = encoding ?? utf16Of(bytes);
  if (stated === undefined) return bytes;
  try {
    return new TextEncoder().encode(decodeAs(bytes, stated));
  } catch (error) {
    const problem =
      error instanceof RangeError
        ? `${quote(stated)} is not a known encoding.`
        : `The file is not ${quote(stated)} text.`;
    const setting = { option: "encoding", value: "NAME", effect: "name its encoding, such as windows-1250" } as const;
    throw readError("wrongEncoding", { file }, problem, "Save it as UTF-8.", setting);
  }
}

/** Bytes that are not all UTF-8. If most of their accents are, only the stray bytes are Windows-1252. */
function decodeLegacy(bytes: Uint8Array, notes: string[]): string {
  const lossy = new TextDecoder().decode(bytes.subarray(0, 1 << 20));
  const count = (pattern: RegExp): number => lossy.length - lossy.replace(pattern, "").length;
  const legacy = decodeAs(startsWith(bytes, [0xef, 0xbb, 0xbf]) ? bytes.subarray(3) : bytes, "windows-1252");
  if (count(/[\x80-\ufffc]/g) > count(/\ufffd/g)) {
    notes.push("The file is UTF-8 but for a few bytes, which were read as Windows-1252. Check the names.");
    return legacy.replace(/[\xc2-\xf4][^\0-\x7f\xc0-\xff]{1,3}/g, (run) => {
      const own = Uint8Array.from(run, (char) =>
        char > "\xff" ? 0x80 + WINDOWS_1252.indexOf(char) : char.charCodeAt(0),
      );
      const decoded = new TextDecoder().decode(own);
      return decoded.includes("\ufffd") ? run : decoded;
    });
  }
  const [sample] = /\w{0,12}[^\0-\x7f][^\s,;"]{0,12}/.exec(legacy) ?? [""];
  const advice = "If that looks wrong, name the file's encoding.";
  notes.push(`The file is not UTF-8, so it was read as Windows-1252, as in ${quote(sample)}. ${advice}`);
  return legacy;
}

/** Decodes UTF-8 or, with a note that shows a sample, Windows-1252. */
export function decode(bytes: Uint8Array, file: string, notes: string[]): string {
  let text: string;
  try {
    text = decodeAs(bytes, "utf-8");
  } catch {
    text = decodeLegacy(bytes, notes);
  }
  if (text.includes("\0")) {
    // Fixed-width exports pad their cells with zeros. Binary data has other control characters too.
    if (/[^\P{Cc}\0\t\n\r]/u.test(text.slice(0, 4000)) || text.startsWith("\0")) throw unreadable(file, "not text");
    text = text.replaceAll("\0", "");
  }
  // Old tools end a file with Ctrl-Z, and joined files repeat the byte-order mark.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replaceAll("\ufeff", "");
}

/** A plain text file that is no table, such as a formula or a solver's output, in any encoding that a table may have. */
export function decodeText(bytes: Uint8Array, file: string, notes: string[]): string {
  try {
    return decode(asciiCompatible(bytes, file, undefined), file, notes);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw readError(error.code, { file }, error.problem, "Save it as plain UTF-8 text.");
  }
}
