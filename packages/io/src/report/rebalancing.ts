import type { Alternative, RebalanceCheck, Rebalanced, RebalanceResult, Rules } from "@fairdim/model";
import { counted, deviationAt, quote, SUMS, totalsOf } from "@fairdim/model/internal";
import type { Reading } from "../common/reading.js";
import { formatThousands, percent, withUnit } from "../common/wording.js";
import { countFigure, ruleList, sentences } from "./blocks.js";
import { leftoverSection, movesSection } from "./division/changes.js";
import { onEvenness } from "./division/evenness.js";
import type { Section } from "./division/explanation.js";
import { AllocationFigures } from "./division/figures.js";
import { bundlesPart, sectionParts } from "./division/parts.js";
import { ON_FLOATING_POINT } from "./division/verdict.js";
import { jobReport, withoutAllocation } from "./job.js";
import type { Cell, Figure, Part, Plot, Report } from "./report.js";
import type { Words } from "./words.js";

/** A share that bounds others is rounded up, so that "within 4.9%" is true. */
function shareFigure(share: number): Figure {
  const step = share >= 0.01 ? 1e-3 : 10 ** (Math.floor(Math.log10(share || 1)) - 1);
  return { value: share, text: percent(Math.ceil(share / step - 1e-9) * step), format: "0.00%" };
}

function askedShare(within: number): string {
  return `${Number((100 * within).toPrecision(12))}%`;
}

/** The moves' cost in its column's unit, and with its column's name if it has none. */
function costText({ instance, units }: Reading, name: string, cost: number): string {
  const unit = units?.[instance.dimensions.indexOf(name)];
  return unit ? withUnit(String(cost), unit) : `${formatThousands(cost)} in ${quote(name)}`;
}

function onProof(reading: Reading, result: Rebalanced): string[] {
  const { status, reached, outOfReach, within, maxMoves, moves, moveCost, cost = moves, lowerBound, exact } = result;
  const amount = (count: number): string => (moveCost ? costText(reading, moveCost, count) : counted(count, "move"));
  const limit = maxMoves === undefined ? "" : ` with at most ${amount(maxMoves)}`;
  const ruled = Object.keys(result.rules).some((rule) => rule !== "from") ? " under the rules" : "";
  const missed = outOfReach
    ? `No split${ruled} gets within ${askedShare(within)}${limit}.`
    : `No split within ${askedShare(within)} was found${limit}, though one may exist.`;
  const nearest = `This is the evenest ${status === "optimal" ? "possible" : "found"}`;
  const onLevel = within > 0 ? [missed, `${nearest}.`] : [`${nearest}${limit}.`];
  const level = reached ? `gets within ${askedShare(within)}` : "is as even";
  const onMoves =
    lowerBound >= cost
      ? `No split${ruled} ${level} ${moveCost ? "at a lower cost" : "in fewer moves"}.`
      : `${moveCost ? "A lower cost" : "Fewer moves"} may do, but every split${ruled} that ${level} takes at least ${amount(lowerBound)}.`;
  return [...(reached ? [] : onLevel), cost > 0 ? onMoves : "", exact === false ? ON_FLOATING_POINT : ""];
}

/** `placed` is the number of items that are new, or whose holder leaves. */
function headlineOf(reading: Reading, result: Rebalanced | RebalanceCheck, placed: number): string {
  const { status, moves = 0, moveCost, cost = 0, deviation, reached, within } = result;
  const costing = moveCost ? `, costing ${costText(reading, moveCost, cost)},` : "";
  const near =
    deviation === 0 ? "at exactly its fair share" : `within ${shareFigure(deviation).text} of its fair share`;
  const moving = moves === 0 ? "with no moves" : `${counted(moves, "move")}${costing}`;
  const besides = placed > 0 ? ` (and ${counted(placed, "item")} newly placed)` : "";
  const found = `${moving}${besides}${moves === 0 ? ", every total is" : ` leave${moves === 1 ? "s" : ""} every total`} ${near}`;
  if (status === "passed") return `Passed: ${found}`;
  if (status !== "failed")
    return `${reached || within === 0 ? "Rebalanced" : `Not within ${askedShare(within)}`}: ${found}`;
  const { length } = (result as RebalanceCheck).brokenRules;
  return length > 0
    ? `Failed: this split breaks ${counted(length, "rule")}`
    : `Failed: ${found}, not ${askedShare(within)}`;
}

