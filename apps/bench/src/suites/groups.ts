import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Grouped } from "@fairdim/model";
import { Random } from "@fairdim/model/internal";
import { reading } from "../cases.js";
import type { Measurement } from "../records.js";
import { argumentsIn, runFairdim, scratchFolder } from "../whole-process.js";

type Gaps = Record<"average" | "spread" | "count", number>;
type Verdict = Pick<Measurement, "figures" | "target" | "met">;
type Wanted = (name: string) => boolean;

/** A table, and the gaps that anticlust leaves on it: by averages alone, and with k-plus columns for the spreads. */
interface Reference {
  file: string;
  groups: number;
  numbers: string[];
  categories: string[];
  anticlustMeans: Gaps;
  anticlustKplus: Gaps;
}

const SECONDS = 2;
const MEAN_RATIO = 0.6;
const SHARES = [0.8, 0.1, 0.1];
const LEEWAY = 0.05;

const apart = (figures: (number | null)[]): number =>
  Math.max(...figures.map(Number)) - Math.min(...figures.map(Number));

/** A file with its flags, what its user would expect, and the test of that. */
const JOBS: [string, string, (result: Grouped, groups: Grouped["overall"][]) => boolean][] = [
  [
    "class.csv --groups 5",
    "gap 0.12, counts within 1",
    ({ averageGap, countGap }) => averageGap <= 0.12 && countGap <= 1,
  ],
  [
    "lobby.csv --groups 2",
    "gap 0.05, deviations within 0.9",
    ({ averageGap }, groups) => averageGap <= 0.05 && apart(groups.map(({ spreads }) => spreads.skill)) <= 0.9,
  ],
  [
    "../../data/stimuli.csv --sizes 24,24,48 --columns rating_consistent,rating_inconsistent,syllables,frequency,room",
    "gap 0.05, rooms in halves",
    ({ averageGap, countGap }) => averageGap <= 0.05 && countGap === 0,
  ],
  [
    "subjects.csv --groups 10 --together-column subject --columns label",
    "nine folds of 9 and one of 12, each with both labels",
    (_, groups) =>
      groups.filter(({ size }) => size === 9).length === 9 &&
      groups.every(({ counts }) => !Object.values(counts.label).includes(0)),
  ],
];

function row(
  name: string,
  args: string[],
  judge: (result: Grouped, seconds: number, megabytes: number) => Verdict,
): Measurement {
  const { seconds, megabytes = 0, output, crash } = runFairdim(["group", ...args, "--json"], { memory: true });
  if (crash) return { suite: "groups", name, figures: { seconds }, wrong: crash };
  const result: Grouped = JSON.parse(output);
  const { figures, ...verdict } = judge(result, seconds, megabytes);
  const gaps = { "average gap": result.averageGap, "spread gap": result.spreadGap, "count gap": result.countGap };
  return {
    suite: "groups",
    name,
    figures: { seconds, "peak MB": megabytes, ...gaps, ...figures, stopped: result.stopped },
    ...verdict,
  };
}

export function referencesIn(folder: string): Reference[] {
  return reading(folder, () => JSON.parse(readFileSync(join(folder, "cases.json"), "utf8")));
}

export function referenceArguments(folder: string, { file, groups, numbers, categories }: Reference): string[] {
  const counted = categories.length > 0 ? ["--categories", categories.join()] : [];
  return [join(folder, file), "--groups", String(groups), "--columns", numbers.join(), ...counted];
}

function* againstAnticlust(folder: string, seed: number, wanted: Wanted): Generator<Measurement> {
  const cases = referencesIn(folder);
  for (const match of ["averages", "spreads"]) {
    const ratios: number[] = [];
    for (const reference of cases) {
      const { file, groups, anticlustMeans, anticlustKplus } = reference;
      const name = `${file} --groups ${groups} --match ${match}`;
      if (!wanted(name)) continue;
      const flags = `--match ${match} --seed ${seed} --time-limit ${SECONDS}`.split(" ");
      yield row(name, [...referenceArguments(folder, reference), ...flags], ({ averageGap, spreadGap, countGap }) => {
        const theirs = match === "spreads" ? anticlustKplus : anticlustMeans;
        const ratio =
          match === "spreads"
            ? Math.max(averageGap, spreadGap) / Math.max(theirs.average, theirs.spread)
            : averageGap / theirs.average;
        ratios.push(ratio);
        return {
          figures: { "of anticlust's": ratio },
          target: "no gap above anticlust's",
          met: ratio <= 1 && countGap <= theirs.count,
        };
      });
    }
    if (ratios.length < cases.length) continue;
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    const goal = match === "averages" && { target: `${MEAN_RATIO}`, met: mean <= MEAN_RATIO };
    yield { suite: "groups", name: `geometric mean, ${match}`, figures: { "of anticlust's": mean }, ...goal };
  }
}

