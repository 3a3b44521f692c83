import { type Excerpt, percent } from "@fairdim/io/internal";
import { RefreshCw } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { configure, send, store } from "../../../store/client.js";
import type { DivisionView, RunView, View } from "../../../store/view.js";
import { AnswerIcon } from "../../../ui/answer-icon.js";
import { duration } from "../../../ui/duration.js";
import { Tool } from "../../../ui/tool.js";
import { Downloads, ShareLink } from "../../../workspace/export.js";
import { Blocks } from "../../../workspace/report.js";
import { BoundsChart } from "./progress.js";

function SolveAgain({ primary }: { primary: boolean }): ReactNode {
  return (
    <Tool primary={primary} icon={RefreshCw} onClick={() => send(store.solve())}>
      {" "}
      Solve again{" "}
    </Tool>
  );
}

interface Props {
  report: Excerpt;
  division: DivisionView;
}

export function Verdict({ report, division, run }: Props & { run?: RunView }): ReactNode {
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
        <Downloads hasDivision={division.agents.length > 0} primary={!checked} />
        <ShareLink />
        <SolveAgain primary={checked} />
        {division.evener && <Tool onClick={() => configure({ c: "any" })}> Prefer the more even one </Tool>}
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

/** Stays in sight, so that the effect of a move shows wherever the page is scrolled to. */
export function ChangeBar({ change, report, division }: Props & { change: NonNullable<View["change"]> }): ReactNode {
  const [{ sentence, before }, { headline, answer }, { c = 0, worstEnvy }] = [change, report, division];
  const comparison =
    before === undefined || before === c ? "" : `, ${c > before ? "worse" : "better"} than the ${before} before`;
  return (
    <section
      className="change-bar"
      data-tone={answer === "no" || c > (before ?? c) ? "no" : "info"}
      aria-label="Your change"
    >
      <div>
        <strong>
          {headline}
          {answer === "yes" && comparison}
        </strong>
        <p className="soft">
          {sentence} {worstEnvy > 0 && `The largest gap is ${percent(worstEnvy, 2)} of a total.`}
        </p>
      </div>
      <div className="actions">
        <Tool onClick={() => send(store.undo())}> Undo </Tool>
        <SolveAgain primary />
      </div>
    </section>
  );
}
