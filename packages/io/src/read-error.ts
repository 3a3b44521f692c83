import { InputError } from "@fairdim/model";
import { printable, quote } from "@fairdim/model/internal";
import type { ReadOptions } from "./reading.js";
import { columnLetters, type SourceOptions } from "./source.js";

/** Where a fault lies. `row` and `column` are positions in the sheet's rows, from 0; messages count rows from 1. */
export interface Place {
  file: string;
  sheet?: string;
  row?: number;
  column?: number;
  /** The name of that column. */
  header?: string;
  /** In JSON: a path, or a line and a column. */
  field?: string;
}

/** An option that would get past a fault. */
export interface Setting {
  option: keyof ReadOptions | keyof SourceOptions;
  /** The value to set, or in capitals the kind of value that the user must choose. */
  value: string;
  /** What setting it does, as a phrase: `count such cells as 0`. */
  effect: string;
}

export interface Fault {
  /** A sentence. */
  problem: string;
  /** What to change in the file, as a sentence. */
  fix?: string;
  setting?: Setting;
  /** Other options that would, to another effect. */
  alternatives?: Setting[];
}

/** Names as the value of an option that takes a list. A name with a comma goes in double quotes. */
export function listOption(names: readonly string[]): string {
  return names.map((name) => (/[,"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(",");
}

/** A setting as it is typed into a shell. */
function flagOf({ option, value }: Setting): string {
  const isList = option === "columns" || option === "categories";
  const typed = isList && /[^\p{L}\d_,.:/=+-]/u.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : value;
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}${value === "true" ? "" : ` ${printable(typed)}`}`;
}

function anyOf(phrases: string[]): string | undefined {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(", ")}, or ${phrases.at(-1)}` : phrases[0];
}

export function describePlace({ file, sheet, row, column, header, field }: Place): string {
  const parts = [printable(file)];
  if (sheet) parts.push(`sheet ${quote(sheet)}`);
  if (row !== undefined) parts.push(`row ${row + 1}`);
  if (column !== undefined) {
    const letters = `column ${columnLetters(column)}`;
    parts.push(header === undefined || header === letters ? letters : `column ${quote(header)}`);
  }
  if (field !== undefined) parts.push(field);
  return parts.join(", ");
}

function joinRemedies(fix: string | undefined, other: string | undefined): string {
  if (other === undefined) return fix ?? "";
  if (fix === undefined) return `${other[0].toUpperCase()}${other.slice(1)}.`;
  return fix.endsWith(".") ? `${fix.slice(0, -1)}, or ${other}.` : `${fix} Or ${other}.`;
}

/** A fault in a file, as data. `message` words the remedy for a command line, and `remedy` words it for a page. */
export class ReadError extends InputError {
  readonly place: Place;
  readonly problem: string;
  readonly remedy: string;
  readonly setting?: Setting;
  /** Other settings that would help, to another effect. */
  readonly alternatives: Setting[];

  constructor(place: Place, { problem, fix, setting, alternatives = [] }: Fault) {
    const settings = setting ? [setting, ...alternatives] : [];
    const byFlag = setting && `pass ${anyOf(settings.map((one) => `${flagOf(one)} to ${one.effect}`))}`;
    super(`${describePlace(place)}: ${problem} ${joinRemedies(fix, byFlag)}`.trimEnd());
    this.place = place;
    this.problem = problem;
    this.remedy = joinRemedies(fix, anyOf(settings.map(({ effect }) => effect)));
    this.setting = setting;
    this.alternatives = alternatives;
  }
}

/** Runs a step of the model, whose errors know the field but not the file, and adds the file. */
export function inFile<Made>(file: string, step: () => Made): Made {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof ReadError) throw error;
    throw new ReadError({ file }, { problem: error.message });
  }
}
