// The linear relaxation of "fewest moves that bring every cell within its band", through a price for each cell.
import { NO_HOME, Random } from "@fairdim/model/internal";
import type { Task } from "../math/task.js";
import { TUNING } from "../tuning.js";
import { type Bands, loadsOf } from "./bands.js";

/** Far more than the rounding error of the bound, as a share of the sum of its terms' sizes. */
const MARGIN = 1e-9;
/** How many times the prices are averaged and their bound is worked out. */
const EVALUATIONS = 5;

export interface MovePrices {
  /** What one unit in each cell is worth, in moves. It is positive where the lower limit binds. */
  prices: Float64Array;
  /** No allocation within the bands takes fewer moves. */
  fewest: number;
  /** An allocation near the relaxation's optimum. It keeps lots where they are allowed, but may miss the bands. */
  owners: Int32Array;
}

/** The highest price of each quantity. No holder pays more for a lot than these prices would. */
export function highestPrices(prices: Float64Array, width: number): Float64Array {
  const highest = new Float64Array(width).fill(-Infinity);
  for (const [cell, price] of prices.entries()) highest[cell % width] = Math.max(highest[cell % width], price);
  return highest;
}

/** Makes each quantity's prices add up to 0, weighted by entitlement. Gives the mean prices that it took off. */
function centre(prices: Float64Array, { lots, width }: Bands): Float64Array {
  const { weights, weightSum } = lots.problem;
  const means = new Float64Array(width);
  for (const [cell, price] of prices.entries())
    means[cell % width] += (price * weights[Math.floor(cell / width)]) / weightSum;
  for (const cell of prices.keys()) prices[cell] -= means[cell % width];
  return means;
}

/**
 * The Lagrangian bound, which holds for any prices. Within the bands, the cells are worth at least their lower limits
 * at the positive prices plus their upper limits at the negative ones. So the moves are at least that amount plus, for
 * each lot, the least over the holders of its moves less its worth there. If the bands float, the prices must be
 * centred, so that the level is worth nothing.
 */
function* boundAt({ lots, width, amounts, totals, low, high }: Bands, prices: Float64Array): Task<number> {
  const homes = lots.problem.homes as Int32Array;
  const highest = highestPrices(prices, width);
  const worth = (lot: number, at: Float64Array, holder: number): number => {
    let sum = 0;
    for (let k = 0; k < width; k++) sum += at[holder * width + k] * amounts[lot * width + k];
    return sum;
  };
  let [bound, size, work] = [0, 0, 0];
  for (const [cell, price] of prices.entries()) {
    bound += price * (price > 0 ? low[cell] : high[cell]);
    size += Math.abs(price) * (totals[cell % width] + high[cell]);
  }
  for (let index = 0; index < lots.all.length; index++) {
    const [lot, home] = [lots.all[index], homes[lots.all[index]]];
    const moves = lots.movesTo(lot, lots.holders);
    const isHome = home !== NO_HOME && lots.allows(lot, home) && lots.movesTo(lot, home) === 0;
    let least = isHome ? -worth(lot, prices, home) : Infinity;
    // Most lots stay at home even at the highest prices, and need no look at the other holders.
    for (let holder = least > moves - worth(lot, highest, 0) ? 0 : lots.holders; holder < lots.holders; holder++) {
      const cost = lots.movesTo(lot, holder) - worth(lot, prices, holder);
      if (cost < least && lots.allows(lot, holder)) least = cost;
      work += 8 + 2 * width;
    }
    bound += least;
    size += moves;
  }
  yield work + lots.all.length * (30 + 4 * width);
  return Math.ceil(bound - MARGIN * size);
}

/**
 * The method of multipliers (Hestenes, Powell). A cell's price is its multiplier plus a stiffness times the amount by
 * which it misses its band. Each lot in turn goes where it costs least, which changes two holders' prices at once, so
 * that lots spread among holders whose prices tie.
 */
class Market {
  readonly owners: Int32Array;
  readonly prices: Float64Array;
  private readonly bands: Bands;
  private readonly random = new Random(0, 5);
  private readonly multipliers: Float64Array;
  private readonly loads: Float64Array;
  private readonly stiffness: Float64Array;
  /** The stiffness at which an empty bundle pays about one move for a large lot. */
  private readonly unitStiffness: Float64Array;
  /** The lots in a random order, with their amounts, their moves if they leave, and their homes if they may stay. */
  private readonly order: Int32Array;
  private readonly amounts: Float64Array;
  private readonly moves: Float64Array;
  private readonly homes: Int32Array;
  private highest: Float64Array;

