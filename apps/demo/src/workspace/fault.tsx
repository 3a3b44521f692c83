import type { Setting } from "@fairdim/io";
import { capitalised, namesInList } from "@fairdim/io/internal";
import type { ReactNode } from "react";
import { configure, configureReading } from "../store/client.js";
import type { Fault, View } from "../store/view.js";
import { Callout } from "../ui/callout.js";
import { Tool } from "../ui/tool.js";
import type { Setup } from "../work/work.js";
import { columnChoice, withColumn } from "./column-choice.js";

/** The remedies that one click can apply. Others need a choice, which the settings offer. */
function remediesOf(setting: Setting): [label: string, change: Setup["read"]][] {
  const { option, value } = setting;
  const label = capitalised(setting.effect);
  if (option === "decimal") {
    return [
      ["1.5 is one and a half", { decimal: "point" }],
      ["1,5 is one and a half", { decimal: "comma" }],
    ];
  }
  if (option === "missing") return [[label, { missing: value as "zero" }]];
  if (option === "na") return [[label, { na: namesInList(value) }]];
  if (option === "pinColumn")
    return [
      [label, { pinColumn: value }],
      ["Divide them anew", { agents: 2 }],
    ];
  if (option === "layout") return [[label, { [option]: value as "items", agents: undefined }]];
  const isCount = (option === "headerRow" || option === "agents") && /^\d+$/.test(value);
  return isCount ? [[label, { [option]: Number(value) }]] : [];
}

export function FaultCallout({ fault, view, onShow }: { fault: Fault; view: View; onShow?(): void }): ReactNode {
  const { setup, table } = view;
  const remedies = [fault.setting ?? [], fault.alternatives ?? []].flat(2).flatMap(remediesOf);
  const { chosen } = columnChoice(setup.read, table);
  const column = table.columns.find(({ index, name }) => index === fault.column && chosen.includes(name));
  if (column && chosen.length > 1)
    remedies.unshift(["Leave the column out", withColumn(setup.read, table, column.name, false)]);
  const { place, problem, remedy, inRules, row } = fault;
  const title = inRules
    ? "A rule does not fit this table"
    : place
      ? capitalised(place)
      : view.job === "groups"
        ? "No groups can be made yet"
        : "The table cannot be divided yet";
  const actions = inRules ? (
    Object.keys(setup.rules).length > 0 && <Tool onClick={() => configure({ rules: {} })}>Remove all rules</Tool>
  ) : (
    <>
      {remedies.map(([label, change]) => (
        <Tool key={label} onClick={() => configureReading(change)}>
          {label}
        </Tool>
      ))}
      {onShow && (
        <Tool primary onClick={onShow}>
          {row === undefined ? "Show the table" : fault.column === undefined ? "Show the row" : "Show the cell"}
        </Tool>
      )}
    </>
  );
  return (
    <Callout tone="no" title={title} actions={actions}>
      <p>
        {problem} {remedy}
      </p>
    </Callout>
  );
}
