// How alike the groups are, in sentences.
import type { Grouped, Roster } from "@fairdim/model";
import { counted, dueOf, quote, summariseRules } from "@fairdim/model/internal";
import { listed } from "../../common/wording.js";
import { extremes, mostTelling, span } from "../ranges.js";
import { roughly } from "./amounts.js";
import type { Comparison, NumberComparison, Range } from "./comparison.js";
import { gapsByLot } from "./lottery.js";

const MOST_NAMED = 4;
/** Averages this many standard deviations apart may need explaining. */
const VISIBLE_GAP = 0.2;

function hasHardRules({ rules }: Roster): boolean {
  return summariseRules({ ...rules, wishes: undefined }).length > 0;
}

/** How far the groups' figures are apart, in the column's standard deviations. */
function gapIn(column: NumberComparison, figure: "averages" | "spreads"): number {
  return (column[figure].most - column[figure].least) / column.deviation;
}

function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The averages in the columns' own units alone, for readers who know no statistics. */
function onAverages(
  { averageGap }: Grouped,
  numbers: NumberComparison[],
  byLot: (column: NumberComparison) => number,
): string {
  const names = numbers.map(({ name }) => name);
  const shown = mostTelling(numbers, (column) => gapIn(column, "averages"));
  const gaps = shown.map(({ name, amounts, averages }) => `${amounts.gap(averages).text} in ${name}`);
  const which =
    shown.length < numbers.length ? `Even the least alike of the ${numbers.length} averages` : "The averages";
  const found =
    averageGap === 0
      ? `The averages of ${listed(names, MOST_NAMED)} are the same in every group.`
      : `${which} are within ${listed(gaps)}.`;
  const typical = shown.map((column) => {
    const where = shown.length > 1 && averageGap === 0 ? ` in ${column.name}` : "";
    return column.amounts.of(byLot(column) * column.deviation) + where;
  });
  return `${found} Random groups would differ by about ${listed(typical)}.`;
}

function onSpreads({ spreadGap }: Grouped, numbers: NumberComparison[]): string {
  if (spreadGap === 0) return "The standard deviations are the same in every group.";
  const { name, amounts, spreads } = extremes(numbers, (column) => gapIn(column, "spreads")).most;
  const [low, high] = [amounts.of(spreads.least), amounts.of(spreads.most)];
  const difference = `${amounts.gap(spreads).text}${low === high ? "" : `, from ${low} to ${high}`}`;
  return `The standard deviations differ ${numbers.length > 1 ? "most " : ""}in ${name}: by ${difference}.`;
}

/** The largest gap between averages, beside those of the draws by lot. All are in standard deviations. */
function againstLots(roster: Roster, { averageGap }: Grouped, draws: number[]): string[] {
  const lots = hasHardRules(roster) ? "Drawing lots, with no regard to the rules," : "Drawing lots";
  const asClose = draws.filter((gap) => gap <= averageGap).length;
  return [
    `The largest gap between averages is ${roughly(averageGap)} of that column's standard deviation.`,
    `${lots} typically leaves ${roughly(median(draws))}.`,
    draws.length < 20 ? "" : `${asClose === 0 ? "None" : asClose} of ${draws.length} draws came as close.`,
  ];
}

function onCounts({ sizes }: Roster, { categories }: Comparison): string[] {
  const uneven = categories.flatMap(({ name, values }) =>
    values.flatMap(({ label, counts, isDue }) =>
      isDue ? [] : [`${name} ${quote(label)}${sizes ? "" : ` (${span(counts)} in a group)`}`],
    ),
  );
  if (categories.length === 0) return [];
  if (uneven.length > 0)
    return [`Not shared out ${sizes ? "in proportion" : "evenly"}: ${listed(uneven, MOST_NAMED)}.`];
  const names = listed(
    categories.map(({ name }) => name),
    2 * MOST_NAMED,
  );
  return [
    `Each value of ${names} is shared out ${sizes ? "in proportion, to within less than one row" : "as evenly as whole numbers allow"}.`,
  ];
}

/** How alike the groups are: a `summary` for every reader, and the `statistics` behind it. */
export function onLikeness(
  roster: Roster,
  result: Grouped,
  comparison: Comparison,
  owners: Int32Array,
): Partial<Record<"summary" | "statistics", string[]>> {
  if (roster.groups.length === 1) return {};
  const numbers = comparison.numbers.filter(({ deviation }) => deviation > 0);
  if (numbers.length === 0) return { summary: onCounts(roster, comparison) };
  const draws = gapsByLot(roster, owners);
  const byLot = (column: NumberComparison): number =>
    median(draws.map((gaps) => gaps[comparison.numbers.indexOf(column)]));
  const largest = draws.map((gaps) => Math.max(...gaps));
  return {
    summary: [onAverages(result, numbers, byLot), ...onCounts(roster, comparison)],
    statistics: [...againstLots(roster, result, largest), comparison.sizes.most > 1 ? onSpreads(result, numbers) : ""],
  };
}

/** Why the sizes are not as asked, if they are not. */
export function onSizes(roster: Roster, { otherSizes, status }: Grouped, { figures }: Range): string[] {
  if (!otherSizes) return [];
  const { groups, rows, sizes } = roster;
  const even = rows.length / groups.length;
  const asked = sizes ? "the sizes asked for" : `groups of ${span({ least: Math.floor(even), most: Math.ceil(even) })}`;
  const odd = groups.flatMap((name, group) =>
    Math.abs((figures[group] ?? 0) - dueOf(roster, group, rows.length)) < 1
      ? []
      : [`${quote(name)} has ${counted(figures[group] ?? 0, "row")}`],
  );
  const which = `group ${listed(odd, MOST_NAMED)}`;
  if (status === "given") return [`These are not ${asked}: ${which}.`];
  const cause = otherSizes.proven
    ? `The rules do not allow ${asked}`
    : `No split was found that keeps the rules and has ${asked}`;
  return [`${cause}. In the nearest${status === "optimal" ? "" : " found"}, ${which}.`];
}

/** Whether the split is the best there is, and whether it can be had again. */
export function onProof(
  roster: Roster,
  { status, seed, stopped, moves, wishes, wishOrder, averageGap, draw }: Grouped,
): string[] {
  const { columns, rules, groups, choices } = roster;
  if (status === "given" || draw || groups.length === 1) return [];
  const again = `The same table, settings and seed (${seed}) give the same groups.`;
  if (columns.length === 0 && !wishes && moves === undefined)
    return [
      `There is no column to balance, so ${choices ? "ties between choices were broken" : "the groups were drawn"} by lot. ${again}`,
    ];
  if (stopped || rules?.maxMoves === 0) return [];
  const terms = [
    ...(hasHardRules(roster) ? ["keeps the rules"] : []),
    ...(wishes || choices ? [`meets the ${wishes ? "wishes" : "choices"} as well`] : []),
  ];
  const proven = `Proven: no split${terms.length > 0 ? ` that ${listed(terms)}` : ""} does better.`;
  return [
    ...(wishes && averageGap > VISIBLE_GAP
      ? [
          `${wishOrder === "first" ? "A wish for each comes" : "Wishes come"} before averages, which might be closer without wishes.`,
        ]
      : []),
    `${status === "optimal" ? proven : "This is the best split found; a better one may exist."} ${again}`,
  ];
}
