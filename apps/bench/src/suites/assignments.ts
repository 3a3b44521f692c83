import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@fairdim/model/internal";
import type { Measurement } from "../records.js";
import { runFairdim, scratchFolder } from "../whole-process.js";

const named = (count: number, prefix: string): string[] => Array.from({ length: count }, (_, at) => prefix + at);

function saved(name: string, content: string | object): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

/** Each student has five choices, of which the first projects are the most popular. */
function students(count: number, projects: string[], maxSize: number, random: Random): string[] {
  const columns = named(5, "choice ");
  const rows = named(count, "s").map((name) => {
    const chosen = new Set<string>();
    while (chosen.size < columns.length) chosen.add(projects[Math.floor(projects.length * random.next() ** 2)]);
    return [name, ...chosen];
  });
  const file = saved("students.csv", [["name", ...columns], ...rows].join("\n"));
  return ["group", file, `--groups=${projects}`, `--max-size=${maxSize}`, `--choice-column=${columns}`];
}

/** Forty supervisors take six students each. With `shared`, a project in three has a second one, and that is no flow. */
function supervised(shared: boolean, random: Random): string[] {
  const projects = named(120, "p");
  const second = projects.map((_, at) => (shared && at % 3 === 0 ? random.below(40) : -1));
  const quota = named(40, "supervisor ").map((name, at) => {
    const agents = projects.filter((_, project) => project % 40 === at || second[project] === at);
    return { name, agents, max: 6, jointly: true };
  });
  return [...students(200, projects, 3, random), "--rules", saved("rules.json", { quota })];
}

function bids(agents: number, items: number, limits: object, random: Random): string {
  const own = (): object => Object.fromEntries(named(items, "i").map((item) => [item, random.between(1, 100)]));
  return saved("bids.json", {
    valuations: Object.fromEntries(named(agents, "a").map((agent) => [agent, own()])),
    ...limits,
  });
}

const UTILITARIAN = ["--objective=utilitarian", "--c=any"];
const CASES: [name: string, seconds: number, command: (random: Random, folder: string) => string[]][] = [
  ["2,000 students, 500 projects", 3, (random) => students(2000, named(500, "p"), 4, random)],
  ["200 students, supervisors", 10, (random) => supervised(false, random)],
  ["200 students, shared supervisors", 10, (random) => supervised(true, random)],
  ["course bids", 3, (_, folder) => ["solve", join(folder, "course-bids.json"), ...UTILITARIAN]],
  [
    "600 papers, 200 reviewers",
    3,
    (random) => ["solve", bids(200, 600, { agent_capacities: 10, item_capacities: 3 }, random), ...UTILITARIAN],
  ],
  [
    "one item each for 200, nash",
    3,
    (random) => ["solve", bids(200, 200, { agent_capacities: 1 }, random), "--objective=nash"],
  ],
];

/** The time of the whole command, until the best assignment is proven. */
export function* measureAssignments(folder: string, wanted: (name: string) => boolean): Generator<Measurement> {
  for (const [name, limit, command] of CASES.filter(([name]) => wanted(name))) {
    const { seconds, output, crash } = runFairdim([...command(new Random(1), folder), "--json"]);
    if (crash) throw new Error(crash);
    const result = JSON.parse(output);
    const { proven, exact = true } = result.choices ?? result.objective;
    const figures = { seconds, proof: proven ? (exact ? "exact" : "floating point") : "none" };
    yield { suite: "assignments", name, figures, target: `proven in ${limit} s`, met: proven && seconds <= limit };
  }
}
