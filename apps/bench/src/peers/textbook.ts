import type { Problem } from "@fairdim/model/internal";

export type Term = [variable: number, coefficient: number];

/**
 * The integer program that a user would write, for goods with no rules. It shares no code with `@fairdim/encoder`.
 * Variable `agent * itemCount + item` says that the agent gets the item.
 */
export interface Program {
  /** `continuous` ones take whole values at an optimum, so a solver may treat them either way. */
  variables: { lower: number; upper: number; continuous?: true }[];
  rows: { terms: Term[]; lower: number; upper: number }[];
  /** The variable to minimise, if any. */
  objective?: number;
}

/** Steps in which the balance model weighs one dimension against another. */
const RESOLUTION = 10_000;

function atLeastZero(...terms: Term[]): Program["rows"][number] {
  return { terms, lower: 0, upper: Infinity };
}

function upTo(count: number): number[] {
  return [...Array(count).keys()];
}

function valuesOf({ values, stride, itemCount, dimensionCount }: Problem, agent: number, dimension: number): number[] {
  return upTo(itemCount).map((item) => values[agent * stride + item * dimensionCount + dimension]);
}

function bundleTerms(values: number[], holder: number, sign: 1 | -1): Term[] {
  return values.flatMap((value, item): Term[] => (value > 0 ? [[holder * values.length + item, sign * value]] : []));
}

/** Identical agents are numbered by their largest item, as far as the first few items show. */
function breakSymmetry(problem: Problem, { rows }: Program): void {
  const { agentCount, itemCount, dimensionCount, values, totals } = problem;
  const sizes = upTo(itemCount).map((item) =>
    upTo(dimensionCount).reduce((sum, k) => sum + values[item * dimensionCount + k] / (totals[k] || 1), 0),
  );
  const largest = upTo(itemCount).sort((a, b) => sizes[b] - sizes[a]);
  for (const [rank, item] of largest.slice(0, 2 * agentCount).entries()) {
    for (let agent = 1; agent < agentCount; agent++) {
      const earlier = largest.slice(0, rank).map((other): Term => [(agent - 1) * itemCount + other, 1]);
      rows.push(atLeastZero(...earlier, [agent * itemCount + item, -1]));
    }
  }
}

function assignment(problem: Problem): Program {
  const { agentCount, itemCount } = problem;
  const holders = (item: number): Term[] => upTo(agentCount).map((agent) => [agent * itemCount + item, 1]);
  const program: Program = {
    variables: upTo(agentCount * itemCount).map(() => ({ lower: 0, upper: 1 })),
    rows: upTo(itemCount).map((item) => ({ terms: holders(item), lower: 1, upper: 1 })),
  };
  if (problem.identical) breakSymmetry(problem, program);
  return program;
}

/** Identical agents can be free of envy only if every total divides evenly, and no item exceeds a share. */
export function divisibilityBound({ identical, agentCount, dimensionCount, values, totals }: Problem): number {
  if (!identical) return 0;
  const tooLarge = values.some((value, at) => value * agentCount > totals[at % dimensionCount]);
  return tooLarge || totals.some((total) => total % agentCount !== 0) ? 1 : 0;
}

/**
 * Fairness up to c. There is a removal variable for each ordered pair of agents and each item that the envier values,
 * and under the weak notion each dimension.
 */
export function fairnessProgram(problem: Problem, c: number): Program {
  const { agentCount, itemCount, dimensionCount, notion } = problem;
  const program = assignment(problem);
  const { variables, rows } = program;
  for (let agent = 0; agent < agentCount; agent++) {
    const columns = upTo(dimensionCount).map((dimension) => valuesOf(problem, agent, dimension));
    const sharingRemovals = notion === "strong" ? [columns] : columns.map((column) => [column]);
    for (const other of upTo(agentCount).filter((candidate) => candidate !== agent)) {
      for (const group of sharingRemovals) {
        const removals = upTo(c === 0 ? 0 : itemCount)
          .filter((item) => group.some((values) => values[item] > 0))
          .map((item) => ({ item, removed: variables.push({ lower: 0, upper: 1 }) - 1 }));
        for (const { item, removed } of removals) rows.push(atLeastZero([other * itemCount + item, 1], [removed, -1]));
        if (c > 0) rows.push({ terms: removals.map(({ removed }) => [removed, 1]), lower: 0, upper: c });
        for (const values of group) {
          const relief = removals.flatMap(({ item, removed }): Term[] =>
            values[item] > 0 ? [[removed, values[item]]] : [],
          );
          const terms = [...bundleTerms(values, agent, 1), ...bundleTerms(values, other, -1), ...relief];
          rows.push({ terms, lower: 0, upper: Infinity });
        }
      }
    }
  }
  return program;
}

/** For identical agents: minimise the largest gap between two bundles, as a share of its dimension's total. */
export function balanceProgram(problem: Problem): Program {
  const { agentCount, dimensionCount, totals } = problem;
  const program = assignment(problem);
  const { variables, rows } = program;
  const whole = RESOLUTION * Math.max(...totals);
  const worst = variables.push({ lower: 0, upper: 2 * whole, continuous: true }) - 1;
  for (const k of upTo(dimensionCount).filter((dimension) => totals[dimension] > 0)) {
    const high = variables.push({ lower: Math.ceil(totals[k] / agentCount), upper: totals[k], continuous: true }) - 1;
    const low = variables.push({ lower: 0, upper: Math.floor(totals[k] / agentCount), continuous: true }) - 1;
    for (let agent = 0; agent < agentCount; agent++) {
      const bundle = bundleTerms(valuesOf(problem, 0, k), agent, 1);
      rows.push({ terms: [...bundle, [high, -1]], lower: -Infinity, upper: 0 });
      rows.push({ terms: [...bundle, [low, -1]], lower: 0, upper: Infinity });
    }
    const weight = Math.round(whole / totals[k]);
    rows.push(atLeastZero([worst, 1], [high, -weight], [low, weight]));
  }
  return { ...program, objective: worst };
}

/** For each item, the agent whose variable is largest. */
export function ownersIn({ agentCount, itemCount }: Problem, solution: ArrayLike<number>): Int32Array {
  return Int32Array.from(upTo(itemCount), (item) => {
    const shares = upTo(agentCount).map((agent) => solution[agent * itemCount + item]);
    return shares.indexOf(Math.max(...shares));
  });
}
