import {
  arithmeticOf,
  type BundleCost,
  costAt,
  type Fraction,
  type LinearGoal,
  weightsHeld,
} from "@fairdim/model/internal";
import type { Encoding } from "./encode.js";
import type { Expression, RealPart } from "./highs.js";
import { TUNING } from "./tuning.js";
import { TRUE } from "./zero-one.js";

/** HiGHS's tolerances are absolute, about 10^-6, so costs are scaled until the largest coefficient has this size. */
const COST_SIZE = 1e4;
const LARGEST_TOTAL = 1e9;
/** How far a later goal may raise a cost that is not whole, on that scale. The result is compared exactly afterwards. */
const SLACK = 1e-5;
/** A secant that comes this near to a cost, as a share of it, is as good as exact. */
const NEAR = 1e-11;

function addTo(expression: Expression, variable: number, coefficient: number): void {
  expression.set(variable, (expression.get(variable) ?? 0) + coefficient);
}

/** A convex cost in an integer program: a variable that lies above the secants between neighbouring whole sums. */
interface Curve {
  readonly cost: BundleCost;
  /** The variables for the cost, and for the bundle's weight as a share of `total`. */
  readonly height: number;
  readonly share: number;
  readonly total: number;
  readonly secants: { slope: number; intercept: number }[];
}

/** One goal as an objective, with the continuous variables and the rows that it needs. */
export class GoalRows {
  /** The goal's figure, times `scale`. */
  readonly objective: Expression = new Map();
  /** False if one unit of weight is so small a part of some sum that HiGHS's tolerances could hide it. */
  readonly isCoarse: boolean = true;
  private readonly scale: number;
  private readonly goal: LinearGoal;
  private readonly part: RealPart;
  private readonly curves = new Map<BundleCost, Curve>();
  private readonly isWhole: boolean;

  constructor(goal: LinearGoal, { bundles, model }: Encoding, part: RealPart) {
    const newVariable = (): number => model.variableCount + ++part.variableCount;
    const largest = goal.combine === "largest" ? newVariable() : undefined;
    this.goal = goal;
    this.part = part;
    for (const cost of goal.costs) {
      const sum: Expression = new Map();
      let total = 0;
      for (const [item, literal] of bundles[cost.holder]) {
        const weight = cost.weight(item);
        total += weight;
        if (weight > 0 && (literal < 0 || literal === TRUE)) addTo(sum, 0, weight);
        if (weight > 0 && literal !== TRUE) addTo(sum, Math.abs(literal), Math.sign(literal) * weight);
      }
      this.isCoarse &&= total <= LARGEST_TOTAL;
      model.spend(bundles[cost.holder].size);
      if (!cost.curve && !largest) {
        const rate = this.measure(cost, 1);
        for (const [variable, weight] of sum) addTo(this.objective, variable, rate * weight);
        continue;
      }
      const curve = { cost, height: largest ?? newVariable(), share: newVariable(), total, secants: [] };
      this.curves.set(cost, curve);
      this.objective.set(curve.height, 1);
      const shares = new Map([...sum].map(([variable, weight]) => [variable, weight / total]));
      part.rows.push({ expression: shares.set(curve.share, -1), equal: true });
      this.addFirstSecants(curve, TUNING.firstSecants / goal.costs.length);
    }
    const coefficients = [...this.objective].flatMap(([variable, value]) => (variable > 0 ? Math.abs(value) : []));
    const most = coefficients.reduce((a, b) => Math.max(a, b), 0);
    // HiGHS rounds its bound up if it sees that the objective is whole.
    this.isWhole =
      this.curves.size === 0 && most <= 100 * COST_SIZE && [...this.objective.values()].every(Number.isInteger);
    this.scale = this.isWhole ? 1 : COST_SIZE / (most || 1);
    for (const [variable, value] of this.objective) this.objective.set(variable, value * this.scale);
  }

  /** A bound on the goal's figure, from one on the objective. */
  figureAt(bound: number): number {
    return this.isWhole ? Math.ceil(bound - 0.01) : bound / this.scale;
  }

  /** Adds the secants that make the curves exact at this allocation. False if they all were. */
  refine(owners: Int32Array): boolean {
    const before = this.part.rows.length;
    for (const [at, sum] of (this.curves.size > 0 ? weightsHeld(this.goal, owners) : []).entries()) {
      const curve = this.curves.get(this.goal.costs[at]);
      if (curve) this.addSecant(curve, sum);
    }
    return this.part.rows.length > before;
  }

  /** The row that keeps the goal's figure from rising above this one. */
  atMost(figure: Fraction): RealPart["rows"][number] {
    const expression = new Map([...this.objective].map(([variable, value]) => [variable, -value]));
    addTo(expression, 0, arithmeticOf(this.goal).measure(figure) * this.scale + (this.isWhole ? 0 : SLACK));
    return { expression, equal: false };
  }

  private measure(cost: BundleCost, sum: number): number {
    return arithmeticOf(this.goal).measure(costAt(cost, sum));
  }

  /** At sums that shrink by a constant factor, since a logarithm bends most where its argument is small. */
  private addFirstSecants(curve: Curve, allowed: number): void {
    const factor = 1e-4 ** (1 / Math.max(8, Math.min(200, allowed)));
    for (let sum = curve.total; sum >= Math.max(0.5, 1e-4 * curve.total); sum *= factor)
      this.addSecant(curve, Math.floor(sum));
    if (curve.total <= 1e4) this.addSecant(curve, 0);
  }

  /** Adds the secant from this sum to its neighbour, unless another already reaches the cost there. */
  private addSecant({ cost, height, share, total, secants }: Curve, sum: number): void {
    const value = this.measure(cost, sum);
    if (secants.some(({ slope, intercept }) => slope * sum + intercept >= value - NEAR * (1 + Math.abs(value)))) return;
    const { combine, invert, measure } = arithmeticOf(this.goal);
    const end = Math.min(sum + 1, total);
    const slope = end > 0 ? measure(combine(costAt(cost, end), invert(costAt(cost, end - 1)))) : 0;
    const intercept = value - slope * sum;
    secants.push({ slope, intercept });
    const expression: Expression = new Map([[height, 1]]).set(share, -slope * total).set(0, -intercept);
    this.part.rows.push({ expression, equal: false });
  }
}
