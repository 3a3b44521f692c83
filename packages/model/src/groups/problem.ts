import type { Instance } from "../instance/instance.js";
import { LIMITS } from "../instance/limits.js";
import { compile, type Problem, withMoreConstraints } from "../instance/problem.js";
import { inWording, refusal } from "../messages/errors.js";
import { setting } from "../messages/message.js";
import { lookupIn } from "../messages/names.js";
import { counted, quote } from "../messages/quoting.js";
import { GROUP_WORDS } from "../messages/vocabulary.js";
import { scaleToIntegers } from "../numbers/decimal.js";
import { Rounder } from "../numbers/rounding.js";
import { compileRules } from "../rules/compile.js";
import type { Constraint } from "../rules/registry.js";
import { type Wishes, wishesOf } from "../rules/wishes.js";
import {
  type Choices,
  categoryColumns,
  dueOf,
  hasFreeSizes,
  type NumberColumn,
  numberColumns,
  type Roster,
  sitOutCount,
} from "./roster.js";
import { stepsOf } from "./steps.js";

/** Something that some rows have, such as one value of a category. Each group should get its due of them. */
export interface Trait {
  readonly rows: Int32Array;
  /** For each group, its due rounded down and up. */
  readonly low: Int32Array;
  readonly high: Int32Array;
}

/**
 * A roster as the search sees it: groups are agents who value alike, and rows are items.
 *
 * Numeric column k has the dimensions from `PER_COLUMN * k` on: its steps, their squares, and 1 unless it is blank. The
 * last dimension numbers the rows' profiles, so that two rows with equal values really are interchangeable. The
 * sizes are not among the rules: see `withSizes`.
 */
export interface GroupProblem extends Problem {
  /** The numeric columns that vary, and how they were rounded: see `Steps`. */
  readonly numbers: readonly { name: string; roundedTo?: number }[];
  /** The first is being a row at all, whose dues are the sizes. */
  readonly traits: readonly Trait[];
  /** Equal for rows that have the same traits. */
  readonly strata: Int32Array;
  readonly wishes: Wishes;
  readonly choices?: Choices;
  /** Once the choices are settled, how many rows have each rank. Splits with other counts are worse. */
  readonly heldRanks?: Int32Array;
}

export const PER_COLUMN = 3;

export function isGroupProblem(problem: Problem): problem is GroupProblem {
  return "traits" in problem;
}

/** The figures of a column are worked out from squares of its values, which must neither overflow nor vanish. */
export function hasOrdinarySize(value: number): boolean {
  return !value || (Math.abs(value) > 1e-100 && Math.abs(value) < 1e100);
}

function checkMagnitude({ name, values }: NumberColumn): void {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  if (hasOrdinarySize(largest)) return;
  throw refusal.tooLarge`column ${quote(name)}: ${largest} is out of range. Rescale the values to more ordinary units.`;
}

/** The columns that have a capacity, as exact decimals with 0 for a blank. If there is none, one column of zeros. */
function limitedColumns(roster: Roster): Instance {
  const { rows: items, groups: agents } = roster;
  const limited = new Set(roster.rules?.capacity?.map(({ dimension }) => String(dimension)));
  const columns = numberColumns(roster).filter(({ name }) => limited.has(name));
  const dimensions = columns.length > 0 ? columns.map(({ name }) => name) : [""];
  const [units, exponents] = [new Float64Array(items.length * dimensions.length), new Int16Array(dimensions.length)];
  const rounder = new Rounder();
  for (const [offset, { name, values }] of columns.entries()) {
    const place = (row?: number): string => `column ${quote(name)}${row === undefined ? "" : `, ${quote(items[row])}`}`;
    const negative = values.findIndex((value) => value < 0);
    if (negative >= 0) {
      const remedy = "A capacity needs values of 0 or more, so correct the value or drop the capacity.";
      throw refusal.negativeValue`${place(negative)}: ${values[negative]} is negative. ${remedy}`;
    }
    const valueAt = (row: number): number => values[row] || 0;
    const column = { length: items.length, valueAt, place, target: units, offset, stride: columns.length };
    exponents[offset] = scaleToIntegers(column, rounder, name);
  }
  return { agents, items, dimensions, identical: true, units, exponents, notes: rounder.notes() };
}

/** The rules of a roster, with no values yet. */
export function compileRosterRules(roster: Roster): Problem & { wishes: Wishes } {
  const { rows: items, groups: agents, sizes, sizeLimits } = roster;
  for (const column of numberColumns(roster)) checkMagnitude(column);
  return inWording(GROUP_WORDS, () => {
    compileRules({ agents, items, dimensions: numberColumns(roster).map(({ name }) => name) }, roster.rules ?? {});
    const { wishes, entitlements, leftover, ...rules } = roster.rules ?? {};
    if (entitlements)
      throw refusal.unsupported`${setting("rules.entitlements")}: groups have sizes instead. Give a size for each.`;
    if (leftover)
      throw refusal.unsupported`rules.leftover: rows sit out if both the number of groups and their size are given.`;
    const problem = compile(limitedColumns(roster), { rules: { ...rules, entitlements: sizes } });
    const limits: Constraint[] = sizeLimits ? [{ kind: "size", agents: [...agents.keys()], ...sizeLimits }] : [];
    return {
      ...withMoreConstraints(problem, limits),
      leftover: sitOutCount(roster) > 0,
      wishes: wishesOf(wishes, { items, itemAt: lookupIn(items, "item") }),
    };
  });
}

