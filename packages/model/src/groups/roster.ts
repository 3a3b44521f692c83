import { refusal } from "../messages/errors.js";
import { setting } from "../messages/message.js";
import { quote } from "../messages/quoting.js";
import { readDecimal } from "../numbers/read-number.js";
import type { Rules } from "../rules/rules.js";

/** A column whose averages and spreads should be alike. A blank is `NaN`. */
export interface NumberColumn {
  readonly kind: "number";
  readonly name: string;
  readonly values: Float64Array;
}

/** A column whose values should be shared out evenly. A row's value is `labels[codes[row]]`. */
export interface CategoryColumn {
  readonly kind: "category";
  readonly name: string;
  readonly labels: readonly string[];
  readonly codes: Int32Array;
}

/** What the rows think of the groups. */
export interface Choices {
  /** What each rank is called, the best first, such as `1st`, `5` or `maybe`. */
  readonly labels: readonly string[];
  /** For each row: its rank for each group, and then for sitting out. */
  readonly ranks: readonly Uint8Array[];
  /** The rank of a group that a row did not choose. */
  readonly none: number;
  /** The rows that make no choice at all. They have the first rank everywhere. */
  readonly silent: readonly string[];
  /** The user named the columns as choices, and they were not found by their headers. */
  readonly areNamed: boolean;
}

/** Rows to put into groups that are alike. Plain data that survives structured cloning. Each list of names is distinct. */
export interface Roster {
  readonly rows: readonly string[];
  readonly columns: readonly (NumberColumn | CategoryColumn)[];
  readonly groups: readonly string[];
  /** A size for each group; any rows beyond their sum sit out. Without it, the sizes are as near equal as can be. */
  readonly sizes?: readonly number[];
  /** Limits on the size of every group, which hold as a rule does. */
  readonly sizeLimits?: { readonly min: number; readonly max: number };
  /** If the rules cannot hold in these groups, `group` adds as few more as it takes. */
  readonly mayAddGroups?: boolean;
  readonly rules?: Rules;
  readonly choices?: Choices;
}

/** The label of a blank in a category. */
export const BLANK_LABEL = "(blank)";

/** A roster that may have passed through JSON, which writes a typed array as an object and `NaN` as `null`. */
export function revivedRoster(roster: Roster): Roster {
  const columns = roster.columns.map((column) => {
    if (ArrayBuffer.isView(column.kind === "number" ? column.values : column.codes)) return column;
    return column.kind === "number"
      ? { ...column, values: Float64Array.from(Object.values(column.values), (value) => value ?? Number.NaN) }
      : { ...column, codes: Int32Array.from(Object.values(column.codes)) };
  });
  const { choices } = roster;
  const ranks = choices?.ranks.map((own) => (ArrayBuffer.isView(own) ? own : Uint8Array.from(Object.values(own))));
  return { ...roster, columns, ...(choices && ranks && { choices: { ...choices, ranks } }) };
}

export function numberColumns({ columns }: Roster): NumberColumn[] {
  return columns.filter((column) => column.kind === "number");
}

export function categoryColumns({ columns }: Roster): CategoryColumn[] {
  return columns.filter((column) => column.kind === "category");
}

/** A column's values as doubles, with `NaN` for a blank. `tell` gets a note if a decimal has too many digits for one. */
export function doublesOf(name: string, given: readonly unknown[], tell: (note: string) => unknown): Float64Array {
  const values = new Float64Array(given.map((value) => Number(value ?? Number.NaN)));
  const long = given.findIndex(
    (value, row) => typeof value === "string" && readDecimal(value)?.digits !== readDecimal(values[row])?.digits,
  );
  if (long >= 0) {
    const example = `${given[long]} became ${values[long]}`;
    tell(
      `Values in ${quote(name)} were rounded to about 16 digits: ${example}. The result holds for the rounded values.`,
    );
  }
  return values;
}

/** A category from a text for each row, with its values in order of appearance. */
export function categoryOf(name: string, texts: readonly string[]): CategoryColumn {
  const known = new Map<string, number>();
  const codes = Int32Array.from(texts, (text) => known.get(text) ?? known.set(text, known.size).size - 1);
  return { kind: "category", name, labels: [...known.keys()], codes };
}

/** A category with a value for each combination that occurs. */
export function crossed(columns: readonly CategoryColumn[]): CategoryColumn {
  if (columns.length < 2)
    throw refusal.invalidValue`${setting("cross")}: one column has no combinations. Name two or more.`;
  const texts = Array.from(columns[0].codes, (_, row) => columns.map(({ labels, codes }) => labels[codes[row]]));
  return categoryOf(
    columns.map(({ name }) => name).join(" × "),
    texts.map((parts) => parts.join(" × ")),
  );
}

/** Under choices only the rules limit the sizes. But groups that are merely rated stay even until a limit is given. */
export function hasFreeSizes({ choices, sizes, sizeLimits, rules }: Roster): boolean {
  return !!choices && !sizes && (choices.areNamed || !!sizeLimits || !!rules?.size);
}

/** How many rows have each rank. */
export function rankCounts({ labels, ranks }: Choices, owners: Int32Array): Int32Array {
  const counts = new Int32Array(labels.length);
  for (let row = 0; row < ranks.length; row++) counts[ranks[row][owners[row]]]++;
  return counts;
}

export function sitOutCount({ rows, sizes }: Roster): number {
  return sizes ? rows.length - sizes.reduce((sum, size) => sum + size, 0) : 0;
}

/** A group's due of something that `total` rows have. It need not be whole. */
export function dueOf({ rows, groups, sizes }: Roster, group: number, total: number): number {
  return sizes ? (total * sizes[group]) / rows.length : total / groups.length;
}
