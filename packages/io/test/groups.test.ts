import { judgeGroups } from "@fairdim/model/internal";
import { expect, test } from "vitest";
import { readSource } from "../src/index.js";
import { outputOf, readRoster, WRITERS } from "../src/internal.js";

const read = async (text, options) =>
  readRoster(await readSource(text, { name: "items.csv" }), { groups: 2, ...options });
const CLUB = `name,form,side,Shirt,last time,friend
Zed,-2,left,9,x,"Amy; bo"
Amy,,right,4,x,
"Cole, J",3.5,,7,y,"Zed, and Eve"
Bo,1,Left,1,y,"Cole, J"
Eve,0,left,2,y,none
Flo,0,left,3,,"Amy, Flo"`;
const WISHING = { wishColumn: "friend", mixColumn: "last time" };
const SPLIT = { 1: ["Zed", "Amy", "Flo"], 2: ["Cole, J", "Bo", "Eve"] };

test("rows are read with negative values, blanks, categories and wishes", async () => {
  const { roster, notes } = await read(CLUB, WISHING);
  expect(roster.columns).toEqual([
    { kind: "number", name: "form", values: Float64Array.of(-2, Number.NaN, 3.5, 1, 0, 0) },
    { kind: "category", name: "side", labels: ["left", "right", "(blank)"], codes: Int32Array.of(0, 1, 2, 0, 0, 0) },
  ]);
  const wished = ["Zed>Amy", "Zed>Bo", "Cole, J>Zed", "Cole, J>Eve", "Bo>Cole, J", "Flo>Amy"];
  expect(roster.rules.wishes).toEqual({
    with: wished.map((pair) => pair.split(">")),
    without: [
      ["Zed", "Amy"],
      ["Cole, J", "Bo", "Eve"],
    ],
  });
  expect(notes.join()).toMatch(/1 row named itself/);
});

test("a list of names alone has nothing to balance", async () => {
  expect((await read("name\nash\nelm")).roster).toMatchObject({ rows: ["ash", "elm"], columns: [] });
});

test("crossing adds each combination, and constant and empty columns get a note", async () => {
  const text = "name,arm,site,dose,spare\na,1,n,5,\nb,1,s,5,\nc,2,n,5,\nd,1,n,5,";
  const { roster, notes } = await read(text, { columns: ["dose", "spare"], cross: ["arm", "site"] });
  expect(roster.columns.at(-1)).toMatchObject({ name: "arm × site", labels: ["1 × n", "1 × s", "2 × n"] });
  expect(notes.join()).toMatch(/"dose" has the same value throughout.*"spare" is empty/);
});

test("rules and wishes pass over those who are absent", async () => {
  const rules = { apart: [["Zed", "Amy", "Bo"]], pin: { Zed: "1" } };
  const reading = await read(CLUB, { ...WISHING, absent: ["Zed"], rules });
  expect(reading.everyone).toHaveLength(6);
  expect(reading.roster.columns[0].values).toEqual(Float64Array.of(Number.NaN, 3.5, 1, 0, 0));
  expect(JSON.stringify([reading.roster.rows, reading.roster.rules])).not.toContain("Zed");
  const result = judgeGroups(reading.roster, { ...SPLIT, 1: ["Amy", "Flo"] });
  expect(WRITERS.csv(outputOf(reading, result)).split("\n").slice(1, 3)).toEqual([
    "Zed,-2,left,9,x,Amy; bo,",
    "Amy,,right,4,x,,1",
  ]);
});

test("groups that exist keep their names, and a new one gets a number", async () => {
  const text = "name,score,now\na,1,Oak\nb,2,Elm\nc,3,\nd,4,Oak";
  expect((await read(text, { groups: undefined, fromColumn: "now" })).roster.groups).toEqual(["Oak", "Elm"]);
  expect((await read(text, { groups: 3, fromColumn: "now" })).roster.groups).toEqual(["Oak", "Elm", "3"]);
  await expect(read(text, { groups: 1, fromColumn: "now" })).rejects.toThrow(/names of those that stay/);
});

