import type { Roster } from "@fairdim/model";
import { makeDistinct } from "@fairdim/model/internal";
import type { ColumnUse } from "../../common/reading.js";
import type { Cell } from "../../common/source.js";
import type { RosterReading } from "./reading.js";

/** A roster that came from no file, as if it had been read from a table of its names and columns. */
export function asReading(roster: Roster): RosterReading {
  const { rows, columns } = roster;
  const header = ["name", ...columns.map(({ name }) => name)];
  makeDistinct(header);
  const cellOf = (column: Roster["columns"][number], row: number): Cell => {
    if (column.kind === "category") return column.labels[column.codes[row]];
    return Number.isNaN(column.values[row]) ? "" : column.values[row];
  };
  const cells = {
    name: "",
    rows: [header, ...rows.map((name, row) => [name, ...columns.map((column) => cellOf(column, row))])],
  };
  const uses = header.map((name, index): ColumnUse => {
    if (columns[index - 1]?.kind === "number") return { index, name, kind: "number", role: "dimension" };
    return { index, name, kind: "text", role: index === 0 ? "id" : "category" };
  });
  const body = Int32Array.from(rows, (_, row) => row + 1);
  const table = { sheet: 0, header: 0, body, cells, layout: "items" as const, columns: uses, renamed: false };
  return { roster, everyone: [...rows], name: "a list", options: {}, table, units: [], notes: [] };
}
