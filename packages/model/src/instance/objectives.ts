/**
 * What to improve without raising c. A share is what an agent thinks its bundle is worth in one dimension, over that
 * dimension's total.
 *
 * - `balance` lowers the worst envy, then the next worst. Its value is the worst envy.
 * - `nash` leaves the fewest shares at zero, then raises the product of the others, each to the power of its agent's
 *   entitlement. Its value is their geometric mean. For chores it lowers the root mean square of the shares.
 * - `utilitarian` raises the sum of the shares, which is its value. For chores it lowers it.
 * - `maximin` raises the smallest share for the entitlement, which is its value, then the next. For chores it lowers
 *   the largest.
 * - `moves` lowers the number of items that leave the agent who holds them in the rule `from`, which is its value. Then
 *   it improves `balance` or `nash`, of which `proven` says nothing.
 * - `mms` raises the smallest ratio of a bundle's value to its holder's maximin share, which is its value, then the
 *   next. For chores it lowers the largest.
 * - `welfare` needs `settle`, and raises the total value in money, which is its value. For chores it lowers the total cost.
 */
export type Objective = "balance" | "nash" | "utilitarian" | "maximin" | "moves" | "mms" | "welfare";

/** Completes "it was chosen to …", given the objective's value and that as a percentage; false to say nothing. */
type Aim = (result: { value: number; percent: string; chores: boolean }) => string | false;

export const OBJECTIVE_AIMS: Record<Objective, Aim> = {
  balance: ({ value }) => value > 0 && "make the largest gap small",
  nash: ({ percent, chores }) =>
    chores
      ? `keep all loads low (their root mean square is ${percent})`
      : `make all shares large together (their geometric mean is ${percent})`,
  utilitarian: ({ percent, chores }) => `make the sum of all shares ${chores ? "small" : "large"} (it is ${percent})`,
  maximin: ({ chores }) => (chores ? "make the heaviest load light" : "make the smallest share large"),
  moves: ({ value }) => `move few items (it moves ${value})`,
  mms: ({ percent, chores }) =>
    chores
      ? `keep every load low for its maximin share (the highest is ${percent} of it)`
      : `give everyone much of their maximin share (the least is ${percent} of it)`,
  welfare: ({ chores }) => (chores ? "make the total cost small" : "make the total value large"),
};

/** The objectives whose value is an amount. That of any other is a share, which reports write as a percentage. */
export const AMOUNT_OBJECTIVES: readonly Objective[] = ["moves", "welfare"];

export const OBJECTIVE_NAMES: readonly Objective[] = Object.keys(OBJECTIVE_AIMS) as Objective[];
