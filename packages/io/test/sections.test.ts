import { check } from "@fairdim/model";
import { expect, it } from "vitest";
import { explain, readAllocation, readSource, toCsv, toHtml, toJson, toXlsx } from "../src/index.js";
import { read } from "./support.js";

const rowsOf = ({ tables }) =>
  Object.fromEntries(
    tables.map(({ caption, rows }) => [caption, rows.map((row) => row.map((cell) => cell.text ?? cell))]),
  );

it("lists moves apart from the items of those who leave and from new ones, with the state before and after", async () => {
  const text = "item,kg,n,now\ncrate,10,3,p\nsack,4,1,<b>\ndrum,7,1,";
  const reading = await read(text, { agents: ["p", "q"], copies: "n", fromColumn: "now" });
  const result = check(reading.instance, { p: ["crate #2", "sack"], q: ["crate #1", "crate #3", "drum"] });
  const [moves] = explain(reading, result).sections;
  expect(moves.sentences[0]).toBe("Of the 3 items held by those who stay, 2 change hands.");
  expect(rowsOf(moves)).toEqual({
    "Items that change hands": [["2 × crate", "p", "q"]],
    "Items of those who leave": [["1 × sack", "<b>", "p"]],
    "New items": [["1 × drum", "q"]],
    "Before and after": [
      ["p", "3 → 2", "30 → 14"],
      ["q", "0 → 3", "0 → 27"],
      ["<b> (leaves)", "1 → 0", "4 → 0"],
    ],
  });
  expect(toHtml(reading, result)).toContain("&#60;b&#62; (leaves)");
});

it.each([
  [
    { cash: 4 },
    [
      ["p", "q", "3"],
      ["(the cash)", "q", "4"],
    ],
    ["7", "7"],
  ],
  [
    { cash: "-15.5" },
    [
      ["p", "(the debt)", "12.75"],
      ["q", "(the debt)", "2.75"],
    ],
    ["-2.75", "-2.75"],
  ],
  [{ chores: true }, [["q", "p", "5"]], ["5", "5"]],
])("says who pays whom and what each ends with under %j", (options, transfers, ends) => {
  const instance = { agents: ["p", "q"], values: [[10]] };
  const [money] = explain(instance, check(instance, { p: ["g1"] }, { settle: "d1", ...options })).sections;
  expect(rowsOf(money)["Who pays whom"].sort()).toEqual(transfers.sort());
  expect(rowsOf(money)["What each ends with"].map((row) => row.at(-1))).toEqual(ends);
});

it("never presents the nearest payments as a settlement", () => {
  const instance = { values: [[[20]], [[30]]] };
  const { details, sections } = explain(instance, check(instance, { 1: ["g1"] }, { settle: "d1" }));
  expect(details.join()).toMatch(/No payments can end all envy/);
  expect(sections[0]).toMatchObject({
    title: "The nearest payments",
    sentences: [/swapped/, /is 5\.00/].map((text) => expect.stringMatching(text)),
  });
});

it.each([
  ["one table", "item,v,n\na,5,3\nb,0,1", { copies: "n", oneEach: true }],
  ["a row for each agent", "agent,item,v,n\n1,a,5,3\n1,b,0,1\n2,a,4,3\n2,b,0,1", { copies: "n", oneEach: true }],
  [
    "fairpyx",
    '{"valuations": {"1": {"a": 5, "b": 0}, "2": {"a": 4, "b": 0}}, "item_capacities": {"a": 2, "b": 1}}',
    {},
  ],
])("writes what is left over of %s, and reads it back", async (_, text, options) => {
  const reading = await read(text, { ...options, leftover: true });
  const allocation = { 1: ["a #1"], 2: ["a #2"] };
  const result = check(reading.instance, allocation);
  expect([result.status, rowsOf(explain(reading, result).sections[0])[""].at(-1)]).toEqual(["passed", ["b", "nobody"]]);
  for (const write of [toCsv, toJson, toXlsx]) {
    expect(readAllocation(await readSource(await write(reading, result))).match(reading)).toEqual(allocation);
  }
});
