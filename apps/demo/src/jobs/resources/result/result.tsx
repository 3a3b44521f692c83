import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { send, store } from "../../../store/client.js";
import { FEW_AGENTS, type View } from "../../../store/view.js";
import { Card } from "../../../ui/card.js";
import { Parts } from "../../../workspace/report.js";
import { Bundles } from "./bundles.js";
import { EnvyMatrix } from "./envy-matrix.js";
import { Overview } from "./overview.js";
import { Solving } from "./progress.js";
import { Shares } from "./shares.js";
import { ChangeBar, Verdict } from "./verdict.js";

export function Result({ view: { report, division, run, solving, change } }: { view: View }): ReactNode {
  return (
    <>
      <p className="unseen" role="status">
        {solving ? "Solving." : `${change?.sentence ?? ""} ${report?.headline ?? ""}`}
      </p>
      {solving && run ? (
        <Solving run={run} />
      ) : report && division ? (
        <Verdict report={report} division={division} run={run} />
      ) : (
        <Card title="There is no result">
          <Button onClick={() => send(store.solve())}>Solve again</Button>
        </Card>
      )}
      {report && division && (
        // The last result stays in place, faded, so that the page does not jump with every change.
        <div className="stack figures" inert={solving}>
          <Parts of={report} where={(id) => id !== "input"} />
          {division.agents.length > FEW_AGENTS && <Overview division={division} />}
          {division.agents.length > 0 && <Bundles division={division} />}
          {division.agents.length > 0 && division.agents.length <= FEW_AGENTS && <Shares division={division} />}
          {division.agents.length > 1 && <EnvyMatrix division={division} />}
          <Parts of={report} where={(id) => id === "input"} />
          {change && <ChangeBar change={change} report={report} division={division} />}
        </div>
      )}
    </>
  );
}
