import { type GroupProblem, honouring, type Random, restrictionsIn, type Steps } from "@fairdim/model/internal";
import { total } from "../math/sums.js";
import { Bundles } from "../state/bundles.js";
import { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";

// Every split is tested against all the restrictions at the end. Those that are read here only make that test pass more often.
const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** Lots that are tied by short lists, of which no group may have more than `max`. */
interface Cluster {
  lots: number[];
  lists: { items: readonly number[]; max: number }[];
}

/** By lot. A lot that is on no such list has no entry. */
function clustersOf({ problem, lotOf, holders }: Lots): Map<number, Cluster> {
  const clusters = new Map<number, Cluster>();
  for (const count of restrictionsIn(problem, HONOURED)) {
    if (count.kind !== "count" || count.agents || count.amounts || !count.items || count.items.length > holders)
      continue;
    const parts = [...new Set(count.items.map((item) => clusters.get(lotOf[item])))].filter((part) => !!part);
    const lots = [...new Set([...parts.flatMap((part) => part.lots), ...count.items.map((item) => lotOf[item])])];
    const merged = { lots, lists: [...parts.flatMap((part) => part.lists), { items: count.items, max: count.max }] };
    for (const lot of lots) clusters.set(lot, merged);
  }
  return clusters;
}

/**
 * Draws splits that keep the rules and the sizes, each with the same probability, by rejection.
 *
 * The unrestricted lots of the commonest size f are *fillers*. Every other lot, of size s, goes to an allowed holder h
 * with odds λ(h)^s, and a cluster is drawn again until it keeps its lists. The r(h) places that are then left are filled
 * by a shuffle. As the sizes are fixed, a split's probability so far is proportional to Π r(h)! / λ(h)^(f·r(h)).
 * Accepting it in proportion to the inverse leaves all splits equally likely, whatever λ is.
 */
export class UniformSplits {
  work = 0;
  private readonly bundles: Bundles;
  private readonly clusters: Cluster[];
  private readonly fillers: number[];
  private readonly fillerSize: number;
  /** Each holder's rows, and how many groups get one more, where equal groups cannot have all the rows. */
  private readonly seats: number[];
  private readonly extra: number;
  /** The logarithm of λ, by holder. */
  private readonly logOdds: Float64Array;
  private readonly logFactorials: Float64Array;
  /** What `chancesOf` gives for each lot that is no filler, once λ is fitted. */
  private readonly chances: Map<number, number[]>;
  /** The logarithm of the most that the inverse can be. */
  private readonly peak: number;

  /** The sizes must be among the problem's rules, and some split must keep those. */
  constructor(problem: GroupProblem) {
    const lots = Lots.of(problem);
    const [{ low }] = problem.traits;
    const unseated = problem.itemCount - total(low);
    this.bundles = new Bundles(lots);
    this.seats = problem.leftover ? [...low, unseated] : [...low];
    this.extra = problem.leftover ? 0 : unseated;
    const clusters = clustersOf(lots);
    const bySize = new Map<number, number[]>();
    for (const lot of lots.all) {
      if (clusters.has(lot) || this.seats.some((_, holder) => !lots.allows(lot, holder))) continue;
      if (!bySize.get(lots.sizes[lot])?.push(lot)) bySize.set(lots.sizes[lot], [lot]);
    }
    [this.fillerSize, this.fillers] = [...bySize].sort(([, a], [, b]) => b.length - a.length)[0] ?? [1, []];
    const isFiller = new Set(this.fillers);
    const others = [...lots.all].filter((lot) => !isFiller.has(lot));
    this.clusters = [...new Set(others.map((lot) => clusters.get(lot) ?? { lots: [lot], lists: [] }))];
    this.logOdds = new Float64Array(lots.holders);
    // With extra rows the sizes are not fixed, and then only an equal λ for all drops out of the probability.
    if (this.extra === 0) this.fitOdds(others);
    this.chances = new Map(others.map((lot) => [lot, this.chancesOf(lot)]));
    this.logFactorials = new Float64Array(this.fillers.length + 2);
    for (let r = 2; r < this.logFactorials.length; r++) this.logFactorials[r] = this.logFactorials[r - 1] + Math.log(r);
    this.peak = this.logAcceptance(this.likeliestPlaces());
  }

  /** The next split. Its array is used again for the one after. */
  *next(random: Random): Steps<Int32Array> {
    const { bundles, fillers, fillerSize } = this;
    for (let pauseAt = this.work + TUNING.sliceWork; ; ) {
      const left = [...this.seats];
      for (const group of this.extra > 0 ? random.shuffle([...left.keys()]).slice(0, this.extra) : []) left[group]++;
      for (let at = 0; at <= this.clusters.length; ) {
        if (this.work > pauseAt) {
          yield;
          pauseAt = this.work + TUNING.sliceWork;
        }
        if (at === this.clusters.length || this.place(this.clusters[at], left, random)) at++;
      }
      this.work += 200 + 30 * left.length;
      const places = left.map((seats) => seats / fillerSize);
      if (places.some((count) => count < 0 || !Number.isInteger(count))) continue;
      if (random.next() >= Math.exp(this.logAcceptance(places) - this.peak)) continue;
      const holders = random.shuffle(places.flatMap((count, holder) => new Array<number>(count).fill(holder)));
      for (const [at, lot] of fillers.entries()) bundles.move(lot, holders[at]);
      this.work += 100 * fillers.length;
      if (bundles.rules.breaches === 0) return bundles.owners;
    }
  }

  /** Draws a holder for each lot of the cluster. If that keeps its lists, it takes their seats and returns true. */
  private place({ lots: own, lists }: Cluster, left: number[], random: Random): boolean {
    const { lots, owners } = this.bundles;
    for (const lot of own) {
      const chances = this.chances.get(lot) as number[];
      let holder = chances.findLastIndex((chance) => chance > 0);
      for (let rest = random.next(), at = 0; at < holder; at++) {
        rest -= chances[at];
        if (rest < 0) holder = at;
      }
      this.bundles.move(lot, holder);
    }
    this.work += own.length * (200 + 10 * left.length);
    const isKept = lists.every(({ items, max }) =>
      items.every((item) => {
        const holder = owners[item];
        return holder === lots.problem.agentCount || items.filter((other) => owners[other] === holder).length <= max;
      }),
    );
    if (isKept) for (const lot of own) left[owners[lot]] -= lots.sizes[lot];
    return isKept;
  }

  /** The probability of each holder, for a lot that is drawn by itself. */
  private chancesOf(lot: number): number[] {
    const { lots } = this.bundles;
    const logs = this.seats.map((_, at) => (lots.allows(lot, at) ? lots.sizes[lot] * this.logOdds[at] : -Infinity));
    const most = logs.reduce((a, b) => Math.max(a, b));
    const odds = logs.map((log) => Math.exp(log - most));
    const sum = total(odds);
    return odds.map((each) => each / sum);
  }

  /** Scales λ until each holder can expect about its seats, which is when fewest splits are rejected. */
  private fitOdds(others: readonly number[]): void {
    const { fillers, seats, logOdds } = this;
    const { all, sizes } = this.bundles.lots;
    const largest = all.reduce((most, lot) => Math.max(most, sizes[lot]), 1);
    for (let step = 0; step < TUNING.drawFittingSteps; step++) {
      const expected = seats.map(() => 0);
      for (const lot of [...others, ...fillers.slice(0, 1)]) {
        const rows = sizes[lot] * (lot === fillers[0] ? fillers.length : 1);
        for (const [holder, chance] of this.chancesOf(lot).entries()) expected[holder] += rows * chance;
      }
      for (const [holder, rows] of expected.entries()) logOdds[holder] += Math.log(seats[holder] / rows) / largest;
    }
  }

  private logAcceptance(places: readonly number[]): number {
    return total(places.map((count, at) => count * this.fillerSize * this.logOdds[at] - this.logFactorials[count]));
  }

  /** The mode of the fillers' multinomial distribution. No count of it is below its mean rounded down. */
  private likeliestPlaces(): number[] {
    const { length } = this.fillers;
    if (length === 0) return this.seats.map(() => 0);
    const chances = this.chancesOf(this.fillers[0]);
    const places = chances.map((chance) => Math.max(0, Math.floor(chance * length - 1e-6)));
    const gain = (holder: number): number => chances[holder] / (places[holder] + 1);
    for (let left = length - total(places); left > 0; left--) {
      places[places.reduce((best, _, holder) => (gain(holder) > gain(best) ? holder : best), 0)]++;
    }
    return places;
  }
}
