import { counted, printable } from "@fairdim/model/internal";
import { tabulate, wrap } from "./text-layout.js";

export interface TextOptions {
  /** The terminal's columns. Without it, sentences are not broken, so that they can be searched for. */
  width?: number;
  colour: boolean;
  /** Shorten nothing. */
  full: boolean;
}

export const MOST = {
  tableRows: 60,
  dimensions: 24,
  sentences: 12,
  alike: 3,
  items: 30,
  itemsOfLong: 6,
  name: 40,
  screenLines: 40,
};
const WIDEST_TEXT = 110;
const WIDEST_TABLE = 120;
export const TONES = { yes: "1;32", no: "1;31", undecided: "1;33" };

/** Collects the lines of one report. A user's text is made printable on its way in. */
export class Page {
  readonly lines: string[] = [];
  readonly options: TextOptions;

  constructor(options: TextOptions) {
    this.options = options;
  }

  style(text: string, code: string): string {
    return this.options.colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  }

  say(text: string, lead = "", code?: string): void {
    const { width } = this.options;
    if (text === "") return;
    for (const line of wrap(printable(text), width === undefined ? Infinity : Math.min(width, WIDEST_TEXT), lead)) {
      this.lines.push(code ? this.style(line, code) : line);
    }
  }

  heading(text: string): void {
    this.lines.push("");
    this.say(text, "", "1");
  }

  /** The first few, or all under `--full`. */
  some<Entry>(entries: readonly Entry[], most: number): readonly Entry[] {
    return this.options.full ? entries : entries.slice(0, most);
  }

  rest(count: number, noun: string): void {
    if (count > 0) this.say(`… and ${counted(count, `more ${noun}`)}; --full shows all.`, "  ", "2");
  }

  /** Columns of cells that are already printable, each with its header first. */
  table(columns: string[][], names = 1): void {
    const blocks = tabulate(columns, this.options.width ?? WIDEST_TABLE, "  ", names);
    for (const [order, [header, ...rows]] of blocks.entries()) {
      this.lines.push(...(order > 0 ? [""] : []), this.style(header, "2"));
      for (const row of rows) this.lines.push(row);
    }
  }

  name(text: string): string {
    const shown = printable(text);
    return shown.length > MOST.name && !this.options.full ? `${[...shown].slice(0, MOST.name - 1).join("")}…` : shown;
  }
}
