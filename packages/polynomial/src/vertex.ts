import { Interrupted, type Problem, undecided } from "@fairdim/model/internal";
import { type Parcel, type Polytope, range, termsByAgent, type VertexSolver } from "./polytope.js";

/** A linear program with more coefficients than this would take HiGHS about a gigabyte. */
export const MOST_COEFFICIENTS: number = 10_000_000;

/** The items, each split by entitlement. Nobody envies anybody there, and everybody has exactly a due share. */
export function splitByEntitlement({ agentCount, weights }: Problem, items: Int32Array): Parcel[] {
  return items.length === 0 ? [] : [{ items, agents: range(agentCount), parts: weights.map(BigInt) }];
}

/** Refuses a linear program that is too large, before it is built. */
function checkProgramSize(polytope: Polytope, parcels: readonly Parcel[]): void {
  const termsOf = termsByAgent({ ...polytope, objective: [] });
  let coefficients = 0;
  for (const { agents } of parcels) for (const agent of agents) coefficients += 1 + (termsOf.get(agent)?.length ?? 0);
  if (coefficients <= MOST_COEFFICIENTS) return;
  const cause = "The linear program would have more than 10,000,000 coefficients.";
  throw new Interrupted(undecided("memory", `${cause} Use fewer agents or dimensions.`));
}

function cut(parcel: Parcel, pieces: number): Parcel[] {
  const { length } = parcel.items;
  const count = Math.min(pieces, length);
  const edge = (piece: number): number => Math.floor((piece * length) / count);
  return range(count).map((piece) => ({ ...parcel, items: parcel.items.subarray(edge(piece), edge(piece + 1)) }));
}

/**
 * Moves from a fractional allocation to a vertex of the polytope around it. Writes the items that end whole into
 * `owners`, and returns the split ones, a parcel each. Counting every holder after an item's first, they have at most
 * as many holders as the polytope has rows.
 *
 * A program with a variable for each item and agent would be slow, and is not needed. The items are cut into a few
 * parcels, and a vertex over the parcels gives out most of them whole. The split ones are cut again, until each is
 * one item. That takes O(log m) programs whose size does not depend on m, and ends at a vertex of a face, which is a
 * vertex.
 */
export async function findVertex(
  polytope: Polytope,
  start: readonly Parcel[],
  owners: Int32Array,
  solver: VertexSolver,
): Promise<Parcel[]> {
  const { rows } = polytope;
  let split = [...start];
  while (split.length > 0) {
    const pieces = Math.max(2, Math.ceil(solver.parcelsFor(rows.length) / split.length));
    const parcels = split.flatMap((parcel) => cut(parcel, pieces));
    checkProgramSize(polytope, parcels);
    split = [];
    for (const parcel of await solver.vertex(polytope, parcels)) {
      if (parcel.agents.length > 1) split.push(parcel);
      else for (const item of parcel.items) owners[item] = parcel.agents[0];
    }
    if (split.reduce((count, parcel) => count + parcel.agents.length - 1, 0) > rows.length) {
      throw new Interrupted(undecided("precision", "The solver's point is not a vertex."));
    }
    if (split.every(({ items }) => items.length === 1)) break;
  }
  return split;
}
