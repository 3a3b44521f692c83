// What `divide` and `group` make of a caller's objects.
import { check, verifyCertificate } from "@fairdim/model";
import { expect, test } from "vitest";
import { divide, group, solve } from "../dist/index.js";

const patient = { timeLimit: 120 };
const NAMES = ["Ana", "Ben", "Cyd", "Dov", "Eli", "Fay"];
const SKILLS = [7, 2, 9, 4, 6, 2];
const people = (more = () => ({})) => NAMES.map((name, at) => ({ name, skill: SKILLS[at], ...more(at) }));
const inJson = (value) => JSON.parse(JSON.stringify(value));

/** The columns that each job used, which must be the same, and all their notes. */
async function read(items, options = {}) {
  const division = await divide(items, { ...patient, agents: 2, ...options });
  const grouping = await group(items, { ...patient, groups: 2, ...options });
  expect(grouping.roster.columns.map(({ name }) => name)).toEqual(division.instance.dimensions);
  return { columns: division.instance.dimensions, notes: [division, grouping].map(({ notes }) => notes.join(" ")) };
}

test("ids, timestamps and secrets are left out, with a note that shows no secret", async () => {
  const items = people((at) => ({ userId: 9001 + 7 * at, createdAt: 1.7e12 + 1e7 * at, password: `hunter${at % 2}` }));
  const { columns, notes } = await read(items);
  expect(columns).toEqual(["skill"]);
  for (const note of notes)
    expect(note).toMatch(/^Left out: "userId" \(ids\); "createdAt" \(.*\); "password" \(secrets\)/);
  expect((await read(items, { columns: ["userId"] })).columns).toEqual(["userId"]);
});

test("a number is not taken for an id only because its key comes first", async () => {
  const items = NAMES.map((name, at) => ({ pace: [31, 18, 27, 44, 12, 25][at], name, reach: SKILLS[at] }));
  expect((await read(items)).columns).toEqual(["pace", "reach"]);
});

test("ids alone are still divided, and make no groups alike", async () => {
  const items = SKILLS.map((userId) => ({ userId }));
  const { instance, notes } = await divide(items, { ...patient, agents: 2 });
  expect([instance.dimensions, notes]).toEqual([["userId"], [expect.stringContaining("does not look like amounts")]]);
  expect((await group(items, { groups: 2 })).notes[1]).toContain("No field was balanced");
});

test("getters and nested fields are used if there is nothing else, and otherwise named", async () => {
  class Player {
    #skill;
    constructor(skill) {
      this.#skill = skill;
      this.stats = { run: { speed: 10 - skill }, joined: new Date(0) };
    }
    get skill() {
      return this.#skill;
    }
    get broken() {
      throw new Error("not loaded");
    }
  }
  expect((await read(SKILLS.map((skill) => new Player(skill)))).columns).toEqual(["stats.run.speed", "skill"]);
  const items = people((at) => ({ stats: { speed: at % 3 } }));
  const { columns, notes } = await read(items);
  expect([columns, notes]).toEqual([["skill"], Array(2).fill(expect.stringContaining('"stats.speed"'))]);
  expect((await read(items, { columns: ["stats.speed"] })).columns).toEqual(["stats.speed"]);
  await expect(read(items, { columns: ["stats.sped"] })).rejects.toThrow('Did you mean "stats.speed"?');
});

test("group balances what a function gives", async () => {
  const values = ({ skill }) => ({ double: 2 * skill, strong: skill > 5 });
  const { overall } = await group(people(), { ...patient, groups: 2, values });
  expect(overall).toMatchObject({ averages: { double: 10 }, counts: { strong: { true: 3, false: 3 } } });
});

test("a list of names is grouped or divided", async () => {
  const { groups, notes } = await group([...NAMES, "Ana"], { groups: 2, rules: { apart: [["Ben", "Cyd"]] } });
  expect([groups.flat().sort(), notes]).toEqual([["Ana", ...NAMES], []]);
  expect(groups.map((members) => members.includes("Ben") + members.includes("Cyd"))).toEqual([1, 1]);
  expect((await divide(NAMES, { agents: 3 })).bundles[3]).toHaveLength(2);
  const values = (name, agent) => Number(name.startsWith(agent));
  expect((await divide(["Ana", "Ben"], { agents: ["B", "A"], values })).bundles).toEqual({ A: ["Ana"], B: ["Ben"] });
});

