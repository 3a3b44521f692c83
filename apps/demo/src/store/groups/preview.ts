import type { Grouped, Roster } from "@fairdim/model";
import { categoryColumns, dueOf, numberColumns, quote } from "@fairdim/model/internal";
import type { Preview } from "../view.js";

/** A gap between averages must grow by this many standard deviations to count as worse. */
const NOTICEABLE = 0.1;
const MOST_COLUMNS = 3;

const rangeOf = (figures: number[]): number =>
  figures.reduce((a, b) => Math.max(a, b)) - figures.reduce((a, b) => Math.min(a, b));
const rounded = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 }).format;

function averagesApart({ figures }: Grouped, column: string): number {
  return rangeOf(Object.values(figures).flatMap(({ averages }) => averages[column] ?? []));
}

/** How many members a category's values are away from being shared out evenly. */
function excessIn(roster: Roster, { figures, overall }: Grouped, column: string): number {
  const excesses = Object.entries(overall.counts[column]).flatMap(([label, total]) =>
    roster.groups.map((name, group) =>
      Math.floor(Math.abs(figures[name].counts[column][label] - dueOf(roster, group, total))),
    ),
  );
  return excesses.reduce((sum, excess) => sum + excess, 0);
}

/** What is better or worse in `next` than in `now`, the worst first. */
export function previewOf(roster: Roster, now: Grouped, next: Grouped): Preview {
  const broken = (next.brokenRules ?? []).filter((rule) => !now.brokenRules?.includes(rule));
  const wishes = (next.wishes?.met ?? 0) - (now.wishes?.met ?? 0);
  const counts = categoryColumns(roster)
    .map(({ name }) => ({ name, growth: excessIn(roster, next, name) - excessIn(roster, now, name) }))
    .filter(({ growth }) => growth !== 0);
  const averages = numberColumns(roster)
    .filter(({ name }) => now.overall.spreads[name])
    .map(({ name }) => {
      const [before, after] = [averagesApart(now, name), averagesApart(next, name)];
      return { name, before, after, growth: (after - before) / (now.overall.spreads[name] ?? 1) };
    })
    .sort((a, b) => b.growth - a.growth);
  const ranks = (next.choices?.ranks ?? [])
    .map(({ rank, count }, at) => ({ rank, count, before: now.choices?.ranks[at].count ?? 0 }))
    .filter(({ count, before }) => count !== before);
  const worstRank = ranks.at(-1);
  const unevenSizes = next.otherSizes !== undefined && now.otherSizes === undefined;
  const isWorse =
    (worstRank && worstRank.count > worstRank.before) ||
    unevenSizes ||
    wishes < 0 ||
    counts.some(({ growth }) => growth > 0) ||
    averages[0]?.growth > NOTICEABLE;
  const sentences = [
    ...broken.map((rule) => `Breaks a rule: ${rule}`),
    ...(unevenSizes ? ["The sizes would be uneven."] : []),
    ...(wishes === 0 ? [] : [`${Math.abs(wishes)} ${wishes > 0 ? "more" : "fewer"} of the wishes would be met.`]),
    ...ranks.map(({ rank, count, before }) => `With the choice ${quote(rank)}: ${before} now, ${count} after.`),
    ...counts.map(({ name, growth }) => `The mix of ${name} would be ${growth > 0 ? "less" : "more"} even.`),
    ...averages
      .slice(0, MOST_COLUMNS)
      .map(({ name, before, after }) => `Averages of ${name}: ${rounded(before)} apart now, ${rounded(after)} after.`),
  ];
  return { tone: broken.length > 0 ? "no" : isWorse ? "undecided" : "yes", sentences };
}
