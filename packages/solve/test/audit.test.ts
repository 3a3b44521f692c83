import { InputError } from "@fairdim/model";
import {
  allocationFrom,
  allocations,
  compareRatios,
  dice,
  dominates,
  enviesWithout,
  isFair,
  keepsLimits,
  keepsRules,
  maximinShares,
  ownersFrom,
  randomCase,
  shareRatios,
  tablesOf,
  worstBundle,
} from "@fairdim/oracle";
import { expect, test } from "vitest";
import { audit, solve } from "../dist/index.js";

const patient = { timeLimit: Infinity };
const numberOf = ([top, bottom]) => Number(top) / Number(bottom);
const near = (value) => expect.closeTo(value, 12 - Math.log10(1 + value));
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const positionOf = (name) => Number(name.replace(/\D/, "")) - 1;
const SEEDS = 450;

/** Seeded cases with every kind of rule, and the allocations that keep them. */
function* cases(count) {
  for (let seed = 0; seed < count; seed++) {
    const shape = { dimensions: 1 + (seed % 2), allocations: 260, rules: seed % 3 === 1, moreRules: seed % 6 > 3 };
    const example = randomCase(seed, shape);
    const all = [...allocations(example)];
    const itemCount = tablesOf(example)[0].length;
    if (all.length > 0 && itemCount > 0) yield { seed, example, all, itemCount };
  }
}

test("the audit agrees with exhaustive search, and every witness holds", async () => {
  const counts = { efx: [0, 0], mms: [0, 0], pareto: [0, 0], onlyZeros: 0, beyondTrades: 0 };
  for (const { seed, example, all, itemCount } of cases(SEEDS)) {
    const { instance, definition } = example;
    const roll = dice(seed);
    // A random allocation fails nearly everything, so half the time it is a fair one.
    const fair = seed % 4 < 2 ? all.filter((owners) => isFair(example, owners, 1)) : [];
    const owners = fair.length > 0 ? fair[roll(fair.length)] : all[roll(all.length)];
    const result = await audit(instance, allocationFrom(example, owners), { ...definition, ...patient });
    expect(result.notes, `seed ${seed}`).toEqual([]);

    const tables = tablesOf(example);
    const triples = tables.flatMap((_, i) => tables.flatMap((_, j) => list(itemCount, (item) => [i, j, item])));
    for (const [k, { efx, witness }] of result.efxByDimension.entries()) {
      const failing = triples.filter((triple) => enviesWithout(example, owners, ...triple, k));
      expect(efx, `seed ${seed}`).toBe(failing.length === 0);
      if (efx) continue;
      const [i, j, item] = [witness.agent, witness.other, witness.item].map(positionOf);
      expect(failing).toContainEqual([i, j, item]);
      expect(witness.value).toBe(tables[i][item][k]);
      expect(witness.value > 0).toBe(failing.some(([agent, , other]) => tables[agent][other][k] > 0));
      if (witness.value === 0) counts.onlyZeros++;
    }
    expect(result.efx).toBe(result.efxByDimension.every(({ efx }) => efx));
    counts.efx[+result.efx]++;

    const shares = maximinShares(example);
    const expected = shares.flat().map((share) => near(numberOf(share)));
    expect(
      result.shares.map(({ share }) => share),
      `seed ${seed}`,
    ).toEqual(expected);
    const [worst = [1n, 1n]] = shareRatios(example, shares, owners);
    expect(result.mms).toEqual(near(numberOf(worst)));
    const missed = compareRatios(worst, [1n, 1n]) === (definition.chores ? 1 : -1);
    expect(result.mmsWitness !== undefined).toBe(missed);
    if (missed) {
      const [i, k] = [result.mmsWitness.agent, result.mmsWitness.dimension].map(positionOf);
      const partition = ownersFrom(result.mmsWitness.partition, itemCount);
      expect(keepsLimits(example, partition)).toBe(true);
      expect(compareRatios(worstBundle(example, partition, i, k), shares[i][k])).toBe(0);
      expect(result.shares[i * shares[i].length + k].ratio).toBe(result.mms);
    }
    counts.mms[+!missed]++;

    expect(result.paretoOptimal, `seed ${seed}`).toBe(!all.some((other) => dominates(example, other, owners)));
    if (!result.paretoOptimal) {
      const better = ownersFrom(result.paretoWitness, itemCount);
      expect(keepsRules(example, better) && dominates(example, better, owners)).toBe(true);
      if (better.filter((owner, item) => owner !== owners[item]).length > 2) counts.beyondTrades++;
    }
    if (typeof instance.values[0][0] !== "number") counts.pareto[+result.paretoOptimal]++;
  }
  expect(Math.min(...counts.efx, ...counts.mms, ...counts.pareto)).toBeGreaterThan(50);
  expect(Math.min(counts.onlyZeros, counts.beyondTrades)).toBeGreaterThan(3);
});

