/** The lower triangular factor of a symmetric matrix whose diagonal is lowered by `less`, if that is positive definite. */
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
