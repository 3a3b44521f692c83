import type { Grouped, GroupResult, Roster } from "@fairdim/model";
import {
  counted,
  GROUP_WORDS,
  gapOf,
  momentsOf,
  numberColumns,
  ownersOf,
  summariseRules,
} from "@fairdim/model/internal";
import type { Role } from "../../common/reading.js";
import { formatThousands, listed } from "../../common/wording.js";
import type { RosterReading } from "../../read/roster/reading.js";
import { roughly } from "./amounts.js";
import { type Comparison, compare } from "./comparison.js";
import { hasHardRules, onLikeness, onSizes, span } from "./findings.js";

/** A result of `group` in its user's words. All of it is plain text, to be escaped where it is shown. */
export interface GroupFindings {
  answer: "yes" | "no" | "undecided";
  headline: string;
  /** What must be known before the groups are used: a guess in reading, other sizes, a search cut short. */
  cautions: string[];
  /** Rules that clash, or that a given split breaks. */
  obstacles: string[];
  /** Members are in alphabetical order, since the table's may be a ranking. */
  groups: { name: string; members: string[] }[];
  leftover: string[];
  /** The groups side by side. Absent if there is no split. */
  comparison?: Comparison;
  /** How alike the groups are, and whether that is proven best. */
  verdict: string[];
  /** Wishes and moves: a summary, and then a line for each. */
  sections: { id: "wishes" | "moves"; title: string; summary: string[]; lines: string[] }[];
  input: string[];
  notes: string[];
}

const MOST_NAMED = 30;
/** Averages this many standard deviations apart may need explaining. */
const VISIBLE_GAP = 0.2;

function alphabetical(names: readonly string[]): string[] {
  const keyOf = (name: string): string =>
    name
      .normalize("NFD")
      .toLowerCase()
      .replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const keyed = names.map((name) => [keyOf(name), name]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : Number(a > b))).map(([, name]) => name);
}

/** Sentences on what was read: how much, which columns were used and left out, and the rules. */
export function describeRoster({ roster, name, table }: RosterReading): string[] {
  const named = (...roles: Role[]): string[] =>
    table.columns.filter(({ role }) => roles.includes(role)).map((column) => column.name);
  const balanced = roster.columns.map(({ kind, name }) =>
    kind === "number" ? name : `${name} (a count of each value)`,
  );
  const unused = table.columns.filter(({ role }) => role === "unused").map(({ name, reason }) => `${name} (${reason})`);
  const line = (lead: string, words: string[]): string[] =>
    words.length > 0 ? [`${lead} ${listed(words, MOST_NAMED)}.`] : [];
  return [
    `${counted(roster.rows.length, "row")} from ${name}${table.cells.name ? `, sheet ${table.cells.name}` : ""}.`,
    ...(named("id").length > 0
      ? line("Named by", named("id"))
      : ["No column names the rows, so they are numbered from 1."]),
    ...line("Balanced:", balanced),
    ...line(`Used for rules${roster.rules?.wishes ? " and wishes" : ""}:`, named("pin", "rule", "from")),
    ...line("Rules:", summariseRules({ ...roster.rules, wishes: undefined }, GROUP_WORDS)),
    ...line("Left out:", unused),
  ];
}

function wishesOf({ rules }: Roster, { wishes, unmet }: Grouped): GroupFindings["sections"] {
  if (!wishes || !unmet) return [];
  const summary = [
    wishes.met === wishes.of
      ? `${wishes.of === 1 ? "The one wish is" : `All ${formatThousands(wishes.of)} wishes are`} met.`
      : `Met: ${formatThousands(wishes.met)} of ${formatThousands(wishes.of)}.`,
  ];
  const lost = new Set(unmet.with.map((pair) => JSON.stringify(pair)));
  const lists = (rules?.wishes?.with ?? []).map((list) => list.map(String));
  const wishers = new Set(lists.map(([who]) => who)).size;
  const isContent = ([who, ...others]: string[]): boolean =>
    others.some((other) => other !== who && !lost.has(JSON.stringify([who, other])));
  const content = new Set(lists.filter(isContent).map(([who]) => who)).size;
  if (lost.size > 0) {
    const who =
      content === wishers
        ? "Everyone who asked"
        : `${formatThousands(content)} of the ${formatThousands(wishers)} who asked`;
    summary.push(
      `${who} to be with others ${content === wishers || content === 1 ? "is" : "are"} with at least one of them.`,
    );
  }
  const lines = [
    ...unmet.with.map(([who, other]) => `${who} is not with ${other}.`),
    ...unmet.without.map((rows) => `${listed(rows, MOST_NAMED)} are not kept apart.`),
  ];
  return [{ id: "wishes", title: "Wishes", summary, lines }];
}

