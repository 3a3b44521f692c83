import { refusal, unusable } from "../messages/errors.js";
import { advise, setting } from "../messages/message.js";
import { listOf, wholeNumber } from "../messages/names.js";
import { counted, quote, quoteList } from "../messages/quoting.js";
import { readInteger, readNumber } from "../numbers/read-number.js";
import type { Grouped } from "./result.js";
import type { Roster } from "./roster.js";

/** Which groups to form. */
export interface GroupPlan {
  /** How many, or their names. Sizes are as near equal as the rules allow. */
  groups?: number | readonly string[];
  /** Groups of about this many. With `groups` too, exactly this many, and the other rows sit out. */
  groupSize?: number;
  /** A size for each group: numbers that add up to the rows, shares such as `["80%", "20%"]`, or a ratio, `["2:1:1"]`. */
  sizes?: readonly (number | string)[];
  /** No group is larger. Alone, it makes as few groups as the rules allow, of even sizes. */
  maxSize?: number;
}

const [GROUPS, SIZES, MAX_SIZE] = [setting("groups"), setting("sizes"), setting("maxSize")];

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Whole sizes in proportion to the shares, by largest remainders. */
function apportion(rows: number, shares: readonly number[]): number[] {
  const whole = sum(shares);
  const dues = shares.map((share) => (rows * share) / whole);
  const sizes = dues.map((due) => Math.floor(due + 1e-9));
  const byRemainder = [...dues.keys()].sort((a, b) => dues[b] - sizes[b] - (dues[a] - sizes[a]));
  for (const group of byRemainder.slice(0, rows - sum(sizes))) sizes[group]++;
  if (!sizes.includes(0)) return sizes;
  const cause = `of ${counted(rows, "row")}, group ${sizes.indexOf(0) + 1} would get less than one`;
  throw refusal.conflict`${SIZES}: ${cause}. Give that group a larger share.`;
}

function sizesOf(given: unknown, rows: number): number[] {
  const listed = typeof given === "string" && given.includes(":") ? [given] : given;
  const entries = listOf(listed, SIZES, '[24, 24, 48], ["80%", "20%"] or ["2:1:1"]').map(String);
  const isRatio = entries.length === 1 && entries[0].includes(":");
  const texts = (isRatio ? entries[0].split(":") : entries).map((text) => text.trim());
  const inPercent = texts[0]?.endsWith("%");
  const read = isRatio || inPercent ? readNumber : readInteger;
  const numbers = texts.map((text) => (text.endsWith("%") === inPercent ? read(text.replace(/%$/, "")) : Number.NaN));
  const odd = texts.find((_, at) => !(numbers[at] > 0 && numbers[at] < Infinity));
  if (odd !== undefined) {
    const remedy =
      "Give whole numbers above 0, as in 24,24,48; only percentages, as in 80%,20%; or a ratio, as in 2:1:1.";
    throw unusable(SIZES, odd, remedy);
  }
  const total = Number(sum(numbers).toFixed(6));
  // Thirds may be written as 33%.
  if (inPercent && Math.abs(total - 100) > 1)
    throw refusal.countMismatch`${SIZES}: they add up to ${total}%. Make them add up to 100%.`;
  if (isRatio || inPercent) return apportion(rows, numbers);
  if (total === rows) return numbers;
  const remedy =
    total === 100
      ? "If they are percentages, put % after each."
      : `Change a size, or write a ratio: ${texts.join(":")}.`;
  throw refusal.countMismatch`${SIZES}: they add up to ${total}, but the table has ${counted(rows, "row")}. ${remedy}`;
}

function namesIn(given: unknown): string[] {
  const names = listOf(given, GROUPS, '3 or ["red", "blue"]').map((name) => {
    if ((typeof name === "string" && name !== "") || typeof name === "number") return String(name);
    throw refusal.invalidValue`${GROUPS}: ${quote(name)} is not a name. Give it some text.`;
  });
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined)
    throw refusal.duplicateName`${GROUPS}: ${quote(repeated)} appears twice. Name each group once.`;
  if (names.length === 0)
    throw refusal.emptyInput`${GROUPS}: the list is empty. Give a number of groups, or their names.`;
  return names;
}

