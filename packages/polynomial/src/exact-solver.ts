import { bigGcd, sumOf } from "@fairdim/model/internal";
import { type Column, ExactBasis } from "./exact-basis.js";
import {
  keepDeadline,
  type Parcel,
  type Polytope,
  range,
  termsByAgent,
  type VertexSolver,
  valuesOf,
} from "./polytope.js";

/** A parcel during the walk. Its `key` agent holds whatever the others do not, so it needs no row of its own. */
interface OpenParcel {
  readonly worth: Float64Array;
  key: number;
  /** What the agents who have not yet entered hold, in units of 1/`scale`. */
  waiting: bigint;
}

/** One agent's fraction of one parcel. */
interface Holding {
  readonly parcel: OpenParcel;
  readonly agent: number;
  /** In units of 1/(`scale` · determinant). */
  amount: bigint;
}

/**
 * Walks from a feasible point to a vertex in whole numbers (Carathéodory's reduction, with simplex pivots).
 *
 * Holdings enter one at a time. One whose column is independent of the basis joins it. Any other gives a direction
 * that changes no row, and the point moves along it until some holding is 0 and leaves for good. So each holding costs
 * at most one pivot, nothing can cycle, and in the end only keys and basic holdings are left.
 */
class Walk {
  private readonly polytope: Polytope;
  private readonly termsOf: ReturnType<typeof termsByAgent>;
  private readonly scale: bigint;
  private readonly basis: ExactBasis;
  /** The holding at each position of the basis, or nothing where the identity's column still stands. */
  private readonly basic: (Holding | undefined)[];

  constructor(polytope: Polytope, scale: bigint, deadline: number) {
    this.polytope = polytope;
    this.termsOf = termsByAgent(polytope);
    this.scale = scale;
    this.basis = new ExactBasis(polytope.rows.length, deadline);
    this.basic = polytope.rows.map(() => undefined);
  }

  enter(parcel: OpenParcel, agent: number, part: bigint): void {
    const { basis, basic } = this;
    parcel.waiting -= part;
    const entering = { parcel, agent, amount: part * basis.determinant };
    const combination = basis.express(this.columnOf(entering));
    const vacancy = basic.findIndex((holding, position) => !holding && combination[position] !== 0n);
    if (vacancy < 0) {
      this.move(entering, combination);
      return;
    }
    const pivot = combination[vacancy] < 0n ? -combination[vacancy] : combination[vacancy];
    for (const holding of [...basic, entering]) {
      if (holding) holding.amount = (holding.amount * pivot) / basis.determinant;
    }
    basis.replace(vacancy, combination);
    basic[vacancy] = entering;
  }

  /** The parcel's key and basic holdings, the key first. */
  holdingsOf(parcel: OpenParcel, entering?: Holding): Holding[] {
    const others = [...this.basic, entering].filter((holding): holding is Holding => holding?.parcel === parcel);
    const amount = (this.scale - parcel.waiting) * this.basis.determinant - sumOf(others.map(({ amount }) => amount));
    return [{ parcel, agent: parcel.key, amount }, ...others];
  }

  private move(entering: Holding, combination: readonly bigint[]): void {
    const { basic } = this;
    const { determinant } = this.basis;
    const rates = new Map([[entering, -determinant]]);
    for (const [position, holding] of basic.entries()) if (holding) rates.set(holding, combination[position]);
    // The entering holding shrinks, as it can then leave without a pivot, unless that would lower the objective.
    if (this.polytope.objective && sumOf([...rates].map(([holding, rate]) => rate * this.gainOf(holding))) < 0n) {
      for (const [holding, rate] of rates) rates.set(holding, -rate);
    }
    for (const parcel of new Set([...rates.keys()].map((holding) => holding.parcel))) {
      const [key, ...others] = this.holdingsOf(parcel, entering);
      rates.set(key, -sumOf(others.map((holding) => rates.get(holding) as bigint)));
    }
    // Each parcel's rates add up to 0, and the entering holding's is not 0, so some holding shrinks.
    const [leaving, fall] = [...rates]
      .filter(([, rate]) => rate < 0n)
      .reduce((first, other) => (other[0].amount * first[1] > first[0].amount * other[1] ? other : first));
    const step = leaving.amount;
    for (const [holding, rate] of rates) holding.amount = (step * rate - holding.amount * fall) / determinant;
    if (leaving !== entering) this.exchange(leaving, entering);
  }

  private exchange(leaving: Holding, entering: Holding): void {
    const { basic, basis } = this;
    const { parcel } = leaving;
    let position = basic.indexOf(leaving);
    if (position < 0) {
      // The key is leaving. It first trades places with another holding of its parcel.
      const group = range(basic.length).filter((at) => basic[at]?.parcel === parcel);
      if (group.length === 0) {
        parcel.key = entering.agent;
        return;
      }
      position = group[0];
      parcel.key = (basic[position] as Holding).agent;
      basis.reflect(position, group);
    }
    basis.replace(position, basis.express(this.columnOf(entering)));
    basic[position] = entering;
  }

  /** How the rows, and after them the objective, change when the whole parcel moves from its key to this holding. */
  private effectOf({ parcel, agent }: Holding): Map<number, bigint> {
    const effect = new Map<number, bigint>();
    for (const holder of [agent, parcel.key]) {
      for (const { row, valuation, sign } of this.termsOf.get(holder) ?? []) {
        effect.set(row, (effect.get(row) ?? 0n) + BigInt((holder === agent ? sign : -sign) * parcel.worth[valuation]));
      }
    }
    return effect;
  }

  private columnOf(holding: Holding): Column {
    const effect = this.effectOf(holding);
    effect.delete(this.basic.length);
    return effect;
  }

  private gainOf(holding: Holding): bigint {
    return this.effectOf(holding).get(this.basic.length) ?? 0n;
  }
}

/** Finds true vertices by pivoting in big integers. Every row keeps exactly its value, and the objective never falls. */
export function exactSolver(deadline: number): VertexSolver {
  return {
    parcelsFor: (rows) => 2 * rows + 2,
    vertex(polytope, parcels) {
      const wholes = parcels.map(({ parts }) => sumOf(parts));
      const scale = wholes.reduce((multiple, whole) => (multiple / bigGcd(multiple, whole)) * whole, 1n);
      const walk = new Walk(polytope, scale, deadline);
      const opened = parcels.map((parcel, index) => {
        const parts = parcel.parts.map((part) => part * (scale / wholes[index]));
        const open = { worth: valuesOf(polytope, parcel), key: parcel.agents[0], waiting: scale - parts[0] };
        for (let at = 1; at < parts.length; at++) {
          keepDeadline(deadline);
          walk.enter(open, parcel.agents[at], parts[at]);
        }
        return open;
      });
      return opened.map((open, index): Parcel => {
        keepDeadline(deadline);
        const holdings = walk.holdingsOf(open).filter(({ amount }) => amount > 0n);
        const common = holdings.reduce((divisor, { amount }) => bigGcd(amount, divisor), 0n);
        const parts = holdings.map(({ amount }) => amount / common);
        return { items: parcels[index].items, agents: holdings.map(({ agent }) => agent), parts };
      });
    },
  };
}
