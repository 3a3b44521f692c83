// Which of the packages' jobs answers a question of Resources or Own values.
import type { Instance, RebalanceDefinition, RebalanceResult, Result, Rules } from "@fairdim/model";
import { rebalance, type SolveOptions, settle, solve } from "@fairdim/solve";
import { rulesFromStart } from "../carry-over.js";
import type { Answer, Task } from "../solver-run.js";

export interface DivisionOptions extends SolveOptions, Task {
  timeLimit: number;
  /** `rebalance` applies only where there is a split to start from. Without one it stands for `solve`. */
  method: "solve" | "rebalance" | "settle";
}

export async function divide(instance: Instance, given: DivisionOptions): Promise<Answer> {
  const { method, start, byHand: _, evenOut, isOffer, ...options } = given;
  const { chores, cash, seed, timeLimit, signal } = options;
  const limits = { seed, timeLimit, signal };
  if (method === "settle") return { result: await settle(instance, { chores, cash, ...limits }) };
  const own = instance.rules ?? {};
  if (!start && !(own.from && method === "rebalance")) return { result: await solve(instance, options) };

  const { from, pin } = rulesFromStart(given, instance);
  /** Holds what was placed by hand in place, unless the rules forbid that. */
  const sparingHand = async <Found extends Result | RebalanceResult>(
    rules: Rules,
    run: (held: Instance) => Promise<Found>,
  ): Promise<Found> => {
    const isHeld = Object.keys(pin).length > 0;
    const found = isHeld ? await run({ ...instance, rules: { ...rules, pin: { ...pin, ...own.pin } } }) : undefined;
    return found && "allocation" in found ? found : run({ ...instance, rules });
  };
  const rebalanced = (goal: RebalanceDefinition, alternatives: boolean) => (held: Instance) =>
    rebalance(held, { ...goal, alternatives, ...limits });
  if (isOffer) {
    const found = await sparingHand({ ...own, from }, rebalanced({}, false));
    return { offer: "moves" in found ? found.moves : 0 };
  }
  // A limit on moves is about the split in a column, so the start must then be that one.
  if (start && !evenOut && own.maxMoves === undefined) {
    // With no limit on the totals, the fewest moves are those that the rules force.
    const kept = await sparingHand<Result | RebalanceResult>(
      { ...own, from },
      instance.identical
        ? rebalanced({ within: Infinity }, false)
        : (held) => solve(held, { ...options, c: "any", objective: "moves" }),
    );
    return "allocation" in kept ? { allocation: kept.allocation } : { result: await solve(instance, options) };
  }
  // A column that says who has what today outweighs the screen, which is only a proposal.
  const rules = { ...own, from: own.from ?? from };
  const run = method === "rebalance" ? rebalanced(evenOut ?? {}, true) : (held: Instance) => solve(held, options);
  return { result: await sparingHand<Result | RebalanceResult>(rules, run) };
}
