import type { Excerpt } from "@fairdim/io/internal";
import { type ReactNode, Suspense, useState } from "react";
import type { DivisionView, View } from "../../../store/view.js";
import { AnswerIcon } from "../../../ui/answer-icon.js";
import { duration } from "../../../ui/duration.js";
import { Downloads, ShareLink } from "../../../workspace/export.js";
import { StartAfresh } from "../../../workspace/kept-split.js";
import { Blocks } from "../../../workspace/report.js";
import { BoundsChart } from "./progress.js";

interface Props {
  view: View;
  report: Excerpt;
  division: DivisionView;
}

export function Verdict({ report, division, view: { run, changes } }: Props): ReactNode {
  const { answer, headline, lead, term } = report;
  const { checked } = division;
  const [unfolded, setUnfolded] = useState(false);
  const searched = run !== undefined && run.steps.length > 0;
  return (
    // A division that was only checked has passed no test of being good, so it gets no green.
    <section className="card verdict" data-tone={checked && answer === "yes" ? "info" : answer} aria-label="Verdict">
      <div className="headline">
        <AnswerIcon answer={answer} />
        <h2>{headline}</h2>
      </div>
      <Blocks of={lead} />
      <div className="actions verdict-foot">
        <Downloads hasDivision={division.agents.length > 0} primary />
        <ShareLink />
        {(!changes || division.alternatives) && <StartAfresh />}
      </div>
      {(term || searched) && (
        <details className="history" onToggle={(event) => setUnfolded(event.currentTarget.open)}>
          <summary>For experts</summary>
          <p className="soft">
            {term && (
              <>
                In the research literature this is <span className="term">{term}</span>.{" "}
              </>
            )}
            {searched && `The search took ${duration(run.seconds)}.`}
          </p>
          <Suspense>{searched && unfolded && <BoundsChart steps={run.steps} seconds={run.seconds} />}</Suspense>
        </details>
      )}
    </section>
  );
}