test.each([
  [
    "name,friend\nMarta,Bruno\nBruno,Martha",
    /^items.csv, row 3, column "friend": No row is called "Martha". Did you mean "Marta"/,
  ],
  ["name,friend\nSam,\nSam,\nKim,Sam", /row 4, column "friend": Several rows are called "Sam"/],
  ["name,friend\n", /^(?!.*\bitem\b)/],
])("a wish that points to no one row is an error: %j", async (text, message) => {
  await expect(read(text, { wishColumn: "friend" })).rejects.toThrow(message);
});

test("a split is told in the columns' own units, with the wishes that are not met", async () => {
  const reading = await read(CLUB, { ...WISHING, rules: { apart: [["Bo", "Eve"]] } });
  const { answer, lead, parts } = outputOf(reading, judgeGroups(reading.roster, SPLIT)).report;
  const blocksOf = (id) => parts.find((part) => part.id === id).blocks;
  expect([answer, lead.at(-2).entries]).toEqual(["no", ['"Bo" and "Eve" must go to different groups.']]);
  expect(blocksOf("members")[0].entries[0].members).toEqual(["Amy", "Flo", "Zed"]);
  const [table] = blocksOf("figures");
  const textOf = (cell) => (cell.aside ? `${cell.text} (${cell.aside.text})` : (cell.text ?? cell));
  expect([...table.entries.slice(0, 2), ...table.footer].map((row) => row.map(textOf))).toEqual([
    ["1", "3", "-1.00 (1.00)"],
    ["2", "3", "1.50 (1.47)"],
    ["whole table", "6", "0.50 (1.79)"],
    ["largest gap", "", "2.50 (0.47)"],
  ]);
  expect(lead.at(-1).entries.slice(0, 2)).toEqual([
    "Wishes met: 4 of 10. Everyone who asked to be with others is with at least one of them.",
    "The averages are within 2.50 in form. Random groups would differ by about 1.67.",
  ]);
  expect(blocksOf("wishes")[1].entries).toEqual([
    "Zed is not with Bo.",
    "Cole, J is not with Zed.",
    "Zed and Amy are not kept apart.",
    "Cole, J; Bo and Eve are not kept apart.",
  ]);
});

test("the page keeps text as text, and the workbook holds the rows, the names and the figures", async () => {
  const reading = await read("name,<i>,<u>\n<b>,1,<s>\ny,2,<s>\nz,4,k\nw,7,k", { groups: ["<em>", "b"] });
  const result = judgeGroups(reading.roster, { "<em>": ["<b>", "w"], b: ["y", "z"] });
  expect(WRITERS.html(outputOf(reading, result))).not.toMatch(/<(b|i|u|s|em|script)>/);
  const { sheets } = await readSource(await WRITERS.xlsx(outputOf(reading, result)));
  expect(sheets[0].rows.map((row) => row.at(-1))).toEqual(["group", "<em>", "b", "b", "<em>"]);
  expect(sheets[1].rows).toEqual([
    ["<em>", "b"],
    ["<b>", "y"],
    ["w", "z"],
  ]);
  expect(sheets[2].rows).toContainEqual(["<em>", 2, 4, 3]);
  expect(sheets[2].rows).toContainEqual(["<em>", 2, 1, 1]);
});

test.each([
  ["Ann\nBo\nCy\nDi", 4],
  ["Ann Lee,F\nBo Kim,M\nCy Roy,F\nDi Fox,M", 4],
  ["Ann,k7f20c\nBo,91d3ex\nCy,c04b8a\nDi,5e6m17", 4],
  ["Name\nBo\nCy\nDi", 3],
  ["Year 4 pupils\nBo\nCy\nDi", 3],
  ["who,side\nBo,x\nCy,y\nDi,x", 3],
])("nobody is lost from a list with no numbers: %j", async (text, members) => {
  const { roster, doubts = [] } = await read(text);
  expect(roster.rows).toHaveLength(members);
  expect(doubts.join().includes("counts as a member")).toBe(members === 4);
});

test("a first row that could be either a header or a member gets a warning", async () => {
  expect((await read("Ann Lee,OSL\nBo Kim,BGO\nCy Roy,TRD")).doubts[0]).toMatch(/"Ann Lee".* taken for the header/);
});
