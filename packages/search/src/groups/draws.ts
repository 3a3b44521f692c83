// Constrained randomisation (Raab and Butcher, 2001): splits are drawn uniformly until one is alike enough.
import { type GroupProblem, Random, type Steps } from "@fairdim/model/internal";
import { total } from "../math/sums.js";
import { TUNING } from "../tuning.js";
import { GroupLayout } from "./layout.js";
import { SplitState } from "./split-state.js";
import { UniformSplits } from "./uniform-splits.js";

/** A pair is reported if it is together, or apart, at most this share as often as without the limit on the gaps. */
const RARELY = 0.1;
/** That is no accident of the sample if so many cases were to be expected. */
const ENOUGH_CASES = 30;
/** Tables with more rows are not searched for such pairs. */
const MOST_PAIRED_ROWS = 1000;
/** Among more rows than this, a sample hardly ever has a split twice. */
const MOST_REPEATING_ROWS = 64;

/** A split's gaps from the largest down, and its owners if pairs will be looked for. */
interface Sampled {
  gaps: Float64Array;
  owners?: Int32Array;
}

function compareGaps(a: Float64Array, b: Float64Array): number {
  const first = a.findIndex((gap, at) => gap !== b[at]);
  return first < 0 ? 0 : a[first] - b[first];
}

/** The splits that are in the most alike `share` of all that keep the rules and the sizes. */
export class AcceptableSplits {
  /** The gaps of the least alike split that is acceptable. */
  limit: Float64Array = new Float64Array(0);
  /** The share of the sample that is acceptable. Splits that tie with the limit all are, so it may be above `share`. */
  reached = 1;
  /** The pairs of rows that the limit nearly always keeps together or apart, and how often they are together. */
  pairs: { rows: [number, number]; together: number }[] | undefined;
  private readonly share: number;
  private readonly splits: UniformSplits;
  private readonly state: SplitState;

  /** The sizes must be among the problem's rules, and some split must keep those. */
  constructor(problem: GroupProblem, share: number, kind: "averages" | "spreads") {
    this.share = share;
    this.splits = new UniformSplits(problem);
    this.state = new SplitState(new GroupLayout(problem, [{ kind }]));
  }

  /** Sets the limit from a sample. It has a seed of its own, so that every draw is from the same splits. */
  *prepare(): Steps<void> {
    const { share, splits } = this;
    const { itemCount, values } = this.state.layout.problem;
    const random = new Random(0, 5);
    const seen = new Map<string | number, Sampled>();
    let drawn = 0;
    for (; drawn * share < TUNING.drawSample; drawn++) {
      const work = splits.work + 10 * drawn * values.length;
      if (drawn * share >= TUNING.minDrawSample && work > TUNING.maxDrawSampleWork) break;
      const owners = yield* splits.next(random);
      const key = itemCount <= MOST_REPEATING_ROWS ? owners.join() : drawn;
      if (!seen.has(key))
        seen.set(key, { gaps: this.gapsOf(owners), ...(itemCount <= MOST_PAIRED_ROWS && { owners: owners.slice() }) });
      yield;
    }
    const sample = [...seen.values()];
    const ranked = sample.toSorted((a, b) => compareGaps(a.gaps, b.gaps));
    this.limit = ranked[Math.max(0, Math.ceil(share * sample.length - 1e-9) - 1)].gaps;
    const acceptable = sample.filter(({ gaps }) => this.accepts(gaps));
    this.reached = acceptable.length / sample.length;
    // A sample that has each of its splits several times over has nearly all that there are.
    if (itemCount <= MOST_PAIRED_ROWS) yield* this.findPairs(acceptable, sample, drawn > 5 * sample.length);
  }

  /** An acceptable split. Each is as likely as any other. */
  *draw(random: Random): Steps<Int32Array> {
    for (;;) {
      const owners = yield* this.splits.next(random);
      if (this.accepts(this.gapsOf(owners))) return owners.slice();
      yield;
    }
  }

  private accepts(gaps: Float64Array): boolean {
    return this.share === 1 || compareGaps(gaps, this.limit) <= 0;
  }

  /** A trait counts as a column of ones and zeros. The gaps are rounded, so that equal ones tie. */
  private gapsOf(owners: Int32Array): Float64Array {
    const { counts, layout } = this.state.follow(owners);
    const { traits, itemCount, agentCount: n } = layout.problem;
    const ofTraits = traits.slice(1).map(({ rows }, at) => {
      let [least, most] = [1, 0];
      for (let group = 0; group < n; group++) {
        const share = counts[(at + 1) * n + group] / counts[group];
        [least, most] = [Math.min(least, share), Math.max(most, share)];
      }
      return ((most - least) * itemCount) / Math.sqrt(rows.length * (itemCount - rows.length)) || 0;
    });
    return Float64Array.from([...this.state.gaps(), ...ofTraits], (gap) => Math.round(gap * 1e9) / 1e9)
      .sort()
      .reverse();
  }

  /** A pair that the rules alone keep together or apart is so in the whole sample, and is not reported. */
  private *findPairs(acceptable: Sampled[], sample: Sampled[], isWhole: boolean): Steps<void> {
    const { itemCount, agentCount, traits } = this.state.layout.problem;
    const byRow = (splits: Sampled[]): Int32Array[] =>
      Array.from({ length: itemCount }, (_, row) => Int32Array.from(splits, ({ owners }) => owners?.[row] ?? 0));
    const [chosen, all] = [byRow(acceptable.slice(0, TUNING.drawSample)), byRow(sample.slice(0, TUNING.drawSample))];
    const shareTogether = (groups: Int32Array[], a: number, b: number): number => {
      const [ours, theirs] = [groups[a], groups[b]];
      let count = 0;
      for (let at = 0; at < ours.length; at++) if (ours[at] === theirs[at] && ours[at] < agentCount) count++;
      return count / ours.length;
    };
    const canTell = (usual: number): boolean => usual > 0 && (isWhole || usual * chosen[0].length >= ENOUGH_CASES);
    const byChance = total(Array.from(traits[0].high, (size) => size * (size - 1))) / (itemCount * (itemCount - 1));
    if (!canTell(byChance)) return;
    this.pairs = [];
    for (let a = 0; a < itemCount; a++) {
      yield;
      for (let b = a + 1; b < itemCount; b++) {
        const together = shareTogether(chosen, a, b);
        if (together > RARELY * byChance && 1 - together > RARELY * (1 - byChance)) continue;
        const usual = shareTogether(all, a, b);
        const isRare = (share: number, expected: number): boolean => share <= RARELY * expected && canTell(expected);
        if (isRare(together, usual) || isRare(1 - together, 1 - usual)) this.pairs.push({ rows: [a, b], together });
      }
    }
  }
}
