import { expect, test } from "vitest";
import { widthOf } from "../src/text-layout.js";

test.each([
  ["desk", 4],
  ["cafe\u0301", 4],
  ["東京", 4],
  ["한글".normalize("NFD"), 4],
  ["สวัสดี", 4],
  ["שָׁלוֹם", 4],
  ["𝐀", 1],
  ["⭐", 2],
  ["👍🏽", 2],
  ["🇳🇿", 2],
  ["👨\u200d👩\u200d👧", 2],
])("%s takes %i columns", (text, width) => {
  expect(widthOf(text)).toBe(width);
});
