import { Tabs } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { View } from "../store/view.js";
import { Boundary } from "../ui/boundary.js";
import type { Position } from "../ui/grid.js";
import { FaultCallout } from "./fault.js";
import { Notices, SavingStatus } from "./notices.js";
import { Result } from "./result/result.js";
import { Settings } from "./settings/settings.js";
import { Sources } from "./sources.js";
import { TableEditor } from "./table-editor.js";

export function Divide({ view, busy }: { view: View; busy: boolean }): ReactNode {
  const narrow = useMediaQuery("(max-width: 56rem)", undefined, { getInitialValueInEffect: false });
  const [chosen, setTab] = useState<string | null>("result");
  const [cell, setCell] = useState<Position>({ row: 0, column: 0 });
  const tab = chosen === "settings" && !narrow ? "result" : chosen;
  const { fault, table } = view;
  const showFault = (): void => {
    if (fault?.row !== undefined) setCell({ row: fault.row, column: fault.column ?? 0 });
    setTab("table");
    requestAnimationFrame(() => document.querySelector<HTMLElement>(".sheet")?.focus());
  };
  const faultCallout = fault && <FaultCallout fault={fault} view={view} onShow={showFault} />;
  return (
    <>
      <div className="intro">
        <div>
          <h1>Divide things fairly, in every way that matters</h1>
          <p className="soft">Drop in a spreadsheet with a row for each item. It never leaves this browser.</p>
        </div>
        <Sources onOpen={() => setTab("result")} onBlank={() => setTab("table")} />
      </div>
      <Notices view={view} />
      <div className="columns">
        {!narrow && <Settings view={view} />}
        <Tabs value={tab} onChange={setTab} keepMounted={false} className="stage">
          <div className="tab-bar">
            <Tabs.List>
              <Tabs.Tab value="result">Result</Tabs.Tab>
              <Tabs.Tab value="table">Table</Tabs.Tab>
              {narrow && <Tabs.Tab value="settings">Settings</Tabs.Tab>}
            </Tabs.List>
            <SavingStatus view={view} busy={busy} />
          </div>
          <Tabs.Panel value="result" className="stack">
            {faultCallout || (
              <Boundary key={view.revision}>
                <Result view={view} />
              </Boundary>
            )}
          </Tabs.Panel>
          <Tabs.Panel value="table" className="stack">
            <TableEditor table={table} revision={view.revision} fault={fault} cell={cell} onCell={setCell} />
            {faultCallout}
          </Tabs.Panel>
          {narrow && (
            <Tabs.Panel value="settings" className="stack">
              {faultCallout}
              <Settings view={view} />
            </Tabs.Panel>
          )}
        </Tabs>
      </div>
    </>
  );
}
