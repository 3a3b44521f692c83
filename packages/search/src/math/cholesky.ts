/** The lower triangular L with L·Lᵀ = matrix − diag(less). Undefined unless that difference is positive definite. */
export function cholesky(matrix: Float64Array, less: Float64Array): Float64Array | undefined {
  const size = less.length;
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j] - (i === j ? less[i] : 0);
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      if (i === j && !(rest > 0)) return undefined;
      factor[i * size + j] = i === j ? Math.sqrt(rest) : rest / factor[j * size + j];
    }
  }
  return factor;
}

/** Solves L·x = vector for such a factor, by forward substitution. The solution takes the place of the vector. */
export function solveLower(factor: Float64Array, vector: Float64Array): Float64Array {
  for (let i = 0, size = vector.length; i < size; i++) {
    for (let k = 0; k < i; k++) vector[i] -= factor[i * size + k] * vector[k];
    vector[i] /= factor[i * size + i];
  }
  return vector;
}
