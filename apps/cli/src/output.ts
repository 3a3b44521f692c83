import {
  describeReading,
  type JobReading,
  type JobResult,
  type Output,
  outputOf,
  type Report,
  WRITERS,
} from "@fairdim/io/internal";
import { counted, printable, quote, refusal } from "@fairdim/model/internal";
import { type Content, checkWritable, save } from "./atomic-file.js";
import { type ExitCode, exitCodeOf } from "./exit-codes.js";
import { FLAGS } from "./flag-advice.js";
import type { OutputFlags } from "./flags.js";
import { filesInFlags, type RuleFlags } from "./rule-flags.js";
import { print, printPieces, warn } from "./streams.js";
import { renderText } from "./text-report.js";

interface Format {
  write(output: Output, tell: (note: string) => void): Content | Promise<Content>;
  /** Roughly the microseconds that it takes for each cell of the table. */
  cost: number;
  /** It only lists who gets what. */
  isListing?: boolean;
  mostItems?: number;
}

/** A spreadsheet that wrote semicolons expects them back. */
function commaOf({ reading }: Output): string {
  return reading.table?.cells.delimiter === ";" ? ";" : ",";
}

const HTML: Format = { write: WRITERS.html, cost: 0.3 };
export const FORMATS = new Map<string, Format>([
  ["json", { write: (output) => output.json(), cost: 0.05 }],
  ["csv", { write: (output) => WRITERS.csv(output, commaOf(output)), cost: 0.6, isListing: true }],
  ["tsv", { write: (output) => WRITERS.csv(output, "\t"), cost: 0.6, isListing: true }],
  ["xlsx", { write: WRITERS.xlsx, cost: 6, mostItems: 1_048_575 }],
  ["ods", { write: WRITERS.ods, cost: 6, mostItems: 1_048_575 }],
  ["html", HTML],
  ["htm", HTML],
]);
const REPORT_COST = 0.2;
/** Microseconds for each entry that a certificate may have. */
const PAIR_COST = 1.5;

/** As an `--out`, it stands for CSV on standard output. */
const PIPE = "-";

function formatOf(path: string): Format {
  const format = FORMATS.get(path === PIPE ? "csv" : (/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? ""));
  if (format) return format;
  const remedy = "End the name in .json, .csv, .tsv, .ods, .xlsx or .html, or give - for CSV on standard output.";
  throw refusal.invalidValue`--out: the format of ${quote(path)} is not known. ${remedy}`;
}

/** Refuses an `--out` that cannot be written or is one of the inputs. Call it before any work. */
export function checkOutputs(flags: OutputFlags & RuleFlags, inputs: readonly (string | undefined)[]): void {
  for (const path of flags.out ?? []) {
    formatOf(path);
    if (path !== PIPE) checkWritable(path, [...inputs, ...filesInFlags(flags)]);
    else if (flags.json) throw refusal.conflict`--out -: --json prints to standard output too. Drop one of them.`;
  }
}

/** The seconds that printing and writing so many cells take. It refuses a format that cannot hold so many rows. */
function writingSeconds(rows: number, cells: number, { json, out = [] }: OutputFlags): number {
  let cost = json ? 0 : REPORT_COST;
  for (const path of out) {
    const { mostItems = Infinity, ...format } = formatOf(path);
    cost += format.cost;
    if (rows <= mostItems) continue;
    throw refusal.tooLarge`${printable(path)}: a worksheet holds ${counted(mostItems, "item")} at most. Write CSV instead.`;
  }
  return (cells * (cost + 0.05)) / 1e6;
}

/** The seconds to keep back from the time limit for the output. */
export function outputSeconds(reading: JobReading, flags: OutputFlags): number {
  if ("roster" in reading) {
    const { length } = reading.roster.rows;
    return writingSeconds(length, length * (1 + reading.table.columns.length), flags);
  }
  const { instance, table, copies } = reading;
  const { agents, items, dimensions } = instance;
  const cells = items.length * (1 + (table?.columns.length ?? dimensions.length));
  const { json, full, out = [] } = flags;
  // The short report on agents who value alike looks at few pairs, if any.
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
export function announce(reading: JobReading, { json, out, quiet }: OutputFlags = { json: true }): void {
  if (quiet) return;
  const hasReport = !json && !out?.includes(PIPE);
  if (!hasReport) for (const line of describeReading(reading)) warn(printable(line));
  if (reading.notes.length === 0 || (hasReport && sharesOneDestination())) return;
  for (const note of reading.notes) warn(`Note: ${printable(note)}`);
}

function textOf(report: Report, { isTTY, columns }: NodeJS.WriteStream, full = false): string {
  const colour = isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return renderText(report, { width: isTTY && columns > 0 ? columns : undefined, colour, full });
}

/** The rows go down the pipe, without the mark that only spreadsheets need. The verdict goes to standard error. */
function pipe(output: Output, { quiet }: OutputFlags): void {
  if (!quiet) warn(textOf({ ...output.report, parts: [] }, process.stderr).trimEnd());
  if (!output.listing) return;
  const csv = WRITERS.csv(output, commaOf(output)).replace(/^\ufeff/, "");
  print(process.stdout.isTTY ? csv.split(/\r?\n/).map(printable).join("\n") : csv);
}

/** Prints the report, the JSON or the rows, and writes each `--out`. Printing comes first, so that a full disk loses no result. */
export async function deliver(reading: JobReading, result: JobResult, flags: OutputFlags): Promise<ExitCode> {
  const { json, out = [], full, quiet } = flags;
  const output = outputOf(reading, result, FLAGS);
  if (json) await printPieces(output.json());
  else if (out.includes(PIPE)) pipe(output, flags);
  else if (!quiet) print(textOf(output.report, process.stdout, full));
  for (const path of out.filter((one) => one !== PIPE)) {
    const { write, isListing } = formatOf(path);
    if (output.listing || !isListing) save(path, await write(output, (note) => warn(`Note: ${note}`)), quiet);
    else warn(`${printable(path)} was not written, because there is no allocation to list.`);
  }
  return exitCodeOf(result);
}
