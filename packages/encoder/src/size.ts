import { hasEqualWeights, holderCount, honouring, type Problem, restrictionsIn } from "@fairdim/model/internal";
import { CLAUSES_PER_BIT } from "./adder.js";
import { counterSize } from "./counter.js";
import { MOST_LEVELS } from "./diagram.js";
import { wantsExactShares } from "./fairness.js";
import { TUNING } from "./tuning.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** `count` rows of about `length` terms: counters of at least `least`, or else weighted rows that add up to `total`. */
type RowShape = { count: number; length: number } & ({ least: number } | { total: number });

/** One valuation's dimension: how many items are worth something, unpinned and pinned, and the unpinned ones' worth. */
interface Column {
  free: number;
  pinned: number;
  total: number;
  allOnes: boolean;
}

function columnsOf(
  { values, stride, itemCount, dimensionCount: l }: Problem,
  table: number,
  pinned: Uint8Array,
): Column[] {
  const columns = Array.from({ length: l }, () => ({ free: 0, pinned: 0, total: 0, allOnes: true }));
  for (let item = 0, at = table * stride; item < itemCount; item++) {
    for (let k = 0; k < l; k++) {
      const value = values[at++];
      if (value === 0) continue;
      const column = columns[k];
      if (value > 1) column.allOnes = false;
      if (pinned[item]) column.pinned++;
      else {
        column.free++;
        column.total += value;
      }
    }
  }
  return columns;
}

function* ruleShapes(problem: Problem, free: number): Generator<RowShape> {
  const { agentCount: n, identical } = problem;
  if (n > 2) yield { count: free, length: n, least: n - 1 };
  const ordered = Math.min(free, TUNING.orderedLots);
  if (n > 2 && identical) yield { count: Math.min(n - 1, ordered) * ordered, length: ordered / 2, least: 1 };
  for (const each of restrictionsIn(problem, HONOURED)) {
    if (each.kind === "nearHome") yield { count: 1, length: free, least: Math.max(1, free - each.most) };
    if (each.kind === "even") yield { count: 2 * n * n, length: 2 * free, least: free };
    if (each.kind === "maximal") yield { count: n * free, length: 3, least: 1 };
    if (each.kind !== "count") continue;
    const agents = each.agents?.length ?? n;
    const count = each.jointly ? 1 : agents;
    const length = (each.items?.length ?? free) * (each.jointly ? agents : 1);
    if (each.amounts) {
      const total = Math.max(
        1,
        each.amounts.reduce((sum, amount) => sum + amount, 0),
      );
      yield { count: count * (Number(each.min > 0) + Number(each.max < total)), length, total };
      continue;
    }
    if (each.min > 0) yield { count, length, least: Math.max(1, Math.min(length, each.min)) };
    if (each.max < length) yield { count, length, least: length - each.max };
  }
}

function* claimShapes(problem: Problem, c: number, pinned: Uint8Array): Generator<RowShape> {
  const { agentCount: n, itemCount, identical, chores, weightSum } = problem;
  const envy = problem.criterion === "envy" && !wantsExactShares(problem, c);
  const valuers = identical ? n : 1;
  const claims = valuers * (envy ? n - 1 : 1);
  const sides = envy && n > 2 ? 2 : 1;
  const scale = envy && !hasEqualWeights(problem) ? weightSum / n : 1;
  const poolSize = (free: number, fixed: number): number => free + (envy || chores ? fixed / n : fixed);
  const removalSets = (count: number, length: number): RowShape[] => [
    { count: count * length, length: 2, least: 1 },
    { count, length, least: Math.max(1, Math.round(length - c)) },
  ];
  for (let table = 0; table < (identical ? 1 : n); table++) {
    const columns = columnsOf(problem, table, pinned);
    const alone = problem.notion === "weak" || columns.length === 1;
    let useful = 0;
    for (const column of columns) {
      const pool = poolSize(column.free, column.pinned);
      useful += pool;
      if (pool === 0 || (alone && pool <= c)) continue;
      const removable = c === 0 || (alone && column.allOnes) ? 0 : pool;
      const length = sides * column.free + removable;
      if (column.allOnes && scale === 1 && (removable === 0 || sides === 2)) {
        yield { count: claims, length, least: Math.max(1, Math.floor(length / 2)) };
      } else {
        const mean = column.free > 0 ? column.total / column.free : problem.totals[table * columns.length] / itemCount;
        yield { count: claims, length, total: Math.max(1, mean) * length * scale * (n === 2 ? 1.5 : 1) };
      }
      if (alone && removable > 0) yield* removalSets(identical || chores ? valuers : claims, removable);
    }
    const fixed = pinned.reduce((sum, flag) => sum + flag, 0);
    if (!alone && c > 0) yield* removalSets(claims, Math.min(useful, poolSize(itemCount - fixed, fixed)));
  }
}

/** Adds up a cost over the rows that `encode` would write, in one pass over the values. */
function estimate(problem: Problem, c: number, cost: (shape: RowShape) => number): number {
  if (holderCount(problem) === 1) return problem.itemCount;
  const pinned = new Uint8Array(problem.itemCount);
  for (const each of restrictionsIn(problem, HONOURED)) if (each.kind === "fixed") pinned[each.item] = 1;
  const free = pinned.reduce((left, flag) => left - flag, problem.itemCount);
  // Between two agents an item needs no row, but still a variable.
  let size = free;
  for (const shapes of [ruleShapes(problem, free), c < problem.itemCount ? claimShapes(problem, c, pinned) : []]) {
    for (const shape of shapes) if (shape.length > 0) size += shape.count * cost(shape);
  }
  return Math.ceil(size);
}

function clauseCost(shape: RowShape): number {
  const length = Math.ceil(shape.length);
  const setBits = "least" in shape ? 1 : Math.max(1, Math.log2(2 * (shape.total / length)) / 2);
  const adder = length * setBits * CLAUSES_PER_BIT;
  const propagating = "least" in shape ? counterSize(length, shape.least) : diagramCost(length, shape.total);
  return propagating <= Math.min(TUNING.clauseFactor * adder, Math.max(adder, TUNING.mostClausesPerRow))
    ? propagating
    : adder;
}

/** A level has at most a node for each partial sum, and for each way to set the terms above it or below it. */
function diagramCost(length: number, total: number): number {
  return length > MOST_LEVELS ? Infinity : 2 * Math.min((length * total) / 6, 2 ** (length / 2 + 1));
}

/** About how many non-zeros the integer program has. It builds nothing and loads no solver. */
export function ilpSize(problem: Problem, c: number): number {
  return estimate(problem, c, ({ length }) => length);
}

/** About how many clauses the formula has. It builds nothing and loads no solver. */
export function satSize(problem: Problem, c: number): number {
  return estimate(problem, c, clauseCost);
}
