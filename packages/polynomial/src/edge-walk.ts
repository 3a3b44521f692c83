import { Interrupted, undecided } from "@fairdim/model/internal";
import { type Column, ExactBasis } from "./exact-basis.js";
import { keepDeadline, range } from "./polytope.js";

/** The points y of the cube [−1, 1]^m with Σ_j y_j · entry(j, row) = 0 in every row. Entries are whole numbers. */
export interface Slice {
  readonly rowCount: number;
  entry(item: number, row: number): number;
}

/** A point of a slice, as far as rounding needs it. */
export interface Point {
  /** The sign of each y_j. */
  readonly signs: Int8Array;
  /** The items with −1 < y_j < 1. */
  readonly split: readonly number[];
}

/** A length along an edge, as a numerator and a positive denominator. */
type Length = readonly [bigint, bigint];

/** In place of an item: a position of the basis where the identity's column still stands. Its value must stay 0. */
const VACANT = -1;

const signOf = (value: bigint): number => Math.sign(Number(value));
const sizeOf = (value: bigint): bigint => (value < 0n ? -value : value);
const compare = ([a, b]: Length, [c, d]: Length): number => signOf(a * d - c * b);

function notAVertex(): Interrupted {
  return new Interrupted(undecided("precision", "The solver's point is not a vertex."));
}

/** The simplex method in whole numbers, on its way from a vertex y to −y. */
class Walk {
  private readonly slice: Slice;
  private readonly basis: ExactBasis;
  /** The item at each position of the basis. */
  private readonly basic: number[];
  /** ±1 for an item outside the basis, and 0 for one in it. */
  private readonly sides: Int8Array;
  /** What the items in the basis must add up to, by row. */
  private readonly rest = new Map<number, bigint>();
  /** The objective: every item that is whole in y should change sides. Its only optimum is −y. */
  private readonly goal: Int8Array;
  /** Items enter and leave in cyclic order from here. It stands still while the point does, which is Bland's rule. */
  private origin = 0;

  constructor(slice: Slice, { signs, split }: Point, deadline: number) {
    this.slice = slice;
    this.basis = new ExactBasis(slice.rowCount, deadline);
    this.basic = range(slice.rowCount).map(() => VACANT);
    this.sides = new Int8Array(signs.length);
    for (const item of split) {
      const combination = this.basis.express(this.columnOf(item));
      const vacancy = this.basic.findIndex((other, position) => other === VACANT && combination[position] !== 0n);
      if (vacancy < 0) throw notAVertex();
      this.basis.replace(vacancy, combination);
      this.basic[vacancy] = item;
    }
    const inside = new Set(split);
    for (const [item, sign] of signs.entries()) {
      if (item % 4096 === 0) keepDeadline(deadline);
      if (!inside.has(item)) this.place(item, sign);
    }
    this.goal = this.sides.map((side) => -side);
    const outside = (value: bigint, position: number): boolean => sizeOf(value) > this.limitAt(position);
    if (this.basis.express(this.rest).some(outside)) throw notAVertex();
  }

  /** Goes along one edge. Returns a point of it with at most `most` split items of each sign, if it has one. */
  step(most: number, deadline: number): Point | undefined {
    const { basis, basic, sides } = this;
    const { determinant } = basis;
    const [entering, combination] = this.improvingItem(deadline);
    const side = BigInt(sides[entering]);
    // The moving items, with their values and their rates of change, both times the determinant.
    const items = [...basic, entering];
    const values = [...basis.express(this.rest), side * determinant];
    const rates = [...combination.map((entry) => side * entry), -side * determinant];
    const moving = range(items.length).filter((at) => rates[at] !== 0n);
    const room = (at: number): Length => [
      this.limitAt(at) - (rates[at] > 0n ? values[at] : -values[at]),
      sizeOf(rates[at]),
    ];
    const turn = (at: number): number => (items[at] - this.origin + sides.length) % sides.length;
    const leaving = moving.reduce((first, at) =>
      (compare(room(at), room(first)) || turn(at) - turn(first)) < 0 ? at : first,
    );
    const length = room(leaving);
    // The counts change only where a value passes 0, and at the ends.
    const crossings = moving
      .filter((at) => signOf(values[at]) === -signOf(rates[at]))
      .map((at): Length => [sizeOf(values[at]), sizeOf(rates[at])])
      .filter((crossing) => compare(crossing, length) < 0);
    for (const [above, below] of [[0n, 1n], ...crossings, length]) {
      const there = values.map((value, at) => value * below + rates[at] * above);
      const split = range(items.length).filter((at) => items[at] !== VACANT && sizeOf(there[at]) < determinant * below);
      if ([1, -1].some((sign) => split.filter((at) => signOf(there[at]) === sign).length > most)) continue;
      const signs = sides.slice();
      for (const [at, item] of items.entries()) if (item !== VACANT) signs[item] = signOf(there[at]);
      return { signs, split: split.map((at) => items[at]) };
    }
    if (items[leaving] !== VACANT) this.place(items[leaving], signOf(rates[leaving]));
    if (leaving < basic.length) {
      this.place(entering, 0);
      basis.replace(leaving, combination);
      basic[leaving] = entering;
    }
    if (length[0] > 0n) this.origin = (entering + 1) % sides.length;
    return undefined;
  }

  /** The next item whose move off its side raises the objective, with its column in terms of the basis. */
  private improvingItem(deadline: number): [number, bigint[]] {
    const { basis, basic, sides, goal } = this;
    for (let turn = 0; turn < sides.length; turn++) {
      const item = (this.origin + turn) % sides.length;
      if (sides[item] === 0) continue;
      keepDeadline(deadline);
      const combination = basis.express(this.columnOf(item));
      const gain = basic.reduce(
        (sum, other, position) => (other === VACANT ? sum : sum - BigInt(goal[other]) * combination[position]),
        BigInt(goal[item]) * basis.determinant,
      );
      if (signOf(gain) === -sides[item]) return [item, combination];
    }
    throw new Interrupted(undecided("precision", "The walk ended without an even point."));
  }

  private limitAt(position: number): bigint {
    return this.basic[position] === VACANT ? 0n : this.basis.determinant;
  }

  private place(item: number, side: number): void {
    const change = BigInt(side - this.sides[item]);
    for (const [row, entry] of this.columnOf(item)) this.rest.set(row, (this.rest.get(row) ?? 0n) - change * entry);
    this.sides[item] = side;
  }

  private columnOf(item: number): Column {
    return new Map(this.basic.map((_, row) => [row, BigInt(this.slice.entry(item, row))]));
  }
}

/**
 * With d rows, finds a point with at most d + 1 split items, of which at most t = ⌊d/2⌋ + 1 have each sign.
 *
 * A point on an edge splits at most d + 1 ≤ 2t items, so it cannot have too many of both signs. If the vertex y has too
 * many of one, −y has too many of the other. Having too many is an open condition, so a path along edges from y to −y
 * has a point with neither. The simplex method walks such a path. It always ends, but its number of steps has no
 * polynomial bound.
 *
 * Only the vertex's whole items are taken on trust. The values of its split ones are worked out again, exactly.
 */
export function walkToEvenPoint(slice: Slice, vertex: Point, deadline: number): Point {
  const most = Math.floor(slice.rowCount / 2) + 1;
  if (vertex.split.length === vertex.signs.length) {
    // The columns of a vertex's split items are independent, so this one is the origin.
    return { signs: new Int8Array(vertex.signs.length), split: vertex.split };
  }
  const walk = new Walk(slice, vertex, deadline);
  for (;;) {
    const point = walk.step(most, deadline);
    if (point) return point;
  }
}
