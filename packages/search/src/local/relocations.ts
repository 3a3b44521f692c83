import { NO_HOME, type Random } from "@fairdim/model/internal";
import type { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";

/**
 * Draws steps for a search in which few lots may be away from home. A step relocates one lot, and usually a second one
 * that makes up for it: another lot goes home in its place, or leaves home in its place, or the two are swapped.
 */
export class Relocations {
  /** The step that was last drawn. `second` may be `NONE`. */
  lot = NONE;
  to = NONE;
  second = NONE;
  secondTo = NONE;
  private readonly bundles: Bundles;
  private readonly homes: Int32Array;
  private readonly random: Random;
  /** For each holder, the lots whose home it is, from the one that loses least by leaving. */
  private readonly residents: number[][];
  /** For each holder, the lots that have left it (as `2 * lot`) or come to it (as `2 * lot + 1`), and their positions. */
  private readonly away: number[][];
  private readonly positions: Int32Array;

  /** `losses` says for each lot what leaving home costs beyond what it brings. */
  constructor(bundles: Bundles, losses: Float64Array, random: Random) {
    const { all, holders, problem } = bundles.lots;
    this.bundles = bundles;
    this.homes = problem.homes as Int32Array;
    this.random = random;
    this.positions = new Int32Array(2 * problem.itemCount);
    [this.residents, this.away] = [0, 1].map(() => Array.from({ length: holders }, (): number[] => []));
    for (const lot of all) {
      this.residents[this.homes[lot]]?.push(lot);
      this.list(lot, true);
    }
    for (const lots of this.residents) lots.sort((a, b) => losses[a] - losses[b]);
  }

  move(lot: number, to: number): void {
    if (lot === NONE) return;
    this.list(lot, false);
    this.bundles.move(lot, to);
    this.list(lot, true);
  }

  /** Any holder, but more often one that has received a lot. */
  busyHolder(): number {
    const holder = this.anyHolder();
    const lot = this.random.next() < 0.7 ? this.drawAway(holder) : NONE;
    return lot === NONE ? holder : this.bundles.owners[lot];
  }

  /** Draws a step that involves a holder, which is nearer to having too little or too much. False if it found none. */
  draw(holder: number, hasLittle: boolean): boolean {
    const { random } = this;
    const { owners, lots } = this.bundles;
    const kind = random.next();
    const isSwap = kind < 0.3;
    if (kind < 0.6) {
      this.lot = this.drawAway(holder);
      this.to = isSwap || (owners[this.lot] === holder && kind < 0.45) ? this.busyHolder() : this.homeOf(this.lot);
    } else if (hasLittle) {
      this.lot = kind < 0.87 ? this.drawResident(this.anyHolder()) : this.drawAway(this.anyHolder());
      this.to = holder;
    } else {
      this.lot = this.drawResident(holder);
      this.to = this.busyHolder();
    }
    if (this.lot === NONE || owners[this.lot] === this.to || !lots.allows(this.lot, this.to)) return false;
    this.drawSecond(isSwap ? 0.3 : random.next());
    const { second, secondTo } = this;
    if (second === this.lot || (second !== NONE && (owners[second] === secondTo || !lots.allows(second, secondTo))))
      this.second = NONE;
    return true;
  }

  private drawSecond(kind: number): void {
    const { lot, to, bundles } = this;
    const from = bundles.owners[lot];
    this.secondTo = from;
    if (kind < 0.15) this.second = NONE;
    else if (kind < 0.25) this.second = bundles.randomLot(to, this.random);
    else if (kind < 0.4) this.second = this.drawAway(to);
    else if (to === this.homes[lot]) this.second = this.drawResident(kind < 0.7 ? to : this.anyHolder());
    else {
      this.second = this.drawAway(kind < 0.65 ? to : kind < 0.9 ? from : this.anyHolder());
      this.secondTo = this.homeOf(this.second);
    }
  }

  private anyHolder(): number {
    return this.random.below(this.away.length);
  }

  /** A lot that has no home is sent anywhere. */
  private homeOf(lot: number): number {
    return lot === NONE || this.homes[lot] === NO_HOME ? this.anyHolder() : this.homes[lot];
  }

  /** The rank is drawn evenly on a logarithmic scale, since the lots worth moving may be the first 3 or the first 300. */
  private drawResident(holder: number): number {
    const lots = this.residents[holder];
    return lots.length === 0 ? NONE : lots[Math.floor((lots.length + 4) ** this.random.next() - 1) % lots.length];
  }

  private drawAway(holder: number): number {
    const entries = this.away[holder];
    return entries.length === 0 ? NONE : entries[this.random.below(entries.length)] >> 1;
  }

  /** Adds a lot that is away from home to the lists of its home and its holder, or takes it off them. */
  private list(lot: number, isAdded: boolean): void {
    const { positions } = this;
    const [home, holder] = [this.homes[lot], this.bundles.owners[lot]];
    for (let entry = 2 * lot + Number(home === NO_HOME); entry < 2 * lot + 2 && home !== holder; entry++) {
      const entries = this.away[entry % 2 === 0 ? home : holder];
      if (isAdded) positions[entry] = entries.push(entry) - 1;
      else {
        const last = entries[entries.length - 1];
        entries[positions[entry]] = last;
        positions[last] = positions[entry];
        entries.pop();
      }
    }
  }
}
