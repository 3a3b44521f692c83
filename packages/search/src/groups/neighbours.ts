import { PER_COLUMN } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import type { GroupLayout } from "./layout.js";

/** How many traits one lot has and the other has not. */
function traitsApart({ traitStarts, traits, amounts, strata }: GroupLayout, a: number, b: number): number {
  if (strata[a] === strata[b]) return 0;
  let apart = 0;
  for (let ours = traitStarts[a], theirs = traitStarts[b]; ours < traitStarts[a + 1]; ours++) {
    while (theirs < traitStarts[b + 1] && traits[theirs] < traits[ours]) theirs++;
    const isShared = theirs < traitStarts[b + 1] && traits[theirs] === traits[ours];
    apart += Math.abs(amounts[ours] - (isShared ? amounts[theirs] : 0));
  }
  return apart;
}

/**
 * For each lot, from `lot * count` on, the lots that are most like it, the nearest first. Once the groups are nearly
 * even, only a swap of such lots is small enough to help. Lots that are just the same are left out.
 */
export function neighboursOf(layout: GroupLayout, count: number): Int32Array {
  const { lots, scales, columns } = layout;
  const { all, values, problem } = lots;
  const { dimensionCount: l, totals } = problem;
  const points = new Float64Array(all.length * columns);
  for (let at = 0; at < points.length; at++) {
    const k = at % columns;
    const own = all[(at - k) / columns] * l + PER_COLUMN * k;
    points[at] = (values[own] - (values[own + 2] * totals[PER_COLUMN * k]) / totals[PER_COLUMN * k + 2]) * scales[k];
  }
  const neighbours = new Int32Array(problem.itemCount * count);
  const distances = new Float64Array(count);
  for (let a = 0; a < all.length; a++) {
    const nearest = neighbours.subarray(all[a] * count, (all[a] + 1) * count).fill(all[a]);
    distances.fill(Infinity);
    for (let b = 0; b < all.length; b++) {
      let distance = 0;
      for (let k = 0; k < columns; k++) distance += (points[a * columns + k] - points[b * columns + k]) ** 2;
      if (distance >= distances[count - 1]) continue;
      distance += TUNING.categoryDistance * traitsApart(layout, all[a], all[b]);
      if (distance === 0 || distance >= distances[count - 1]) continue;
      let at = count - 1;
      for (; at > 0 && distances[at - 1] > distance; at--) {
        distances[at] = distances[at - 1];
        nearest[at] = nearest[at - 1];
      }
      distances[at] = distance;
      nearest[at] = all[b];
    }
  }
  return neighbours;
}
