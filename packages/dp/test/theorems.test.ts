import { createInstance } from "@fairdim/model";
import { compile, unprovenEnvy } from "@fairdim/model/internal";
import { dice, isFair, keepsRules, leastC, randomCase } from "@fairdim/oracle";
import { describe, expect, test } from "vitest";
import { decideStrong } from "../src/strong.js";
import { decideWeak } from "../src/weak.js";

const problemOf = ({ instance, definition }) => compile(createInstance(instance), definition);

function decide(problem, c, limits) {
  return (problem.notion === "weak" ? decideWeak : decideStrong)(problem, c, { deadline: Infinity, ...limits });
}

/** Asks on both sides of the least c, and returns the share of answers that were "no". */
function compareWithOracle(examples, beamWidths) {
  let [asked, refuted] = [0, 0];
  for (const example of examples) {
    const problem = problemOf(example);
    const least = leastC(example);
    for (const c of least === Infinity ? [problem.itemCount] : [least - 1, least].filter((c) => c >= 0)) {
      const outcome = decide(problem, c, { beamWidths });
      const context = JSON.stringify({ example, c });
      expect(outcome.status, context).toBe(c >= least ? "found" : "refuted");
      asked++;
      if (outcome.status === "refuted") refuted++;
      else {
        const owners = [...outcome.owners];
        expect(isFair(example, owners, c) && keepsRules(example, owners), context).toBe(true);
        if (problem.notion === "strong") {
          expect(unprovenEnvy(problem, outcome.owners, outcome.removals, c), context).toBeUndefined();
        }
      }
    }
  }
  return refuted / asked;
}

const seeded = (first, count, make) => Array.from({ length: count }, (_, index) => make(first + index));

describe.each([
  ["Theorem 10", "weak"],
  ["Theorem 11", "strong"],
])("%s", (_, notion) => {
  const withNotion = ({ instance, definition }, more = {}) => ({
    instance,
    definition: { ...definition, notion, ...more },
  });
  const expectAgreement = (examples, beamWidths = []) => {
    const refuted = compareWithOracle(examples, beamWidths);
    expect(refuted).toBeGreaterThan(0.2);
    expect(refuted).toBeLessThan(0.8);
  };

  test("the full table agrees with exhaustive search for every definition", () => {
    expectAgreement(seeded(0, 900, (seed) => withNotion(randomCase(seed))));
  });

  test("a pass that leaves states out never refutes", () => {
    expectAgreement(
      seeded(1000, 400, (seed) => withNotion(randomCase(seed))),
      [1, 2],
    );
  });

  test("pins and bans are honoured", () => {
    const examples = seeded(2000, 400, (seed) => {
      const example = randomCase(seed, { rules: true });
      const { pin, forbid, entitlements } = example.definition.rules ?? {};
      return withNotion(example, { rules: { pin, forbid, entitlements } });
    });
    expect(examples.filter(({ definition: { rules } }) => rules.pin || rules.forbid).length).toBeGreaterThan(150);
    expectAgreement(examples);
  });

  test("many sparse dimensions, which need several removals", () => {
    const examples = seeded(3000, 120, (seed) => {
      const roll = dice(seed);
      const values = seeded(0, 8, () => seeded(0, 8, () => (roll(4) === 0 ? 1 + roll(5) : 0)));
      return withNotion(
        { instance: { agents: 2, values }, definition: randomCase(seed, { agents: 2 }).definition },
        { rules: { pin: { g1: "1", g2: "1", g3: "1" } } },
      );
    });
    expect(examples.filter((example) => leastC(example) >= 2).length).toBeGreaterThan(20);
    expectAgreement(examples);
  });

  test("stays exact with totals near 2^52 and entitlements near 2^50", () => {
    const examples = seeded(4000, 400, (seed) => {
      const roll = dice(seed);
      const agents = 2 + roll(2);
      const table = () => seeded(0, 6, () => seeded(0, 2, () => (roll(4) === 0 ? roll(3) : 750e12 - roll(3))));
      const weight = [() => 1, () => 2 ** 50 - roll(3), () => (roll(2) ? 1 + roll(2) : 2 ** 50 - roll(3))][roll(3)];
      const instance = { agents, values: roll(2) ? table() : seeded(0, agents, table) };
      const rules = { entitlements: seeded(0, agents, weight) };
      return withNotion({ instance, definition: randomCase(seed).definition }, { rules });
    });
    expectAgreement(examples);
  });

  test("states merge: 41 unit items among 4 agents are refuted in far fewer states than 4^41", () => {
    const problem = problemOf({ instance: { agents: 4, values: seeded(0, 41, () => [1]) }, definition: { notion } });
    expect(decide(problem, 0, { beamWidths: [], maxStates: 3000 }).status).toBe("refuted");
  });
});
