import type { Grouped, GroupResult, Roster } from "@fairdim/model";
import { counted, numberColumns, ownersOf } from "@fairdim/model/internal";
import { formatThousands, listed } from "../../common/wording.js";
import type { RosterReading } from "../../read/roster/reading.js";
import { inputPart, onLimitUnits, plainNotes, ruleList, sentences } from "../blocks.js";
import { span } from "../ranges.js";
import type { Advice, NameList, Part, Report } from "../report.js";
import { onChoices } from "./choices.js";
import { compare, type Range } from "./comparison.js";
import { drawParts } from "./draw.js";
import { onLikeness, onProof, onSizes } from "./findings.js";
import { describeRoster } from "./input-summary.js";
import { plotsPart, tableParts } from "./side-by-side.js";
import { moveParts, onWishes } from "./wishes-and-moves.js";

/** Spreads this many standard deviations apart are plain to see. */
const WIDE_SPREADS = 0.3;

const CUT_SHORT = {
  "time-limit":
    "The time limit ended the search early, so the groups may be less alike than they could be, and another run may differ.",
  aborted: "The search was stopped early, so the groups may be less alike than they could be.",
};

const FEWER_DRAWS = "The run ended early, so there are fewer draws than were asked for.";

function alphabetical(names: readonly string[]): string[] {
  const keyOf = (name: string): string =>
    name
      .normalize("NFD")
      .toLowerCase()
      .replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const keyed = names.map((name) => [keyOf(name), name]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : Number(a > b))).map(([, name]) => name);
}

/** Members are in alphabetical order, since the table's may be a ranking. */
function membersPart({ groups }: Roster, { allocation, leftover = [] }: Grouped): Part {
  const listOf = (name: string, label: string, rows: string[]): NameList => {
    return { name, label, members: alphabetical(rows), size: rows.length };
  };
  const entries = groups.map((name) => listOf(name, /^\d+$/.test(name) ? `Group ${name}` : name, allocation[name]));
  const footer = leftover.length > 0 ? [listOf("sitting out", "Sitting out", leftover)] : [];
  const words = { noun: "group", memberNoun: "row", empty: "nobody", handout: "Groups" };
  return { id: "members", title: "", blocks: [{ kind: "lists", entries, footer, ...words }] };
}

/** The options that would likely give this user a better result. */
function adviceOn(result: GroupResult): Advice[] {
  const advice: Advice[] = [];
  if (result.stopped === "time-limit")
    advice.push({ options: { timeLimit: "SECONDS" }, effect: "give the search longer" });
  if (!("allocation" in result) || result.draw) return advice;
  const { match, spreadGap, averageGap, moved, moves = 0, overall } = result;
  if (match === "auto" && !moved && spreadGap > Math.max(WIDE_SPREADS, 2 * averageGap))
    advice.push({
      options: { match: "spreads" },
      effect: "get closer standard deviations, at some cost to the averages",
    });
  if (moves > overall.size / 4)
    advice.push({ options: { maxMoves: "N" }, effect: "get fewer moves, at some cost to the balance" });
  return advice;
}

/** A `groupSize` alone is only aimed at, which matters if it was meant as a limit. */
function onLargerGroups({ options: { groupSize }, roster }: RosterReading, { most }: Range): Advice[] {
  if (groupSize === undefined || most <= groupSize || roster.sizeLimits) return [];
  const finding = `The groups are of about ${formatThousands(groupSize)}, and the largest has ${counted(most, "row")}.`;
  return [{ finding, options: { maxSize: groupSize }, effect: "allow none that is larger" }];
}

function headlineOf({ groups, sizes: asked }: Roster, { leftover = [], moved = [] }: Grouped, sizes: Range): string {
  const namesEach = asked && sizes.least < sizes.most && groups.length <= 6;
  const of = namesEach ? listed(sizes.figures.map((size) => formatThousands(size ?? 0))) : span(sizes);
  const out = leftover.length > 0 ? `, and ${formatThousands(leftover.length)} sitting out` : "";
  return `${counted(groups.length, "group")} of ${of}${moved.length > 0 ? ` after ${counted(moved.length, "move")}` : ""}${out}`;
}

/** The report of `group`: what everyone got, how alike the groups are and what is proven, then the groups and their figures. */
export function groupsReport(reading: RosterReading, result: GroupResult): Report {
  const { roster, doubts = [] } = reading;
  const { groups, rows } = roster;
  const notes = [...plainNotes(reading), ...result.notes];
  const input = inputPart({ input: describeRoster(reading), notes });
  if (result.status === "infeasible") {
    const { clash = [] } = result;
    const cause = clash.length === 1 ? "This rule cannot hold" : "These rules cannot hold together";
    const lead = [sentences(doubts, [`${cause} in ${counted(groups.length, "group")}. Loosen or drop one:`])];
    const columns = numberColumns(roster).map(({ name }) => name);
    return {
      answer: "no",
      headline: "No split keeps all the rules",
      lead: [...lead, ...ruleList(clash), sentences(onLimitUnits(roster.rules, columns, reading.units))],
      parts: [input],
    };
  }
  if (!("allocation" in result)) {
    const cause = result.draw
      ? "Some splits keep the rules, but too few came up by chance to draw one fairly in the time. Allow more time, draw from a larger share, or loosen a rule."
      : "The search ended before it found a split that keeps the rules. One may exist: allow more time, or loosen a rule.";
    const lead = [sentences(doubts, [cause], adviceOn(result))];
    return { answer: "undecided", headline: "No split was found", lead, parts: [input] };
  }
  const { brokenRules = [], stopped } = result;
  const comparison = compare(reading, result);
  const owners = ownersOf({ agents: groups, items: rows }, result.allocation, true);
  const breaks = brokenRules.length > 0 ? [`This split breaks ${counted(brokenRules.length, "rule")}:`] : [];
  const cautions = sentences(
    doubts,
    onSizes(roster, result, comparison.sizes),
    onLargerGroups(reading, comparison.sizes),
    breaks,
  );
  const { summary = [], statistics = [] } = onLikeness(roster, result, comparison, owners);
  const wishes = onWishes(roster, result);
  const cutShort = stopped ? [result.draw ? FEWER_DRAWS : CUT_SHORT[stopped]] : [];
  return {
    answer: brokenRules.length > 0 ? "no" : "yes",
    headline: headlineOf(roster, result, comparison.sizes),
    lead: [
      cautions,
      ...ruleList(brokenRules),
      ...onChoices(roster, result),
      sentences([wishes.summary], summary, onProof(roster, result), cutShort, adviceOn(result)),
    ],
    parts: [
      membersPart(roster, result),
      ...tableParts(groups, comparison),
      { id: "alike", title: "In statistical terms", isDetail: true, blocks: [sentences(statistics)] },
      ...drawParts(result),
      plotsPart(groups, comparison),
      ...wishes.parts,
      ...moveParts(roster, result, comparison),
      input,
    ],
  };
}
