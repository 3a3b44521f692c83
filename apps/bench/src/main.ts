import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@fairdim/model";
import { printable } from "@fairdim/model/internal";
import { Command, CommanderError } from "commander";
import { pattern, seconds, shard, solvers, whole } from "./arguments.js";
import { balanceCases, type Case, casesFromFolder, casesFromSeed } from "./cases.js";
import { plotsOf } from "./plots.js";
import { append, type Entry, isRun, type Measurement, readEntries } from "./records.js";
import { failuresIn, markdownReport, verdictOf } from "./report.js";
import { measureAgainst } from "./suites/against.js";
import { type AgreementOptions, measureAgreement } from "./suites/agreement.js";
import { measureAssignments } from "./suites/assignments.js";
import { drawCensus, measureCensus, readCensus } from "./suites/census.js";
import { type Comparison, compare } from "./suites/compare.js";
import { exactCases, measureExact } from "./suites/exact.js";
import { measureGroups } from "./suites/groups.js";
import { GUARANTEES } from "./suites/guarantees.js";
import { measurePartition } from "./suites/partition.js";
import { measureRebalancing } from "./suites/rebalance.js";
import { measureSamples } from "./suites/samples.js";
import { measureScale } from "./suites/scale.js";
import { measureServer } from "./suites/server.js";
import { measureTables } from "./suites/tables.js";
import { measureRows, THEOREMS } from "./suites/theorems.js";
import type { Solver } from "./task.js";

interface Flags {
  results: string;
  only?: RegExp;
  resume?: boolean;
}

const RESULTS = fileURLToPath(new URL("../results/results.jsonl", import.meta.url));
const ONLY = ["--only <pattern>", "only the rows whose names match this regular expression", pattern] as const;
const RESUME = ["--resume", "skip the runs that the results file already has"] as const;
const SOLVER_LIST = ["--solvers <list>", "any of fairdim, highs, cp-sat and clasp, or all", solvers] as const;

/** Prints entries as Markdown, and fails the command if one of them is wrong. */
function conclude(entries: readonly Entry[], { results }: Flags): void {
  if (entries.length === 0) throw new InputError("There is nothing to show. Check --only and --results.");
  const evidence = readEntries(results).filter(isRun);
  console.log(markdownReport(entries, evidence));
  for (const failure of failuresIn(entries, evidence)) {
    console.error(`FAILED ${printable(failure)}`);
    process.exitCode = 1;
  }
}

function wanted({ only }: Flags): (name: string) => boolean {
  return (name) => only?.test(name) ?? true;
}

/** Stored runs on the same cases and limits join the report, so that fairdim can be run again without its peers. */
async function contest(all: Case[], comparison: Comparison & Flags): Promise<void> {
  const cases = all.filter(({ name }) => wanted(comparison)(name));
  await compare(cases, comparison);
  const runs = readEntries(comparison.results)
    .filter(isRun)
    .filter(
      ({ suite, solver, timeLimit }) => suite === comparison.goal && timeLimit === comparison.timeLimitOf(solver),
    );
  const runsOn = ({ set, name, hash, known }: Case): Entry[] =>
    runs.filter((run) => run.set === set && run.name === name && run.hash === hash).map((run) => ({ ...run, known }));
  conclude(cases.flatMap(runsOn), comparison);
}

async function measure(rows: Iterable<Measurement> | AsyncIterable<Measurement>, flags: Flags): Promise<void> {
  // Refuses a file that holds something else, before anything is added to it.
  readEntries(flags.results);
  const measurements: Measurement[] = [];
  for await (const row of rows) {
    append(flags.results, row);
    measurements.push(row);
    console.error(`${row.name}: ${printable(verdictOf(row))}`);
  }
  conclude(measurements, flags);
}

const program = new Command("bench")
  .description("Measure fairdim, alone and beside HiGHS, CP-SAT and clasp.")
  .exitOverride();

function suite(usage: string, description: string, isDefault = false): Command {
  return program
    .command(usage, { isDefault })
    .description(description)
    .option("--results <file>", "the JSON Lines file that results are added to", RESULTS);
}

type DrawFlags = Flags & { seed: number; count: number; timeLimit: number };

function drawnSuite(usage: string, description: string, count: number): Command {
  return suite(usage, description)
    .option("--seed <n>", "for the draw", whole, 1)
    .option("--count <n>", "how many cases to draw", whole, count)
    .option("--time-limit <seconds>", "for each case", seconds, 3);
}

drawnSuite("census [folder]", "the least c on random shapes, definitions and rules, or on a folder's cases", 200)
  .option("--pin", "solve each proven case again, with one item pinned to its holder")
  .option(...ONLY)
  .action((folder: string | undefined, flags: DrawFlags & { pin?: boolean }) => {
    const cases = folder === undefined ? drawCensus(flags.seed, flags.count) : readCensus(folder);
    return measure(
      measureCensus(
        cases.filter(({ name }) => wanted(flags)(name)),
        flags.timeLimit,
        flags.pin,
      ),
      flags,
    );
  });

drawnSuite("samples <folder>", "the least c on random rows and columns of real tables", 80).action(
  (folder: string, flags: DrawFlags) =>
    measure(measureSamples(folder, flags.seed, flags.count, flags.timeLimit), flags),
);

suite("compare [folder]", "the least c, on a folder of instances or on 32 generated ones (the default)", true)
  .option("--seed <n>", "generate the instances from this seed", whole)
  .option(...SOLVER_LIST, ["fairdim"])
  .option("--time-limit <seconds>", "for each solver on each instance", seconds, 10)
  .option(...ONLY)
  .option(...RESUME)
  .action((folder: string | undefined, flags: Flags & { seed?: number; solvers: Solver[]; timeLimit: number }) => {
    if (folder !== undefined && flags.seed !== undefined) throw new InputError("Give a folder or --seed, not both.");
    const cases = folder === undefined ? casesFromSeed(flags.seed ?? 1) : casesFromFolder(folder);
    return contest(cases, { ...flags, goal: "least-c", timeLimitOf: () => flags.timeLimit });
  });

