// How even a division is, in the user's own units.
import { counted } from "@fairdim/model/internal";
import { formatThousands, listed, percent } from "../../common/wording.js";
import { extremes, mostTelling, span, spanOf } from "../ranges.js";
import type { Advice } from "../report.js";
import type { Words } from "../words.js";
import type { AgentFigures } from "./explanation.js";
import type { AllocationFigures } from "./figures.js";
import type { Outcome } from "./verdict.js";

/** Bundles are far apart in size if the largest has so many more items than the smallest, and so many times as many. */
const FAR_APART = { items: 3, times: 1.5 };

function sizesOf(agents: readonly AgentFigures[]): number[] {
  return agents.map(({ itemCount }) => itemCount);
}

function isSameDue(agents: readonly AgentFigures[]): boolean {
  return agents.every(({ due }) => due === agents[0].due);
}

/** `16 items divided among 4 agents, 3 to 5 each`. */
export function divisionHeadline(agents: readonly AgentFigures[], { chores }: Outcome, words: Words): string {
  const counts = sizesOf(agents);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const items = chores
    ? counted(total, "chore")
    : `${formatThousands(total)} ${total === 1 ? words.item : words.items}`;
  const among = `${formatThousands(agents.length)} ${agents.length === 1 ? words.agent : words.agents}`;
  return `${items} divided among ${among}, ${span(extremes(counts, Number))} each`;
}

/** The least and the most that anyone has in each dimension. */
function onTotals({ ledger, reading }: AllocationFigures, agents: readonly AgentFigures[]): string {
  const ranges = reading.instance.dimensions.map((name, at) => {
    const ends = extremes([...agents.keys()], (agent) => agents[agent].holdings[at].value);
    const [least, most] = [agents[ends.least].holdings[at], agents[ends.most].holdings[at]];
    const steps = ledger.value(0, ends.most, at) - ledger.value(0, ends.least, at);
    return {
      text: `${spanOf(least, most, steps === 1)} in ${name}`,
      gap: (most.share ?? 0) - (least.share ?? 0),
      steps,
    };
  });
  const shown = mostTelling(ranges, ({ gap }) => gap).map(({ text }) => text);
  const where = shown.length < ranges.length ? `In the least even of the ${ranges.length} dimensions, each` : "Each";
  const isAllGiven = ledger.owners.every((owner) => owner < agents.length);
  const isLevel = isAllGiven && ranges.every(({ steps }) => steps <= 1) && ranges.some(({ steps }) => steps > 0);
  return `${where} has ${listed(shown)}${isLevel ? ", which is as even as can be" : ""}.`;
}

/** Who does worst for their due, and where. */
function onWorstOff({ problem, reading, words }: AllocationFigures, agents: readonly AgentFigures[]): string {
  const held = agents.flatMap((agent) => agent.holdings.flatMap((one) => (one.share === null ? [] : { agent, one })));
  if (held.length === 0) return "Nobody values anything.";
  const { least, most } = extremes(held, ({ agent, one }) => (one.share ?? 0) / agent.due);
  const { agent, one } = problem.chores ? most : least;
  const where = reading.members ? `in the eyes of ${one.label}` : `in ${one.label}`;
  const eyes = problem.identical || reading.members ? "" : ` by ${words.its} own values`;
  const share = `${percent(one.share ?? 0)} of the total${eyes}, where a fair share is ${percent(agent.due)}`;
  return `${agent.label} does worst, with ${one.text} ${where}: ${share}.`;
}

/** Totals can be set side by side only if all agents value alike and are due the same. */
export function onEvenness(figures: AllocationFigures, agents: readonly AgentFigures[]): string {
  const isComparable = figures.problem.identical && !figures.reading.members && isSameDue(agents);
  return isComparable ? onTotals(figures, agents) : onWorstOff(figures, agents);
}

/** Even totals may hide very uneven numbers of items, which the user may not have thought to rule out. */
export function onUnevenSizes(agents: readonly AgentFigures[], { rules }: Outcome, words: Words): Advice[] {
  const { least, most } = extremes(sizesOf(agents), Number);
  const isFar = most >= least + FAR_APART.items && most > least * FAR_APART.times;
  if (!isFar || !isSameDue(agents) || rules?.size || rules?.equalSizes) return [];
  const finding = `The ${words.bundles} are far apart in size, from ${formatThousands(least)} to ${formatThousands(most)} ${words.items}.`;
  return [{ finding, options: { equalSizes: true }, effect: "even that out too" }];
}
