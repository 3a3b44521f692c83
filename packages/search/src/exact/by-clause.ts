import { claimsOf, EVERYTHING, hasEqualWeights, needOf, type Outcome, type Problem } from "@fairdim/model/internal";
import { type Lots, NONE } from "../state/lots.js";
import { valuationCount } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import type { ExactOptions, ExactSearch } from "./exact-search.js";

/** For choosing a branch, where a clause with two free literals counts 1. */
const [BASE_WEIGHT, LONG_CLAUSE_WEIGHT, LONG_CLAUSE_SCORE] = [0.4, 0.05, 0.1];

/** For each valuation and dimension in turn, the items that are worth anything there. Undefined if any has too many. */
function supportsOf(problem: Problem): number[][] | undefined {
  const { values, stride, itemCount, dimensionCount: l } = problem;
  const supports = Array.from({ length: valuationCount(problem) * l }, (): number[] => []);
  for (let valuation = 0; valuation < valuationCount(problem); valuation++) {
    for (let item = 0, at = valuation * stride; item < itemCount; item++) {
      for (let k = 0; k < l; k++)
        if (values[at++] > 0 && supports[valuation * l + k].push(item) > TUNING.maxClauseLength) return undefined;
    }
  }
  return supports;
}

/**
 * A literal is twice an item, plus the agent who gets it. In one dimension, a claim only gets worse as its pool gains
 * items. So each minimal set of items that would break it gives a clause: one of those items must be outside the pool.
 */
function clausesOf(problem: Problem, c: number): number[][] {
  const { values, totals, stride, dimensionCount: l, identical } = problem;
  const supports = supportsOf(problem) as number[][];
  const clauses: number[][] = [];
  for (const claim of claimsOf(problem)) {
    const holder = claim.outside ? 1 - claim.pool : claim.pool;
    for (let k = 0; k < l; k++) {
      const worth = (item: number): number => values[claim.agent * stride + item * l + k];
      const items = supports[(identical ? 0 : claim.agent * l) + k].toSorted((a, b) => worth(b) - worth(a));
      const total = totals[claim.agent * l + k];
      const breaks = new Uint8Array(1 << items.length);
      for (let set = 0; set < breaks.length; set++) {
        let [held, removed, count, isLeast] = [0, 0, 0, true];
        for (let bit = 0; bit < items.length; bit++) {
          if (!((set >> bit) & 1)) continue;
          held += worth(items[bit]);
          if (count++ < c) removed = held;
          isLeast &&= breaks[set ^ (1 << bit)] === 0;
        }
        const side = (bundle: number): number =>
          bundle === EVERYTHING ? total : bundle === holder ? held : total - held;
        breaks[set] = Number(needOf(claim, side(claim.heavy), side(claim.light)) > removed);
        if (breaks[set] && isLeast)
          clauses.push(items.filter((_, bit) => (set >> bit) & 1).map((item) => 2 * item + 1 - holder));
      }
    }
  }
  return clauses;
}

/**
 * Exact search for two agents where each dimension is about a few items and is judged alone, as in Theorem 12. It is
 * DPLL: unit propagation hands out whatever a clause forces, and it branches on the item that forces most either way.
 */
export class ClauseSearch implements ExactSearch {
  work = 0;
  nodes = 0;
  private readonly part: ExactOptions["part"];
  private readonly symmetric: boolean;
  /** The literals of clause i are from `starts[i]` up to the next start. */
  private readonly literals: Int32Array;
  private readonly starts: Int32Array;
  private readonly occurrences: number[][];
  /** For each literal, 1 if it holds, −1 if its opposite does, and otherwise 0. */
  private readonly truths: Int8Array;
  private readonly trail: number[] = [];
  /** The branches taken: where each begins in the trail, and whether it is the last one of its node. */
  private readonly branches: { at: number; last: boolean; second: boolean }[] = [];
  private readonly open: Int32Array;
  private readonly weights: Float64Array;
  private readonly scores: Float64Array;
  private consistent = true;
  private splitNodes = 0;

  static suits({ problem }: Lots, c: number): boolean {
    const { agentCount, itemCount, notion, restrictions } = problem;
    const applies = agentCount === 2 && (notion === "weak" || c === 0) && restrictions.length === 0;
    return applies && itemCount > TUNING.minClauseSearchItems && supportsOf(problem) !== undefined;
  }

