import { accessSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "@fairdim/gadgets";
import type { Grouped } from "@fairdim/model";
import { reading } from "../cases.js";
import type { Measurement } from "../records.js";
import { argumentsIn, runNode, scratchFolder } from "../whole-process.js";
import { referenceArguments, referencesIn } from "./groups.js";
import { save } from "./scale.js";
import { TARGETS } from "./tables.js";

/** One run of a checkout. `gap` is a figure that must be no larger than the other build's. */
type Trial = (checkout: string, turn: number) => { seconds: number; gap?: number; crash?: string };
type Job = [name: string, most: number, turns: number, prepare: () => Trial];

const OWN = fileURLToPath(new URL("../../../..", import.meta.url));
const LOBBY = fileURLToPath(new URL("../../dist/lobby-process.js", import.meta.url));
const COMMAND = "apps/cli/dist/fairdim.js";

const median = (figures: number[]): number => figures.toSorted((a, b) => a - b)[figures.length >> 1];
const solving =
  (args: string[]): Trial =>
  (checkout) =>
    runNode([join(checkout, COMMAND), "solve", ...args]);
const generated = (agents: number, items: number, dimensions: number): Trial =>
  solving(save(scratchFolder(), generate({ agents, items, dimensions }), "CSV"));

function beyondNode(trial: Trial): Trial {
  return (checkout, turn) => {
    const run = trial(checkout, turn);
    return { ...run, seconds: run.seconds - runNode(["-e", "0"]).seconds };
  };
}

const lobby: Trial = (checkout) => {
  const { output, crash } = runNode([LOBBY, checkout]);
  return { seconds: Number(output), crash };
};

/** Each turn has a seed of its own. The gap is the widest that the goal covers. */
function grouping(args: string[], match: string): Trial {
  return (checkout, turn) => {
    const run = runNode([join(checkout, COMMAND), "group", ...args, "--match", match, "--seed", `${turn}`, "--json"]);
    const { averageGap, spreadGap }: Grouped = JSON.parse(run.crash ? "{}" : run.output);
    return { ...run, gap: match === "averages" ? averageGap : Math.max(averageGap, spreadGap) };
  };
}

function* jobs({ tables, groups }: { tables?: string; groups?: string }): Generator<Job> {
  yield ["start-up beyond Node.js's own", 0.6, 31, () => beyondNode(generated(2, 3, 2))];
  yield ["a lobby of ten in a warm process", 0.2, 3, () => lobby];
  if (groups !== undefined) {
    const [first] = referencesIn(groups);
    for (const match of ["auto", "averages", "spreads"]) {
      const name = `${first.file} --groups ${first.groups} --match ${match}`;
      yield [name, 0.5, 7, () => grouping(referenceArguments(groups, first), match)];
    }
  }
  if (tables !== undefined) for (const [name] of TARGETS) yield [name, 1, 5, () => solving(argumentsIn(tables, name))];
  yield ["a million items", 1, 3, () => generated(10, 1_000_000, 5)];
}

/** This build over another, by the medians of runs that take turns, so that a change in the machine's load meets both. */
export function* measureAgainst(
  other: string,
  folders: { tables?: string; groups?: string },
  wanted: (name: string) => boolean,
): Generator<Measurement> {
  reading(other, () => accessSync(join(other, COMMAND)));
  for (const [name, most, turns, prepare] of jobs(folders)) {
    if (!wanted(name)) continue;
    const trial = prepare();
    const pairs = Array.from({ length: turns }, (_, turn) => [trial(OWN, turn), trial(resolve(other), turn)]);
    const medians = (figure: "seconds" | "gap"): number[] =>
      [0, 1].map((side) => median(pairs.map((pair) => pair[side][figure] ?? 0)));
    const [[own, theirs], [gap, theirGap]] = [medians("seconds"), medians("gap")];
    yield {
      suite: "against",
      name,
      figures: {
        seconds: own,
        other: theirs,
        ratio: own / theirs,
        ...(theirGap > 0 && { gap, "other gap": theirGap }),
      },
      target: `ratio ${most}${theirGap > 0 ? ", the gap no larger" : ""}`,
      met: own / theirs <= most && gap <= theirGap,
      wrong: pairs.flat().find(({ crash }) => crash)?.crash,
    };
  }
}
