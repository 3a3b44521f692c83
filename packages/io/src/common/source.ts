/** Text, or a number that needs no more reading. An empty cell is `""`; a workbook's dates are ISO 8601 text. */
export type Cell = string | number;

/** A grid of cells as a spreadsheet shows it, with its titles, gaps and totals. `rows[0][0]` is A1. */
export interface Sheet {
  /** `""` unless it is a worksheet. */
  name: string;
  rows: Cell[][];
  /** Set for delimited text. It hints at the decimal mark, and makes a row of another length an error. */
  delimiter?: string;
  hidden?: boolean;
  /** What the cells do not show, such as hidden rows. */
  notes?: string[];
}

/** The cells of a file. Plain data: edit it, or build one by hand, and read it again. */
export interface TableSource {
  kind: "table";
  /** Starts the place in error messages. */
  name: string;
  sheets: Sheet[];
  /** What was assumed in decoding the file. */
  notes?: string[];
}

/** A parsed JSON object. A number that a double cannot hold exactly is kept as text. */
export interface JsonSource {
  kind: "json";
  name: string;
  value: unknown;
  notes?: string[];
}

export type Source = TableSource | JsonSource;

export interface SourceOptions {
  /** The file's name, for messages. The format is told from the content. */
  name?: string;
  /** A WHATWG label such as `shift_jis`. By default UTF-8 or UTF-16, and failing those Windows-1252. */
  encoding?: string;
  /** The character between cells. By default it is detected. */
  delimiter?: string;
}

/** A cell as trimmed text. */
export function textOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell.trim() : String(cell ?? "");
}

/** Whether a cell holds anything but spaces. */
export function isFilled(cell: Cell | undefined): boolean {
  return typeof cell === "number" || textOf(cell) !== "";
}

/** A spreadsheet's name for a column: A for 0, AA for 26. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}
