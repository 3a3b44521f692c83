import { honouring, type Limits, type Problem, restrictionsIn } from "@fairdim/model/internal";
import { ObjectiveSearch } from "../improve/objective-search.js";
import { greedyStart } from "../local/greedy.js";
import { compareFractions, type Fraction } from "../objectives/fractions.js";
import type { Incumbent } from "../objectives/incumbent.js";
import { Lots } from "../state/lots.js";
import { columnOffsets, Worth } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { completeBundles } from "./completion.js";
import { levelLimit, levelOf, targetsBeyond, worstBundle } from "./worst-bundle.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** What is known of one maximin share. It lies between `reached` and `limit`, which are equal once it is proven. */
export interface Share {
  /** A partition that keeps the rules, and whose worst bundle is worth `reached` for this agent's entitlement. */
  owners: Int32Array;
  reached: Fraction;
  limit: Fraction;
}

/** A share for a weight of 1, which serves all the agents who use one table. */
interface Column extends Share {
  offset: number;
  /** The work that its next search may take. */
  budget: number;
}

/** The problem in which everybody has one column's values. */
function asSeenIn(problem: Problem, offset: number): Problem {
  const values = new Float64Array(problem.itemCount).map(
    (_, item) => problem.values[offset + item * problem.dimensionCount],
  );
  const totals = new Float64Array(problem.agentCount).fill(values.reduce((sum, value) => sum + value, 0));
  // Whoever makes a partition may leave over what others would want.
  const restrictions = restrictionsIn(problem, HONOURED).filter(({ kind }) => kind !== "maximal");
  // With c left free the criterion decides nothing, and this one has the fewest claims.
  const criterion = "proportional";
  return { ...problem, dimensionCount: 1, identical: true, stride: 0, values, totals, restrictions, criterion };
}

/**
 * Works out every agent's maximin share in every dimension, which is NP-hard. The columns take turns, each time with
 * more work, so that a hard one starves no other and only one search is held in memory.
 */
export class MaximinShares {
  private readonly problem: Problem;
  private readonly limits: Limits;
  private readonly columns: Column[];
  private readonly queue: Column[];
  private search: ObjectiveSearch | undefined;
  /** The exact search beside it, and the level that it tries to better. */
  private completion: { level: Fraction; steps: ReturnType<typeof completeBundles> } | undefined;
  private turns = 0;

  /** `start` must keep the rules. */
  constructor(problem: Problem, start: Int32Array, limits: Limits) {
    this.problem = problem;
    this.limits = limits;
    this.columns = Array.from(columnOffsets(problem), (offset) => {
      const lots = Lots.of(asSeenIn(problem, offset));
      const reached = levelOf(lots.problem, new Worth(lots, start).sums);
      return { offset, budget: TUNING.firstShareWork, owners: start, reached, limit: levelLimit(lots) };
    });
    this.queue = this.columns.filter(({ reached, limit }) => compareFractions(reached, limit) !== 0);
  }

  get finished(): boolean {
    return this.queue.length === 0;
  }

  /** Laid out like the problem's totals. */
  get shares(): Share[] {
    const { totals, weights, dimensionCount } = this.problem;
    return Array.from(totals, (_, cell) => {
      const { owners, reached, limit } = this.columns[cell % this.columns.length];
      const weight = BigInt(weights[Math.floor(cell / dimensionCount)]);
      return { owners, reached: [reached[0] * weight, reached[1]], limit: [limit[0] * weight, limit[1]] };
    });
  }

  step(): void {
    const [column] = this.queue;
    if (!column) return;
    this.search ??= this.startSearch(column);
    this.search.step();
    this.complete(this.search.incumbent);
    const { best, score, lots, proven, finished, work } = this.search.incumbent;
    column.owners = best.owners;
    column.reached = levelOf(lots.problem, score.sums);
    if (proven) column.limit = column.reached;
    if (!finished && (work < column.budget || this.queue.length === 1)) return;
    this.search = this.completion = undefined;
    this.queue.shift();
    column.budget *= TUNING.shareWorkGrowth;
    if (!finished) this.queue.push(column);
  }

  private complete(incumbent: Incumbent): void {
    const { lots, score, finished } = incumbent;
    if (finished || lots.all.length > TUNING.maxProofLots) return;
    const level = levelOf(lots.problem, score.sums);
    if (!this.completion || compareFractions(level, this.completion.level) !== 0) {
      this.completion = { level, steps: completeBundles(lots, targetsBeyond(lots.problem, level)) };
    }
    const { done, value: owners } = this.completion.steps.next();
    if (!done) return;
    this.completion = undefined;
    if (owners) incumbent.adopt({ owners });
    else incumbent.finish(true);
  }

  private startSearch({ offset, owners, limit }: Column): ObjectiveSearch {
    const { seed, deadline } = this.limits;
    const lots = Lots.of(asSeenIn(this.problem, offset));
    const { problem } = lots;
    const objective = worstBundle(problem, limit);
    const greedy = greedyStart(lots);
    const levelFrom = (start: Int32Array): Fraction => levelOf(problem, new Worth(lots, start).sums);
    const gain = greedy.rules.breaches === 0 && compareFractions(levelFrom(greedy.owners), levelFrom(owners));
    const start = gain === (problem.chores ? -1 : 1) ? greedy.owners : owners;
    return new ObjectiveSearch(lots, objective, { owners: start }, problem.itemCount, seed + this.turns++, deadline);
  }
}
