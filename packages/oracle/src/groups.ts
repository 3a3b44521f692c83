// What `group` should find, by trying every split. Plain floating point: its cases are small whole numbers.
import { dice } from "./cases.js";
import { type CaseRules, keepsLimits, type Owners, sum } from "./definitions.js";

/** Rows are called `g1`, `g2`, … and groups `1`, `2`, …. */
export interface GroupCase {
  rows: number;
  groups: number;
  /** Any rows beyond their sum sit out. */
  sizes?: number[];
  /** A blank is `null`. */
  numbers: (number | null)[][];
  categories: string[][];
  match: "auto" | "averages" | "spreads";
  rules: CaseRules;
  wishes: { with: string[][]; without: string[][] };
  wishOrder: "first" | "all";
}

const mean = (numbers: number[]): number => sum(numbers) / numbers.length;
const deviation = (numbers: number[]): number => Math.sqrt(mean(numbers.map((each) => (each - mean(numbers)) ** 2)));
const largestFirst = (numbers: number[]): number[] => numbers.toSorted((a, b) => b - a);
const upTo = (count: number): number[] => [...Array(count).keys()];

/** Whether some row has a second wish, which waits until the averages are near enough. */
export function hasWaitingWishes({ wishes, wishOrder }: GroupCase): boolean {
  return (
    wishOrder === "first" && wishes.with.some(([who], at) => wishes.with.slice(0, at).some(([one]) => one === who))
  );
}

/** What counts, the most important first. Lower is better. */
export function groupMerit(example: GroupCase, owners: Owners): number[] {
  const { rows, groups, sizes, numbers, categories, match, rules, wishes } = example;
  const members = upTo(groups).map((group) => upTo(rows).filter((row) => owners[row] === group));
  const offDue = (has: (row: number) => boolean): number => {
    const total = upTo(rows).filter(has).length;
    const dues = upTo(groups).map((group) => (sizes ? (total * sizes[group]) / rows : total / groups));
    const oneEach = (!sizes || sum(sizes) === rows) && sum(dues.map((due) => Math.max(1, Math.floor(due)))) <= total;
    const off = (count: number, due: number): number =>
      Math.max(0, count - Math.ceil(due), Math.max(Number(oneEach), Math.floor(due)) - count);
    return sum(members.map((own, group) => off(own.filter(has).length, dues[group]) ** 2));
  };
  const filled = (column: (number | null)[], own: number[]): number[] => own.flatMap((row) => column[row] ?? []);
  const counts = categories
    .filter((column) => new Set(column).size > 1)
    .flatMap((column) => [...new Set(column)].map((value) => offDue((row) => column[row] === value)));
  const blankGroups = numbers
    .filter((column) => column.includes(null) && column.some((value) => value !== null))
    .map((column) => members.filter((own) => filled(column, own).length === 0).length);

  const groupOf = (name: string): number => owners[Number(name.slice(1)) - 1];
  const meet = ([a, b]: string[]): boolean => groupOf(a) === groupOf(b) && groupOf(a) < groups;
  const wishers = [...new Set(wishes.with.map(([who]) => who))];
  const lonely = wishers.filter((who) => !wishes.with.some((pair) => pair[0] === who && meet(pair))).length;
  const avoided = wishes.without.flatMap((list) => list.flatMap((a, at) => list.slice(at + 1).map((b) => [a, b])));
  const unmet = wishes.with.filter((pair) => !meet(pair)).length + avoided.filter(meet).length;
  const moves = Object.entries(rules.from ?? {}).filter(([row, home]) => groupOf(row) !== Number(home) - 1).length;

  const varied = numbers.filter((column) => new Set(filled(column, upTo(rows))).size > 1);
  const gapsBy = (figure: (values: number[]) => number): number[] =>
    varied.map((column) => {
      const figures = members.map((own) => filled(column, own)).flatMap((own) => (own.length > 0 ? [figure(own)] : []));
      return Math.max(0, Math.max(...figures) - Math.min(...figures)) / deviation(filled(column, upTo(rows)));
    });
  const [averages, spreads] = [gapsBy(mean), gapsBy(deviation)];
  const first = [offDue(() => true), sum(counts) + sum(blankGroups), lonely];
  const matched = match === "spreads" ? [...averages, ...spreads] : averages;
  const beyond = largestFirst(
    matched.map((gap, at) => {
      const all = filled(varied[at % varied.length], upTo(rows));
      const toNearerEnd = Math.min(mean(all) - Math.min(...all), Math.max(...all) - mean(all));
      return gap > 0.05 * Math.min(1, toNearerEnd / deviation(all)) ? gap : 0;
    }),
  );
  const last =
    match === "auto" ? [moves, ...largestFirst([...averages, ...spreads])] : [...largestFirst(matched), moves];
  if (hasWaitingWishes(example)) return [...first, avoided.filter(meet).length, ...beyond, unmet, ...last];
  return [...first, unmet, ...(match === "auto" ? beyond : []), ...last];
}

