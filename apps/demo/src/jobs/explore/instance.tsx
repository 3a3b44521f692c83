import { counted } from "@fairdim/model/internal";
import { type ReactNode, useState } from "react";
import { clamp } from "../../ui/arrow-keys.js";
import { Grid, type Position } from "../../ui/grid.js";
import type { Preview } from "./explore.worker.js";
import type { Previewed } from "./use-worker.js";

const SIZE = { width: 84, height: 30, header: 112 };

export function questionOf({ question: { notion, criterion, c, chores }, given }: Preview): string {
  const term = `${notion} ${criterion === "proportional" ? "sPROP" : "sEF"}${c}`;
  return given
    ? `Is it ${term} to give agent 2 all the triples?`
    : `Is there a ${term} allocation${chores ? " of these chores" : ""}?`;
}

export function InstanceGrid({
  preview,
  previewed: { explorer, revision },
  children,
}: {
  preview: Preview;
  previewed: Previewed;
  /** What can be done with it. */
  children: ReactNode;
}): ReactNode {
  const { agents, items, dimensions, identical, headers, rowCount } = preview;
  const [chosen, setChosen] = useState<Position>({ row: 0, column: 0 });
  return (
    <>
      <div className="card-head instance-head">
        <h3>
          {counted(agents, identical ? "identical agent" : "agent")}, {counted(items, "item")},{" "}
          {counted(dimensions, "dimension")}
        </h3>
        <div className="actions">{children}</div>
      </div>
      <Grid
        className="instance"
        label="Values of the instance"
        rowCount={rowCount}
        columnCount={dimensions}
        size={SIZE}
        revision={revision}
        fetch={(area) => explorer.cells(area)}
        corner={headers[0]}
        columnHeader={(column) => <span title={headers[column + 1]}>{headers[column + 1]}</span>}
        rowHeader={(row, sample) => sample?.name ?? row + 1}
        cell={(cell) => ({ className: cell?.value === 0 ? "number unused" : "number filled", children: cell?.value })}
        active={{ row: clamp(chosen.row, rowCount), column: clamp(chosen.column, dimensions) }}
        onActive={setChosen}
      />
    </>
  );
}
