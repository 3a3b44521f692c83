import { quote } from "@fairdim/model/internal";
import { kindOf } from "../../cells/cell-kinds.js";
import { headerWords } from "../../cells/headers.js";
import { possibleValues } from "../../cells/number-text.js";
import { sizeIn, stemOf, TIME, UNIT_FAMILIES, type UnitFamily, unitAmountOf } from "../../cells/units.js";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { type Cell, textOf } from "../../common/source.js";
import { formatThousands, listed } from "../../common/wording.js";
import { placeIn, type Table } from "../table.js";

/** How the amounts of one column are brought to one unit. */
export interface UnitConversion {
  /** As `Reading.units` has it. */
  unit: string;
  /** The size of each unit that occurs, measured in `unit`. `""` is a number without one. */
  factors: Map<string, number>;
  /** What a time of two parts is multiplied by: 60 if it is hours and minutes. */
  clockFactor: number;
}

/** The units of a column, each with the first row that has it. */
interface UnitUsage {
  rows: Map<string, number>;
  spaced: Set<string>;
  clocks: Set<number>;
  currency: string;
  hasFractions?: boolean;
  /** The numbers that have no unit and are not 0: the first one's row, their count and their range. */
  bare: { row: number; count: number; least: number; most: number };
}

/** Kubernetes writes a plain number of bytes beside 4Gi. A smaller number has more likely lost its unit. */
const LEAST_BYTES = 1e5;

function usageOf({ cells, body }: Table, { index }: Column): UnitUsage {
  const bare = { row: -1, count: 0, least: Infinity, most: 0 };
  const usage: UnitUsage = { rows: new Map(), spaced: new Set(), clocks: new Set(), currency: "", bare };
  for (const row of body) {
    const cell = cells.rows[row][index];
    const amount = kindOf(cell) === "number" ? undefined : unitAmountOf(cell);
    const size = amount ? 0 : Math.abs(possibleValues(cell)[0] ?? 0);
    if (size > 0) {
      if (bare.count++ === 0) bare.row = row;
      [bare.least, bare.most] = [Math.min(bare.least, size), Math.max(bare.most, size)];
    }
    if (!amount) continue;
    usage.currency ||= amount.currency;
    if (amount.clock) usage.clocks.add(amount.clock);
    if (amount.clock && /[.,]\d+$/.test(textOf(cell))) usage.hasFractions = true;
    for (const { unit, spaced } of amount.terms) {
      if (!usage.rows.has(unit)) usage.rows.set(unit, row);
      if (spaced) usage.spaced.add(unit);
    }
  }
  return usage;
}

function withoutNoise(value: number): number {
  return Number.isSafeInteger(value) ? value : Number(value.toPrecision(15));
}

/** The sum of values times their factors, without the noise of binary arithmetic. */
export function weightedSum(terms: [value: number, factor: number][]): number {
  return withoutNoise(terms.reduce((sum, [value, factor]) => sum + value * factor, 0));
}

/** The families that have all the units, each with their sizes. The header decides first, then the letters' case. */
function familiesWith(units: string[], header: string): [UnitFamily, number[]][] {
  const suits = (family: UnitFamily): boolean => family.header?.test(header) ?? false;
  const among = (families: UnitFamily[], isExact: (unit: string) => boolean): [UnitFamily, number[]][] =>
    families.flatMap((family) => {
      const sizes = units.map((unit) => sizeIn(family, unit, true) ?? sizeIn(family, unit, isExact(unit)));
      return sizes.includes(undefined) ? [] : [[family, sizes as number[]]];
    });
  const open = UNIT_FAMILIES.filter(({ needsHeader }) => !needsHeader);
  const choices = [
    among(UNIT_FAMILIES.filter(suits), () => false),
    among(open, () => true),
    among(open, (unit) => unit.length === 1),
  ];
  return choices.find((choice) => choice.length > 0) ?? [];
}

/** The size of a number without a unit: as the header says, as in `weight (kg)`, or as is usual in the family. */
function bareSize(
  family: UnitFamily | undefined,
  header: string,
  { bare, hasFractions }: UnitUsage,
): number | undefined {
  if (!family) return undefined;
  const stated = /[ ([](\p{L}+)[)\]]?$/u.exec(header)?.[1] ?? header;
  const usual = (sizeIn(family, "Gi", true) && bare.least >= LEAST_BYTES) || (hasFractions && bare.most < 60);
  return sizeIn(family, stated, false) ?? sizeIn(family, "", true) ?? (usual ? 1 : undefined);
}

