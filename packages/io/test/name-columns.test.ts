import { describe, expect, it } from "vitest";
import { read, refusal, roster } from "./support.js";

const AGENTS = ["Ana", "Ben", "Lee, Cy"];
const rulesOf = async (text, options) => (await read(text, { agents: AGENTS, ...options })).instance.rules;
const shifts = (cell) => `shift,hours,who\nearly,6,"${cell}"\nlate,8,\nnight,9,`;

describe("columns that list agents", () => {
  it.each([
    ["ana", ["Ana"]],
    ["Ben; Lee, Cy", ["Ben", "Lee, Cy"]],
    ["Ana,Ben", ["Ana", "Ben"]],
    ["Ana and BEN", ["Ana", "Ben"]],
    ["Ben Ana", ["Ana", "Ben"]],
    ["Ana\nLee, Cy", ["Ana", "Lee, Cy"]],
  ])("reads %j", async (cell, named) => {
    expect(await rulesOf(shifts(cell), { forbidColumn: "who" })).toEqual({ forbid: { early: named } });
    const others = AGENTS.filter((agent) => !named.includes(agent));
    expect(await rulesOf(shifts(cell), { allowColumn: "who" })).toEqual({ forbid: { early: others } });
  });

  it("leaves a row free if its cell names nobody in particular", async () => {
    expect(await rulesOf(shifts("nobody"), { forbidColumn: "who" })).toBeUndefined();
    expect(await rulesOf(shifts("n/a"), { forbidColumn: "who" })).toBeUndefined();
    expect(await rulesOf(shifts("anyone"), { allowColumn: "who" })).toBeUndefined();
  });

  it("allows whoever any of several columns allows, less those that are forbidden", async () => {
    const text = "essay,pages,first,second,not\na,3,1,2,2\nb,4,3,,\nc,5,,,1";
    const reading = await read(text, { agents: 3, allowColumn: ["first", "second"], forbidColumn: "not" });
    expect(reading.instance.rules).toEqual({ forbid: { a: ["2", "3"], b: ["1", "2"], c: ["1"] } });
    expect(reading.instance.dimensions).toEqual(["pages"]);
  });

  it("refuses a name that matches nothing, at its cell", async () => {
    const error = await refusal(shifts("Ana; Bne"), { agents: AGENTS, forbidColumn: "who" });
    expect(error).toMatchObject({ code: "unknownName", place: { row: 1, header: "who" }, fix: 'Did you mean "Ben"?' });
  });

  it("passes over a holder who is leaving", async () => {
    const text = "shard,gb,on,never\na,1,old,old\nb,2,Ana,Ben;old";
    expect((await rulesOf(text, { fromColumn: "on", forbidColumn: "never" })).forbid).toEqual({ b: ["Ben"] });
  });
});

describe("columns that list rows", () => {
  const STOCK = "item,value,count,avoid\nbleach,3,2,acid\nacid,4,1,Bleach\nsoap,1,1,";

  it("keeps each pair apart once, and each copy from the other row but not from its own copies", async () => {
    expect(await rulesOf(STOCK, { avoidColumn: "avoid" })).toEqual({ apart: [["acid", "bleach"]] });
    const { apart } = await rulesOf(STOCK, { avoidColumn: "avoid", copies: "count" });
    expect(apart.map(String)).toEqual(["acid,bleach #1", "acid,bleach #2"]);
  });

  it("passes over rows that are absent or skipped", async () => {
    const text = "name,score,avoid\nAna,1,Ben;Cy;Dee\nBen,2,\nCy,,\nDee,4,";
    const reading = await roster(text, { avoidColumn: "avoid", absent: ["Ben"], missing: "skip" });
    expect(reading.roster.rules).toEqual({ apart: [["Ana", "Dee"]] });
  });
});

describe("columns that no option names", () => {
  const pupils = (header, cellOf, nameOf = (at) => `pupil ${at}`) =>
    [
      `name,score,${header}`,
      ...Array.from({ length: 12 }, (_, at) => `${nameOf(at)},${(at * 7) % 11},${cellOf(at)}`),
    ].join("\n");
  const letter = (at) => "ABCDEFGHIJKL"[at];

  it.each([
    ["sits next to", (at) => `pupil ${at % 2}`, "wishColumn"],
    ["keep away from, not with", (at) => (at < 2 ? `pupil ${at + 5}` : ""), "avoidColumn"],
  ])("never balances %j, and says which option would use it", async (header, cellOf, option) => {
    const { roster: made, table, notes } = await roster(pupils(`"${header}"`, cellOf));
    expect(made.columns.map(({ name }) => name)).toEqual(["score"]);
    expect(table.columns[2]).toMatchObject({ role: "unused", suggested: option });
    expect(notes.join()).toContain(`set ${option}: ["${header}"]`);
  });

  it.each([
    ["grade", (at) => letter(at % 3), letter],
    ["no of friends", (at) => 1 + (at % 4), (at) => at + 1],
  ])("still balances %j, whose values are names only by chance", async (header, cellOf, nameOf) => {
    const { roster: made } = await roster(pupils(header, cellOf, nameOf), { id: "name" });
    expect(made.columns.map(({ name }) => name)).toEqual(["score", header]);
  });

  it("points out days off", async () => {
    const { table } = await read("day,hours,days off,remark\nMon,8,Ana;Ben,Ana\nTue,6,Ben,", { agents: 2 });
    expect(table.columns.map(({ suggested }) => suggested)).toEqual([undefined, undefined, "forbidColumn", undefined]);
  });
});
