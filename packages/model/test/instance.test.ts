import { expect, test } from "vitest";
import { check, createInstance, InputError, instanceToJson } from "../src/index.js";

test("decimals are read exactly", () => {
  const allocation = { 1: ["g1", "g2"], 2: ["g3"] };
  expect(check({ agents: 2, values: [[0.1], [0.2], [0.3]] }, allocation).c).toBe(0);
  expect(check({ agents: 2, values: [["1e-1"], [".2"], ["0.300000000000001"]] }, allocation).c).toBe(1);
  expect(check({ agents: 2, values: [[1e30], [2n * 10n ** 30n], ["3e30"]] }, allocation).c).toBe(0);
});

test("an instance survives JSON", () => {
  const values = [[[0.25, 1e21]], [["1234567.123456789", 0]]];
  const instance = createInstance({ values, rules: { pin: { g1: "2" } } });
  const stored = JSON.parse(JSON.stringify(instanceToJson(instance)));
  expect(stored).toMatchObject({ agents: ["1", "2"], items: ["g1"], dimensions: ["d1", "d2"], values });
  expect(createInstance(stored)).toEqual(instance);
});

test("names that mean something to JavaScript stay names", () => {
  const instance = { agents: ["__proto__", "constructor"], items: ["toString"], values: [[1]] };
  const result = check(instance, JSON.parse('{"__proto__": ["toString"]}'));
  expect(JSON.stringify(result.allocation)).toBe('{"__proto__":["toString"],"constructor":[]}');
});

const one = { agents: ["north", "south"], items: ["apple"], values: [[1]] };

test.each([
  [{ agents: 2, values: [[1], [-2]] }, "values[1][0]: -2 is negative"],
  [{ agents: 2, values: [["\u001b[2J"]] }, 'values[0][0]: "\\u001b[2J" is not a number'],
  [{ agents: 2, values: [[null]] }, "values[0][0]: null is not a number"],
  [{ agents: 2, values: [[1, 2], [3]] }, "values[1]: 1 value, but others have 2"],
  [{ agents: 2, values: [1, 2] }, "values[0]: expected a list"],
  [{ values: [[[1]], [[1], [2]]] }, "values[1]: 2 items, but the first agent has 1"],
  [{ agents: 2, values: [[2 ** 52 - 1], [3]] }, 'dimension "d1": counted in steps of 1,'],
  [{ values: [[1]] }, "agents: one table"],
  [{ agents: 3, values: [[[1]], [[1]]] }, "agents: 3 given, but the values are for 2"],
  [{ agents: ["a", "a"], values: [[1]] }, 'agents[1]: "a" appears twice'],
  [{ agents: 1e9, values: [[1]] }, "the limit is 2,000 agents"],
  [{ ...one, version: 2, novelty: 1 }, "not version 2"],
  [{ ...one, rule: {} }, 'Did you mean "rules"?'],
  [{ ...one, rules: { pin: { appel: "north" } } }, 'rules.pin: there is no item called "appel". Did you mean "apple"?'],
  [{ ...one, rules: { entitlements: [1, 0] } }, 'agent "south": 0 is not an entitlement'],
  [{ ...one, rules: { together: ["apple"] } }, "rules.together[0]: expected a list"],
  [{ ...one, rules: { size: { min: 1.5 } } }, "rules.size.min: 1.5 cannot be used"],
])("bad input %# names its place", (input, message) => {
  expect(() => createInstance(input)).toThrow(InputError);
  expect(() => createInstance(input)).toThrow(message);
});

test("a definition's rules add to the instance's", () => {
  const instance = { ...one, rules: { forbid: { apple: ["north"] } } };
  const rules = { forbid: { apple: ["south"] }, size: { min: { south: 1 } } };
  expect(check(instance, { north: ["apple"] }, { rules }).brokenRules).toEqual([
    '"apple" must not go to "north".',
    '"south" must get at least 1 item of the 1.',
  ]);
});
