import type { Grouped, Roster } from "@fairdim/model";
import { counted, gapOf, momentsOf, numberColumns } from "@fairdim/model/internal";
import { formatThousands, listed } from "../../common/wording.js";
import { bullets, sentences } from "../blocks.js";
import { span } from "../ranges.js";
import type { Advice, Part } from "../report.js";
import { roughly } from "./amounts.js";
import type { Comparison } from "./comparison.js";

const MOST_NAMED = 30;
const MOST_UNMET = { terminal: 10 };

/** A `summary` of the wishes that are met, and a part that lists the others. */
export function onWishes(roster: Roster, { wishes, wishOrder, unmet }: Grouped): { summary: string; parts: Part[] } {
  if (!wishes || !unmet) return { summary: "", parts: [] };
  const summary = [
    wishes.met === wishes.of
      ? `${wishes.of === 1 ? "The one wish is" : `All ${formatThousands(wishes.of)} wishes are`} met.`
      : `Wishes met: ${formatThousands(wishes.met)} of ${formatThousands(wishes.of)}.`,
  ];
  const lost = new Set(unmet.with.map((pair) => JSON.stringify(pair)));
  const lists = (roster.rules?.wishes?.with ?? []).map((list) => list.map(String));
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
  const advice: Advice[] = [];
  if (wishOrder === "first" && lost.size > wishers - content && numberColumns(roster).length > 0) {
    const finding = "After one wish for each, like averages came before further wishes.";
    advice.push({ finding, options: { wishes: "all" }, effect: "put every wish before the averages" });
  }
  const lines = [
    ...unmet.with.map(([who, other]) => `${who} is not with ${other}.`),
    ...unmet.without.map((rows) => `${listed(rows, MOST_NAMED)} are not kept apart.`),
  ];
  const blocks = [sentences(advice), bullets(lines, "line", MOST_UNMET)];
  return { summary: summary.join(" "), parts: [{ id: "wishes", title: "Wishes that are not met", blocks }] };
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
    gapOf(momentsOf(values, sizes.length, owners).offsets, momentsOf(values).spreads[0]),
  );
  sizes.sort((a, b) => a - b);
  const before = `Before: ${counted(sizes.length, "group")} of ${span({ least: sizes[0], most: sizes[sizes.length - 1] })}`;
  const apart = gaps.length > 0 ? `, with averages up to ${roughly(Math.max(...gaps))} standard deviations apart` : "";
  const closed = sizes.length - groups.filter((group) => numbers.has(group)).length;
  return `${before}${apart}.${closed > 0 ? ` Leaving the ${closed === 1 ? "group that ends" : `${closed} groups that end`} is no move.` : ""}`;
}

export function moveParts(roster: Roster, { moved, averageGap }: Grouped, { sizes, numbers }: Comparison): Part[] {
  if (!moved) return [];
  const apart = numbers.length > 0 ? `, with averages up to ${roughly(averageGap)} standard deviations apart` : "";
  const count =
    moved.length === 0
      ? "No row changes groups."
      : `${counted(moved.length, "row")} change${moved.length === 1 ? "s" : ""} groups.`;
  const lines = moved.map(({ item, from, to }) => `${item}: ${from} → ${to ?? "sits out"}`);
  const after = `After: ${counted(roster.groups.length, "group")} of ${span(sizes)}${apart}.`;
  const summary = [count, describeToday(roster), after];
  return [{ id: "moves", title: "Moves", blocks: [sentences(summary), bullets(lines, "line")] }];
}