test("Pareto optimality is decided rightly where no gift or swap improves", async () => {
  const counts = [0, 0];
  for (let seed = 0; seed < SEEDS / 3; seed++) {
    const roll = dice(seed);
    const [agents, items, l] = [2 + (seed % 2), seed % 2 === 0 ? 8 : 5, seed % 5 === 0 ? 2 : 1];
    const common = list(items, () => list(l, () => roll(20)));
    const scale = seed % 7 === 0 ? 2 ** 38 : 1;
    const values = list(agents, () => common.map((row) => row.map((value) => value * scale + roll(9))));
    const example = { instance: { agents, values }, definition: { chores: seed % 4 < 2 } };
    const all = [...allocations(example)];
    const isNear = (a, b) => a.filter((owner, item) => owner !== b[item]).length <= 2;
    let owners = all[roll(all.length)];
    for (
      let next = owners;
      next;
      next = all.find((other) => isNear(other, owners) && dominates(example, other, owners))
    )
      owners = next;
    const { paretoOptimal } = await audit(example.instance, allocationFrom(example, owners), {
      ...example.definition,
      ...patient,
    });
    expect(paretoOptimal, `seed ${seed}`).toBe(!all.some((other) => dominates(example, other, owners)));
    counts[+paretoOptimal]++;
  }
  expect(Math.min(...counts)).toBeGreaterThan(20);
});

test("the objective mms is the best that exhaustive search finds, worst ratio first", async () => {
  let mattered = 0;
  for (const { seed, example, all, itemCount } of cases(SEEDS / 2)) {
    const { instance, definition } = example;
    const anyC = seed % 4 === 0 && { c: "any" };
    const result = await solve(instance, { ...definition, ...patient, ...anyC, objective: "mms" });
    const shares = maximinShares(example);
    const ours = shareRatios(example, shares, ownersFrom(result.allocation, itemCount));
    expect(result.objective).toEqual({ name: "mms", value: near(numberOf(ours[0] ?? [1n, 1n])), proven: true });
    const leads = all
      .filter((owners) => anyC || isFair(example, owners, result.c))
      .map((owners) => shareRatios(example, shares, owners).map((ratio, at) => compareRatios(ours[at], ratio)))
      .map((orders) => (definition.chores ? -1 : 1) * (orders.find((order) => order !== 0) ?? 0));
    expect(leads, `seed ${seed}`).not.toContain(-1);
    if (leads.includes(1)) mattered++;
  }
  expect(mattered).toBeGreaterThan(60);
});

test("amounts come back in the table's own units", async () => {
  const instance = { agents: ["Ann", "Bo"], values: [[0.6], [0.6], [0.4], [0.4], [0.4]] };
  const result = await audit(instance, { Ann: ["g1", "g3"], Bo: ["g2", "g4", "g5"] });
  expect(result).toMatchObject({ efx: true, mms: 5 / 6, paretoOptimal: true, mmsWitness: { agent: "Ann" } });
  expect(result.shares[0]).toMatchObject({ value: 1, share: 1.2, ratio: 5 / 6 });
});

const hard = (() => {
  const roll = dice(1);
  const common = list(60, () => 1e9 + roll(1e9));
  const instance = { values: list(3, () => common.map((value) => [value + roll(1000)])) };
  const bundle = (agent) => list(20, (at) => `g${20 * agent + at + 1}`);
  return { instance, allocation: { 1: bundle(0), 2: bundle(1), 3: bundle(2) } };
})();

test.each([
  [{ timeLimit: 0 }, "time limit"],
  [{ signal: AbortSignal.abort() }, "stopped early"],
])("with %o, what is undecided is null, with bounds", async (options, cause) => {
  const result = await audit(hard.instance, hard.allocation, options);
  expect(result).toMatchObject({ efx: expect.any(Boolean), mms: null, paretoOptimal: null });
  expect(result.notes).toEqual([expect.stringContaining(cause)]);
  for (const { share, ratio, atLeast, atMost, value } of result.shares) {
    expect([share, ratio]).toEqual([null, null]);
    expect(atLeast).toBeLessThan(atMost);
    expect(value / atMost).toBeGreaterThanOrEqual(result.mmsBound);
  }
});

test("the objective claims no proof on shares that were not proven", async () => {
  const stop = new AbortController();
  const onProgress = ({ phase }) => phase === "objective" && stop.abort();
  const result = await solve(hard.instance, { ...patient, c: 3, objective: "mms", signal: stop.signal, onProgress });
  expect(result.objective).toMatchObject({ name: "mms", proven: false });
  expect(result.notes).toEqual([expect.stringContaining("maximin share")]);
});

test("prices prove a large allocation Pareto-optimal, and one misplaced item is found", async () => {
  const roll = dice(2);
  const values = list(4, () => list(600, () => list(2, () => 1 + roll(1000))));
  const bids = (item) => values.map((table, agent) => (4 + agent) * table[item][0] + 5 * table[item][1]);
  const owners = list(600, (item) => bids(item).indexOf(Math.max(...bids(item))));
  const judge = (given) => audit({ values }, allocationFrom({ instance: { agents: 4 } }, given), patient);
  expect((await judge(owners)).paretoOptimal).toBe(true);
  values[owners[599]][599] = [0, 0];
  expect((await judge(owners)).paretoOptimal).toBe(false);
});

test("an allocation that breaks a rule is judged for EFX alone, and a malformed one is refused", async () => {
  const instance = { agents: 2, values: [[3], [2], [1]], rules: { apart: [["g2", "g3"]] } };
  expect(await audit(instance, { 1: ["g1"], 2: ["g2", "g3"] })).toMatchObject({
    efx: true,
    mms: null,
    paretoOptimal: null,
    notes: [expect.stringContaining("breaks a rule")],
  });
  await expect(audit(instance, { 1: ["g1"] })).rejects.toThrow(InputError);
});
