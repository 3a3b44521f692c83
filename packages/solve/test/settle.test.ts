import { checkSettlement, createInstanceWith } from "@fairdim/model/internal";
import { allocations, dice, keepsRules, maximinPayments, moneyWorth, ownersFrom, randomCase } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { settle, solve } from "../dist/index.js";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const RUNS = Number(process.env.SETTLE_RUNS ?? 250);

/** A case in one dimension. Some have debts, and some have values in proportion, which are alike but for their scale. */
function moneyCase(seed) {
  const shape = {
    rules: seed % 4 > 0,
    moreRules: seed % 3 === 0,
    sums: seed % 5 === 0,
    dimensions: 1,
    allocations: 100,
    large: false,
  };
  const example = randomCase(seed, shape);
  const { instance, definition } = example;
  const roll = dice(seed + 1);
  const isShared = typeof instance.values[0]?.[0] === "number";
  const shift = definition.rules?.leftover || definition.rules?.capacity ? 0 : roll(3);
  const changed = (table, factor) => table.map(([value]) => [(value - shift) * factor]);
  if (!isShared) instance.values = instance.values.map((table) => changed(table, 1));
  else if (roll(2) === 0) instance.values = changed(instance.values, 1);
  else
    instance.values = Array.from({ length: instance.agents }, (_, agent) => changed(instance.values, 1 + (agent % 2)));
  return { example, cash: [0, 0, 10, -7.01][roll(4)] };
}

test("the total value, the maximin payments and their size agree with exhaustive search", async () => {
  const seen = { clash: 0, debts: 0, envyStays: 0, tiesMatter: 0, rulesCost: 0 };
  for (let seed = 0; seed < RUNS; seed++) {
    const { example, cash } = moneyCase(seed);
    const { chores, rules } = example.definition;
    const result = await settle(example.instance, { chores, rules, cash, timeLimit: 120 });
    const all = [...allocations(example)];
    const label = `seed ${seed}`;
    expect(result.status, label).toBe(all.length > 0 ? "optimal" : "infeasible");
    if (all.length === 0) {
      seen.clash++;
      continue;
    }
    const owners = ownersFrom(result.allocation, all[0].length);
    const totalOf = (each) => sum(moneyWorth(example, each, 0).map((row, agent) => Number(row[agent])));
    const most = Math.max(...all.map(totalOf));
    expect([keepsRules(example, owners), totalOf(owners)], label).toEqual([true, most]);
    expect(result.totalValue + 0, label).toBe(chores ? 0 - most : most);
    const paid = Object.values(result.payments ?? result.settlement.nearest);
    expect(sum(paid.map((amount) => Math.round(amount * 100))), label).toBe(Math.round(cash * 100));
    const best = maximinPayments(example, owners, cash);
    expect(result.payments === undefined, label).toBe(best === undefined);
    for (const [agent, amount] of (best ?? []).entries())
      expect(Math.abs(paid[agent] - amount), label).toBeLessThan(0.01);

    if (example.instance.agents <= 3) {
      const sizeOf = (each) => sum(maximinPayments(example, each, 0)?.map(Math.abs) ?? [Infinity]) / 2;
      const sizes = all.filter((each) => totalOf(each) === most).map(sizeOf);
      expect(result.smallestPayments, label).toBe(true);
      expect(sizeOf(owners), label).toBeLessThanOrEqual(Math.min(...sizes) + 0.01);
      seen.tiesMatter += Number(Math.max(...sizes) > Math.min(...sizes) + 0.01);
    }
    seen.debts += Number(example.instance.values.flat(2).some((value) => value < 0));
    seen.envyStays += Number(best === undefined);
    seen.rulesCost += Number([...allocations(example, () => true)].some((each) => totalOf(each) > most));
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(8);
});

const own = (...tables) => ({ values: tables.map((table) => table.map((value) => [value])) });

test("one heir may get everything, and pays the others", async () => {
  const result = await settle(own([50_000, 900], [45_000, 20]));
  expect(result).toMatchObject({ allocation: { 1: ["g1", "g2"], 2: [] }, payments: { 1: -25_450, 2: 25_450 } });
});

test("a rent leaves everyone the same surplus where envy allows", async () => {
  const rooms = own([700, 400, 300], [600, 550, 250], [500, 450, 460]);
  const result = await settle(rooms, { cash: -1500, rules: { equalSizes: true } });
  expect(result.payments).toEqual({ 1: -630, 2: -480, 3: -390 });
});

test("debts are shared, and only settle takes them", async () => {
  const instance = { agents: 2, values: [[900], [-610.5], [200], ["-45"], [130]] };
  const result = await settle(instance);
  expect(result).toMatchObject({ totalValue: 574.5, smallestPayments: true });
  expect(Object.values(result.payments).toSorted()).toEqual([-2.25, 2.25]);
  await expect(solve(createInstanceWith({ debts: true }, instance))).rejects.toThrow(/negative.*settle/);
  await expect(settle(instance, { rules: { leftover: true } })).rejects.toThrow(/debts cannot be left over/);
});

test("objects are settled by their fields or by a function, and come back", async () => {
  const [shop, loan, van] = [
    { name: "shop", worth: 800 },
    { name: "loan", worth: -300 },
    { name: "van", worth: 460 },
  ];
  const shared = await settle([shop, loan, van], {
    agents: ["north", "south"],
    rules: { pin: new Map([[van, "south"]]) },
  });
  expect(shared).toMatchObject({
    bundles: { north: [shop, loan], south: [van] },
    payments: { north: -20, south: 20 },
    notes: [],
  });
  const values = ({ worth }, agent) => worth + (agent === "south" ? 10 : 0);
  const result = await settle([shop, loan, van], { agents: ["north", "south"], values });
  expect([result.bundles.south, result.totalValue]).toEqual([[shop, loan, van], 990]);
  const { instance } = JSON.parse(JSON.stringify(result));
  expect((await settle(instance)).payments).toEqual(result.payments);
});

test("odd cents go where they cause no envy", async () => {
  // The first two value alike, so either would envy the other a cent.
  const rooms = own([30, 30, 0], [30, 30, 0], [0, 0, 30]);
  const result = await settle(rooms, { cash: 0.02, rules: { equalSizes: true } });
  expect([result.payments, result.settlement.envyLeft]).toEqual([{ 1: 0.01, 2: 0.01, 3: 0 }, 0]);
});

test("where a rule leaves no envy-free payments, the nearest are given", async () => {
  const result = await settle(own([10], [50]), { rules: { pin: { g1: "1" } } });
  expect(result.payments).toBeUndefined();
  expect(result.settlement).toMatchObject({ envyLeft: 20, nearest: { 1: -15, 2: 15 } });
});

test("values with more digits than totals can hold are rounded, with a note", async () => {
  const result = await settle(own([1e-9 / 3, 2e-9], [5_000_000, 1 / 3]));
  expect([result.status, result.allocation[2]]).toEqual(["optimal", ["g1", "g2"]]);
  expect(result.notes.join()).toMatch(/rounded to 8 decimal places/);
});

test("a check fails payments that lose money or leave envy", () => {
  const instance = createInstanceWith({}, own([100], [60]));
  const statusOf = (payments) => checkSettlement(instance, { 1: ["g1"] }, { payments }).status;
  const tried = [
    { 1: -50, 2: 50 },
    { 1: -30, 2: 30 },
    { 1: -20, 2: 20 },
    { 1: -50, 2: 40 },
  ];
  expect(tried.map(statusOf)).toEqual(["passed", "passed", "failed", "failed"]);
});
