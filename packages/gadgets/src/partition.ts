import type { Allocation } from "@fairdim/model";
import { checkOptions, counted, listOf, refusal, wholeNumber, withNotes } from "@fairdim/model/internal";
import { envyFree } from "./envy-free.js";
import { numbered, positionsOf, type Reduction, refuseFault } from "./reduction.js";
import { sum } from "./tables.js";

function numbersOf(given: readonly number[]): number[] {
  return Array.from(listOf(given, "numbers", "[3, 1, 1, 2]"), (value, at) => wholeNumber(value, `numbers[${at}]`));
}

/** Splitting numbers into parts with equal sums is envy-freeness among identical agents, one for each part. */
function equalSums(numbers: number[], parts: number, c: number | undefined): Reduction<number[][]> {
  const items = numbered("a", numbers.length);
  const agents = numbered("", parts);
  const inner = envyFree({ agents, items, values: numbers.map((value) => [value]) }, { c });
  const positionOf = new Map(items.map((item, position) => [item, position]));
  return {
    instance: inner.instance,
    question: inner.question,
    toAllocation(solution: number[][]): Allocation {
      const given = listOf(solution, "solution", "[[0, 2], [1, 3]]");
      const used = positionsOf(given.flat(), numbers.length, "number");
      const whole = given.length === parts && given.every(Array.isArray) && used.length === numbers.length;
      refuseFault("solution", whole ? undefined : `it must put every position in one of ${counted(parts, "list")}`);
      const sums = new Set(solution.map((part) => sum(part.map((position) => numbers[position]))));
      refuseFault("solution", sums.size === 1 ? undefined : "its parts differ in sum or size");
      const bundles = solution.map((part, agent) => [agents[agent], part.map((position) => items[position])]);
      return inner.toAllocation(Object.fromEntries(bundles));
    },
    fromAllocation(allocation: Allocation): number[][] {
      const bundles = inner.fromAllocation(allocation);
      return agents.map((agent) => bundles[agent].map((item) => positionOf.get(item) as number));
    },
  };
}

/**
 * PARTITION as strong sEF1 for two identical agents in two dimensions (Theorem 13, Table 3). A solution is two lists
 * of positions, counted from 0, whose numbers have equal sums.
 *
 * This is Remark 14 with two agents and c = 1: the items `a1`, `a2`, … are the numbers, and the anchors are worth
 * (S + 1, 0) and (0, S + 1), where S is the sum. The paper assumes positive numbers with an even sum S = 2T; zeros and
 * odd sums need no change, and an odd sum gives a "no".
 */
export function partition(numbers: readonly number[]): Reduction<number[][]> {
  return equalSums(numbersOf(numbers), 2, 1);
}

/**
 * 3-PARTITION as strong sEFc for identical agents (Remark 14). A solution splits the positions of 3n numbers, counted
 * from 0, into n triples with equal sums.
 *
 * Equal sums force triples only if every number lies strictly between a quarter and a half of that sum. Where one does
 * not, all are raised by the least amount that makes it so, which keeps the same triples equal.
 */
export function threePartition(given: readonly number[], options: { c?: number } = {}): Reduction<number[][]> {
  const slips = checkOptions(options, { c: "any" });
  const numbers = numbersOf(given);
  if (numbers.length === 0 || numbers.length % 3 !== 0) {
    throw refusal.countMismatch`numbers: ${counted(numbers.length, "number")} cannot form triples. Give 3, 6, 9 or more.`;
  }
  const parts = numbers.length / 3;
  const target = Math.floor(sum(numbers) / parts);
  const lift = numbers.reduce((most, value) => Math.max(most, target - 4 * value + 1, 2 * value - target + 1), 0);
  const lifted = numbers.map((value) => value + lift);
  return withNotes(equalSums(lifted, parts, options.c), slips);
}
