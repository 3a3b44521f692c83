import {
  assess,
  type Claim,
  claimOf,
  claimOn,
  claimsOf,
  EVERYTHING,
  envyOf,
  hasEqualWeights,
  isCrowd,
  type Problem,
} from "@fairdim/model/internal";
import type { Pricer } from "../local/objective-annealing.js";
import type { Move } from "../state/move.js";
import { relativeWeights, shareFactors, sumsAt } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { compareLargestFirst, type Fraction } from "./fractions.js";
import { type LiveAllocation, MARGIN, type ObjectiveKind } from "./kind.js";
import { ownLimitsBound } from "./own-limits.js";
import { isLevel, ownScoringCost } from "./own-shares.js";
import { exactFractions, optimisticBound, worstFirst } from "./worst-first.js";

/** Whether the claims are too many to list. No exact search takes on so many, so no proof rests on the others. */
function hasTooManyClaims(problem: Problem): boolean {
  return isCrowd(problem) && problem.agentCount ** 2 > TUNING.maxItemSearchClaims;
}

/** The claims against the bundles that are lightest, for their entitlements, in some dimension. The worst is among them. */
function claimsOfLightest(problem: Problem, sums: Float64Array): Claim[] {
  const { dimensionCount: l, weights } = problem;
  const agents = [...weights.keys()];
  const lightestIn = (k: number): number =>
    agents.reduce((a, b) => (sums[b * l + k] / weights[b] < sums[a * l + k] / weights[a] ? b : a));
  const lightest = new Set(Array.from({ length: l }, (_, k) => lightestIn(k)));
  return [...lightest].flatMap((light) => agents.map((heavy) => claimOn(problem, heavy, light)));
}

/** Every positive envy that counts, the worst first. The heavy side of a claim is read from `sums`, the light side from `lights`. */
export function enviesOf(problem: Problem, sums: Float64Array, lights: Float64Array = sums): Float64Array {
  const { dimensionCount: l, totals } = problem;
  const envies: number[] = [];
  for (const claim of hasTooManyClaims(problem) ? claimsOfLightest(problem, sums) : claimsOf(problem)) {
    const [heavyAt, lightAt] = [sumsAt(problem, claim.agent, claim.heavy), sumsAt(problem, claim.agent, claim.light)];
    const undivided = { ...claim, over: 1 };
    for (let k = 0; k < l; k++) {
      const total = totals[claim.agent * l + k];
      const heavy = claim.heavy === EVERYTHING ? total : sums[heavyAt + k];
      const envy = envyOf(undivided, heavy, claim.light === EVERYTHING ? total : lights[lightAt + k]);
      // One division, so that equal fractions give equal keys.
      if (envy > 0) envies.push(envy / (claim.over * total));
    }
  }
  return worstFirst(envies);
}

/** The positive envies under `sums`, exactly, but for those that are the same under `others`. */
function enviesApart(problem: Problem, sums: Float64Array, others: Float64Array): Fraction[] {
  const { dimensionCount: l, totals } = problem;
  const envies: Fraction[] = [];
  for (const { agent, heavy, light, heavyTimes, lightTimes, over } of claimsOf(problem)) {
    for (let k = 0; k < l; k++) {
      const value = (from: Float64Array, side: number): number =>
        side === EVERYTHING ? totals[agent * l + k] : from[sumsAt(problem, agent, side) + k];
      const [more, less] = [value(sums, heavy), value(sums, light)];
      if (more === value(others, heavy) && less === value(others, light)) continue;
      const envy = BigInt(more) * BigInt(heavyTimes) - BigInt(less) * BigInt(lightTimes);
      if (envy > 0n) envies.push([envy, BigInt(over) * BigInt(totals[agent * l + k])]);
    }
  }
  return envies;
}

function fourthPower(value: number): number {
  return value * value * (value * value);
}

