// Draws a report as the packages give it, whatever its job.

import {
  type Advice,
  capitalised,
  type Excerpt,
  type Plot,
  type ReportCell,
  type ShownBlock,
  type Table,
  withoutAdvice,
} from "@fairdim/io/internal";
import { counted } from "@fairdim/model/internal";
import type { ReactNode } from "react";
import { followAdvice } from "../store/client.js";
import { Bar } from "../ui/bar.js";
import { Card, Sentences } from "../ui/card.js";
import { usePages } from "../ui/pager.js";
import { Tool } from "../ui/tool.js";

/** `full` is the length that fills a bar's track. */
function Figure({ cell, full }: { cell: ReportCell; full: number }): ReactNode {
  if (typeof cell === "string") return cell;
  const { text, label, aside, bar } = cell;
  if (!bar) return aside ? `${text} (${aside.text})` : text;
  return (
    <>
      <div className="share-figures">
        <b>{aside?.text}</b> <span>{label ? `${label}: ${text}` : text}</span>
      </div>
      <Bar to={bar.length / full} mark={bar.tick / full} />
    </>
  );
}

export function Figures({ table }: { table: Table<ReportCell[][]> }): ReactNode {
  const { caption, header, nameColumns, entries, footer = [] } = table;
  const rows = [...entries, ...footer];
  const bars = rows.flat().flatMap((cell) => (typeof cell === "object" && cell.bar) || []);
  const full = 1.04 * bars.reduce((most, { length, tick }) => Math.max(most, length, tick), 0);
  const [positions, pager] = usePages(rows.length, 15, "rows");
  const classOf = (column: number): string | undefined => (column < nameColumns ? undefined : "number");
  return (
    <div className="listing">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways on a phone, which a keyboard must reach. */}
      <div className="scroll" tabIndex={0}>
        <table className={bars.length > 0 ? "shares" : undefined}>
          {caption && <caption>{caption}</caption>}
          <thead>
            <tr>
              {[...header.entries()].map(([column, name]) => (
                <th key={column} scope="col" className={classOf(column)}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {positions.map((at) => (
              <tr key={at}>
                {[...rows[at].entries()].map(([column, cell]) => (
                  <td key={column} className={classOf(column)}>
                    <Figure cell={cell} full={full} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pager}
    </div>
  );
}

/** Whether one click can set an option of a report's advice. Any other needs a choice, which the settings offer. */
function isOneClick([name, value]: [string, unknown]): boolean {
  return ["c", "objective", "wishes"].includes(name) || (name === "maxMoves" && typeof value === "number");
}

function Findings({ of, className }: { of: readonly (string | Advice)[]; className: string }): ReactNode {
  const draw = (entry: string | Advice): ReactNode => {
    if (typeof entry === "string") return entry;
    const { finding, options, effect } = entry;
    if (entry.job || !Object.entries(options).every(isOneClick)) return finding;
    return (
      <>
        {finding} <Tool onClick={() => followAdvice(options)}>{capitalised(effect)}</Tool>
      </>
    );
  };
  return <Sentences of={of.map(draw).filter(Boolean)} className={className} />;
}

/** Lists of names and plots are left to each job, which draws them so that they can be worked with. */
export function Blocks({ of }: { of: readonly ShownBlock[] }): ReactNode {
  return [...of.entries()].map(([at, block]) => {
    if (block.kind === "lists" || block.kind === "plots") return null;
    if (block.kind === "table") return <Figures key={at} table={block} />;
    if (block.kind === "omission")
      return <Sentences key={at} of={[`A download has ${counted(block.count, `more ${block.noun}`)}.`]} />;
    return <Findings key={at} of={block.entries} className={`sentences ${block.kind}`} />;
  });
}

/** A card for each part that `where` picks by its id. */
export function Parts({ of, where }: { of: Excerpt; where(id: string): boolean }): ReactNode {
  return of.parts
    .filter(({ id }) => where(id))
    .map(({ title, legend, blocks }) => (
      <Card key={title} title={title} lead={legend}>
        <Blocks of={blocks} />
      </Card>
    ));
}

export function blocksIn({ parts }: Excerpt, id: string): ShownBlock[] {
  return parts.flatMap((part) => (part.id === id ? part.blocks : []));
}

export function plotsIn(report: Excerpt, id: string): Plot[] {
  return blocksIn(report, id).flatMap((block) => (block.kind === "plots" ? block.entries : []));
}

export function sentencesIn(report: Excerpt, id: string): string[] {
  return blocksIn(report, id).flatMap((block) => (block.kind === "sentences" ? withoutAdvice(block.entries) : []));
}
