import { type Engine, undecided } from "@fairdim/model/internal";
import { decode, encode } from "./encode.js";
import { guarded } from "./guard.js";
import { solveRows } from "./highs.js";
import { coarsen, cutOff, isSafe, SAFE_SUM } from "./safe-rows.js";
import { ilpSize } from "./size.js";
import { TUNING } from "./tuning.js";
import { inequalitiesOf, Overrun } from "./zero-one.js";

/** On larger models HiGHS takes gigabytes, and goes for many seconds without looking at its clock. */
export const MOST_NON_ZEROS = 1_000_000;

/**
 * Decides the question with HiGHS, which computes in floating point.
 *
 * It sees only safe rows (see `SAFE_SUM`). A row with larger numbers is replaced by a coarser one that it implies, so
 * a "no" still holds for the exact model. A "yes" goes through the exact checker; if it fails there, safe rows that
 * exclude it are added and HiGHS runs again.
 */
export const ilpEngine: Engine = guarded("HiGHS", async (problem, c, limits) => {
  if (ilpSize(problem, c) > MOST_NON_ZEROS) throw new Overrun("memory");
  const encoding = encode(problem, c, { size: 2 * MOST_NON_ZEROS, deadline: limits.deadline });
  const { contradictory, rows, variableCount } = encoding.model;
  if (contradictory) return { status: "refuted" };
  if (rows.some(({ literals }) => literals.length > SAFE_SUM / 2n)) throw new Overrun("memory");
  const large = rows.filter((row) => !isSafe(row)).flatMap(inequalitiesOf);
  const safe = [...rows.filter(isSafe), ...large.map(coarsen)];
  for (let round = 0; round < TUNING.cutRounds; round++) {
    const values = safe.length === 0 ? new Uint8Array(variableCount + 1) : await solveRows(variableCount, safe, limits);
    if (!values) return { status: "refuted", exact: false };
    const found = decode(encoding, values);
    if (found) return found;
    const cuts = large.flatMap((row) => cutOff(row, values) ?? []);
    if (cuts.length === 0) break;
    for (const cut of cuts) safe.push(cut);
  }
  return undecided("precision", "The values are too fine for HiGHS: its allocations failed the exact check.");
});
