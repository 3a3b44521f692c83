import { Button } from "@mantine/core";
import { Printer, Shuffle } from "lucide-react";
import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import { configure, send, shown, store, useView } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { AnswerIcon } from "../../ui/answer-icon.js";
import { Sentences } from "../../ui/card.js";
import { CopyButton } from "../../ui/copy-button.js";
import { Tool } from "../../ui/tool.js";
import { useNarrow } from "../../ui/use-width.js";
import { Downloads, ShareLink } from "../../workspace/export.js";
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
import { Printout, Split } from "./split.js";

function Answer({ view }: { view: View }): ReactNode {
  const { report, groups, run, solving, change, fault, setup } = view;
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
              <Split groups={groups.groups} absent={setup.read.absent ?? []} />
              <div className="actions verdict-foot">
                <CopyButton primary text={() => shown.text()}>
                  Copy as text
                </CopyButton>
                <Tool icon={Printer} onClick={() => print()}>
                  {" "}
                  Print{" "}
                </Tool>
                <Tool icon={Shuffle} onClick={() => configure({ seed: setup.seed + 1 })}>
                  {" "}
                  Another split{" "}
                </Tool>
                <Downloads hasDivision primary={false} />
                <ShareLink />
              </div>
              {!solving && createPortal(<Printout groups={groups.groups} />, document.body)}
            </>
          )}
          <div className="finding" role="status">
            <AnswerIcon answer={report.answer} size={20} />
            <div className="stack">
              <h2>{report.headline}</h2>
              <Blocks of={report.lead} />
              <Sentences
                of={[...(change ? [change.sentence] : []), ...sentencesIn(report, "alike").slice(0, 1)]}
                className="sentences soft"
              />
              <Blocks of={blocksIn(report, "input").filter(({ kind }) => kind === "notes")} />
              {groups && !change && <p className="soft">To swap two people, choose one name and then the other.</p>}
            </div>
          </div>
        </div>
      )}
    </section>
  );
}

export default function Groups(): ReactNode {
  const view = useView();
  const { setup, report, groups, solving } = view;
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
          <Parts of={report} where={(id) => id !== "plots" && id !== "alike"} />
        </div>
      )}
    </Workspace>
  );
}
