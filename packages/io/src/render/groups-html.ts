import type { GroupResult } from "@fairdim/model";
import { formatThousands } from "../common/wording.js";
import type { RosterReading } from "../read/roster/reading.js";
import { compare, type FigureTable } from "../report/groups/comparison.js";
import { explainGroups, type GroupStory } from "../report/groups/explain-groups.js";
import { escaped, list, page, paragraphs, scrolling } from "./html-parts.js";
import { countPlot, numberPlot, PLOT_STYLE } from "./plots.js";

const MOST_PLOTTED = 40;
const MOST_PLOTS = 60;
const MOST_TABLED = 500;
/** Members of a group, past which they are set in columns across the page. */
const LONG_LIST = 40;

/** Unless the box is cleared, only the names are printed. */
const GROUP_STYLE = `${PLOT_STYLE}
.groups { display: grid; grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr)); gap: .8rem; margin: 1.2rem 0; }
.groups section { border: 1px solid var(--line); border-radius: 6px; padding: .6rem .9rem; break-inside: avoid; }
.groups h2 { margin: 0; font-size: 1.05rem; } .groups ul { list-style: none; padding: 0; margin: .3rem 0 0; } .groups li { margin: 0; break-inside: avoid; }
.groups .long { grid-column: 1 / -1; break-inside: auto; } .groups ul { columns: var(--name); }
thead th { white-space: normal; vertical-align: bottom; } tfoot { color: var(--soft); } tfoot tr:first-child > * { border-top: 2px solid var(--line); }
@media print { :root { color-scheme: light; --ink: #000; --soft: #444; --line: #bbb; --paper: #fff; --panel: #fff; }
  body { padding: 0; } #names-only, label { display: none; } #names-only:checked ~ .figures-part { display: none; }
  body:has(#names-only:checked) header :not(h1) { display: none; } }
`;

function cards({ groups, leftover }: GroupStory): string {
  const widest = groups.reduce(
    (most, { members }) => members.reduce((wide, { length }) => Math.max(wide, length), most),
    0,
  );
  const card = (title: string, members: string[]): string =>
    `<section${members.length > LONG_LIST ? ' class="long"' : ""}><h2>${escaped(title)}</h2>${list(members)}</section>`;
  const all = groups.map(({ name, members }) => card(/^\d+$/.test(name) ? `Group ${name}` : name, members));
  return `<div class="groups" style="--name:${Math.min(24, widest + 1)}ch">${all.join("\n")}${leftover.length > 0 ? card("Sitting out", leftover) : ""}</div>`;
}

function table({ title, header, rows, footer }: FigureTable): string {
  const row = ([label, ...cells]: string[]): string =>
    `<tr><th scope="row">${escaped(label)}</th>${cells.map((cell) => `<td>${escaped(cell)}</td>`).join("")}</tr>`;
  const head = header.map((name) => `<th scope="col">${escaped(name)}</th>`).join("");
  const body = `<tbody>${rows.slice(0, MOST_TABLED).map(row).join("\n")}</tbody><tfoot>${footer.map(row).join("")}</tfoot>`;
  const cut =
    rows.length > MOST_TABLED
      ? `<p class="soft">The first ${MOST_TABLED} of ${formatThousands(rows.length)} groups are shown.</p>`
      : "";
  return `<h2>${escaped(title)}</h2>${cut}${scrolling(title, `<table><thead><tr>${head}</tr></thead>${body}</table>`)}`;
}

function plots(reading: RosterReading, result: GroupResult): string {
  if (!("allocation" in result)) return "";
  const { numbers, categories } = compare(reading, result);
  const groups = reading.roster.groups.slice(0, MOST_PLOTTED);
  const drawn = [
    ...numbers.slice(0, MOST_PLOTS).map((column) => numberPlot(groups, column)),
    ...categories.slice(0, MOST_PLOTS).map((column) => countPlot(groups, column)),
  ].join("");
  const key =
    numbers.length > 0
      ? "A dot is a group's average, and its bar reaches one standard deviation to each side. The upright line is the whole table's average. "
      : "";
  const cut = groups.length < reading.roster.groups.length ? `The first ${groups.length} groups are shown.` : "";
  return drawn && `<h2>Side by side</h2><p class="soft">${key}${cut}</p><div class="plots">${drawn}</div>`;
}

/** A report in one file, with the groups, plots and figures. It prints as names alone, and has no script. */
export function groupsToHtml(reading: RosterReading, result: GroupResult): string {
  const story = explainGroups(reading, result);
  const names = `${cards(story)}
<input type="checkbox" id="names-only" checked> <label for="names-only" class="soft">Print only the names, without the figures below</label>`;
  const sections = story.sections.map(
    ({ title, summary, lines }) => `<h2>${title}</h2>${paragraphs(summary)}${list(lines)}`,
  );
  return page(
    story.headline,
    `<header class="${story.answer}"><h1>${escaped(story.headline)}</h1>${paragraphs(story.cautions)}${list(story.obstacles)}</header>
<main>
${story.groups.length > 0 ? names : ""}
<div class="figures-part">
${story.verdict.length > 0 ? `<h2>How alike they are</h2>${list(story.verdict)}` : ""}
${plots(reading, result)}
${story.tables.map(table).join("\n")}
${sections.join("\n")}
<h2>What was read</h2>${list([...story.input, ...story.notes])}
</div>
</main>`,
    GROUP_STYLE,
  );
}
