// What a saved result holds besides the result's own fields.
import type { Allocation } from "@fairdim/model";
import { lookupIn } from "@fairdim/model/internal";
import { tableOptionsIn } from "../common/arguments.js";
import type { Layout, Reading, TableOptions } from "../common/reading.js";
import type { RosterReading } from "../read/roster/reading.js";
import { countCopies } from "../report/division/figures.js";

/** What a saved result records of its input, so that `check` can read the same file the same way. */
interface InputRecord {
  agents: readonly string[];
  dimensions: readonly string[];
  options: TableOptions;
  /** Set if the table was taken for a matrix without an option. Its dimensions then name no columns. */
  layout?: Layout;
  notes: string[];
}

export function recordInput({ instance, options, notes, table }: Reading): InputRecord {
  const layout = table?.layout === (options.layout ?? "items") ? undefined : table?.layout;
  return { agents: instance.agents, dimensions: instance.dimensions, options, ...(layout && { layout }), notes };
}

/** The same for a roster. `options` are those that `check` can read the table by, and `plan` the rest. */
export function recordRoster({ roster, options: all, notes }: RosterReading): object {
  const options = tableOptionsIn(all);
  const plan = Object.fromEntries(Object.entries(all).filter(([key]) => !(key in options)));
  return { groups: roster.groups, columns: roster.columns.map(({ name }) => name), options, plan, notes };
}

export function quantitiesOf({ instance, copies }: Reading, allocation: Allocation | undefined): object | undefined {
  if (!copies || !allocation) return undefined;
  const itemAt = lookupIn(instance.items, "item");
  const count = (bundle: string[]): object => {
    const counts = countCopies(
      copies.of,
      bundle.map((name) => itemAt(name, "allocation")),
    );
    return Object.fromEntries([...counts].map(([item, quantity]) => [copies.names[item], quantity]));
  };
  return Object.fromEntries(Object.entries(allocation).map(([agent, bundle]) => [agent, count(bundle)]));
}
