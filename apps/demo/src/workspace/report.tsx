// Draws a report as the packages give it, whatever its job.
import { type Excerpt, type ShownBlock, withoutAdvice } from "@fairdim/io/internal";
import { counted } from "@fairdim/model/internal";
import type { ReactNode } from "react";
import { Card, Sentences } from "../ui/card.js";
import { usePages } from "../ui/pager.js";

function Figures({
  table: { caption, header, nameColumns, entries, footer = [] },
}: {
  table: ShownBlock & { kind: "table" };
}): ReactNode {
  const rows = [...entries, ...footer];
  const [positions, pager] = usePages(rows.length, 15, "rows");
  const classOf = (column: number): string | undefined => (column < nameColumns ? undefined : "number");
  return (
    <div className="listing">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways on a phone, which a keyboard must reach. */}
      <div className="scroll" tabIndex={0}>
        <table>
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
                    {typeof cell === "string" ? cell : cell.text}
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

/** Lists of names and plots are left to each job, which draws them so that they can be worked with. */
export function Blocks({ of }: { of: readonly ShownBlock[] }): ReactNode {
  return [...of.entries()].map(([at, block]) => {
    if (block.kind === "lists" || block.kind === "plots") return null;
    if (block.kind === "table") return <Figures key={at} table={block} />;
    if (block.kind === "omission")
      return <Sentences key={at} of={[`A download has ${counted(block.count, `more ${block.noun}`)}.`]} />;
    return <Sentences key={at} of={withoutAdvice(block.entries)} className={`sentences ${block.kind}`} />;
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

export function sentencesIn(report: Excerpt, id: string): string[] {
  return blocksIn(report, id).flatMap((block) => (block.kind === "sentences" ? withoutAdvice(block.entries) : []));
}
