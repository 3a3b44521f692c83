import {
  type Advice,
  excerptOf,
  formatThousands,
  inTechnicalTerms,
  type NameList,
  type NameLists,
  type Report,
  type ReportCell,
  type Room,
  type ShownBlock,
  separatorFor,
  type Table,
} from "@fairdim/io/internal";
import { counted, printable } from "@fairdim/model/internal";
import { FLAGS } from "./flag-advice.js";
import { tabulate, widthOf, wrap } from "./text-layout.js";

export interface TextOptions {
  /** The terminal's columns. Without it, sentences are not broken, so that they can be searched for. */
  width?: number;
  colour: boolean;
  /** Shorten nothing. */
  full: boolean;
}

const SHORT: Room = {
  medium: "terminal",
  sentences: 30,
  rows: 60,
  columns: 25,
  lists: 60,
  members: { most: 40, shown: 6 },
};
const FULL: Room = { sentences: Infinity, rows: Infinity, columns: Infinity, lists: Infinity };
const LONGEST_NAME = 40;
const SCREEN_LINES = 40;
const WIDEST_TEXT = 110;
const WIDEST_TABLE = 120;
/** A terminal's codes for each style of text. */
const STYLES = { yes: "1;32", no: "1;31", undecided: "1;33", bold: "1", faint: "2" };

function adviceText({ finding, job, options, effect }: Advice): string {
  const flags = Object.entries(options).map(([option, value]) => FLAGS.setting(option, value));
  return `${finding ? `${finding} ` : ""}${job ? `Use ${FLAGS.job(job)}` : `Pass ${flags.join(" ")}`} to ${effect}.`;
}

/** Collects the lines of one report. A user's text is made printable on its way in. */
class TextPage {
  readonly lines: string[] = [];
  private readonly options: TextOptions;

  constructor(options: TextOptions) {
    this.options = options;
  }

  say(text: string, lead = "", style?: keyof typeof STYLES): void {
    const { width } = this.options;
    if (text === "") return;
    for (const line of wrap(printable(text), width === undefined ? Infinity : Math.min(width, WIDEST_TEXT), lead))
      this.lines.push(this.styled(line, style));
  }

  blocks(blocks: ShownBlock[], indent: string): void {
    for (const [order, block] of blocks.entries()) {
      if (block.kind === "table") this.table(block, order > 0);
      else if (block.kind === "lists") this.lists(block);
      else if (block.kind === "omission")
        this.say(`… and ${counted(block.count, `more ${block.noun}`)}; --full shows all.`, "  ", "faint");
      else if (block.kind !== "plots") {
        const lead = { sentences: indent, bullets: "  - ", notes: "  Note: " }[block.kind];
        for (const entry of block.entries) this.say(typeof entry === "string" ? entry : adviceText(entry), lead);
      }
    }
  }

  private styled(text: string, style?: keyof typeof STYLES): string {
    return style && this.options.colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  private name(text: string): string {
    const shown = printable(text);
    const isCut = shown.length > LONGEST_NAME && !this.options.full;
    return isCut ? `${[...shown].slice(0, LONGEST_NAME - 1).join("")}…` : shown;
  }

  /** The asides are padded to one width, so that the figures before them line up too. */
  private column(cells: ReportCell[], holdsNames: boolean): string[] {
    const asides = cells.map((cell) => (typeof cell === "object" && cell.aside ? ` (${cell.aside.text})` : ""));
    const widest = asides.reduce((most, { length }) => Math.max(most, length), 0);
    return cells.map((cell, row) => {
      if (typeof cell === "string") return holdsNames ? this.name(cell) : printable(cell);
      const label = cell.label === undefined ? "" : `${this.name(cell.label)}: `;
      return label + printable(cell.text + asides[row].padStart(widest));
    });
  }

  private table(
    { caption, header, nameColumns, entries, footer = [] }: Table<ReportCell[][]>,
    needsGap: boolean,
  ): void {
    const rows = [...entries, ...footer];
    const columns = header.map((name, at) => {
      const cells = rows.map((row) => row[at]);
      return [this.name(name), ...this.column(cells, at < nameColumns)];
    });
    if (needsGap) this.lines.push("");
    if (caption) this.say(`${caption}:`, "  ");
    const blocks = tabulate(columns, this.options.width ?? WIDEST_TABLE, "  ", nameColumns);
    for (const [order, [head, ...body]] of blocks.entries()) {
      this.lines.push(...(order > 0 ? [""] : []), this.styled(head, "faint"));
      for (const line of body) this.lines.push(line);
    }
  }

  private lists({ entries, footer = [], memberNoun, empty }: NameLists<NameList[]>): void {
    const lists = [...entries, ...footer];
    const labels = lists.map(({ name }) => `${this.name(name)}:`);
    const widest = labels.reduce((most, label) => Math.max(most, widthOf(label)), 0);
    for (const [at, { members, size }] of lists.entries()) {
      const names = members.map((name) => this.name(name)).join(separatorFor(members));
      const rest = members.length < size ? ` and ${formatThousands(size - members.length)} more` : "";
      this.say(names + rest || empty, `  ${labels[at]}${" ".repeat(widest - widthOf(labels[at]))} `);
    }
    const remedy = `For every ${memberNoun}, pass --full, or save the table with --out FILE.csv or --out FILE.xlsx.`;
    if (lists.some(({ members, size }) => members.length < size)) this.say(remedy, "  ", "faint");
  }
}

/** A report for a terminal. */
export function renderText(report: Report, options: TextOptions): string {
  const { answer, headline, term, lead, parts } = excerptOf(report, options.full ? FULL : SHORT);
  const page = new TextPage(options);
  const top = `${headline}.`;
  page.say(top, "", answer);
  page.blocks(lead, "");
  page.say(inTechnicalTerms(term), "", "faint");
  for (const { title, blocks } of parts) {
    page.lines.push("");
    page.say(title, "", "bold");
    page.blocks(blocks, "  ");
  }
  // On a terminal, the top of a long report has scrolled away.
  if (options.width !== undefined && page.lines.length > SCREEN_LINES) {
    page.lines.push("");
    page.say(top, "", answer);
  }
  return `${page.lines.join("\n")}\n`;
}
