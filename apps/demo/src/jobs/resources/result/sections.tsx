import type { Section, SectionTable } from "@fairdim/io";
import type { ReactNode } from "react";
import { Card, Sentences } from "../../../ui/card.js";
import { usePages } from "../../../ui/pager.js";

function Figures({ table: { caption, header, nameColumns, rows } }: { table: SectionTable }): ReactNode {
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

/** Payments, moves and what is left over. */
export function Sections({ of }: { of: readonly Section[] }): ReactNode {
  return of.map(({ title, sentences, tables }) => (
    <Card key={title} title={title}>
      <Sentences of={sentences} />
      {tables.map((table) => (
        <Figures key={table.caption} table={table} />
      ))}
    </Card>
  ));
}
