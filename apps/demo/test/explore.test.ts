import { solve } from "@fairdim/solve";
import { expect, it } from "vitest";
import { build } from "../src/jobs/explore/build.js";
import { GADGETS } from "../src/jobs/explore/catalogue.js";

function built({ id, parameters, notion = "strong" }, changes = {}) {
  const given = { ...Object.fromEntries(parameters.map(({ key, initial }) => [key, initial])), ...changes };
  return build({ gadget: id, parameters: given, notion, c: given.c ?? 1 });
}

const inGroup = (name) => GADGETS.filter(({ group }) => group === name);
const decide = ({ instance, question }) => solve(instance, { ...question, objective: "none", timeLimit: 120 });

it.each(inGroup("Counterexamples"))("$id opens as a no, as its story says", async (gadget) => {
  expect((await decide(built(gadget))).status).toBe("infeasible");
});

const MAPPED_BACK = {
  "nae-sat": Array(4).fill(/^x\d = (true|false)$/),
  partition: [/= 16$/, /= 16$/],
  "three-partition": Array(2).fill(/^\d \+ \d \+ \d = 20$/),
  "envy-free": [/^Agent 1: g1/, /^Agent 2: g/],
  matching: Array(3).fill(/^\([abc], [pqr], [xyz]\)$/),
};

it.each(inGroup("Reductions"))("$id opens as a yes that maps back", async (gadget) => {
  const reduction = built(gadget);
  const lines = reduction.back.linesOf(await decide(reduction));
  expect(lines).toEqual(MAPPED_BACK[gadget.id].map((pattern) => expect.stringMatching(pattern)));
});

it("builds each family that it offers", () => {
  const random = GADGETS.find(({ id }) => id === "random");
  const { choices } = random.parameters[0];
  expect(choices.map((family) => built(random, { family }).instance.items.length)).toEqual(Array(6).fill(12));
});

it("names the agent whose values are too few", () => {
  const envyFree = GADGETS.find(({ id }) => id === "envy-free");
  expect(() => built(envyFree, { text: "1 2\n3" })).toThrow(/^Agent 2: 1 value, but the first has 2/);
});
