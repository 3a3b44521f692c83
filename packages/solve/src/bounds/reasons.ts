import type { Instance } from "@fairdim/model";
import {
  counted,
  formatDecimal,
  formatThousands,
  hasEqualWeights,
  type Problem,
  quote,
  quoteList,
} from "@fairdim/model/internal";
import type { EngineName } from "../options.js";
import type { LowerBound } from "./bounds.js";

const METHODS: Record<EngineName, string> = {
  branch: "An exhaustive search",
  search: "Arithmetic",
  sat: "A SAT solver",
  ilp: "An integer-programming solver",
  dp: "A dynamic program",
  polynomial: "A polynomial algorithm",
};

/** A dimension's total and one item's part in it, as the first agent values them, and the step of all such amounts. */
function amountsIn(
  { units, exponents, dimensions }: Instance,
  problem: Problem,
  dimension: number,
  item = 0,
): Record<"total" | "own" | "step", string> {
  const unitsOf = (one: number): number => units[one * dimensions.length + dimension];
  const written = (amount: number): string => formatThousands(formatDecimal(amount, exponents[dimension]));
  let total = 0;
  for (let one = 0; one < problem.itemCount; one++) total += unitsOf(one);
  return { total: written(total), own: written(unitsOf(item)), step: written(total / problem.totals[dimension]) };
}

function indivisible(instance: Instance, problem: Problem, dimension: number): string {
  const { total, step } = amountsIn(instance, problem, dimension);
  const parts = hasEqualWeights(problem)
    ? `into ${problem.agentCount} equal parts`
    : "in proportion to the entitlements";
  const sum = `${quote(instance.dimensions[dimension])} adds up to ${total}${step === "1" ? "" : ` in steps of ${step}`}`;
  return `No split is exactly even: ${sum}, which cannot be divided ${parts}.`;
}

/** Why no allocation has a c below the bound, in plain words. */
export function reasonFor(instance: Instance, problem: Problem, bound: LowerBound, exact: boolean): string {
  const { items, dimensions } = instance;
  if (bound.by === "trivial") return "No c is below 0.";
  if (bound.by === "divisibility") return indivisible(instance, problem, bound.dimension);
  if (bound.by === "large-item") {
    const { own, total } = amountsIn(instance, problem, bound.dimension, bound.item);
    return `${quote(items[bound.item])} alone has ${own} of the ${total} in ${quote(dimensions[bound.dimension])}, which is more than anyone's fair share.`;
  }
  if (bound.by === "no-favourite")
    return `Nobody may hold two items, and whoever gets ${quote(items[bound.item])} would rather have another.`;
  if (bound.by === "dominant-items") {
    const names = quoteList(bound.items.map((item) => items[item]));
    const outweigh = `${bound.items.length === 1 ? "outweighs" : "each outweigh"} all the other items together in some dimension`;
    const holder = bound.c === 1 ? "holds such an item, and it" : `holds at least ${bound.c} of them, and all of those`;
    return `${names} ${outweigh}. Somebody ${holder} must be removed to even things out.`;
  }
  if (bound.by === "category") {
    const labels = quoteList(bound.dimensions.map((dimension) => dimensions[dimension]));
    const lead = `some share is ahead of another by ${counted(bound.c, "item")} or more in them together`;
    return `No item counts in two of ${labels}, and however they are dealt out among ${problem.agentCount}, ${lead}.`;
  }
  if (bound.by === "bundle-sizes") {
    const aim = bound.c === 1 ? "with nothing removed" : `up to ${counted(bound.c - 1, "item")}`;
    return `To be fair ${aim}, the bundles would need sizes that cannot add up to ${counted(problem.itemCount, "item")}.`;
  }
  if (bound.by === "move-limit") return "Anything fairer takes more moves than are allowed.";
  if (bound.by === "discrepancy") {
    const removal = bound.c === 1 ? "" : `, even with ${counted(bound.c - 1, "item")} removed`;
    return `The items differ too much to offset one another: any split is uneven in some dimension${removal}.`;
  }
  const split = problem.restrictions.length > 0 ? "no split that keeps the rules" : "no split";
  const fair = bound.c === 1 ? "is fair with nothing removed" : `is fair up to ${counted(bound.c - 1, "item")}`;
  const finding = bound.c > problem.itemCount ? "no split keeps all the rules" : `${split} ${fair}`;
  if (exact) return `${METHODS[bound.by]} showed that ${finding}.`;
  return `${METHODS[bound.by]} found that ${finding}. It computes in floating point, and no exact engine has confirmed this.`;
}
