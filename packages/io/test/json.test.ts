import { check } from "@fairdim/model";
import { describe, expect, it } from "vitest";
import { addRules, explain, readAllocation, readInstance, readRules, readSource } from "../src/index.js";
import { json, read, refusal } from "./support.js";

const OWN = { agents: undefined };

describe("JSON instances", () => {
  it("never lets a double change a number in silence", async () => {
    const exact = await read('{"values": [[4000000000000001], [0]]}');
    expect([exact.instance.units[0], exact.notes]).toEqual([4000000000000001, []]);
    expect((await refusal('{"values": [[10000000000000001]]}')).message).toMatch(/values\[0\]\[0\].*too many digits/);
    expect((await refusal('{"values": [[1e-400]]}')).message).toMatch(/out of range/);
    expect((await read('{"values": [[0.10000000000000000001]]}')).notes[0]).toMatch(
      /0\.10000000000000000001 became 0\.1/,
    );
    expect((await json('{"items": ["1.00000000000000000001"], "values": [[1]]}')).items).toEqual([
      "1.00000000000000000001",
    ]);
  });

  it("rounds noise without changing the source", async () => {
    const text = '{"values": [[0.30000000000000004], [0.1]]}';
    const source = await readSource(text);
    expect([...readInstance(source, { agents: 2 }).instance.units]).toEqual([3, 1]);
    expect(source.value).toEqual(JSON.parse(text));
  });

  it.each([
    ['{"values": [[1],\n [2],]}', /line 2, column 6.*Remove the comma/],
    ['{"values": [[1]', /ends too early/],
    ["{values: 1}", /line 1, column 2.*name in double quotes/],
    ['{"values": [[1]], "values": [[2]]}', /"values" appears twice/],
    ['{"version": 2, "cells": []}', /not version 2/],
    ['{"values": [[1], [-2]]}', /t\.csv: values\[1\]\[0\].*negative/],
    ['{"status": "optimal", "allocation": {}}', /a result, not an instance/],
  ])("refuses %s", async (text, message) => {
    expect((await refusal(text)).message).toMatch(message);
  });

  it("gives the agents option a meaning for every shape", async () => {
    const shared = '{"agents": ["x", "y"], "values": [[1]]}';
    expect((await refusal('{"values": [[1]]}', OWN)).setting.option).toBe("agents");
    expect((await json('{"values": [[1]]}', { ...OWN, knownAgents: ["p"] })).agents).toEqual(["p"]);
    expect((await json(shared, { agents: 2 })).agents).toEqual(["x", "y"]);
    expect((await json(shared, { agents: 3 })).agents).toEqual(["1", "2", "3"]);
    expect((await json('{"values": [[[1]], [[2]]]}', { agents: ["p", "q"] })).agents).toEqual(["p", "q"]);
    expect((await json('{"agents": ["x", "y"], "values": [[[1]], [[2]]]}', { agents: ["y"] })).values).toEqual([[[2]]]);
    expect((await refusal('{"values": [[[1]], [[2]]]}', { agents: 3 })).problem).toMatch(/2 agents, not for 3/);
  });

  it("honours or refuses each table option", async () => {
    expect((await json('{"values": [[1, null]]}', { columns: ["d2"], missing: "zero" })).values).toEqual([[0]]);
    expect((await refusal('{"values": [[1]]}', { copies: "n" })).problem).toMatch(/for tables/);
  });

  it("reads a list of records as a table", async () => {
    expect(await json('[{"name": "a", "cpu": 1}, {"cpu": 2.5, "name": "b"}]')).toMatchObject({
      items: ["a", "b"],
      values: [[1], [2.5]],
    });
  });
});