suite("balance", "the worst envy on four generated instances, against the peers' min-max model")
  .option("--seed <n>", "for the instances", whole, 1)
  .option(...SOLVER_LIST, ["fairdim"])
  .option("--time-limit <seconds>", "for fairdim", seconds, 5)
  .option("--peer-time-limit <seconds>", "for each peer", seconds, 60)
  .option(...ONLY)
  .option(...RESUME)
  .action((flags: Flags & { seed: number; solvers: Solver[]; timeLimit: number; peerTimeLimit: number }) => {
    const timeLimitOf = (solver: Solver): number => (solver === "fairdim" ? flags.timeLimit : flags.peerTimeLimit);
    return contest(balanceCases(flags.seed), { ...flags, goal: "balance", timeLimitOf });
  });

suite("tables <folder>", "real tables through the whole command")
  .option(...ONLY)
  .action((folder: string, flags: Flags) => measure(measureTables(folder, wanted(flags)), flags));

suite("groups [folder]", "group on generated tables, and against anticlust's figures for those in a folder")
  .option("--seed <n>", "for the generated tables and the search", whole, 1)
  .option("--jobs <folder>", "also four small jobs, on the tables there")
  .option(...ONLY)
  .action((folder: string | undefined, flags: Flags & { seed: number; jobs?: string }) =>
    measure(measureGroups({ folder, jobs: flags.jobs }, flags.seed, wanted(flags)), flags),
  );

suite("assignments <folder>", "the time to prove the best choices, bids and reviews")
  .option(...ONLY)
  .action((folder: string, flags: Flags) => measure(measureAssignments(folder, wanted(flags)), flags));

suite("rebalance <folder>", "the moves when agents join a split of a real table")
  .option(...ONLY)
  .action((folder: string, flags: Flags) => measure(measureRebalancing(folder, wanted(flags)), flags));

suite("partition <file>", "PARTITION instances through Theorem 13")
  .option("--time-limit <seconds>", "for each instance", seconds, 10)
  .action((file: string, flags: Flags & { timeLimit: number }) =>
    measure(measurePartition(file, flags.timeLimit), flags),
  );

suite("exact [folder]", "exactly equal splits through the whole command, on a folder of instances or on generated ones")
  .option("--seed <n>", "generate the instances from this seed", whole)
  .option(...ONLY)
  .action((folder: string | undefined, flags: Flags & { seed?: number }) => {
    if (folder !== undefined && flags.seed !== undefined) throw new InputError("Give a folder or --seed, not both.");
    const { seed = 1 } = flags;
    const cases = (folder === undefined ? exactCases(seed) : casesFromFolder(folder)).filter(({ name }) =>
      wanted(flags)(name),
    );
    return measure(measureExact(folder === undefined ? `seed ${seed}` : basename(resolve(folder)), cases), flags);
  });

suite("scale", "time and memory up to a million items, and overrun of the time limit")
  .option(...ONLY)
  .action((flags: Flags) => measure(measureScale(wanted(flags)), flags));

suite("against <checkout>", "small and large jobs, as ratios to another built checkout of fairdim")
  .option("--tables <folder>", "also the real tables there")
  .option("--groups <folder>", "also the first case of groups there")
  .option(...ONLY)
  .action((checkout: string, flags: Flags & { tables?: string; groups?: string }) =>
    measure(measureAgainst(checkout, flags, wanted(flags)), flags),
  );

suite("server", "many calls in one process: the longest stall, the workers and the memory")
  .option(...ONLY)
  .action((flags: Flags) => measure(measureServer(wanted(flags)), flags));

for (const [name, description, rows] of [
  ["theorems", "Theorems 7, 9, 10 and 11 at size", THEOREMS],
  ["guarantees", "the guarantees beyond the paper, and the audit, at size", GUARANTEES],
] as const) {
  suite(name, description)
    .option("--seed <n>", "for the instances", whole, 1)
    .option(...ONLY)
    .action((flags: Flags & { seed: number }) => measure(measureRows(name, rows, flags.seed, wanted(flags)), flags));
}

suite("agreement", "DP, SAT, ILP and depth-first search against exhaustive search")
  .option("--count <n>", "how many seeded cases, over all shards", whole, 2000)
  .option("--shard <i/n>", "take only the i-th of every n cases", shard)
  .option("--harsh", "add rules, and values near 2^40")
  .action((flags: Flags & AgreementOptions) => measure(measureAgreement(flags), flags));

suite("report", "print every stored result as Markdown, and draw the plots")
  .option("--plots <folder>", "where the SVG files go; by default beside the results")
  .action((flags: Flags & { plots?: string }) => {
    const entries = readEntries(flags.results);
    conclude(entries, flags);
    console.log(`\nMeasured on ${[...new Set(entries.map(({ machine }) => machine))].join("; ")}.`);
    const folder = flags.plots ?? dirname(flags.results);
    mkdirSync(folder, { recursive: true });
    for (const [file, svg] of plotsOf(entries)) {
      writeFileSync(join(folder, file), svg);
      console.error(`Wrote ${join(folder, file)}`);
    }
  });

try {
  await program.parseAsync();
} catch (error) {
  const refusedBySystem = error instanceof Error && "syscall" in error;
  if (error instanceof InputError || refusedBySystem) console.error(printable(error.message));
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
