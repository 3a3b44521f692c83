import { check } from "@fairdim/model";
import { describe, expect, it } from "vitest";
import { readAllocation, readInstance, readSource, toCsv, toJson, toXlsx } from "../src/index.js";
import { dealt, json, read, refusal } from "./support.js";

/** The options that a setting stands for. */
function optionsOf({ option, value }) {
  if (option === "columns" || option === "categories") return { [option]: value.split(",") };
  return { [option]: option === "headerRow" || option === "agents" ? Number(value) : value };
}

const OWN = { agents: undefined };
const PAIRS = "agent,item,v\nnorth,a,9\nnorth,b,3\nsouth,a,6";

// Each message's settings, in order, with what following each must give.
it.each([
  [
    "an empty cell",
    "name,elo\na,1400\nb,\nc,1650",
    {},
    [{ values: [[1400], [0], [1650]] }, { values: [[1400], [1525], [1650]] }, { items: ["a", "c"] }],
  ],
  [
    "a word for no value in the first row",
    "name,side,v\na,left,unrated\nb,left,4\nc,right,5",
    {},
    [{ values: [[0], [4], [5]] }, { values: [[4.5], [4], [5]] }, { items: ["b", "c"] }],
  ],
  [
    "an empty category",
    "name,side\na,left\nb,\nc,left",
    { columns: ["side"] },
    [{ values: [[1], [0], [1]] }, { items: ["a", "c"] }],
  ],
  [
    "an empty quantity",
    "name,n,v\na,2,5\nb,,6",
    { copies: "n" },
    [{ items: ["a #1", "a #2"] }, { items: ["a #1", "a #2"] }],
  ],
  [
    "a missing pair",
    PAIRS,
    OWN,
    [
      {
        values: [
          [[9], [3]],
          [[6], [0]],
        ],
      },
      {
        values: [
          [[9], [3]],
          [[6], [6]],
        ],
      },
      { agents: ["north", "south"], items: ["a"] },
    ],
  ],
  [
    "text among numbers",
    "name,v,level\na,5,1\nb,6,K\nc,2,2",
    {},
    [{ dimensions: ["v"] }, { dimensions: ["v", "level=1", "level=K", "level=2"] }],
  ],
  [
    "a negative value",
    "name,goals,net,caps\na,5,2,9\nb,6,-1,4",
    {},
    [{ items: ["a", "b"], dimensions: ["goals", "caps"] }],
  ],
  [
    "a header under a full title",
    "Depot,Q3,draft\nthing,x,y\na,1,5\nb,4,2\nc,3,3",
    {},
    [{ items: ["a", "b", "c"], dimensions: ["x", "y"] }],
  ],
  [
    "an earlier division",
    "item,v,agent\na,1,x\nb,2,y",
    OWN,
    [{ rules: { pin: { a: "x", b: "y" } } }, { rules: { from: { a: "x", b: "y" } } }],
  ],
  ["too few agents", "item,v,at\na,1,x\nb,2,y\nc,4,z", { pinColumn: "at" }, [{ agents: ["x", "y", "z"] }]],
  [
    "agents without items",
    "agent,a,b\nn,1,5\ns,4,2",
    { agentColumn: "agent" },
    [{ agents: ["n", "s"], items: ["a", "b"] }],
  ],
  ["costs with a minus", "name,cost\na,-5\nb,-6", {}, []],
  ["a misspelt agent among pairs", `${PAIRS}\nsuoth,b,2`, OWN, []],
  ["a misspelt agent among pins", "item,v,at\na,1,red\nb,2,red.\nc,4,blue", { pinColumn: "at" }, []],
])("gives advice that works for %s", async (_, text, options, outcomes) => {
  const { setting, alternatives } = await refusal(text, options);
  const settings = setting ? [setting, ...alternatives] : [];
  expect(settings).toHaveLength(outcomes.length);
  for (const [at, outcome] of outcomes.entries()) {
    expect(await json(text, { ...options, ...optionsOf(settings[at]) })).toMatchObject(outcome);
  }
});

