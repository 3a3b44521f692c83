import { readFileSync } from "node:fs";
import { InputError } from "@fairdim/model";
import { describe, expect, it } from "vitest";
import { exportQuestion, readSolution } from "../src/index.js";

const instance = {
  agents: ["north", "south"],
  items: ["a", "b", "c"],
  dimensions: ["cpu", "memory"],
  values: [
    [1, 1],
    [2, 0],
    [0, 2.5],
  ],
};
/** A stored map, which every release must read. North has c; x1 gives it b, x2 gives it a, and x3 to x5 remove. */
const map = JSON.parse(readFileSync(new URL("fixtures/map-v1.json", import.meta.url), "utf8"));
const read = (solution, changes = {}) => readSolution(instance, { map: { ...map, ...changes }, solution });

describe("readSolution", () => {
  it.each([
    ["a SAT competition", "c 1 2 3\ns SATISFIABLE\nv -1 2\nv 3 -4 5 0\n"],
    ["a pseudo-Boolean competition", "v x1 -x2\nv -x1 x2 x3 ~x4 x5\ns OPTIMUM FOUND\n"],
    ["MiniSat, saved on Windows", "\ufeffSAT\r\n-1 2 3 -4 5 0\r\n"],
    ["cbc", "Optimal - objective value 0.00000000\n      1 x2    1    0\n**    2 x3   1.0000001    0\n"],
    [
      "HiGHS",
      "Model status\nOptimal\n\n# Columns 2\nx1 -0\nx2 1\n# Rows 1\nr1 0\n# Dual solution values\nx1 1\nx2 0\n",
    ],
    ["glpsol's report", "Status:     INTEGER OPTIMAL\n  1 r1   1   0\n  1 x1  *  0  0  1\n  2 x2  *  1  0  1\n"],
    ["glpsol's plain file", "c Status:     INTEGER NON-OPTIMAL\ns mip 1 5 f 0\ni 1 1\nj 1 0\nj 2 1\ne o f\n"],
    ["lp_solve", "Actual values of the variables:\nx1 0\nx2 1\n\nObjective function limits:\nx1 1 1e+30\nx2 0 0\n"],
    ["lp_solve without zeros", "Actual values of the variables:\nx1 1\nActual values of the variables:\nx2 1\n"],
    ["Gurobi", "# Solution for model obj\n# Objective value = 0\nx1 1e-09\nx2 9.9999999e-01\n"],
    ["SCIP", "solution status: optimal solution found\nobjective value:   0\nx2     1 \t(obj:0)\n"],
  ])("reads a solution in the style of %s", (_, solution) => {
    expect(read(solution)).toMatchObject({ status: "found", c: 2, allocation: { north: ["a", "c"], south: ["b"] } });
  });

  it("reads an empty list as all zeros where the solver leaves zeros out", () => {
    expect(read("Optimal - objective value 0\n").allocation).toEqual({ north: ["c"], south: ["a", "b"] });
  });

  it.each([
    "s UNSATISFIABLE\n",
    "UNSAT\n",
    "Status:     INTEGER EMPTY\n  2 x2  *  1  0  1\n",
    "PROBLEM HAS NO INTEGER FEASIBLE SOLUTION\n",
    "This problem is infeasible\n",
    "Integer infeasible - objective value 0.0\n 0 x1 0.5 0\n",
    "Model status\nInfeasible\n\n# Primal solution values\nNone\n",
    "solution status: infeasible\nno solution available\n",
  ])("reports %j as the solver's claim", (solution) => {
    expect(read(solution)).toEqual({ status: "claimed-infeasible", reason: expect.stringMatching(/its claim/) });
  });

  it.each([
    "s UNKNOWN\n",
    "c UNKNOWN\n",
    "INDET\n",
    "c Status:     INTEGER UNDEFINED\nj 1 0\nj 2 1\n",
    "Status:     OPTIMAL\n  1 x1  B  0.5  0  1\n",
    "Timeout\n",
    "Stopped on time (no integer solution - continuous used) - objective value 0\n 0 x1 1 0\n",
    "Model status\nTime limit reached\n\n# Primal solution values\nInfeasible\n",
    "solution status: time limit reached\nno solution available\n",
    "x1 0.5\n",
  ])("takes %j for neither a yes nor a no", (solution) => {
    expect(read(solution)).toMatchObject({ status: "undecided", why: "incomplete" });
  });

  it("does not believe an allocation that is unfair or breaks a rule", () => {
    expect(read("v 1 2 3 4 5 0")).toMatchObject({ status: "undecided", why: "error" });
    expect(read("v -1 2 0", { rules: { pin: { a: "south" } } })).toMatchObject({ status: "undecided", why: "error" });
  });

  it.each([
    ["", /no solver's status and no values/],
    ["s SATISFIABLE\n", /lists no values/],
    ["INTEGER OPTIMAL SOLUTION FOUND\n", /lists no values.*glpsol: -o FILE/],
    ["c fine\nv 1 99 0", /line 2: there is no variable 99/],
    ["v 1 two 0", /line 1: "two" is not a literal/],
    ["x1 yes", /line 1: "yes" is not a number/],
  ])("refuses %j", (solution, message) => {
    expect(() => read(solution)).toThrow(message);
  });

  it("refuses output that is cut short", () => {
    const three = { ...instance, agents: 3 };
    const options = { map: exportQuestion(three, { c: 2, format: "dimacs" }).map, solution: "s SATISFIABLE\nv 1" };
    expect(() => readSolution(three, options)).toThrow(/goes to nobody/);
  });

  it("refuses a map that is newer, damaged or for another instance", () => {
    expect(() => read("v 1 0", { version: 2 })).toThrow(/not version 2/);
    const other = {
      ...instance,
      values: [
        [1, 1],
        [2, 0],
        [0, 2.4],
      ],
    };
    expect(() => readSolution(other, { map, solution: "v 1 0" })).toThrow(/other names or values/);
    for (const field of [
      "version",
      "fingerprint",
      "c",
      "notion",
      "variableCount",
      "assignments",
      "removals",
      "rules",
    ]) {
      for (const damage of ["?", -1, [null], [{ literal: 9 }]]) {
        expect(() => read("v 1 0", { [field]: damage }), field).toThrow(InputError);
      }
    }
    expect(() => readSolution(instance, { solution: "v 1 0" })).toThrow(InputError);
  });
});