/** The answer among its alternatives. */
function tradeOffPart(result: Rebalanced, words: Words): Part {
  const { alternatives, moveCost } = result;
  const costOf = ({ cost, moves = 0 }: Omit<Alternative, "options">): Figure => countFigure(cost ?? moves);
  const all =
    alternatives.length > 0 ? [...alternatives, result].sort((a, b) => costOf(a).value - costOf(b).value) : [];
  const points = all.map((one) => ({ x: costOf(one), y: shareFigure(one.deviation ?? 0), isChosen: one === result }));
  const settingOf = ({ within, maxMoves }: Alternative["options"]): string =>
    within === undefined ? words.setting("maxMoves", maxMoves) : words.setting("within", askedShare(within));
  const entries = all.map((one, at): Cell[] => [
    "options" in one ? settingOf(one.options) : "this answer",
    countFigure(one.moves ?? 0),
    ...(moveCost ? [points[at].x] : []),
    points[at].y,
  ]);
  const header = ["with", "moves", ...(moveCost ? [moveCost] : []), "every total within"];
  const axes = { x: moveCost ?? "moves", y: "largest distance from a fair share" };
  const plots: Plot[] = points.length > 0 ? [{ kind: "line", title: "Evenness against moves", axes, points }] : [];
  return {
    id: "alternatives",
    title: "What fewer or more moves would give",
    blocks: [
      { kind: "table", header, nameColumns: 1, entries },
      { kind: "plots", entries: plots },
    ],
  };
}

/** The moves, and each agent's totals before and after, with how far the furthest of them is from its fair share. */
function loadSections(figures: AllocationFigures, from: Rules["from"]): Section[] {
  const { problem, ledger } = figures;
  const { homes, agentCount, dimensionCount: l } = problem;
  const sections = movesSection(figures, from, false);
  const loads = sections[0]?.tables.at(-1);
  if (!homes || !loads) return sections;
  const totals = [homes.map((home) => (home < 0 ? agentCount : home)), ledger.owners].map((owners) =>
    totalsOf(problem, owners),
  );
  const furthest = (held: Float64Array, agent: number): string => {
    const shares = held.subarray(agent * l, (agent + 1) * l).map((total, k) => {
      const sign = total * problem.weightSum < problem.totals[k] * problem.weights[agent] ? -1 : 1;
      return sign * SUMS.measure(deviationAt(problem, agent * l + k, total));
    });
    const share = shares.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    return `${share > 0 ? "+" : share < 0 ? "−" : ""}${percent(share)}`;
  };
  loads.header.push(l > 1 ? "furthest from fair share" : "from fair share");
  for (const [agent, row] of loads.rows.entries())
    row.push(agent < agentCount ? totals.map((held) => furthest(held, agent)).join(" → ") : "");
  return sections;
}

function withAllocation(reading: Reading, result: Rebalanced | RebalanceCheck, words: Words): Report {
  const { rules, status } = result;
  // The result's rules include those of the instance.
  const figures = new AllocationFigures({ ...reading, instance: { ...reading.instance, rules } }, {}, result, words);
  const brokenRules = "brokenRules" in result ? result.brokenRules : [];
  const sections = [...loadSections(figures, rules.from), ...leftoverSection(figures, brokenRules.length === 0)];
  const agents = figures.agents();
  const isMet = status !== "failed" && (result.reached || result.within === 0);
  return {
    answer: isMet ? "yes" : status === "failed" || "outOfReach" in result ? "no" : "undecided",
    headline: headlineOf(reading, result, figures.problem.homes?.filter((home) => home < 0).length ?? 0),
    lead: [
      ...ruleList(brokenRules),
      sentences([onEvenness(figures, agents)], "alternatives" in result ? onProof(reading, result) : []),
    ],
    parts: [
      ...sections.flatMap(sectionParts),
      ...("alternatives" in result ? [tradeOffPart(result, words)] : []),
      { ...bundlesPart(agents), isDetail: true },
    ],
  };
}

/** The report of `rebalance` and of its check: the moves, each total before and after, and what other moves would give. */
export function rebalancingReport(reading: Reading, result: RebalanceResult | RebalanceCheck, words: Words): Report {
  const report = "allocation" in result ? withAllocation(reading, result, words) : withoutAllocation(result);
  return jobReport(report, reading, result, words);
}
