import { claimsOf, Ledger, type Problem } from "@fairdim/model/internal";

export interface EfxFailure {
  agent: number;
  other: number;
  item: number;
  /** In the problem's units. */
  value: number;
}

/**
 * For each dimension, an envy that outlasts the removal of some item, if there is one. It names an item that is worth
 * nothing only if no other will do.
 */
export function efxFailures(problem: Problem, owners: Int32Array): (EfxFailure | undefined)[] {
  const { dimensionCount: l, values, stride } = problem;
  const ledger = new Ledger(problem, owners);
  const failures = new Array<EfxFailure | undefined>(l).fill(undefined);
  for (const claim of claimsOf({ ...problem, criterion: "envy" })) {
    const { agent, other } = claim;
    for (let k = 0; k < l; k++) {
      const need = failures[k]?.value ? 0 : ledger.need(claim, k);
      if (need <= 0) continue;
      for (const item of ledger.pool(claim)) {
        const value = values[agent * stride + item * l + k];
        // The witness is the most valuable item whose removal does not end the envy.
        if (value < need && value > (failures[k]?.value ?? -1)) failures[k] = { agent, other, item, value };
      }
    }
  }
  return failures;
}
