/** The inner product of the first `length` entries of `first` with those of `second` from position `from` on. */
export function dot(first: Float64Array, second: Float64Array, from = 0, length = first.length): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += first[at] * second[from + at];
  return sum;
}

/** Entry k of the result is the sum of the k largest values, for k from 0 to the number of values. */
export function largestSums(values: ArrayLike<number>): Float64Array {
  const sorted = Float64Array.from(values).sort();
  const sums = new Float64Array(sorted.length + 1);
  for (let rank = 1; rank < sums.length; rank++) sums[rank] = sums[rank - 1] + sorted[sorted.length - rank];
  return sums;
}

/** The sum of every subset of the vectors. That of the subset with the bit mask s starts at `s * width`. */
export function subsetSums(vectors: readonly ArrayLike<number>[], width: number): Float64Array {
  const sums = new Float64Array(2 ** vectors.length * width);
  for (const [bit, vector] of vectors.entries()) {
    const half = 2 ** bit * width;
    for (let at = 0; at < half; at += width) {
      for (let k = 0; k < width; k++) sums[half + at + k] = sums[at + k] + vector[k];
    }
  }
  return sums;
}

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}
