// How alike the groups are, in sentences.
import type { Grouped, Roster } from "@fairdim/model";
import { counted, dueOf, quote, summariseRules } from "@fairdim/model/internal";
import { formatThousands, listed } from "../../common/wording.js";
import { roughly } from "./amounts.js";
import type { Comparison, NumberComparison, Range } from "./comparison.js";
import { gapsByLot } from "./lottery.js";

const MOST_NAMED = 4;
/** Averages this many standard deviations apart may need explaining. */
const VISIBLE_GAP = 0.2;

/** `5`, `5 or 6`, `4 to 9`. */
export function span({ least, most }: Pick<Range, "least" | "most">): string {
  return least === most
    ? formatThousands(least)
    : `${formatThousands(least)} ${most - least === 1 ? "or" : "to"} ${formatThousands(most)}`;
}

function hasHardRules({ rules }: Roster): boolean {
  return summariseRules({ ...rules, wishes: undefined }).length > 0;
}

/** The column in which these figures differ most, for its standard deviation. */
function widest(numbers: NumberComparison[], figure: "averages" | "spreads"): NumberComparison {
  const gapIn = (column: NumberComparison): number => (column[figure].most - column[figure].least) / column.deviation;
  return numbers.reduce((worst, column) => (gapIn(column) > gapIn(worst) ? column : worst));
}

function difference({ amounts }: NumberComparison, { least, most }: Range): string {
  const [low, high] = [amounts.of(least), amounts.of(most)];
  return `${amounts.gap({ least, most }).text}${low === high ? "" : `, from ${low} to ${high}`}`;
}

function againstLots(
  roster: Roster,
  result: Grouped,
  owners: Int32Array,
  { name, amounts, deviation }: NumberComparison,
): string {
  const draws = gapsByLot(roster, owners);
  const typical = draws[draws.length >> 1];
  const times = typical / result.averageGap;
  const ratio = times >= 1.5 && times < 1e4 ? `: ${formatThousands(roughly(times))} times as much` : "";
  const size = `${roughly(typical)} standard deviations, or ${amounts.of(typical * deviation)} on the scale of ${name}`;
  const lots = hasHardRules(roster) ? "Drawing lots, with no regard to the rules," : "Drawing lots";
  const asClose = draws.filter((gap) => gap <= result.averageGap).length;
  const odds = draws.length < 20 ? "" : ` ${asClose === 0 ? "None" : asClose} of ${draws.length} draws came as close.`;
  return `${lots} typically leaves ${size}${ratio}.${odds}`;
}

function onNumbers(roster: Roster, result: Grouped, comparison: Comparison, owners: Int32Array): string[] {
  const numbers = comparison.numbers.filter(({ deviation }) => deviation > 0);
  if (numbers.length === 0) return [];
  const [byAverage, bySpread] = [widest(numbers, "averages"), widest(numbers, "spreads")];
  const where = ({ name }: NumberComparison): string => (numbers.length > 1 ? `most in ${name}` : `in ${name}`);
  const names = numbers.map(({ name }) => name);
  // The first sentence is in the column's own unit alone, for readers who know no statistics.
  const averages =
    result.averageGap === 0
      ? [`The averages of ${listed(names, MOST_NAMED)} are the same in every group.`]
      : [
          `The averages differ ${where(byAverage)}: by ${difference(byAverage, byAverage.averages)}.`,
          `That is ${roughly(result.averageGap)} of its standard deviation.`,
        ];
  const spreads =
    result.spreadGap === 0
      ? "The standard deviations are the same in every group."
      : `The standard deviations differ ${where(bySpread)}: by ${difference(bySpread, bySpread.spreads)}.`;
  return [...averages, againstLots(roster, result, owners, byAverage), ...(comparison.sizes.most > 1 ? [spreads] : [])];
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

/** The largest gaps in the columns' own units, and how they compare with drawing lots. */
export function onLikeness(roster: Roster, result: Grouped, comparison: Comparison, owners: Int32Array): string[] {
  if (roster.groups.length === 1) return [];
  return [...onNumbers(roster, result, comparison, owners), ...onCounts(roster, comparison)];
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
