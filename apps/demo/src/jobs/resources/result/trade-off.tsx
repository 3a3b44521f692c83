import type { Excerpt } from "@fairdim/io/internal";
import type { Alternative } from "@fairdim/model";
import { counted } from "@fairdim/model/internal";
import type { ReactNode } from "react";
import { send, store } from "../../../store/client.js";
import { Card } from "../../../ui/card.js";
import { Tool } from "../../../ui/tool.js";
import { plotsIn } from "../../../workspace/report.js";

/** The report's plot of moves against evenness, in which each point is a button that makes that split. */
export function TradeOff({ report, alternatives }: { report: Excerpt; alternatives: Alternative[] }): ReactNode {
  const [plot] = plotsIn(report, "alternatives");
  if (plot?.kind !== "line") return null;
  // The points come in the order of their moves.
  const [fewest, most] = [plot.points[0].x.value, plot.points.at(-1)?.x.value ?? 0];
  const tallest = Math.max(...plot.points.map(({ y }) => y.value)) || 1;
  const points = plot.points.map((point) => ({
    ...point,
    left: 5 + (90 * (point.x.value - fewest)) / (most - fewest || 1),
    top: 100 - (100 * point.y.value) / tallest,
  }));
  const choose = (moves: number): void => {
    const alternative = alternatives.find((each) => each.moves === moves);
    if (alternative) void send(store.evenOut(alternative.options));
  };
  return (
    <Card
      title="Moves against evenness"
      lead="Further right takes more moves, and further down leaves every total nearer its fair share. Choose a point to get that split."
    >
      <div className="trade-off">
        {/* The buttons below do the same for a keyboard and a screen reader. */}
        <svg aria-hidden="true">
          <svg aria-hidden="true" viewBox="0 0 100 100" preserveAspectRatio="none">
            <path d="M0 0V100H100" />
            <polyline points={points.map(({ left, top }) => `${left},${top}`).join(" ")} />
          </svg>
          {points.map(({ x, y, left, top, isChosen }) => (
            <svg
              aria-hidden="true"
              key={x.value}
              x={`${left}%`}
              y={`${top}%`}
              data-chosen={isChosen || undefined}
              onPointerUp={() => choose(x.value)}
            >
              <circle r={7} />
              <text x={6} y={-11}>
                {y.text}
              </text>
            </svg>
          ))}
          {points.map(({ x, left }) => (
            <text key={x.value} x={`${left}%`} y="100%" dy={22} textAnchor="middle">
              {x.text}
            </text>
          ))}
        </svg>
        <div className="actions">
          {points.map(({ x, y, isChosen = false }) => (
            <Tool key={x.value} primary={isChosen} aria-pressed={isChosen} onClick={() => choose(x.value)}>
              {counted(x.value, "move")}: within {y.text}
            </Tool>
          ))}
        </div>
      </div>
    </Card>
  );
}
