import type { Column, Layout, ReadOptions } from "@fairdim/io";
import { Checkbox } from "@mantine/core";
import type { ReactNode } from "react";
import { configure, configureReading } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { LineField, listIn, NameField, NumberField, SelectField } from "../../ui/fields.js";
import { usePages } from "../../ui/pager.js";
import { columnChoice, withColumn } from "../column-choice.js";
import { Reopen } from "../reopen.js";

const KINDS: Record<Column["kind"], string> = {
  number: "amounts",
  text: "categories",
  id: "ids",
  "row-number": "row numbers",
  date: "dates",
  empty: "empty",
};
const LAYOUTS: Record<Layout, string> = {
  items: "Rows are items",
  "items-by-agents": "Rows are items, columns are teams",
  "agents-by-items": "Rows are teams, columns are items",
};
const LEADS: Record<Layout, string> = {
  items: "The split is made fair in each ticked column.",
  "items-by-agents": "Each ticked column holds one team’s values.",
  "agents-by-items": "Each ticked column is an item.",
};
const GROUP_ROLES = { id: ["Names", "Detect them"], pinColumn: ["Who must be in which group", "Nobody"] } as const;
const ROLES = {
  id: ["Item names", "Detect them"],
  copies: ["Quantities", "One of each"],
  pinColumn: ["Who already has each item", "Nobody yet"],
  agentColumn: ["Whose values a row holds", "Detect it"],
  memberColumn: ["Members of a family", "Detect them"],
} as const;

export function Columns({ view: { job, setup, table } }: { view: View }): ReactNode {
  const { read } = setup;
  const { offered, chosen } = columnChoice(read, table);
  const recast = (name: string, asCategory: boolean): void => {
    const others = read.categories?.filter((other) => other !== name) ?? [];
    configureReading({ categories: asCategory ? [...others, name] : others });
  };
  const layout = table.layout ?? read.layout ?? "items";
  const forGroups =
    offered.length > 0
      ? "The groups are made alike in each ticked column."
      : "With names alone, the groups are drawn by lot. Add a column in the Table tab to even them out.";
  const [positions, pager] = usePages(offered.length, 12, "columns");
  return (
    <>
      <p className="soft">{job === "groups" ? forGroups : LEADS[layout]}</p>
      <div className="column-list">
        {positions.map((at) => {
          const { name, kind } = offered[at];
          const ticked = chosen.includes(name);
          return (
            <div key={name}>
              <Checkbox
                label={name}
                checked={ticked}
                onChange={(event) => configureReading(withColumn(read, table, name, event.currentTarget.checked))}
              />
              {ticked && kind === "number" && layout === "items" ? (
                <select
                  aria-label={`Treat ${name} as`}
                  value={String(read.categories?.includes(name) ?? false)}
                  onChange={(event) => recast(name, event.currentTarget.value === "true")}
                >
                  <option value="false">{KINDS.number}</option>
                  <option value="true">{KINDS.text}</option>
                </select>
              ) : (
                <span>{KINDS[kind]}</span>
              )}
            </div>
          );
        })}
      </div>
      {pager}
    </>
  );
}

/** What is detected from the file, for when it is detected wrongly. */
export function Reading({ view: { job, setup, table, canReopen } }: { view: View }): ReactNode {
  const { read } = setup;
  const forGroups = job === "groups";
  const { agents, groups, groupSize, sheet, range, na, headerRow, layout, missing, decimal } = read;
  // The columns that were chosen mean nothing once other cells are the headers.
  const restart = (change: ReadOptions): void =>
    configure({
      read: { agents, groups, groupSize, sheet, range, na, headerRow, layout, missing, decimal, ...change },
    });
  const names = table.columns.slice(0, 500).map(({ name }) => name);
  return (
    <>
      {table.sheets.length > 1 && (
        <NameField
          label="Sheet"
          none="The first with a table"
          names={table.sheets}
          value={sheet}
          onChange={(name) => restart({ sheet: name || undefined, headerRow: undefined })}
        />
      )}
      {!forGroups && (
        <SelectField
          label="Layout"
          value={table.layout ?? layout ?? "items"}
          choices={LAYOUTS}
          onChange={(next) => restart({ layout: next, agents: next === "items" ? 2 : undefined })}
        />
      )}
      <LineField
        label="Range of the table"
        placeholder="Detect it, or type A1:C30"
        value={range ?? ""}
        onChange={(text) => restart({ range: text || undefined, headerRow: undefined })}
      />
      <LineField
        label="More words for a blank"
        placeholder="NS, absent"
        value={na?.join(", ") ?? ""}
        onChange={(text) => configureReading({ na: listIn(text) })}
      />
      <NumberField
        label="Header row (0 for none)"
        placeholder="Detect it"
        optional
        value={headerRow}
        onChange={(row) => restart({ headerRow: row })}
      />
      {Object.entries(forGroups ? GROUP_ROLES : ROLES).map(([role, [label, none]]) => (
        <NameField
          key={role}
          label={label}
          none={none}
          names={names}
          value={read[role as keyof typeof ROLES]}
          onChange={(name) =>
            configureReading({
              [role]: name || undefined,
              columns: read.columns?.filter((column) => column !== name),
              ...(role === "agentColumn" && name && { agents: undefined }),
            })
          }
        />
      ))}
      <SelectField
        label="Decimal mark"
        value={decimal ?? ""}
        choices={{ "": "Detect it", point: "Point, as in 1.5", comma: "Comma, as in 1,5" }}
        onChange={(mark) => configureReading({ decimal: mark || undefined })}
      />
      {!forGroups && (
        <SelectField
          label="An empty cell"
          value={missing ?? "error"}
          choices={{
            error: "Must be mended",
            zero: "Counts as 0",
            mean: "Counts as its column’s average",
            skip: "Leaves its item out",
          }}
          onChange={(next) => configureReading({ missing: next })}
        />
      )}
      {canReopen && <Reopen />}
    </>
  );
}