/** False only if no split of these counts has every part within the leeway of its due. */
function mayBeNear(counts: number[]): boolean {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const [least, most] = [Math.ceil((1 - LEEWAY) * SHARES[1] * total), Math.floor((1 + LEEWAY) * SHARES[1] * total)];
  const fitting = counts.reduce((sum, count) => sum + (count <= most ? count : 0), 0);
  return least <= most && 2 * least <= fitting;
}

/** Objects of ten kinds in 650 images. Each kind is rarer than the last, and a few images have very many. */
function sparseRow(path: string, seed: number): Measurement {
  const random = new Random(seed);
  const columns = Array.from({ length: 10 }, (_, k) =>
    Array.from({ length: 650 }, () => (random.next() < 0.5 * 0.75 ** k ? Math.floor((1 - random.next()) ** -0.7) : 0)),
  );
  const lines = columns[0].map((_, image) => `image ${image},${columns.map((counts) => counts[image])}`);
  writeFileSync(path, `name,${columns.map((_, k) => `kind ${k}`)}\n${lines.join("\n")}`);
  const sizes = SHARES.map((share) => `${100 * share}%`).join();
  return row(`650 images, ${sizes}, table ${seed}`, [path, "--sizes", sizes], ({ figures, overall }) => {
    const offs = columns.flatMap((counts, k) => {
      const off = ({ averages }: typeof overall): number =>
        Math.abs((averages[`kind ${k}`] ?? 0) / (overall.averages[`kind ${k}`] ?? 0) - 1);
      return mayBeNear(counts) ? [Math.max(...Object.values(figures).map(off))] : [];
    });
    const worst = Math.max(...offs);
    const target = `within ${LEEWAY} of its due, in each of the ${offs.length} columns that can be`;
    return { figures: { "most off due": worst }, target, met: worst <= LEEWAY + 1e-9 };
  });
}

function writeLarge(path: string, seed: number): void {
  const random = new Random(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const line = (_: unknown, at: number): string =>
    `r${at},${[1, 10, 100, 1000].map((scale) => (scale * normal()).toFixed(2))}`;
  writeFileSync(path, `name,a,b,c,d\n${Array.from({ length: 100_000 }, line).join("\n")}`);
}

/** `group` through the whole command: on a folder of tables with anticlust's figures, and on generated tables. */
export function* measureGroups(
  { folder, jobs }: { folder?: string; jobs?: string },
  seed: number,
  wanted: Wanted,
): Generator<Measurement> {
  if (folder !== undefined) yield* againstAnticlust(folder, seed, wanted);
  for (const [name, target, test] of jobs === undefined ? [] : JOBS.filter(([command]) => wanted(command))) {
    const args = [...argumentsIn(jobs as string, name), "--seed", String(seed)];
    yield row(name, args, (result) => ({ figures: {}, target, met: test(result, Object.values(result.figures)) }));
  }
  const path = join(scratchFolder(), "table.csv");
  if (wanted("650 images")) for (let table = seed; table < seed + 5; table++) yield sparseRow(path, table);
  for (const [flags, limit, gap] of [
    ["--groups 10", 3, 0.001],
    ["--group-size 4", 10, 0.5],
  ] as const) {
    const name = `100,000 rows ${flags}`;
    if (!wanted(name)) continue;
    writeLarge(path, seed);
    yield row(name, [path, ...flags.split(" ")], ({ averageGap }, seconds, megabytes) => ({
      figures: {},
      target: `${limit} s, 500 MB, gap ${gap}`,
      met: seconds <= limit && megabytes <= 500 && averageGap < gap,
    }));
  }
}
