import { verifyCertificate } from "@fairdim/model";
import { expect, test } from "vitest";
import { divide, group, InputError } from "../dist/index.js";

const patient = { timeLimit: 150 };
const frozen = (list) => Object.freeze(list.map(Object.freeze));
const crates = frozen([
  { name: "box", weight: 4, bulk: 1, kind: "wood" },
  { name: "box", weight: 1, bulk: 4, kind: "wood" },
  { name: "drum", weight: 3, bulk: 2, kind: "tin" },
  { name: "can", weight: 2, bulk: 3, kind: "tin" },
]);
/** By identity, so that a copy would not count. */
const positionsIn = (list, bundle) => bundle.map((item) => list.indexOf(item));

test("the caller's objects come back, and two with one name stay distinct", async () => {
  const result = await divide(crates, { ...patient, agents: ["van", "cart"] });
  const bundles = [result.bundles.van, result.bundles.cart].map((bundle) => positionsIn(crates, bundle));
  expect(bundles.sort()).toEqual([
    [0, 1],
    [2, 3],
  ]);
  expect(result).toMatchObject({ status: "optimal", c: 0, unassigned: [], notes: [expect.stringContaining('"kind"')] });
  expect(result.instance).toMatchObject({ items: ["box", "box (2)", "drum", "can"], dimensions: ["weight", "bulk"] });
  expect(verifyCertificate(result.instance, result)).toEqual({ valid: true });
});

test("text is counted value by value, and a getter is a field", async () => {
  class Crate {
    kind = "wood";
    get weight() {
      return 2 / 3;
    }
  }
  const items = [new Crate(), new Crate(), { kind: "tin", weight: "4" }, { kind: "tin", weight: 4n }];
  const { instance, c, notes } = await divide(items, { ...patient, agents: 2, columns: ["weight", "kind"] });
  expect([instance.dimensions, c]).toEqual([["weight", "kind=wood", "kind=tin"], 0]);
  expect(notes).toEqual([expect.stringContaining('2 values in "weight" were rounded')]);
});

test.each([
  [[" 1", "2 ", "3", "4"], true],
  [["0x1", "0x2", "0x3", "0x4"], false],
  [["0x1", 2, 3, 4], true],
  [["1e999", "2", "3", "4"], false],
])("divide and group agree on whether %j are numbers", async (cells, areNumbers) => {
  const items = cells.map((cell, weight) => ({ weight, cell }));
  const { instance } = await divide(items, { ...patient, agents: 2 });
  const { overall } = await group(items, { ...patient, groups: 2 });
  expect(instance.dimensions.includes("cell")).toBe(areNumbers);
  expect(overall.averages.cell).toBe(areNumbers ? 2.5 : undefined);
});

test("padded text that cannot be divided is left out, and stops nothing", async () => {
  const { notes } = await divide(
    [" 1", " -2"].map((change) => ({ weight: 1, change })),
    { ...patient, agents: 2 },
  );
  expect(notes).toEqual([expect.stringContaining('"change"')]);
});

test("rules take the objects themselves", async () => {
  const rules = {
    pin: new Map([[crates[1], "cart"]]),
    apart: [[crates[0], crates[1]]],
    together: [[crates[0], "can"]],
  };
  const { bundles } = await divide(crates, { ...patient, agents: ["van", "cart"], rules });
  expect([positionsIn(crates, bundles.van), positionsIn(crates, bundles.cart)]).toEqual([
    [0, 3],
    [1, 2],
  ]);
});

test("agents may value differently", async () => {
  const values = (crate, agent) => ({ use: agent === "van" ? crate.weight : crate.bulk, count: 1 });
  const { bundles, instance } = await divide(crates, { ...patient, agents: ["van", "cart"], values });
  expect([positionsIn(crates, bundles.van), instance.dimensions]).toEqual([
    [0, 2],
    ["use", "count"],
  ]);
});

test("with no allocation, every object is unassigned", async () => {
  const result = await divide(crates, { ...patient, agents: 2, rules: { apart: [crates] } });
  expect(result).toMatchObject({ status: "infeasible", bundles: { 1: [], 2: [] }, unassigned: crates });
  expect(await divide([], { agents: 2 })).toMatchObject({ status: "optimal", bundles: { 1: [], 2: [] } });
});

test.each([
  [crates, { agents: undefined }, "agents: nobody is named"],
  [crates, { columns: ["wieght"] }, 'Did you mean "weight"?'],
  [crates, { rules: { pin: { box: "1" } } }, 'several items are called "box"'],
  [crates, { rules: { pin: new Map([[{ ...crates[2] }, "1"]]) } }, "not a copy"],
  [crates, { values: (crate) => crate.wieght }, 'values(items[0], "1"): there is no value'],
  [crates, { values: () => 1, columns: ["bulk"] }, "Give one or the other"],
  [[{ v: 1 }, { v: null }], {}, "items[1].v: there is no value"],
  [[{ v: 1 }, { v: "n/a" }], {}, 'items[1].v: "n/a" is not a number'],
  [[{ v: 1 }, { v: -1 }], {}, "items[1].v: -1 is negative"],
  [[{ name: "a" }], {}, "no field of the items holds a value"],
  [[1, 2], {}, "items[0]: expected an object"],
])("a fault is named with its place: %#", async (items, options, message) => {
  const error = await divide(items, { agents: 2, ...options }).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test.each([
  ["quota", [{ items: ["drum", "can"], max: 0 }]],
  ["from", { drum: "1", can: "1" }],
  ["wishes", { with: [["drum", "can"]] }],
])("the rule %s among the options gets a note, although an option has that name", async (name, rule) => {
  const items = crates.slice(1);
  const note = `The option "${name}" was ignored. It is a rule, so write rules: { ${name}: … }.`;
  for (const result of [
    await divide(items, { agents: 2, [name]: rule }),
    await group(items, { groups: 2, [name]: rule }),
  ]) {
    expect(result.status).toBe("optimal");
    expect(result.notes).toContain(note);
    expect(result.moves).toBeUndefined();
  }
});

test("maxMoves limits the moves from today's split, and gets a note if there is none", async () => {
  const items = crates.slice(1);
  const from = { 1: ["box", "drum", "can"], 2: [] };
  expect(await divide(items, { agents: 2, from, maxMoves: 0 })).toMatchObject({ moves: 0, c: 3 });
  const { status, notes } = await divide(items, { agents: 2, maxMoves: 0 });
  expect([status, notes]).toEqual(["optimal", expect.arrayContaining([expect.stringContaining('"maxMoves" was')])]);
});
