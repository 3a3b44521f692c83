import { explain, toJson } from "@fairdim/io";
import { outputOf } from "@fairdim/io/internal";
import { createInstance, verifyCertificate } from "@fairdim/model";
import { listingOf } from "@fairdim/model/internal";
import { solve } from "@fairdim/solve";
import { expect, test } from "vitest";
import { renderText } from "../src/text-report.js";

const values = Array.from({ length: 250 }, (_, item) => [(item * 37) % 101, (item * item) % 89]);
const items = values.map((_, item) => `},{"agent":\u202e${item}`);
const instance = createInstance({ agents: 100, items, values });

test.each([{}, { notion: "weak", chores: true }, { c: 1, timeLimit: 0 }])(
  "a crowd's report and JSON never list its whole certificate, and read as if they had: %j",
  async (options) => {
    const result = await solve(instance, { objective: "none", timeLimit: 0.2, threads: 1, ...options });
    const solution = result.closest ?? result;
    const story = explain(instance, result, { mostEnvies: 10 });
    const json = toJson(instance, result);
    const { report } = outputOf({ instance, name: "", options: {}, notes: [] }, result);
    expect(renderText(report, { colour: false, full: false })).toContain("Who gets what");
    expect(listingOf(solution, instance)).toBeDefined();
    const plain = structuredClone(result);
    expect(json).toBe(toJson(instance, plain));
    expect(JSON.stringify(story)).toBe(JSON.stringify(explain(instance, plain, { mostEnvies: 10 })));
    expect(verifyCertificate(instance, { ...plain, ...plain.closest })).toEqual({ valid: true });
  },
);
