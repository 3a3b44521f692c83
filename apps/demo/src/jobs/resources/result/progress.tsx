import { counted } from "@fairdim/model/internal";
import { Loader } from "@mantine/core";
import { Square } from "lucide-react";
import { lazy, type ReactNode, Suspense, useEffect, useState } from "react";
import { send, store } from "../../../store/client.js";
import type { RunView } from "../../../store/view.js";
import { Tool } from "../../../ui/tool.js";

const CHART_AFTER = 1;

/** Most searches are over before there is anything to draw, so the chart is loaded on demand. */
export const BoundsChart = lazy(() => import("./bounds-chart.js"));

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
        <Tool icon={Square} loading={state === "stopping"} onClick={() => send(store.stop())}>
          {" "}
          Stop{" "}
        </Tool>
      </div>
      <dl className="readings" hidden={steps.length === 0}>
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
      <Suspense>
        {steps.length > 0 && seconds > CHART_AFTER && <BoundsChart steps={steps} seconds={seconds} />}
      </Suspense>
    </section>
  );
}
