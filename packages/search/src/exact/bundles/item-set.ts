import type { Bundles } from "../../state/bundles.js";
import { NONE } from "../../state/lots.js";

/** Items in each of a set's two bit masks. */
const WORD = 30;
export const MOST_ITEMS: number = 2 * WORD;

/** The item's bit in the low mask, or 0 if it belongs in the high one. */
export function lowBit(item: number): number {
  return item < WORD ? 1 << item : 0;
}

export function highBit(item: number): number {
  return item < WORD ? 0 : 1 << (item - WORD);
}

/** A set of items, both as two bit masks and as the first `size` entries of a list. */
export class ItemSet {
  low = 0;
  high = 0;
  size = 0;
  readonly items: Int32Array = new Int32Array(MOST_ITEMS);
  /** Its value in each column, if that is worth keeping. */
  readonly sums: Float64Array | undefined;

  constructor(sums?: Float64Array) {
    this.sums = sums;
  }

  assign(low: number, high: number): this {
    const { items } = this;
    let size = 0;
    for (let bits = low; bits !== 0; bits &= bits - 1) items[size++] = 31 - Math.clz32(bits & -bits);
    for (let bits = high; bits !== 0; bits &= bits - 1) items[size++] = WORD + 31 - Math.clz32(bits & -bits);
    this.low = low;
    this.high = high;
    this.size = size;
    return this;
  }

  has(item: number): boolean {
    return ((this.low & lowBit(item)) | (this.high & highBit(item))) !== 0;
  }
}

/** Moves the lots of a set to an agent, or back with `NONE`. False as soon as the rules leave no room for one. */
export function place(bundles: Bundles, { items, size }: ItemSet, agent: number): boolean {
  for (let index = 0; index < size; index++) {
    const lot = items[index];
    if (bundles.lots.lotOf[lot] !== lot) continue;
    if (agent !== NONE && !bundles.rules.hasRoom(lot, agent)) return false;
    bundles.move(lot, agent);
  }
  return true;
}
