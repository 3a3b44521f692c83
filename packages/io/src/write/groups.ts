// A result of `group` as CSV, a workbook and JSON.
import type { Grouped, GroupResult } from "@fairdim/model";
import { ownersOf } from "@fairdim/model/internal";
import { type AddedSheet, bold, type Listing, type SheetCell, sheetSection } from "../formats/listing.js";
import { tableOptionsIn } from "../read/read-instance.js";
import type { RosterReading } from "../read/roster/reading.js";
import { compare, type Range } from "../report/groups/comparison.js";
import { explainGroups, type GroupStory } from "../report/groups/explain-groups.js";
import { writeCsv } from "./csv.js";
import { objectPieces } from "./json.js";
import { nameColumns } from "./rows.js";
import { writeXlsx } from "./xlsx.js";

const MOST_COLUMNS = 16_384;
const MOST_LINES = 5000;

/** The user's own rows with a `group` column, which is empty for a row that sits out. */
function listingOf({ roster: { rows, groups }, table }: RosterReading, { allocation }: Grouped): Listing {
  const owners = ownersOf({ agents: groups, items: rows }, allocation, true);
  const labels = groups.map((name) => (/^[1-9]\d{0,8}$/.test(name) ? Number(name) : name));
  const cells = Array.from(owners, (group) => labels[group] ?? "");
  return { table, columns: [...nameColumns(table, rows), { name: "group", cells }] };
}

/** By default with the input's delimiter. */
export function groupsToCsv(reading: RosterReading, result: Grouped, options: { delimiter?: string } = {}): string {
  return writeCsv(listingOf(reading, result), options.delimiter);
}

/** Names alone, with a column for each group, or a row if the groups are many. */
function namesSheet({ groups, leftover }: GroupStory): AddedSheet {
  const lists = [...groups, ...(leftover.length > 0 ? [{ name: "sitting out", members: leftover }] : [])];
  const longest = lists.reduce((most, { members }) => Math.max(most, members.length), 0);
  const widths = new Array(Math.min(200, Math.max(lists.length, longest + 1))).fill(22);
  if (lists.length > Math.max(12, longest) && longest < MOST_COLUMNS)
    return { name: "Groups", rows: lists.map(({ name, members }) => [bold(name), ...members]), widths };
  const lines = Array.from({ length: longest }, (_, line) => lists.map(({ members }) => members[line] ?? ""));
  return { name: "Groups", rows: [lists.map(({ name }) => bold(name)), ...lines], widths, hasHeader: true };
}

/** The figures as numbers, with a row for each group. */
function figureRows(reading: RosterReading, result: Grouped): SheetCell[][] {
  const { sizes, numbers, categories } = compare(reading, result);
  const column = (header: string, { figures, whole }: Range, places = 0): SheetCell[] => {
    const format = places > 0 ? `0.${"0".repeat(places)}` : "0";
    return [bold(header), ...[...figures, whole].map((value) => (value === null ? "" : { value, format }))];
  };
  const columns = [
    ["group", ...reading.roster.groups, "whole table"].map(bold),
    column("size", sizes),
    ...numbers.flatMap(({ name, amounts: { places }, averages, spreads }) => [
      column(`${name}, average`, averages, places),
      column(`${name}, SD`, spreads, places),
    ]),
    ...categories.flatMap(({ name, values }) => values.map(({ label, counts }) => column(`${name}: ${label}`, counts))),
  ].slice(0, MOST_COLUMNS);
  return columns[0].map((_, row) => columns.map((cells) => cells[row]));
}

function summarySheet(story: GroupStory, figures: SheetCell[][]): AddedSheet {
  const lines = (sentences: string[]): SheetCell[][] => sentences.slice(0, MOST_LINES).map((sentence) => [sentence]);
  const rest = (all: string[]): string[] => (all.length > MOST_LINES ? ["The JSON result lists the rest."] : []);
  return {
    name: "Summary",
    rows: [
      [{ value: story.headline, emphasis: "title" }],
      ...lines([...story.cautions, ...story.obstacles, ...story.verdict]),
      ...sheetSection("The groups side by side", figures),
      ...story.sections.flatMap((each) =>
        sheetSection(each.title, [each.summary, each.lines, rest(each.lines)].flatMap(lines)),
      ),
      ...sheetSection("What was read", lines([...story.input, ...story.notes])),
    ],
    widths: (figures[0] ?? [])
      .slice(0, 200)
      .map((cell) => Math.max(12, Math.min(40, String(typeof cell === "object" ? cell.value : cell).length + 3))),
  };
}

/** What a saved result records of its input. `options` are those that `check` can read the table by, and `plan` the rest. */
function inputOf({ roster, options: all, notes }: RosterReading): object {
  const options = tableOptionsIn(all);
  const plan = Object.fromEntries(Object.entries(all).filter(([key]) => !(key in options)));
  return { groups: roster.groups, columns: roster.columns.map(({ name }) => name), options, plan, notes };
}

/** The user's own rows, or own workbook, with a `group` column, a sheet of names alone and a summary. */
export function groupsToXlsx(
  reading: RosterReading,
  result: GroupResult,
  format: "xlsx" | "ods" = "xlsx",
): Promise<Uint8Array> {
  const story = explainGroups(reading, result);
  const split = "allocation" in result ? result : undefined;
  return writeXlsx({
    format,
    reading,
    listing: split && listingOf(reading, split),
    sheets: [...(split ? [namesSheet(story)] : []), summarySheet(story, split ? figureRows(reading, split) : [])],
    settings: { version: 1, match: split?.match, seed: split?.seed, grouping: inputOf(reading) },
  });
}

/** The result as JSON text, with `input` on how the file was read. */
export function groupsToJson(reading: RosterReading, result: GroupResult): string {
  return [...objectPieces({ ...result, input: inputOf(reading) })].join("");
}
