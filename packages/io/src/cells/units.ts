import { type Cell, textOf } from "../common/source.js";

/** Units that convert into each other. */
export interface UnitFamily {
  /** Each size with its spellings. Words may be plural and in any case. `""` stands for a number with no unit. */
  sizes: [size: number, ...spellings: string[]][];
  /** Under such a header this family comes first, and its one-letter units may be in either case. */
  header?: RegExp;
  /** It applies under such a header only. */
  needsHeader?: boolean;
}

// biome-ignore format: a table
export const TIME: UnitFamily = {
  header: /\b(time|duration|runtime|elapsed|age)\b/,
  sizes: [[1e-9, "ns"], [1e-6, "us", "µs", "μs"], [1e-3, "ms", "msec"], [1, "s", "sec", "second"], [60, "m", "min", "minute"],
    [3600, "h", "hr", "hour", "std"], [86_400, "d", "day"], [604_800, "w", "wk", "week"], [31_536_000, "y", "yr", "year"]],
};

// biome-ignore format: a table
export const UNIT_FAMILIES: UnitFamily[] = [
  TIME,
  { sizes: [[1, "mo", "month"], [12, "y", "yr", "year"]] },
  { header: /cpu|\bcores?\b/, needsHeader: true, sizes: [[1e-9, "n"], [1e-6, "u"], [1e-3, "m"], [1, "", "core", "cpu", "vcpu"]] },
  { header: /\p{Sc}|\b(value|price|cost|salary|wage|revenue|sales|budget|worth|followers|views|population|param\w*)\b/u,
    sizes: [[1, ""], [1e3, "k", "K", "thousand"], [1e6, "M", "mn", "mio", "million"], [1e9, "B", "bn", "billion"]] },
  { header: /\b(mem\w*|v?ram|disk|storage|size|bytes|used|avail\w*)\b/,
    sizes: [[1, "B", "byte"], [1e3, "K", "k", "kB"], [1e6, "M", "MB"], [1e9, "G", "GB"], [1e12, "T", "TB"], [1e15, "P", "PB"],
      [2 ** 10, "Ki", "KiB"], [2 ** 20, "Mi", "MiB"], [2 ** 30, "Gi", "GiB"], [2 ** 40, "Ti", "TiB"], [2 ** 50, "Pi", "PiB"]] },
  { header: /\b(weight|mass)\b/,
    sizes: [[1e-6, "µg", "μg", "mcg"], [1e-3, "mg"], [1, "g", "gram"], [1e3, "kg", "kilo"], [1e6, "t", "tonne"],
      [28.349523125, "oz", "ounce"], [453.59237, "lb", "pound"], [6350.29318, "stone"]] },
  { header: /\b(distance|height|length|width|depth)\b/,
    sizes: [[1e-3, "mm"], [0.01, "cm"], [1, "m", "metre", "meter"], [1e3, "km"], [0.0254, "in", "inch", "inches", '"'],
      [0.3048, "ft", "foot", "feet", "'"], [0.9144, "yd", "yard"], [1609.344, "mi", "mile"]] },
  { sizes: [[1, "m²", "m2", "sqm"], [1e4, "ha"], [1e6, "km²", "km2"], [0.09290304, "ft²", "sqft"], [4046.8564224, "acre"]] },
  { sizes: [[1, "ml"], [10, "cl"], [100, "dl"], [1e3, "l", "L", "litre", "liter"], [1e6, "m³", "m3"]] },
  { sizes: [[1, "W", "watt"], [1e3, "kW"], [1e6, "MW"], [1e9, "GW"]] },
  { sizes: [[1, "kJ"], [4.184, "kcal"], [3.6, "Wh"], [3600, "kWh"], [3.6e6, "MWh"]] },
  { sizes: [[1, "Hz"], [1e3, "kHz"], [1e6, "MHz"], [1e9, "GHz"]] },
  { sizes: [[1, "bps"], [1e3, "kbps"], [1e6, "Mbps"], [1e9, "Gbps"]] },
  { sizes: [[1, "pt", "point"]] },
  { sizes: [[1, "pc", "piece"]] },
];

/** A word as it is compared: in lower case and singular. */
export function stemOf(unit: string): string {
  return unit.length > 2 ? unit.toLowerCase().replace(/s$/, "") : unit.toLowerCase();
}

