import type { Roster } from "@fairdim/model";
import {
  BLANK_LABEL,
  type CategoryColumn,
  categoryOf,
  crossed,
  doublesOf,
  GROUP_WORDS,
  hasOrdinarySize,
  makeDistinct,
  planGroups,
  quote,
  refusal,
} from "@fairdim/model/internal";
import { chooseColumns } from "../objects/choose-columns.js";
import { columnOf, computedValues, type FieldColumn, requireOneKind } from "../objects/column.js";
import { fillMissing } from "../objects/missing.js";
import { type ObjectList, withJson } from "../objects/object-list.js";
import { holdersOf, type NamedOptions, rulesOf } from "../objects/rules-of.js";
import type { GroupOptions } from "./options.js";

function computedColumns<Item>(list: ObjectList<Item>, values: (item: Item) => unknown): FieldColumn[] {
  return Array.from(computedValues(list.items.map((item) => values(item))), ([name, results]) =>
    requireOneKind(columnOf(name, results, (at) => `values(items[${at ?? "…"}]), column ${quote(name)}`)),
  );
}

/** @throws InputError if an option does not fit the objects. */
export function rosterOf<Item extends object | string>(
  list: ObjectList<Item>,
  given: GroupOptions<Item>,
  notes: Set<string>,
): Roster {
  const options = given as NamedOptions;
  if (given.values && options.columns)
    throw refusal.conflict`values: it takes the place of "columns". Give one or the other.`;
  const computed = given.values ? computedColumns(list, given.values) : [];
  const chosen = given.values ? { ...options, columns: [] } : options;
  const read = [...computed, ...chooseColumns(list, chosen, { accepts: hasOrdinarySize, formsGroups: true }, notes)];
  const names = read.map(({ name }) => name);
  makeDistinct(names);
  const kept = fillMissing(read, list.names, options.missing, notes);
  const columns = read.map(({ cells, numbers }, k): Roster["columns"][number] =>
    numbers
      ? {
          kind: "number",
          name: names[k],
          values: doublesOf(
            names[k],
            kept.map((at) => numbers[at]),
            (note) => notes.add(note),
          ),
        }
      : categoryOf(
          names[k],
          kept.map((at) => String(cells[at] ?? BLANK_LABEL)),
        ),
  );
  const cross = [...new Set(options.cross)].map((field) => columns[read.findLastIndex(({ name }) => name === field)]);
  if (cross.length > 0) columns.push(crossed(cross as CategoryColumn[]));
  if (columns.length === 0 && list.items.some((item) => typeof item !== "string"))
    notes.add("No field was balanced, so the groups are alike only in size.");
  const plan = planGroups(kept.length, given, holdersOf(list, options));
  const rules = rulesOf(list, kept, plan.groups, options, notes, GROUP_WORDS);
  const roster = { rows: kept.map((at) => list.names[at]), columns, ...(rules && { rules }), ...plan };
  const plainly = (column: Roster["columns"][number]): object =>
    column.kind === "number" ? { ...column, values: [...column.values] } : { ...column, codes: [...column.codes] };
  return withJson(roster, () => ({ ...roster, columns: columns.map(plainly) }));
}
