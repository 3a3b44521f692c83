import { counted } from "@fairdim/model/internal";
import type { Progress } from "@fairdim/solve";
import { Button, Loader } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { scaleLinear } from "@visx/scale";
import { Area, Line, LinePath } from "@visx/shape";
import { Square } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { send, store } from "../../../store/client.js";
import type { RunView } from "../../../store/view.js";
import { duration } from "../../../ui/duration.js";

const HEIGHT = 130;
const MARGIN = { top: 8, right: 22, bottom: 24, left: 34 };

/** The best c found and the least c not ruled out, against time. The answer lies in the band between them. */
export function BoundsChart({ steps, seconds }: { steps: Progress[]; seconds: number }): ReactNode {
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

export function Solving({ run: { state, started, steps } }: { run: RunView }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 200);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.max(0, now - started) / 1000;
  const { c, lowerBound = 0, phase } = steps.at(-1) ?? {};
  return (
    <section className="card verdict" data-tone="info" aria-label="Solving">
      <div className="headline">
        <Loader size={22} />
        <h2>{phase === "objective" ? "Improving the division" : "Looking for the fairest division"}</h2>
        <Button
          size="xs"
          variant="default"
          leftSection={<Square size={12} />}
          loading={state === "stopping"}
          onClick={() => send(store.stop())}
        >
          Stop
        </Button>
      </div>
      <dl className="readings">
        <div>
          <dt>Best found is fair up to</dt>
          <dd>{c === undefined ? "none yet" : counted(c, "item")}</dd>
        </div>
        <div>
          <dt>None can do with fewer than</dt>
          <dd>{counted(lowerBound, "item")}</dd>
        </div>
        <div>
          <dt>Time</dt>
          <dd>{seconds.toFixed(1)} s</dd>
        </div>
      </dl>
      <BoundsChart steps={steps} seconds={seconds} />
    </section>
  );
}
