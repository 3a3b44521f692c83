import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** A sentence about the tunable, and then `name: value, // min to max`. */
const ENTRY = /\*\/\n {2}(\w+): .+, \/\/ (\S+) to (\S+)$/gm;

test.each(["model", "search", "encoder", "solve"])(
  "every tunable of %s is explained, and lies within its range",
  async (name) => {
    const file = new URL(`../packages/${name}/src/tuning.ts`, import.meta.url);
    const { TUNING } = await import(file.href);
    const entries = [...readFileSync(file, "utf8").matchAll(ENTRY)];
    expect(entries.map(([, key]) => key)).toEqual(Object.keys(TUNING));
    for (const [, key, min, max] of entries) {
      for (const value of typeof TUNING[key] === "object" ? Object.values(TUNING[key]) : [TUNING[key]]) {
        expect(value, key).toBeGreaterThanOrEqual(Number(min));
        expect(value, key).toBeLessThanOrEqual(Number(max));
      }
    }
  },
);
