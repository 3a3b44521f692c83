import type { Allocation, InstanceInput, Notion } from "@fairdim/model";
import { counted, listOf, quote, refusal, wholeNumber } from "@fairdim/model/internal";

/**
 * Another problem, put as a question about fairness: it has a solution exactly when `instance` has an allocation that
 * is fair as `question` says. Both maps check the solution, and throw an `InputError` rather than pass on a wrong one.
 */
export interface Reduction<Solution> {
  instance: InstanceInput;
  /** It can be passed as it is to `solve`, `check` or any engine. */
  question: { notion: Notion; c: number };
  /** The fair allocation that a solution stands for. */
  toAllocation(solution: Solution): Allocation;
  /** The solution that a fair allocation stands for. */
  fromAllocation(allocation: Allocation): Solution;
  /** Options that were ignored and values that were rounded. Absent if there are none. */
  notes?: string[];
}

/** Throws if something is wrong with a solution. `given` is the argument that it is, or was read from. */
export function refuseFault(given: "solution" | "allocation" | "certificate", fault: string | undefined): void {
  if (fault === undefined) return;
  const remedy = given === "solution" ? "solves the problem" : "is fair as the reduction's question asks";
  throw refusal.invalidSolution`${given}: ${fault}. Give one that ${remedy}.`;
}

/** Validates a list of distinct positions in a list of `count` things. */
export function positionsOf(given: unknown, count: number, noun: string): number[] {
  const seen = new Set<number>();
  for (const entry of listOf(given, "solution", "[0, 2]")) {
    const position = wholeNumber(entry, "solution");
    if (position >= count) {
      throw refusal.invalidSolution`solution: ${quote(entry)} is past the ${counted(count, noun)}. Count positions from 0.`;
    }
    if (seen.has(position))
      throw refusal.invalidSolution`solution: position ${position} appears twice. List each once.`;
    seen.add(position);
  }
  return [...seen];
}

/** `prefix1`, `prefix2`, …. */
export function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
}
