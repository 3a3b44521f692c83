import { entriesOf, listOf, quote, refusal, wholeNumber } from "@fairdim/model/internal";
import { fold } from "../../cells/headers.js";
import { formatArea, parseArea } from "../../common/area.js";
import { checkReadOptions, checkSource } from "../../common/arguments.js";
import { inFile, type Place, readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { columnLetters, isFilled, type Source, type TableSource, textOf } from "../../common/source.js";
import { isRecord } from "../../formats/exact-json.js";
import { FILE_LIMITS } from "../../formats/limits.js";
import { ITEM_HEADERS } from "../../formats/listing.js";
import { fullName, nameIn, rowNames } from "../../table/columns/naming.js";
import { agentsIn } from "../../table/columns/per-item.js";
import { filledRows } from "../../table/layout/body-rows.js";
import { refuseRaggedRows } from "../../table/layout/ragged-rows.js";
import { findColumn, placeIn, requireColumn, type Table } from "../../table/table.js";
import { NumberReader } from "../../table/values/number-reader.js";
import { readQuantities } from "../instance/copies.js";
import { openSheet, openTable } from "../open-table.js";
import { type Assignment, type Matched, matchAssignments, matchedIn, nameFinder } from "./match-assignments.js";
import { outputLayoutIn, recordedIn, settingsIn } from "./recorded.js";
import type { SavedAllocation } from "./saved-allocation.js";

const EXAMPLE = '{"north": ["a"], "south": ["b", "c"]}';
const MOST_TITLES = 50;

/** A result that records its agents was made for just those, even if the input has others. */
function withNames(
  saved: ReturnType<typeof recordedIn>,
  agents: string[],
  items: string[],
): ReturnType<typeof recordedIn> {
  const recorded = { ...saved.options.recorded, items };
  return { ...saved, agents, options: { ...saved.options, recorded, ...(saved.agents.length > 0 && { agents }) } };
}

function fromJson(value: unknown, file: string): SavedAllocation {
  const fields = Object.fromEntries(entriesOf(value, "allocation", EXAMPLE));
  // An agent may be called "allocation" or "status", but then it has a list.
  const isResult =
    isRecord(fields.allocation) || typeof fields.status === "string" || typeof fields.version === "number";
  const recorded = recordedIn(isResult ? fields : {});
  const given = isResult
    ? (fields.allocation ?? (isRecord(fields.closest) ? fields.closest.allocation : undefined))
    : value;
  if (given === undefined) {
    const problem = "values" in fields ? "This is an instance, not an allocation." : "This result has no allocation.";
    throw readError("wrongFile", { file }, problem, `Give a result that has one, or write one like ${EXAMPLE}.`);
  }
  const bundles = entriesOf(given, "allocation", EXAMPLE);
  function* assignments(): Generator<Assignment> {
    for (const [agent, bundle] of bundles) {
      const field = `agent ${quote(agent)}`;
      const place = (): Place => ({ file, field });
      if (isRecord(bundle)) {
        for (const [item, count] of Object.entries(bundle))
          yield { agent, item, count: wholeNumber(count, field), place };
        continue;
      }
      for (const item of listOf(bundle, field, '["a", "b"]')) {
        if (typeof item !== "string" && typeof item !== "number")
          throw refusal.invalidValue`${field}: ${quote(item)} is not a name. List the items by name.`;
        yield { agent, item: String(item), count: 1, place };
      }
    }
  }
  const agents = [...new Set([...recorded.agents, ...bundles.map(([agent]) => agent)])];
  const items = [...bundles, ["", isResult && fields.leftover]].flatMap(([, bundle]) =>
    Array.isArray(bundle) ? bundle : isRecord(bundle) ? Object.keys(bundle) : [],
  );
  return {
    ...withNames(
      recorded,
      agents,
      items.flatMap((item) => (typeof item === "object" ? [] : String(item))),
    ),
    listsEveryAgent: true,
    match: (reading) => inFile(file, () => matchAssignments(matchedIn(reading), assignments(), file)),
  };
}

/** The first sheet with the agent column's header near its top. The sheet called `likeliest` is tried first. */
function tableWith(source: TableSource, header: string, likeliest?: string, range?: string): Table {
  const sheets = [...source.sheets.entries()];
  sheets.sort(([, a], [, b]) => Number(b.name === likeliest) - Number(a.name === likeliest));
  for (const [sheet, { rows }] of sheets) {
    const at = rows.slice(0, MOST_TITLES).findIndex((row) => row.some((cell) => fold(textOf(cell)) === fold(header)));
    if (at >= 0) return openSheet(source, sheet, { headerRow: at + 1, range });
  }
  return openTable(source, {});
}

function* assignmentsIn(table: Table, agent: Column, reading: Matched): Generator<Assignment> {
  const { cells, body } = table;
  const used = (role: string): string[] =>
    reading.table?.columns.filter((column) => column.role === role).map(({ name }) => name) ?? [];
  const first = (names: string[]): Column | undefined =>
    names.map((name) => findColumn(table, name)).find((column) => column && column !== agent);
  const { renamed = false } = reading.table ?? {};
  const hasOwnItem = reading.table !== undefined && findColumn(reading.table, "item") !== undefined;
  const added = renamed ? first([ITEM_HEADERS[hasOwnItem ? 1 : 0]]) : undefined;
  // A column that had no header when the allocation was written goes by its letters.
  const idColumns = reading.table?.columns.filter(({ role }) => role === "id") ?? [];
  const ids = idColumns.flatMap(({ name, index }) => first([name, `column ${columnLetters(index)}`]) ?? []);
  const item = added ?? (ids.length === idColumns.length ? ids[0] : undefined) ?? first(["item"]) ?? ids[0];
  const naming = item && item === ids[0] ? (fullName(ids) ?? ids) : item ? [item] : [];
  const { skipped = [] } = reading.table ?? {};
  const originals = reading.copies?.names ?? reading.instance.items;
  // If this is the input with one more column, its rows get the same names as they did there.
  const inOrder = renamed && !added && body.length === originals.length + skipped.length && (!item || ids.length > 0);
  if (!item && !inOrder) requireColumn(table, "item");
  const names = inOrder ? rowNames(table, naming).names : undefined;
  const quantity = reading.copies && first([...used("copies"), "quantity"]);
  const counts =
    quantity && readQuantities(table, quantity, new NumberReader(table, skipped.length > 0 ? { missing: "zero" } : {}));
  refuseRaggedRows(table, (column) => column === item || column === quantity);
  for (const [order, row] of body.entries()) {
    yield {
      agent: textOf(cells.rows[row][agent.index]),
      item: names?.[order] ?? nameIn(table, naming, row),
      count: counts?.[order] ?? 1,
      place: (of) => placeIn(table, row, of === "agent" ? agent : item),
    };
  }
}

/** What the table's items may be called: its item column's cells, or else any text of the rows that seem to be no items. */
function itemsIn(table: Table, odd: readonly number[]): string[] {
  const { rows } = table.cells;
  const column = findColumn(table, ITEM_HEADERS[1]) ?? findColumn(table, ITEM_HEADERS[0]);
  if (column) return Array.from(table.body, (row) => textOf(rows[row][column.index]));
  return odd.flatMap((row) => rows[row].filter((cell) => typeof cell === "string").map(textOf));
}

function fromTable(source: TableSource, agentColumn: string | undefined): SavedAllocation {
  const { name: file, sheets } = source;
  const settings = settingsIn(sheets, file);
  const { sheet, holder = "agent", added = [] } = settings ? outputLayoutIn(settings) : {};
  const recorded = recordedIn(settings ?? {});
  // The column that was added to the user's own sheet lies to the right of the range that was read.
  const area = added.includes(sheet ?? "") ? undefined : parseArea(recorded.options.range ?? "");
  const range =
    area && formatArea({ ...area, bottom: Math.min(area.bottom, FILE_LIMITS.rows), right: FILE_LIMITS.columns });
  const table = tableWith(source, agentColumn ?? holder, sheet, range);
  const agent = agentColumn === undefined ? findColumn(table, holder) : requireColumn(table, agentColumn);
  if (!agent) {
    const setting = { option: "holderColumn", value: "NAME", effect: "name the column that does" } as const;
    const problem = `No column called ${quote(holder)} says who gets each item.`;
    throw readError("missingValue", placeIn(table), problem, "Add one.", setting);
  }
  const { rows } = table.cells;
  const kept = new Set(table.body);
  // A row that names an agent is no total, even if its item is called that. A repeated header names none.
  const isGiven = (at: number): boolean =>
    isFilled(rows[at][agent.index]) && fold(textOf(rows[at][agent.index])) !== fold(agent.name);
  const others =
    agentColumn === undefined ? filledRows(rows, table.header + 1).filter((at) => !kept.has(at) && isGiven(at)) : [];
  if (others.length > 0) table.body = Int32Array.from([...kept, ...others]).sort();
  const known = nameFinder(recorded.agents);
  const agents = [
    ...recorded.agents,
    ...agentsIn(table, agent, (name) => name === "").filter((name) => known(name) === undefined),
  ];
  return {
    ...withNames(recorded, agents, itemsIn(table, others)),
    listsEveryAgent: recorded.agents.length > 0,
    match: (reading) => matchAssignments(matchedIn(reading), assignmentsIn(table, agent, matchedIn(reading)), file),
  };
}

/**
 * Reads a result saved as JSON, CSV or xlsx; JSON like `{"north": ["a"]}`; or a table with the columns `item` and
 * `agent`. Reading takes two steps, because the instance may need the allocation's agents and the allocation needs the
 * instance's items.
 *
 * @param options.holderColumn The table's column that says who gets each item, by default `agent`.
 * @throws ReadError if the source holds no allocation, or is of a newer version.
 */
export function readAllocation(source: Source, options: { holderColumn?: string } = {}): SavedAllocation {
  checkSource(source);
  checkReadOptions(options);
  return inFile(source.name, () =>
    source.kind === "json" ? fromJson(source.value, source.name) : fromTable(source, options.holderColumn ?? undefined),
  );
}
