/** The fractional relaxation of a covering problem: fewest items, at most `room[j]` of column j, every row at least 1. */
export interface Relaxation {
  /** A fractional solution. It may be inaccurate, so it only guides the search. */
  amounts: Float64Array;
  /** A lower bound that holds whatever the rounding errors were. */
  bound: number;
  /** What one more (if positive) or one fewer (if negative) of a column adds to the bound, at least. */
  penalties: Float64Array;
  /** Arithmetic operations spent, roughly. */
  work: number;
}

const TINY = 1e-9;
/** Sums of up to 2·10^6 non-negative doubles err by less than this share. */
const MARGIN = 1e-9;

/**
 * Any non-negative prices on the rows give a bound by weak duality. The margin is taken against the bound, so the
 * simplex method that chose the prices need not be trusted.
 */
function priceBound(rows: Float64Array[], room: Int32Array, prices: number[]): Pick<Relaxation, "bound" | "penalties"> {
  const worth = new Float64Array(room.length);
  let bound = 0;
  for (const [index, row] of rows.entries()) {
    const price = prices[index];
    if (!(price > 0 && price < Infinity)) continue;
    bound += price * (1 - MARGIN);
    for (let j = 0; j < room.length; j++) worth[j] += price * row[j];
  }
  let surplus = 0;
  const penalties = worth.map((value) => 1 - value * (1 + MARGIN));
  for (let j = 0; j < room.length; j++) if (penalties[j] < 0) surplus -= room[j] * penalties[j];
  return { bound: bound - surplus * (1 + MARGIN) - MARGIN, penalties };
}

/** The dual simplex method on a dense tableau. Its long-step rule fills many columns in one pivot. */
export function relaxCover(rows: Float64Array[], room: Int32Array, mostWork: number): Relaxation {
  const columns = room.length;
  const width = columns + rows.length;
  // Row r reads: slack_r − Σ_j rows[r][j]·x_j = −1.
  const tableau = rows.map((row, r) => {
    const line = new Float64Array(width);
    for (let j = 0; j < columns; j++) line[j] = -row[j];
    line[columns + r] = 1;
    return line;
  });
  const basis = rows.map((_, r) => columns + r);
  const x = new Float64Array(width).fill(-1, columns);
  const costs = new Float64Array(width).fill(1, 0, columns);
  const ratios = new Float64Array(width);
  /** +1 at the lower limit, −1 at the upper, 0 in the basis. */
  const direction = new Int8Array(width).fill(1, 0, columns);
  const upper = (j: number): number => (j < columns ? room[j] : Infinity);
  const shift = (j: number, step: number): void => {
    x[j] += step;
    for (let r = 0; r < basis.length; r++) x[basis[r]] -= tableau[r][j] * step;
  };
  let work = rows.length * width;
  for (let pivots = 0; pivots < 20 + 8 * rows.length && work < mostWork; pivots++) {
    const excess = basis.map((j) => Math.max(-x[j], x[j] - upper(j)));
    const row = excess.indexOf(Math.max(...excess));
    if (!(excess[row] > TINY)) break;
    const [leaving, line] = [basis[row], tableau[row]];
    const sign = x[leaving] < 0 ? -1 : 1;
    const candidates: number[] = [];
    for (let j = 0; j < width; j++) {
      if (line[j] * sign * direction[j] <= TINY * TINY) continue;
      ratios[j] = Math.abs(costs[j] / line[j]);
      candidates.push(j);
    }
    if (candidates.length === 0) break;
    candidates.sort((a, b) => ratios[a] - ratios[b]);
    let left = excess[row];
    let next = 0;
    for (; next < candidates.length - 1; next++) {
      const j = candidates[next];
      const gain = Math.abs(line[j]) * upper(j);
      if (gain >= left - TINY) break;
      left -= gain;
      shift(j, direction[j] * upper(j));
      direction[j] = -direction[j];
    }
    const entering = candidates[next];
    shift(entering, (direction[entering] * left) / Math.abs(line[entering]));
    [direction[entering], direction[leaving], basis[row]] = [0, -sign, entering];
    const pivot = line[entering];
    for (let j = 0; j < width; j++) line[j] /= pivot;
    for (const other of [...tableau, costs]) {
      const factor = other[entering];
      if (other !== line && factor !== 0) for (let j = 0; j < width; j++) other[j] -= factor * line[j];
    }
    work += rows.length * width + 100 * candidates.length;
  }
  return { amounts: x.subarray(0, columns), ...priceBound(rows, room, [...costs.subarray(columns)]), work };
}
