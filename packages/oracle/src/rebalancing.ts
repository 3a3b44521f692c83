import { compareRatios, type Ratio } from "./audit.js";
import { allocations, type Case, type Owners, sum, tablesOf, weightsOf } from "./definitions.js";

const larger = (a: Ratio, b: Ratio): Ratio => (compareRatios(a, b) >= 0 ? a : b);

/** The largest distance of a total from its due, as a share of that due. */
export function deviationIn(example: Case, owners: Owners): Ratio {
  const [table, weights] = [tablesOf(example)[0], weightsOf(example)];
  const whole = weights.reduce((a, b) => a + b);
  const shares = weights.flatMap((weight, agent) =>
    (table[0] ?? []).map((_, k): Ratio => {
      const due = BigInt(sum(table.map((row) => row[k]))) * weight;
      const off = BigInt(sum(table.map((row, item) => (owners[item] === agent ? row[k] : 0)))) * whole - due;
      return [off < 0n ? -off : off, due || 1n];
    }),
  );
  return shares.reduce(larger, [0n, 1n]);
}

/** The allocations that keep the rules and are allowed, from the best: by deviation beyond `within`, moves, deviation. */
export function rankedRebalancings(example: Case, within: Ratio, movesIn: (owners: Owners) => number, most = Infinity) {
  return [...allocations(example)]
    .map((owners) => ({ moves: movesIn(owners), deviation: deviationIn(example, owners) }))
    .filter(({ moves }) => moves <= most)
    .sort(
      (a, b) =>
        compareRatios(larger(a.deviation, within), larger(b.deviation, within)) ||
        a.moves - b.moves ||
        compareRatios(a.deviation, b.deviation),
    );
}
