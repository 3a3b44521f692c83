import { categoryOf, compileRoster, groupGoals, Random, withSizes } from "@fairdim/model/internal";
import {
  bestGroupMerit,
  compareGroupMerits,
  groupMerit,
  hasWaitingWishes,
  keepsGroupRules,
  randomGroupCase,
} from "@fairdim/oracle";
import { deal, firstStage, Lots, ObjectiveSearch } from "@fairdim/search/internal";
import { expect, test } from "vitest";
import { group } from "../../dist/index.js";

const CASES = 80;
const numbered = (count, prefix = "") => Array.from({ length: count }, (_, at) => `${prefix}${at + 1}`);

function rosterOf({ rows, groups, sizes, numbers, categories, rules, wishes }) {
  const columns = [
    ...numbers.map((column, at) => ({
      kind: "number",
      name: `n${at}`,
      values: Float64Array.from(column, (value) => value ?? Number.NaN),
    })),
    ...categories.map((column, at) => categoryOf(`c${at}`, column)),
  ];
  return { rows: numbered(rows, "g"), groups: numbered(groups), sizes, columns, rules: { ...rules, wishes } };
}

/** The depth-first search alone, from a split by lot, so that its bound has to let the best through. */
function exhausted(example, seed) {
  const source = compileRoster(rosterOf(example));
  const problem = source.leftover || seed % 2 ? withSizes(source) : source;
  const lots = Lots.of(problem);
  const start = lots.contradictory ? undefined : deal(problem, new Random(seed));
  if (start?.rules.breaches !== 0) return undefined;
  const objective = {
    ...firstStage(problem, groupGoals(problem, example.match, example.wishOrder), example.rows).objective,
    ownMethod: undefined,
  };
  const search = new ObjectiveSearch(lots, objective, { owners: start.owners }, example.rows, 0, Infinity);
  while (!search.incumbent.finished) search.step();
  return search.incumbent;
}

test("small cases get the best split there is, proven, or a true no", async () => {
  const seen = { clashes: 0, otherSizes: 0, sittingOut: 0, unmetWishes: 0, moves: 0, exhausted: 0, waitingWishes: 0 };
  for (let seed = 0; seed < CASES; seed++) {
    const example = randomGroupCase(seed);
    const best = bestGroupMerit(example);
    const result = await group(rosterOf(example), {
      match: example.match,
      wishes: example.wishOrder,
      seed,
      timeLimit: 120,
    });
    expect(result.status, `seed ${seed}`).toBe(best ? "optimal" : "infeasible");
    if (!best) {
      expect(result.clash.join(" ")).toMatch(/^(?!.*\b(agent|item|bundle|hands)).+$/);
      seen.clashes++;
      continue;
    }
    const owners = numbered(example.rows, "g").map((row) => {
      const at = Object.values(result.allocation).findIndex((members) => members.includes(row));
      return at < 0 ? example.groups : at;
    });
    expect(keepsGroupRules(example, owners), `seed ${seed}`).toBe(true);
    expect(compareGroupMerits(groupMerit(example, owners), best), `seed ${seed}`).toBe(0);
    expect(result.otherSizes, `seed ${seed}`).toEqual(best[0] > 0 ? { proven: true } : undefined);
    const unmet = result.wishes ? result.wishes.of - result.wishes.met : 0;
    const waits = hasWaitingWishes(example);
    if (!waits) expect(unmet).toBe(best[3]);
    if (!waits && example.match === "averages" && best.length > 5) expect(result.averageGap).toBeCloseTo(best[4], 7);

    const alone = exhausted(example, seed);
    if (alone) {
      expect(alone.proven).toBe(true);
      expect(compareGroupMerits(groupMerit(example, [...alone.best.owners]), best), `seed ${seed}`).toBe(0);
    }
    const facts = [false, result.otherSizes, result.leftover, unmet, result.moves, alone, waits];
    for (const [at, key] of Object.keys(seen).entries()) if (facts[at]) seen[key]++;
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(2);
}, 600_000);