test.each([
  ["zero", 23 / 6, []],
  ["mean", 4.6, []],
  ["skip", 4.6, ["Ana"]],
])("a missing value is %s", async (missing, average, out) => {
  const items = people((at) => ({ skill: at === 0 ? "NA" : String(SKILLS[at]) }));
  const options = { ...patient, missing, rules: { apart: [["Ana", "Ben", "Cyd"]] } };
  const { overall, sittingOut, notes } = await group(items, { ...options, groups: 3 });
  const { instance, unassigned } = await divide(items, { ...options, agents: 3 });
  const values = inJson(instance).values.flat();
  expect(overall.averages.skill).toBeCloseTo(average, 9);
  expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(average, 9);
  expect([sittingOut, unassigned].map((some) => some.map(({ name }) => name))).toEqual([out, out]);
  expect(notes).toEqual([expect.stringContaining('"Ana"')]);
});

test("fields state rules, may hold lists or the objects themselves, and are not balanced", async () => {
  const items = people((at) => ({ car: [1, 1, 2, 3, 4, 5][at], off: at === 0 ? ["red"] : [], rivals: [] }));
  items[2].rivals = [items[0]];
  items[0].rivals = [items[2]];
  const options = { ...patient, togetherColumn: "car", forbidColumn: "off", avoidColumn: "rivals" };
  const division = await divide(items, { ...options, agents: ["red", "blue"] });
  const grouping = await group(items, { ...options, groups: ["red", "blue"] });
  for (const { allocation, notes } of [division, grouping]) {
    expect([allocation.blue.slice(0, 2), allocation.red[0], notes]).toEqual([["Ana", "Ben"], "Cyd", []]);
  }
  // The objects refer to each other, so JSON has their names.
  expect(inJson(division).bundles).toEqual(division.allocation);
  await expect(divide(items, { ...options, agents: 2 })).rejects.toThrow(
    'items[0].off: There is no agent called "red"',
  );
});

test("today's groups are taken from a field, in any letter case", async () => {
  const items = people((at) => ({ team: ["Red", "blue", "red ", "Blue", "n/a", null][at] }));
  const { allocation, moves } = await group(items, { ...patient, fromColumn: "team", rules: { maxMoves: 0 } });
  expect([Object.keys(allocation), moves]).toEqual([["Red", "blue"], 0]);
});

test("a field of names is no category, and the note gives the option that uses it", async () => {
  const items = people((at) => ({ friend: at < 3 ? "Fay" : "Ana" }));
  const { roster, notes } = await group(items, { ...patient, groups: 2 });
  expect([roster.columns.length, notes[0]]).toEqual([1, expect.stringContaining('wishColumn: ["friend"]')]);
  expect((await group(items, { ...patient, groups: 2, wishColumn: "friend" })).wishes.of).toBe(6);
});

test("fields hold choices, and those named after the groups rate them if they can", async () => {
  const items = people((at) => ({ wants: at < 2 ? ["art", "law"] : ["law", "art"] }));
  const chosen = inJson(await group(items, { ...patient, choiceColumn: "wants", maxSize: 4 }));
  expect([chosen.allocation.art, chosen.notes]).toEqual([["Ana", "Ben"], []]);
  expect((await group(chosen.roster, patient)).choices).toEqual(chosen.choices);
  const options = { ...patient, groups: ["art", "law"] };
  const rated = await group(
    people((at) => ({ art: at % 2 ? "yes" : "no", law: at % 2 ? "no" : "yes" })),
    options,
  );
  expect(rated.allocation.art).toEqual(["Ben", "Dov", "Fay"]);
  const { choices, notes } = await group(
    people(() => ({ art: "oil", law: "tort" })),
    options,
  );
  expect([choices, notes[0]]).toEqual([undefined, expect.stringContaining('items[0].art: "oil" is not a rating')]);
});

test("results survive JSON and can be fed back", async () => {
  const items = people((at) => ({ bytes: BigInt(SKILLS[5 - at]), side: at % 2 ? "left" : "right" }));
  const rules = { entitlements: [2n, 1n], capacity: [{ dimension: "skill", max: 25n }] };
  const saved = inJson(await divide(items, { ...patient, agents: 2, rules }));
  expect(verifyCertificate(saved.instance, saved)).toEqual({ valid: true });
  expect(check(saved.instance, saved.allocation, { rules: saved.rules }).c).toBe(saved.c);
  expect((await solve(saved.instance, { ...patient, rules: saved.rules })).allocation).toEqual(saved.allocation);
  expect((await divide(items, { ...patient, agents: 2, rules, from: saved.allocation })).moves).toBe(0);

  const first = inJson(await group([...items, { name: "Gus", side: "left" }], { ...patient, groups: 2 }));
  expect((await group(first.roster, patient)).figures).toEqual(first.figures);
  const later = await group(items, { ...patient, from: first.allocation, rules: { maxMoves: 0 } });
  expect([later.moves, later.notes]).toEqual([0, [expect.stringContaining('"Gus"')]]);
});
