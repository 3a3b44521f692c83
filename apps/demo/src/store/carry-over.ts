// Decides what becomes of the split on screen when the work is changed.
import type { Allocation } from "@fairdim/model";
import { followNames, type NameAfter } from "../work/rules.js";
import { isPlaceholder } from "../work/words.js";
import { type Setup, USUAL_AGENTS, type Work } from "../work/work.js";
import type { ReadTable } from "./reader.js";
import type { Changes } from "./view.js";

export type Names = Pick<ReadTable, "agents" | "items" | "sizes">;

/** The work as it was before a change. */
export interface Before extends Names {
  work: Work;
  /** The split on screen. Absent if there is none, or if `work.start` is still the one to start from. */
  onScreen?: Allocation;
  /** Whether somebody may rely on the split: it has been changed before, or opened again. */
  isInUse: boolean;
}

/** These only tell the solver which split to look for, so changing one always asks for a new split. */
const SOLVER_SETTINGS = ["objective", "c", "match", "wishes", "draw", "seed"] as const;
const MOST_LISTED = 300;

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** All that says what a good split is, as against who is there, who shares, and the rules by name. */
function questionIn({ rules: _rules, title: _title, read, ...options }: Setup): unknown {
  const { agents: _a, groups: _g, groupSize: _s, sizes: _z, maxSize: _m, absent: _n, ...reading } = read;
  return [options, reading];
}

/** A name that is gone has been renamed if a new one stands in its place. */
function follow(before: readonly string[], after: readonly string[], mayRename = true): NameAfter {
  if (before === after) return (name) => [name];
  const [old, present] = [new Set(before), new Set(after)];
  const replacement = (at: number): string[] =>
    mayRename && at < after.length && !old.has(after[at]) ? [after[at]] : [];
  const changed = new Map(before.flatMap((name, at) => (present.has(name) ? [] : [[name, replacement(at)]])));
  return (name) => changed.get(name) ?? [name];
}

/** Rows without names are numbered, so adding or deleting the one at `position` renumbers those below it. */
function followItems(before: readonly string[], after: readonly string[], position?: number): NameAfter {
  const growth = after.length - before.length;
  const isNumbered = (names: readonly string[]): boolean => names.every((name, at) => name === String(at + 1));
  if (position === undefined || Math.abs(growth) !== 1 || !isNumbered(before) || !isNumbered(after))
    return follow(before, after, growth === 0);
  return (name) => {
    const at = Number(name) - 1;
    return at === position && growth < 0 ? [] : [at < position ? name : String(at + 1 + growth)];
  };
}

/** The split with those who are absent back in the groups that they last had. */
function withAbsent(split: Allocation, { start = {}, setup }: Work): Allocation {
  const [absent, earlier] = [new Set(setup.read.absent), new Map(Object.entries(start))];
  const away = (agent: string): string[] => earlier.get(agent)?.filter((name) => absent.has(name)) ?? [];
  return Object.fromEntries(Object.entries(split).map(([agent, items]) => [agent, items.concat(away(agent))]));
}

/** The start for work that is about to be changed by hand, or evened out. */
export function startFrom({ work, onScreen }: Before): Allocation | undefined {
  return onScreen ? withAbsent(onScreen, work) : work.start;
}

/**
 * The changed work, with the split to start from. There is none while the user is still setting up, that is, while
 * they change what is asked of a split that nobody relies on yet.
 *
 * @param after The names in the changed work. Absent if its table cannot be read.
 * @param position For an edit of the table, the position of its row among the items.
 */
export function carriedOver(before: Before, changed: Work, after: Names = before, position?: number): Work {
  const { work, isInUse } = before;
  const { job, table } = changed;
  const itemAfter = table === work.table ? (name: string) => [name] : followItems(before.items, after.items, position);
  const agentAfter = follow(before.agents, after.agents);
  const { read, rules } = changed.setup;
  const absent = read.absent?.flatMap(itemAfter);
  const setup = { ...changed.setup, read: { ...read, absent }, rules: followNames(rules, itemAfter, agentAfter) };
  const split = startFrom(before);
  if (!split || job === "values" || SOLVER_SETTINGS.some((key) => setup[key] !== work.setup[key]))
    return { job, table, setup };

  const hasSameRows = table === work.table && !differ(absent, work.setup.read.absent);
  const hasSameAgents = [before.agents, before.agents.flatMap(agentAfter)].every(
    ({ length }) => length === after.agents.length,
  );
  const isReplanned = hasSameRows && (!hasSameAgents || differ(before.sizes, after.sizes));
  // The app only guessed how many groups there are, or that two share the resources.
  const wasGuessed =
    job === "groups"
      ? isReplanned
      : before.agents.length <= USUAL_AGENTS &&
        before.agents.some(isPlaceholder) &&
        differ(before.agents, after.agents);
  const asksOtherwise = table === work.table && differ(questionIn(setup), questionIn(work.setup));
  if (!isInUse && (wasGuessed || asksOtherwise)) return { job, table, setup };

  const start = Object.entries(split).map(([agent, items]) => [
    agentAfter(agent)[0] ?? agent,
    items.flatMap(itemAfter),
  ]);
  const evenOut = isReplanned ? {} : before.onScreen ? undefined : work.evenOut;
  return { job, table, setup, start: Object.fromEntries(start), byHand: work.byHand?.flatMap(itemAfter), evenOut };
}

function holdersIn(split: Allocation): Map<string, string> {
  return new Map(Object.entries(split).flatMap(([agent, items]) => items.map((item) => [item, agent])));
}

/** The part of a split that is about these agents and items. */
export function restricted(split: Allocation, agents: readonly string[], items: readonly string[]): Allocation {
  const [present, bundles] = [new Set(items), new Map(Object.entries(split))];
  return Object.fromEntries(
    agents.map((agent) => [agent, bundles.get(agent)?.filter((item) => present.has(item)) ?? []]),
  );
}

/** For the solvers: each item's holder in the start, and pins for the items that were placed by hand. */
export function rulesFromStart(
  { start = {}, byHand = [] }: Pick<Work, "start" | "byHand">,
  { agents, items }: Names,
): Record<"from" | "pin", Record<string, string>> {
  const [holders, placed] = [holdersIn(start), new Set(byHand)];
  const homes = items.flatMap((item) => (holders.has(item) ? [[item, holders.get(item) as string]] : []));
  const pins = homes.filter(([item, agent]) => placed.has(item) && agents.includes(agent));
  return { from: Object.fromEntries(homes), pin: Object.fromEntries(pins) };
}

export function changesBetween(start: Allocation, now: Allocation, items: readonly string[]): Changes {
  const [before, after] = [holdersIn(start), holdersIn(now)];
  const all = items
    .filter((item) => before.get(item) !== after.get(item))
    .map((item) => ({ item, from: before.get(item), to: after.get(item) }));
  const moves = all.filter(({ from }) => from !== undefined).length;
  return { moves, newcomers: all.length - moves, listed: all.slice(0, MOST_LISTED) };
}
