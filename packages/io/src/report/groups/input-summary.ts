import { counted, GROUP_WORDS, summariseRules } from "@fairdim/model/internal";
import type { Role } from "../../common/reading.js";
import { listed } from "../../common/wording.js";
import type { RosterReading } from "../../read/roster/reading.js";

const MOST_NAMED = 30;

/** Sentences on what was read: how much, which columns were used and left out, and the rules. */
export function describeRoster({ roster, name, table }: RosterReading): string[] {
  const named = (...roles: Role[]): string[] =>
    table.columns.filter(({ role }) => roles.includes(role)).map((column) => column.name);
  const balanced = roster.columns.map(({ kind, name }) =>
    kind === "number" ? name : `${name} (a count of each value)`,
  );
  const unused = table.columns.filter(({ role }) => role === "unused").map(({ name, reason }) => `${name} (${reason})`);
  const { min, max } = roster.sizeLimits ?? {};
  const limit = max ? [`${min === max ? "exactly" : "at most"} ${counted(max, "row")} in a group`] : [];
  const line = (lead: string, words: string[]): string[] =>
    words.length > 0 ? [`${lead} ${listed(words, MOST_NAMED)}.`] : [];
  return [
    `${counted(roster.rows.length, "row")} from ${name}${table.cells.name ? `, sheet ${table.cells.name}` : ""}.`,
    ...(named("id").length > 0
      ? line("Named by", named("id"))
      : ["No column names the rows, so they are numbered from 1."]),
    ...line("Balanced:", balanced),
    ...line(
      `Used for rules${roster.choices ? " and choices" : roster.rules?.wishes ? " and wishes" : ""}:`,
      named("pin", "rule", "from"),
    ),
    ...line("Rules:", [...limit, ...summariseRules({ ...roster.rules, wishes: undefined }, GROUP_WORDS)]),
    ...line("Left out:", unused),
  ];
}