  constructor({ problem }: Lots, c: number, { part }: ExactOptions) {
    const clauses = clausesOf(problem, c);
    this.part = part;
    this.symmetric = problem.identical && hasEqualWeights(problem);
    this.literals = Int32Array.from(clauses.flat());
    this.starts = new Int32Array(clauses.length + 1);
    this.truths = new Int8Array(2 * problem.itemCount);
    this.occurrences = Array.from(this.truths, (): number[] => []);
    this.open = new Int32Array(this.literals.length + clauses.length);
    this.weights = new Float64Array(this.truths.length);
    this.scores = new Float64Array(this.truths.length);
    for (const [index, clause] of clauses.entries()) {
      this.starts[index + 1] = this.starts[index] + clause.length;
      for (const literal of clause) this.occurrences[literal].push(index);
    }
    for (const clause of clauses)
      if (clause.length < 2) this.consistent &&= clause.length > 0 && this.assume(clause[0]);
  }

  get progress(): number {
    const skipped = Number(this.symmetric);
    return this.branches.reduce((done, { second }, depth) => done + (second ? 2 ** (skipped - depth - 1) : 0), 0);
  }

  run(work: number): Outcome | undefined {
    const { branches, trail, truths, part } = this;
    for (const end = this.work + work; this.work < end; ) {
      if (part && this.consistent && branches.length === TUNING.clauseSplitDepth)
        this.consistent = this.splitNodes++ % part.count === part.index;
      if (this.consistent) {
        const literal = this.choose();
        if (literal === NONE) {
          const owners = new Int32Array(truths.length / 2).map((_, item) => Number(truths[2 * item + 1] > 0));
          return { status: "found", owners };
        }
        this.nodes++;
        branches.push({ at: trail.length, last: this.symmetric && trail.length === 0, second: false });
        this.consistent = this.assume(literal);
        continue;
      }
      while (branches.at(-1)?.last) branches.pop();
      const branch = branches.at(-1);
      if (!branch) return { status: "refuted" };
      const tried = trail[branch.at];
      for (const literal of trail.splice(branch.at)) truths[literal] = truths[literal ^ 1] = 0;
      branch.last = branch.second = true;
      this.consistent = this.assume(tried ^ 1);
    }
    return undefined;
  }

  /** Makes a literal hold, and all that it forces. False if that breaks a clause. */
  private assume(first: number): boolean {
    const { literals, starts, occurrences, truths, trail } = this;
    if (truths[first] !== 0) return truths[first] > 0;
    let next = trail.length;
    this.set(first);
    for (; next < trail.length; next++) {
      for (const clause of occurrences[trail[next] ^ 1]) {
        let free = 0;
        let forced = NONE;
        for (let at = starts[clause]; at < starts[clause + 1] && free < 2; at++) {
          const truth = truths[literals[at]];
          if (truth === 0) forced = literals[at];
          free += truth + 1;
        }
        this.work += 15;
        if (free === 0) return false;
        if (free === 1) this.set(forced);
      }
    }
    return true;
  }

  private set(literal: number): void {
    this.truths[literal] = 1;
    this.truths[literal ^ 1] = -1;
    this.trail.push(literal);
  }

  /**
   * The literal to try first, or `NONE` if all clauses hold. A literal weighs more the more short clauses it is in, and
   * scores by how heavy the opposites of the others in its clauses are: those are what its failure would threaten.
   */
  private choose(): number {
    const { literals, starts, truths, open, weights, scores } = this;
    weights.fill(BASE_WEIGHT);
    scores.fill(0);
    // Each open clause is listed as its number of free literals, and then those.
    let end = 0;
    for (let clause = 0; clause + 1 < starts.length; clause++) {
      let size = 0;
      let at = starts[clause];
      for (; at < starts[clause + 1] && truths[literals[at]] <= 0; at++)
        if (truths[literals[at]] === 0) open[end + ++size] = literals[at];
      if (at < starts[clause + 1]) continue;
      open[end++] = size;
      for (const stop = end + size; end < stop; end++) weights[open[end]] += size === 2 ? 1 : LONG_CLAUSE_WEIGHT;
    }
    for (let at = 0; at < end; at += open[at] + 1) {
      let product = open[at] === 2 ? 1 : LONG_CLAUSE_SCORE;
      for (let each = at + open[at]; each > at; each--) product *= weights[open[each] ^ 1];
      for (let each = at + open[at]; each > at; each--) scores[open[each]] += product / weights[open[each] ^ 1];
    }
    let best = NONE;
    let most = 0;
    for (let literal = 0; literal < scores.length; literal += 2) {
      const both = 1024 * scores[literal] * scores[literal + 1] + scores[literal] + scores[literal + 1];
      if (both <= most) continue;
      best = scores[literal] >= scores[literal + 1] ? literal : literal + 1;
      most = both;
    }
    this.work += 3 * literals.length + 4 * end + 2 * scores.length;
    return best;
  }
}
