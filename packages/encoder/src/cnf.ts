import { addAdder, adderSize } from "./adder.js";
import { Clauses } from "./clauses.js";
import { addCounter, counterSize } from "./counter.js";
import { addDiagram, type Diagram, diagramOf } from "./diagram.js";
import { TUNING } from "./tuning.js";
import { type Allowance, inequalitiesOf, Overrun, type Row, type ZeroOneModel } from "./zero-one.js";

function addRow(clauses: Clauses, row: Row, clauseFactor: number): void {
  const length = row.literals.length;
  if (!row.equal && row.bound === 1n) {
    clauses.add(row.literals);
    return;
  }
  const plain = adderSize(row);
  const halves = inequalitiesOf(row);
  const most = Math.min(clauseFactor * plain, Math.max(plain, TUNING.mostClausesPerRow));
  if (row.coefficients[0] === 1n) {
    if (counterSize(length, Number(row.bound)) > most) addAdder(clauses, row);
    else for (const { literals, bound } of halves) addCounter(clauses, literals, Number(bound));
    return;
  }
  const diagrams: Diagram[] = [];
  for (const half of halves) {
    const diagram = diagramOf(half, most / 2 / halves.length);
    if (!diagram) {
      addAdder(clauses, row);
      return;
    }
    diagrams.push(diagram);
  }
  for (const diagram of diagrams) addDiagram(clauses, diagram);
}

function clausesWith(model: ZeroOneModel, allowance: Allowance, clauseFactor: number): Clauses {
  const clauses = new Clauses(model.variableCount, allowance);
  for (const row of model.rows) addRow(clauses, row, clauseFactor);
  return clauses;
}

/**
 * Clauses whose solutions, read on the model's own variables, are exactly the model's. Each row becomes a clause, a
 * counter, a decision diagram or an adder. If that passes half the allowance, which would leave a solver little room
 * to learn, each row takes its smallest form instead.
 *
 * @throws Overrun past the allowance, whose size counts clauses.
 */
export function toClauses(model: ZeroOneModel, allowance: Allowance): Clauses {
  try {
    return clausesWith(model, { ...allowance, size: allowance.size / 2 }, TUNING.clauseFactor);
  } catch (error) {
    if (error instanceof Overrun && error.of === "memory") return clausesWith(model, allowance, 1);
    throw error;
  }
}