describe("fairpyx", () => {
  it.each(['{"p": {"a": 3, "b": 1}, "q": {"a": 2}}', '{"p": [3, 1], "q": [2, 0]}', "[[3, 1], [2, 0]]"])(
    "reads %s",
    async (shape) => {
      expect((await json(`{"valuations": ${shape}}`, OWN)).values).toEqual([
        [[3], [1]],
        [[2], [0]],
      ]);
    },
  );

  const valuations = { p: { a: 3, b: 1, c: 2 }, q: { a: 2, d: 5 } };
  const matrix = [
    [3, 1, 2],
    [2, 0, 5],
    [4, 4, 4],
  ];

  it.each([
    [{ valuations }, { items: ["a", "b", "c"] }, /first agent: "d"/],
    [{ valuations, items: [], item_capacities: 1 }, { items: ["a", "b", "c"] }, /first agent/],
    [{ valuations, item_capacities: [1, 1, 1] }, { items: ["a", "b", "c"] }, /first agent/],
    [
      { valuations, item_capacities: { d: 1, e: 1 } },
      {
        items: ["d", "e"],
        values: [
          [[0], [0]],
          [[5], [0]],
        ],
      },
      /3 such/,
    ],
    [{ valuations, items: ["b", "d"], item_capacities: { a: 1, b: 1, d: 1 } }, { items: ["b", "d"] }, /"items": "a"/],
    [{ valuations, agents: ["q"] }, { agents: ["q"], items: ["a", "b", "c"] }, /"agents": "p"/],
    [{ valuations, agents: ["q", "r"] }, { agents: ["p", "q"] }, /"agents" was not used.*"r"/],
    [{ valuations: { 7: { a: 1, b: 1 }, 3: { a: 1 } } }, { items: ["a", "b"] }, /numbered agents/],
    [{ valuations: matrix, item_capacities: [1, 1] }, { items: ["g1", "g2"] }, /"item_capacities": "2"/],
    [{ valuations: matrix, items: ["x", "y", "z"] }, { items: ["g1", "g2", "g3"] }, /"items" was not used/],
    [
      { valuations: matrix, agents: [0, 2], items: [2] },
      { agents: ["1", "3"], items: ["g3"], values: [[[2]], [[4]]] },
      /"agents"/,
    ],
  ])("takes fairpyx's agents and items from %j", async (fields, instance, note) => {
    expect(await json(JSON.stringify(fields), OWN)).toMatchObject(instance);
    expect((await read(JSON.stringify(fields), OWN)).notes.join()).toMatch(note);
  });

  it.each([
    [{ valuations, agent_entitlements: { p: 3, q: 1 } }, { entitlements: { p: 3, q: 1 } }],
    [{ valuations, agent_weights: { p: 3, q: 1 }, agent_entitlements: null }, { entitlements: { p: 3, q: 1 } }],
    [{ valuations, agent_weights: [5, 5], agent_entitlements: [1, 2] }, { entitlements: { p: 1, q: 2 } }],
    [{ valuations: matrix, agents: [2, 0], agent_entitlements: [1, 2, 3] }, { entitlements: { 1: 1, 3: 3 } }],
    [
      { valuations, agent_conflicts: { p: ["d", "a"] }, item_conflicts: { d: ["a"], b: ["d"] } },
      { forbid: { a: ["p"] } },
    ],
    [{ valuations, items: ["a", "b"], agent_capacities: 1 }, { size: { max: { p: 1, q: 1 } } }],
    [{ valuations, agent_capacities: [1, 2], item_weights: 0.5 }, undefined],
    [
      { valuations: [{ 1: 5 }, { 0: 5 }], item_capacities: [1, 1], agent_conflicts: [[0]], item_conflicts: [[1]] },
      { forbid: { 0: ["1"] }, apart: [["0", "1"]] },
    ],
  ])("makes rules for those who take part from %j", async (fields, rules) => {
    expect((await read(JSON.stringify(fields), OWN)).instance.rules).toEqual(rules);
  });

  it.each([
    [{ agent_entitlements: [1, 0] }, /"agent_entitlements" was not used.*agent "q": 0 is not an entitlement/],
    [{ item_capacities: { a: 2.5, b: 1 } }, /"item_capacities" was not used.*item "a": 2.5/],
    [{ agent_capacities: { p: "all" } }, /"agent_capacities" was not used.*agent "p": "all"/],
  ])("opens without %j, and says so beside the verdict", async (fields, doubt) => {
    const { instance, doubts } = await read(JSON.stringify({ valuations, ...fields }), OWN);
    expect([instance.rules, doubts]).toEqual([undefined, [expect.stringMatching(doubt)]]);
  });

  const course = JSON.stringify({
    valuations: { p: { a: 3, b: 1, c: 2, d: 4 }, q: { a: 2, b: 0, c: 0, d: 1 } },
    agent_capacities: [1, 2],
    item_capacities: { a: 50, b: 2, c: 1, d: 0 },
    agent_conflicts: { q: ["b", "d"] },
    item_conflicts: { a: ["c"], c: ["a"] },
    colour: 1,
  });

  it("makes a copy for each seat that could be taken, with the conflicts of its item", async () => {
    const { instance, notes } = await read(course, OWN);
    expect(instance.items).toEqual(["a #1", "a #2", "b #1", "b #2", "c"]);
    expect(instance.rules).toEqual({
      size: { max: { p: 1, q: 2 } },
      forbid: { "b #1": ["q"], "b #2": ["q"] },
      apart: [
        ["c", "a #1", "a #2"],
        ["a #1", "a #2"],
        ["b #1", "b #2"],
      ],
      leftover: true,
    });
    expect(notes.join()).toMatch(/capacity of 0: "d".*48 seats.*"colour"/);
  });

  it("leaves items over if the agents lack the room, unless all must be handed out", async () => {
    const text = '{"valuations": [[1, 1]], "agent_capacities": 1}';
    expect((await read(text, OWN)).instance.rules).toEqual({ size: { max: { 1: 1 } }, leftover: true });
    const { instance, doubts } = await read(text, { ...OWN, eachItemOnce: true });
    expect([instance.rules, doubts]).toEqual([undefined, [expect.stringMatching(/room for 1 of the 2/)]]);
  });

  it("fills every seat if they are chores", async () => {
    const { instance } = await read('{"valuations": [[1], [2]], "item_capacities": [2]}', OWN);
    const [first, second] = instance.items;
    expect(check(instance, { 1: [first] }).leftover).toEqual([second]);
    expect(check(instance, { 1: [first], 2: [second] }, { chores: true }).status).toBe("passed");
    expect(() => check(instance, { 1: [first] }, { chores: true })).toThrow("nobody gets");
  });

  it("reads a file as a stored result did, if that gave each item to one agent", async () => {
    const allocation = { p: ["a", "d"], q: ["b", "c"] };
    const notes = ['"item_capacities" was not used: each item goes to exactly one agent.'];
    const saved = readAllocation(await readSource(JSON.stringify({ version: 1, allocation, input: { notes } })));
    const reading = await read(course, { ...OWN, ...saved.options });
    expect(saved.match(reading)).toEqual(allocation);
    expect(reading.instance.rules).toEqual({ forbid: { b: ["q"], d: ["q"] }, apart: [["c", "a"]] });
    const { agents } = explain(await read(course, OWN), check(reading.instance, allocation));
    expect(agents.map(({ items }) => items)).toEqual(Object.values(allocation));
  });
});

