// Limits on what each agent gets, from the option `capacity` and from the columns of a table of agents.
import type { Rules, Value } from "@fairdim/model";
import {
  cutAfterName,
  headerWords,
  printable,
  quote,
  readDecimal,
  say,
  setting,
  suggest,
  type Text,
  textsOf,
} from "@fairdim/model/internal";
import { unitAmountOf } from "../../cells/units.js";
import { ReadError, readError } from "../../common/read-error.js";
import type { Column, TableOptions } from "../../common/reading.js";
import { withUnit } from "../../common/wording.js";
import { placeIn, type Table, textAt } from "../../table/table.js";
import { NumberReader } from "../../table/values/number-reader.js";
import { type AgentTable, plainAmount } from "./agent-table.js";

/** What a limit can be on. `unit` is as in `Reading.units`. */
interface Dimension {
  name: string;
  unit?: string;
}

/** The dimensions of the table that is divided, and its columns. */
interface Limited {
  file: string;
  dimensions: readonly Dimension[];
  columns?: readonly Column[];
}

type Capacity = NonNullable<Rules["capacity"]>[number];

const EXAMPLE = "Write it like disk:..500, disk:100..500 or disk:..2TB.";

function findDimension({ dimensions }: Limited, name: string): Dimension | undefined {
  const words = headerWords(name);
  return dimensions.find((each) => each.name === name) ?? dimensions.find((each) => headerWords(each.name) === words);
}

/** The problem and the fix, where a limit is on something that is no dimension. */
function noDimension({ file, dimensions, columns }: Limited, name: string, ...more: string[]): [Text, Text] {
  const known = dimensions.map((each) => each.name);
  const problem = say`${printable(file)} has no balanced column called ${quote(name)}.`;
  const other = columns?.find((each) => each.kind === "number" && headerWords(each.name) === headerWords(name))?.name;
  return [problem, other ? say`Add ${quote(other)} to ${setting("columns")}.` : suggest(name, [...known, ...more])];
}

/** An amount such as `2TB` in a dimension's unit, or NaN. It is read as one more cell of that dimension would be. */
function inUnitOf({ name, unit }: Dimension, text: string): number {
  const column: Column = { index: 0, name, kind: "number" };
  const hasUnits = unitAmountOf(text) !== undefined;
  const cells = { name: "", rows: [[withUnit("1", hasUnits ? unit : "")], [text]] };
  const profiles: Table["profiles"] = new Map([[column, { kind: "number", hasUnits }]]);
  const found = { sheet: 0, header: -1, isHeaderStated: true, body: Int32Array.of(0, 1), columns: [column] };
  try {
    const table = { file: "", cells, original: cells, ...found, profiles, naming: [], notes: [], doubts: [] };
    const [one, amount] = new NumberReader(table, { decimal: "point" }).read(column).map(Number);
    return Number((amount / one).toPrecision(15));
  } catch (error) {
    if (error instanceof ReadError) return Number.NaN;
    throw error;
  }
}

function unitFix({ name, unit }: Dimension): string {
  return `Write a number, 0 or more, in the unit of ${quote(name)}${unit ? `, which is ${printable(unit.trim())}` : ""}.`;
}

