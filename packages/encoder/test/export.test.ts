import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isFair, keepsRules, leastC, ownersFrom, randomCase } from "@fairdim/oracle";
import loadHighs from "highs";
import { afterAll, describe, expect, it } from "vitest";
import { exportQuestion, readSolution } from "../src/index.js";
import { uniform } from "./instances.js";

const FORMATS = ["dimacs", "opb", "lp", "mps"];
const folder = mkdtempSync(join(tmpdir(), "fairdim-export-"));
afterAll(() => rmSync(folder, { recursive: true }));

function run(command, args, input) {
  const { error, stdout } = spawnSync(command, args, { input, encoding: "utf8", cwd: folder });
  if (error) throw error;
  return stdout;
}
const isMissing = (command) => spawnSync(command, ["--version"], { input: "" }).error !== undefined;
const required = Boolean(process.env.FAIRDIM_REQUIRE_TOOLS);

function cbc(text, format) {
  writeFileSync(join(folder, `question.${format}`), text);
  rmSync(join(folder, "solution.txt"), { force: true });
  run("cbc", [`question.${format}`, "solve", "solution", "solution.txt"]);
  return readFileSync(join(folder, "solution.txt"), "utf8");
}

const viaFile = (command, argsFor) => (text, format) => {
  writeFileSync(join(folder, "question"), text);
  rmSync(join(folder, "solution.txt"), { force: true });
  const printed = run(command, argsFor(format));
  return command === "glpsol" ? readFileSync(join(folder, "solution.txt"), "utf8") : printed;
};
const glpsol = (flag) => viaFile("glpsol", (format) => [`--${format}`, "question", flag, "solution.txt"]);
const lpSolve = (...flags) => viaFile("lp_solve", () => ["-mps", "question", ...flags]);

const highs = await loadHighs();
const viaHighs = (pretty) => (text, format) =>
  highs.withModel({ format, data: format === "mps" ? new TextEncoder().encode(text) : text }, (model) => {
    model.options.set({ output_flag: false, presolve: "off" });
    model.run();
    return model.exportSolution(pretty);
  });

/** Reads an OPB file by the competitions' grammar, and tries every assignment that no row has ruled out yet. */
function backtrackOpb(text) {
  const [header, ...lines] = text.trimEnd().split("\n");
  const [variables, count] = /^\* #variable= (\d+) #constraint= (\d+)$/.exec(header).slice(1).map(Number);
  const rows = lines
    .filter((line) => !line.startsWith("*"))
    .map((line) => {
      const [, left, relation, bound] = /^((?:[+-]\d+ x\d+ )+)(>?=) (-?\d+) ;$/.exec(line);
      const terms = [...left.matchAll(/(\S+) x(\d+)/g)].map(([, value, variable]) => [BigInt(value), variable - 1]);
      return { terms, equal: relation === "=", bound: BigInt(bound) };
    });
  expect(rows).toHaveLength(count);
  const extend = (bits) => {
    const reach = (terms, up) => terms.reduce((sum, [a, at]) => sum + ((bits[at] ?? a > 0n === up) ? a : 0n), 0n);
    if (rows.some(({ terms, equal, bound }) => reach(terms, true) < bound || (equal && reach(terms, false) > bound))) {
      return undefined;
    }
    return bits.length === variables ? bits : (extend([...bits, true]) ?? extend([...bits, false]));
  };
  const bits = extend([]);
  return bits
    ? `s SATISFIABLE\nv ${bits.map((bit, at) => `${bit ? "" : "-"}x${at + 1}`).join(" ")}`
    : "s UNSATISFIABLE";
}

