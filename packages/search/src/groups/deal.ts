import { type GroupProblem, hasEqualWeights, PER_COLUMN, type Random } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { Lots, NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";

/** Whether a lot alone is much of what a group of this size is due in some column. */
function isHeavy({ problem: { totals, dimensionCount: l }, values, sizes }: Lots, lot: number, size: number): boolean {
  for (let at = 0; at + PER_COLUMN < l; at += PER_COLUMN) {
    const inAverages = (values[lot * l + at] * totals[at + 2]) / totals[at];
    if (inAverages > Math.max(TUNING.outlierRatio * sizes[lot], size / 2)) return true;
  }
  return false;
}

/**
 * A first split, at random within each stratum, in linear time. Rows stay where they are today if they can, and lots that
 * are hard to place go first. It keeps lots whole and where they are allowed, but may breach the other rules.
 */
export function deal(problem: GroupProblem, random: Random): Bundles {
  const { homes, itemCount, strata, traits } = problem;
  const [{ low, high }] = traits;
  const lots = Lots.of(problem);
  const bundles = new Bundles(lots);
  const { sizes, rules } = bundles;
  const seats = [...high, itemCount - low.reduce((sum, size) => sum + size, 0)];
  const all = random.shuffle([...seats.keys()].slice(0, lots.holders));
  /** The holders with seats left, and some that have lately been filled. */
  let open = all;
  let filled = 0;
  let turn = 0;
  /** How many rows found no seat among the next few holders. For the first of them, all holders are tried. */
  let misses = 0;

  /** Of the next few holders that may take the lot, the one that is least full. */
  const emptiest = (holders: number[], mayTake: (holder: number) => boolean, tries: number, size: number): number => {
    let [chosen, least] = [NONE, Infinity];
    for (let tried = 0, found = 0; tried < Math.min(tries, holders.length) && found < TUNING.dealCandidates; tried++) {
      const holder = holders[(turn + tried) % holders.length];
      if (!mayTake(holder)) continue;
      found++;
      const fullness = (sizes[holder] + size / 2) / seats[holder];
      if (fullness < least) [chosen, least] = [holder, fullness];
    }
    return chosen;
  };
  const dropFull = (): void => {
    const at = turn % open.length;
    open = [...open.slice(at), ...open.slice(0, at)].filter((holder) => sizes[holder] < seats[holder]);
    turn = filled = 0;
  };
  const place = (lot: number): void => {
    const size = lots.sizes[lot];
    const hasRoom = (holder: number): boolean => rules.hasRoom(lot, holder);
    const hasSeats = (holder: number): boolean => sizes[holder] + size <= seats[holder] && hasRoom(holder);
    let holder = lots.fixed[lot];
    if (holder === NONE) holder = emptiest(open, hasSeats, TUNING.maxDealTries, size);
    if (holder === NONE && size === 1)
      holder = emptiest(open, hasSeats, misses++ < TUNING.maxDealTries ? Infinity : 0, size);
    if (holder === NONE) holder = emptiest(all, hasRoom, TUNING.maxDealTries, size);
    if (holder === NONE) holder = emptiest(all, (other) => lots.allows(lot, other), Infinity, size);
    bundles.move(lot, holder);
    turn++;
    if (sizes[holder] >= seats[holder] && 4 * ++filled > open.length) dropFull();
  };

  const order = [...random.shuffle(lots.all.slice())];
  const tightness = Float64Array.from(strata, (_, lot) => lots.tightness(lot));
  order.sort((a, b) => tightness[b] - tightness[a] || strata[a] - strata[b]);
  for (const lot of order) if (lots.fixed[lot] !== NONE) place(lot);
  for (const lot of homes ? order : []) {
    const home = homes?.[lot] ?? NONE;
    if (bundles.owners[lot] === NONE && home >= 0 && rules.hasRoom(lot, home)) bundles.move(lot, home);
  }
  // A heavy lot would stay in a small group that it happens to fill, since no one swap can make up for it.
  const [smallest, largest] = [Math.min, Math.max].map((pick) => high.reduce((a, b) => pick(a, b)));
  const roomiest = high.indexOf(largest);
  for (const lot of hasEqualWeights(problem) ? [] : order) {
    const fits = sizes[roomiest] + lots.sizes[lot] <= largest && bundles.owners[lot] === NONE;
    if (fits && isHeavy(lots, lot, smallest) && rules.hasRoom(lot, roomiest)) bundles.move(lot, roomiest);
  }
  dropFull();
  for (const lot of order) if (bundles.owners[lot] === NONE) place(lot);
  return bundles;
}