/** The groups as they are today, among the rows that are in one. */
function describeToday(roster: Roster): string {
  const { rows, groups, rules } = roster;
  const numbers = new Map<string, number>();
  const today = new Map(Object.entries(rules?.from ?? {}).map(([row, group]) => [row, String(group ?? "")]));
  const sizes: number[] = [];
  for (const group of today.values()) {
    if (group === "") continue;
    if (!numbers.has(group)) numbers.set(group, sizes.push(0) - 1);
    sizes[numbers.get(group) as number]++;
  }
  if (sizes.length === 0) return "No row was in a group before.";
  const owners = Int32Array.from(rows, (row) => numbers.get(today.get(row) ?? "") ?? sizes.length);
  const gaps = numberColumns(roster).map(({ values }) =>
    gapOf(momentsOf(values, sizes.length, owners).averages, momentsOf(values).spreads[0]),
  );
  sizes.sort((a, b) => a - b);
  const before = `Before: ${counted(sizes.length, "group")} of ${span({ least: sizes[0], most: sizes[sizes.length - 1] })}`;
  const apart = gaps.length > 0 ? `, with averages up to ${roughly(Math.max(...gaps))} standard deviations apart` : "";
  const closed = sizes.length - groups.filter((group) => numbers.has(group)).length;
  return `${before}${apart}.${closed > 0 ? ` Leaving the ${closed === 1 ? "group that ends" : `${closed} groups that end`} is no move.` : ""}`;
}

function movesOf(
  roster: Roster,
  { moved, averageGap }: Grouped,
  { sizes, numbers }: Comparison,
): GroupFindings["sections"] {
  if (!moved) return [];
  const apart = numbers.length > 0 ? `, with averages up to ${roughly(averageGap)} standard deviations apart` : "";
  const count =
    moved.length === 0
      ? "No row changes groups."
      : `${counted(moved.length, "row")} change${moved.length === 1 ? "s" : ""} groups.`;
  const lines = moved.map(({ item, from, to }) => `${item}: ${from} → ${to ?? "sits out"}`);
  const after = `After: ${counted(roster.groups.length, "group")} of ${span(sizes)}${apart}.`;
  return [{ id: "moves", title: "Moves", summary: [count, describeToday(roster), after], lines }];
}

/** Whether the split is the best there is, and whether it can be had again. */
function onProof(roster: Roster, { status, seed, stopped, moves, wishes, averageGap }: Grouped): string[] {
  const { columns, rules, groups } = roster;
  if (status === "given" || groups.length === 1) return [];
  const again = `The same table, settings and seed (${seed}) give the same groups.`;
  if (columns.length === 0 && !wishes && moves === undefined)
    return [`There is no column to balance, so the groups were drawn by lot. ${again}`];
  if (stopped || rules?.maxMoves === 0) return [];
  const terms = [...(hasHardRules(roster) ? ["keeps the rules"] : []), ...(wishes ? ["meets the wishes as well"] : [])];
  const proven = `Proven: no split${terms.length > 0 ? ` that ${listed(terms)}` : ""} does better.`;
  return [
    ...(wishes && averageGap > VISIBLE_GAP ? ["Wishes come before averages, which might be closer without them."] : []),
    `${status === "optimal" ? proven : "This is the best split found; a better one may exist."} ${again}`,
  ];
}

const CUT_SHORT = {
  "time-limit":
    "The time limit ended the search early, so the groups may be less alike than they could be, and another run may differ.",
  aborted: "The search was stopped early, so the groups may be less alike than they could be.",
};

/** What both the report and the app say of a result. It searches for nothing. */
export function explainGroups(reading: RosterReading, result: GroupResult): GroupFindings {
  const { roster, doubts = [] } = reading;
  const notes = [...reading.notes.filter((note) => !doubts.includes(note)), ...result.notes];
  const blank = {
    obstacles: [],
    groups: [],
    leftover: [],
    verdict: [],
    sections: [],
    input: describeRoster(reading),
    notes,
  };
  if (!("allocation" in result)) {
    const obstacles = result.clash ?? [];
    if (result.status === "infeasible") {
      const cause = obstacles.length === 1 ? "This rule cannot hold" : "These rules cannot hold together";
      const cautions = [...doubts, `${cause} in ${counted(roster.groups.length, "group")}. Loosen or drop one:`];
      return { ...blank, answer: "no", headline: "No split keeps all the rules", cautions, obstacles };
    }
    const cautions = [
      ...doubts,
      "The search ended before it found a split that keeps the rules. One may exist: allow more time, or loosen a rule.",
    ];
    return { ...blank, answer: "undecided", headline: "No split was found", cautions };
  }
  const { allocation, leftover = [], brokenRules = [], stopped } = result;
  const comparison = compare(reading, result);
  const { sizes } = comparison;
  const owners = ownersOf({ agents: roster.groups, items: roster.rows }, allocation, true);
  const each = roster.sizes && sizes.least < sizes.most && sizes.figures.length <= 6;
  const of = each ? listed(sizes.figures.map((size) => formatThousands(size ?? 0))) : span(sizes);
  const out = leftover.length > 0 ? `, and ${formatThousands(leftover.length)} sitting out` : "";
  return {
    ...blank,
    answer: brokenRules.length > 0 ? "no" : "yes",
    headline: `${counted(roster.groups.length, "group")} of ${of}${out}`,
    cautions: [
      ...doubts,
      ...onSizes(roster, result, sizes),
      ...(stopped ? [CUT_SHORT[stopped]] : []),
      ...(brokenRules.length > 0 ? [`This split breaks ${counted(brokenRules.length, "rule")}:`] : []),
    ],
    obstacles: brokenRules,
    groups: roster.groups.map((name) => ({ name, members: alphabetical(allocation[name]) })),
    leftover: alphabetical(leftover),
    comparison,
    verdict: [...onLikeness(roster, result, comparison, owners), ...onProof(roster, result)],
    sections: [...wishesOf(roster, result), ...movesOf(roster, result, comparison)],
  };
}
