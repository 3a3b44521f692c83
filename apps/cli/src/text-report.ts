import type { AgentReport, Explanation, Holding, Section } from "@fairdim/io";
import { formatThousands, percent, separatorFor } from "@fairdim/io/internal";
import { counted, printable } from "@fairdim/model/internal";
import { widthOf } from "./text-layout.js";
import { MOST, Page, type TextOptions, TONES } from "./text-page.js";

interface ReportOptions extends TextOptions {
  /** A check lists the worst pairs first. */
  isCheck: boolean;
}

function shares(page: Page, story: Explanation): void {
  const agents = page.some(story.agents, MOST.tableRows);
  const dimensions = page.some(story.dimensions, MOST.dimensions);
  const sameDue = story.agents.every(({ due }) => due === story.agents[0].due);
  const column = (dimension: string, at: number): string[] => {
    const holdings: (Holding | undefined)[] = agents.map((agent) => agent.holdings[at]);
    const parts = holdings.map((holding) =>
      typeof holding?.share === "number" ? `(${percent(holding.share, 1, true)})` : "",
    );
    const widest = Math.max(...parts.map(widthOf));
    const cells = holdings.map((holding, row) => {
      if (!holding) return "";
      return `${holding.label === dimension ? "" : `${page.name(holding.label)}: `}${holding.text} ${parts[row].padStart(widest)}`;
    });
    return [page.name(dimension), ...cells];
  };
  const columns = [
    ["agent", ...agents.map(({ name }) => page.name(name))],
    ["items", ...agents.map(({ itemCount }) => formatThousands(itemCount))],
    ...(sameDue ? [] : [["fair share", ...agents.map(({ due }) => percent(due, 1, true))]]),
    ...dimensions.map(column),
  ];
  page.heading(`What each agent gets${sameDue ? ` (a fair share is ${percent(story.agents[0].due)})` : ""}`);
  page.table(columns);
  page.rest(story.agents.length - agents.length, "agent");
  page.rest(story.dimensions.length - dimensions.length, "dimension");
}

function bundleOf(page: Page, { items }: AgentReport): string {
  const shown = page.some(items, items.length > MOST.items ? MOST.itemsOfLong : MOST.items);
  const rest = shown.length < items.length ? ` and ${formatThousands(items.length - shown.length)} more` : "";
  return shown.length > 0 ? shown.map((item) => page.name(item)).join(separatorFor(shown)) + rest : "nothing";
}

function bundles(page: Page, story: Explanation): void {
  const agents = page.some(story.agents, MOST.tableRows);
  const labels = agents.map(({ name }) => `${page.name(name)}:`);
  const widest = Math.max(...labels.map(widthOf));
  page.heading("Bundles");
  for (const [at, agent] of agents.entries())
    page.say(bundleOf(page, agent), `  ${labels[at]}${" ".repeat(widest - widthOf(labels[at]))} `);
  page.rest(story.agents.length - agents.length, "agent");
  if (!page.options.full && agents.some(({ items }) => items.length > MOST.items)) {
    page.say("For every item, pass --full, or save the table with --out FILE.csv or --out FILE.xlsx.", "  ", "2");
  }
}

/** Of many rules that differ only in their names, the first few stand for all, so that the odd one is seen. */
function obstacles(page: Page, story: Explanation): void {
  const alike = new Map<string, string[]>();
  for (const sentence of story.obstacles) {
    const shape = sentence.replace(/".*"( and \d+ more)?/, "");
    if (!alike.has(shape)) alike.set(shape, []);
    alike.get(shape)?.push(sentence);
  }
  let shown = 0;
  for (const sentences of page.some([...alike.values()], MOST.tableRows)) {
    const some = page.some(sentences, sentences.length > MOST.sentences ? MOST.alike : MOST.sentences);
    for (const sentence of some) page.say(sentence, "  - ");
    page.rest(sentences.length - some.length, "such rule");
    shown += sentences.length;
  }
  page.rest(story.obstacles.length - shown, "rule");
}

function hasPayments({ sections }: Explanation): boolean {
  return sections.some(({ kind }) => kind === "money");
}

function section(page: Page, { title, sentences, tables }: Section): void {
  page.heading(title);
  for (const sentence of sentences) page.say(sentence, "  ");
  for (const [order, { caption, header, nameColumns, rows }] of tables.entries()) {
    const [shown, heads] = [page.some(rows, MOST.tableRows), page.some(header, 2 + MOST.dimensions)];
    const columns = heads.map((name, at) => {
      const cells = shown.map((row) => row[at]).map((cell) => (typeof cell === "string" ? cell : cell.text));
      return [page.name(name), ...cells.map((text) => (at < nameColumns ? page.name(text) : printable(text)))];
    });
    if (order + sentences.length > 0) page.lines.push("");
    page.say(caption && `${caption}:`, "  ");
    page.table(columns, nameColumns);
    page.rest(rows.length - shown.length, "row");
    page.rest(header.length - heads.length, "dimension");
  }
}

function sentences(page: Page, story: Explanation): void {
  const agents = page.some(story.agents, story.agents.length > MOST.sentences ? MOST.sentences / 2 : MOST.sentences);
  page.heading(`Agent by agent${hasPayments(story) ? ", before any payment" : ""}`);
  for (const { sentence } of agents) page.say(sentence, "  - ");
  page.rest(story.agents.length - agents.length, "agent");
}

function envies(page: Page, story: Explanation): void {
  const { envies: worst, envyCount, criterion } = story;
  const when = hasPayments(story) ? " before any payment" : "";
  page.heading(`${criterion === "envy" ? "Who envies whom" : "Who misses a fair share"}${when}, the worst first`);
  for (const { sentence, removed } of worst) page.say(`[${counted(removed, "item")}] ${sentence}`, "  - ");
  page.rest(envyCount - worst.length, criterion === "envy" ? "pair" : "agent");
}

/** The report for a terminal: the verdict and why, the shares, the bundles, the explanations, and what was read. */
export function textReport(story: Explanation, options: ReportOptions): string {
  const page = new Page(options);
  const headline = `${story.headline}${story.term && story.answer === "yes" ? ` (${story.term})` : ""}.`;
  page.say(headline, "", TONES[story.answer]);
  page.say(story.verdict);
  obstacles(page, story);
  for (const sentence of [story.bound, ...story.details]) {
    page.say(sentence === story.evener ? `${sentence} Pass --c any to look for it.` : sentence);
  }
  if (story.agents.length > 0) {
    if (options.isCheck && story.envyCount > 0) envies(page, story);
    shares(page, story);
    bundles(page, story);
    for (const part of story.sections) section(page, part);
    sentences(page, story);
    // With three agents or fewer there are few enough pairs to name them all.
    const namesAll = !options.isCheck && (options.full || (story.agents.length <= 3 && !hasPayments(story)));
    if (namesAll && story.envyCount > new Set(story.envies.map(({ agent }) => agent)).size) envies(page, story);
  }
  page.heading("What was read");
  for (const line of story.input) page.say(line, "  ");
  for (const note of story.notes) page.say(note, "  Note: ");
  // On a terminal, the top of a long report has scrolled away.
  if (options.width !== undefined && page.lines.length > MOST.screenLines) {
    page.lines.push("");
    page.say(headline, "", TONES[story.answer]);
  }
  return `${page.lines.join("\n")}\n`;
}
