import { quote } from "@fairdim/model/internal";
import Papa from "papaparse";
import { readError } from "../common/read-error.js";
import { type Cell, isFilled, type Sheet } from "../common/source.js";

/** In a tie the earlier wins, since a comma may be a decimal mark and the others rarely occur in cells. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t]*(?=[\r\n])/i;
const SAMPLE_ROWS = 100;

/** Text that a spreadsheet would run as a formula. The CSV writer puts an apostrophe before it; reading takes it off. */
export const FORMULA = /^'*[=+\-@\t\r]/;

/** The parser takes one kind of line end. Line ends inside quotes are kept unless the file mixes kinds. */
function withOneLineEnd(text: string): [text: string, newline: "\n" | "\r\n"] {
  if (!text.includes("\r")) return [text, "\n"];
  return /\r(?!\n)|(?<!\r)\n/.test(text) ? [text.replace(/\r\n?/g, "\n"), "\n"] : [text, "\r\n"];
}

/** Drops the spaces in `a, "b, c"`, after which the parser would take the quotes for text. */
function withTightQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} "`)) return text;
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(new RegExp(`(^|${escaped}) {0,80}("[^"]*"(?:"[^"]*"){0,1000})`, "gm"), "$1$2");
}

/** Of the filled rows, the share that have the commonest number of cells, if that is more than one. */
function consistency(sample: string, delimiter: string): number {
  const [text, newline] = withOneLineEnd(withTightQuotes(sample, delimiter));
  const { data } = Papa.parse<string[]>(text, { delimiter, newline, preview: SAMPLE_ROWS });
  const rows = data.filter((row) => row.some(isFilled));
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values()) / Math.max(1, rows.length);
}

/** The delimiter that a `sep=` line states, or else the one that cuts the file's start most evenly. */
export function delimiterOf(sample: string): string {
  const stated = SEP_LINE.exec(sample)?.[1];
  if (stated !== undefined && stated !== '"') return stated;
  const [first = "", ...rest] = sample.trim().split(/[\r\n]+/, SAMPLE_ROWS);
  // One header above lines such as 1,5 is one column with decimal commas, not a title above two columns.
  const oneColumn = !/[,;\t|]|^[\d\s.]*$/.test(first) && rest.every((line) => /^[\d.]+(,\d+)?$/.test(line));
  if (oneColumn && rest.some((line) => line.includes(","))) return ";";
  const scores = DELIMITERS.map((delimiter) => consistency(sample, delimiter));
  const best = Math.max(...scores);
  const headed = scores.findIndex(
    (score, at) => score >= best / 2 && score > 0 && at < 2 && first.includes(DELIMITERS[at]),
  );
  if (headed >= 0 && !first.includes(",")) return DELIMITERS[headed];
  return best > 0.25 ? DELIMITERS[scores.indexOf(best)] : ",";
}

/** Small whole numbers become numbers, which print as they were written and take a fraction of the memory. */
export function cellOf(text: string): Cell {
  const first = text.charCodeAt(0);
  if (first === 39) return FORMULA.test(text) ? text.slice(1) : text;
  // Exports write ="007" to make a spreadsheet keep the zeros.
  if (first === 61) return /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text;
  if (text.length === 0 || text.length > 9 || (first === 48 && text.length > 1)) return text;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return text;
    value = value * 10 + digit;
  }
  return value;
}

export function checkDelimiter(delimiter: string, file: string): void {
  if (delimiter.length === 1 && !'"\r\n\ufeff'.includes(delimiter)) return;
  const problem = `${quote(delimiter)} cannot separate cells.`;
  throw readError("invalidValue", { file }, problem, "Give one character, such as a comma or a semicolon.");
}

/** Parses CSV and its relatives. A `sep=` line becomes an empty row, so that rows keep their line numbers. */
export function parseDelimited(whole: string, delimiter: string, file: string): Sheet {
  const [text, newline] = withOneLineEnd(withTightQuotes(whole.replace(SEP_LINE, ""), delimiter));
  const rows: Cell[][] = [];
  Papa.parse<Cell[]>(text, {
    delimiter,
    newline,
    // The fast mode splits the whole text into lines first, which costs more than it saves.
    fastMode: false,
    step: ({ data, errors }) => {
      if (errors.length > 0) {
        const problem = "A cell starts with a quotation mark, but does not end with one.";
        const fix = 'Close the quote, and write a quotation mark inside it twice ("").';
        throw readError(
          "malformedFile",
          { file, row: rows.length, column: Math.max(0, data.length - 1) },
          problem,
          fix,
        );
      }
      rows.push(data.map((cell) => cellOf(cell as string)));
    },
  });
  while (rows.length > 0 && !rows[rows.length - 1].some(isFilled)) rows.pop();
  return { name: "", rows, delimiter };
}
