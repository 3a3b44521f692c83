import type { Audit, Instance } from "@fairdim/model";
import { Ledger, nameAllocation, type Problem } from "@fairdim/model/internal";
import { compareFractions, type Fraction, type Share } from "@fairdim/search/internal";
import { inOwnUnits } from "./units.js";

type Findings = Pick<Audit, "mms" | "mmsBound" | "shares" | "mmsWitness">;

const numberOf = ([top, bottom]: Fraction): number => Number(top) / Number(bottom);

/** Sets each bundle against what is known of its holder's maximin share. */
export function judgeShares(
  instance: Instance,
  problem: Problem,
  owners: Int32Array,
  known: readonly Share[],
): Findings {
  const { dimensionCount: l, chores } = problem;
  const ledger = new Ledger(problem, owners);
  const amount = inOwnUnits(instance, problem);
  const cells = known.map((share, cell) => {
    const [agent, k] = [Math.floor(cell / l), cell % l];
    const names = { agent: instance.agents[agent], dimension: instance.dimensions[k] };
    return { ...share, agent, k, names, value: ledger.value(agent, agent, k) };
  });
  const shares = cells.map(({ agent, k, names, value, reached, limit }) => {
    const [atLeast, atMost] = (chores ? [limit, reached] : [reached, limit]).map((share) =>
      amount(numberOf(share), agent, k),
    );
    const proven = compareFractions(reached, limit) === 0;
    const ratio = proven && limit[0] > 0n ? numberOf([BigInt(value) * limit[1], limit[0]]) : null;
    return { ...names, value: amount(value, agent, k), share: proven ? atLeast : null, atLeast, atMost, ratio };
  });

  const isWorse = (a: Fraction, b: Fraction): boolean => compareFractions(a, b) === (chores ? 1 : -1);
  /** The worst ratio if the shares lie at this end of their ranges. Shares of 0 do not count. */
  const worstAt = (end: "reached" | "limit"): { cell: (typeof cells)[number]; ratio: Fraction } | undefined => {
    const ratios = cells
      .filter((cell) => cell[end][0] > 0n)
      .map((cell) => ({ cell, ratio: [BigInt(cell.value) * cell[end][1], cell[end][0]] as const }));
    return ratios.reduce((worst, each) => (isWorse(each.ratio, worst.ratio) ? each : worst), ratios[0]);
  };
  const [atWorst, atBest] = [worstAt("limit"), worstAt("reached")];
  if (!atWorst) return { mms: 1, mmsBound: 1, shares };
  const mmsBound = numberOf(atWorst.ratio);
  const decided = atBest !== undefined && !isWorse(atWorst.ratio, atBest.ratio);
  const missed = atBest && isWorse(atBest.ratio, [1n, 1n]) ? atBest.cell : undefined;
  return {
    mms: decided ? mmsBound : null,
    mmsBound,
    shares,
    ...(missed && { mmsWitness: { ...missed.names, partition: nameAllocation(instance, missed.owners) } }),
  };
}
