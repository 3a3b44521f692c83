import { decideByBranching } from "@fairdim/search";
import { expect, test } from "vitest";
import { tallyAgreement } from "../src/suites/agreement.js";

test("DP, SAT, ILP, depth-first search and the oracle agree on 300 cases", async () => {
  const { yes, no, reasons, disagreements } = await tallyAgreement({ count: 300 });
  expect(disagreements).toEqual([]);
  expect(reasons).toEqual({});
  expect(yes + no).toBe(300);
  expect(Math.min(yes, no)).toBeGreaterThanOrEqual(60);
});

test("with rules and large values an engine may give no verdict, but never a wrong one", async () => {
  const { yes, no, undecided, disagreements } = await tallyAgreement({ count: 200, harsh: true });
  expect(disagreements).toEqual([]);
  expect(Math.min(yes, no, undecided)).toBeGreaterThan(10);
});

test("a false no, an unfair allocation and a crash are disagreements, and no verdict is no agreement", async () => {
  const tally = (engine) => tallyAgreement({ count: 40, engines: { engine } });
  const honest = await tally(decideByBranching);
  expect((await tally(() => ({ status: "refuted" }))).disagreements).toHaveLength(honest.yes);
  const lax = await tally((instance, question) => decideByBranching(instance, { ...question, c: 9 }));
  expect(lax.disagreements.length).toBeGreaterThanOrEqual(honest.no);
  expect((await tally(() => ({ status: "undecided", why: "error" }))).disagreements).toHaveLength(40);
  expect(await tally(() => ({ status: "undecided", why: "time" }))).toMatchObject({ yes: 0, no: 0, undecided: 40 });
});

test("shards cover every case once", async () => {
  const asked = [];
  const engine = (instance, question) => asked.push(question.seed) && decideByBranching(instance, question);
  for (const index of [1, 2]) await tallyAgreement({ count: 7, shard: { index, of: 2 }, engines: { engine } });
  expect(asked).toEqual([0, 2, 4, 6, 1, 3, 5]);
});
