import { describeInput, explain, type Reading, toCsv, toHtml, toOds, toXlsx } from "@fairdim/io";
import { jsonPieces } from "@fairdim/io/internal";

import { type CheckResult, InputError, type Result } from "@fairdim/model";
import { counted, printable, quote } from "@fairdim/model/internal";
import { type Content, checkWritable, writeAtomically } from "./atomic-file.js";
import type { OutputFlags } from "./flags.js";
import { print, printPieces, warn } from "./streams.js";
import { textReport } from "./text-report.js";

type Outcome = Result | CheckResult;

interface Format {
  write(reading: Reading, result: Outcome): Content | Promise<Content>;
  /** Roughly the microseconds that it takes for each cell of the table. */
  cost: number;
  /** It only lists who gets what. */
  needsAllocation?: boolean;
  mostItems?: number;
}

const HTML: Format = { write: toHtml, cost: 0.3 };
const FORMATS = new Map<string, Format>([
  ["json", { write: jsonPieces, cost: 0.05 }],
  [
    "csv",
    {
      write: (reading, result) => toCsv(reading, result, { delimiter: csvDelimiter(reading) }),
      cost: 0.6,
      needsAllocation: true,
    },
  ],
  [
    "tsv",
    { write: (reading, result) => toCsv(reading, result, { delimiter: "\t" }), cost: 0.6, needsAllocation: true },
  ],
  ["xlsx", { write: toXlsx, cost: 6, mostItems: 1_048_575 }],
  ["ods", { write: toOds, cost: 6, mostItems: 1_048_575 }],
  ["html", HTML],
  ["htm", HTML],
]);
const REPORT_COST = 0.2;
/** Microseconds for each entry that a certificate may have. */
const PAIR_COST = 1.5;

/** A spreadsheet that wrote semicolons expects them back. */
function csvDelimiter({ table }: Reading): string {
  return table?.cells.delimiter === ";" ? ";" : ",";
}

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

/** The seconds to keep back for printing and writing. It refuses a format that cannot hold the instance. */
export function outputSeconds({ instance, table, copies }: Reading, { json, full, out = [] }: OutputFlags): number {
  const { agents, items, dimensions } = instance;
  let cost = json ? 0 : REPORT_COST;
  for (const path of out) {
    const { mostItems = Infinity, ...format } = formatOf(path);
    cost += format.cost;
    if ((copies?.names ?? items).length <= mostItems) continue;
    throw new InputError(
      `${printable(path)}: a worksheet holds ${counted(mostItems, "item")} at most. Write CSV instead.`,
    );
  }
  const cells = items.length * (1 + (table?.columns.length ?? dimensions.length));
  // The short report on agents who value alike looks at only a few pairs.
  const passes =
    Number(json || full || !instance.identical) + out.filter((path) => !formatOf(path).needsAllocation).length;
  return (cells * (cost + 0.05) + agents.length ** 2 * PAIR_COST * passes) / 1e6;
}

function sharesOneDestination(): boolean {
  const { fstatSync } = process.getBuiltinModule("node:fs");
  const [output, errors] = [fstatSync(1), fstatSync(2)];
  return output.dev === errors.dev && output.ino === errors.ino;
}

/** Says on standard error how the file was read, unless the report is about to say it in the same place. */
export function announce(reading: Reading, { json }: OutputFlags = { json: true }): void {
  if (json) for (const line of describeInput(reading)) warn(printable(line));
  if (reading.notes.length === 0 || (!json && sharesOneDestination())) return;
  for (const note of reading.notes) warn(`Note: ${printable(note)}`);
}

/** Prints the report or the JSON, and writes each `--out`. Printing comes first, so that a full disk loses no result. */
export async function deliver(
  reading: Reading,
  result: Outcome,
  { json, out = [], full = false }: OutputFlags,
): Promise<void> {
  if (json) await printPieces(jsonPieces(reading, result));
  else {
    const { isTTY, columns } = process.stdout;
    const story = explain(reading, result, { mostEnvies: full ? Infinity : 10 });
    const colour = isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
    print(
      textReport(story, {
        width: isTTY && columns > 0 ? columns : undefined,
        colour,
        full,
        isCheck: "brokenRules" in result,
      }),
    );
  }
  for (const path of out) {
    const format = formatOf(path);
    if (format.needsAllocation && !("allocation" in result || "closest" in result)) {
      warn(`${printable(path)} was not written, because there is no allocation to list.`);
      continue;
    }
    writeAtomically(path, await format.write(reading, result));
    warn(`Wrote ${printable(path)}.`);
  }
}
