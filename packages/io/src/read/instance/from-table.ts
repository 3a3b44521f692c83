import { InputError, type Instance, type Value } from "@fairdim/model";
import {
  checkSize,
  doubtsOnSpelling,
  type InstanceCells,
  instanceFromCells,
  makeDistinct,
  noun,
  oneOf,
  quote,
  quoteList,
  Rounder,
  say,
  textOfError,
  type Wording,
} from "@fairdim/model/internal";
import { type Place, readError } from "../../common/read-error.js";
import type { Column, Reading, ReadOptions } from "../../common/reading.js";
import type { TableSource } from "../../common/source.js";
import { rowNames, skippedNames } from "../../table/columns/naming.js";
import { holdersIn, rulesInTable, type Spread } from "../../table/rules/rule-columns.js";
import { withSuggestions } from "../../table/rules/suggestions.js";
import { placeIn, type Roles, type Table } from "../../table/table.js";
import { NumberReader } from "../../table/values/number-reader.js";
import { sharingAgents, valuingAgents } from "../agents.js";
import { assignRoles } from "../roles.js";
import { notesOf, openRows, settleRows } from "../table-use.js";
import { type Arrangement, arrange } from "./arrangement.js";
import { makeCopies, quantitiesOf } from "./copies.js";
import { measuresOf } from "./measures.js";
import { findOwnColumns, rowsAreAgents } from "./own-values.js";

/** The agents, and for each table of values the position of its agent in the file. */
function agentsOf(
  table: Table,
  roles: Roles,
  arranged: Arrangement,
  options: ReadOptions,
): { names: string[]; positions: number[] } {
  if (arranged.agents !== undefined) return valuingAgents(options, arranged.agents, table.file, table.notes);
  const holders =
    typeof options.agents === "object" || options.knownAgents?.length ? [] : holdersIn(table, options, options.agents);
  const mentioned = options.knownAgents?.length ? options.knownAgents : holders;
  if (options.agents === undefined && mentioned.length === 0 && roles.holder) {
    throw readError(
      "ambiguous",
      placeIn(table, undefined, roles.holder),
      say`No item appears twice, so this column reads as an earlier division and not as each ${noun.agent}'s own values.`,
      say`Give every ${noun.agent} a row for every item, or say who shares the items to divide them anew.`,
      { option: "pinColumn", value: "agent", effect: "keep these assignments" },
      { option: "fromColumn", value: "agent", effect: "change as few as it takes" },
    );
  }
  const names = sharingAgents(options.agents, mentioned, table.file);
  if (options.agents === undefined && mentioned === holders) {
    table.notes.push(
      say`The ${noun.agents} are those in the column ${quote((roles.from ?? roles.pin)?.name)}: ${quoteList(names)}.`,
    );
  }
  return { names, positions: [0] };
}

/** Hands the values to the model one rounded column at a time, and adds the cell's place to an error of the model. */
function buildInstance(
  table: Table,
  arranged: Arrangement,
  names: Omit<InstanceCells, "valueAt" | "place">,
  positions: number[],
  copyOf: Int32Array | undefined,
): Instance {
  const rounder = new Rounder();
  let [heldAgent, heldDimension] = [-1, -1];
  let held: Value[] = [];
  let blamed: Place | undefined;
  try {
    return instanceFromCells({
      ...names,
      valueAt: (agent, item, dimension) => {
        if (agent !== heldAgent || dimension !== heldDimension) {
          const values = arranged.valuesOf(positions[agent], dimension);
          held = copyOf ? Array.from(copyOf, (original) => values[original]) : values;
          rounder.round(held, names.dimensions[dimension], { noise: true });
          [heldAgent, heldDimension] = [agent, dimension];
        }
        return held[item];
      },
      place: (agent, item, dimension) => {
        const original = item === undefined ? undefined : (copyOf?.[item] ?? item);
        blamed = placeIn(table, ...arranged.cellOf(positions[agent], original, dimension));
        return "";
      },
    });
  } catch (error) {
    if (!blamed || !(error instanceof InputError)) throw error;
    throw readError(error.code, blamed, textOfError(error));
  } finally {
    table.notes.push(...rounder.notes());
  }
}

