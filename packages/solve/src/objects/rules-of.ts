// The rules about a list of objects: those that its fields state, an earlier split, and then the option `rules`.
import type { Allocation, ErrorCode, InputError, Rules } from "@fairdim/model";
import {
  compileRules,
  entriesOf,
  listOf,
  mergeRules,
  quoteList,
  type RuleColumnOptions,
  type RuleRows,
  refusal,
  rulesForCopies,
  rulesFromColumns,
  type Text,
  type WishColumnOptions,
  type Wording,
  wishesFromColumns,
  withoutBigInts,
  word,
} from "@fairdim/model/internal";
import { columnOf } from "./column.js";
import type { ObjectList } from "./object-list.js";

/** A job's options once the types of its objects no longer matter, and fields are plain names. */
export interface NamedOptions extends RuleColumnOptions, WishColumnOptions {
  columns?: readonly string[];
  categories?: readonly string[];
  cross?: readonly string[];
  missing?: string;
  rules?: Rules;
  from?: Allocation;
}

/** The objects at some positions, as the rows that rules are read from. A list in a field has an entry on each line. */
export function ruleRows(list: ObjectList<unknown>, kept: readonly number[]): RuleRows {
  const names = kept.map((at) => list.names[at]);
  const present = kept.length < list.names.length && new Set(names);
  return {
    names,
    absent: present ? list.names.filter((name) => !present.has(name)) : [],
    renamed: list.shared.size > 0,
    notes: [],
    doubts: [],
    has: (field) => list.has(field),
    column(name) {
      const values = list.values(name, "rules");
      const textAt = (at: number): string => {
        const entries = values[at] instanceof Set ? [...values[at]] : [values[at]].flat();
        const named = entries.map((entry) => (typeof entry === "object" && list.nameOf(entry)) || entry);
        const { cells } = columnOf(name, named, () => list.placeOf(at, name));
        return cells.join("\n").trim();
      };
      const refuse = (code: ErrorCode, row: number | undefined, problem: Text, fix: Text): InputError =>
        refusal[code]`${list.placeOf(kept[row ?? -1], name)}: ${problem} ${fix}`;
      return { name, texts: kept.map(textAt), refuse };
    },
  };
}

/** Those who hold the objects today, in the order met. */
export function holdersOf(list: ObjectList<unknown>, { from, fromColumn, rules }: NamedOptions): string[] {
  const rows = fromColumn && ruleRows(list, [...list.names.keys()]);
  const inField = rows ? rulesFromColumns(rows, { fromColumn }, []).from : {};
  const homes = { ...inField, ...list.withNames({ from: rules?.from })?.from };
  const all = [...Object.values(homes), ...Object.keys(from ?? {})].map((name) => String(name ?? ""));
  return [...new Set(all)].filter((name) => name !== "");
}

/** @throws InputError if a field or a name is unknown. */
export function rulesOf(
  list: ObjectList<unknown>,
  rows: RuleRows,
  agents: readonly string[],
  options: NamedOptions,
  notes: Set<string>,
  wording?: Wording,
): Rules | undefined {
  const stated: Rules = { ...rulesFromColumns(rows, options, agents), ...wishesFromColumns(rows, options) };
  for (const text of [...rows.doubts, ...rows.notes]) notes.add(word(text, wording));
  if (options.from) {
    const present = new Set(rows.names);
    const example = `{"north": ["a", "b"]}, or give a result's allocation`;
    const homes = entriesOf(options.from, "from", example).flatMap(([holder, items]) =>
      listOf(items, `from.${holder}`, '["a", "b"]').map((item) => [String(item), holder]),
    );
    const gone = homes.filter(([item]) => !present.has(item)).map(([item]) => item);
    if (gone.length > 0) notes.add(`In "from" but not in the list, and so passed over: ${quoteList(gone)}.`);
    stated.from = { ...stated.from, ...Object.fromEntries(homes.filter(([item]) => present.has(item))) };
  }
  const given = withoutBigInts(list.withNames(options.rules));
  if (Object.keys(stated).length === 0 && rows.names.length === list.names.length) return given;
  // Only valid rules can be merged.
  if (given) compileRules({ agents, items: list.names }, given);
  const skipped = new Set(rows.absent);
  return mergeRules(stated, given && rulesForCopies(given, (name) => (skipped.has(String(name)) ? [] : [name])));
}
