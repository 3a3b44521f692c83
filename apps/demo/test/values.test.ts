import { expect, it } from "vitest";
import { ownValuesIn, readOwnValues } from "../src/store/division/own-values.js";
import { listsOf, withLists, withValues } from "../src/work/values.js";
import { tableOf } from "../src/work/work.js";

const blank = withLists([], ["boat", "Total"], ["agent", "quantity"]);
const filled = withValues(withValues(blank, 0, ["5", "0"]), 1, ["3", "2.5"]);

it("reads nothing until every value is in, and then takes no name for a keyword", () => {
  expect(readOwnValues(tableOf("t", withValues(blank, 0, ["5", "0"])))).toBeUndefined();
  expect(readOwnValues(tableOf("t", filled)).instance).toMatchObject({
    agents: ["agent", "quantity"],
    items: ["boat", "Total"],
  });
});

it("keeps the values that still apply when the lists change", () => {
  const changed = withLists(filled, ["clock", "boat"], ["quantity", "third"]);
  expect(changed.slice(1)).toEqual([
    ["clock", "", ""],
    ["boat", "3", ""],
  ]);
  expect(listsOf(changed).people.map(({ lacking }) => lacking)).toEqual([[0], [0, 1]]);
  expect(withValues(changed, 0, ["1", ""]).map((row) => row[1])).toEqual(["quantity", "1", "3"]);
});

it("hands values to a new name only if told that it was retyped", () => {
  expect(withLists(filled, ["yacht", "Total"], ["agent", "quantity"])[1]).toEqual(["yacht", "", ""]);
  expect(withLists(filled, ["yacht", "Total"], ["agent", "quantity"], true)[1]).toEqual(["yacht", "5", "3"]);
});

it("takes no single column of agreed values for a person", () => {
  const table = tableOf("t", [
    ["thing", "value"],
    ["boat", 5],
    ["clock", 2],
  ]);
  expect(() => ownValuesIn(table)).toThrow(/a column for each person.*under Resources/);
});
