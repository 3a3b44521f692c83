import { EVERYTHING, floorRatio, needOf } from "@fairdim/model/internal";
import { NONE } from "../state/lots.js";
import { Deficits } from "./deficits.js";
import type { IndexedClaim, PartialAllocation } from "./partial-allocation.js";
import { type DemandTest, sharePotential } from "./share-potential.js";
import { SmallCover } from "./small-cover.js";

/** Tests whether the remaining lots could still make a partial allocation fair. Only a "no" is a proof. */
export class Pruning {
  readonly deficits: Deficits;
  private spent = 0;
  private readonly partial: PartialAllocation;
  private readonly l: number;
  private readonly mayMeet: DemandTest | undefined;
  /** For chores, the most that each agent's bundle may be worth after removal. */
  private readonly ceilings: Float64Array | undefined;
  private readonly cover: SmallCover;

  constructor(partial: PartialAllocation) {
    const { problem, slots } = partial;
    const { dimensionCount: l, totals, weights, weightSum, identical, chores } = problem;
    this.partial = partial;
    this.l = l;
    this.deficits = new Deficits(partial);
    this.mayMeet = slots.length > 0 && !identical && !chores ? sharePotential(partial) : undefined;
    const dueShares = totals.map((total, at) => floorRatio(total, weights[Math.floor(at / l)], weightSum));
    this.ceilings = chores && partial.fair ? dueShares : undefined;
    this.cover = new SmallCover(problem);
  }

  get work(): number {
    return this.spent + this.deficits.work + this.cover.work;
  }

  /** `agent` is the one who got the last lot, or `NONE`. */
  mayBecomeFair(agent: number): boolean {
    const { partial, deficits, mayMeet } = this;
    const { problem, claims } = partial;
    if (!deficits.sizesFit || (this.ceilings && agent !== NONE && this.overloaded(agent, this.ceilings))) return false;
    const spare = deficits.spareLots();
    if (spare < 0 || (mayMeet && !mayMeet(deficits.demand, partial.depth))) return false;
    const joint = problem.notion === "strong" && this.l > 1;
    if (partial.c === 0 || (!joint && problem.criterion === "envy")) return true;
    const reach = deficits.reachWith(spare);
    for (let index = 0; reach && index < claims.length; index++)
      if (!this.mayHold(claims[index], reach, joint)) return false;
    return true;
  }

  private overloaded(agent: number, ceilings: Float64Array): boolean {
    const { worth, removable } = this.partial;
    for (let k = 0, at = worth.at(agent, agent); k < this.l; k++, at++) {
      if (worth.sums[at] - removable[at] > ceilings[agent * this.l + k]) return true;
    }
    return false;
  }

  /** Whether c items of the claim's pool could cover its need, if its light side reached the most that it can. */
  private mayHold({ claim, valuation, slot }: IndexedClaim, reach: Float64Array, joint: boolean): boolean {
    const { l, cover } = this;
    const { problem, worth, c } = this.partial;
    const { totals, stride } = problem;
    const plain = claim.other !== EVERYTHING && claim.over === claim.lightTimes;
    const heavyAt = worth.at(valuation, claim.heavy);
    let rows = 0;
    this.spent += 6 + 2 * l;
    for (let k = 0; k < l; k++) {
      const heavy = claim.outside ? totals[valuation * l + k] : worth.sums[heavyAt + k];
      const light = slot === NONE ? totals[valuation * l + k] : reach[slot * l + k];
      const need = plain ? heavy - light : needOf(claim, heavy, light);
      if (need <= 0) continue;
      cover.offsets[rows] = valuation * stride + k;
      cover.needs[rows] = need;
      if (joint) rows++;
      else if (!cover.mayCover(1, this.fillPool(claim.pool, claim.outside), c)) return false;
    }
    return rows === 0 || cover.mayCover(rows, this.fillPool(claim.pool, claim.outside), c);
  }

  private fillPool(agent: number, outside: boolean): number {
    const { owners, members, sizes } = this.partial.bundles;
    const { pool } = this.cover;
    let size = 0;
    if (outside) {
      for (let item = 0; item < owners.length; item++) if (owners[item] !== agent) pool[size++] = item;
    } else for (const items = members[agent]; size < sizes[agent]; size++) pool[size] = items[size];
    this.spent += size;
    return size;
  }
}
