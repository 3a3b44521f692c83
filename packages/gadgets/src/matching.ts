import { type Allocation, type Certificate, createInstance, type InstanceInput } from "@fairdim/model";
import {
  checkOptions,
  checkSize,
  counted,
  listOf,
  quote,
  refusal,
  removalsOf,
  wholeNumber,
  withNotes,
} from "@fairdim/model/internal";
import { numbered, positionsOf, refuseFault } from "./reduction.js";
import { incidenceTable } from "./tables.js";

/** An element of each of the sets X, Y and Z. The sets are apart: the same name in two places is two elements. */
export type Triple = readonly [x: string | number, y: string | number, z: string | number];

/**
 * A matching problem, put as a question about one allocation: a perfect matching exists exactly when `allocation` is
 * fair as `question` says. A matching is a list of positions of triples, counted from 0. Both maps check it, and throw
 * an `InputError` rather than pass on a wrong one.
 */
export interface MatchingReduction {
  instance: InstanceInput;
  allocation: Allocation;
  /** It can be passed as it is to `check`. */
  question: { notion: "strong"; c: number };
  /** The certificate that a perfect matching stands for: it removes all the other triples. */
  toCertificate(matching: number[]): Certificate;
  /** The perfect matching that a certificate with at most c items stands for. */
  fromCertificate(certificate: Certificate): number[];
  /** Options that were ignored and values that were rounded. Absent if there are none. */
  notes?: string[];
}

const AXES = ["x", "y", "z"];

/** For each of the three sets: element → the positions of the triples that hold it. */
function elementsOf(triples: readonly unknown[]): Map<string, number[]>[] {
  const sets = AXES.map(() => new Map<string, number[]>());
  for (const [position, given] of triples.entries()) {
    const place = `triples[${position}]`;
    const triple = listOf(given, place, "[1, 2, 1]");
    if (triple.length !== 3) throw refusal.countMismatch`${place}: ${counted(triple.length, "element")}. Give three.`;
    for (const [axis, element] of triple.entries()) {
      if (element === "" || (typeof element !== "string" && !Number.isFinite(element))) {
        throw refusal.invalidValue`${place}: ${quote(element)} is not a name. Write each element as text or a number.`;
      }
      if (!sets[axis].has(String(element))) sets[axis].set(String(element), []);
      sets[axis].get(String(element))?.push(position);
    }
  }
  return sets;
}

/**
 * Three-dimensional matching as the check of one allocation under strong sEFc (Theorem 15).
 *
 * Each element is a dimension and each triple an item `t1`, `t2`, …. Agent 1 holds one item worth 1 everywhere, and
 * agent 2 holds the triples. Removing c = |T| − n of them ends the envy exactly when those that are left are disjoint.
 *
 * `size` is n, the number of elements in each set; by default, the most that the triples name in one place. Smaller
 * sets are filled up with elements that are in no triple. The paper assumes more than n triples. With n or fewer c is
 * 0, which asks that each element be in exactly one triple, so the answer is still right.
 */
export function matching(triples: readonly Triple[], options: { size?: number } = {}): MatchingReduction {
  const slips = checkOptions(options, { size: "any" });
  const count = listOf(triples, "triples", "[[1, 1, 1], [2, 2, 2]]").length;
  const sets = elementsOf(triples);
  const named = Math.max(...sets.map((set) => set.size));
  const size = wholeNumber(options.size ?? named, "size", named);
  checkSize(2, count + 1, 3 * size, true);
  const elements = sets.flatMap((set, axis): [name: string, holders: number[]][] => [
    ...Array.from(set, ([name, holders]): [string, number[]] => [`${AXES[axis]}: ${name}`, holders]),
    ...numbered(`unused ${AXES[axis]}`, size - set.size).map((name): [string, number[]] => [name, []]),
  ]);
  const items = numbered("t", count);
  const worthOne = elements.map(([, holders]) => [...holders, count]);
  const instance: InstanceInput = {
    version: 1,
    agents: 2,
    items: [...items, "everything"],
    dimensions: size === 0 ? ["no element"] : elements.map(([name]) => name),
    values: incidenceTable(count + 1, size === 0 ? [[]] : worthOne),
  };
  const faultOf = (chosen: Set<number>): string | undefined => {
    const missed = elements.find(([, holders]) => holders.filter((holder) => chosen.has(holder)).length !== 1);
    return missed && `element ${quote(missed[0])} is not in exactly one triple of the matching`;
  };
  const reduction: MatchingReduction = {
    instance,
    allocation: { 1: ["everything"], 2: [...items] },
    question: { notion: "strong", c: Math.max(0, count - size) },
    toCertificate(solution: number[]): Certificate {
      const chosen = new Set(positionsOf(solution, count, "triple"));
      refuseFault("solution", faultOf(chosen));
      const removed = items.filter((_, position) => !chosen.has(position));
      return removed.length === 0 ? [] : [{ agent: "1", other: "2", items: removed }];
    },
    fromCertificate(certificate: Certificate): number[] {
      const entry = removalsOf(createInstance(instance), certificate).find(({ agent }) => agent === 0);
      const kept = new Set(items.keys());
      for (const removed of entry?.items ?? []) kept.delete(removed);
      refuseFault("certificate", faultOf(kept));
      return [...kept];
    },
  };
  return withNotes(reduction, slips);
}
