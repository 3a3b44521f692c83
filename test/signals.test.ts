import { expect, test } from "vitest";
import { decideByDp } from "../packages/dp/dist/index.js";
import { decideByIlp, decideBySat } from "../packages/encoder/dist/index.js";
import { generate, table2 } from "../packages/gadgets/dist/index.js";
import { decideByPolynomial } from "../packages/polynomial/dist/index.js";
import { decideByBranching, decideByLocalSearch } from "../packages/search/dist/index.js";

const hard = generate({ family: "identical", agents: 2, items: 60, dimensions: 30, maxValue: 9, seed: 1 });
const long = generate({ family: "independent", agents: 5, items: 20_000, dimensions: 3, seed: 1 });
const ABORTED = { status: "undecided", why: "time", reason: "The call was aborted." };

/** Aborts once the event loop has turned a few times, which it cannot while an engine holds it. */
function soon() {
  const stop = new AbortController();
  const turn = (left) => (left === 0 ? stop.abort() : setTimeout(turn, 30, left - 1));
  turn(5);
  return stop.signal;
}

test.each([
  ["decideByBranching", decideByBranching, hard],
  ["decideByLocalSearch", decideByLocalSearch, hard],
  ["decideByDp", decideByDp, hard],
  ["decideBySat", decideBySat, hard],
  ["decideByIlp", decideByIlp, hard],
  ["decideByPolynomial", decideByPolynomial, long],
])("%s stops at a signal, and answers alike with one that stays quiet", async (_, decide, instance) => {
  const question = { c: 2, timeLimit: 100 };
  expect(await decide(table2(), { ...question, signal: AbortSignal.abort() })).toMatchObject(ABORTED);
  expect(await decide(instance, { ...question, c: 1, signal: soon() })).toMatchObject(ABORTED);
  const easy = generate({ agents: 3, items: 9, dimensions: 2, maxValue: 9, seed: 2 });
  const plain = await decide(easy, question);
  expect(plain.status).toBe("found");
  expect(await decide(easy, { ...question, signal: new AbortController().signal })).toEqual(plain);
});
