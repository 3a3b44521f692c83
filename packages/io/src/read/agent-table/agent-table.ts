// A second table, with a row for each agent or group.
import type { Value } from "@fairdim/model";
import {
  countOf,
  doubtsOnSpelling,
  fold,
  headerWords,
  NameFinder,
  nearestName,
  noun,
  printable,
  quote,
  quoteList,
  refusal,
  say,
  setting,
  suggest,
  type Text,
  textsOf,
  type Wording,
} from "@fairdim/model/internal";
import { isMissing } from "../../cells/cell-kinds.js";
import { checkSource } from "../../common/arguments.js";
import { readError } from "../../common/read-error.js";
import type { Column, Reading, ReadOptions } from "../../common/reading.js";
import { isFilled, type Source, type TableSource, textOf } from "../../common/source.js";
import { tableIn } from "../../formats/json-table.js";
import type { Spread } from "../../table/rules/rule-columns.js";
import { findColumn, placeIn, requireColumn, type Table, textAt } from "../../table/table.js";
import { NumberReader } from "../../table/values/number-reader.js";
import { openList } from "../roster/bare-list.js";
import { notesOf, openRows } from "../table-use.js";

/** A column such as `max size` or `min disk`. */
interface LimitColumn {
  column: Column;
  side: "min" | "max";
  /** What is limited, in the words of `headerWords`. */
  subject: string;
}

export interface AgentTable {
  table: Table;
  numbers: NumberReader;
  /** For each row of the body, its agent, unless that one takes no part. */
  names: (string | undefined)[];
  /** Those who take part. */
  agents: string[];
  entitlements?: Record<string, Value>;
  limits: LimitColumn[];
  spreads: Spread[];
}

const OVER_AGENTS =
  /^(agent|group|team|class|server|node|host|broker|machine|room|project|marker|owner|heir)s?( (name|id))?$/;
const MOST_HEADER_ROWS = 20;

function limitIn(header: string): Omit<LimitColumn, "column"> | undefined {
  const words = headerWords(header);

  const [, side, subject = ""] = /^(min|max)(?:imum)?(?: (.*))?$/.exec(words) ?? [];
  const [, before, after] = /^(.*) (min|max)(?:imum)?$/.exec(words) ?? [];
  return side || after ? { side: (side ?? after) as "min" | "max", subject: side ? subject : before } : undefined;
}

function saysEntitlement(header: string): boolean {
  return /^entitlements?$/.test(fold(header));
}

/** Whether a header is that of a column which a spread goes over. */
function isSpreadOver(header: string, { spread }: ReadOptions): boolean {
  return textsOf(spread).some((text) =>
    fold(text)
      .replace(/ ?: ?/g, ":")
      .endsWith(`:${fold(header)}`),
  );
}

/** An amount as a number, unless only text holds all its digits. */
export function plainAmount(amount: Value): Value {
  return String(amount).length > 15 ? amount : Number(amount);
}

/** Opens the sheet that has a header of such a table, if any has, since a workbook may hold the items too. */
function open(source: TableSource, options: ReadOptions): Table {
  const isTelling = (text: string): boolean =>
    saysEntitlement(text) || isSpreadOver(text, options) || limitIn(text) !== undefined;
  const tops = source.sheets.map(({ rows }) => rows.slice(0, MOST_HEADER_ROWS).flat().filter(isFilled).map(textOf));
  const sheet = source.sheets[tops.findIndex((texts) => texts.some(isTelling))]?.name || undefined;
  const table = openRows(source, { sheet, na: options.na }, false);
  const hasHeader = table.columns.some(({ name }) => isTelling(name) || OVER_AGENTS.test(headerWords(name)));
  return hasHeader ? table : openList(source, { sheet, na: options.na })[0];
}