/** The smallest unit in which the others are short decimals, such as kg beside lb. A plain number comes first. */
function targetOf(sizes: Map<string, number>): string {
  const isShort = (ratio: number): boolean => Number.isInteger(ratio) || Number(ratio.toPrecision(11)) === ratio;
  const units = [...sizes].sort(([a, small], [b, large]) => Number(b === "") - Number(a === "") || small - large);
  return (units.find(([, size]) => units.every(([, other]) => isShort(withoutNoise(other / size)))) ?? units[0])[0];
}

/**
 * How to convert a column that has units, with a note on what is converted.
 *
 * @throws ReadError if its units do not convert into each other, or might in two ways.
 */
export function conversionOf(table: Table, column: Column): UnitConversion {
  const usage = usageOf(table, column);
  const { rows, spaced, clocks, bare } = usage;
  const [units, header] = [[...rows.keys()], headerWords(column.name)];
  const textAt = (row: number | undefined): string =>
    quote(textOf(table.cells.rows[row ?? -1]?.[column.index] as Cell));
  const refuse = (row: number | undefined, problem: string, fix: string): never => {
    throw readError("inconsistentData", placeIn(table, row, column), `${textAt(row)} ${problem}`, fix);
  };
  const context = `${usage.currency} ${header}`;
  const families =
    clocks.size > 0 ? familiesWith(units, "time").filter(([family]) => family === TIME) : familiesWith(units, context);
  const [family, found] = families[0] ?? [undefined, units.map(() => 1)];
  if (!family && new Set(units.map(stemOf)).size > 1) {
    const odd = units.find((_, at) => at > 0 && familiesWith(units.slice(0, at + 1), context).length === 0);
    const problem = `does not convert to the unit of ${textAt(rows.get(units[0]))}.`;
    refuse(rows.get(odd ?? units[units.length - 1]), problem, "Write the column in one unit.");
  }
  const unsure = units.find((_, at) =>
    families.some(([, own]) => withoutNoise(own[at] / own[0]) !== withoutNoise(found[at] / found[0])),
  );
  if (unsure !== undefined) {
    const problem = `may be more or less than ${textAt(rows.get(units[0]))}, since its unit has two meanings.`;
    refuse(rows.get(unsure), problem, "Write the units out, as in MB, million or min.");
  }
  const sizes = new Map(units.map((unit, at) => [unit, found[at]]));
  let bareUnit = "";
  if (bare.count > 0) {
    const sized = (families.length > 0 ? families : [[family, found] as const]).map(
      ([own, all]) => (bareSize(own, header, usage) ?? Number.NaN) / all[0],
    );
    const size = sized.find((ratio) => ratio > 0);
    if (size === undefined) {
      const [unitRow, fix] = [rows.get(units[0]), "Give every amount its unit, or none."];
      if (bare.count * 2 > table.body.length) refuse(unitRow, `has a unit, but ${textAt(bare.row)} has none.`, fix);
      refuse(bare.row, `has no unit, but ${textAt(unitRow)} has one.`, fix);
    }
    sizes.set("", withoutNoise((size as number) * found[0]));
    bareUnit = units.find((unit) => sizes.get(unit) === sizes.get("")) ?? "";
  }
  const inHours = /\b(hours?|hrs|stunden|h mm|hh mm)\b/.test(header);
  const clockFactor = inHours ? 60 : 1;
  const target = clocks.size > 0 ? "s" : targetOf(sizes);
  const step = clocks.size === 0 ? (sizes.get(target) as number) : clocks.has(3) || units.length > 2 ? 1 : clockFactor;
  const factors = new Map([...sizes].map(([unit, size]) => [unit, size / step]));
  const nameOf = (unit: string): string => (spaced.has(unit) ? ` ${unit}` : unit);
  const where = `In the column ${quote(column.name)},`;
  if (clocks.size > 0) {
    const isMixed = clocks.has(3) || units.length > 2;
    const parts = inHours ? "hours and minutes" : "minutes and seconds";
    if (clocks.has(2) && isMixed) table.notes.push(`${where} a time such as 1:30 was taken as ${parts}.`);
    return { unit: isMixed ? "h:mm:ss" : "m:ss", factors, clockFactor };
  }
  const unit = nameOf(target || bareUnit);
  const converted = [...factors].filter(([, factor]) => factor !== 1);
  const rates = converted.map(
    ([other, factor]) => `1${nameOf(other)} is ${formatThousands(withoutNoise(factor))}${unit}`,
  );
  if (rates.length > 0) table.notes.push(`${where} ${listed(rates)}.`);
  return { unit, factors, clockFactor };
}
