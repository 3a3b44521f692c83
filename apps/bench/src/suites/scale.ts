import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type GenerateOptions, generate } from "@fairdim/gadgets";
import { createInstance, type InstanceInput, type Solved } from "@fairdim/model";
import { counted } from "@fairdim/model/internal";
import type { Measurement } from "../records.js";
import { proofFault, runFairdim, scratchFolder } from "../whole-process.js";

type Format = "CSV" | "JSON";
type Row = Omit<Measurement, "suite" | "name">;
type Probe = [name: string, measure: (folder: string) => Row];

interface Target {
  seconds: number;
  megabytes?: number;
}

const SIZES = [1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000];
const SIZE_TARGETS: Record<number, Target> = {
  100000: { seconds: 2, megabytes: 300 },
  1000000: { seconds: 15, megabytes: 1500 },
};
const OVERRUN = 1;
const CROWD = { shape: { agents: 2000, items: 6000, dimensions: 3 }, limit: 3, megabytes: 500 };

/** Writes an instance, and returns the arguments that read it. */
export function save(folder: string, instance: InstanceInput, format: Format = "JSON"): string[] {
  const path = join(folder, `instance.${format.toLowerCase()}`);
  if (format === "JSON") {
    writeFileSync(path, JSON.stringify(instance));
    return [path];
  }
  const { items, dimensions, agents } = createInstance(instance);
  const rows = instance.values.map((row, item) => `${items[item]},${row}\n`);
  writeFileSync(path, `item,${dimensions}\n${rows.join("")}`);
  return [path, "--agents", String(agents.length)];
}

/** `solve`, by default with its own objective. The goal is c ≤ 1, and the certificate is verified. */
function solveLarge(
  folder: string,
  shape: GenerateOptions,
  format: Format,
  target?: Target,
  flags: string[] = [],
): Row {
  const instance = generate(shape);
  const args = ["solve", ...save(folder, instance, format), ...flags, "--json"];
  const { seconds, megabytes = NaN, output, crash } = runFairdim(args, { memory: true });
  if (crash) return { figures: { seconds }, wrong: crash };
  const result: Solved = JSON.parse(output);
  const { c, status, worstEnvy } = result;
  return {
    figures: { items: shape.items, seconds, "peak MB": megabytes, status, c, "worst envy": worstEnvy },
    target: target ? `c ≤ 1, ${target.seconds} s${target.megabytes ? `, ${target.megabytes} MB` : ""}` : "c ≤ 1",
    met: c <= 1 && seconds <= (target?.seconds ?? Infinity) && megabytes <= (target?.megabytes ?? Infinity),
    wrong: proofFault(instance, result),
  };
}

function overrun(args: string[], limit: number): Row {
  const { seconds, output, crash } = runFairdim([...args, "--time-limit", String(limit), "--json"]);
  // A run that ends early says nothing about the limit, so the row shows how it ended.
  const { status, stopped } = crash ? { status: "crashed", stopped: undefined } : JSON.parse(output);
  const figures = { limit, seconds, overrun: Math.max(0, seconds - limit), "ended by": stopped ?? status };
  return { figures, target: `overrun ${OVERRUN} s`, met: figures.overrun <= OVERRUN, wrong: crash };
}

/** Thousands of agents under a short limit. The JSON goes to a file, and may take as long as its n² entries do. */
function crowd(folder: string, format: "report" | "JSON"): Row {
  const { shape, limit, megabytes: most } = CROWD;
  const flags = ["--time-limit", String(limit), ...(format === "JSON" ? ["--out", join(folder, "result.json")] : [])];
  const args = ["solve", ...save(folder, generate(shape)), ...flags];
  const { seconds, megabytes = NaN, output, crash } = runFairdim(args, { memory: true });
  return {
    figures: { limit, seconds, "peak MB": megabytes, found: output.split(",")[0] },
    target: `${format === "JSON" ? "" : `overrun ${OVERRUN} s, `}${most} MB`,
    met: megabytes <= most && (format === "JSON" || seconds <= limit + OVERRUN),
    wrong: crash,
  };
}

function envyFree(folder: string): Row {
  const shape: GenerateOptions = { family: "independent", agents: 30, items: 90, dimensions: 2 };
  const row = solveLarge(folder, shape, "JSON", undefined, ["--objective", "none"]);
  return { ...row, target: "c = 0", met: row.figures.c === 0 };
}

/** A lopsided split in many sparse dimensions, which is a hard covering problem. */
function overrunOfCheck(folder: string): Row {
  const instance = generate({ family: "sparse", agents: 2, items: 600, dimensions: 200 });
  const { items } = createInstance(instance);
  const path = join(folder, "allocation.json");
  writeFileSync(path, JSON.stringify({ 1: items.slice(0, 240), 2: items.slice(240) }));
  return overrun(["check", ...save(folder, instance), path], 1);
}

/** Runs that have more to do than their limit allows. */
const OVERRUNS: [shape: GenerateOptions, flags: string, limit: number][] = [
  [{ agents: 2, items: 80, dimensions: 80 }, "", 1],
  [{ agents: 10, items: 300, dimensions: 30 }, "--notion weak", 1],
  [{ agents: 5, items: 500, dimensions: 20 }, "--objective balance", 2],
  [{ agents: 10, items: 1_000_000, dimensions: 5 }, "--objective balance", 5],
  [{ family: "correlated", agents: 100, items: 10_000, dimensions: 3 }, "", 2],
  ...["branch", "ilp", "sat", "dp"].map((engine): [GenerateOptions, string, number] => [
    { agents: 10, items: 300, dimensions: 8 },
    `--engine ${engine}`,
    2,
  ]),
];

function probes(): Probe[] {
  const formats: Format[] = ["CSV", "JSON"];
  const growth = formats.flatMap((format) =>
    SIZES.map(
      (items): Probe => [
        `10 identical agents × ${counted(items, "item")} × 5, ${format}`,
        (folder) => ({
          ...solveLarge(folder, { agents: 10, items, dimensions: 5 }, format, SIZE_TARGETS[items]),
          series: `from ${format}`,
        }),
      ],
    ),
  );
  const ownValues: GenerateOptions = { family: "independent", agents: 100, items: 10_000, dimensions: 3 };
  const overruns = OVERRUNS.map(
    ([shape, flags, limit]): Probe => [
      `overrun: ${shape.family ?? "identical"}-${shape.agents}x${shape.items}x${shape.dimensions} ${flags}`.trim(),
      (folder) => overrun(["solve", ...save(folder, generate(shape)), ...flags.split(" ").filter(Boolean)], limit),
    ],
  );
  return [
    ...growth,
    ...[[], ["--objective", "none"]].map(
      (flags): Probe => [
        ["100 agents with their own values × 10,000 items × 3", ...flags].join(" "),
        (folder) => solveLarge(folder, ownValues, "JSON", { seconds: 10 }, flags),
      ],
    ),
    ...(["report", "JSON"] as const).map(
      (format): Probe => [`2,000 identical agents × 6,000 items × 3, ${format}`, (folder) => crowd(folder, format)],
    ),
    ["30 agents with their own values × 90 items × 2", envyFree],
    ...overruns,
    ["overrun: check of sparse-2x600x200", overrunOfCheck],
  ];
}

/** The whole command on large instances, and against its time limit. */
export function* measureScale(wanted: (name: string) => boolean): Generator<Measurement> {
  const folder = scratchFolder();
  for (const [name, measure] of probes()) if (wanted(name)) yield { suite: "scale", name, ...measure(folder) };
}
