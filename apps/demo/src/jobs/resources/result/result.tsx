import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { send, store } from "../../../store/client.js";
import { FEW_AGENTS, type View } from "../../../store/view.js";
import { Card } from "../../../ui/card.js";
import { KeptSplit } from "../../../workspace/kept-split.js";
import { Parts } from "../../../workspace/report.js";
import { Bundles } from "./bundles.js";
import { EnvyMatrix } from "./envy-matrix.js";
import { Overview } from "./overview.js";
import { Solving } from "./progress.js";
import { TradeOff } from "./trade-off.js";
import { Verdict } from "./verdict.js";

export function Result({ view }: { view: View }): ReactNode {
  const { report, division, run, solving, lastMove } = view;
  const [c = 0, before = c] = [division?.c, lastMove?.c];
  return (
    <>
      <p className="unseen" role="status">
        {solving ? "Solving." : report?.headline}
      </p>
      {solving && run ? (
        <Solving run={run} />
      ) : report && division ? (
        <Verdict report={report} division={division} view={view} />
      ) : (
        <Card title="There is no result">
          <Button onClick={() => send(store.solve())}>Solve again</Button>
        </Card>
      )}
      {report && division && (
        // The last result stays in place, faded, so that the page does not jump with every change.
        <div className="stack figures" inert={solving}>
          {!lastMove && !division.alternatives && <KeptSplit view={view} />}
          {division.alternatives && <TradeOff report={report} alternatives={division.alternatives} />}
          <Parts of={report} where={(id) => !["input", "alternatives", "bundles", "shares"].includes(id)} />
          {division.agents.length > FEW_AGENTS && <Overview division={division} />}
          {division.agents.length > 0 && <Bundles division={division} />}
          {division.agents.length <= FEW_AGENTS && <Parts of={report} where={(id) => id === "shares"} />}
          {division.agents.length > 1 && division.c !== undefined && <EnvyMatrix division={division} />}
          <Parts of={report} where={(id) => id === "input"} />
          {lastMove && (
            <KeptSplit view={view} className="change-bar" tone={report.answer === "no" || c > before ? "no" : "info"}>
              <strong>
                {report.headline}
                {report.answer === "yes" &&
                  c !== before &&
                  `, ${c > before ? "worse" : "better"} than the ${before} before`}
                .
              </strong>
            </KeptSplit>
          )}
        </div>
      )}
    </>
  );
}
