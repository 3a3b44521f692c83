import { counted } from "@fairdim/model/internal";
import { formatThousands, percent, separatorFor } from "../common/wording.js";
import type { Subject } from "../read/subject.js";
import { explain } from "../report/division/explain.js";
import type { AgentReport, Explanation, Holding, Section, SectionTable } from "../report/division/explanation.js";
import type { Outcome } from "../report/division/verdict.js";
import { escaped, list, page, paragraphs, scrolling } from "./html-parts.js";

const MOST_IN_MATRIX = 50;
const MOST_IN_CHART = 20_000;
const MOST_ENVIES = 200;
const MOST_ROWS = 5000;
const OPEN_UP_TO = 40;

function shareChart({ agents, dimensions: all }: Explanation): string {
  const dimensions = all.slice(0, Math.ceil(MOST_IN_CHART / agents.length));
  let longest = 0;
  for (const { due, holdings } of agents)
    for (const { share } of holdings) longest = Math.max(longest, due, share ?? 0);
  const along = (share: number): string => `${((share / longest) * 92).toFixed(2)}%`;
  const cell = (holding: Holding | undefined, dimension: string, due: number): string => {
    if (!holding || holding.share === null) return `<td class="amount soft">${holding ? "nothing to share" : ""}</td>`;
    const member = holding.label === dimension ? "" : `${escaped(holding.label)}: `;
    return (
      `<td class="amount"><div class="figures"><span>${member}${holding.text}</span><b>${percent(holding.share)}</b></div>` +
      `<div class="track"><div class="bar" style="width:${along(holding.share)}"></div>` +
      `<div class="due" style="left:${along(due)}"></div></div></td>`
    );
  };
  const rows = agents.map(({ label, itemCount, holdings, due }) => {
    const cells = dimensions.map((dimension, at) => cell(holdings[at], dimension, due));
    return `<tr><th scope="row">${escaped(label)}</th><td>${formatThousands(itemCount)}</td>${cells.join("")}</tr>`;
  });
  const heads = dimensions.map((name) => `<th scope="col" class="amount">${escaped(name)}</th>`).join("");
  const cut = dimensions.length < all.length ? ` The first ${dimensions.length} dimensions are shown.` : "";
  return `<h2>Each agent's share</h2>
<p class="soft">A bar is the agent's share of a dimension's total, by its own values. The tick marks its fair share.${cut}</p>
${scrolling("Shares", `<table class="shares"><thead><tr><th scope="col">Agent</th><th scope="col">Items</th>${heads}</tr></thead><tbody>${rows.join("\n")}</tbody></table>`)}`;
}

function envyMatrix({ agents, matrix, criterion }: Explanation): string {
  if (agents.length === 1) return "";
  const worstOf = matrix.before.map((row) => Math.max(...row));
  // With many agents, those with the largest envy.
  const shown = [...agents.keys()]
    .sort((a, b) => worstOf[b] - worstOf[a])
    .slice(0, MOST_IN_MATRIX)
    .sort((a, b) => a - b);
  const others = criterion === "envy" ? shown : [0];
  // Shading is on a scale of at least 1%, so that tiny gaps do not look alarming.
  const darkest = Math.max(0.01, ...worstOf);
  const cell = (agent: number, other: number): string => {
    const envy = matrix.before[agent][other];
    if (criterion === "envy" && agent === other) return "<td></td>";
    if (envy <= 0) return '<td class="soft">none</td>';
    const shade = `background:rgb(var(--heat)/${(0.1 + (0.55 * envy) / darkest).toFixed(2)})`;
    return `<td style="${shade}">${percent(envy)}<small>${counted(matrix.removed[agent][other], "item")}</small></td>`;
  };
  const heads = others.map(
    (other) => `<th scope="col">${criterion === "envy" ? escaped(agents[other].label) : "Gap"}</th>`,
  );
  const rows = shown.map(
    (agent) =>
      `<tr><th scope="row">${escaped(agents[agent].label)}</th>${others.map((other) => cell(agent, other)).join("")}</tr>`,
  );
  const what =
    criterion === "envy" ? "how much the row's agent envies the column's" : "how far the agent is from its fair share";
  const cut = shown.length < agents.length ? ` The ${shown.length} agents with the largest gaps are shown.` : "";
  return `<h2>${criterion === "envy" ? "Who envies whom" : "Who misses a fair share"}</h2>
<p class="soft">A cell shows ${what}, in the worst dimension and as a share of that dimension's total, and how many items it takes to close the gap.${cut}</p>
${scrolling("Envy", `<table class="matrix"><thead><tr><th scope="col">Agent</th>${heads.join("")}</tr></thead><tbody>${rows.join("\n")}</tbody></table>`)}`;
}