describe("rules", () => {
  it("applies a rule about an item to its copies, and adds nothing twice", async () => {
    const reading = await read("item,n,v\nchair,2,5\ndesk,1,7", { copies: "n" });
    const rules = readRules(await readSource('{"rules": {"apart": [["chair"]], "forbid": {"chair": ["1"]}}}'));
    expect(addRules(addRules(reading, rules), rules).instance.rules).toEqual({
      apart: [["chair #1", "chair #2"]],
      forbid: { "chair #1": ["1"], "chair #2": ["1"] },
    });
    expect(() => addRules(reading, { pin: { dsek: "1" } }, "r.json")).toThrow(/^r\.json: .*Did you mean "desk"/);
    expect(() => addRules(reading, { version: 2 })).toThrow(/not version 2/);
  });
});

describe("fairpyx's conflicts and stray names", () => {
  const valuations = { east: { x: 4, y: 1, z: 2 }, west: { x: 1, y: 5, z: 2 } };
  const open = (fields) => read(JSON.stringify({ valuations, ...fields }));

  it.each([
    [{ agent_conflicts: { east: ["z"], west: ["z"] } }, true],
    [{ item_conflicts: { x: ["y", "z"], y: ["z"] } }, true],
    [{ agent_conflicts: { west: ["x", "y"] }, agent_capacities: { east: 1, west: 2 } }, true],
    [{ agent_conflicts: { east: ["z"] }, item_conflicts: { x: ["y"] } }, undefined],
  ])("leave a seat empty only if they may have to: %j", async (fields, leftover) => {
    expect((await open(fields)).instance.rules.leftover).toBe(leftover);
  });

  it.each([
    [{ agent_conflicts: { east: ["gone", "y"] } }, { forbid: { y: ["east"] } }],
    [{ item_conflicts: { gone: ["x"], x: ["y"] } }, { apart: [["x", "y"]] }],
    [{ agent_capacities: { east: 2, west: 1, gone: 4 } }, { size: { max: { east: 2, west: 1 } } }],
  ])("are ignored with a note, and the rest holds: %j", async (fields, rules) => {
    const { instance, notes, doubts } = await open(fields);
    expect([instance.rules, doubts]).toEqual([rules, undefined]);
    expect(notes.join()).toMatch(/Ignored.*"gone"/);
  });
});