/** The column that is called `name`, or else the first that is more than a count of the rows. */
function nameColumn(table: Table, free: readonly Column[]): Column {
  const isIndex = ({ kind, name }: Column): boolean =>
    kind === "row-number" && /^(#|column [A-Z]+|unnamed.*)$/i.test(name);
  const [first, second] = free.filter(({ kind }) => kind !== "empty");
  const column = free.find(({ name }) => fold(name) === "name") ?? (second && isIndex(first) ? second : first);
  if (column) return column;
  throw readError("missingValue", placeIn(table), say`No column names the ${noun.agents}.`, 'Add one called "name".');
}

function namesIn(table: Table, column: Column): string[] {
  const seen = new Set<string>();
  return Array.from(table.body, (row) => {
    const [name, place] = [textAt(table, row, column), placeIn(table, row, column)];
    if (name === "")
      throw readError("missingValue", place, "The cell is empty.", say`Name the ${noun.agent}, or delete the row.`);
    if (seen.size < seen.add(name).size) return name;
    throw readError("duplicateName", place, `${quote(name)} is listed twice.`, say`Give each ${noun.agent} one row.`);
  });
}

/** The agents that an option picks among those that are listed. A count must be that of them all. */
function chosenAmong(table: Table, listed: string[], asked: ReadOptions["agents"]): string[] {
  if (asked === undefined || asked === listed.length) return listed;
  if (!Array.isArray(asked)) {
    const problem = say`The table lists ${countOf(listed.length, "agent")}, not ${quote(asked)}.`;
    throw readError(
      "countMismatch",
      placeIn(table),
      problem,
      "Leave their number to the table, or name those that take part.",
    );
  }
  const finder = new NameFinder(listed);
  return asked.map(String).map((text) => {
    const name = finder.find(text);
    if (name !== undefined) return name;
    throw readError(
      "unknownName",
      placeIn(table),
      say`There is no ${noun.agent} called ${quote(text)}.`,
      suggest(text, listed),
    );
  });
}

function entitlementsIn({ table, numbers, names }: AgentTable, column: Column): Record<string, Value> {
  const weights = numbers.readSigned(column).flatMap((weight, order) => {
    if (names[order] === undefined) return [];
    if (Number(weight) > 0) return [[names[order], plainAmount(weight as Value)]];
    const [place, text] = [placeIn(table, table.body[order], column), textAt(table, table.body[order], column)];
    const problem = text === "" ? "The cell is empty." : `${quote(text)} is not an entitlement.`;
    throw readError(
      text === "" ? "missingValue" : "invalidValue",
      place,
      problem,
      "Write a number above 0, or delete the row.",
    );
  });
  return Object.fromEntries(weights);
}

/** Reads `partition:rack`, and sorts the agents by their rack. */
function spreadOf({ table, names }: AgentTable, text: string): Spread & { over: Column } {
  const cuts = [...text.matchAll(/:/g)].map(({ index }) => index);
  const cut = cuts.find((at) => findColumn(table, text.slice(at + 1))) ?? cuts.at(-1) ?? 0;
  if (cut === 0 || cut === text.length - 1) {
    const fix = say`Write it like partition:rack, with a column of the rows and one of the ${noun.agents}.`;
    throw readError(
      "invalidValue",
      { file: table.file, field: `spread ${quote(text)}` },
      "It does not name two columns.",
      fix,
    );
  }
  const over = requireColumn(table, text.slice(cut + 1).trim());
  const pools = new Map<string, string[]>();
  for (const [order, row] of table.body.entries()) {
    const [agent, label] = [names[order], textAt(table, row, over)];
    if (agent === undefined) continue;
    if (isMissing(label))
      throw readError("missingValue", placeIn(table, row, over), "The cell has no value to spread by.", "Fill it in.");
    if (!pools.get(fold(label))?.push(agent)) pools.set(fold(label), [agent]);
  }
  table.doubts.push(...doubtsOnSpelling([...pools.keys()], `values of ${quote(over.name)}`));
  return { column: text.slice(0, cut).trim(), pools: [...pools.values()], over };
}

/**
 * Reads a table of agents, if there is one, as far as that takes nothing from the table of items.
 *
 * @param option The name of the option that gives the table, for messages.
 * @throws ReadError if a name is empty, repeated or unknown, or a cell does not fit its column.
 */
export function readAgentTable(
  source: Source | undefined,
  option: string,
  options: ReadOptions,
): AgentTable | undefined {
  if (!source && textsOf(options.spread).length > 0)
    throw refusal.missingSetting`${setting("spread")}: it needs a table of the ${noun.agents}. Give one with ${setting(option)}.`;
  if (!source) return undefined;
  checkSource(source, option);
  const cells = tableIn(source);
  if (!cells)
    throw readError(
      "wrongFile",
      { file: source.name },
      "This is no table.",
      say`Give one with a row for each ${noun.agent}.`,
    );
  const table = open(cells, options);
  table.notes.unshift(...(source.notes ?? []));
  const columns = table.columns.filter(({ outside }) => !outside);
  const limits = columns.flatMap((column) =>
    [limitIn(column.name) ?? []].flat().map((limit) => ({ column, ...limit })),
  );
  const weights = columns.find(({ name }) => saysEntitlement(name));
  const free = columns.filter((column) => column !== weights && !limits.some((limit) => limit.column === column));
  const naming = nameColumn(
    table,
    free.filter(({ name }) => !isSpreadOver(name, options)),
  );
  const listed = namesIn(table, naming);
  const agents = chosenAmong(table, listed, options.agents);
  const chosen = new Set(agents);
  const names = listed.map((name) => (chosen.has(name) ? name : undefined));
  const read: AgentTable = {
    table,
    numbers: new NumberReader(table, { decimal: options.decimal }),
    names,
    agents,
    limits,
    spreads: [],
  };
  const spreads = textsOf(options.spread).map((text) => spreadOf(read, text));
  const unused = free.filter(
    (column) => column !== naming && column.kind !== "empty" && !spreads.some(({ over }) => over === column),
  );
  const slip = unused.find(({ name }) => name.length > 8 && nearestName(name, ["entitlement"]));
  if (slip)
    throw readError(
      "unknownName",
      placeIn(table, table.header, slip),
      "This column is not known.",
      'Did you mean "entitlement"?',
    );
  table.notes.push(say`The ${noun.agents} are those in the column ${quote(naming.name)}: ${quoteList(agents)}.`);
  if (unused.length > 0) {
    const advice = unused.some(({ kind }) => kind === "number")
      ? ' Numbers count under "entitlement", or under "min" or "max" and what they limit.'
      : "";
    table.notes.push(`Not used: ${quoteList(unused.map(({ name }) => name))}.${advice}`);
  }
  return { ...read, spreads, entitlements: weights && entitlementsIn(read, weights) };
}

/** Adds the notes on a table of agents to those on the items. Each says which file it is about. */
export function withAgentNotes<Notes extends Pick<Reading, "notes" | "doubts">>(
  reading: Notes,
  agents: AgentTable | undefined,
  wording: Wording,
): Notes {
  if (!agents) return reading;
  const { file, notes, doubts } = agents.table;
  const named = (texts: Text[]): Text[] => texts.map((text) => say`In ${printable(file)}: ${text}`);
  // The options that notes advise, such as a header's row, apply to the table of items alone.
  const own = notesOf(
    { notes: named(notes), doubts: named(doubts) },
    { ...wording, verb: "edit", setting: () => "that file" },
  );
  const all = [...(reading.doubts ?? []), ...(own.doubts ?? [])];
  return { ...reading, notes: [...reading.notes, ...own.notes], ...(all.length > 0 && { doubts: all }) };
}
