import type { Instance } from "@fairdim/model";
import type { Problem } from "@fairdim/model/internal";

/** Gives a function that turns an amount in the problem's units back into those of an agent's dimension. */
export function inOwnUnits(instance: Instance, problem: Problem): (amount: number, agent: number, k: number) => number {
  const { itemCount, dimensionCount: l, totals } = problem;
  const sums = new Float64Array(instance.exponents.length);
  for (let at = 0; at < instance.units.length; at++)
    sums[Math.floor(at / (itemCount * l)) * l + (at % l)] += instance.units[at];
  return (amount, agent, k) => {
    const column = (instance.identical ? 0 : agent * l) + k;
    const units = amount * (sums[column] / Math.max(1, totals[agent * l + k]));
    const exponent = instance.exponents[column];
    return exponent < 0 ? units / 10 ** -exponent : units * 10 ** exponent;
  };
}
