import { type Allocation, nameAllocation, nameChanges, ownersOf } from "../instance/allocation.js";
import { inWording } from "../messages/errors.js";
import { GROUP_WORDS } from "../messages/vocabulary.js";
import { brokenConstraints, describeConstraint } from "../rules/constraints.js";
import { countGapOf, countsOf, gapOf, momentsOf, wishOutcomeOf } from "./figures.js";
import { withGroupsOf } from "./plan.js";
import { compileRosterRules } from "./problem.js";
import type { Grouped, GroupFigures } from "./result.js";
import {
  type Choices,
  categoryColumns,
  dueOf,
  hasFreeSizes,
  numberColumns,
  type Roster,
  rankCounts,
} from "./roster.js";

const largest = (gaps: number[]): number => gaps.reduce((most, gap) => Math.max(most, gap), 0);

/** The figures of each of so many groups, and the gaps between them. */
function measure(roster: Roster, groups: number, owners: Int32Array) {
  const sizes = new Int32Array(groups + 1);
  for (const owner of owners) sizes[owner]++;
  const numbers = numberColumns(roster).map(({ name, values }) => ({
    name,
    ...momentsOf(values, groups, owners),
  }));
  const categories = categoryColumns(roster).map((column) => ({ ...column, counts: countsOf(column, groups, owners) }));
  const byColumn = (figure: "averages" | "spreads", group: number): Record<string, number | null> =>
    Object.fromEntries(
      numbers.map((each) => [each.name, Number.isNaN(each[figure][group]) ? null : each[figure][group]]),
    );
  const figuresOf = (group: number): GroupFigures => ({
    size: sizes[group],
    averages: byColumn("averages", group),
    spreads: byColumn("spreads", group),
    counts: Object.fromEntries(
      categories.map(({ name, labels, counts }) => [
        name,
        Object.fromEntries(labels.map((label, code) => [label, counts[code][group]])),
      ]),
    ),
  });
  return { sizes, numbers, categories, figuresOf };
}

function choicesMet(rows: readonly string[], choices: Choices, owners: Int32Array): Grouped["choices"] {
  const ranks = Array.from(rankCounts(choices, owners), (count, at) => ({ rank: choices.labels[at], count }));
  ranks[0].count -= choices.silent.length;
  const silent = new Set(choices.silent);
  const none = rows.filter((name, row) => choices.ranks[row][owners[row]] >= choices.none && !silent.has(name));
  return { ranks, none, proven: false };
}

/** Everything that can be said of a split without a search. An owner past the last group sits out. */
export function judgeOwners(
  roster: Roster,
  problem: ReturnType<typeof compileRosterRules>,
  owners: Int32Array,
): Grouped {
  const { rows, groups } = roster;
  const names = { agents: groups, items: rows };
  const { sizes, numbers, categories, figuresOf } = measure(roster, groups.length, owners);
  const whole = measure(roster, 1, new Int32Array(rows.length));
  const largestGapIn = (figure: "offsets" | "spreads"): number =>
    largest(numbers.map((column, at) => gapOf(column[figure], whole.numbers[at].spreads[0])));
  const { met, of, parted, joined } = wishOutcomeOf(problem.wishes, groups.length, owners);
  const named = (list: readonly number[]): string[] => list.map((row) => rows[row]);
  const isAsAsked =
    hasFreeSizes(roster) || groups.every((_, group) => Math.abs(sizes[group] - dueOf(roster, group, rows.length)) < 1);
  const broken = brokenConstraints(problem, owners).map((rule) => describeConstraint(names, rule, GROUP_WORDS));
  return {
    version: 1,
    status: "given",
    allocation: nameAllocation(names, owners),
    ...nameChanges(names, problem, owners),
    averageGap: largestGapIn("offsets"),
    spreadGap: largestGapIn("spreads"),
    countGap: largest(categories.flatMap(({ counts }) => counts.map((each) => countGapOf(roster, each)))),
    ...(!isAsAsked && { otherSizes: { proven: false } }),
    ...(roster.choices && { choices: choicesMet(rows, roster.choices, owners) }),
    ...(of > 0 && { wishes: { met, of }, unmet: { with: parted.map(named), without: joined.map(named) } }),
    figures: Object.fromEntries(groups.map((name, group) => [name, figuresOf(group)])),
    overall: whole.figuresOf(0),
    ...(broken.length > 0 && { brokenRules: broken }),
    notes: [],
  };
}

/**
 * Measures any split of a roster, such as one that was changed by hand.
 *
 * @throws InputError if a rule is malformed, or the split does not place each row once.
 */
export function judgeGroups(planned: Roster, allocation: Allocation): Grouped {
  const roster = withGroupsOf(planned, { allocation });
  const problem = compileRosterRules(roster);
  const names = { agents: roster.groups, items: roster.rows };
  const owners = inWording(GROUP_WORDS, () => ownersOf(names, allocation, problem.leftover));
  return judgeOwners(roster, problem, owners);
}
