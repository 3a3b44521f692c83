import { check } from "@fairdim/model";
import { checkSettlement, judgeGroups } from "@fairdim/model/internal";
import { expect, test } from "vitest";
import * as io from "../src/index.js";
import { read } from "./support.js";

const { explain, readAllocation, readRoster, readSource, toCsv, toHtml, toJson, toOds, toXlsx } = io;
const sectionOf = ({ sections }, kind) => sections.find((section) => section.kind === kind);

const ESTATE = "thing,<b>,south\ncottage,9000,8000\nloan,-2000,-1500\nclock,100,700";
const OWN = { agents: ["<b>", "south"], debts: true };
const SHARES = { "<b>": ["cottage"], south: ["loan", "clock"] };

test("a settlement tells each person, after the payments, why they would not swap", async () => {
  const reading = await read(ESTATE, OWN);
  const result = checkSettlement(reading.instance, SHARES, {});
  expect(result.payments).toEqual({ "<b>": -4900, south: 4900 });
  expect(sectionOf(explain(reading, result), "reasons").sentences).toEqual([
    "<b> ends with 4,100 (cottage, worth 9,000, less 4,900 paid). In south's place, <b> would end with 3,000 (loan and clock, worth -1,900, plus 4,900 received).",
    "south ends with 4,100 (loan and clock, worth -800, plus 4,900 received). In <b>'s place, south would end with 3,100 (cottage, worth 8,000, less 4,900 paid).",
  ]);
  expect(toHtml(reading, result)).not.toContain("<b>");
  await expect(read(ESTATE, { agents: OWN.agents })).rejects.toThrow(/negative/);
});

test("paid chores are told as burdens, and envy that stays is named", async () => {
  const reading = await read("chore,north,south\nbins,30,10", { agents: ["north", "south"] });
  const story = explain(reading, checkSettlement(reading.instance, { north: ["bins"] }, { chores: true }));
  expect([story.answer, story.headline]).toEqual(["no", expect.stringMatching(/^No payments end all envy.* 10$/)]);
  expect(sectionOf(story, "reasons").sentences[0]).toBe(
    "north bears 20 (bins, costing 30, less 10 received). In south's place, north would bear 10 (no chores, plus 10 paid). That is 10 better.",
  );
});

test.each([toJson, toXlsx, toOds])("a settlement reopens with its debts, cash and payments (%#)", async (write) => {
  const reading = await read(ESTATE, OWN);
  const result = checkSettlement(reading.instance, SHARES, { cash: 0.05 });
  const saved = readAllocation(await readSource(await write(reading, result)));
  const again = await read(ESTATE, saved.options);
  const options = { ...saved.money, payments: saved.payments };
  expect([saved.payments, checkSettlement(again.instance, saved.match(again), options)]).toEqual([
    result.payments,
    result,
  ]);
});

test("a division stays one, whatever fields its owner adds", () => {
  const instance = { agents: 2, values: [[1], [2]] };
  const result = { ...check(instance, { 1: ["g1"], 2: ["g2"] }), job: "rebalance" };
  expect([explain(instance, result).envyCount, toHtml(instance, result)]).toEqual([
    1,
    expect.stringContaining("envies"),
  ]);
});

const SQUAD = "name,form,side\nAsh,-2,left\nBay,,right\nElm,3,left\nFir,1,right\nOak,0,left\nYew,4,left";
const PLAN = { groups: ["red", "blue"], groupSize: 2, absent: ["Yew"], rules: { apart: [["Ash", "Bay"]] } };
const SPLIT = { red: ["Ash", "Elm"], blue: ["Bay", "Fir"] };

test.each([toJson, toXlsx, toOds])("groups reopen with their settings and those who sat out (%#)", async (write) => {
  const source = await readSource(SQUAD);
  const reading = readRoster(source, PLAN);
  const result = judgeGroups(reading.roster, SPLIT);
  const saved = readAllocation(await readSource(await write(reading, result)));
  const again = readRoster(source, saved.grouping);
  expect(again.roster).toEqual(reading.roster);
  expect(judgeGroups(again.roster, saved.match(again))).toMatchObject({ allocation: SPLIT, leftover: ["Oak"] });
});

test("groups are explained and written from a roster alone, and not from an instance", async () => {
  const { roster } = readRoster(await readSource(SQUAD), PLAN);
  const result = JSON.parse(JSON.stringify(judgeGroups(roster, SPLIT)));
  const story = explain(roster, result);
  expect(story.headline).toBe("2 groups of 2, and 1 sitting out");
  expect(sectionOf(story, "members").tables[0].rows.at(-1)).toEqual(["sitting out", "Oak"]);
  expect(toCsv(roster, result).split("\n").slice(0, 3)).toEqual([
    "name,form,side,group",
    "Ash,-2,left,red",
    "Bay,,right,blue",
  ]);
  for (const use of [explain, toHtml]) expect(() => use({ agents: 2, values: [[1]] }, result)).toThrow(/readRoster/);
});

test("an alternative of solve is the first thing said after the verdict", async () => {
  const reading = await read("disk,size\na,5\nb,5", { agents: 2 });
  const solution = check(reading.instance, { 1: ["a"], 2: ["b"] });
  const alternatives = [{ c: 2, moves: 0, options: { c: 2, maxMoves: 0 } }];
  const basis = { status: "optimal", lowerBound: 0, lowerBoundProof: { by: "trivial", reason: "" }, notes: [] };
  const { brokenRules: _, ...result } = { ...solution, ...basis, moves: 1, alternatives };
  expect(explain(reading, result).details[0]).toBe("Being fair up to 2 items takes 0 moves, not 1.");
});
