import { type Limits, paced, type Steps } from "@fairdim/model/internal";
import type { Clauses } from "./clauses.js";
import { type MiniSat, newMiniSat } from "./load-minisat.js";
import { TUNING } from "./tuning.js";
import { Overrun, overrunTime } from "./zero-one.js";

/**
 * logic-solver offers no time limit, but the MiniSat in it can be given a budget of propagations, in a field of its
 * `Solver` object. These are byte offsets in logic-solver 2.0.1, which is why that exact version is required.
 */
const SOLVER_POINTER = 3856;
const FIELD = {
  verbosity: 44,
  randomSeed: 72,
  randomActivity: 93,
  propagations: 184,
  /** The limit on learnt clauses and the schedule that raises it. */
  learntLimits: [640, 660],
  propagationBudget: 672,
} as const;
const DEFAULT_RANDOM_SEED = 91648253;

/**
 * Solves in slices that double, so that a run repeats exactly, and shrink only as the deadline nears. MiniSat keeps
 * what it has learnt between them. `_solve` lifts the budget as it starts and then prints a banner, so the budget is
 * set from inside `print`.
 */
function* search(
  minisat: MiniSat,
  solver: number,
  stillOpen: () => boolean,
  { deadline, signal }: Limits,
): Steps<boolean> {
  const { HEAP8, HEAP32, HEAPU32 } = minisat;
  const [start, end] = FIELD.learntLimits.map((offset) => solver + offset);
  const [done, budget] = [FIELD.propagations, FIELD.propagationBudget].map((offset) => (solver + offset) >> 2);
  HEAP32[(solver + FIELD.verbosity) >> 2] = 1;
  let learntLimits: Int8Array | undefined;
  for (let slice = TUNING.firstSatSlice; stillOpen(); ) {
    yield;
    const began = Date.now();
    if (began >= deadline) throw new Overrun("time");
    const until = HEAPU32[done] + HEAPU32[done + 1] * 2 ** 32 + Math.ceil(slice);
    minisat.print = () => {
      minisat.print = () => {};
      HEAPU32.set([until % 2 ** 32, Math.floor(until / 2 ** 32)], budget);
      if (learntLimits) HEAP8.set(learntLimits, start);
    };
    if (minisat._solve()) return true;
    learntLimits = HEAP8.slice(start, end);
    const now = Date.now();
    const fitting = (slice * (deadline - now)) / Math.max(1, now - began);
    slice = Math.max(
      TUNING.firstSatSlice,
      Math.min(2 * slice, fitting / 4, signal ? TUNING.abortableSatSlice : Infinity),
    );
  }
  return false;
}

function* run(minisat: MiniSat, clauses: Clauses, limits: Limits): Steps<Uint8Array | undefined> {
  const { deadline, seed } = limits;
  const { HEAP8, HEAP32, HEAPF64 } = minisat;
  minisat._createTheSolver();
  const solver = HEAP32[SOLVER_POINTER >> 2];
  const randomSeed = (solver + FIELD.randomSeed) >> 3;
  if (HEAPF64[randomSeed] !== DEFAULT_RANDOM_SEED) throw new Error("This is not the build of logic-solver 2.0.1.");
  if (seed !== 0) {
    HEAPF64[randomSeed] = 1 + (seed % 2147483646);
    HEAP8[solver + FIELD.randomActivity] = 1;
  }
  minisat._ensureVar(clauses.variableCount);
  const scratch = minisat._malloc(4 * (clauses.longest + 3));
  const add = (clause: ArrayLike<number>): boolean => {
    HEAP32.set(clause, scratch >> 2);
    return minisat._addClause(scratch) !== 0;
  };
  let added = 0;
  for (const clause of clauses) {
    if (!add(clause)) return undefined;
    if (++added % 4096 > 0) continue;
    if (Date.now() >= deadline) throw new Overrun("time");
    yield;
  }
  // `_solve` gives 0 both for "no" and for a spent budget. Only after a "no" is even a tautology refused.
  if (!(yield* search(minisat, solver, () => add([1, -1, 0]), limits))) return undefined;
  // Variables count from 1, and MiniSat writes true as 0.
  const solution = minisat._getSolution() - 1;
  return Uint8Array.from({ length: clauses.variableCount + 1 }, (_, variable) => Number(!HEAP8[solution + variable]));
}

/**
 * Values by variable that satisfy the clauses, or nothing if MiniSat proves that there are none. Each call has a fresh
 * MiniSat, so one that ran out of memory leaves nothing behind.
 *
 * @throws Overrun if time or the heap runs out.
 */
export async function satisfy(clauses: Clauses, limits: Limits): Promise<Uint8Array | undefined> {
  Object.assign(limits.statistics ?? {}, { variables: clauses.variableCount, clauses: clauses.count });
  const minisat = await newMiniSat();
  let exhausted = false;
  minisat.print = () => {};
  minisat.printErr = (line) => {
    exhausted ||= line.startsWith("Cannot enlarge memory");
  };
  try {
    return await paced(run(minisat, clauses, limits), limits.signal, overrunTime);
  } catch (error) {
    throw exhausted ? new Overrun("memory") : error;
  }
}
