import { categoryOf } from "@fairdim/model/internal";
import { compareGroupMerits, dice, groupMerit, keepsGroupRules, randomGroupCase } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { group } from "../../dist/index.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const LABELS = ["1st", "2nd", "none"];

test("choices come after the sizes and before the rest, as in exhaustive search", async () => {
  const seen = { someoneGotNone: 0, tiesDecided: 0, freeSizes: 0, otherSizes: 0, sittingOut: 0 };
  for (let seed = 0; seed < 45; seed++) {
    const [example, roll] = [randomGroupCase(seed), dice(seed)];
    const { rows, groups, sizes, numbers, categories, rules, wishes, match, wishOrder } = example;
    const ranks = times(rows, () => Uint8Array.from([...times(groups, () => roll(3)), 2]));
    const isFree = !sizes && seed % 2 === 0;
    const places = sizes?.reduce((a, b) => a + b) < rows ? groups + 1 : groups;
    const rowsAt = (owners, rank) => owners.filter((owner, row) => ranks[row][owner] === rank).length;
    const meritOf = (owners) => {
      const [sizeFault, ...rest] = groupMerit(example, owners);
      return [isFree ? 0 : sizeFault, rowsAt(owners, 2), rowsAt(owners, 1), ...rest];
    };
    const merits = times(places ** rows, (code) => times(rows, (row) => Math.floor(code / places ** row) % places))
      .filter((owners) => keepsGroupRules(example, owners))
      .map(meritOf)
      .sort(compareGroupMerits);
    if (merits.length === 0) continue;

    const names = times(rows, (row) => `g${row + 1}`);
    const columns = [
      ...numbers.map((column, at) => ({
        kind: "number",
        name: `d${at + 1}`,
        values: Float64Array.from(column, (value) => value ?? Number.NaN),
      })),
      ...categories.map((column, at) => categoryOf(`c${at}`, column)),
    ];
    const choices = { labels: LABELS, ranks, none: 2, silent: [], areNamed: isFree };
    const roster = {
      rows: names,
      groups: times(groups, (at) => `${at + 1}`),
      sizes,
      columns,
      rules: { ...rules, wishes },
      choices,
    };
    const result = await group(roster, { match, wishes: wishOrder, seed, timeLimit: 120 });
    const bundles = [...Object.values(result.allocation), result.leftover ?? []];
    const owners = names.map((name) => bundles.findIndex((members) => members.includes(name)));
    expect([result.status, keepsGroupRules(example, owners)], `seed ${seed}`).toEqual(["optimal", true]);
    expect(compareGroupMerits(meritOf(owners), merits[0]), `seed ${seed}`).toBe(0);
    expect(result.choices, `seed ${seed}`).toEqual({
      ranks: LABELS.map((rank, at) => ({ rank, count: rowsAt(owners, at) })),
      none: names.filter((_, row) => ranks[row][owners[row]] === 2),
      proven: true,
    });
    const ties = merits.filter((merit) => `${merit.slice(0, 3)}` === `${merits[0].slice(0, 3)}`);
    const facts = [merits[0][1], compareGroupMerits(ties.at(-1), ties[0]), isFree, result.otherSizes, result.leftover];
    for (const [at, key] of Object.keys(seen).entries()) if (facts[at]) seen[key]++;
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(0);
});
