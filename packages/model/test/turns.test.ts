import { afterEach, expect, test, vi } from "vitest";
import { createYielder } from "../src/runtime/turns.js";
import { TUNING } from "../src/tuning.js";

afterEach(() => vi.useRealTimers());

/** Takes steps that each move a fake clock. */
async function work(steps, milliseconds) {
  const yieldTurn = createYielder();
  for (let step = 0; step < steps; step++) {
    await yieldTurn();
    vi.advanceTimersByTime(milliseconds);
  }
  return Date.now();
}

test("twenty calls together hold the event loop no longer than one does", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const looks = [Date.now()];
  let done = false;
  const look = () => {
    looks.push(Date.now());
    if (!done) setImmediate(look);
  };
  setImmediate(look);
  await Promise.all(Array.from({ length: 20 }, () => work(30, 4)));
  done = true;
  looks.push(Date.now());
  expect(looks.at(-1) - looks[0]).toBe(20 * 30 * 4);
  expect(Math.max(...looks.slice(1).map((time, at) => time - looks[at]))).toBeLessThan(TUNING.yieldInterval + 4);
});

test("calls share by time, so one with many short steps does not wait a round for each", async () => {
  vi.useFakeTimers();
  const start = Date.now();
  const [short] = await Promise.all([work(50, 1), work(100, 10), work(100, 10)]);
  expect(short - start).toBeLessThanOrEqual(3 * 50 + 20);
});
