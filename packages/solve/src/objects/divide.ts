import type { Result } from "@fairdim/model";
import { checkOptions, type OptionTable } from "@fairdim/model/internal";
import { SOLVE_OPTIONS, type SolveOptions } from "../options.js";
import { startRun } from "../run.js";
import { solveWithin } from "../solve.js";
import { withoutMisplacedRules } from "./misplaced-rules.js";
import { SHARING_OPTIONS, type SharingOptions } from "./options.js";
import { readObjects, type WithBundles } from "./read-objects.js";

/** Who shares a list of objects, what each object is worth, and how to search. */
export interface DivideOptions<Item extends object | string = object, Agent extends string = string>
  extends Omit<SolveOptions, "rules">,
    SharingOptions<Item, Agent> {
  /** Names, or a count for the names `1`, `2`, …. */
  agents: number | readonly Agent[];
}

/** A result, with the caller's own objects. */
export type Division<Item, Agent extends string = string> = Result &
  WithBundles<Item, Agent> & {
    /** Absent if there is no allocation. */
    c?: number;
  };

const DIVIDE_OPTIONS: OptionTable<DivideOptions> = { ...SHARING_OPTIONS, ...SOLVE_OPTIONS };

/**
 * `solve` for a list of objects or of names. It gives the same objects back, and changes none of them.
 *
 * @throws InputError (as a rejection) if an object, a rule or an option is malformed.
 * @example
 * const machines = [{ name: "ash", cpu: 8 }, { name: "elm", cpu: 2 }, { name: "oak", cpu: 6 }];
 * const { bundles } = await divide(machines, { agents: ["north", "south"], rules: { pin: { ash: "north" } } });
 * console.log(bundles.south.map(({ name }) => name).join()); // → elm,oak
 */
export async function divide<Item extends object | string, const Agent extends string = string>(
  items: readonly Item[],
  options: DivideOptions<Item, Agent>,
): Promise<Division<Item, Agent>> {
  const [given, misplaced] = withoutMisplacedRules(options);
  const slips = checkOptions(given as unknown as DivideOptions, DIVIDE_OPTIONS, {
    groups: 'Write "agents" instead, or call group.',
    dimensions: 'Write "columns" instead.',
  });
  const run = startRun(given ?? {}, [...misplaced, ...slips]);
  const { instance, rules, withObjects } = readObjects(items, given, run.notes);
  return withObjects(await solveWithin(instance, { ...given, rules }, run));
}
