import { InputError } from "@fairdim/model";
import {
  compileRules,
  describeConstraint,
  GROUP_WORDS,
  noun,
  say,
  setting,
  word,
  worded,
} from "@fairdim/model/internal";
import { expect, test } from "vitest";
import { addRules, ReadError, readInstance, readSource } from "../src/index.js";
import { readRoster } from "../src/internal.js";

const sourceOf = (text) => readSource(text, { name: "items.csv" });

function errorOf(step) {
  try {
    step();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

test("a job's nouns replace ours and never the user's", async () => {
  const source = await sourceOf("name,line item,score\nA,travel agent,1\nB,travel agent,2\nC,bundle,3\nD,bundle,4");
  const { roster } = readRoster(source, { groups: 2, quota: "line item=travel agent:2..2" });
  const names = { agents: roster.groups, items: roster.rows };
  const [quota] = compileRules(names, roster.rules).constraints;
  expect(describeConstraint(names, quota, GROUP_WORDS)).toBe(
    "All 2 groups must each get exactly 2 of the 2 rows with line item=travel agent.",
  );
});

test("an error keeps its class, code and place in other words", async () => {
  const source = await sourceOf("name,score,pin\nA,1,an agent\nB,2,");
  const error = errorOf(() => readRoster(source, { groups: ["x", "y"], pinColumn: "pin" }));
  expect(error).toBeInstanceOf(ReadError);
  expect(error).toMatchObject({ code: "unknownName", problem: 'There is no group called "an agent".' });
  expect(worded(error, { agent: "server" })).toMatchObject({
    code: "unknownName",
    place: { file: "items.csv", row: 1, column: 2 },
    problem: 'There is no server called "an agent".',
  });
});

test.each([
  ["name,v\na,1\nb,\n", { agents: 2 }, "missingValue"],
  ["name,v\na,1\nb,-2\n", { agents: 2 }, "negativeValue"],
  ["name,v\na,1\nb,2\n", {}, "missingSetting"],
  ["name,v\na,1\nb,2\n", { agents: ["x", "x"] }, "duplicateName"],
  ['{"version": 9}', {}, "newerVersion"],
  ['{"agents": 2, "values": [[1], ["x"]]}', {}, "notANumber"],
])("%j with %j has the code %s", async (text, options, code) => {
  const source = await sourceOf(text);
  expect(errorOf(() => readInstance(source, options)).code).toBe(code);
});

test("an error of the model keeps its code when it gets a file's name", async () => {
  const reading = readInstance(await sourceOf("name,v\na,1\nb,2"), { agents: 2 });
  const error = errorOf(() => addRules(reading, { entitlements: [1] }, "r.json"));
  expect([error.code, error.place]).toEqual(["countMismatch", { file: "r.json" }]);
});

test("the public constructors need no code", () => {
  const cause = new Error("why");
  expect(new InputError("No.", { cause })).toMatchObject({ message: "No.", code: "invalidInput", cause });
  expect(new ReadError({ file: "a" }, { problem: "No." })).toMatchObject({ message: "a: No.", code: "invalidInput" });
});

test("a message is data, which can be worded after it has crossed to another thread", () => {
  const copy = structuredClone(say`${setting("maxMoves")}: no ${noun.item} may ${noun.changeHands}.`);
  expect(word(copy)).toBe("maxMoves: no item may change hands.");
  expect(word(copy, { ...GROUP_WORDS, setting: () => "Moves" })).toBe("Moves: no row may change groups.");
});