/** Reads `disk:..500`. A single number is a limit from above. */
function parseCapacity(limited: Limited, text: string): Capacity {
  const place = { file: limited.file, field: `capacity ${quote(text)}` };
  const [name, range = ""] = cutAfterName(text, ":", (each) => findDimension(limited, each) !== undefined);
  const ends = (range.includes("..") ? range : `..${range}`).split("..").map((end) => end.trim());
  if (ends.length > 2 || !ends.some(Boolean))
    throw readError("invalidValue", place, "It does not end in a colon and a range.", EXAMPLE);
  const dimension = findDimension(limited, name);
  if (!dimension) throw readError("unknownName", place, ...noDimension(limited, name));
  const [min, max] = ends.map((end): Value | undefined => {
    if (end === "") return undefined;
    const amount = readDecimal(end) ? Number(end) : inUnitOf(dimension, end);
    if (!(amount >= 0 && amount < Infinity))
      throw readError("invalidValue", place, `${quote(end)} cannot be a limit.`, unitFix(dimension));
    return readDecimal(end) ? plainAmount(end) : amount;
  });
  if (Number(min) > Number(max)) throw readError("invalidValue", place, "The least is above the most.", "Swap them.");
  return { dimension: dimension.name, ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}

/** The limits in a column, each with its agent. A blank is no limit. */
function limitsIn({ table, names, numbers }: AgentTable, column: Column, isSize: boolean): [string, Value][] {
  return numbers.readSigned(column).flatMap((limit, order): [string, Value][] => {
    const [agent, row] = [names[order], table.body[order]];
    if (limit === undefined || agent === undefined) return [];
    const isWhole = Number.isSafeInteger(Number(limit)) && !numbers.units.has(column);
    if (Number(limit) >= 0 && (isWhole || !isSize)) return [[agent, plainAmount(limit)]];
    const problem = `${quote(textAt(table, row, column))} cannot be a limit${isSize ? " on the number of rows" : ""}.`;
    const fix = `Write a ${isSize ? "whole " : ""}number, 0 or more, or leave the cell empty.`;
    throw readError("invalidValue", placeIn(table, row, column), problem, fix);
  });
}

/** One capacity for all the agents that have the same limit. */
function capacitiesIn(agents: AgentTable, column: Column, side: "min" | "max", dimension: Dimension): Capacity[] {
  const limits = limitsIn(agents, column, false);
  const unit = agents.numbers.units.get(column);
  const factor = unit ? inUnitOf(dimension, withUnit("1", unit)) : 1;
  if (Number.isNaN(factor)) {
    const problem = `Amounts in ${printable(unit?.trim() ?? "")} cannot be compared with ${quote(dimension.name)}.`;
    throw readError("inconsistentData", placeIn(agents.table, undefined, column), problem, unitFix(dimension));
  }
  if (!unit && dimension.unit && limits.length > 0)
    agents.table.notes.push(`The column ${quote(column.name)} was taken to be in ${dimension.unit.trim()}.`);
  const sharers = new Map<Value, string[]>();
  for (const [agent, given] of limits) {
    const limit = factor === 1 ? given : Number((Number(given) * factor).toPrecision(15));
    if (!sharers.get(limit)?.push(agent)) sharers.set(limit, [agent]);
  }
  return [...sharers].map(([limit, who]) => ({ dimension: dimension.name, [side]: limit, agents: who }));
}

/**
 * The rules `size` and `capacity`.
 *
 * @throws ReadError if a limit is malformed, or is on something that is no dimension.
 */
export function limitRules(limited: Limited, options: TableOptions, agents: AgentTable | undefined): Rules {
  const capacity = textsOf(options.capacity).map((text) => parseCapacity(limited, text));
  const size: { min?: Record<string, number>; max?: Record<string, number> } = {};
  if (!agents) return capacity.length > 0 ? { capacity } : {};
  const { table } = agents;
  for (const { column, side, subject } of agents.limits) {
    const dimension = findDimension(limited, subject) ?? findDimension(limited, subject.replace(/^total /, ""));
    if (/^(size|count|items|rows|)$/.test(subject)) {
      size[side] = Object.fromEntries(limitsIn(agents, column, true)) as Record<string, number>;
      const advice = `To limit the total of ${quote(dimension?.name)}, call it "${side} total ${subject}".`;
      if (dimension)
        table.doubts.push(`The column ${quote(column.name)} was taken to limit the number of rows. ${advice}`);
    } else if (dimension) capacity.push(...capacitiesIn(agents, column, side, dimension));
    else throw readError("unknownName", placeIn(table, table.header, column), ...noDimension(limited, subject, "size"));
  }
  return { ...((size.min ?? size.max) && { size }), ...(capacity.length > 0 && { capacity }) };
}