/** Negative if `a` is the better merit. */
export function compareGroupMerits(a: number[], b: number[]): number {
  return a.map((key, at) => key - b[at]).find((difference) => Math.abs(difference) > 1e-7) ?? 0;
}

/** A capacity's dimension `d1` is the first column of numbers. */
export function keepsGroupRules({ rows, groups, sizes, numbers, rules }: GroupCase, owners: Owners): boolean {
  const sitOut = sizes !== undefined && sum(sizes) < rows;
  if (sitOut && sizes.some((size, group) => owners.filter((owner) => owner === group).length !== size)) return false;
  const instance = { agents: groups, values: upTo(rows).map((row) => numbers.map((column) => column[row] ?? 0)) };
  return keepsLimits({ instance, definition: { notion: "strong", criterion: "envy", chores: false, rules } }, owners);
}

/** The best merit of any split that keeps the rules, if there is one. */
export function bestGroupMerit(example: GroupCase): number[] | undefined {
  const { rows, groups, sizes } = example;
  const places = sizes && sum(sizes) < rows ? groups + 1 : groups;
  let best: number[] | undefined;
  for (let code = 0; code < places ** rows; code++) {
    const owners = upTo(rows).map((row) => Math.floor(code / places ** row) % places);
    const merit = keepsGroupRules(example, owners) ? groupMerit(example, owners) : undefined;
    if (merit && (!best || compareGroupMerits(merit, best) < 0)) best = merit;
  }
  return best;
}

/** A seeded small case, rich in ties, blanks, rules and wishes. */
export function randomGroupCase(seed: number): GroupCase {
  const roll = dice(seed);
  const groups = 2 + roll(2);
  const layout = roll(5);
  const rows = (groups === 2 && layout > 0 ? 9 : groups === 3 && layout === 0 ? 5 : 6) - roll(2) * Number(layout > 0);
  const sizes = upTo(groups).map(() => 1);
  if (layout === 0) sizes.fill(groups === 2 ? 2 : 1);
  else for (let left = rows - groups; left > 0; left--) sizes[roll(groups)]++;
  const some = <Entry>(most: number, make: () => Entry): Entry[] => Array.from({ length: roll(most + 1) }, make);
  const numberColumn = (): (number | null)[] => {
    const [top, hasBlanks] = [[2, 5, 100][roll(3)], roll(4) === 0];
    return upTo(rows).map(() => (hasBlanks && roll(3) === 0 ? null : roll(top) - 2));
  };
  const row = (): string => `g${1 + roll(rows)}`;
  const group = (): string => String(1 + roll(groups));
  const list = (): string[] => [...new Set([row(), row(), ...some(1, row)])];
  const lists = (most: number): string[][] => some(most, list).filter(({ length }) => length > 1);
  const rules: CaseRules = {};
  if (roll(5) === 0) rules.pin = Object.fromEntries(some(3, () => [row(), group()]));
  else if (roll(10) === 0) rules.pin = Object.fromEntries(upTo(rows - 2).map((at) => [`g${at + 1}`, "1"]));
  if (roll(5) === 0) rules.forbid = { [row()]: [group()] };
  if (roll(3) === 0) rules.together = lists(groups === 2 ? 2 : 1);
  if (roll(3) === 0) rules.apart = lists(2);
  if (roll(5) === 0) rules.quota = [{ items: list(), ...[{ min: 1 }, { max: 1 }, { neverAlone: true }][roll(3)] }];
  if (roll(4) === 0) rules.from = Object.fromEntries(some(2 * rows, () => [row(), group()]));
  if (rules.from && roll(2) === 0) rules.maxMoves = roll(3);
  const pairs = new Map(lists(roll(3) === 0 ? 6 : 0).map(([who, other]) => [`${who} ${other}`, [who, other]]));
  return {
    rows,
    groups,
    ...(layout < 2 && { sizes }),
    numbers: [numberColumn(), ...some(2, numberColumn)],
    categories: some(2 * roll(2), () => upTo(rows).map(() => "abc"[roll(2 + (seed % 2))])),
    match: (["auto", "averages", "spreads"] as const)[roll(3)],
    rules,
    wishes: { with: [...pairs.values()], without: lists(roll(4) === 0 ? 2 : 0) },
    wishOrder: seed % 4 === 0 ? "all" : "first",
  };
}
