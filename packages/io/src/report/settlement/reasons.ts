// Why nobody would swap: what each agent thinks of everyone's items and payment together.
import { ceilDivide, type Problem } from "@fairdim/model/internal";
import { listed } from "../../common/wording.js";
import { bullets } from "../blocks.js";
import type { MoneyFormat } from "../division/payments.js";
import { type Figure, mapLazily, type Part } from "../report.js";

/** The most agents for which a table of everyone against everyone is shown. */
const MOST_IN_TABLE = { terminal: 6, file: 50 };

export interface Shares {
  problem: Problem;
  /** What a bundle is worth to an agent, or for chores costs, as a decimal. */
  worthTo(agent: number, bundle: number): string;
  format: MoneyFormat;
  labels: string[];
  /** For each agent, its items for display and what it receives. */
  items: string[][];
  received: bigint[];
}

/** What an agent would end with in each one's place, scaled to its own entitlement. Rounding hides no envy. */
function outcomesFor(agent: number, { problem, worthTo, format, received }: Shares): bigint[] {
  const sign = problem.chores ? -1n : 1n;
  return received.map((payment, other) => {
    const gain = sign * format.stepsOf(worthTo(agent, other)) + payment;
    return ceilDivide(gain * BigInt(problem.weights[agent]), BigInt(problem.weights[other]));
  });
}

/** An agent's own outcome and the best that a swap would give it, each with the sum behind it. */
function reasonOf(agent: number, shares: Shares): string {
  const { problem, worthTo, format, labels, items, received } = shares;
  const { chores, weights } = problem;
  const text = (steps: bigint): string => format.write(steps).text;
  const sumFor = (holder: number): string => {
    const [names, payment] = [listed(items[holder], 3), received[holder]];
    const worth = text(format.stepsOf(worthTo(agent, holder)));
    const things = names ? `${names}, ${chores ? "costing" : "worth"} ${worth}` : `no ${chores ? "chores" : "items"}`;
    if (payment === 0n) return things;
    const money = payment < 0n ? `${text(-payment)} paid` : `${text(payment)} received`;
    return `${things}, ${payment < 0n === chores ? "plus" : "less"} ${money}`;
  };
  const outcomes = outcomesFor(agent, shares);
  const others = [...labels.keys()].filter((other) => other !== agent);
  const best = others.reduce((a, b) => (outcomes[b] > outcomes[a] ? b : a));
  const [own, swapped] = [agent, best].map((holder) => text(chores ? -outcomes[holder] : outcomes[holder]));
  const place = `In ${labels[best]}'s place${others.length > 1 ? ", the best of the others," : ","}`;
  const scaled =
    weights[agent] === weights[best] ? "" : `, times ${weights[agent]}/${weights[best]} for the entitlements`;
  const gain = outcomes[best] > outcomes[agent] ? ` That is ${text(outcomes[best] - outcomes[agent])} better.` : "";
  return (
    `${labels[agent]} ${chores ? "bears" : "ends with"} ${own} (${sumFor(agent)}). ` +
    `${place} ${labels[agent]} would ${chores ? "bear" : "end with"} ${swapped} (${sumFor(best)}${scaled}).${gain}`
  );
}

export function reasonParts(shares: Shares, isEnvyFree: boolean): Part[] {
  const { problem, format, labels } = shares;
  if (labels.length === 1) return [];
  const agents = [...labels.keys()];
  const figureOf = (gain: bigint): Figure => format.write(problem.chores ? -gain : gain);
  const entries = mapLazily(agents.length > MOST_IN_TABLE.file ? [] : agents, (agent) => [
    labels[agent],
    ...outcomesFor(agent, shares).map(figureOf),
  ]);
  const reasons = mapLazily(agents, (agent) => reasonOf(agent, shares));
  return [
    {
      id: "reasons",
      title: `${isEnvyFree ? "Why nobody would swap" : "Who would swap"}, each by their own figures`,
      blocks: [bullets(reasons, "reason", { terminal: 12, file: 500 })],
    },
    {
      id: "swaps",
      title: `What each would ${problem.chores ? "bear" : "end with"} in each one's place`,
      legend: "A row is by that one's own figures, after the payments and scaled to that one's entitlement.",
      isDetail: labels.length === 2 || labels.length > MOST_IN_TABLE.terminal,
      blocks: [{ kind: "table", header: ["for", ...labels], nameColumns: 1, entries }],
    },
  ];
}