/** The sum of the envies' fourth powers, in which the worst count most. */
function envyPricer(problem: Problem, { bundles, worth }: LiveAllocation): Pricer {
  const { agentCount: n, dimensionCount: l, totals, criterion } = problem;
  const factors = shareFactors(problem);
  const inClaim = (move: Move, agent: number, other: number): number => {
    if (agent === n || other === n) return 0;
    const claim = claimOf(problem, agent, other);
    const { heavy, light } = claim;
    const heavySign = heavy === move.to ? 1 : heavy === move.from ? -1 : 0;
    const lightSign = light === move.to ? 1 : light === move.from ? -1 : 0;
    const slope = envyOf(claim, heavySign, lightSign);
    const heavyRatio = claim.heavyTimes / claim.over;
    const lightRatio = claim.lightTimes / claim.over;
    let change = 0;
    for (let k = 0, at = agent * l; k < l; k++, at++) {
      const more = heavy === EVERYTHING ? totals[at] : worth.sums[worth.at(agent, heavy) + k];
      const less = light === EVERYTHING ? totals[at] : worth.sums[worth.at(agent, light) + k];
      const envy = more * heavyRatio - less * lightRatio;
      const before = Math.max(0, envy) * factors[at];
      const after = Math.max(0, envy + slope * bundles.lots.carried(move, agent, k)) * factors[at];
      change += fourthPower(after) - fourthPower(before);
    }
    return change;
  };
  /** Between equals, one of any two envies the other by their gap. */
  const amongEquals = (move: Move): number => {
    const { sums } = worth;
    let change = 0;
    for (let k = 0; k < l; k++) {
      const carried = bundles.lots.carried(move, 0, k);
      const giver = sums[move.from * l + k];
      const taker = sums[move.to * l + k];
      let sum = fourthPower(giver - taker - 2 * carried) - fourthPower(giver - taker);
      for (let other = 0; other < n; other++) {
        if (other === move.from || other === move.to) continue;
        const held = sums[other * l + k];
        sum += fourthPower(giver - carried - held) - fourthPower(giver - held);
        sum += fourthPower(taker + carried - held) - fourthPower(taker - held);
      }
      change += sum * fourthPower(factors[k]);
    }
    return change;
  };
  const areEquals = problem.identical && criterion === "envy" && hasEqualWeights(problem) && !problem.leftover;
  return {
    cost: 50 + l * (criterion === "envy" ? 25 * n : 50),
    change(move) {
      if (areEquals) return amongEquals(move);
      const { from, to } = move;
      if (criterion === "proportional") return inClaim(move, from, EVERYTHING) + inClaim(move, to, EVERYTHING);
      let change = 0;
      for (let other = 0; other < n; other++) {
        if (other !== from) change += inClaim(move, from, other) + inClaim(move, other, from);
        if (other !== from && other !== to) change += inClaim(move, to, other) + inClaim(move, other, to);
      }
      return change;
    },
  };
}

/** Lowers the worst envy, then the next worst. */
export function balance(problem: Problem): ObjectiveKind {
  const { agentCount: n, dimensionCount: l, totals, weights, weightSum, criterion, chores } = problem;
  return {
    symmetric: true,
    methods: ["levelling", "tabu"],
    scoringCost:
      criterion === "envy"
        ? 2000 + n * (hasTooManyClaims(problem) ? Math.min(n, l) : n) * (60 + 40 * l)
        : ownScoringCost(problem),
    exactKeys: exactFractions(problem),
    keysOf: (_, sums) => enviesOf(problem, sums),
    compareExactly: (a, b) =>
      compareLargestFirst(enviesApart(problem, a.sums, b.sums), enviesApart(problem, b.sums, a.sums)),
    figureOf: ({ keys }) => keys[0] ?? 0,
    isIdeal: (score) =>
      score.keys.length === 0
        ? assess(problem, score.owners, { target: 0, shareSets: true }).c === 0
        : isLevel(problem, score),
    hasGained({ keys }, later) {
      // The worst envies may be past helping, as a category's are at a gap of one.
      const at = keys.findIndex((key, at) => key !== later.keys[at]);
      return (later.keys[at] ?? 0) < 0.99 * keys[at];
    },
    pricer: (live) => envyPricer(problem, live),
    gaps: ({ values }) => ({
      values,
      scales: shareFactors(problem).subarray(0, l),
      weights: relativeWeights(problem),
      whole: true,
    }),
    bound(best, partial, floors) {
      const worst = best.keys[0] ?? 0;
      const { tolerated } = partial;
      for (let at = 0; at < tolerated.length; at++) tolerated[at] = Math.ceil((worst + MARGIN) * totals[at]);
      const mayFall = optimisticBound((sums, hoped) => enviesOf(problem, sums, hoped), best, partial);
      if (criterion === "envy") return mayFall;
      const slack = chores ? worst + MARGIN : -worst - MARGIN;
      const limits = totals.map((total, at) => Math.floor((weights[Math.floor(at / l)] / weightSum + slack) * total));
      const within = ownLimitsBound(limits, partial, floors);
      return () => within() && mayFall();
    },
  };
}
