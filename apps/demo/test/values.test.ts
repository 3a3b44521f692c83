import { expect, it } from "vitest";
import { withReply } from "../src/store/changes.js";
import { ownValuesIn, readOwnValues } from "../src/store/division/own-values.js";
import { packTurn, unpackTurn } from "../src/work/link.js";
import { amountIn, listsOf, withLists, withValues } from "../src/work/values.js";
import { DEFAULT_SETUP, tableOf } from "../src/work/work.js";

const blank = withLists([], ["boat", "Total"], ["agent", "quantity"]);
const filled = withValues(withValues(blank, 0, ["5", "0"]), 1, ["3", "2.5"]);

it("takes no name for a keyword", () => {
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

it.each([
  ["180,000", "180000"],
  ["180.000", "180000"],
  ["£6000", "6000"],
  ["1.234,50 €", "1234.50"],
  ["99,5", "99.5"],
  ["-£12,000", "-12000"],
  ["12%", undefined],
  ["1,2,3", undefined],
  ["0.125", undefined],
  ["", undefined],
])("reads the amount %j", (text, amount) => {
  expect(amountIn(text)).toBe(amount);
});

it("takes values from a link by the things' names, and only for the question that was asked", async () => {
  const work = { job: "values", table: tableOf("t", blank), setup: DEFAULT_SETUP };
  const turn = { name: "t", person: "quantity", things: ["Total", "gone", "boat"], chores: false, inMoney: false };
  const reply = await unpackTurn(await packTurn({ ...turn, values: ["2", "9", "3"] }));
  expect(withReply(work, reply).table.sheets[0].rows.slice(1)).toEqual([
    ["boat", "", "3"],
    ["Total", "", "2"],
  ]);
  expect(() => withReply(work, { ...reply, name: "other" })).toThrow(/not saved in this browser/);
  expect(() => withReply(work, { ...reply, chores: true })).toThrow(/question has changed/);
  await expect(unpackTurn(await packTurn({ ...turn, values: ["much"] }))).rejects.toThrow(/damaged/);
});
