import type { Problem } from "@fairdim/model/internal";
import { subsetSums } from "../math/sums.js";
import { columnOffsets } from "../state/worth.js";
import { SmallCover } from "./small-cover.js";

/** Sets of items are bit masks, whose value is looked up in three chunks of this many bits. */
const CHUNK = 10;
const CHUNK_SIZE = 1 << CHUNK;
export const MOST_ITEMS: number = 3 * CHUNK;

/** The subsets of `mask` with `size` items, in descending order. */
export function subsetsOf(mask: number, size: number, chosen = 0, found: number[] = []): number[] {
  if (size === 0) found.push(chosen);
  for (let rest = mask; size > 0 && rest !== 0; ) {
    const top = 1 << (31 - Math.clz32(rest));
    rest ^= top;
    subsetsOf(rest, size - 1, chosen | top, found);
  }
  return found;
}

/** Compares whole bundles of goods, for agents with equal entitlements. Bundles are bit masks of items. */
export class ItemSets {
  private spent = 0;
  private readonly problem: Problem;
  private readonly c: number;
  private readonly l: number;
  /** `chunks[(valuation * 3072 + chunk * 1024 + bits) * ℓ + dimension]`. */
  private readonly chunks: Float64Array;
  /** For each valuation and dimension, the items from most to least valuable. */
  private readonly rankings: Int32Array[];
  private readonly cover: SmallCover;

  constructor(problem: Problem, c: number) {
    const { values, itemCount, dimensionCount: l } = problem;
    const offsets = columnOffsets(problem);
    this.problem = problem;
    this.c = c;
    this.l = l;
    this.cover = new SmallCover(problem);
    this.chunks = new Float64Array(offsets.length * 3 * CHUNK_SIZE);
    for (let valuation = 0; valuation * l < offsets.length; valuation++) {
      const first = offsets[valuation * l];
      const vectors = Array.from({ length: itemCount }, (_, item) => values.subarray(first + item * l));
      for (let chunk = 0; chunk < 3; chunk++) {
        const sums = subsetSums(vectors.slice(chunk * CHUNK, (chunk + 1) * CHUNK), l);
        this.chunks.set(sums, (valuation * 3 + chunk) * CHUNK_SIZE * l);
      }
    }
    const items = Int32Array.from({ length: itemCount }, (_, item) => item);
    this.rankings = Array.from(offsets, (offset) =>
      items.toSorted((a, b) => values[offset + b * l] - values[offset + a * l]),
    );
  }

  get work(): number {
    return this.spent + this.cover.work;
  }

  /** False only if an agent holding `own` must envy a holder of `other` beyond c items. */
  mayAccept(valuation: number, own: number, other: number): boolean {
    const { cover, c, l } = this;
    let rows = 0;
    for (let k = 0; k < l; k++) {
      const need = this.value(valuation, other, k) - this.value(valuation, own, k);
      this.spent += 6;
      if (need <= 0) continue;
      if (c === 0 || need > this.largest(valuation, other, k, c)) return false;
      cover.offsets[rows] = valuation * this.problem.stride + k;
      cover.needs[rows++] = need;
    }
    if (rows < 2 || this.problem.notion === "weak") return true;
    let size = 0;
    for (let rest = other; rest !== 0; rest &= rest - 1) cover.pool[size++] = 31 - Math.clz32(rest & -rest);
    return cover.mayCover(rows, size, c);
  }

  /** False only if, however `rest` is cut into `parts` bundles, an agent holding `own` envies one beyond c items. */
  mayAcceptAll(valuation: number, own: number, rest: number, parts: number): boolean {
    for (let k = 0; k < this.l; k++) {
      // Above 2^53 the product is rounded, but then it exceeds every total anyway.
      const need = this.value(valuation, rest, k) - parts * this.value(valuation, own, k);
      this.spent += 6;
      if (need > 0 && need > this.largest(valuation, rest, k, parts * this.c)) return false;
    }
    return true;
  }

  /** False only if `rest` is too little for `parts` agents with this valuation not to envy `other` beyond c items. */
  maySuffice(valuation: number, rest: number, parts: number, other: number): boolean {
    for (let k = 0; k < this.l; k++) {
      const residue = this.value(valuation, other, k) - this.largest(valuation, other, k, this.c);
      if (parts * residue > this.value(valuation, rest, k)) return false;
    }
    return true;
  }

  private value(valuation: number, mask: number, dimension: number): number {
    const { chunks, l } = this;
    const first = valuation * 3 * CHUNK_SIZE;
    return (
      chunks[(first + (mask & (CHUNK_SIZE - 1))) * l + dimension] +
      chunks[(first + CHUNK_SIZE + ((mask >> CHUNK) & (CHUNK_SIZE - 1))) * l + dimension] +
      chunks[(first + 2 * CHUNK_SIZE + (mask >> (2 * CHUNK))) * l + dimension]
    );
  }

  private largest(valuation: number, mask: number, dimension: number, count: number): number {
    const { values, stride } = this.problem;
    const ranking = this.rankings[valuation * this.l + dimension];
    let sum = 0;
    let rank = 0;
    for (let left = count; left > 0 && rank < ranking.length; rank++) {
      if (((mask >> ranking[rank]) & 1) === 0) continue;
      sum += values[valuation * stride + ranking[rank] * this.l + dimension];
      left--;
    }
    this.spent += 4 + 2 * rank;
    return sum;
  }
}
