import { formatThousands, type GroupStory, separatorFor } from "@fairdim/io/internal";
import type { GroupResult } from "@fairdim/model";
import { widthOf } from "../text-layout.js";
import { MOST, Page, type TextOptions, TONES } from "../text-page.js";

const MOST_MEMBERS = 40;
const MOST_LINES = 30;
/** Spreads this many standard deviations apart are plain to see. */
const WIDE_SPREADS = 0.3;

function members(page: Page, { groups, leftover }: GroupStory): void {
  const shown = page.some(groups, MOST.tableRows);
  const lists = [...shown, ...(leftover.length > 0 ? [{ name: "sitting out", members: leftover }] : [])];
  const labels = lists.map(({ name }) => `${page.name(name)}:`);
  const widest = labels.reduce((most, label) => Math.max(most, widthOf(label)), 0);
  page.lines.push("");
  for (const [at, { members }] of lists.entries()) {
    const some = page.some(members, members.length > MOST_MEMBERS ? MOST.itemsOfLong : MOST_MEMBERS);
    const rest = some.length < members.length ? ` and ${formatThousands(members.length - some.length)} more` : "";
    const names = some.map((name) => page.name(name)).join(separatorFor(some));
    page.say(names + rest || "nobody", `  ${labels[at]}${" ".repeat(widest - widthOf(labels[at]))} `);
  }
  page.rest(groups.length - shown.length, "group");
  if (!page.options.full && lists.some(({ members }) => members.length > MOST_MEMBERS))
    page.say("For every row, pass --full, or save the table with --out FILE.csv or --out FILE.xlsx.", "  ", "2");
}

function figures(page: Page, { title, header, rows, footer }: GroupStory["tables"][number]): void {
  const [shown, heads] = [page.some(rows, MOST.tableRows), page.some(header, 2 + MOST.dimensions)];
  page.heading(title);
  page.table(
    heads.map((name, at) => [name, ...[...shown, ...footer].map((row) => row[at])].map((cell) => page.name(cell))),
  );
  page.rest(rows.length - shown.length, "group");
  page.rest(header.length - heads.length, "column");
}

/** The flags that would likely give this user a better result. */
function hintsOn(result: GroupResult): string[] {
  if (!("allocation" in result)) return result.stopped === "time-limit" ? ["Pass a larger --time-limit."] : [];
  const { match, spreadGap, averageGap, moves = 0, overall, stopped } = result;
  const isUneven = match === "auto" && !result.moved && spreadGap > Math.max(WIDE_SPREADS, 2 * averageGap);
  return [
    ...(stopped === "time-limit" ? ["Pass a larger --time-limit to let the search finish."] : []),
    ...(isUneven ? ["For closer standard deviations, at some cost to the averages, pass --match spreads."] : []),
    ...(moves > overall.size / 4 ? ["For fewer moves, at some cost to the balance, set --max-moves."] : []),
  ];
}

/** The report for a terminal: the groups, their figures, how alike they are, and what was read. */
export function groupReport(story: GroupStory, result: GroupResult, options: TextOptions): string {
  const page = new Page(options);
  const bullets = (lines: string[], noun: string): void => {
    const shown = page.some(lines, MOST_LINES);
    for (const line of shown) page.say(line, "  - ");
    page.rest(lines.length - shown.length, noun);
  };
  page.say(`${story.headline}.`, "", TONES[story.answer]);
  for (const caution of story.cautions) page.say(caution);
  bullets(story.obstacles, "rule");
  if (story.groups.length > 0) members(page, story);
  for (const table of story.tables) figures(page, table);
  if (story.verdict.length > 0) page.heading("How alike they are");
  for (const sentence of [...story.verdict, ...hintsOn(result)]) page.say(sentence, "  ");
  for (const { title, summary, lines } of story.sections) {
    page.heading(title);
    for (const sentence of summary) page.say(sentence, "  ");
    bullets(lines, "line");
  }
  page.heading("What was read");
  for (const line of story.input) page.say(line, "  ");
  for (const note of story.notes) page.say(note, "  Note: ");
  return `${page.lines.join("\n")}\n`;
}
