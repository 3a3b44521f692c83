import { allocationFrom, canBeSettled, dice, moneyWorth, randomCase, tablesOf, weightsOf } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { check } from "../src/index.js";

const cents = (amount) => {
  const [whole, fraction = ""] = String(amount).split(".");
  return BigInt(whole + fraction.padEnd(2, "0"));
};

test("payments exist exactly if no trade of bundles gains, add up, and leave the envy that is stated", () => {
  const seen = { exact: 0, rounded: 0, unsettled: 0 };
  for (let seed = 0; seed < 500; seed++) {
    const example = randomCase(seed, { agents: 5, allocations: Infinity });
    const { instance, definition } = example;
    const roll = dice(seed + 1e6);
    const owners = tablesOf(example)[0].map(() => roll(instance.agents));
    const cash = roll(2) * (roll(20_000) - 5000);
    const { payments, settlement } = check(instance, allocationFrom(example, owners), {
      ...definition,
      settle: "d1",
      cash: cash / 100,
    });
    expect(payments !== undefined, `seed ${seed}`).toBe(canBeSettled(example, owners, 0));
    const paid = Object.values(payments ?? settlement.nearest).map(cents);
    expect(paid.reduce((a, b) => a + b)).toBe(BigInt(cash));

    const [worth, weights, left] = [moneyWorth(example, owners, 0), weightsOf(example), cents(settlement.envyLeft)];
    const envies = (i, j, allowed) =>
      (100n * worth[i][j] + paid[j]) * weights[i] - (100n * worth[i][i] + paid[i]) * weights[j] >
      allowed * weights[definition.chores ? j : i];
    const someEnvy = (allowed) => paid.some((_, i) => paid.some((_, j) => envies(i, j, allowed)));
    expect([someEnvy(left), left === 0n || someEnvy(left - 1n)], `seed ${seed}`).toEqual([false, true]);
    if (payments) {
      // Each payment is within a cent of an exact one, and entitlements differ by a factor of 3 at most.
      expect(left).toBeLessThanOrEqual(definition.rules?.entitlements ? 4n : 1n);
      seen[left > 0n ? "rounded" : "exact"]++;
      continue;
    }
    const cycle = settlement.cycle.map((name) => Number(name) - 1);
    const product = weights.reduce((a, b) => a * b);
    const perShare = (agent, bundle) => (worth[agent][bundle] * product) / weights[bundle];
    const gains = cycle.map((agent, at) => perShare(agent, cycle[(at + 1) % cycle.length]) - perShare(agent, agent));
    expect(gains.reduce((a, b) => a + b)).toBeGreaterThan(0n);
    seen.unsettled++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(60);
});

const one = (...values) => ({ values: values.map((value) => [[value]]), dimensions: ["price"] });

test.each([
  ["the loser is made up for what it bid", one(30, 20), {}, { 1: -10, 2: 10 }, 0],
  ["values in proportion are not alike in money", one(40, 20), {}, { 1: -10, 2: 10 }, 0],
  ["an odd cent goes where it causes no envy", one(30, 20.01), {}, { 1: -10.01, 2: 10.01 }, 0],
  ["an odd cent between equals is stated", one(20.01, 20.01), {}, { 1: -10, 2: 10 }, 0.01],
  ["a finer column has finer payments", one(0.0004, 0.0004), {}, { 1: -0.0002, 2: 0.0002 }, 0],
  ["a debt is shared", one(30, 30), { cash: "-10" }, { 1: -20, 2: 10 }, 0],
  ["a chore is paid for", one(20, 30), { chores: true }, { 1: 10, 2: -10 }, 0],
  ["cash follows entitlements", one(30, 30), { cash: 90, rules: { entitlements: [1, 3] } }, { 1: 0, 2: 90 }, 0],
  ["no cent is lost in a double", one(0, 0), { cash: "200000000000000000.02" }, { 1: "100000000000000000.01" }, 0],
])("%s", (_, instance, options, payments, envyLeft) => {
  expect(check(instance, { 1: ["g1"] }, { settle: "price", ...options })).toMatchObject({
    payments,
    settlement: { dimension: "price", envyLeft },
  });
});

test("where nobody envies, nobody pays", () => {
  const values = [
    [[100], [0]],
    [[0], [10]],
  ];
  expect(check({ values }, { 1: ["g1"], 2: ["g2"] }, { settle: "d1" }).payments).toEqual({ 1: 0, 2: 0 });
});

test("an item with the lower bidder cannot be settled, and the nearest payments halve the difference", () => {
  const result = check(one(20, 30), { 1: ["g1"] }, { settle: "price" });
  expect(result.payments).toBeUndefined();
  expect(result.settlement).toMatchObject({ envyLeft: 5, nearest: { 1: -12.5, 2: 12.5 } });
});

test.each([
  [{ settle: "prize" }, /^settle: .*Did you mean "price"/],
  [{ cash: 5 }, /^cash: nothing says which dimension/],
  [{ settle: "price", cash: "1,5" }, /^cash: "1,5" is not an amount/],
  [{ settle: "price", cash: Number.NaN }, /^cash: NaN is not an amount/],
])("refuses %j", (options, message) => {
  expect(() => check(one(1, 1), { 1: ["g1"] }, options)).toThrow(message);
});