const KNOWN = new Set(UNIT_FAMILIES.flatMap(({ sizes }) => sizes.flatMap(([, ...spellings]) => spellings.map(stemOf))));

export function isKnownUnit(unit: string): boolean {
  return unit !== "" && KNOWN.has(stemOf(unit));
}

/** A unit's size in a family. `exact` keeps M from m, and Mi from mi. */
export function sizeIn({ sizes }: UnitFamily, unit: string, exact: boolean): number | undefined {
  const matches = (spelling: string): boolean => (exact ? spelling === unit : stemOf(spelling) === stemOf(unit));
  return sizes.find(([, ...spellings]) => spellings.some(matches))?.[0];
}

/** A number as written, with its unit. */
interface UnitTerm {
  digits: string;
  unit: string;
  /** Whether a space stands between the two. */
  spaced?: boolean;
}

/** An amount with a unit. It is the sum of its terms: `2m30s` has two, and so has `2:30`. */
export interface UnitAmount {
  terms: UnitTerm[];
  negative: boolean;
  currency: string;
  /** For a time written with colons. Two parts come as minutes and seconds. */
  clock?: 2 | 3;
}

const LONGEST = 60;
const START = /^([-−+]?)(\p{Sc}?) ?([\d.P].*?) ?(\p{Sc}?)$/u;
const CLOCK = /^(?:(\d+)(?:-| days?,? ))?(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d(?:[.,]\d+)?)$/;
const ISO = /^P(?=\d+DT|T\d)(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
const TERM = /(\d(?:[\d.,]| \d{3})*|\.\d+)( ?)(k?m[23]$|[\p{L}²³]+|['"])\.?,? ?/uy;

const TIME_PARTS = ["d", "h", "min", "s"];

function timeTerms(match: RegExpExecArray): UnitTerm[] {
  return TIME_PARTS.map((unit, at) => ({ digits: match[at + 1], unit })).filter(({ digits }) => digits !== undefined);
}

function tidied(cell: string): string {
  return textOf(cell)
    .replace(/\s+/g, " ")
    .replace(/[′’]/g, "'")
    .replace(/[″”]|''/g, '"')
    .replace(/sq\.? (ft|m)$/, "sq$1");
}

/** Reads `16GB`, `1.5 kg`, `$20k`, `2m30s`, `5'11"`, `1:23`, `2-04:00:00`, `PT1H30M` and `3 seats`. */
export function unitAmountOf(cell: Cell | undefined): UnitAmount | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST || !/^\s*[-−+\p{Sc}\d.P]/u.test(cell)) return undefined;
  const [, sign, before, text = "", after] = START.exec(/[^!#-&(-~]/.test(cell) ? tidied(cell) : cell) ?? [];
  const [negative, currency] = [sign === "-" || sign === "−", before || after];
  const time = text[0] === "P" ? ISO.exec(text) : text.includes(":") ? CLOCK.exec(text) : null;
  if (time) {
    const clock = text[0] === "P" || time[2] ? 3 : 2;
    return clock === 2 && time[1] ? undefined : { negative, currency, terms: timeTerms(time), clock };
  }
  const spelt = text.replace(/^\d+ ?h ?[0-5]\d$/, "$&min");
  const terms: UnitTerm[] = [];
  for (TERM.lastIndex = 0; TERM.lastIndex < spelt.length; ) {
    const [, digits, space, unit] = TERM.exec(spelt) ?? [];
    if (unit === undefined) return undefined;
    terms.push({ digits, unit, spaced: space !== "" });
  }
  // Any word may count things, as in "3 seats".
  const isWord = terms.length === 1 && terms[0].spaced && /^\p{Ll}\p{L}{2,}$/u.test(terms[0].unit);
  return isWord || (terms.length > 0 && terms.every(({ unit }) => isKnownUnit(unit)))
    ? { negative, currency, terms }
    : undefined;
}

/** What an amount may be worth, while its column is not known. */
export function roughValue({ terms }: UnitAmount): number {
  const sizeOf = (unit: string): number =>
    UNIT_FAMILIES.map((family) => sizeIn(family, unit, unit.length === 1)).find((size) => size !== undefined) ?? 1;
  return terms.reduce((sum, { digits, unit }) => sum + Number(digits.replace(",", ".")) * sizeOf(unit), 0);
}