function traitOf(roster: Roster, rows: Int32Array): Trait {
  const dues = Float64Array.from(roster.groups, (_, group) => dueOf(roster, group, rows.length));
  const low = Int32Array.from(dues, Math.floor);
  // Where the dues can be rounded so that every group gets one, they are: a small test set needs each class.
  const present = low.map((least) => Math.max(1, least));
  const isEnough = sitOutCount(roster) === 0 && present.reduce((sum, least) => sum + least, 0) <= rows.length;
  return { rows, low: isEnough ? present : low, high: Int32Array.from(dues, Math.ceil) };
}

function traitsOf(roster: Roster): Trait[] {
  const everyone = Int32Array.from(roster.rows.keys());
  const n = roster.groups.length;
  const anySize = { rows: everyone, low: new Int32Array(n), high: new Int32Array(n).fill(everyone.length) };
  const traits = [hasFreeSizes(roster) ? anySize : traitOf(roster, everyone)];
  for (const { name, labels, codes } of categoryColumns(roster)) {
    if ((traits.length + labels.length) * n > LIMITS.groupCounts) {
      const cause = `${counted(labels.length, "value")} in each of ${counted(n, "group")} are too many to count`;
      throw refusal.tooLarge`column ${quote(name)}: ${cause}. Leave the column out, or combine its values.`;
    }
    const having = labels.map((): number[] => []);
    for (let row = 0; row < codes.length; row++) having[codes[row]].push(row);
    if (labels.length > 1) for (const rows of having) traits.push(traitOf(roster, Int32Array.from(rows)));
  }
  // A group of blanks has no average, which must not pass for having no gap.
  for (const { values } of numberColumns(roster)) {
    const rows = everyone.filter((row) => !Number.isNaN(values[row]));
    if (rows.length > 0 && rows.length < everyone.length)
      traits.push({ rows, low: new Int32Array(n).fill(1), high: new Int32Array(n).fill(rows.length) });
  }
  return traits;
}

/** Numbers from 0 up, equal for rows that are in the same sets. */
function classesOf(rowCount: number, sets: Iterable<Iterable<number>>): Int32Array {
  const classes = new Int32Array(rowCount);
  let next = 1;
  for (const rows of sets) {
    const parts = new Map<number, number>();
    for (const row of rows) {
      if (!parts.has(classes[row])) parts.set(classes[row], next++);
      classes[row] = parts.get(classes[row]) as number;
    }
  }
  // In this order, the rows of the last sets are side by side.
  const numbers = new Map([...new Set(classes.toSorted())].map((each, at) => [each, at]));
  return classes.map((each) => numbers.get(each) as number);
}

/** @throws InputError if a rule is malformed, or the roster is too large. */
export function compileRoster(roster: Roster): GroupProblem {
  const problem = compileRosterRules(roster);
  const { itemCount: m, agentCount: n, wishes } = problem;
  if (m * numberColumns(roster).length > LIMITS.values) {
    const limit = counted(LIMITS.values, "number");
    throw refusal.tooLarge`The table has more than ${limit}, which is the limit. Use fewer rows or columns.`;
  }
  const numbers = numberColumns(roster).flatMap(({ name, values }) => {
    const made = stepsOf(values);
    return made ? [{ name, ...made }] : [];
  });
  const traits = traitsOf(roster);
  const traitRows = traits.slice(1).map(({ rows }) => rows);
  const strata = classesOf(m, traitRows);
  const wishers = wishes.with.flat().map((row) => [row]);
  const profiles = classesOf(m, [...traitRows, ...wishes.without, ...wishers]);

  const l = PER_COLUMN * numbers.length + 1;
  const values = new Float64Array(m * l);
  const totals = new Float64Array(n * l);
  for (let row = 0; row < m; row++) {
    for (let k = 0, at = row * l; k < numbers.length; k++, at += PER_COLUMN) {
      const step = numbers[k].steps[row];
      if (Number.isNaN(step)) continue;
      values[at] = step;
      values[at + 1] = step * step;
      values[at + 2] = 1;
    }
    values[row * l + l - 1] = profiles[row];
    for (let k = 0; k < l; k++) totals[k] += values[row * l + k];
  }
  for (let group = 1; group < n; group++) totals.copyWithin(group * l, 0, l);
  return {
    // If the spread came first, V8 would give each call's problem a new shape, and compile the search again.
    numbers: numbers.map(({ name, roundedTo }) => ({ name, roundedTo })),
    traits,
    strata,
    choices: roster.choices,
    ...problem,
    dimensionCount: l,
    values,
    totals,
  };
}

/** The problem with the sizes as rules too. */
export function withSizes(problem: GroupProblem): GroupProblem {
  const [{ low, high }] = problem.traits;
  const limits = new Map<number, Constraint & { kind: "size" }>();
  for (const [group, min] of low.entries()) {
    if (!limits.has(min)) limits.set(min, { kind: "size", agents: [], min, max: high[group] });
    limits.get(min)?.agents.push(group);
  }
  return withMoreConstraints(problem, [...limits.values()]);
}
