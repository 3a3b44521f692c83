import type { Progress } from "@fairdim/solve";
import { useElementSize } from "@mantine/hooks";
import { scaleLinear } from "@visx/scale";
import { Area, Line, LinePath } from "@visx/shape";
import type { ReactNode } from "react";
import { duration } from "../../../ui/duration.js";

const HEIGHT = 130;
const MARGIN = { top: 8, right: 22, bottom: 24, left: 34 };

/** The best c found and the least c not ruled out, against time. The answer lies in the band between them. */
export default function BoundsChart({ steps, seconds }: { steps: Progress[]; seconds: number }): ReactNode {
  const { ref, width } = useElementSize();
  const end = Math.max(seconds, steps.at(-1)?.seconds ?? 0, 0.001);
  const corners = steps.flatMap((step, at) => [step, { ...step, seconds: steps[at + 1]?.seconds ?? end }]);
  const found = corners.filter(({ c }) => c !== undefined);
  const highest = corners.reduce((most, { c = 0, lowerBound }) => Math.max(most, c, lowerBound), 1);
  const x = scaleLinear({ domain: [0, end], range: [MARGIN.left, Math.max(MARGIN.left, width - MARGIN.right)] });
  const y = scaleLinear({ domain: [0, highest], range: [HEIGHT - MARGIN.bottom - 6, MARGIN.top] });
  const at = (step: Progress): number => x(step.seconds);
  const upper = ({ c = 0 }: Progress): number => y(c);
  const lower = ({ lowerBound }: Progress): number => y(lowerBound);
  return (
    <div ref={ref} className="bounds">
      <svg width={width} height={HEIGHT} role="img" aria-label="The two bounds, in items, against time">
        {y
          .ticks(4)
          .filter(Number.isInteger)
          .map((c) => (
            <g key={c}>
              <Line from={{ x: x(0), y: y(c) }} to={{ x: x(end), y: y(c) }} />
              <text x={x(0) - 8} y={y(c) + 4} textAnchor="end">
                {c}
              </text>
            </g>
          ))}
        {x
          .ticks(width < 480 ? 3 : 6)
          .slice(1)
          .map((time) => (
            <text key={time} x={x(time)} y={HEIGHT - 10} textAnchor="middle">
              {duration(time)}
            </text>
          ))}
        <Area data={found} x={at} y0={lower} y1={upper} className="band" />
        <LinePath data={found} x={at} y={upper} className="upper" />
        <LinePath data={corners} x={at} y={lower} className="lower" />
      </svg>
      <div className="legend">
        <span data-key="upper">Best found</span>
        <span data-key="lower">Proven lower bound</span>
      </div>
    </div>
  );
}
