// Parts for the report of any job that hands items to agents.
import { percent } from "../../common/wording.js";
import { countFigure, sentences } from "../blocks.js";
import { type Cell, type Figure, mapLazily, type NameList, type Part, type Table } from "../report.js";
import type { Words } from "../words.js";
import type { AgentFigures, Holding, Section } from "./explanation.js";

function shareFigure(share: number): Figure {
  return { value: share, text: percent(share, 1, true), format: "0.00%" };
}

export function sharesPart(agents: readonly AgentFigures[], dimensions: readonly string[], words: Words): Part {
  const { agent, its } = words;
  const isSameDue = agents.every(({ due }) => due === agents[0].due);
  const cellOf = ({ value, text, label, share }: Holding, dimension: string, due: number): Cell => ({
    value,
    text,
    ...(label !== dimension && { label }),
    ...(share !== null && { aside: shareFigure(share), bar: { length: share, tick: due } }),
  });
  const entries = mapLazily(agents, ({ name, itemCount, due, holdings }) => [
    name,
    countFigure(itemCount),
    ...(isSameDue ? [] : [shareFigure(due)]),
    ...dimensions.map((dimension, at) => (holdings[at] ? cellOf(holdings[at], dimension, due) : "")),
  ]);
  const header = [agent, words.items, ...(isSameDue ? [] : ["fair share"]), ...dimensions];
  return {
    id: "shares",
    title: `Each ${agent}'s totals${isSameDue ? ` (a fair share is ${percent(agents[0].due)})` : ""}`,
    legend: `A bar is the ${agent}'s share of ${words.aDimension}'s total, by ${its} own values. The tick marks ${its} fair share.`,
    blocks: [{ kind: "table", header, nameColumns: 1, entries, noun: agent, asideName: "share" }],
  };
}

export function bundlesPart(agents: readonly Pick<AgentFigures, "name" | "label" | "items">[]): Part {
  const entries = agents.map(
    ({ name, label, items }): NameList => ({ name, label, members: items, size: items.length }),
  );
  return {
    id: "bundles",
    title: "Who gets what",
    blocks: [{ kind: "lists", entries, noun: "agent", memberNoun: "item", empty: "nothing" }],
  };
}

/** Who pays whom is a part of its own, since it can be shown without giving away anyone's values. */
export function sectionParts({ kind, title, sentences: texts, tables }: Section): Part[] {
  const blocks = tables.map(({ rows, ...table }): Table => ({ kind: "table", ...table, entries: rows }));
  const transfers = kind === "money" ? blocks.splice(1) : [];
  return [
    { id: kind, title, blocks: [sentences(texts), ...blocks] },
    ...transfers.map(({ caption = "", ...table }) => ({ id: "transfers", title: caption, blocks: [table] })),
  ];
}
