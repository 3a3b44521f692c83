/** Seeded pseudo-random numbers (Blackman and Vigna's xoshiro128**). The same seed gives the same run everywhere. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Each `stream` is an independent sequence for the same seed. */
  constructor(seed: number, stream = 0) {
    const words = [seed | 0, Math.floor(seed / 2 ** 32), stream | 0, 1];
    let mixed = 0;
    for (let round = 0; round < 8; round++) {
      mixed = (mixed + words[round % 4] + 0x9e3779b9) | 0;
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      mixed ^= mixed >>> 16;
      this.state[round % 4] = mixed;
    }
  }

  /** Uniform in [0, 1), with 32 random bits. */
  next(): number {
    const s = this.state;
    const scaled = Math.imul(s[1], 5);
    const bits = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return (bits >>> 0) / 4294967296;
  }

  /** A whole number from 0 to `count` − 1, for a count below 2^31. */
  below(count: number): number {
    return (this.next() * count) | 0;
  }

  /** A whole number from `low` to `high`, both included, for any safe integers. */
  between(low: number, high: number): number {
    return Math.min(high, low + Math.floor((this.next() + this.next() / 4294967296) * (high - low + 1)));
  }

  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [list[last], list[other]] = [list[other], list[last]];
    }
    return list;
  }
}
