import type { GroupProblem, Random } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { type Lots, NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";

/**
 * A first split, by lot within each stratum, in linear time. Rows stay where they are today if they can, and lots that
 * are hard to place go first. It keeps lots whole and where they are allowed, but may breach the other rules.
 */
export function deal(lots: Lots, { traits: [{ low, high }], strata }: GroupProblem, random: Random): Bundles {
  const { homes, itemCount } = lots.problem;
  const bundles = new Bundles(lots);
  const { sizes, rules } = bundles;
  const seats = [...high, itemCount - low.reduce((sum, size) => sum + size, 0)];
  const all = random.shuffle([...seats.keys()].slice(0, lots.holders));
  const open = [...all];
  let turn = 0;

  /** Of the next few holders that may take the lot, the one that is least full. */
  const emptiest = (holders: number[], mayTake: (holder: number) => boolean, tries: number, size: number): number => {
    let [chosen, least] = [NONE, Infinity];
    for (let tried = 0, found = 0; tried < Math.min(tries, holders.length) && found < TUNING.dealtAmong; tried++) {
      const holder = holders[(turn + tried) % holders.length];
      if (!mayTake(holder)) continue;
      found++;
      const fullness = (sizes[holder] + size / 2) / seats[holder];
      if (fullness < least) [chosen, least] = [holder, fullness];
    }
    return chosen;
  };
  const place = (lot: number): void => {
    const size = lots.sizes[lot];
    const hasRoom = (holder: number): boolean => rules.hasRoom(lot, holder);
    const hasSeats = (holder: number): boolean => sizes[holder] + size <= seats[holder] && hasRoom(holder);
    let holder = lots.fixed[lot];
    if (holder === NONE) holder = emptiest(open, hasSeats, TUNING.dealingTries, size);
    if (holder === NONE) holder = emptiest(all, hasRoom, TUNING.dealingTries, size);
    if (holder === NONE) holder = emptiest(all, (other) => lots.allows(lot, other), Infinity, size);
    bundles.move(lot, holder);
    turn++;
  };
  const dropFull = (): void => {
    for (let at = turn % open.length; open.length > 0 && sizes[open[at]] >= seats[open[at]]; at %= open.length) {
      open[at] = open[open.length - 1];
      open.pop();
    }
  };

  const order = [...random.shuffle(lots.all.slice())];
  const tightness = Float64Array.from(strata, (_, lot) => lots.tightness(lot));
  order.sort((a, b) => tightness[b] - tightness[a] || strata[a] - strata[b]);
  for (const lot of order) if (lots.fixed[lot] !== NONE) place(lot);
  for (const lot of homes ? order : []) {
    const home = homes?.[lot] ?? NONE;
    if (bundles.owners[lot] === NONE && home >= 0 && rules.hasRoom(lot, home)) bundles.move(lot, home);
  }
  for (const lot of order) {
    dropFull();
    if (bundles.owners[lot] === NONE) place(lot);
  }
  return bundles;
}
