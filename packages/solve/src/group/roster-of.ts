import { InputError, type Roster } from "@fairdim/model";
import {
  BLANK_LABEL,
  type CategoryColumn,
  categoryOf,
  choiceColumnsIn,
  crossed,
  doublesOf,
  GROUP_WORDS,
  hasOrdinarySize,
  makeDistinct,
  planChoices,
  quote,
  refusal,
  say,
  textOfError,
  word,
} from "@fairdim/model/internal";
import { chooseColumns } from "../objects/choose-columns.js";
import { columnOf, computedValues, type FieldColumn, requireOneKind } from "../objects/column.js";
import { fillMissing } from "../objects/missing.js";
import type { ObjectList } from "../objects/object-list.js";
import { holdersOf, type NamedOptions, ruleRows, rulesOf } from "../objects/rules-of.js";
import type { GroupOptions } from "./options.js";

function computedColumns<Item>(list: ObjectList<Item>, values: (item: Item) => unknown): FieldColumn[] {
  return Array.from(computedValues(list.items.map((item) => values(item))), ([name, results]) =>
    requireOneKind(columnOf(name, results, (at) => `values(items[${at ?? "…"}]), column ${quote(name)}`)),
  );
}

function readRoster<Item extends object | string>(
  list: ObjectList<Item>,
  given: GroupOptions<Item>,
  choiceColumn: readonly string[],
  notes: Set<string>,
): Roster {
  const { values, ...named } = { ...given };
  const options = { ...(named as NamedOptions), choiceColumn };
  if (values && options.columns)
    throw refusal.conflict`values: it takes the place of "columns". Give one or the other.`;
  const computed = values ? computedColumns(list, values) : [];
  const chosen = values ? { ...options, columns: [] } : options;
  const read = [...computed, ...chooseColumns(list, chosen, { accepts: hasOrdinarySize, formsGroups: true }, notes)];
  const names = read.map(({ name }) => name);
  makeDistinct(names);
  const kept = fillMissing(read, list.names, options.missing, notes);
  const columns = read.map(({ cells, numbers }, k): Roster["columns"][number] => {
    const own = kept.map((at) => (numbers ? numbers[at] : String(cells[at] ?? BLANK_LABEL)));
    if (!numbers) return categoryOf(names[k], own as string[]);
    return { kind: "number", name: names[k], values: doublesOf(names[k], own, (note) => notes.add(note)) };
  });
  const cross = [...new Set(options.cross)].map((field) => columns[read.findLastIndex(({ name }) => name === field)]);
  if (cross.length > 0) columns.push(crossed(cross as CategoryColumn[]));
  if (columns.length + choiceColumn.length === 0 && list.items.some((item) => typeof item !== "string"))
    notes.add("No field was balanced, so the groups are alike only in size.");
  const rows = ruleRows(list, kept);
  const plan = planChoices(rows, choiceColumn, given, holdersOf(list, options));
  const rules = rulesOf(list, rows, plan.groups, options, notes, GROUP_WORDS);
  return { rows: rows.names, columns, ...(rules && { rules }), ...plan };
}

/** @throws InputError if an option does not fit the objects. */
export function rosterOf<Item extends object | string>(
  list: ObjectList<Item>,
  options: GroupOptions<Item>,
  notes: Set<string>,
): Roster {
  const choiceColumn = choiceColumnsIn(list.fields, options);
  if (options.choiceColumn !== undefined || choiceColumn.length === 0)
    return readRoster(list, options, choiceColumn, notes);
  // Fields that are named after the groups are their ratings, unless they hold something else.
  try {
    const own = new Set<string>();
    const roster = readRoster(list, options, choiceColumn, own);
    for (const note of own) notes.add(note);
    return roster;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.add(word(say`No field was read as ratings of the groups. ${textOfError(error)}`, GROUP_WORDS));
    return readRoster(list, options, [], notes);
  }
}