/** Groups that exist keep their names, and the others get numbers. */
function namesFor(count: number, existing: readonly string[]): string[] {
  const numbers = Array.from({ length: count }, (_, group) => String(group + 1));
  if (existing.every((name) => /^[1-9]\d*$/.test(name)) && existing.length > count) return numbers;
  if (existing.length > count) {
    const cause = `the table names ${counted(existing.length, "group")}, ${quoteList(existing)}, and ${count} are asked for`;
    throw refusal.conflict`${GROUPS}: ${cause}. Give the names of those that stay.`;
  }
  const names = new Set(existing);
  for (let number = existing.length + 1; names.size < count; number++) names.add(String(number));
  return numbers.every((name) => names.has(name)) ? numbers : [...names];
}

/**
 * The names and sizes of the groups. `existing` are the groups that the rows are in today.
 *
 * @throws InputError if the plan is malformed or does not fit the rows.
 */
export function planGroups(
  rows: number,
  { groups, groupSize, sizes: given, maxSize }: GroupPlan,
  existing: readonly string[] = [],
  mayBeEmpty = false,
): Pick<Roster, "groups" | "sizes" | "sizeLimits" | "mayAddGroups"> {
  const names = groups === undefined || typeof groups === "number" ? undefined : namesIn(groups);
  const stated = names?.length ?? (groups === undefined ? undefined : wholeNumber(groups, GROUPS, 1));
  const each = groupSize === undefined ? undefined : wholeNumber(groupSize, setting("groupSize"), 1);
  if (each && given) throw refusal.conflict`${SIZES}: one size for all groups is given too. Give only one of the two.`;
  const sizes = given === undefined ? undefined : sizesOf(given, rows);
  const most = maxSize === undefined ? undefined : wholeNumber(maxSize, MAX_SIZE, 1);
  const fewest = most ? Math.max(1, Math.ceil(rows / most)) : 0;
  const usual = each ? Math.max(1, Math.round(rows / each)) : existing.length;
  const count = stated ?? sizes?.length ?? Math.max(usual, fewest);
  if (count === 0)
    throw refusal.missingSetting`${GROUPS}: nothing says how many to form. Give their number or their size.`;
  if (sizes && sizes.length !== count)
    throw refusal.countMismatch`${SIZES}: ${sizes.length} given for ${counted(count, "group")}. Give one for each.`;
  const needed = count * (stated && each ? each : 1);
  if (needed > rows && (each || !mayBeEmpty)) {
    const asked = `${counted(count, "group")}${needed > count ? ` of ${each}` : ""}`;
    const remedy = rows > 0 ? `Ask for fewer${needed > count ? " or smaller" : ""} groups.` : "Add some rows.";
    throw refusal.conflict`${GROUPS}: ${counted(rows, "row")} cannot fill ${asked}. ${remedy}`;
  }
  const exact = sizes ?? (stated && each ? new Array<number>(count).fill(each) : undefined);
  if (most && exact?.some((size) => size > most)) {
    const cause = `a group is to have ${counted(Math.max(...new Set(exact)), "row")}, which is more than ${most}`;
    throw refusal.conflict`${MAX_SIZE}: ${cause}. Raise the limit, or ask for smaller groups.`;
  }
  if (most && !exact && count < fewest) {
    const cause = `${counted(rows, "row")} do not fit into ${counted(count, "group")} of at most ${most}`;
    throw refusal.conflict`${MAX_SIZE}: ${cause}. Ask for ${fewest} groups, or ${advise("groupSize", most)} to let the others sit out.`;
  }
  const sizeLimits = stated && each ? { min: each, max: each } : most && { min: 0, max: most };
  return {
    groups: names ?? namesFor(count, existing),
    ...(exact && { sizes: exact }),
    ...(sizeLimits && { sizeLimits }),
    ...(most && !stated && !sizes && { mayAddGroups: true }),
  };
}

/** The roster with groups added, up to this many. They get the next numbers that are free. */
export function withGroupCount(roster: Roster, count: number): Roster {
  const names = new Set(roster.groups);
  for (let number = names.size + 1; names.size < count; number++) names.add(String(number));
  return { ...roster, groups: [...names] };
}

/** The roster with the groups that a split of it has. */
export function withGroupsOf(roster: Roster, { allocation }: Pick<Grouped, "allocation">): Roster {
  return roster.mayAddGroups ? withGroupCount(roster, Object.keys(allocation).length) : roster;
}
