import { AllocationCounter } from "./allocation-counter.js";
import { type Fairness, type Specimen, shapeOf } from "./shape.js";

type Change = (specimen: Specimen) => Specimen;

function eachTable(change: (table: number[][], position: number) => number[][]): Change {
  return ({ agents, tables }) => ({ agents, tables: tables.map(change) });
}

function dropItem(item: number): Change {
  return eachTable((table) => table.toSpliced(item, 1));
}

function changeColumn(table: number, dimension: number, change: (value: number, item: number) => number): Change {
  return eachTable((rows, at) =>
    at === table ? rows.map((row, item) => row.with(dimension, change(row[dimension], item))) : rows,
  );
}

/** Specimens with fewer agents, dimensions, items or tables, and then those with smaller values. */
function* candidates(specimen: Specimen, maxValue: number): Generator<Specimen> {
  const { agents, items, dimensions, identical } = shapeOf(specimen);
  const { tables } = specimen;
  for (let agent = 0; agents > 2 && agent < tables.length; agent++) {
    const rest = { agents: agents - 1, tables: identical ? tables : tables.toSpliced(agent, 1) };
    yield rest;
    // With one agent fewer, a counterexample often needs one item fewer as well.
    for (let item = 0; items > 1 && item < items; item++) yield dropItem(item)(rest);
  }
  for (let k = 0; dimensions > 1 && k < dimensions; k++) {
    yield eachTable((table) => table.map((row) => row.toSpliced(k, 1)))(specimen);
  }
  for (let item = 0; items > 1 && item < items; item++) yield dropItem(item)(specimen);
  for (let item = 1; item < items; item++) {
    for (let into = 0; into < item; into++) {
      const sum = (table: number[][]): number[] => table[into].map((value, k) => value + table[item][k]);
      if (tables.some((table) => sum(table).some((value) => value > maxValue))) continue;
      yield eachTable((table) => table.with(into, sum(table)).toSpliced(item, 1))(specimen);
    }
  }
  if (!identical) for (const table of tables) yield { agents, tables: [table] };
  yield* smallerValues(specimen);
}

/** Specimens with one column scaled down or one value lowered, the largest changes first. */
function* smallerValues(specimen: Specimen): Generator<Specimen> {
  const columns = specimen.tables.flatMap((rows, table) =>
    rows[0].map((_, k) => ({ table, k, values: rows.map((row) => row[k]) })),
  );
  for (const { table, k, values } of columns) {
    const top = Math.max(...values);
    for (let lower = 0; lower < top; lower += 1 + (lower >> 2)) {
      yield changeColumn(table, k, (value) => Math.round((value * lower) / top))(specimen);
    }
  }
  for (const { table, k, values } of columns) {
    for (const [item, value] of values.entries()) {
      for (let cut = value; cut > 0; cut >>= 1) {
        yield changeColumn(table, k, (old, at) => (at === item ? old - cut : old))(specimen);
      }
    }
  }
}

/**
 * Shrinks an instance with no fair allocation until no single change keeps it so. Removing an item or an agent can
 * make or break fairness, so nothing is assumed: each candidate's allocations are counted afresh.
 *
 * It yields the smallest so far after every count, so that the caller can stop at any point.
 */
export function* shrink(start: Specimen, fairness: Fairness, maxValue: number): Generator<Specimen> {
  let smallest = start;
  for (let before: Specimen | undefined; before !== smallest; ) {
    before = smallest;
    for (const candidate of candidates(before, maxValue)) {
      if (new AllocationCounter(shapeOf(candidate), fairness).load(candidate).count(0) === 0) smallest = candidate;
      yield smallest;
      if (smallest !== before) break;
    }
  }
}
