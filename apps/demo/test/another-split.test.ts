import { expect, it } from "vitest";
import { anotherSplit } from "../src/store/groups/another-split.js";
import { fingerprintOf } from "../src/store/groups/fingerprint.js";

const roster = {
  rows: [..."abcd"],
  groups: ["1", "2"],
  columns: [{ kind: "number", name: "skill", values: Float64Array.of(1, 2, 4, 5) }],
};

it("gives the best split, then each other one, and then says that there is no more", async () => {
  const avoid = [];
  const next = async (seed) => {
    const result = await anotherSplit(roster, { seed, timeLimit: 60, avoid });
    avoid.push(fingerprintOf(roster, result.allocation));
    return [
      Object.values(result.allocation)
        .map((names) => names.join(""))
        .sort()[0],
      result.status,
      ...result.notes,
    ];
  };
  expect(await next(0)).toEqual(["ad", "optimal"]);
  expect(await next(1)).toEqual(["ac", "given", expect.stringMatching(/the others/)]);
  expect((await next(2))[0]).toBe("ab");
  expect(await next(3)).toEqual(["ad", "optimal", expect.stringMatching(/^No split/)]);
});