function sectionTable({ caption, header, nameColumns, rows }: SectionTable): string {
  const cell = (tag: string, text: string, at: number): string =>
    `<${tag}${tag === "th" ? ' scope="col"' : ""}${at < nameColumns ? ' class="name"' : ""}>${escaped(text)}</${tag}>`;
  const body = rows
    .slice(0, Math.min(MOST_ROWS, Math.ceil(MOST_IN_CHART / header.length)))
    .map(
      (row) => `<tr>${row.map((one, at) => cell("td", typeof one === "string" ? one : one.text, at)).join("")}</tr>`,
    );
  const head = header.map((name, at) => cell("th", name, at)).join("");
  const table = `<table class="listing">${caption && `<caption>${caption}</caption>`}<thead><tr>${head}</tr></thead><tbody>${body.join("\n")}</tbody></table>`;
  const rest = `<p class="soft">The first ${formatThousands(body.length)} of ${counted(rows.length, "row")} are shown.</p>`;
  return scrolling(caption || "Items", table) + (body.length < rows.length ? rest : "");
}

function section({ kind, title, sentences, tables }: Section): string {
  const words = kind === "audit" ? list(sentences) : paragraphs([sentences.join(" ")]);
  return `<h2>${title}</h2>${words}${tables.map(sectionTable).join("\n")}`;
}

function agentSection({ label, sentence, items, itemCount }: AgentReport): string {
  const bundle = `<details${items.length <= OPEN_UP_TO ? " open" : ""}><summary>${counted(itemCount, "item")}</summary><p>${escaped(items.join(separatorFor(items)))}</p></details>`;
  return `<article><h3>${escaped(label)}</h3><p>${escaped(sentence)}</p>${itemCount > 0 ? bundle : ""}</article>`;
}

function proofSection({ envies, envyCount }: Explanation): string {
  if (envyCount === 0) return "";
  const rest =
    envyCount > envies.length ? `<p class="soft">The JSON result lists all ${formatThousands(envyCount)}.</p>` : "";
  return `<h2>What closes each gap</h2>
<p class="soft">Nothing is really taken away or added: the items only measure how small each gap is. Anyone can check these lines by adding up the values.</p>
<details${envies.length <= 12 ? " open" : ""}><summary>${counted(envyCount, "gap")}, the worst first</summary>${list(envies.map(({ sentence }) => sentence))}${rest}</details>`;
}

/** A report in one file, with a share chart, an envy matrix and a sentence for each agent. It has no script. */
export function toHtml(subject: Subject, result: Outcome): string {
  const story = explain(subject, result, { mostEnvies: MOST_ENVIES });
  const division =
    story.agents.length === 0
      ? []
      : [
          ...story.sections.map(section),
          story.sections.some(({ kind }) => kind === "money")
            ? '<p class="soft">The figures below are before any payment.</p>'
            : "",
          shareChart(story),
          envyMatrix(story),
          "<h2>Agent by agent</h2>",
          ...story.agents.map(agentSection),
          proofSection(story),
        ];
  const term = story.term ? `<p class="soft">In technical terms, this division is ${story.term}.</p>` : "";
  return page(
    story.headline,
    `<header class="${story.answer}"><h1>${escaped(story.headline)}</h1>${paragraphs([story.verdict])}${list(story.obstacles)}${paragraphs([story.bound])}${term}</header>
<main>
${list(story.details)}
${division.join("\n")}
<h2>What was read</h2>${list([...story.input, ...story.notes])}
</main>`,
  );
}
