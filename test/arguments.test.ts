// What every public function does with a slip in its options, or an argument of the wrong kind.
import { expect, test } from "vitest";
import { libraries } from "./workspace.js";

const entries = await Promise.all(libraries.map(({ name }) => import(`../packages/${name}/dist/index.js`)));
const all = Object.assign({}, ...entries);
const { InputError, readInstance, readSource, solve } = all;

const instance = all.table2();
const CSV = "name,a,b\np,1,1\nq,2,0\nr,0,2";
const source = await readSource(CSV);
const reading = readInstance(source, { agents: 2 });
const result = await solve(reading.instance, { timeLimit: 150 });
const objects = [{ a: 1 }, { a: 2 }];
const { map } = all.exportQuestion(instance, { c: 1, format: "dimacs" });
const question = { c: 2, timeLimit: 150 };

/** Arguments that work, with the options last. */
const WITH_NOTES = {
  solve: [instance, question],
  divide: [objects, { agents: 2 }],
  group: [objects, { groups: 2 }],
  settle: [{ agents: 2, values: [[1], [-2]] }, {}],
  readRoster: [source, { groups: 2 }],
  crossCheck: [instance, { ...question, engines: ["branch", "dp"] }],
  check: [reading.instance, result.allocation, {}],
  decideByBranching: [instance, question],
  decideByDp: [instance, question],
  decideBySat: [instance, question],
  decideByPolynomial: [instance, question],
  allocateTwoAgents: [instance, {}],
  preassignItems: [instance, {}],
  exportQuestion: [instance, { c: 1, format: "lp" }],
  readSolution: [instance, { map, solution: "s UNSATISFIABLE" }],
  readSource: [CSV, {}],
  readInstance: [source, { agents: 2 }],
  surveyTable: [source, {}],
  explain: [reading, result, {}],
  threePartition: [[1, 1, 1], {}],
  matching: [[[1, 1, 1]], {}],
  envyFree: [{ agents: 2, values: [[1]] }, {}],
};

test.each(Object.entries(WITH_NOTES))("%s notes an option that it does not know", async (name, args) => {
  const notesOf = async (more) => (await all[name](...args.with(-1, { ...args.at(-1), ...more }))).notes ?? [];
  const plain = await notesOf({ unset: undefined });
  expect(plain.join()).not.toContain("ignored");
  expect(await notesOf({ zzz: 1 })).toEqual([expect.stringContaining('The option "zzz" was ignored.'), ...plain]);
});

test.each([
  [{ equalSizes: true }, "It is a rule, so write rules: { equalSizes: … }."],
  [{ timelimit: 5 }, 'Did you mean "timeLimit", in seconds?'],
  [{ timeout: 5000 }, 'Did you mean "timeLimit", in seconds?'],
  [{ objetcive: "nash" }, 'Did you mean "objective"?'],
  [{ agents: 3 }, "It belongs in the instance."],
  [{ signal: new AbortController() }, "it is no AbortSignal"],
  [{ rules: Promise.resolve({}) }, "Await it first."],
  [1, "expected an object, found 1"],
])("solve with %o runs, and gives the remedy", async (options, remedy) => {
  const { c, notes } = await solve(instance, options);
  expect([c, notes]).toEqual([2, [expect.stringContaining(remedy)]]);
});

test("the readers name the right spelling, or the right function", async () => {
  const { notes } = readInstance(await readSource(CSV, { agents: 2 }), { agents: 2, colums: ["a"], equalSizes: true });
  expect(notes).toEqual([
    'The option "colums" was ignored. Did you mean "columns"?',
    'The option "equalSizes" was ignored. Give rules to addRules.',
    'The option "agents" was ignored. Give it to readInstance.',
  ]);
  expect(() => readInstance(source)).toThrow('Set agents: 4 or agents: ["north", "south"] to');
});

test("a result may stand for its own options", () => {
  expect(all.check(reading.instance, result.allocation, result).notes ?? []).toEqual([]);
});

test("readSource takes whatever holds the bytes", async () => {
  const bytes = new TextEncoder().encode(`....${CSV}`);
  const holders = [bytes.buffer.slice(4), new DataView(bytes.buffer, 4), new Blob([CSV]), new Response(CSV)];
  for (const holder of holders) expect(await readSource(holder)).toEqual(source);
  expect(await readSource(new File([CSV], "mine.csv"))).toEqual({ ...source, name: "mine.csv" });
});

test("values from a file and from a program are rounded alike, with one note", async () => {
  const computed = { agents: 2, values: [[2 / 3], [Math.PI], [Math.SQRT2]] };
  const { notes, ...direct } = all.createInstance(computed);
  expect(notes).toHaveLength(1);
  expect(readInstance(await readSource(JSON.stringify(computed)))).toMatchObject({ instance: direct, notes });
  expect((await solve(computed)).notes).toEqual(notes);
  expect((await all.decideByDp(computed, question)).notes).toEqual(notes);
});

const GOOD = {
  ...WITH_NOTES,
  verifyCertificate: [reading.instance, result],
  addRules: [reading, {}],
  readAllocation: [await readSource("item,agent\np,1"), {}],
  toCsv: [reading, result, {}],
  toHtml: [reading, result],
  toJson: [reading, result],
  toXlsx: [reading, result],
  parseCnf: ["1 2 0", {}],
  parseNumbers: ["1 2", {}],
  parseTriples: ["1 2 3", {}],
};
const WRONG = [undefined, null, 1, "text", [], [null], {}, () => {}, Promise.resolve()];
const NAMES = "agents columns id rules signal onProgress onAnswer sheet delimiter source timeLimit c".split(" ");
// A hunt with no options is no mistake, and takes ten seconds.
const functions = Object.keys(all).filter((name) => /^[a-z]/.test(name) && name !== "hunt");

test.each(functions)("%s refuses a wrong argument with an InputError", async (name) => {
  const good = GOOD[name] ?? [undefined];
  const calls = good.flatMap((_, at) => WRONG.map((wrong) => good.with(at, wrong)));
  if (good.length > 1 && good.at(-1) !== result) {
    for (const option of NAMES)
      for (const wrong of [null, 7, [null], {}]) calls.push(good.with(-1, { ...good.at(-1), [option]: wrong }));
  }
  const raw = [];
  for (const args of calls) {
    try {
      await all[name](...args);
    } catch (error) {
      if (!(error instanceof InputError)) raw.push(error.stack);
    }
  }
  expect(raw).toEqual([]);
});

test("toJson writes any fields beside the record of the input", () => {
  const { input } = JSON.parse(all.toJson(reading, result));
  expect(JSON.parse(all.toJson(reading, { agreed: true }))).toEqual({ agreed: true, input });
});

test.each([false, 0, ""])("columns: %j counts as left out", async (columns) => {
  for (const from of [source, await readSource('{"agents": 2, "values": [[1, 2], [3, 4]]}')])
    expect(readInstance(from, { agents: 2, columns })).toEqual(readInstance(from, { agents: 2 }));
});
