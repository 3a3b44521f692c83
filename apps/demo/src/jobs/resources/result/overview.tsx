import { percent } from "@fairdim/io/internal";
import { type CSSProperties, type HTMLAttributes, type ReactNode, useState } from "react";
import type { DivisionView } from "../../../store/view.js";
import { clamp } from "../../../ui/arrow-keys.js";
import { Card } from "../../../ui/card.js";
import { Grid, type Position } from "../../../ui/grid.js";
import { cellsIn } from "../../../work/work.js";

const SIZE = { width: 148, height: 28, header: 132 };
/** A shortfall of this part of a fair share gets the full colour. */
const LARGE_GAP = 0.25;

/** Each agent's standing as a bar, all in one line. */
function StandingBars({ standings, chores }: { standings: number[]; chores: boolean }): ReactNode {
  const top = Math.max(1, ...standings) * 1.05;
  const path = (worse: boolean): string =>
    standings
      .map((part, at) => ((chores ? part > 1 : part < 1) === worse ? `M${at + 0.1} ${top}h0.8v${-part}h-0.8z` : ""))
      .join("");
  return (
    <svg className="standings" viewBox={`0 0 ${standings.length} ${top}`} preserveAspectRatio="none" aria-hidden="true">
      <path d={path(false)} className="bar" />
      <path d={path(true)} className="gap" />
      <line x2={standings.length} y1={top - 1} y2={top - 1} className="due" />
    </svg>
  );
}

/** The shares of many agents in one list, the worst off first. */
export function Overview({
  division: { id, agents, ranking, dimensions, chores },
}: {
  division: DivisionView;
}): ReactNode {
  const [chosen, setChosen] = useState<Position>({ row: 0, column: 0 });
  const standings = ranking.map(({ standing }) => standing);
  const rows = ranking.map(({ agent }) =>
    agents[agent].holdings.map(({ text, share }) => ({
      text,
      part: share === null ? undefined : share / agents[agent].due,
    })),
  );
  const draw = (cell: (typeof rows)[0][0] | undefined): HTMLAttributes<HTMLDivElement> => {
    if (cell?.part === undefined) return { className: "number", children: cell?.text };
    const gap = Math.max(0, chores ? cell.part - 1 : 1 - cell.part);
    return {
      className: "number",
      style: { "--heat": 0.55 * Math.min(1, gap / LARGE_GAP) } as CSSProperties,
      children: (
        <>
          {cell.text} <b>{percent(cell.part, 1, true)}</b>
        </>
      ),
    };
  };
  const extreme = (at: number): string =>
    `${agents[ranking.at(at)?.agent ?? 0].label}, ${percent(standings.at(at) ?? 0, 1, true)}`;
  return (
    <Card
      title="Shares"
      lead={`All ${agents.length}, the worst off first. A bar is what one ${chores ? "carries" : "gets"} in the column that is worst for them, and the line is a fair share, 100%.`}
    >
      <StandingBars standings={standings} chores={chores} />
      <div className="standings-ends soft">
        <span>Worst off: {extreme(0)}</span>
        <span>Best off: {extreme(-1)}</span>
      </div>
      <Grid
        className="overview"
        label="Shares, the worst off first"
        rowCount={agents.length}
        columnCount={dimensions.length}
        size={SIZE}
        revision={id}
        fetch={async (area) => cellsIn(rows, area)}
        corner="Who"
        columnHeader={(column) => dimensions[column]}
        rowHeader={(row) => agents[ranking[row].agent].label}
        cell={draw}
        active={{ row: clamp(chosen.row, agents.length), column: clamp(chosen.column, dimensions.length) }}
        onActive={setChosen}
      />
    </Card>
  );
}
