import { type Allocation, createInstance } from "@fairdim/model";
import {
  checkSize,
  counted,
  entriesOf,
  listOf,
  nameAllocation,
  ownersOf,
  quote,
  refusal,
  wholeNumber,
} from "@fairdim/model/internal";
import { numbered, type Reduction, refuseFault } from "./reduction.js";
import { incidenceTable } from "./tables.js";

/** Clauses in DIMACS form: the literal 3 is the third variable, and −3 its negation. */
export interface Formula {
  /** By default, the highest variable that the clauses name. */
  variables?: number;
  clauses: readonly (readonly number[])[];
}

/** A set of two or three literals that must not all be equal. It becomes a dimension. */
interface ShortClause {
  name: string;
  literals: number[];
}

function validate(formula: Formula): Required<Formula> {
  entriesOf(formula, "formula", "{ clauses: [[1, 2, 3]] }", ["variables", "clauses"]);
  const stated = formula.variables === undefined ? undefined : wholeNumber(formula.variables, "variables");
  let highest = 0;
  for (const [index, clause] of listOf(formula.clauses, "clauses", "[[1, 2, 3], [1, -2, 4]]").entries()) {
    for (const literal of listOf(clause, `clauses[${index}]`, "[1, -2, 4]")) {
      const variable = Number.isSafeInteger(literal) ? Math.abs(literal as number) : 0;
      if (variable === 0 || variable > (stated ?? Infinity)) {
        const range = stated === undefined ? "from 1" : `from 1 to ${stated}`;
        const remedy = `Number the variables ${range}, with a minus sign for "not".`;
        throw refusal.invalidValue`clauses[${index}]: ${quote(literal)} is not a literal. ${remedy}`;
      }
      highest = Math.max(highest, variable);
    }
  }
  return { variables: stated ?? highest, clauses: formula.clauses.map((clause) => [...new Set(clause)]) };
}

/** Cuts a formula into short clauses. Each helper variable is listed as the literals that decide its value. */
function rewrite({ variables, clauses }: Required<Formula>): { shortClauses: ShortClause[]; helpers: number[][] } {
  const shortClauses: ShortClause[] = [];
  const helpers: number[][] = [];
  const helper = (deciders: number[]): number => variables + helpers.push(deciders);
  for (const [index, clause] of clauses.entries()) {
    const name = `clause ${index + 1}`;
    const add = (part: number, ...literals: number[]): number =>
      shortClauses.push({ name: `${name}.${part}`, literals });
    if (clause.length < 2) {
      // Nothing satisfies it, so it becomes Table 1: three items of which no two may share a bundle.
      const [a, b, c] = [clause[0] ?? helper([]), helper([]), helper([])];
      add(1, a, b);
      add(2, a, c);
      add(3, b, c);
    } else if (clause.length <= 3) shortClauses.push({ name, literals: [...clause] });
    else {
      // NAE(a, b, rest) holds exactly when NAE(a, b, y) and NAE(¬y, rest) hold for some y.
      let carried = clause[0];
      for (let at = 1; at < clause.length - 2; at++) {
        const link = helper([carried, clause[at], clause[at + 1]]);
        add(at, carried, clause[at], link);
        carried = -link;
      }
      add(clause.length - 2, carried, ...clause.slice(-2));
    }
  }
  return { shortClauses, helpers };
}

function holds(literal: number, assignment: readonly boolean[]): boolean {
  return assignment[Math.abs(literal) - 1] === literal > 0;
}

function faultOf({ variables, clauses }: Required<Formula>, assignment: readonly boolean[]): string | undefined {
  if (assignment.length !== variables || assignment.some((value) => typeof value !== "boolean")) {
    return `it must be true or false for each of ${counted(variables, "variable")}`;
  }
  const broken = clauses.findIndex((clause) => new Set(clause.map((literal) => holds(literal, assignment))).size < 2);
  return broken < 0 ? undefined : `the literals of clause ${broken + 1} are all equal`;
}

/**
 * Not-all-equal satisfiability as weak sEF1 for two identical agents with binary values (Theorem 12). A solution is a
 * truth value for each variable, such that every clause has a true literal and a false one.
 *
 * Each variable is an item, held by the agent `true` or `false`, and each clause a dimension. A clause of three
 * distinct variables gives exactly the paper's construction. The other clauses, which the paper leaves out:
 *
 * - A repeated literal counts once. If fewer than two are left, the clause is unsatisfiable although the paper's
 *   dimension would be trivially EF1, so it becomes a copy of Table 1.
 * - A negative literal is an item of its own, which one more dimension keeps apart from its variable.
 * - A clause of four or more literals is cut into threes, linked by the helper variables `y1`, `y2`, ….
 */
export function notAllEqual(input: Formula): Reduction<boolean[]> {
  const formula = validate(input);
  const { variables } = formula;
  const { shortClauses, helpers } = rewrite(formula);
  const negated = [...new Set(shortClauses.flatMap(({ literals }) => literals.filter((literal) => literal < 0)))];
  negated.sort((a, b) => b - a);
  const positive = variables + helpers.length;
  checkSize(2, positive + negated.length, shortClauses.length + negated.length, true);

  const items = numbered("x", variables).concat(numbered("y", helpers.length));
  const negationAt = new Map<number, number>();
  for (const literal of negated) {
    const name = items[-literal - 1];
    negationAt.set(literal, items.push(`not ${name}`) - 1);
    shortClauses.push({ name: `${name} or not`, literals: [-literal, literal] });
  }
  if (shortClauses.length === 0) shortClauses.push({ name: "no clause", literals: [] });
  const sets = shortClauses.map(({ literals }) => literals.map((literal) => negationAt.get(literal) ?? literal - 1));
  const dimensions = shortClauses.map(({ name }) => name);
  const values = incidenceTable(items.length, sets);
  const instance = { version: 1 as const, agents: ["true", "false"], items, dimensions, values };
  return {
    instance,
    question: { notion: "weak", c: 1 },
    toAllocation(solution: boolean[]): Allocation {
      const assignment = [...listOf(solution, "solution", "[true, false, true]")] as boolean[];
      refuseFault("solution", faultOf(formula, assignment));
      for (const deciders of helpers) {
        const [a, b, next] = deciders.map((literal) => holds(literal, assignment));
        assignment.push(a === b ? !a : next);
      }
      const truths = assignment.concat(negated.map((literal) => holds(literal, assignment)));
      const owners = Int32Array.from(truths, (truth) => (truth ? 0 : 1));
      return nameAllocation(createInstance(instance), owners);
    },
    fromAllocation(allocation: Allocation): boolean[] {
      const owners = ownersOf(createInstance(instance), allocation);
      const assignment = Array.from(owners.subarray(0, variables), (owner) => owner === 0);
      refuseFault("allocation", faultOf(formula, assignment));
      return assignment;
    },
  };
}
