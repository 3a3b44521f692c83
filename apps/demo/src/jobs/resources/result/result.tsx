import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { send, store } from "../../../store/client.js";
import { FEW_AGENTS, type View } from "../../../store/view.js";
import { Card, Sentences } from "../../../ui/card.js";
import { Bundles } from "./bundles.js";
import { EnvyMatrix } from "./envy-matrix.js";
import { Overview } from "./overview.js";
import { Solving } from "./progress.js";
import { Sections } from "./sections.js";
import { Shares } from "./shares.js";
import { ChangeBar, Verdict } from "./verdict.js";

export function Result({ view: { report, run, solving, change } }: { view: View }): ReactNode {
  return (
    <>
      <p className="unseen" role="status">
        {solving ? "Solving." : `${change?.sentence ?? ""} ${report?.headline ?? ""}`}
      </p>
      {solving && run ? (
        <Solving run={run} />
      ) : report ? (
        <Verdict report={report} run={run} />
      ) : (
        <Card title="There is no result">
          <Button onClick={() => send(store.solve())}>Solve again</Button>
        </Card>
      )}
      {report && (
        // The last result stays in place, faded, so that the page does not jump with every change.
        <div className="stack figures" inert={solving}>
          {report.agents.length > 0 && (
            <>
              <Sections of={report.sections} />
              {report.agents.length > FEW_AGENTS && <Overview report={report} />}
              <Bundles report={report} />
              {report.agents.length <= FEW_AGENTS && <Shares report={report} />}
              {report.agents.length > 1 && <EnvyMatrix report={report} />}
            </>
          )}
          <Card title="What was read">
            <Sentences of={report.input} />
          </Card>
          {change && <ChangeBar change={change} report={report} />}
        </div>
      )}
    </>
  );
}
