import { expect, test } from "vitest";
import { casesFromSeed } from "../src/cases.js";
import { plotsOf } from "../src/plots.js";
import { failuresIn, markdownReport } from "../src/report.js";
import { standingsOf, summarise } from "../src/standings.js";

const run = (name, solver, lowerBound, c, seconds = 10) => ({
  suite: "least-c",
  set: "set",
  name,
  hash: name,
  solver,
  timeLimit: 10,
  lowerBound,
  c,
  seconds,
});

const runs = [
  ...[run("a", "fairdim", 1, 1, 0.1), run("a", "highs", 1, 1, 0.2), run("a", "cp-sat", 1, 1, 5)],
  ...[run("b", "fairdim", 2, 2, 0.5), run("b", "highs", 1, undefined), run("b", "cp-sat", 2, 2, 4)],
  ...[run("c", "fairdim", 0, 3), run("c", "highs", 1, 3), run("c", "cp-sat", 0, 2)],
  // HiGHS "proves" 2 here, where fairdim has an allocation with 1.
  ...[run("d|<b>", "fairdim", 1, 1, 1), run("d|<b>", "highs", 2, 2, 0.001), run("d|<b>", "cp-sat", 1, 2)],
];

test("the summary counts losses, and takes a contradicted proof for none", () => {
  const standings = standingsOf(runs);
  expect(standings.map(({ bestKnown }) => bestKnown)).toEqual([1, 2, 2, 1]);
  expect(standings[3].runs.highs.wrong).toBe("it claims c ≥ 2, but an allocation has c = 1");
  const slow = [0.4, 0.7].flatMap((seconds) => [
    run(`${seconds}`, "fairdim", 1, 1, seconds),
    run(`${seconds}`, "clasp", 1, 1, 0.1),
  ]);
  expect(summarise(standingsOf(slow)).slower).toEqual(["0.7"]);
  expect(summarise(standings)).toEqual({
    instances: 4,
    slower: [],
    worseC: ["c"],
    weakerBound: ["c"],
    provenByPeers: 2,
    speedUp: { mean: expect.closeTo(4), instances: 2 },
  });
});

test("fairdim's mistakes and false known bounds fail a run; a peer's mistakes do not", () => {
  expect(failuresIn(runs, runs)).toEqual([]);
  const failures = (entry) => failuresIn([entry], runs).join();
  expect(failures(run("c", "fairdim", 3, 3))).toMatch(/claims c ≥ 3, but an allocation has c = 2/);
  expect(failures({ ...run("e", "fairdim", 2, 2), known: { atMost: 1 } })).toMatch(/claims c ≥ 2/);
  expect(failures({ ...run("e", "highs", 0, 1), known: { atLeast: 2 } })).toMatch(/below the known bound 2/);
  expect(failures({ ...run("e", "fairdim", 0, 1), killed: true })).toMatch(/was killed/);
});

test("the report and the plots show the same counts", () => {
  const report = markdownReport(runs, runs);
  expect(report).toContain("| b | 2 | 2 in 0.5 s | ≥ 1, none found | 2 in 4 s |");
  expect(report).toContain("| d\\|\\<b> | 1 | 1 in 1 s | 0 to 2 (wrong) | 1 to 2 |");
  expect(report).toContain("| least c proven | 3 | 1 | 2 |");
  const point = (items) => ({
    suite: "scale",
    name: "",
    series: "<CSV>",
    figures: { items, seconds: 1, "peak MB": 50 },
  });
  const plots = Object.fromEntries(plotsOf([...runs, point(1000), point(5000)]));
  expect(plots["proven.svg"].match(/>[\w-]+: \d</g)).toEqual([">fairdim: 3<", ">HiGHS: 1<", ">CP-SAT: 2<"]);
  expect(plots["growth-time.svg"]).toContain("&#60;CSV&#62;");
  expect(Object.values(plots).join()).not.toMatch(/NaN|Infinity|undefined/);
});

test("each seed gives 32 instances of its own", () => {
  const hashes = [1, 2, 1].flatMap((seed) => casesFromSeed(seed).map(({ hash }) => hash));
  expect([hashes.length, new Set(hashes).size]).toEqual([96, 64]);
});