/** Reads an MPS file by its fixed columns alone, and writes the same rows as OPB. */
function opbOfFixedMps(text) {
  const rows = new Map();
  const columns = new Set();
  let section = "";
  for (const line of text.split("\n").filter((line) => /^[^*]/.test(line) && !line.includes("MARKER"))) {
    const [kind, first, second, number] = [
      [1, 3],
      [4, 12],
      [14, 22],
      [24, 36],
    ].map(([from, to]) => line.slice(from, to).trim());
    expect(line.length).toBeLessThanOrEqual(36);
    if (line[0] !== " ") section = line;
    else if (section === "ROWS" && kind !== "N") rows.set(first, { terms: "", relation: kind === "E" ? "=" : ">=" });
    else if (second === "obj") columns.add(first);
    else if (section === "COLUMNS")
      rows.get(second).terms += `${number < 0 ? "" : "+"}${BigInt(Number(number))} ${first} `;
    else if (section === "RHS") rows.get(second).bound = BigInt(Number(number));
  }
  const lines = [...rows.values()].map(({ terms, relation, bound }) => `${terms}${relation} ${bound} ;`);
  return [`* #variable= ${columns.size} #constraint= ${rows.size}`, ...lines].join("\n");
}

function expectAgreement(format, solve, firstSeed, shape) {
  const seen = { found: 0, "claimed-infeasible": 0 };
  for (let seed = firstSeed; seed < firstSeed + 14; seed++) {
    const example = randomCase(seed, { rules: seed % 2 === 0, items: 6, allocations: 250, ...shape });
    const least = leastC(example);
    for (const c of least === Infinity ? [1] : [Math.max(0, least - 1), least]) {
      const { text, map } = exportQuestion(example.instance, { ...example.definition, c, format });
      const stored = JSON.parse(JSON.stringify(map));
      const answer = readSolution(example.instance, { map: stored, solution: solve(text, format) });
      expect(answer.status, `seed ${seed}, c = ${c}`).toBe(c >= least ? "found" : "claimed-infeasible");
      seen[answer.status]++;
      if (answer.status !== "found") continue;
      const owners = ownersFrom(answer.allocation);
      expect(keepsRules(example, owners) && isFair(example, owners, c)).toBe(true);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
}

describe("other solvers agree with exhaustive search", () => {
  it.skipIf(!required && isMissing("cadical"))("cadical on DIMACS", () => {
    expectAgreement("dimacs", (text) => run("cadical", ["--strict"], text), 0, {});
  });

  it.skipIf(!required && isMissing("cbc")).each(["lp", "mps"])("cbc on %s", (format) => {
    expectAgreement(format, cbc, format === "lp" ? 100 : 200, { large: false });
  });

  it.skipIf(!required && isMissing("glpsol")).each([
    ["lp", "-o"],
    ["mps", "-w"],
  ])("glpsol on %s, with %s", (format, flag) => {
    expectAgreement(format, glpsol(flag), format === "lp" ? 600 : 700, { large: false });
  });

  it.skipIf(!required && isMissing("lp_solve")).each(["-S3 -i", "-S4", "-S7"])("lp_solve with %s", (flags) => {
    expectAgreement("mps", lpSolve(...flags.split(" ")), 800, { large: false });
  });

  it.each(["lp", "mps"])("HiGHS on %s", (format) => {
    expectAgreement(format, viaHighs(format === "mps"), format === "lp" ? 300 : 400, { large: false });
  });

  it("plain backtracking on OPB", () => {
    expectAgreement("opb", backtrackOpb, 500, { items: 4, agents: 3, dimensions: 2 });
  });
});

describe("MPS with numbers too long for its columns", () => {
  const big = 123_456_789_012_345;
  const instanceWith = (last) => ({ agents: 2, values: [[big], [big + 10], [big + 3], [last], [2], [4]] });

  it("still tells a difference of one unit", () => {
    const statuses = [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20].map((more) => {
      const instance = instanceWith(big + 1 + more);
      const [mps, opb] = ["mps", "opb"].map((format) => exportQuestion(instance, { c: 0, format }));
      const { status } = readSolution(instance, { map: mps.map, solution: backtrackOpb(opbOfFixedMps(mps.text)) });
      expect(status).toBe(readSolution(instance, { map: opb.map, solution: backtrackOpb(opb.text) }).status);
      return mps.text.includes("e8\n") && status;
    });
    expect(statuses).toEqual(expect.arrayContaining(["found", "claimed-infeasible"]));
  });

  it.skipIf(!required && ["cbc", "glpsol", "lp_solve"].some(isMissing))("is read by fixed-column readers", () => {
    writeFileSync(join(folder, "long.mps"), exportQuestion(instanceWith(5), { c: 1, format: "mps" }).text);
    expect(run("glpsol", ["--mps", "long.mps", "--check"])).toContain("records were read");
    expect(run("lp_solve", ["-mps", "long.mps", "-parse_only", "-S3", "-stat"])).toMatch(/Constraints: \d+/);
    expect(run("cbc", ["long.mps", "quit"])).toContain("read with 0 errors");
  });
});

describe("exportQuestion", () => {
  it.each(FORMATS)("keeps names out of a %s file and intact in the map", (format) => {
    const values = [
      [1, 1],
      [2, 0],
      [0, 2],
    ];
    const items = ["a\nEnd", "__proto__", "\u001b[2J 0"];
    const named = exportQuestion({ agents: ["p cnf 1 1", "x1"], items, values }, { c: 2, format });
    const plain = exportQuestion({ agents: 2, values }, { c: 2, format });
    expect(named.text.replace(named.map.fingerprint, "")).toBe(plain.text.replace(plain.map.fingerprint, ""));
    expect([...new Set(named.map.assignments.map(({ item }) => item))]).toEqual(items);
  });

  it("writes large numbers in full, and says which readers may not hold them", () => {
    const instance = {
      values: [
        [[2 ** 50 + 1], [2 ** 50], [3]],
        [[5], [7], [1]],
      ],
    };
    expect(exportQuestion(instance, { c: 1, format: "dimacs" }).warnings).toEqual([]);
    for (const format of ["opb", "lp", "mps"]) {
      const { text, warnings } = exportQuestion(instance, { c: 1, format });
      expect(text).toMatch(format === "mps" ? /11258999e8\n.*[ -]6842625\n/s : /1125899906842625/);
      expect(warnings).toEqual([expect.stringMatching(format === "opb" ? /32 bits/ : /tolerances/)]);
      expect(text).toContain(warnings[0]);
      expect(exportQuestion(uniform(2, 5, 2, 100), { c: 1, format }).warnings).toEqual([]);
    }
    const rules = { entitlements: [100_003, 100_019] };
    expect(exportQuestion(instance, { c: 1, format: "opb", rules }).text).toContain(`${(2n ** 50n + 1n) * 100_003n}`);
    for (const format of ["lp", "mps"]) {
      expect(() => exportQuestion(instance, { c: 1, format, rules })).toThrow(/rounds above 2\^53.*opb or dimacs/);
    }
  });

  it("asks about a given allocation", () => {
    const instance = {
      agents: 2,
      values: [
        [1, 1],
        [2, 0],
        [0, 2],
      ],
    };
    const allocation = { 1: [], 2: ["g1", "g2", "g3"] };
    const statuses = [2, 3].map((c) => {
      const { text, map } = exportQuestion(instance, { c, format: "opb", allocation });
      return readSolution(instance, { map, solution: backtrackOpb(text) }).status;
    });
    expect(statuses).toEqual(["claimed-infeasible", "found"]);
  });

  it("refuses an unknown format and a file that would be too large", () => {
    expect(() => exportQuestion(uniform(2, 3, 1, 9), { c: 1, format: "dimac" })).toThrow(/format: .*dimacs/);
    expect(() => exportQuestion(uniform(2, 3, 1, 9), { c: 1 })).toThrow(/^format: /);
    expect(() => exportQuestion(uniform(500, 5000, 1, 9), { c: 1, format: "lp" })).toThrow(/more than 4,000,000 terms/);
  });
});
