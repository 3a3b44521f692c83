import { readInstance } from "@fairdim/io";
import { readRoster } from "@fairdim/io/internal";
import { expect, it } from "vitest";
import { upgraded } from "../src/store/upgrade.js";
import { restoreWork, storeWork } from "../src/work/format.js";
import { DEFAULT_SETUP, tableOf } from "../src/work/work.js";

/** As version 1 stored it, with a result that has this allocation. */
function opened(csv, allocation) {
  const table = tableOf(
    "t.csv",
    csv.split(" / ").map((row) => row.split(",")),
  );
  const result = {
    version: 1,
    status: "optimal",
    lowerBound: 1,
    lowerBoundProof: { reason: "" },
    notes: [],
    allocation,
    worstEnvy: 1 / 7,
  };
  const setup = { ...DEFAULT_SETUP, read: { agents: 2 } };
  const work = restoreWork(
    storeWork(upgraded(restoreWork(JSON.stringify({ version: 1, table, setup, result }), "It"))),
    "It",
  );
  const { items, dimensions } = readInstance(work.table, work.setup.read).instance;
  return { items, dimensions, isBelieved: "result" in work, allocation: work.allocation ?? work.result.allocation };
}

it.each([
  ["a plain table, whose verdict stands", "item,cpu / a,1 / b,2 / c,4", "abc", ["cpu"], true],
  ["an envy that is no longer the same", "item,cpu / a,1 / b,2 / c,5", "abc", ["cpu"], false],
  [
    "a label that was balanced",
    "player,shirt number,rating / a,7,60 / b,10,55 / c,23,70",
    "abc",
    ["shirt number", "rating"],
    false,
  ],
  ["amounts with units that were left out", "item,cpu,disk / a,1,1 TB / b,2,500 GB / c,4,2 TB", "abc", ["cpu"], false],
  ["rows named by first name alone", "first name,last name,mark / a,x,3 / b,y,8 / c,z,5", "abc", ["mark"], false],
  ["an average that was an item", "pupil,mark / a,2 / b,8 / Average,5", ["a", "b", "Average"], ["mark"], false],
])("reads version 1's work as it was: %s", (_, csv, [...items], dimensions, isBelieved) => {
  const allocation = { 1: items.slice(0, 2), 2: items.slice(2) };
  expect(opened(csv, allocation)).toEqual({ items, dimensions, isBelieved, allocation });
});

it("reads version 2's groups from the sheet and by the columns that it took", () => {
  const sheetOf = (name, csv) => ({ name, rows: csv.split(" / ").map((row) => row.split(",")) });
  const sheets = [
    sheetOf("Helpers", "name,side / Ash,left / Bay,right / Cy,left / Dell,right"),
    sheetOf("Plots", "plot,area,yield / p,1,7 / q,5,2 / r,3,9 / s,8,4"),
  ];
  const result = {
    version: 1,
    status: "optimal",
    notes: [],
    allocation: { 1: ["p", "s"], 2: ["q", "r"] },
    overall: { averages: { area: 4.25 }, counts: {} },
  };
  const stored = {
    version: 2,
    job: "groups",
    table: { kind: "table", name: "t.xlsx", sheets },
    setup: { ...DEFAULT_SETUP, read: { groups: 2 } },
    result,
  };
  const { table, setup } = upgraded(restoreWork(JSON.stringify(stored), "It"));
  expect(readRoster(table, setup.read).roster).toMatchObject({ rows: [..."pqrs"], columns: [{ name: "area" }] });
});
