import { describeInput, explain, type Reading, toCsv, toHtml, toOds, toXlsx } from "@fairdim/io";
import { jsonPieces } from "@fairdim/io/internal";
import { type CheckResult, InputError, type Result } from "@fairdim/model";
import { counted, printable, quote } from "@fairdim/model/internal";
import { type Content, checkWritable, writeAtomically } from "./atomic-file.js";
import type { OutputFlags } from "./flags.js";
import { print, printPieces, warn } from "./streams.js";
import type { TextOptions } from "./text-page.js";
import { textReport } from "./text-report.js";

type Outcome = Result | CheckResult;

/** One result in each of its forms. */
export interface Writers {
  report(options: TextOptions): string;
  json(): Generator<string>;
  html(): string;
  workbook(format: "xlsx" | "ods"): Promise<Uint8Array>;
  /** Absent if there is no allocation to list. */
  csv?(delimiter: string): string;
  /** That of the input. */
  delimiter?: string;
}

interface Format {
  write(writers: Writers): Content | Promise<Content> | undefined;
  /** Roughly the microseconds that it takes for each cell of the table. */
  cost: number;
  /** It only lists who gets what. */
  isListing?: boolean;
  mostItems?: number;
}

const HTML: Format = { write: ({ html }) => html(), cost: 0.3 };
const FORMATS = new Map<string, Format>([
  ["json", { write: ({ json }) => json(), cost: 0.05 }],
  // A spreadsheet that wrote semicolons expects them back.
  ["csv", { write: ({ csv, delimiter }) => csv?.(delimiter === ";" ? ";" : ","), cost: 0.6, isListing: true }],
  ["tsv", { write: ({ csv }) => csv?.("\t"), cost: 0.6, isListing: true }],
  ["xlsx", { write: ({ workbook }) => workbook("xlsx"), cost: 6, mostItems: 1_048_575 }],
  ["ods", { write: ({ workbook }) => workbook("ods"), cost: 6, mostItems: 1_048_575 }],
  ["html", HTML],
  ["htm", HTML],
]);
const REPORT_COST = 0.2;
/** Microseconds for each entry that a certificate may have. */
const PAIR_COST = 1.5;

function formatOf(path: string): Format {
  const format = FORMATS.get(/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? "");
  if (format) return format;
  throw new InputError(
    `--out: the format of ${quote(path)} is not known. End the name in .json, .csv, .tsv, .ods, .xlsx or .html.`,
  );
}

/** Refuses an `--out` that cannot be written or is one of the inputs. Call it before any work. */
export function checkOutputs({ out = [] }: OutputFlags, inputs: readonly (string | undefined)[]): void {
  for (const path of out) {
    formatOf(path);
    checkWritable(path, inputs);
  }
}

/** The seconds that printing and writing so many cells take. It refuses a format that cannot hold so many rows. */
export function writingSeconds(rows: number, cells: number, { json, out = [] }: OutputFlags): number {
  let cost = json ? 0 : REPORT_COST;
  for (const path of out) {
    const { mostItems = Infinity, ...format } = formatOf(path);
    cost += format.cost;
    if (rows <= mostItems) continue;
    throw new InputError(
      `${printable(path)}: a worksheet holds ${counted(mostItems, "item")} at most. Write CSV instead.`,
    );
  }
  return (cells * (cost + 0.05)) / 1e6;
}

/** The seconds to keep back for the output of a division. */
export function outputSeconds({ instance, table, copies }: Reading, flags: OutputFlags): number {
  const { agents, items, dimensions } = instance;
  const cells = items.length * (1 + (table?.columns.length ?? dimensions.length));
  const { json, full, out = [] } = flags;
  // The short report on agents who value alike looks at only a few pairs.
  const passes = Number(json || full || !instance.identical) + out.filter((path) => !formatOf(path).isListing).length;
  return (
    writingSeconds((copies?.names ?? items).length, cells, flags) + (agents.length ** 2 * PAIR_COST * passes) / 1e6
  );
}

function sharesOneDestination(): boolean {
  const { fstatSync } = process.getBuiltinModule("node:fs");
  const [output, errors] = [fstatSync(1), fstatSync(2)];
  return output.dev === errors.dev && output.ino === errors.ino;
}

/** Says on standard error how the file was read, unless the report is about to say it in the same place. */
export function announceInput(description: string[], notes: string[], { json }: OutputFlags): void {
  if (json) for (const line of description) warn(printable(line));
  if (notes.length === 0 || (!json && sharesOneDestination())) return;
  for (const note of notes) warn(`Note: ${printable(note)}`);
}

export function announce(reading: Reading, flags: OutputFlags = { json: true }): void {
  announceInput(describeInput(reading), reading.notes, flags);
}

/** Prints the report or the JSON, and writes each `--out`. Printing comes first, so that a full disk loses no result. */
export async function publish(writers: Writers, { json, out = [], full = false }: OutputFlags): Promise<void> {
  const { isTTY, columns } = process.stdout;
  const colour = isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  if (json) await printPieces(writers.json());
  else print(writers.report({ width: isTTY && columns > 0 ? columns : undefined, colour, full }));
  for (const path of out) {
    const content = await formatOf(path).write(writers);
    if (content === undefined) {
      warn(`${printable(path)} was not written, because there is no allocation to list.`);
      continue;
    }
    writeAtomically(path, content);
    warn(`Wrote ${printable(path)}.`);
  }
}

/** Publishes a division, or the check of one. */
export function deliver(reading: Reading, result: Outcome, flags: OutputFlags): Promise<void> {
  const writers: Writers = {
    report(options) {
      const story = explain(reading, result, { mostEnvies: options.full ? Infinity : 10 });
      return textReport(story, { ...options, isCheck: "brokenRules" in result });
    },
    json: () => jsonPieces(reading, result),
    html: () => toHtml(reading, result),
    workbook: (format) => (format === "ods" ? toOds : toXlsx)(reading, result),
    delimiter: reading.table?.cells.delimiter,
  };
  if ("allocation" in result || "closest" in result) writers.csv = (delimiter) => toCsv(reading, result, { delimiter });
  return publish(writers, flags);
}
