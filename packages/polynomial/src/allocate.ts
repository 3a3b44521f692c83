import type { Undecided } from "@fairdim/model";
import {
  ALL_DIMENSIONS,
  assess,
  claimsOf,
  createYielder,
  Interrupted,
  outOfTime,
  type Problem,
  type Removal,
  undecided,
  unprovenEnvy,
} from "@fairdim/model/internal";
import { exactSolver } from "./exact-solver.js";
import type { Guarantee } from "./guarantee.js";
import { highsSolver } from "./highs-solver.js";
import type { Division, Tools } from "./method.js";
import { keepDeadline, type VertexSolver } from "./polytope.js";

export type Allocated = { status: "found"; owners: Int32Array; removals: Removal[] } | Undecided;

function removalsOf(problem: Problem, { method, direct }: Guarantee, { owners, removable }: Division): Removal[] {
  if (direct && removable) {
    return Array.from(claimsOf(problem), ({ agent, other, pool, outside }) => {
      // Between two agents, the items outside one bundle are the other bundle.
      const holder = outside && method.criterion !== "proportional" ? 1 - agent : pool;
      return { agent, other, dimension: ALL_DIMENSIONS, items: removable[holder] };
    });
  }
  // Under the weak notion the checker has nothing to search for: each dimension's largest items are best.
  const { removals } = assess({ ...problem, notion: "weak" }, owners);
  if (problem.notion === "weak") return removals;
  const unions: Removal[] = [];
  for (const { agent, other, items } of removals) {
    const last = unions.at(-1);
    if (last?.agent === agent && last.other === other) last.items = [...new Set([...last.items, ...items])];
    else unions.push({ agent, other, dimension: ALL_DIMENSIONS, items });
  }
  return unions;
}

/** Runs a method with one solver, and verifies in integers that the result meets the guarantee. */
export async function attempt(problem: Problem, guarantee: Guarantee, tools: Tools): Promise<Allocated> {
  try {
    const division = await guarantee.method.run(problem, tools);
    const { owners } = division;
    keepDeadline(tools.deadline);
    const removals = removalsOf(problem, guarantee, division);
    if (!unprovenEnvy(problem, owners, removals, guarantee.c)) return { status: "found", owners, removals };
    return undecided("precision", `The rounded allocation is not fair up to ${guarantee.c}.`);
  } catch (error) {
    if (error instanceof Interrupted) return error.outcome;
    throw error;
  }
}

/** The same solver, which lets other events through before each vertex, and gives up once the signal is aborted. */
function abortable(solver: VertexSolver, signal: AbortSignal): VertexSolver {
  const yieldTurn = createYielder();
  return {
    ...solver,
    async vertex(polytope, parcels) {
      await yieldTurn();
      if (signal.aborted) throw new Interrupted(outOfTime());
      return solver.vertex(polytope, parcels);
    },
  };
}

/** An allocation that meets the guarantee: on HiGHS's vertices if they lead to one, and otherwise on exact ones. */
export async function allocate(
  problem: Problem,
  guarantee: Guarantee,
  deadline: number,
  signal?: AbortSignal,
): Promise<Allocated> {
  let reason = "";
  for (const solver of [highsSolver(deadline), exactSolver(deadline)]) {
    const allocated = await attempt(problem, guarantee, {
      solver: signal ? abortable(solver, signal) : solver,
      deadline,
    });
    if (allocated.status === "found" || allocated.why !== "precision") return allocated;
    reason = allocated.reason;
  }
  return undecided("error", `${reason} In exact arithmetic, that is a bug in ${guarantee.method.source}.`);
}
