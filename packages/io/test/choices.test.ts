import { expect, test } from "vitest";
import { readRoster, readSource } from "../dist/index.js";

const read = async (text, options) => readRoster(await readSource(text, { name: "class.csv" }), options);

/** For each row, the label of its rank in each group. */
const ranksOf = ({ roster: { choices } }) =>
  choices.ranks.map((own) => Array.from(own.subarray(0, -1), (rank) => choices.labels[rank]).join(" "));

test("ranked columns name the groups, whatever the letter case, and are not balanced", async () => {
  const text = "name,first,second,mark\nAda,Lab 10,lab 2,7\nBo,LAB 2,,5\nCy,Lab 1,Lab 1,6\nDi,,,4\n";
  const reading = await read(text, { choiceColumn: ["first", "second"], maxSize: 2 });
  expect(reading.roster.groups).toEqual(["Lab 1", "lab 2", "Lab 10"]);
  expect(ranksOf(reading).slice(0, 3)).toEqual(["none 2nd 1st", "none 1st none", "1st none none"]);
  expect(reading.roster.columns.map(({ name }) => name)).toEqual(["mark"]);
  expect(reading.notes.join()).toContain('No choice was given for "Di"');
  expect(reading.options.choiceColumn).toEqual(["first", "second"]);
});

test("one column may hold the whole order, and there may be more groups than rows", async () => {
  const reading = await read("name,order\nAda,Clay;Oak;Tin;\nBo,Tin;Clay;\n", { choiceColumn: "order" });
  expect(ranksOf(reading)).toEqual(["1st 2nd 3rd", "2nd none 1st"]);
});

test.each([
  ["numbers", "am,pm\nAda,5,0\nBo,,2.5", ["5 none", "none 2.5"]],
  ["words", "am,pm\nAda,Yes,no\nBo,If need be,yes", ["yes none", "maybe yes"]],
  ["places in a form's grid", "When? [AM],When? [PM]\nAda,2nd choice,First\nBo,1st,", ["2nd 1st", "1st none"]],
])("columns named after the groups are ratings, as %s", async (_, rest, ranks) => {
  const reading = await read(`name,${rest}\n`, { groups: ["am", "pm"] });
  expect([ranksOf(reading), reading.roster.columns]).toEqual([ranks, []]);
});

test("columns that are asked to be balanced, or whose groups are only counted, are no ratings", async () => {
  const text = "name,am,pm\nAda,5,0\nBo,1,2\n";
  expect((await read(text, { groups: ["am", "pm"], columns: ["am", "pm"] })).roster.choices).toBeUndefined();
  expect((await read(text, { groups: 2 })).roster.choices).toBeUndefined();
});

test("numbers that look like an order raise a doubt, whose advice reads them as one", async () => {
  const [text, groups] = ["name,am,pm,eve\nAda,1,3,2\nBo,2,1,\n", ["am", "pm", "eve"]];
  expect((await read(text, { groups })).doubts.join()).toContain("If 1 is the best, set choiceColumn");
  expect(ranksOf(await read(text, { groups, choiceColumn: groups }))).toEqual(["1st 3rd 2nd", "2nd 1st none"]);
});

test.each([
  [
    "name,pick\nAda,Clay\nBo,Clai\n",
    { groups: ["Clay", "Oak"], choiceColumn: "pick" },
    /row 3, column "pick".*Did you mean "Clay"/,
  ],
  [
    "name,am,pm\nAda,yes,no\nBo,4,yes\n",
    { groups: ["am", "pm"] },
    /row 3, column "am".*"4" is not a rating like "yes"/,
  ],
  ["name,pick\nAda,Clay\nBo,Oak\n", { groups: 3, choiceColumn: "pick" }, /name 2 groups, and 3 are asked for/],
])("a cell or a plan that does not fit is refused, with its place", async (text, options, message) => {
  await expect(read(text, options)).rejects.toThrow(message);
});
