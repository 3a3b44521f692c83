import { percent } from "@fairdim/io/internal";
import { counted } from "@fairdim/model/internal";
import { type CSSProperties, type HTMLAttributes, type ReactNode, useState } from "react";
import { shown } from "../../../store/client.js";
import type { DivisionView, MatrixCell } from "../../../store/view.js";
import { Card } from "../../../ui/card.js";
import { Grid, type Position } from "../../../ui/grid.js";
import { PairDetail } from "./pair-detail.js";

const SIZE = { width: 72, height: 40, header: 92 };
const ONE_COLUMN = { ...SIZE, width: 110 };
/** Envy of this share of a total gets the full colour. If all envy is smaller, none looks alarming. */
const LARGE_ENVY = 0.2;

export function EnvyMatrix({ division }: { division: DivisionView }): ReactNode {
  const { id, agents, criterion, chores, worst, worstEnvy } = division;
  const byPairs = criterion === "envy";
  const columnCount = byPairs ? agents.length : 1;
  const [chosen, setChosen] = useState<Position>();
  const fits = chosen && chosen.row < agents.length && chosen.column < columnCount;
  const active = fits ? chosen : (worst ?? { row: 0, column: Number(byPairs) });
  const draw = (cell: MatrixCell | undefined, { row, column }: Position): HTMLAttributes<HTMLDivElement> => {
    if (byPairs && row === column) return { className: "self", "aria-label": "the same one" };
    if (!cell) return {};
    if (cell.before <= 0) return { className: "content", "aria-label": "no gap", children: "–" };
    return {
      style: { "--heat": 0.1 + (0.55 * cell.before) / Math.max(worstEnvy, LARGE_ENVY) } as CSSProperties,
      children: (
        <>
          <b>{cell.before < 1e-4 ? "<0.01%" : percent(cell.before)}</b> <small>{counted(cell.removed, "item")}</small>
        </>
      ),
    };
  };
  const name = (agent: number): ReactNode => <span title={agents[agent].label}>{agents[agent].label}</span>;
  const gap = byPairs
    ? chores
      ? "How much more each row carries than each column"
      : "How much each row envies each column"
    : `How far each is ${chores ? "above" : "below"} a fair share`;
  return (
    <Card
      title={byPairs ? "Who envies whom" : chores ? "Who carries too much" : "Who falls short"}
      lead={`${gap} at worst, as a share of the total, and how many items close that gap. Choose a cell for more.`}
    >
      <div className="envy">
        <Grid
          className="matrix"
          label="Envy matrix"
          rowCount={agents.length}
          columnCount={columnCount}
          size={byPairs ? SIZE : ONE_COLUMN}
          revision={id}
          fetch={(area) => shown.matrix(area)}
          corner={<span className="unseen">Who</span>}
          columnHeader={(column) => (byPairs ? name(column) : "Fair share")}
          rowHeader={name}
          cell={draw}
          active={active}
          onActive={setChosen}
        />
        <PairDetail division={division} position={active} />
      </div>
    </Card>
  );
}
