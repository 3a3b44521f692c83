import { counted } from "@fairdim/model/internal";
import { excerptOf, inTechnicalTerms, type Room, type ShownBlock, withoutAdvice } from "../report/excerpt.js";
import type { Cell, NameList, NameLists, Part, Report, Table } from "../report/report.js";
import { escaped, scrolling } from "./html-parts.js";
import { STYLE } from "./html-style.js";
import { drawPlot } from "./plots.js";

const ROOM: Room = {
  medium: "file",
  hasPlots: true,
  sentences: 5000,
  rows: 5000,
  columns: 1000,
  cells: 50_000,
  lists: Infinity,
};
/** A list with more members than this goes across the whole page. With more sentences, it starts folded. */
const LONG_LIST = 40;

function foldedIfLong(count: number, noun: string, html: string): string {
  return count > LONG_LIST ? `<details><summary>${counted(count, noun)}</summary>${html}</details>` : html;
}

function bullets(texts: string[]): string {
  return `<ul>${texts.map((text) => `<li>${escaped(text)}</li>`).join("")}</ul>`;
}

function cards({ entries, footer = [], handout, memberNoun }: NameLists<NameList[]>): string {
  const lists = [...entries, ...footer];
  let widest = 0;
  for (const { members } of lists) for (const { length } of members) widest = Math.max(widest, length);
  const card = ({ label, members }: NameList): string => {
    const names = handout ? bullets(members) : foldedIfLong(members.length, memberNoun, bullets(members));
    return `<section${members.length > LONG_LIST ? ' class="long"' : ""}><h2>${escaped(label)}</h2>${names}</section>`;
  };
  const all = `<div class="cards" style="--name:${Math.min(24, widest + 1)}ch">${lists.map(card).join("\n")}</div>`;
  const choice = `<input type="checkbox" id="names-only" checked> <label for="names-only" class="soft">Print only the names, without the figures below</label>`;
  return handout ? all + choice : all;
}

function table({ caption, header, nameColumns, entries, footer = [] }: Table<Cell[][]>, title: string): string {
  let longest = 0;
  for (const cell of entries.flat())
    if (typeof cell === "object" && cell.bar) longest = Math.max(longest, cell.bar.length, cell.bar.tick);
  const along = (length: number): string => `${((length / longest) * 92).toFixed(2)}%`;
  const content = (cell: Cell): string => {
    if (typeof cell === "string") return escaped(cell);
    const { label, text, aside, bar } = cell;
    const [own, other] = [escaped(label === undefined ? text : `${label}: ${text}`), escaped(aside?.text ?? "")];
    if (!bar) return aside ? `${own} (${other})` : own;
    return (
      `<div class="figures"><span>${own}</span><b>${other}</b></div><div class="track">` +
      `<div class="bar" style="width:${along(bar.length)}"></div><div class="tick" style="left:${along(bar.tick)}"></div></div>`
    );
  };
  const align = (at: number): string => (at < nameColumns ? ' class="name"' : "");
  const row = ([name, ...cells]: Cell[]): string =>
    `<tr><th scope="row"${align(0)}>${content(name)}</th>${cells.map((cell, at) => `<td${align(at + 1)}>${content(cell)}</td>`).join("")}</tr>`;
  const head = header.map((name, at) => `<th scope="col"${align(at)}>${escaped(name)}</th>`).join("");
  const body = `<thead><tr>${head}</tr></thead><tbody>${entries.map(row).join("\n")}</tbody><tfoot>${footer.map(row).join("")}</tfoot>`;
  return scrolling(
    caption || title,
    `<table>${caption ? `<caption>${escaped(caption)}</caption>` : ""}${body}</table>`,
  );
}

function blockHtml(block: ShownBlock, title = ""): string {
  if (block.kind === "table") return table(block, title);
  if (block.kind === "lists") return cards(block);
  if (block.kind === "plots") return `<div class="plots">${block.entries.map(drawPlot).join("")}</div>`;
  if (block.kind === "omission") return `<p class="soft">… and ${counted(block.count, `more ${block.noun}`)}.</p>`;
  const texts = withoutAdvice(block.entries);
  if (block.kind === "sentences") return texts.map((text) => `<p>${escaped(text)}</p>`).join("");
  return block.noun ? foldedIfLong(texts.length, block.noun, bullets(texts)) : bullets(texts);
}

function partHtml({ title, legend, blocks }: Part<ShownBlock>): string {
  const heading = `${title && `<h2>${escaped(title)}</h2>`}${legend ? `<p class="soft">${escaped(legend)}</p>` : ""}`;
  return heading + blocks.map((block) => blockHtml(block, title)).join("\n");
}

/** A report as a whole page in one file, which loads nothing and runs nothing. */
export function renderHtml(report: Report): string {
  const { answer, headline, term, lead, parts } = excerptOf(report, ROOM);
  const inTerms = term ? `<p class="soft">${escaped(inTechnicalTerms(term))}</p>` : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(headline)} · fairdim</title>
<style>${STYLE}</style>
</head>
<body>
<header class="${answer}"><h1>${escaped(headline)}</h1>${lead.map((block) => blockHtml(block)).join("")}${inTerms}</header>
<main>
${parts.map(partHtml).join("\n")}
</main>
</body>
</html>
`;
}
