import {
  type Allocation,
  check,
  createInstance,
  type Instance,
  type InstanceInput,
  instanceToJson,
} from "@fairdim/model";
import {
  checkOptions,
  checkSize,
  counted,
  MAX_TOTAL,
  nameAllocation,
  ownersOf,
  quote,
  refusal,
  wholeNumber,
  withNotes,
} from "@fairdim/model/internal";
import { numbered, type Reduction, refuseFault } from "./reduction.js";
import { anchoredTable, sum } from "./tables.js";

/** The source with `count` dimensions and an anchor in each. Every value keeps its scale. */
function withAnchors(source: Instance, count: number): Instance {
  const { agents, items, identical, units, exponents } = source;
  checkSize(agents.length, items.length + count, count, identical);
  const tables = Array.from(exponents, (_, table) => {
    const values = Array.from(units.subarray(table * items.length, (table + 1) * items.length));
    if (2 * sum(values) + 1 <= MAX_TOTAL) return anchoredTable(values, count);
    const cause =
      "the reduction doubles their total, which would pass 2^52 (about 4.5e15), the limit of exact arithmetic";
    throw refusal.tooLarge`values: ${cause}. Use values with fewer digits.`;
  });
  const taken = new Set(items);
  const anchors = numbered("anchor ", count).map((wanted) => {
    let name = wanted;
    while (taken.has(name)) name += "'";
    return name;
  });
  return {
    agents,
    items: items.concat(anchors),
    dimensions: numbered("d", count),
    identical,
    units: Float64Array.from(tables.flat(2)),
    exponents: Int16Array.from({ length: tables.length * count }, (_, at) => exponents[Math.floor(at / count)]),
  };
}

function envyIn(source: Instance, allocation: Allocation): string | undefined {
  const [envy] = check(source, allocation).certificate;
  return envy && `agent ${quote(envy.agent)} envies agent ${quote(envy.other)} in the source problem`;
}

/**
 * Envy-freeness in one dimension as strong sEFc in n·c dimensions (Remark 14). A solution is an envy-free allocation
 * of the source instance.
 *
 * Each dimension repeats the source's values and has an anchor that outweighs them all. An anchor must be removed from
 * any bundle that holds it, so each agent gets exactly c anchors, and no removal is left for the other items. The
 * remark needs c ≥ 1; for c = 0 the source instance is itself the answer.
 *
 * @throws InputError if the source has rules or more than one dimension.
 */
export function envyFree(input: Instance | InstanceInput, options: { c?: number } = {}): Reduction<Allocation> {
  const slips = checkOptions(options, { c: "any" });
  const c = wholeNumber(options.c ?? 1, "c");
  const source = createInstance(input);
  if (source.dimensions.length > 1) {
    const found = counted(source.dimensions.length, "dimension");
    throw refusal.unsupported`dimensions: the instance has ${found}, but the reduction starts from one. Keep only one.`;
  }
  if (source.rules && Object.keys(source.rules).length > 0) {
    throw refusal.unsupported`rules: the reduction is for plain envy-freeness and cannot keep them. Remove the rules.`;
  }
  const count = source.items.length;
  const target = c === 0 ? source : withAnchors(source, source.agents.length * c);
  const reduction: Reduction<Allocation> = {
    instance: instanceToJson(target),
    question: { notion: "strong", c },
    toAllocation(solution: Allocation): Allocation {
      refuseFault("solution", envyIn(source, solution));
      const owners = ownersOf(source, solution);
      const extended = Int32Array.from(target.items, (_, item) => owners[item] ?? Math.floor((item - count) / c));
      return nameAllocation(target, extended);
    },
    fromAllocation(allocation: Allocation): Allocation {
      const solution = nameAllocation(source, ownersOf(target, allocation).subarray(0, count));
      refuseFault("allocation", envyIn(source, solution));
      return solution;
    },
  };
  return withNotes(reduction, slips, source.notes);
}
