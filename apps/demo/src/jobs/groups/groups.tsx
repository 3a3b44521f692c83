import { type Excerpt, withoutAdvice } from "@fairdim/io/internal";
import { Button } from "@mantine/core";
import { Printer, Shuffle } from "lucide-react";
import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import { configure, send, shown, store, useView } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { AnswerIcon } from "../../ui/answer-icon.js";
import { Card, Sentences } from "../../ui/card.js";
import { CopyButton } from "../../ui/copy-button.js";
import { Tool } from "../../ui/tool.js";
import { useNarrow } from "../../ui/use-width.js";
import { stemOf } from "../../work/work.js";
import { Downloads, ShareLink } from "../../workspace/export.js";
import { KeptSplit } from "../../workspace/kept-split.js";
import { Blocks, blocksIn, Parts, sentencesIn } from "../../workspace/report.js";
import { Searching } from "../../workspace/searching.js";
import { Columns, Reading } from "../../workspace/settings/columns.js";
import { Rules } from "../../workspace/settings/rules.js";
import { Sources } from "../../workspace/sources.js";
import { TextEntry } from "../../workspace/text-entry.js";
import { Section, Workspace } from "../../workspace/workspace.js";
import { Attendance } from "./attendance.js";
import { Combinations, Effort, GroupCount, NamesAndSizes } from "./plan.js";
import { Plots } from "./plots.js";
import { Printout } from "./printout.js";
import { Split } from "./split.js";

const MOST_UNMET = 3;

/** The headline, and all that must be known before the groups are used. */
function Summary({ report }: { report: Excerpt }): ReactNode {
  const unmet = blocksIn(report, "wishes").flatMap((block) =>
    block.kind === "bullets" ? withoutAdvice(block.entries) : [],
  );
  return (
    <div className="finding" role="status">
      <AnswerIcon answer={report.answer} size={20} />
      <div className="stack">
        <h2>{report.headline}</h2>
        <Blocks of={report.lead} />
        <Sentences of={unmet.slice(0, MOST_UNMET)} className="sentences notes" />
      </div>
    </div>
  );
}

function Answer({ view }: { view: View }): ReactNode {
  const { report, groups, run, solving, changes, fault, setup, table } = view;
  return (
    <section className="card verdict" data-tone={report?.answer ?? "none"} aria-label="Groups">
      <div className="verdict-head">
        <GroupCount view={view} />
        <Searching run={run} />
        {!solving && !report && !fault && <Button onClick={() => send(store.solve())}>Try again</Button>}
      </div>
      {report && (
        <div className="stack figures" inert={solving}>
          {groups && (
            <>
              <Split view={groups} setup={setup} changed={new Set(changes?.listed.map(({ item }) => item))} />
              <KeptSplit view={view} />
              <div className="actions verdict-foot">
                <CopyButton primary text={() => shown.text()}>
                  Copy as text
                </CopyButton>
                <Tool icon={Printer} onClick={() => print()}>
                  Print
                </Tool>
                <Tool icon={Shuffle} onClick={() => configure({ seed: setup.seed + 1 })}>
                  Another split
                </Tool>
                <Downloads hasDivision primary={false} />
                <ShareLink />
              </div>
              {!solving &&
                createPortal(
                  <Printout title={setup.title ?? stemOf(table.name)} groups={groups.groups} />,
                  document.body,
                )}
            </>
          )}
          <Summary report={report} />
          {groups && (
            <p className="soft">To swap two people, choose one name and then the other, or drag one onto the other.</p>
          )}
        </div>
      )}
    </section>
  );
}

export default function Groups(): ReactNode {
  const view = useView();
  const { setup, report, groups, solving } = view;
  // The other sentences on moves are for experts.
  const [moves] = report ? sentencesIn(report, "moves") : [];
  const narrow = useNarrow();
  const settings = (
    <>
      <Section title="What should be even" open>
        <Columns view={view} />
        <Combinations view={view} />
      </Section>
      <Section title="Rules and wishes" open>
        <Rules view={view} />
      </Section>
      <Section title="Names and sizes">
        <NamesAndSizes view={view} />
      </Section>
      <Section title="Expert settings" summary={`up to ${setup.timeLimit} s`}>
        <Effort setup={setup} />
      </Section>
      <Section title="Reading the table">
        <Reading view={view} />
      </Section>
    </>
  );
  return (
    <Workspace
      view={view}
      title="Make groups that are alike"
      lead="Type some names, or drop in a table with a row for each person. It never leaves this browser."
      sources={<Sources job="groups" entry={<TextEntry job="groups" />} />}
      settings={settings}
      beside={<Attendance view={view} />}
    >
      <Answer view={view} />
      {narrow && <Attendance view={view} />}
      {report && (
        <div className="stack figures" inert={solving}>
          {groups && <Plots report={report} groups={groups} />}
          {moves && (
            <Card title="Moves" lead={moves}>
              <Blocks of={blocksIn(report, "moves").slice(1)} />
            </Card>
          )}
          <Parts of={report} where={(id) => !["plots", "alike", "moves"].includes(id)} />
        </div>
      )}
    </Workspace>
  );
}