it("advises chores only for a table of costs, and writes lists as a program takes them", async () => {
  expect((await refusal("name,cost\na,-5\nb,-6")).remedy).toMatch(/chores/);
  const { message } = await refusal(`name,"price, net",it's,net\na,1,5,2\nb,4,2,-1`);
  expect(message).toContain(`columns: ["price, net", "it's"] to`);
  expect(message).toMatch(/use the function settle/);
  expect(message).not.toMatch(/chores/);
});

it("fills or skips a null in an instance", async () => {
  const text = '{"agents": 2, "values": [[1, 2], [null, 5], [2, 2]]}';
  expect((await json(text, { missing: "mean" })).values[1]).toEqual([1.5, 5]);
  expect((await json(text, { missing: "skip" })).items).toEqual(["g1", "g3"]);
});

describe("a skipped row", () => {
  it("comes back with no agent, and keeps its number", async () => {
    const reading = await read("v,w\n5,1\n3,\n9,4", { missing: "skip" });
    expect(toCsv(reading, check(reading.instance, dealt(reading.instance)))).toBe(
      "v,w,item,agent\n5,1,1,1\n3,,,\n9,4,3,2\n",
    );
    expect((await refusal("name,v,w\na,1,\nb,,2", { missing: "skip" })).problem).toMatch(/none is left/);
  });

  it.each([toCsv, toJson, toXlsx])("is no obstacle to a check (%#)", async (write) => {
    const reading = await read("name,v\na,5\nb,\nc,9\nd,", { missing: "skip" });
    const result = check(reading.instance, dealt(reading.instance));
    expect(readAllocation(await readSource(await write(reading, result))).match(reading)).toEqual(result.allocation);
  });
});

describe("a stored result", () => {
  const reopened = async (text, allocation, input) => {
    const result = { version: 1, status: "optimal", allocation, input: { agents: Object.keys(allocation), ...input } };
    const saved = readAllocation(await readSource(JSON.stringify(result)));
    const reading = readInstance(await readSource(text), saved.options);
    expect(saved.match(reading)).toEqual(allocation);
    return reading.instance.dimensions;
  };
  it("reads agents' own columns again, even beside one that is called like their dimension", async () => {
    const text = "thing,north,south,value\na,9,2,50\nb,1,7,60";
    const reading = await read(text, { agents: ["north", "south"] });
    const saved = readAllocation(await readSource(toJson(reading, check(reading.instance, dealt(reading.instance)))));
    expect(readInstance(await readSource(text), saved.options).instance).toEqual(reading.instance);
  });

  const HALVES = { 1: ["a"], 2: ["b"] };

  it.each([
    ["a label", "name,Shirt,v\na,9,1\nb,4,2", HALVES, ["Shirt", "v"], {}],
    ["no column of units", "name,disk,v\na,1GB,1\nb,2GB,2", HALVES, ["v"], {}],
    ["units as categories", "name,disk\na,1GB\nb,2GB", HALVES, ["disk=1GB", "disk=2GB"], { columns: ["disk"] }],
    ["agents as dimensions", "name,x,y\na,1,2\nb,3,4", { x: ["a"], y: ["b"] }, ["x", "y"], {}],
    ["given names", "First,Last,v\na,Hill,1\nb,Dale,2", HALVES, ["v"], {}],
    [
      "an unnamed summary",
      "Student,Login ID,v\nPoints possible,,9\nA,a,1\nB,b,2",
      { 1: ["unnamed 1"], 2: ["a", "b"] },
      ["v"],
      {},
    ],
    [
      "a second header as an item",
      "name,x,x\n,1,2\na,5,6\nb,7,3",
      { 1: ["unnamed 1"], 2: ["a", "b"] },
      ["x", "x (2)"],
      {},
    ],
    ["numbered rows", "Roll,v\n2,5\n1,7", { 1: ["1"], 2: ["2"] }, ["Roll", "v"], {}],
    [
      "a summary as an item",
      "name,v\nPoints possible,9\na,1\nb,2",
      { 1: ["Points possible"], 2: ["a", "b"] },
      ["v"],
      {},
    ],
  ])("keeps what it recorded: %s", async (_, text, allocation, dimensions, options) => {
    expect(await reopened(text, allocation, { dimensions, options })).toEqual(dimensions);
  });
});
