import type { Roster } from "@fairdim/model";
import { gapOf, momentsOf, numberColumns, Random } from "@fairdim/model/internal";

const MOST_DRAWS = 199;
const LEAST_DRAWS = 3;
/** Cells looked at in all the draws, past which there are fewer. */
const MOST_CELLS = 1e6;

/**
 * The gaps between the averages of groups that are drawn by lot, with the same sizes: for each draw, one for each column
 * of numbers, in standard deviations. It always draws the same.
 */
export function gapsByLot(roster: Roster, owners: Int32Array): number[][] {
  const columns = numberColumns(roster).map(({ values }) => ({ values, deviation: momentsOf(values).spreads[0] }));
  const draws = Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, Math.floor(MOST_CELLS / owners.length / columns.length)));
  const [drawn, random] = [owners.toSorted(), new Random(0)];
  return Array.from({ length: draws }, () => {
    random.shuffle(drawn);
    return columns.map(({ values, deviation }) =>
      gapOf(momentsOf(values, roster.groups.length, drawn).offsets, deviation),
    );
  });
}
