import type { TableView } from "../store/view.js";
import type { Setup } from "../work/work.js";

/** The columns that could hold values, and the names of those that do. */
export function columnChoice(
  read: Setup["read"],
  { columns }: TableView,
): { offered: TableView["columns"]; chosen: readonly string[] } {
  const taken = [read.id, read.copies, read.pinColumn, read.agentColumn, read.memberColumn];
  const offered = columns.filter(
    ({ name, role = "unused" }) =>
      read.columns?.includes(name) ||
      (["dimension", "category", "rule", "unused"].includes(role) && !taken.includes(name)),
  );
  // A table that cannot be read has no roles yet, and by default its numbers are the values.
  const detected = offered.filter(({ role, kind }) =>
    role ? role === "dimension" || role === "category" : kind === "number",
  );
  return { offered, chosen: read.columns ?? detected.map(({ name }) => name) };
}

/** The change of options that ticks or unticks a column. */
export function withColumn(read: Setup["read"], table: TableView, name: string, ticked: boolean): Setup["read"] {
  const { offered, chosen } = columnChoice(read, table);
  const columns = offered
    .map((column) => column.name)
    .filter((other) => (other === name ? ticked : chosen.includes(other)));
  const isKept = (other: string): boolean => columns.includes(other);
  return {
    columns,
    categories: read.categories?.filter(isKept),
    cross: read.cross?.every(isKept) ? read.cross : undefined,
  };
}
