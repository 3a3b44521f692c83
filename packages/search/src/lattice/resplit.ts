import { honouring, type Problem, type Random, restrictionsIn } from "@fairdim/model/internal";
import { type Task, within } from "../math/task.js";
import type { Bundles } from "../state/bundles.js";
import type { CountedSum } from "../state/counts.js";
import { TUNING } from "../tuning.js";
import { findSigns } from "./find-signs.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** Quantities that the bundles should hold in proportion to their weights. */
export interface Quantities {
  /** `values[lot * tolerances.length + k]`. */
  readonly values: Float64Array;
  /** Twice the most by which a bundle may miss its due. Where it is 0, values are whole and the due is rounded. */
  readonly tolerances: Float64Array;
  /** Each agent's due is in proportion to its weight. */
  readonly weights: ArrayLike<number>;
  /** Whole amounts for each lot, whose sum in each bundle must not change. The rules add their own. */
  readonly invariants?: readonly ((lot: number) => number)[];
}

type FreeLots = { free: number[]; invariants: ((lot: number) => number)[] };

/** Whether `evenOut` keeps all the restrictions, and the bundles are large enough for it to beat other searches. */
export function canResplit(problem: Problem): boolean {
  const { agentCount, itemCount, dimensionCount } = problem;
  return (
    agentCount > 1 &&
    dimensionCount <= TUNING.maxLatticeDimensions &&
    2 * itemCount >= TUNING.minLatticeItems * agentCount &&
    restrictionsIn(problem, HONOURED).every(({ kind }) => ["fixed", "barred", "joined", "count"].includes(kind))
  );
}

/**
 * Brings one bundle after another to its due, by splitting its lots and those of the next bundle anew. The bundles must
 * keep the rules, and they go on doing so. False if it gave up, which proves nothing.
 */
export function* evenOut(bundles: Bundles, quantities: Quantities, random: Random): Task<boolean> {
  const { values, tolerances, weights } = quantities;
  const width = tolerances.length;
  const held = (agent: number): Float64Array => {
    const sums = new Float64Array(width);
    for (const lot of lotsOf(bundles, agent)) for (let k = 0; k < width; k++) sums[k] += values[lot * width + k];
    return sums;
  };
  const pending = random.shuffle([...bundles.sizes.keys()]);
  const sums = [...bundles.sizes.keys()].map(held);
  const settled: number[] = [];
  yield 4 * values.length;
  for (let failures = 0; pending.length > 1; ) {
    const [a, b] = pending;
    // Dues are shares of what the pending bundles hold, so that the settled ones' errors do not pile up on the last.
    const weight = pending.reduce((sum, agent) => sum + weights[agent], 0);
    const excess = tolerances.map((tolerance, k) => {
      const due = (pending.reduce((sum, agent) => sum + sums[agent][k], 0) / weight) * weights[a];
      return sums[a][k] - (tolerance > 0 ? due : Math.round(due));
    });
    const even = excess.every((amount, k) => 2 * Math.abs(amount) <= tolerances[k]);
    const work = bundles.sizes.length > 2 ? TUNING.resplitWork * 2 ** failures : Infinity;
    if (even || (yield* within(resplit(bundles, a, b, quantities, excess, random), work))) {
      settled.push(pending.shift() as number);
      [sums[a], sums[b]] = [held(a), held(b)];
    } else if (++failures > TUNING.resplitFailuresPerAgent * (bundles.sizes.length - 2)) return false;
    else if (pending.length > 2) random.shuffle(pending);
    // The last two have no other partner, so a settled bundle brings them fresh lots.
    else pending.splice(1, 0, ...settled.splice(random.below(settled.length), 1));
    yield 4 * width * (pending.length + bundles.sizes[a] + bundles.sizes[b]);
  }
  return true;
}

function lotsOf({ members, sizes, lots }: Bundles, agent: number): Int32Array {
  return members[agent].subarray(0, sizes[agent]).filter((item) => lots.lotOf[item] === item);
}

/** Exchanges lots between two bundles so that the first loses its excess. While that is hard, it draws more lots. */
function* resplit(
  bundles: Bundles,
  a: number,
  b: number,
  { values, tolerances, invariants: own = [] }: Quantities,
  excess: Float64Array,
  random: Random,
): Task<boolean> {
  const { lots, owners } = bundles;
  const width = tolerances.length;
  const movable = [...lotsOf(bundles, a), ...lotsOf(bundles, b)].filter((lot) => lots.allows(lot, a + b - owners[lot]));
  const signOf = (lot: number): number => (owners[lot] === a ? 1 : -1);
  random.shuffle(movable);
  for (let drawn = TUNING.minResplitLots; ; drawn *= 4) {
    const { free, invariants } = invariantsOfRules(bundles, a, b, movable.slice(0, drawn));
    invariants.push(...own);
    const vectors = free.map((lot) =>
      Float64Array.of(
        ...values.subarray(lot * width, (lot + 1) * width),
        ...invariants.map((amountIn) => amountIn(lot)),
      ),
    );
    // With this vector, the signed sum is twice what the first bundle would be over its due.
    const offset = new Float64Array(width + invariants.length).map((_, k) =>
      free.reduce((sum, lot, index) => sum - signOf(lot) * vectors[index][k], 2 * (excess[k] ?? 0)),
    );
    const last = drawn >= Math.min(movable.length, TUNING.maxResplitLots);
    const limits = Float64Array.of(...tolerances, ...invariants.map(() => 0));
    yield 1000 * free.length;
    const signs = yield* findSigns([offset, ...vectors], limits, random, last ? Infinity : TUNING.maxEasyBits);
    const moved = signs && free.filter((lot, index) => signs[index + 1] !== signOf(lot));
    if (moved && bundles.rules.keepsExchange(moved, owners, a, b)) {
      for (const lot of moved) bundles.move(lot, a + b - owners[lot]);
      return true;
    }
    if (last) return false;
  }
}

/**
 * Turns the rules into sums that must not change: the size, unless it has room to spare, and the counts that the most
 * lots take part in. A lot in any other count is not free, and stays where it is. Capacities are tested afterwards.
 */
function invariantsOfRules({ lots, sizes }: Bundles, a: number, b: number, movable: number[]): FreeLots {
  const { counts } = lots;
  const members = new Map<CountedSum, number>();
  for (const lot of movable) for (const { sum } of counts.quotasOf(lot)) members.set(sum, (members.get(sum) ?? 0) + 1);
  const kept = [...members]
    .sort(([, first], [, second]) => second - first)
    .slice(0, TUNING.maxResplitCounts)
    .map(([sum]) => sum);
  const free = movable.filter((lot) => counts.quotasOf(lot).every(({ sum }) => kept.includes(sum)));
  const invariants = kept.map((sum) => (lot: number) => counts.of(lot).find((part) => part.sum === sum)?.amount ?? 0);
  const { minSize, maxSize, problem } = lots;
  const isTight = (agent: number): boolean =>
    (minSize[agent] > 0 && (sizes[agent] - minSize[agent]) ** 2 < free.length) ||
    (maxSize[agent] < problem.itemCount && (maxSize[agent] - sizes[agent]) ** 2 < free.length);
  if (isTight(a) || isTight(b)) invariants.push((lot) => lots.sizes[lot]);
  return { free, invariants };
}
