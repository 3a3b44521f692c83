import { Tabs } from "@mantine/core";
import { lazy, type ReactNode, Suspense, useState } from "react";
import type { View } from "../store/view.js";
import { Boundary } from "../ui/boundary.js";
import type { Position } from "../ui/grid.js";
import { useNarrow } from "../ui/use-width.js";
import { FaultCallout } from "./fault.js";
import { Notices, SavingStatus } from "./notices.js";
import { Suggestions } from "./settings/rules.js";

const TableEditor = lazy(async () => ({ default: (await import("./table-editor.js")).TableEditor }));

interface Props {
  view: View;
  title: string;
  lead: string;
  /** The ways to other work. */
  sources: ReactNode;
  /** Its sections. Every change is solved at once, and can be undone. */
  settings: ReactNode;
  /** Stands above the settings while they are beside the result. */
  beside?: ReactNode;
  /** The cells are not for all to see. */
  hideTable?: boolean;
  /** The result. */
  children: ReactNode;
}

/** The settings beside the result and the table, or in a tab of their own in a narrow window. */
function Panes({ view, settings, beside, hideTable, children }: Props): ReactNode {
  const narrow = useNarrow();
  const [chosen, setTab] = useState<string | null>("result");
  const [cell, setCell] = useState<Position>({ row: 0, column: 0 });
  const [focusCalls, setFocusCalls] = useState(0);
  const tab = chosen === "settings" && !narrow ? "result" : chosen;
  const { fault, table } = view;
  const showFault = (): void => {
    if (fault?.row !== undefined) setCell({ row: fault.row, column: fault.column ?? 0 });
    setTab("table");
    setFocusCalls(focusCalls + 1);
  };
  const faultCallout = fault && <FaultCallout fault={fault} view={view} onShow={hideTable ? undefined : showFault} />;
  const aside = (
    <aside className="card settings" aria-label="Settings">
      {settings}
    </aside>
  );
  return (
    <div className="columns">
      {!narrow && (
        <div className="stack side">
          {beside}
          {aside}
        </div>
      )}
      <Tabs
        value={tab}
        onChange={(next) => {
          setTab(next);
          setFocusCalls(0);
        }}
        keepMounted={false}
        className="stage"
      >
        <div className="tab-bar">
          <Tabs.List>
            <Tabs.Tab value="result">Result</Tabs.Tab>
            {!hideTable && <Tabs.Tab value="table">Table</Tabs.Tab>}
            {narrow && <Tabs.Tab value="settings">Settings</Tabs.Tab>}
          </Tabs.List>
          <SavingStatus view={view} />
        </div>
        <Tabs.Panel value="result" className="stack">
          {faultCallout}
          {!hideTable && <Suggestions view={view} />}
          <Boundary revision={view.revision}>{children}</Boundary>
        </Tabs.Panel>
        {!hideTable && (
          <Tabs.Panel value="table" className="stack">
            <Suspense>
              <TableEditor
                table={table}
                revision={view.revision}
                fault={fault}
                cell={cell}
                onCell={setCell}
                focusCalls={focusCalls}
              />
            </Suspense>
            {faultCallout}
          </Tabs.Panel>
        )}
        {narrow && (
          <Tabs.Panel value="settings" className="stack">
            {faultCallout}
            {aside}
          </Tabs.Panel>
        )}
      </Tabs>
    </div>
  );
}

/** The frame that the jobs share. */
export function Workspace(props: Props): ReactNode {
  const { view, title, lead, sources } = props;
  return (
    <>
      <div className="intro" data-own={view.saving !== "idle" || undefined}>
        <div>
          <h1>{title}</h1>
          <p className="soft">{lead}</p>
        </div>
        {sources}
      </div>
      <Notices view={view} />
      <Panes key={view.opened} {...props} />
    </>
  );
}

interface SectionProps {
  title: string;
  summary?: string;
  open?: boolean;
  children: ReactNode;
}

export function Section({ title, summary, open, children }: SectionProps): ReactNode {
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