  constructor(bands: Bands) {
    const { lots, width, amounts, totals } = bands;
    const homes = lots.problem.homes as Int32Array;
    const holders = [...new Array(lots.holders).keys()];
    this.bands = bands;
    this.order = this.random.shuffle(lots.all.slice());
    this.amounts = new Float64Array(lots.all.length * width).map(
      (_, at) => amounts[this.order[Math.floor(at / width)] * width + (at % width)],
    );
    this.moves = Float64Array.from(this.order, (lot) => lots.movesTo(lot, lots.holders));
    this.homes = this.order.map((lot) => (lots.allows(lot, homes[lot]) ? homes[lot] : NO_HOME));
    this.owners = new Int32Array(homes.length);
    for (const [index, lot] of this.order.entries()) {
      const first = this.homes[index] === NO_HOME ? index % lots.holders : this.homes[index];
      this.owners[lot] = lots.allows(lot, first) ? first : (holders.find((holder) => lots.allows(lot, holder)) ?? 0);
    }
    this.loads = loadsOf(bands, this.owners);
    [this.prices, this.multipliers] = [0, 1].map(() => new Float64Array(this.loads.length));
    [this.stiffness, this.highest] = [0, 1].map(() => new Float64Array(width));
    const averageMove = this.moves.reduce((sum, moves) => sum + moves, 0) / lots.all.length || 1;
    const squares = new Float64Array(width);
    for (let at = 0; at < this.amounts.length; at++) squares[at % width] += this.amounts[at] ** 2;
    this.unitStiffness = squares.map((square, k) => totals[k] && (averageMove * lots.holders) / square / width);
  }

  /** Takes the present prices for the multipliers, and then gives every lot its choice. Returns the work. */
  sweep(stiffness: number): number {
    const { owners, prices, order, amounts, moves, homes, loads, random } = this;
    const { lots, width } = this.bands;
    const { holders } = lots;
    this.stiffness.set(this.unitStiffness.map((unit) => unit * stiffness));
    if (this.bands.floats) {
      // Loads count from the level. If more bundles lack than spare, the level falls.
      const { weights, weightSum } = lots.problem;
      const squares = weights.reduce((sum, weight) => sum + weight * weight, 0);
      const falls = centre(prices, this.bands).map(
        (mean, k) => mean && (mean * weightSum) / squares / this.stiffness[k],
      );
      for (const cell of loads.keys()) loads[cell] += weights[Math.floor(cell / width)] * falls[cell % width];
    }
    this.multipliers.set(prices);
    for (let holder = 0; holder < holders; holder++) this.reprice(holder);
    const highest = highestPrices(prices, width);
    this.highest = highest;
    const compared = Math.min(holders, TUNING.comparedHolders);
    let work = (order.length + 10 * holders) * (6 + 3 * width);
    for (let index = 0, at = 0; index < order.length; index++, at += width) {
      const lot = order[index];
      const from = owners[lot];
      let to = homes[index];
      let least = to === NO_HOME ? Infinity : 0;
      let hope = moves[index];
      for (let k = 0; k < width && to !== NO_HOME; k++) {
        least -= prices[to * width + k] * amounts[at + k];
        hope -= highest[k] * amounts[at + k];
      }
      // A lot that may gain by leaving compares its present holder with a run of others.
      for (let left = least > hope ? compared : -1, holder = from; left >= 0; left--) {
        let cost = moves[index];
        for (let k = 0; k < width; k++) cost -= prices[holder * width + k] * amounts[at + k];
        if (cost < least && lots.allows(lot, holder)) {
          least = cost;
          to = holder;
        }
        holder = left === compared ? random.below(holders) : holder + 1 === holders ? 0 : holder + 1;
        work += 4 + 2 * width;
      }
      if (to === from || to === NO_HOME) continue;
      owners[lot] = to;
      for (let k = 0; k < width; k++) {
        loads[from * width + k] -= amounts[at + k];
        loads[to * width + k] += amounts[at + k];
      }
      this.reprice(from);
      this.reprice(to);
      work += 20 * width;
    }
    return work;
  }

  private reprice(holder: number): void {
    const { prices, multipliers, stiffness, loads, highest } = this;
    const { low, high, width } = this.bands;
    for (let k = 0, cell = holder * width; k < width; k++, cell++) {
      const forLow = multipliers[cell] + stiffness[k] * (low[cell] - loads[cell]);
      const forHigh = multipliers[cell] + stiffness[k] * (high[cell] - loads[cell]);
      prices[cell] = Math.max(0, forLow) + Math.min(0, forHigh);
      highest[k] = Math.max(highest[k], prices[cell]);
    }
  }
}

/** Good prices for the bands. `effort` is the share of the usual work to spend. `onBound` hears each bound on the way. */
export function* movePrices(bands: Bands, effort: number, onBound?: (fewest: number) => void): Task<MovePrices> {
  const market = new Market(bands);
  const budget = effort * (TUNING.priceWork.least + TUNING.priceWork.perLot * bands.lots.all.length);
  const { first, last } = TUNING.priceStiffness;
  let best = { prices: market.prices.slice(), fewest: -Infinity };
  for (let [evaluation, progress] = [1, 0]; progress < 1; evaluation++) {
    const prices = new Float64Array(market.prices.length);
    for (let sweeps = 1; sweeps === 1 || progress < evaluation / EVALUATIONS; sweeps++) {
      const work = market.sweep(first * (last / first) ** progress);
      progress += Math.max(work / budget, 1 / TUNING.maxPriceSweeps);
      for (const [cell, price] of market.prices.entries()) prices[cell] += (price - prices[cell]) / sweeps;
      yield work;
    }
    if (bands.floats) centre(prices, bands);
    const fewest = yield* boundAt(bands, prices);
    onBound?.(fewest);
    if (fewest >= best.fewest) best = { prices, fewest };
  }
  const owners = bands.lots.lotOf.map((lot) => market.owners[lot]);
  return { prices: best.prices, fewest: Math.max(0, best.fewest), owners };
}
