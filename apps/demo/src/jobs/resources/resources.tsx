import type { ReactNode } from "react";
import { useView } from "../../store/client.js";
import { Columns, Reading } from "../../workspace/settings/columns.js";
import { Rules } from "../../workspace/settings/rules.js";
import { Sources } from "../../workspace/sources.js";
import { TextEntry } from "../../workspace/text-entry.js";
import { Section, Workspace } from "../../workspace/workspace.js";
import { Agents } from "./agents.js";
import { ExpertSettings, GoodsOrChores } from "./fairness.js";
import { Money } from "./money.js";
import { Result } from "./result/result.js";

export default function Resources(): ReactNode {
  const view = useView();
  const { setup } = view;
  const settings = (
    <>
      <Section title="Who shares" open>
        <Agents view={view} />
      </Section>
      <Section title="What matters" open>
        <Columns view={view} />
        <GoodsOrChores setup={setup} />
      </Section>
      <Section title="Rules" open>
        <Rules view={view} />
      </Section>
      <Section title="Money" summary={setup.settle}>
        <Money view={view} />
      </Section>
      <ExpertSettings setup={setup} />
      <Section title="Reading the table">
        <Reading view={view} />
      </Section>
    </>
  );
  return (
    <Workspace
      view={view}
      title="Share out resources, fairly in every way that matters"
      lead="Drop in a spreadsheet with a row for each item. It never leaves this browser."
      sources={<Sources job="resources" entry={<TextEntry job="resources" />} />}
      settings={settings}
    >
      {!view.fault && <Result view={view} />}
    </Workspace>
  );
}
