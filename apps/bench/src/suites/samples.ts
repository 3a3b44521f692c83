import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@fairdim/model/internal";
import { reading } from "../cases.js";
import type { Measurement } from "../records.js";
import { runFairdim, scratchFolder } from "../whole-process.js";
import { logUniform, rowOf } from "./census.js";

/** Each table, and the positions of its columns of amounts. */
const TABLES: [file: string, columns: number[]][] = [
  ["cluster-nodes.csv", [1, 2, 3]],
  ["cluster-pods.csv", [1, 2, 3, 4]],
  ["machine-types.csv", [1, 3]],
  ["penguins.csv", [2, 3, 4, 5]],
  ["stimuli.csv", [2, 3, 4, 5]],
  ["food-nutrition.csv", [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
];

/** Random rows and columns of the real tables, for a random number of agents, through the whole command. */
export function* measureSamples(
  folder: string,
  seed: number,
  count: number,
  timeLimit: number,
): Generator<Measurement> {
  const random = new Random(seed);
  const path = join(scratchFolder(), "sample.csv");
  for (let index = 0; index < count; index++) {
    const [file, amounts] = TABLES[index % TABLES.length];
    const [header, ...lines] = reading(folder, () => readFileSync(join(folder, file), "utf8"))
      .trim()
      .split(/\r?\n/);
    const agents = logUniform(2, 12, random);
    const rows = random.shuffle(lines).slice(0, logUniform(2 * agents, 30 * agents, random));
    const chosen = random.shuffle([...amounts]).slice(0, random.between(2, amounts.length));
    writeFileSync(path, [header, ...rows].join("\n"));
    const columns = chosen.map((column) => header.split(/[,;]/)[column]);
    const flags = [`--agents=${agents}`, `--columns=${columns}`, "--missing=zero", "--objective=none"];
    const { seconds, output, crash } = runFairdim(["solve", path, ...flags, `--time-limit=${timeLimit}`, "--json"]);
    const name = `${seed}.${index}-${file}-${agents}x${rows.length}x${columns.length}`;
    yield crash
      ? { suite: "samples", name, figures: { seconds }, wrong: crash }
      : rowOf("samples", name, JSON.parse(output), seconds);
  }
}
