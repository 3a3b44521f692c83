import { type Engine, type Limits, type Problem, undecided } from "@fairdim/model/internal";
import { decode, type Encoding, encode } from "./encode.js";
import { guarded } from "./guard.js";
import { type Optimisation, type Solution, solveRows } from "./highs.js";
import { coarsen, cutOff, isSafe, SAFE_SUM } from "./safe-rows.js";
import { ilpSize } from "./size.js";
import { TUNING } from "./tuning.js";
import { inequalitiesOf, Overrun, overrunTime, type Row } from "./zero-one.js";

/** On larger models HiGHS takes gigabytes, and goes for many seconds without looking at its clock. */
const MOST_NON_ZEROS = 1_000_000;

/**
 * A question as HiGHS sees it, in safe rows only (see `SAFE_SUM`). A row with larger numbers is replaced by a coarser one
 * that it implies, so a "no" or a bound still holds for the exact model, and a solution may have to be cut off.
 */
export class IntegerProgram {
  readonly encoding: Encoding;
  private readonly large: Row[];
  private readonly safe: Row[];

  /** @throws Overrun if it is too large, or time runs out. */
  constructor(problem: Problem, c: number, deadline: number, breakSymmetry = true) {
    if (ilpSize(problem, c) > MOST_NON_ZEROS) throw new Overrun("memory");
    this.encoding = encode(problem, c, { size: 2 * MOST_NON_ZEROS, deadline }, breakSymmetry);
    const { rows } = this.encoding.model;
    if (rows.some(({ literals }) => literals.length > SAFE_SUM / 2n)) throw new Overrun("memory");
    this.large = rows.filter((row) => !isSafe(row)).flatMap(inequalitiesOf);
    this.safe = [...rows.filter(isSafe), ...this.large.map(coarsen)];
  }

  /** Undefined if HiGHS finds it infeasible. */
  solve(limits: Limits, optimisation?: Optimisation): Promise<Solution | undefined> {
    const columns = this.encoding.model.variableCount;
    Object.assign(limits.statistics ?? {}, { columns, rows: this.safe.length });
    return solveRows(columns, this.safe, limits, optimisation);
  }

  /** Adds safe rows that exclude a solution which breaks an exact row. False if it breaks none. */
  cutOff(values: Uint8Array): boolean {
    const cuts = this.large.flatMap((row) => cutOff(row, values) ?? []);
    for (const cut of cuts) this.safe.push(cut);
    return cuts.length > 0;
  }
}

/** Decides the question with HiGHS, which computes in floating point. A "yes" goes through the exact checker. */
export const ilpEngine: Engine = guarded("HiGHS", async (problem, c, limits) => {
  const program = new IntegerProgram(problem, c, limits.deadline);
  if (program.encoding.model.contradictory) return { status: "refuted" };
  for (let round = 0; round < TUNING.cutRounds; round++) {
    const solution = await program.solve(limits);
    if (!solution) return { status: "refuted", exact: false };
    const values = solution.values ?? overrunTime();
    const found = decode(program.encoding, values);
    if (found) return found;
    if (!program.cutOff(values)) break;
  }
  return undecided("precision", "The values are too fine for HiGHS: its allocations failed the exact check.");
});