function itemRowsOf({ rowsOf, items }: Arrangement, positions: number[], perAgent: boolean): Int32Array | undefined {
  if (!rowsOf || !perAgent) return rowsOf?.(0);
  const rows = new Int32Array(positions.length * items.length);
  for (const [agent, position] of positions.entries()) rows.set(rowsOf(position), agent * items.length);
  return rows;
}

/** Each dimension's unit, if all agents have it in the same one. */
function unitsOf({ dimensions, cellOf }: Arrangement, positions: number[], numbers: NumberReader): string[] {
  return dimensions.map((_, dimension) => {
    const units = new Set(positions.map((agent) => numbers.units.get(cellOf(agent, 0, dimension)[1] as Column)));
    return (units.size === 1 && [...units][0]) || "";
  });
}

/** From cells to an instance: find the table, give the columns their jobs, arrange the values, make the copies. */
export function instanceFromTable(
  source: TableSource,
  options: ReadOptions,
  wording: Wording,
  spreads?: readonly Spread[],
): Omit<Reading, "name" | "options"> {
  let layout = oneOf(options.layout, ["items", "items-by-agents", "agents-by-items"], "layout");
  const table = openRows(source, options);
  const doubtCount = table.doubts.length;
  let roles = assignRoles(table, options, layout, { spreads });
  const own = findOwnColumns(table, roles, options);
  if (own) layout = "items-by-agents";
  else if (rowsAreAgents(table, roles, options)) {
    table.doubts.length = doubtCount;
    layout = "agents-by-items";
    roles = assignRoles(table, options, layout, { spreads });
  }
  const use = settleRows(table, roles, layout, options);

  const chosen = layout === "items" ? roles.values.map(({ column }) => column) : [];
  const numbers = new NumberReader(table, options, chosen);
  const measures = measuresOf(table, roles, numbers);
  const arranged = arrange(table, layout, roles, measures, options, own);
  // An agent's values are added up across these columns.
  if (layout === "agents-by-items" && new Set(roles.values.map(({ column }) => numbers.units.get(column))).size > 1) {
    const problem = "The items' columns are in different units.";
    throw readError("inconsistentData", placeIn(table), problem, "Write them all in one.");
  }
  const { names: agents, positions } = agentsOf(table, roles, arranged, options);
  const { dimensions } = arranged;
  makeDistinct(dimensions);
  const identical = arranged.agents === undefined;

  const counts = roles.copies && quantitiesOf(table, roles.copies, arranged, numbers);
  if (counts)
    checkSize(
      agents.length,
      counts.reduce((sum, count) => sum + count, 0),
      dimensions.length,
      identical,
    );
  const copies = counts && makeCopies(arranged.items, counts);
  const items = copies?.items ?? arranged.items;
  const stated = rulesInTable(
    table,
    options,
    { ...arranged, copies, absent: skippedNames(table, roles.naming) },
    agents,
    spreads,
  );
  const columns = withSuggestions(table, use, agents, ["avoidColumn", "forbidColumn", "allowColumn"]);
  const rules = Object.keys(stated).length > 0 ? stated : undefined;

  const instance = buildInstance(
    table,
    arranged,
    { agents, items, dimensions, identical, rules, debts: options.debts },
    positions,
    copies?.of,
  );
  numbers.finish();
  table.doubts.push(...doubtsOnSpelling(agents, noun.agents));
  const itemRows = itemRowsOf(arranged, positions, roles.agent !== undefined);
  const { members, renamed } = arranged;
  return {
    instance,
    ...notesOf(table, wording),
    ...(numbers.units.size > 0 && { units: unitsOf(arranged, positions, numbers) }),
    ...(roles.alias && { aliases: rowNames({ ...table, notes: [] }, [roles.alias]).names }),
    table: { ...use, columns, itemRows, renamed, ...(numbers.marks.assumedComma && { assumedComma: true }) },
    ...(copies && { copies: { names: arranged.items, of: copies.of } }),
    ...(members && { members: positions.map((position) => members[position]) }),
  };
}
