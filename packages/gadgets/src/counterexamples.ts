import type { InstanceInput } from "@fairdim/model";
import { checkSize, wholeNumber } from "@fairdim/model/internal";
import { diagonalTable, hadamardTable, type Table, tableOf } from "./tables.js";

/** A table as the paper prints it: a row of digits for each dimension. */
function printed(...dimensions: string[]): Table {
  return tableOf(dimensions[0].length, dimensions.length, (item, dimension) => Number(dimensions[dimension][item]));
}

/** Table 1 (Theorem 3, Bu et al.): two identical agents and three dimensions, with no weak sEF1 allocation. */
export function table1(): InstanceInput {
  return { version: 1, agents: 2, values: printed("110", "101", "011") };
}

/** Table 2 (Theorem 4): two identical agents and two dimensions, with a weak sEF1 allocation but no strong one. */
export function table2(): InstanceInput {
  return { version: 1, agents: 2, values: printed("120", "102") };
}

/**
 * Two identical agents with binary values and no weak sEFc allocation (Theorem 5, after Manurangsi and Suksompong).
 *
 * There are r items and r dimensions, where r is the least power of two above 4c². Every split of a 0/1 Hadamard
 * matrix of that order leaves a gap of at least √r/2 in some dimension. The least c can be more than c + 1.
 */
export function hadamard(input: { c: number }): InstanceInput {
  const least = 4 * wholeNumber(input?.c, "c") ** 2 + 1;
  let order = 1;
  while (order < least) order *= 2;
  checkSize(2, order, order, true);
  return { version: 1, agents: 2, values: hadamardTable(order) };
}

/**
 * Two identical agents with binary values and no strong sEFc allocation (Theorem 6).
 *
 * Each of 2c + 1 items has a dimension to itself, so the larger bundle must be removed whole. The least c is c + 1
 * under the strong notion, and 1 under the weak.
 */
export function diagonal(input: { c: number }): InstanceInput {
  const order = 2 * wholeNumber(input?.c, "c") + 1;
  checkSize(2, order, order, true);
  return { version: 1, agents: 2, values: diagonalTable(order) };
}

/**
 * Three agents, five items and two dimensions, with no weak sEF1 allocation; the least c is 2. This instance of Gölz
 * and Yaghoubizade (arXiv:2508.13432, Theorem 3.3), in which each agent is a couple, answers the paper's open question.
 */
export function couples(): InstanceInput {
  const values = [printed("22001", "00221"), printed("02021", "20201"), printed("20021", "02201")];
  return { version: 1, agents: 3, values };
}
