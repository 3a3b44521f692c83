import type { ReactNode } from "react";
import type { View } from "../../store/view.js";
import { Agents } from "./agents.js";
import { Columns, Reading } from "./columns.js";
import { Fairness, Goal } from "./fairness.js";
import { Rules } from "./rules.js";

function Section({
  title,
  summary,
  open,
  children,
}: {
  title: string;
  summary?: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={open}>
      <summary>
        <h2>{title}</h2>
        {summary && <span className="soft">{summary}</span>}
      </summary>
      <div className="fields">{children}</div>
    </details>
  );
}

/** Every change is solved at once, and can be undone. */
export function Settings({ view }: { view: View }): ReactNode {
  const { setup } = view;
  return (
    <aside className="card settings" aria-label="Settings">
      <Section title="Who shares" open>
        <Agents read={setup.read} agents={view.agents} />
      </Section>
      <Section title="What matters" open>
        <Columns read={setup.read} table={view.table} />
      </Section>
      <Section title="Rules" open>
        <Rules rules={setup.rules} agents={view.agents} />
      </Section>
      <Section title="What is fair" open>
        <Fairness setup={setup} />
      </Section>
      <Section
        title="Goal and effort"
        summary={setup.c === undefined ? `up to ${setup.timeLimit} s` : `is ${setup.c} enough?`}
      >
        <Goal setup={setup} />
      </Section>
      <Section title="Reading the table">
        <Reading read={setup.read} table={view.table} canReopen={view.canReopen} />
      </Section>
    </aside>
  );
}
