import { readInstance, readSource } from "@fairdim/io";
import { readRoster } from "@fairdim/io/internal";
import { check } from "@fairdim/model";
import { judgeGroups } from "@fairdim/model/internal";
import { expect, it } from "vitest";
import { fileOf } from "../src/store/file.js";
import { fileWork } from "../src/store/new-work.js";
import { projectFileOf, restoreWork, storeWork } from "../src/work/format.js";
import { DEFAULT_SETUP } from "../src/work/work.js";

const pupils = await readSource("name,mark,group\nAsh,9,x\nBay,7,x\nCy,4,y\nDell,2,y\nElm,5,y\n", {
  name: "class.csv",
});
const roster = readRoster(pupils, { groups: ["Red", "Blue"], absent: ["Elm"], mixColumn: "group" });
const groups = { Red: ["Ash", "Bay"], Blue: ["Cy", "Dell"] };
const groupsFile = (format) => fileOf(roster, judgeGroups(roster.roster, groups), format);

it.each(["csv", "xlsx"])("groups come back from %s, with the absent and the table as it was", async (format) => {
  const work = await fileWork("groups", await groupsFile(format));
  expect(work).toMatchObject({ job: "groups", allocation: groups, setup: { read: { absent: ["Elm"] } } });
  expect(work.table.sheets.map(({ rows }) => rows[0])).toEqual([["name", "mark", "group"]]);
  expect(restoreWork(storeWork(work), "It").allocation).toEqual(groups);
});

it.each(["csv", "xlsx"])("a division comes back from %s", async (format) => {
  const reading = readInstance(await readSource("item,cpu\na,1\nb,2\nc,3\n"), { agents: ["x", "y"] });
  const allocation = { x: ["b"], y: ["a", "c"] };
  const file = await fileOf(reading, check(reading.instance, allocation, { chores: true }), format);
  // A workbook says which job it is of.
  const work = await fileWork(format === "xlsx" ? "groups" : "resources", file);
  expect(work).toMatchObject({ job: "resources", allocation, setup: { chores: format === "xlsx" } });
});

it("a download that was retyped in another case still has its groups", async () => {
  const work = await fileWork("groups", new File(["name,Group\nAsh,Red\nBay,RED\nCy,Blue\nDell,blue\n"], "x.csv"));
  expect(work.allocation).toEqual(groups);
});

it("JSON is laid over the table in hand, and refused for another", async () => {
  const unsolved = { job: "groups", table: pupils, setup: { ...DEFAULT_SETUP, read: { groups: 2 } } };
  const open = (items) => ({ unsolved, readTable: { agents: ["1", "2"], items } });
  const work = await fileWork("groups", await groupsFile("json"), open(roster.everyone));
  expect(work).toMatchObject({ allocation: groups, setup: { read: { groups: ["Red", "Blue"], absent: ["Elm"] } } });
  await expect(fileWork("groups", await groupsFile("json"), open(["Fir"]))).rejects.toThrow(/Open that table first/);
});

it("a table of each agent's own values is no division", async () => {
  const file = new File(["item,worth,agent\na,1,x\nb,2,x\na,3,y\nb,1,y\n"], "bids.csv");
  expect((await fileWork("resources", file)).allocation).toBeUndefined();
});

it("a project file brings all of its work under any job, and a damaged one is refused", async () => {
  const work = {
    job: "groups",
    table: pupils,
    setup: DEFAULT_SETUP,
    allocation: groups,
    start: groups,
    byHand: ["Cy"],
  };
  const file = projectFileOf(work);
  expect(file.name).toBe("class.fairdim.json");
  expect(await fileWork("values", file)).toEqual(work);
  await expect(fileWork("groups", new File([file.slice(0, 150)], file.name))).rejects.toThrow(
    /project file is damaged/,
  );
});
