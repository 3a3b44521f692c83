import type { Cell } from "@fairdim/io";
import { writtenNumber } from "@fairdim/io/internal";

// The table of own values has a row for each thing and a column for each person. An empty cell is yet to be filled.

/** The name of the one dimension. */
export const MONEY = "value";
export const MOST_THINGS = 500;
export const MOST_PEOPLE = 50;

/** All that the page may know of that table: no value is in it. */
export interface Lists {
  things: string[];
  /** Each with the positions of the things that they have not valued yet. */
  people: { name: string; lacking: number[] }[];
}

/** What one person is asked, and perhaps their answer. `name` is that of the work. */
export interface Turn {
  name: string;
  person: string;
  things: string[];
  chores: boolean;
  inMoney: boolean;
  values?: string[];
}

export const AMOUNT_HINT = "Write an amount, like 1,200 or 99.50.";

/**
 * An amount as people type it, such as `180,000`, `£6000` or `99,50`, as a plain decimal. Money has at most two decimal
 * places, so `1,200` and `1.200` are both twelve hundred.
 */
export function amountIn(text: string): string | undefined {
  const { point, comma, unit } = writtenNumber(text.trim()) ?? {};
  return unit === "%" ? undefined : [point, comma].find((plain) => /^-?\d{1,13}(\.\d{1,2})?$/.test(plain ?? ""));
}

export function listsOf([header = [], ...rows]: Cell[][]): Lists {
  return {
    things: rows.map(([thing]) => String(thing)),
    people: header.slice(1).map((name, person) => ({
      name: String(name),
      lacking: [...rows.keys()].filter((thing) => (rows[thing][person + 1] ?? "") === ""),
    })),
  };
}

/** Where each name was before. One that has only been retyped, in a list that is otherwise the same, keeps its place. */
function placesOf(before: string[], after: string[], retyped: boolean): number[] {
  const places = after.map((name) => before.indexOf(name));
  const sameOtherwise = before.length === after.length && places.every((place, at) => place < 0 || place === at);
  return retyped && sameOtherwise ? [...after.keys()] : places;
}

/** The table for other lists, with the values that still apply. `retyped` says that new names replace old ones. */
export function withLists(rows: Cell[][], things: string[], people: string[], retyped = false): Cell[][] {
  const before = listsOf(rows);
  const rowOf = placesOf(before.things, things, retyped);
  const columnOf = placesOf(
    before.people.map(({ name }) => name),
    people,
    retyped,
  );
  const valuesOf = (row: number): Cell[] =>
    columnOf.map((column) => (row < 0 || column < 0 ? "" : (rows[row + 1][column + 1] ?? "")));
  return [["thing", ...people], ...things.map((thing, at) => [thing, ...valuesOf(rowOf[at])])];
}

/** An empty value leaves the earlier one. */
export function withValues(rows: Cell[][], person: number, values: string[]): Cell[][] {
  return rows.map((row, at) => (values[at - 1] ? row.with(person + 1, values[at - 1]) : row));
}
