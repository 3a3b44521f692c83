// Which of the packages' jobs answers a question of Resources or Own values.
import type { Instance } from "@fairdim/model";
import { type SolveOptions, settle, solve } from "@fairdim/solve";
import { rulesFromStart } from "../carry-over.js";
import type { Answer, Task } from "../solver-run.js";

export interface DivisionOptions extends SolveOptions, Task {
  method: "solve" | "rebalance" | "settle";
}

export async function divide(instance: Instance, given: DivisionOptions): Promise<Answer> {
  const { method, start, byHand, evenOut, isOffer, ...options } = given;
  const { chores, cash, seed, timeLimit, signal } = options;
  if (method === "settle") return { result: await settle(instance, { chores, cash, seed, timeLimit, signal }) };
  if (!start) return { result: await solve(instance, options) };
  const { from, pin } = rulesFromStart(given, instance);
  const result = await solve(
    { ...instance, rules: { ...instance.rules, from, pin } },
    { ...options, c: "any", objective: "moves" },
  );
  return "allocation" in result ? { allocation: result.allocation } : { result };
}
